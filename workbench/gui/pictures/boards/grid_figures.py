"""How each figure of a grid is printed, and how it looks when its rule is lit in a colour."""

from __future__ import annotations

import math
from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainterPath, QPainterPathStroker, QPolygonF

from workbench.gui.paint.sheet import LEFT, Sheet, around, clamp, grown, text_width
from workbench.gui.paint.theme import DARK, LIGHT, Theme
from workbench.gui.pictures.boards.grid_geometry import GridGeometry, Margins, outline
from workbench.kinds.grid import (
    Cage,
    Figure,
    GridBoard,
    Line,
    MarginClue,
    Mark,
    Note,
    Region,
    RunSum,
    Shape,
)

# In cells.
CAGE_INSET, LABEL, RING = 0.07, 0.22, 0.41
LINE_WIDTHS = {
    "renban": 0.3,
    "thermometer": 0.26,
    "palindrome": 0.2,
    "whisper": 0.16,
    "plain": 0.12,
    "arrow": 0.04,
    "diagonal": 0.03,
}
SMALLEST_LABELLED = 18  # a cell's side
# Black and white are the rules' own words, so they don't swap in the dark.
BLACK, WHITE = "#10141b", "#ffffff"
GOLD = "#e8a600", "#ffd23f"  # of a rule in play, light and dark
HUES = (
    *("#9b6df2", "#ff9a2e", "#3d8bff", "#4fbf4a", "#ff5a52", "#ead51c", "#19c2c2"),
    *("#f56ec1", "#a87445", "#8793a6", "#a6d92b", "#4a4fd6", "#0f8f6a", "#b3245e"),
)


def by_theme(theme: Theme, light: str, dark: str) -> str:
    return {LIGHT.card: light, DARK.card: dark}.get(theme.card, f"{light} {dark}")


def _unit(reach: QPointF) -> QPointF:
    return reach / max(math.hypot(reach.x(), reach.y()), 1e-9)


def _through(points: Sequence[QPointF]) -> QPainterPath:
    path = QPainterPath()
    path.addPolygon(QPolygonF(list(points)))
    return path


class GridFigures(GridGeometry):
    def __init__(
        self, sheet: Sheet, board: GridBoard, area: QRectF, margins: Margins | None = None
    ) -> None:
        super().__init__(board, area, margins)
        self.sheet = sheet
        self.heavy = clamp(self.cell * 0.04, 1.2 if sheet.thumbnail else 1.6, 3.4)
        self.label_size = max(self.cell * LABEL * 0.94, 7)
        if self.label_size > 14:  # large cells have no need of labels as large
            self.label_size = 14 + (self.label_size - 14) * 0.5

    def paint_figure(self, figure: Figure, lit: str | None = None) -> None:
        match figure:
            case Region() if lit:
                self._paint_border(figure.cells, lit)
            case Cage():
                self._paint_cage(figure, lit)
            case Line():
                self._paint_line(figure, lit)
            case Mark():
                self._paint_mark(figure, lit)
            case Shape():
                self._paint_shape(figure, lit)
            case MarginClue():
                self._paint_clue(figure, lit)
            case RunSum():
                self._paint_sum(figure, lit)
            case Note():
                size = max(self.cell * figure.size, 1)
                self.sheet.text(self.point(*figure.at), figure.text, size, self.sheet.theme.muted)

    def handle(self, figure: Figure) -> QRectF | None:
        """The part of a figure that no candidate covers, if it has one."""
        match figure:
            case Cage() if figure.label:
                return self.label_rect(figure)
            case Mark():
                return around(self.edge_centre(figure.first, figure.second), self.cell * 0.26)
            case MarginClue():
                return around(self._clue_place(figure)[0], self.cell * 0.6)
            case RunSum():
                shift = QPointF(-1, 1) * (0.21 if figure.down else -0.21) * self.cell
                return around(self.places[figure.cell].center() + shift, self.cell * 0.42)
        return None

    def tint(self, number: int) -> str:
        sheet = self.sheet
        if not number:
            return sheet.soft(sheet.theme.faint, 0.2)
        return sheet.soft(HUES[(number - 1) % len(HUES)], 0.42 if self.board.queens else 0.17)

    def _on(self, lit: str) -> str:
        """The ink for a label that is lit."""
        theme = self.sheet.theme
        return BLACK if lit == by_theme(theme, *GOLD) else theme.card

    def _loops(self, cells: tuple[int, ...], inset: float) -> list[list[QPointF]]:
        loops = outline(cells, self.board.columns, inset)
        return [[self.point(*corner) for corner in (*loop, loop[0])] for loop in loops]

    def _paint_border(self, cells: tuple[int, ...], colour: str) -> None:
        for loop in self._loops(cells, 0):
            self.sheet.path(_through(loop), None, colour, self.heavy + 1.4)

    def label_rect(self, cage: Cage) -> QRectF:
        """In its first cell, after the labels of any other cages that start there."""
        first, size = min(cage.cells), self.label_size
        inset = self.heavy / 2 + self.cell * 0.03 if cage.heavy else self.cell * 0.025
        corner = self.places[first].topLeft() + QPointF(inset, inset * (0.8 if cage.heavy else 1))
        for other in self.board.cages:
            if other == cage:
                break
            if first in other.cells and other.label and min(other.cells) == first:
                corner += QPointF(text_width(other.label, size, 600) + size * 0.5, 0)
        width = min(text_width(cage.label, size, 600), self.cell * 0.86) + size * 0.24
        return QRectF(corner.x(), corner.y(), width, size * 0.98)

    def _paint_cage(self, cage: Cage, lit: str | None) -> None:
        sheet, theme = self.sheet, self.sheet.theme
        labelled = bool(cage.label) and self.cell > SMALLEST_LABELLED
        label = self.label_rect(cage) if labelled else None
        if not cage.heavy:
            self._paint_dashes(cage, None if lit else label, lit)
        elif lit:
            self._paint_border(cage.cells, lit)
        if label:
            if lit:
                sheet.box(grown(label, 0.5), lit, None, 2.5)
            size, most = self.label_size, self.cell * 0.86
            size *= clamp(most / max(text_width(cage.label, size, 600) + 2, 1), 0.6, 1)
            at = QPointF(label.left() + size * 0.12, label.center().y())
            sheet.text(at, cage.label, size, self._on(lit) if lit else theme.ink, 600, LEFT, most)

    def _paint_dashes(self, cage: Cage, gap: QRectF | None, lit: str | None) -> None:
        sheet, columns, inside = self.sheet, self.board.columns, set(cage.cells)
        cages = self.board.cages
        earlier = cages[: cages.index(cage)] if cage in cages else ()
        nested = any(not other.heavy and not inside.isdisjoint(other.cells) for other in earlier)
        inset = CAGE_INSET + 0.045 * nested
        loops = self._loops(cage.cells, inset)
        if gap:  # the label takes the place of its corner
            corner = loops[0][0]
            loops[0][0] = QPointF(min(gap.right() + 1, loops[0][1].x()), corner.y())
            loops[0][-1] = QPointF(corner.x(), gap.bottom() + 1)
        colour = lit or sheet.soft(sheet.theme.muted, 0.9)
        width = clamp(self.cell * 0.018, 0.7, 1.5) * (2 if lit else 1)
        for loop in loops:
            sheet.path(_through(loop), None, colour, width, dashed=not lit)
        # Parts that meet only at a corner are tied together.
        for cell in cage.cells if loops[1:] else ():
            for way in (-1, 1):
                apart = inside.isdisjoint((cell + way, cell + columns))
                if apart and cell + columns + way in inside and 0 <= cell % columns + way < columns:
                    middle = self.edge_centre(cell, cell + columns + way)
                    reach = QPointF(way, 1) * inset * self.cell
                    sheet.line(middle - reach, middle + reach, colour, width * 1.6)

    def _paint_line(self, line: Line, lit: str | None) -> None:
        sheet, theme, cell = self.sheet, self.sheet.theme, self.cell
        points = [self.places[i].center() for i in line.cells]
        width = max(cell * LINE_WIDTHS[line.style], 1)
        if line.style == "arrow":
            colour = lit or sheet.soft(theme.muted, 0.45)
            self._paint_arrow(line, colour, width * (1.3 if lit else 1))
            return
        hue = {"renban": HUES[7], "whisper": HUES[3], "palindrome": HUES[2]}.get(line.style)
        colour = sheet.soft(lit or hue or theme.faint, 0.36 if lit or hue else 0.22)
        if line.style == "diagonal" and points[1:]:
            half = (points[1] - points[0]) / 2
            points = [points[0] - half, points[-1] + half]
            colour = lit or sheet.soft(theme.blue, 0.35)
        # Lit, it gets a rim, since its digits need it pale.
        rimmed = lit and line.style != "diagonal"
        for ink, more in [(lit, 1.3), (colour, 0)] if rimmed else [(colour, 0)]:
            if line.style == "thermometer":
                sheet.dot(points[0], cell * 0.37 + more, ink)
            sheet.path(_through(points), None, ink, width + 2 * more)

    def _paint_arrow(self, line: Line, colour: str, width: float) -> None:
        bulb, radius = line.bulb or line.cells[:1], self.cell * RING
        centres = [self.places[i].center() for i in bulb]
        if centres[1:]:
            stroker = QPainterPathStroker()
            stroker.setWidth(2 * radius)
            stroker.setCapStyle(Qt.PenCapStyle.RoundCap)
            stroker.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
            ring = stroker.createStroke(_through(centres)).simplified()
            self.sheet.path(ring, None, colour, width)
        else:
            self.sheet.dot(centres[0], radius, None, colour, width)
        if shaft := [self.places[i].center() for i in line.cells if i not in bulb]:
            start = min(centres, key=lambda centre: (centre - shaft[0]).manhattanLength())
            points = [start + _unit(shaft[0] - start) * radius, *shaft]
            way = _unit(points[-1] - points[-2])
            points[-1] = points[-1] + way * self.cell * 0.3  # clear of the digit
            self.sheet.path(_through(points), None, colour, width)
            self._paint_chevron(points[-1], way * self.cell * 0.15, 1, colour, width)

    def _paint_chevron(
        self, tip: QPointF, reach: QPointF, spread: float, colour: str, width: float
    ) -> None:
        side = QPointF(-reach.y(), reach.x()) * spread
        points = [tip - reach + side, tip, tip - reach - side]
        self.sheet.path(_through(points), None, colour, width)

    def _paint_mark(self, mark: Mark, lit: str | None) -> None:
        sheet, theme, cell = self.sheet, self.sheet.theme, self.cell
        centre, ink = self.edge_centre(mark.first, mark.second), lit or theme.ink
        way = _unit(self.places[mark.second].center() - centre) * cell
        if mark.sign in ("○", "●"):
            fill, other = (WHITE, BLACK) if mark.sign == "○" else (BLACK, WHITE)
            radius = cell * (0.125 if mark.label else 0.1)
            if lit:
                sheet.dot(centre, radius + 3, lit)
            sheet.dot(centre, radius, fill, theme.ink, clamp(cell * 0.024, 0.6, 1.6))
            if mark.label:
                size = radius * (1.6 if len(mark.label) == 1 else 1.2)
                sheet.text(centre, mark.label, max(size, 1), other, 700)
        elif mark.sign == "|":
            side = QPointF(-way.y(), way.x()) * 0.28
            sheet.line(centre - side, centre + side, lit or theme.muted, cell * 0.09)
        else:
            size = max(cell * 0.26, 1)
            width = size if mark.sign == "<" else text_width(mark.sign, size, 700) + size * 0.3
            sheet.box(around(centre, width, size), lit or theme.card, None, size * 0.3)
            ink = self._on(lit) if lit else ink
            if mark.sign == "<":
                self._paint_chevron(centre - way * 0.06, -way * 0.12, 0.8, ink, max(cell / 28, 1))
            else:
                sheet.text(centre, mark.sign, size, ink, 700)

    def _paint_shape(self, shape: Shape, lit: str | None) -> None:
        sheet, board, place = self.sheet, self.board, self.places[shape.cell]
        fill = sheet.soft(lit, 0.3) if lit else sheet.soft(sheet.theme.faint, 0.22)
        if shape.style == "odd":
            sheet.dot(place.center(), self.cell * 0.41, fill, lit, 1.4)
        elif shape.style == "even":
            sheet.box(around(place.center(), self.cell * 0.78), fill, lit, 1, 1.4)
        elif shape.style == "clone":
            clones = [each for each in board.shapes if each.style == "clone"]
            labels = list(dict.fromkeys(each.label for each in (*clones, shape)))
            hue = lit or HUES[labels.index(shape.label) % len(HUES)]
            inner = grown(place, -self.cell * 0.05)
            sheet.box(inner, sheet.soft(hue, 0.2), lit, self.cell * 0.1, 1.4)
            if self.cell > SMALLEST_LABELLED:
                at = place.topRight() + QPointF(-0.15, 0.15) * self.cell
                sheet.text(at, shape.label, self.label_size * 0.8, sheet.theme.muted, 600)
        else:
            sheet.fill(place, sheet.soft(lit or sheet.theme.faint, 0.24 if lit else 0.16))
            row, column = divmod(shape.cell, board.columns)
            for dx, dy in ((1, 0), (-1, 0), (0, 1), (0, -1)):
                inside = 0 <= row + dy < board.rows and 0 <= column + dx < board.columns
                twin = Shape(shape.cell + dy * board.columns + dx, shape.style)
                if inside and twin not in board.shapes:
                    # Like a sign between the two, it points at the lesser.
                    out = QPointF(dx, dy) * self.cell
                    tip, reach = (0.46, 0.07) if shape.style == "maximum" else (0.39, -0.07)
                    ink, width = lit or sheet.theme.muted, max(self.cell * 0.025, 0.8)
                    self._paint_chevron(place.center() + out * tip, out * reach, 1.6, ink, width)

    def _clue_place(self, clue: MarginClue) -> tuple[QPointF, QPointF, float]:
        """Its centre, the way that it looks, and its size in cells."""
        inward = {"top": (0, 1), "bottom": (0, -1), "left": (1, 0), "right": (-1, 0)}[clue.side]
        size, centre = min(0.42, 0.95 / max(len(clue.text), 1)), self.clue_rect(clue).center()
        along = QPointF(abs(inward[1]), abs(inward[0])) * clue.slant
        if clue.slant:
            shared = sum((c.side, c.index) == (clue.side, clue.index) for c in self.board.margin)
            size = min(size, 0.27 if shared > 1 else 0.33)
            centre += (along * (0.22 if shared > 1 else 0) - QPointF(*inward) * 0.08) * self.cell
        return centre, QPointF(*inward) + along, size

    def _paint_clue(self, clue: MarginClue, lit: str | None) -> None:
        sheet, theme, cell = self.sheet, self.sheet.theme, self.cell
        centre, way, size = self._clue_place(clue)
        size = max(size * cell, 1)
        if lit:
            width = max(text_width(clue.text, size, 600) + size * 0.4, size * 1.25)
            sheet.box(around(centre, width, size * 1.25), lit, None, size * 0.3)
        sheet.text(centre, clue.text, size, self._on(lit) if lit else theme.ink, 600)
        if clue.slant:
            along = clue.index + 0.5 + clue.slant / 2
            across = {"bottom": self.board.rows, "right": self.board.columns}.get(clue.side, 0)
            upright = clue.side in ("top", "bottom")
            corner = self.point(along, across) if upright else self.point(across, along)
            tip, ink, width = corner - way * cell * 0.08, lit or theme.muted, max(cell / 36, 0.8)
            sheet.line(corner - way * cell * 0.25, tip, ink, width)
            self._paint_chevron(tip, way * cell * 0.055, 1, ink, width)

    def _paint_sum(self, total: RunSum, lit: str | None) -> None:
        sheet, place = self.sheet, self.places[total.cell]
        if lit:
            corner = place.bottomLeft() if total.down else place.topRight()
            sheet.polygon([place.topLeft(), corner, place.bottomRight()], lit)
        sheet.line(place.topLeft(), place.bottomRight(), LIGHT.faint, clamp(self.cell / 45, 0.5, 2))
        if (handle := self.handle(total)) and self.cell > 10:
            ink = self._on(lit) if lit else WHITE
            sheet.text(handle.center(), total.text, self.cell * 0.3, ink, 600)
