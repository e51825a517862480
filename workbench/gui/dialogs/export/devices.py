"""Paints a figure as SVG, PDF or an image, or onto a printer's page."""

from __future__ import annotations

import html
import math
import re
from collections.abc import Iterable
from typing import Protocol

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRect, QSize, QSizeF
from PySide6.QtGui import (
    QGuiApplication,
    QImage,
    QPagedPaintDevice,
    QPageSize,
    QPainter,
    QPdfWriter,
)
from PySide6.QtSvg import QSvgGenerator

from workbench.exports.plain import printable
from workbench.gui.dialogs.export.figures import Figure
from workbench.gui.paint.sheet import text_width
from workbench.model.errors import PuzzleError

SHARPNESS = 2  # pixels of an image for each of the figure's own
MOST_PIXELS, LONGEST_SIDE = 40_000_000, 32_000
LONGEST_PAGE = 14_400  # points: the most that PDF readers take
_SANS, _MONO = "Inter, Helvetica, Arial, sans-serif", "JetBrains Mono, monospace"
_TEXT = re.compile(r"<text ([^>]*)>([^<]*)</text>")


def image(figure: Figure, scale: float = SHARPNESS) -> QImage:
    width, height = figure.size.width(), figure.size.height()
    scale = min(scale, math.sqrt(MOST_PIXELS / (width * height)), LONGEST_SIDE / max(width, height))
    made = QImage(round(width * scale), round(height * scale), QImage.Format.Format_RGB32)
    made.fill(figure.theme.card)
    with QPainter(made) as painter:
        painter.scale(scale, scale)
        figure.paint(painter)
    return made


def copy_image(figure: Figure) -> None:
    QGuiApplication.clipboard().setImage(image(figure))


def fill_page(figure: Figure, device: QPagedPaintDevice) -> None:
    """As large as fits, at the top of the page."""
    painter = QPainter()
    if not painter.begin(device):
        raise PuzzleError("the printer could not be started", "check it, or export a PDF")
    with painter:
        width, height = figure.size.width(), figure.size.height()
        scale = min(device.width() / width, device.height() / height)
        painter.translate((device.width() - width * scale) / 2, 0)
        painter.scale(scale, scale)
        figure.paint(painter)


def encoded(figure: Figure, ending: str) -> bytes:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    if ending == ".png":
        image(figure).save(buffer, "PNG")  # type: ignore[call-overload]
    elif ending == ".pdf":
        _pdf(figure, buffer)
    else:
        _svg(figure, buffer)
    data = bytes(buffer.data().data())
    return _portable(data, figure.title) if ending == ".svg" else data


def _pdf(figure: Figure, buffer: QBuffer) -> None:
    fill_page(figure, _writer(buffer, figure.size, 0.75, figure.title))


def _writer(buffer: QBuffer, size: QSize, scale: float, title: str) -> QPdfWriter:
    writer = QPdfWriter(buffer)
    points = QSizeF(size) * min(scale, LONGEST_PAGE / max(size.width(), size.height()))
    exact = QPageSize.SizeMatchPolicy.ExactMatch
    writer.setPageSize(QPageSize(points, QPageSize.Unit.Point, "", exact))
    writer.setPageMargins(QMarginsF())
    writer.setTitle(title)
    writer.setCreator("Constraint Workbench")
    return writer


class Paintable(Protocol):
    def paint(self, painter: QPainter) -> None: ...


def pdf_pages(figures: Iterable[Paintable], size: QSize, title: str) -> bytes:
    """A page for each. A slide of 1024 by 576 just fits Beamer's widescreen frame."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = _writer(buffer, size, 7 / 16, title)
    with QPainter(writer) as painter:
        scale = min(writer.width() / size.width(), writer.height() / size.height())
        for number, figure in enumerate(figures):
            if number:
                writer.newPage()
            painter.save()
            try:
                painter.scale(scale, scale)
                figure.paint(painter)
            finally:
                painter.restore()
    return bytes(buffer.data().data())


class _SvgPainter(QPainter):
    def restore(self) -> None:
        """Qt's SVG generator would go on with the clip that was just given up."""
        super().restore()
        self.setClipPath(self.clipPath())


def _svg(figure: Figure, buffer: QBuffer) -> None:
    generator = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)  # SVG Tiny can't clip
    generator.setOutputDevice(buffer)
    generator.setResolution(96)
    generator.setSize(figure.size)
    generator.setViewBox(QRect(0, 0, figure.size.width(), figure.size.height()))
    painter = _SvgPainter(generator)
    with painter:
        figure.paint(painter)


def _portable(data: bytes, title: str) -> bytes:
    """Text stays text, and keeps its width in whatever font stands in for ours."""

    def fitted(found: re.Match[str]) -> str:
        attributes, text = found[1], html.unescape(found[2])
        style = dict(re.findall(r'([\w-]+)="([^"]*)"', attributes))
        size, weight = float(style["font-size"]), int(style["font-weight"])
        width = text_width(text, size, weight, style["font-family"].startswith("JetBrains"))
        shown = html.escape(printable(text), quote=False)
        fit = f'textLength="{width:.2f}" lengthAdjust="spacingAndGlyphs"'
        return f"<text {fit} {attributes}>{shown}</text>"

    svg = _TEXT.sub(fitted, data.decode(errors="replace"))
    svg = re.sub(r'font-family="Inter[^"]*"', f'font-family="{_SANS}"', svg)
    svg = re.sub(r'font-family="JetBrains[^"]*"', f'font-family="{_MONO}"', svg)
    svg = svg.replace("<image ", '<image style="image-rendering: pixelated" ')
    svg = re.sub(r"<desc>.*?</desc>|<title>.*?</title>", "", svg, count=2)
    named = f"<title>{html.escape(printable(title))}</title>"
    return re.sub(r"<svg [^>]*>", lambda found: found[0] + named, svg, count=1).encode()
