"""A sheet that writes down what is drawn on it, as SVG, for the replay page to show."""

from __future__ import annotations

import base64
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager

from PySide6.QtCore import QBuffer, QByteArray, QDataStream, QIODevice, QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainterPath, QTextLayout, QTransform

from workbench.exports.markup import Markup, escaped
from workbench.gui.paint.sheet import DASHES, Sheet, Spot, colour_table, text_width
from workbench.gui.paint.theme import BOTH, light_and_dark

_COMMANDS = {
    QPainterPath.ElementType.MoveToElement: "M",
    QPainterPath.ElementType.LineToElement: "L",
    QPainterPath.ElementType.CurveToElement: "C",
    QPainterPath.ElementType.CurveToDataElement: " ",
}


class Recording(Sheet):
    """It has no painter, and it draws in both themes at once."""

    def __init__(self, markup: Markup, colourful: bool) -> None:
        self._set_up(BOTH, colourful)
        self._markup = markup
        self._drawn: list[int] = []
        self._known: dict[Hashable, int] = {}
        self._spots: dict[Hashable, list[Spot]] = {}
        self._colours: dict[str, int] = {}
        self._opacity = 1.0

    def turn_to(self, colourful: bool) -> None:
        """Another puzzle, whose stamps may have the same keys as the last one's."""
        self._set_up(BOTH, colourful)
        self._known.clear()
        self._spots.clear()

    def take(self, draw: Callable[[], object]) -> int:
        """The entry of the markup for all that ``draw`` draws."""
        before, self._drawn = self._drawn, []
        draw()
        drawn, self._drawn = self._drawn, before
        return self._markup.join(drawn)

    def shade(self, colour: str) -> int:
        """The number in the classes that fill (f), stroke (s) and write (c) in this colour."""
        return self._colours.setdefault(colour, len(self._colours))

    def colours(self) -> list[tuple[str, str]]:
        return [light_and_dark(colour) for colour in self._colours]

    def _add(self, text: str) -> None:
        self._drawn.append(self._markup.add(text))

    def _once(self, key: Hashable, make: Callable[[], int]) -> int:
        if (entry := self._known.get(key)) is None:
            entry = self._known[key] = make()
        return entry

    def _style(
        self, fill: str | None, stroke: str | None = None, width: float = 1, dashed: bool = False
    ) -> str:
        filled = f"f{self.shade(fill)}" if fill else ""
        if not stroke:
            return f'class="{filled}"'
        style = f'class="{filled} s{self.shade(stroke)}" stroke-width="{width:.3g}"'
        if dashed:
            style += f' stroke-dasharray="{" ".join(f"{part * width:.3g}" for part in DASHES)}"'
        return style

    def _outline(self, path: QPainterPath) -> int:
        """A path's attributes. A map's long ones come again at every step."""

        def written() -> int:
            elements = map(path.elementAt, range(path.elementCount()))
            data = "".join(f"{_COMMANDS[e.type]}{e.x:.4g} {e.y:.4g}" for e in elements)
            rule = "nonzero" if path.fillRule() == Qt.FillRule.WindingFill else "evenodd"
            return self._markup.add(f'd="{data}" fill-rule="{rule}" clip-rule="{rule}"')

        key = QByteArray()
        QDataStream(key, QIODevice.OpenModeFlag.WriteOnly) << path
        return self._once(bytes(key.data()), written)

    def stamp(self, key: Hashable, rect: QRectF, draw: Callable[[], object]) -> None:
        self._drawn.append(self._once((key, rect.getRect()), lambda: self.take(draw)))

    def keep(self, key: Hashable, rect: QRectF, draw: Callable[[], object]) -> None:
        first = len(self.spots)
        self.stamp(key, rect, draw)
        self.spots[first:] = self._spots.setdefault((key, rect.getRect()), self.spots[first:])

    @contextmanager
    def within(
        self,
        clip: QRectF | QPainterPath | None = None,
        opacity: float = 1,
        transform: QTransform | None = None,
    ) -> Iterator[None]:
        outer = inner = ""
        if isinstance(clip, QRectF):
            rect, clip = clip, QPainterPath()
            clip.addRect(rect)
        if clip is not None:
            outline = self._outline(clip)
            self._add(f'<clipPath id="clip{outline}"><path ')
            self._drawn.append(outline)
            self._add("/></clipPath>")
            outer = f' clip-path="url(#clip{outline})"'
        before, self._opacity = self._opacity, self._opacity * opacity
        if opacity != 1:  # each shape by itself, as a painter has it
            outer += f' fill-opacity="{self._opacity:.3g}" stroke-opacity="{self._opacity:.3g}"'
        if (t := transform) is not None:
            matrix = t.m11(), t.m12(), t.m21(), t.m22(), t.dx(), t.dy()
            inner = f' transform="matrix{matrix}"'
        self._add(f"<g{outer}><g{inner}>")
        yield
        self._add("</g></g>")
        self._opacity = before

    def visible(self, rect: QRectF) -> QRectF:
        return rect

    def fill(self, rect: QRectF, colour: str) -> None:
        self.box(rect, colour)

    def box(
        self,
        rect: QRectF,
        fill: str | None = None,
        stroke: str | None = None,
        radius: float = 0,
        width: float = 1,
        dashed: bool = False,
    ) -> None:
        style = self._style(fill, stroke, width, dashed)
        self._add(f'<rect {style} rx="{max(radius, 0):.3g}" {_place(rect)}/>')

    def path(
        self,
        path: QPainterPath,
        fill: str | None = None,
        stroke: str | None = None,
        width: float = 1,
        dashed: bool = False,
    ) -> None:
        self._add(f"<path {self._style(fill, stroke, width, dashed)} ")
        self._drawn.append(self._outline(path))
        self._add("/>")

    def polygon(
        self, points: Sequence[QPointF], fill: str | None, stroke: str | None = None
    ) -> None:
        corners = " ".join(map(_point, points))
        self._add(f'<polygon {self._style(fill, stroke, 1.5)} points="{corners}"/>')

    def line(
        self, start: QPointF, end: QPointF, colour: str, width: float = 1, dashed: bool = False
    ) -> None:
        style = self._style(None, colour, width, dashed)
        self._add(f'<path {style} d="M{_point(start)} {_point(end)}"/>')

    def lines(self, lines: Sequence[QLineF], colour: str, width: float = 1) -> None:
        path = QPainterPath()
        for line in lines:
            path.moveTo(line.p1())
            path.lineTo(line.p2())
        self.path(path, None, colour, width)

    def dot(
        self,
        centre: QPointF,
        radius: float,
        fill: str | None,
        stroke: str | None = None,
        width: float = 1,
    ) -> None:
        place = f'r="{abs(radius):.3g}" cx="{centre.x():.4g}" cy="{centre.y():.4g}"'
        self._add(f"<circle {self._style(fill, stroke, width)} {place}/>")

    def image(self, rect: QRectF, image: QImage, colours: Sequence[str | None]) -> None:
        for side, theme in enumerate(("light", "dark")):
            image.setColorTable(colour_table([c and light_and_dark(c)[side] for c in colours]))
            file = QBuffer()
            image.save(file, "PNG")  # type: ignore[call-overload]
            source = f"data:image/png;base64,{base64.b64encode(file.data().data()).decode()}"
            shape = f'{_place(rect)} preserveAspectRatio="none"'
            self._add(f'<image class="{theme}" {shape} href="{source}"/>')

    def _write(
        self, start: QPointF, text: str, size: int, colour: str, weight: int, mono: bool
    ) -> None:
        """Whatever font the reader has is fitted to the width that ours takes."""
        x, width = start.x(), text_width(text, size, weight, mono)
        fit = f'textLength="{width:.4g}" lengthAdjust="spacingAndGlyphs"'
        if len(text) == 1:  # squeezed, a lone 1 would be hard to read
            x, fit = x + width / 2, 'text-anchor="middle"'
        kind = f"f{self.shade(colour)} mono" if mono else f"f{self.shade(colour)}"
        self._add(
            f'<text class="{kind}" font-size="{max(size, 1)}" font-weight="{weight}" {fit} '
            f'x="{x:.4g}" y="{start.y():.4g}">{escaped(text)}</text>'
        )

    def _write_lines(self, corner: QPointF, layout: QTextLayout, inks: list[str]) -> None:
        units = layout.text().encode("utf-16-le", "replace")  # which is what Qt counts
        size, parts = layout.font().pixelSize(), layout.formats()
        for line in map(layout.lineAt, range(layout.lineCount())):
            at = corner + line.position() + QPointF(0, line.ascent())
            for part, ink in zip(parts, inks, strict=True):
                start = max(part.start, line.textStart())
                end = min(part.start + part.length, line.textStart() + line.textLength())
                if start < end:
                    text = units[2 * start : 2 * end].decode("utf-16-le", "replace")
                    self._write(at, text, size, ink, weight := part.format.fontWeight(), False)
                    at += QPointF(text_width(text, size, weight), 0)


def _point(point: QPointF) -> str:
    return f"{point.x():.4g} {point.y():.4g}"


def _place(rect: QRectF) -> str:
    box = rect.normalized()
    size = f'width="{box.width():.4g}" height="{box.height():.4g}"'
    return f'{size} x="{box.x():.4g}" y="{box.y():.4g}"'
