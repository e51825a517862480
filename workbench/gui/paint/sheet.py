"""A painter with the house style, which also remembers what was drawn where."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, lru_cache, partial
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QBrush,
    QColor,
    QFontMetricsF,
    QGlyphRun,
    QImage,
    QPainter,
    QPainterPath,
    QPen,
    QPolygonF,
    QTextCharFormat,
    QTextLayout,
    QTextOption,
    QTransform,
)

from workbench.gui.paint import stamps
from workbench.gui.paint.subscripts import subscripted
from workbench.gui.paint.targets import Note, Target
from workbench.gui.paint.theme import Theme, font, mix
from workbench.trace.narration.phrases import Phrase, Words, phrases_of

LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0
LEAST_SIZE = 9  # of text that can be read
DASHES = [2.2, 2.4]  # in widths of the line
Tips = Callable[[str], Iterable[tuple[int, int, str]]]  # the stretches of a text that have one


class Spot(NamedTuple):
    """Where a target is. A function finds the target within a grid or an outline."""

    rect: QRectF
    target: Target | Callable[[QPointF], Target | None]
    tip: str


@lru_cache(maxsize=2048)
def pen(colour: str | None, width: float = 1.0, dashed: bool = False) -> QPen:
    if colour is None:
        return QPen(Qt.PenStyle.NoPen)
    made = QPen(QColor(colour), width)
    made.setCapStyle(Qt.PenCapStyle.RoundCap)
    made.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    if dashed:
        made.setDashPattern(DASHES)
    return made


@lru_cache(maxsize=1024)
def brush(colour: str | None) -> QBrush:
    return QBrush(QColor(colour)) if colour else QBrush()


def colour_table(colours: Sequence[str | None]) -> list[int]:
    codes = {colour: QColor(colour).rgba() if colour else 0 for colour in set(colours)}
    return [codes[colour] for colour in colours]


@cache
def _metrics(size: int, weight: int, mono: bool) -> QFontMetricsF:
    return QFontMetricsF(font(size, weight, mono))


@lru_cache(maxsize=16384)
def text_width(text: str, size: float, weight: int = 400, mono: bool = False) -> float:
    return _metrics(round(size), weight, mono).horizontalAdvance(subscripted(text))


@lru_cache(maxsize=4096)
def _fitted(text: str, size: int, weight: int, mono: bool, most: float | None) -> tuple[str, float]:
    text = subscripted(text)
    if most is not None and text_width(text, size, weight, mono) > most:
        text = _metrics(size, weight, mono).elidedText(text, Qt.TextElideMode.ElideRight, most)
    return text, text_width(text, size, weight, mono)


@lru_cache(maxsize=4096)
def _shaped(text: str, size: int, weight: int, mono: bool) -> list[QGlyphRun]:
    """On a baseline at 0. Shaping text takes longer than painting it."""
    layout, option = QTextLayout(text, font(size, weight, mono)), QTextOption()
    option.setWrapMode(QTextOption.WrapMode.NoWrap)
    option.setTextDirection(Qt.LayoutDirection.LeftToRight)
    layout.setTextOption(option)
    layout.setCacheEnabled(True)
    layout.beginLayout()
    if (line := layout.createLine()).isValid():
        line.setNumColumns(2 * len(text))
        line.setPosition(QPointF(0, -line.ascent()))
    layout.endLayout()
    return layout.glyphRuns()


def around(centre: QPointF, width: float, height: float | None = None) -> QRectF:
    height = width if height is None else height
    return QRectF(centre.x() - width / 2, centre.y() - height / 2, width, height)


def grown(rect: QRectF, by: float) -> QRectF:
    return rect.adjusted(-by, -by, by, by)


def clamp(value: float, low: float, high: float) -> float:
    return max(low, min(value, high))


class Sheet:
    """Pictures never touch ``painter``, so that a ``Recording`` can stand in for this."""

    def __init__(self, painter: QPainter, theme: Theme, colourful: bool = False) -> None:
        """A ``colourful`` puzzle has red, green and blue of its own, so roles avoid those."""
        self.painter = painter
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._set_up(theme, colourful)

    def _set_up(self, theme: Theme, colourful: bool) -> None:
        self.theme = theme
        self.roles = (theme.blue, theme.purple, theme.amber)
        if colourful:
            self.roles = (theme.purple, theme.amber, theme.teal)
        self._look = stamps.token(theme, colourful)
        self.spots: list[Spot] = []
        self.thumbnail = False  # too small for labels
        self.least = 6.0  # the size of the smallest digit; a drawing can be enlarged, a view can't
        self.pixels = 0.0  # to a unit, on a screen; exports keep every shape a shape

    def stamp(self, key: Hashable, rect: QRectF, draw: Callable[[], object]) -> None:
        """Draws within ``rect``, or copies what was drawn for the same key. It keeps no spots."""
        if self.pixels:
            key = key, self._look
            stamps.stamp(self.painter, self.pixels, key, rect, partial(self._lend, draw))
        else:
            draw()

    def keep(self, key: Hashable, rect: QRectF, draw: Callable[[], object]) -> None:
        """Draws within ``rect``, or copies what was drawn just there for the same key.

        Unlike a stamp, it keeps its spots, and may be as large as the picture, or empty.
        """
        if not self.pixels:
            draw()
            return
        place = rect.getRect()
        large = max(rect.width(), rect.height()) * self.pixels > stamps.LARGEST
        if large:  # zoomed in, most of it is out of sight
            rect = self.visible(rect)
        key = key, self._look, self.pixels, place, large and rect.getRect()
        if (spots := stamps.copy(self.painter, key)) is not None:
            self.spots += spots
        elif rect.isEmpty() or not self.visible(rect).isEmpty():
            spots = stamps.keep(self.painter, self.pixels, key, rect, partial(self._lend, draw))
            self.spots += spots
        else:
            draw()  # for its spots

    def _lend(self, draw: Callable[[], object], other: QPainter) -> list[Spot]:
        painter, spots, self.painter, self.spots = self.painter, self.spots, other, []
        try:
            draw()
            return self.spots
        finally:
            self.painter, self.spots = painter, spots

    @contextmanager
    def within(
        self,
        clip: QRectF | QPainterPath | None = None,
        opacity: float = 1,
        transform: QTransform | None = None,
    ) -> Iterator[None]:
        """What is drawn meanwhile is clipped, see-through or transformed."""
        painter = self.painter
        painter.save()
        if isinstance(clip, QRectF):
            painter.setClipRect(clip, Qt.ClipOperation.IntersectClip)
        elif clip is not None:
            painter.setClipPath(clip, Qt.ClipOperation.IntersectClip)
        painter.setOpacity(painter.opacity() * opacity)
        if transform is not None:
            painter.setTransform(transform, combine=True)
        try:
            yield
        finally:
            painter.restore()

    def visible(self, rect: QRectF) -> QRectF:
        """The part of ``rect`` that is worth drawing."""
        painter = self.painter
        return painter.clipBoundingRect().intersected(rect) if painter.hasClipping() else rect

    def soft(self, colour: str, share: float = 0.15) -> str:
        return mix(colour, self.theme.card, share)

    def role(self, role: int | None, otherwise: str | None = None) -> str:
        return otherwise or self.theme.ink if role is None else self.roles[role]

    def spot(
        self, rect: QRectF, target: Target | Callable[[QPointF], Target | None], tip: str = ""
    ) -> None:
        self.spots.append(Spot(rect, target, tip))

    def fill(self, rect: QRectF, colour: str) -> None:
        """Many times faster than a box or a line."""
        self.painter.fillRect(rect, brush(colour))

    def box(
        self,
        rect: QRectF,
        fill: str | None = None,
        stroke: str | None = None,
        radius: float = 0,
        width: float = 1,
        dashed: bool = False,
    ) -> None:
        self.painter.setPen(pen(stroke, width, dashed))
        self.painter.setBrush(brush(fill))
        self.painter.drawRoundedRect(rect, radius, radius)

    def path(
        self,
        path: QPainterPath,
        fill: str | None = None,
        stroke: str | None = None,
        width: float = 1,
        dashed: bool = False,
    ) -> None:
        self.painter.setPen(pen(stroke, width, dashed))
        self.painter.setBrush(brush(fill))
        self.painter.drawPath(path)

    def polygon(
        self, points: Sequence[QPointF], fill: str | None, stroke: str | None = None
    ) -> None:
        self.painter.setPen(pen(stroke, 1.5))
        self.painter.setBrush(brush(fill))
        self.painter.drawPolygon(QPolygonF(list(points)))

    def line(
        self, start: QPointF, end: QPointF, colour: str, width: float = 1, dashed: bool = False
    ) -> None:
        self.painter.setPen(pen(colour, width, dashed))
        self.painter.drawLine(start, end)

    def lines(self, lines: Sequence[QLineF], colour: str, width: float = 1) -> None:
        self.painter.setPen(pen(colour, width))
        self.painter.drawLines(list(lines))

    def image(self, rect: QRectF, image: QImage, colours: Sequence[str | None]) -> None:
        """Each pixel is an index into ``colours``."""
        image.setColorTable(colour_table(colours))
        self.painter.drawImage(rect, image)

    def dot(
        self,
        centre: QPointF,
        radius: float,
        fill: str | None,
        stroke: str | None = None,
        width: float = 1,
    ) -> None:
        self.painter.setPen(pen(stroke, width))
        self.painter.setBrush(brush(fill))
        self.painter.drawEllipse(centre, radius, radius)

    def sector(self, rect: QRectF, number: int, parts: int, fill: str) -> None:
        """One of a circle's equal parts, counted clockwise from the top."""
        path = QPainterPath(rect.center())
        path.arcTo(rect, 90 - number * 360 / parts, -360 / parts)
        self.path(path, fill)

    def cross(self, centre: QPointF, arm: float, colour: str, width: float = 1.5) -> None:
        for reach in (QPointF(arm, arm), QPointF(arm, -arm)):
            self.line(centre - reach, centre + reach, colour, width)

    def diamond(self, centre: QPointF, radius: float, fill: str) -> None:
        across, down = QPointF(radius, 0), QPointF(0, radius)
        self.polygon([centre - down, centre + across, centre + down, centre - across], fill)

    def arrowhead(self, tip: QPointF, coming_from: QPointF, colour: str, size: float = 10) -> None:
        back = coming_from - tip
        back *= size / max(math.hypot(back.x(), back.y()), 1e-6)
        side = QPointF(-back.y(), back.x()) * 0.45
        self.polygon([tip, tip + back + side, tip + back - side], colour)

    def mask_image(self, rect: QRectF, rows: Sequence[int], width: int, colour: str) -> None:
        """Bit masks as a grid of cells, for grids too fine to draw a cell at a time."""
        if not self.pixels and width * len(rows) <= 4096:  # SVG and PDF viewers blur an image
            cells, across, down = QPainterPath(), rect.width() / width, rect.height() / len(rows)
            for i, row in enumerate(rows):
                for j in (j for j in range(width) if row >> j & 1):
                    cells.addRect(rect.left() + j * across, rect.top() + i * down, across, down)
            self.path(cells, colour)
            return
        stride = (width + 31) // 32 * 4
        data = b"".join(row.to_bytes(stride, "little") for row in rows)
        image = QImage(data, width, len(rows), stride, QImage.Format.Format_MonoLSB).copy()
        self.image(rect, image, [None, colour])

    def text(
        self,
        at: QPointF,
        text: str,
        size: float = 12,
        colour: str | None = None,
        weight: int = 400,
        align: float = CENTRE,
        most: float | None = None,
        mono: bool = False,
    ) -> float:
        """One line, centred vertically on ``at`` and cut to ``most`` wide. Returns its width."""
        text, width = _fitted(text, size := round(size), weight, mono, most)
        start = QPointF(at.x() - width * align, at.y() + size * 0.364)
        self._write(start, text, size, colour or self.theme.ink, weight, mono)
        return width

    def _write(
        self, start: QPointF, text: str, size: int, colour: str, weight: int, mono: bool
    ) -> None:
        self.painter.setPen(pen(colour))
        if self.pixels and text.isprintable():
            for run in _shaped(text, size, weight, mono):
                self.painter.drawGlyphRun(start, run)
        else:
            self.painter.setFont(font(size, weight, mono))
            self.painter.drawText(start, text)

    def words(
        self,
        at: QPointF,
        words: Words,
        size: float = 12,
        colour: str | None = None,
        align: float = CENTRE,
        most: float = math.inf,
    ) -> None:
        """One line in which each role has its colour. It shrinks a little before it is cut."""
        phrases = phrases_of(words)
        while (width := _phrases_width(phrases, size)) > most and size > LEAST_SIZE:
            size -= 1
        left = at.x() - min(width, most) * align
        end = left + most + 0.5
        for span in (span for span in phrases if span.text):
            weight, ink = _weight(span), self.role(span.role, colour)
            left += self.text(QPointF(left, at.y()), span.text, size, ink, weight, LEFT, end - left)

    def paragraph(
        self,
        rect: QRectF,
        words: Words,
        size: float = 13,
        colour: str | None = None,
        align: float = LEFT,
        down: float = 0.0,
        tips: Tips | None = None,
    ) -> float:
        """Wrapped text, shrunk until it fits. Returns its height."""
        phrases = phrases_of(words)
        while True:
            inks = [self.role(span.role, colour) for span in phrases]
            layout, height = _lay_out(phrases, inks, round(size), rect.width(), align)
            if height <= rect.height() or size <= 10:
                break
            size -= 1
        corner = rect.topLeft() + QPointF(0, max(0, rect.height() - height) * down)
        with self.within(grown(rect, 2)):
            self._write_lines(corner, layout, inks)
        for start, end, tip in tips(layout.text()) if tips else ():
            for box in _boxes(layout, start, end):
                self.spots.append(Spot(box.translated(corner), Note(), tip))
        return height

    def _write_lines(self, corner: QPointF, layout: QTextLayout, inks: list[str]) -> None:
        layout.draw(self.painter, corner)

    def pill(
        self, centre: QPointF, text: str, colour: str, stroke: str, size: float = 11
    ) -> QRectF:
        rect = pill_rect(centre, text, size)
        self.box(rect, self.theme.card, stroke, rect.height() / 2, 1.2)
        self.text(centre, text, size, colour, 600)
        return rect


def pill_rect(centre: QPointF, text: str, size: float) -> QRectF:
    return around(centre, max(text_width(text, size, 600) + size * 1.1, size * 1.7), size * 1.7)


def words_width(words: Words, size: float) -> float:
    return _phrases_width(phrases_of(words), size)


def _phrases_width(phrases: list[Phrase], size: float) -> float:
    return sum(text_width(span.text, size, _weight(span)) for span in phrases)


def _weight(span: Phrase) -> int:
    return 400 if span.role is None else 600


def _lay_out(
    phrases: list[Phrase], inks: list[str], size: int, width: float, align: float
) -> tuple[QTextLayout, float]:
    phrases = [span._replace(text=subscripted(span.text)) for span in phrases]
    layout = QTextLayout("".join(span.text for span in phrases), font(size))
    formats, start = [], 0
    for span, ink in zip(phrases, inks, strict=True):
        style = QTextCharFormat()
        style.setForeground(brush(ink))
        style.setFontWeight(_weight(span))
        part = QTextLayout.FormatRange()
        length = utf16_length(span.text)
        part.start, part.length, part.format = start, length, style
        formats.append(part)
        start += length
    layout.setFormats(formats)
    layout.setCacheEnabled(True)  # or drawing it would shape it again
    layout.beginLayout()
    height = 0.0
    while (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        line.setPosition(QPointF((width - line.naturalTextWidth()) * align, height))
        height += size * 1.3
    layout.endLayout()
    return layout, height


def _boxes(layout: QTextLayout, start: int, end: int) -> list[QRectF]:
    first, last = (utf16_length(layout.text()[:place]) for place in (start, end))
    return [run.boundingRect() for run in layout.glyphRuns(first, last - first)]


def utf16_length(text: str) -> int:
    """Qt counts an emoji as two."""
    return len(text.encode("utf-16-le", "replace")) // 2


def paragraph_height(phrases: list[Phrase], size: int, width: float) -> float:
    return _lay_out(phrases, ["#000000"] * len(phrases), size, width, LEFT)[1]
