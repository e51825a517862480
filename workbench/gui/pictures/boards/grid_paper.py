"""A grid as it is printed: where each cell lies, and all that doesn't change as it is solved."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath

from workbench.gui.paint import targets
from workbench.gui.paint.sheet import LEFT, RIGHT, Sheet, Spot, around, grown, text_width
from workbench.gui.pictures.boards.grid_geometry import (
    GridGeometry,
    Margins,
    fitted_area,
    margins_of,
)
from workbench.kinds.grid import Cage, GridBoard, Line, MarginClue, Mark, Region
from workbench.model.domain import Value

SMALLEST_CANDIDATE = 6.5
# In cells.
CAGE_INSET, LABEL = 0.07, 0.2


class _Slots(NamedTuple):
    """How candidates lie in a cell. They are ``lowered`` to leave room for a cage's label."""

    symbols: tuple[Value, ...]
    across: int
    down: int
    side: float
    lowered: float


class GridPaper(GridGeometry):
    """``small`` is the side of a candidate."""

    def __init__(
        self, sheet: Sheet, board: GridBoard, area: QRectF, margins: Margins | None = None
    ) -> None:
        super().__init__(board, area, margins)
        self.sheet, cell = sheet, self.cell
        across = math.ceil(math.sqrt(len(board.symbols)))
        down = math.ceil(len(board.symbols) / across)
        # Candidates keep clear of the cages and marks, in every cell so that they line up.
        inset = cell * 0.15 if board.marks else 1.5
        if board.cages or len(board.symbols) < 9:
            inset = max(inset, cell * (CAGE_INSET + 0.02))
        lowered = cell * LABEL if any(cage.label for cage in board.cages) else 0.0
        room = cell - 2 * inset
        self.small = min(room / across, (room - lowered) / down)
        self.slots = _Slots(board.symbols, across, down, self.small, lowered)

    @classmethod
    def fitted(
        cls, sheet: Sheet, board: GridBoard, rect: QRectF, margin: bool = False
    ) -> GridPaper:
        """As large as fits. With ``margin``, there is room for a clue on every side."""
        margins = margins_of(board, margin)
        return cls(sheet, board, fitted_area(board, rect, margins, not sheet.thumbnail), margins)

    def spots(self, x: int, values: Sequence[Value]) -> list[Spot]:
        """Where each of a variable's candidates goes."""
        return _spots(x, values, self.places[self.board.cell_of[x]].getRect(), self.slots)

    def paint(self, fills: Sequence[tuple[int, str]] = ()) -> None:
        """``fills`` are the colours of cells, which go under everything else."""
        sheet, board = self.sheet, self.board
        for cell, colour in fills:
            sheet.box(self.places[cell], colour)
        for cell, x in enumerate(board.cells):
            if x is None:
                sheet.fill(self.places[cell], sheet.soft(sheet.theme.muted, 0.75))
        for line in board.lines:
            self._paint_line(line)
        self._paint_rules()
        for cage in board.cages:
            self._paint_cage(cage)
        for clue in board.margin:
            self._paint_clue(clue)

    def paint_outlines(self, outlines: Mapping[int, str]) -> None:
        for cell, colour in outlines.items():
            self.sheet.box(self.places[cell], None, colour, 3, 2.2)

    def paint_marks(self) -> None:
        """They go last, since outlines and lines would cross them."""
        for mark in self.board.marks:
            self._paint_mark(mark)

    def paint_numbers(self) -> None:
        sheet, area, cell = self.sheet, self.area, self.cell
        if sheet.thumbnail or cell <= 14:
            return
        left, top, _, _ = self.margins
        colour = sheet.theme.faint if self.board.margin else sheet.theme.muted
        for i in range(self.board.columns):
            at = QPointF(area.left() + (i + 0.5) * cell, area.top() - top * cell - 9)
            sheet.text(at, str(i + 1), 10, colour)
        for i in range(self.board.rows):
            at = QPointF(area.left() - left * cell - 5, area.top() + (i + 0.5) * cell)
            sheet.text(at, str(i + 1), 10, colour, align=RIGHT)

    def paint_value(self, cell: int, text: str, colour: str, weight: int, ringed: bool) -> None:
        """A ring tells an entry from a clue."""
        centre, side = self.places[cell].center(), self.cell
        if self.board.cages or self.board.marks:
            centre, side = centre + QPointF(0, self.slots.lowered / 3), side * 0.8
        if ringed:
            self.sheet.dot(centre, side * 0.39, None, colour, 1.3)
        size = side * 0.54
        if len(text) > 1:
            size *= min(1, side * (0.6 if ringed else 0.85) / max(text_width(text, size), 1))
        self.sheet.text(centre, text, max(size, 1), colour, weight)

    def paint_candidate(self, slot: QRectF, text: str, colour: str, weight: int) -> None:
        size = slot.width() * (0.78 if len(text) == 1 else 0.62)
        self.sheet.text(slot.center(), text, size, colour, weight, most=slot.width() * 1.2)

    def _paint_rules(self) -> None:
        sheet, board, cell = self.sheet, self.board, self.cell
        rules = _rules(board.rows, board.columns, tuple(r for r in board.regions if r.outlined))
        for heavy, upright, i, start, end in rules:
            colour, width = (sheet.theme.muted, 1.6) if heavy else (sheet.theme.border, 1)
            corner, length = self.area.topLeft() - QPointF(width, width) / 2, (end - start) * cell
            if upright:
                rect = QRectF(i * cell, start * cell, width, length + width)
            else:
                rect = QRectF(start * cell, i * cell, length + width, width)
            sheet.fill(rect.translated(corner), colour)

    def _paint_cage(self, cage: Cage) -> None:
        sheet, inset = self.sheet, self.cell * CAGE_INSET
        first = self.places[min(cage.cells)]
        size = max(self.cell * LABEL, 7)
        labelled = bool(cage.label) and self.cell > 18
        corner = first.topLeft() + QPointF(inset, inset)
        path = QPainterPath()
        for start, end in _outline(cage.cells, self.board.columns):
            ends = [self.area.topLeft() + QPointF(*point) * self.cell for point in (start, end)]
            # The label takes the place of its corner.
            if labelled and (ends[0] - corner).manhattanLength() < inset:
                width = min(text_width(cage.label, size, 600), self.cell * 0.8)
                ends[0] += QPointF(width + 2, 0) if start[1] == end[1] else QPointF(0, size)
            path.moveTo(ends[0])
            path.lineTo(ends[1])
        sheet.path(path, None, sheet.theme.muted, 1, dashed=True)
        if labelled:
            at = corner + QPointF(-0.5, size * 0.36)
            sheet.text(at, cage.label, size, sheet.theme.ink, 600, LEFT, self.cell * 0.85)

    def _paint_line(self, line: Line) -> None:
        sheet, cell = self.sheet, self.cell
        points = [self.places[i].center() for i in line.cells]
        if line.style == "arrow":
            colour, width = sheet.soft(sheet.theme.faint, 0.8), max(cell * 0.035, 1)
            sheet.dot(points[0], cell * 0.44, None, colour, width)
            if len(points) > 1:
                reach = points[1] - points[0]
                points[0] += reach * (cell * 0.44 / math.hypot(reach.x(), reach.y()))
                sheet.arrowhead(points[-1], points[-2], colour, cell * 0.18)
        else:
            colour = sheet.soft(sheet.theme.faint, 0.4)
            width = cell * (0.26 if line.style == "thermometer" else 0.12)
        if line.style == "thermometer":
            sheet.dot(points[0], cell * 0.36, colour)
        for start, end in pairwise(points):
            sheet.line(start, end, colour, width)

    def _paint_mark(self, mark: Mark) -> None:
        sheet, theme, radius = self.sheet, self.sheet.theme, self.cell * 0.1
        first, second = (self.places[i].center() for i in (mark.first, mark.second))
        centre = (first + second) / 2
        if mark.sign in ("○", "●"):
            # Black and white are the rules' own words, so they don't swap in the dark.
            dark, light = sorted((theme.ink, theme.card))
            sheet.dot(centre, radius, light if mark.sign == "○" else dark, theme.ink, 1.2)
        elif mark.sign == "<":
            along = (second - first) * 0.06
            side = QPointF(-along.y(), along.x()) * 1.9
            sheet.box(around(centre, radius * 2.8), theme.card, None, radius)
            for end in (centre + along + side, centre + along - side):
                sheet.line(centre - along, end, theme.ink, max(self.cell * 0.03, 1.2))
        else:
            size = max(self.cell * 0.24, 1)
            box = around(centre, text_width(mark.sign, size, 700), size)
            sheet.box(grown(box, 1.5), theme.card, None, 3)
            sheet.text(centre, mark.sign, size, theme.ink, 700)

    def _paint_clue(self, clue: MarginClue) -> None:
        at = self.clue_rect(clue).center()
        size = max(self.cell * min(0.4, 0.9 / max(len(clue.text), 1)), 1)
        self.sheet.text(at, clue.text, size, weight=700)


@lru_cache(maxsize=1024)
def _spots(
    x: int, values: Sequence[Value], cell: tuple[float, float, float, float], slots: _Slots
) -> list[Spot]:
    symbols, across, down, side, lowered = slots
    first = QRectF(*cell).center() - QPointF(across - 1, down - 1) * side / 2
    places = (divmod(symbols.index(value), across) for value in values)
    centres = (first + QPointF(column * side, row * side + lowered / 2) for row, column in places)
    return [Spot(around(at, side), targets.Value(x, a), "") for a, at in enumerate(centres)]


@lru_cache(maxsize=16)
def _rules(
    rows: int, columns: int, outlined: tuple[Region, ...]
) -> list[tuple[bool, bool, int, int, int]]:
    """Each straight run as (heavy, upright, which line, start, end), the heavy ones last."""
    owners: dict[tuple[int, int], set[int]] = {
        divmod(cell, columns): set() for cell in range(rows * columns)
    }
    for number, region in enumerate(outlined):
        for cell in region.cells:
            owners[divmod(cell, columns)].add(number)
    runs = []
    for upright, lines, length in ((True, columns, rows), (False, rows, columns)):
        for i in range(lines + 1):
            sides = [
                ((j, i - 1), (j, i)) if upright else ((i - 1, j), (i, j)) for j in range(length)
            ]
            start = 0
            for heavy, run in groupby(owners.get(a) != owners.get(b) for a, b in sides):
                runs.append((heavy, upright, i, start, start := start + len(list(run))))
    return sorted(runs, key=lambda run: (run[0], run[2]))


def _outline(cells: Sequence[int], columns: int) -> Iterator[list[tuple[float, float]]]:
    """The ends of each side of a cage, in cells, the one nearer the top left first."""
    inside = {(cell % columns, cell // columns) for cell in cells}
    half = 0.5 - CAGE_INSET
    for x, y in sorted(inside):
        for out_x, out_y in ((0, -1), (0, 1), (-1, 0), (1, 0)):
            if (x + out_x, y + out_y) in inside:
                continue
            ends = []
            for way in (-1, 1):
                dx, dy = way * abs(out_y), way * abs(out_x)
                reach = half
                if (x + dx, y + dy) in inside:
                    turns = (x + dx + out_x, y + dy + out_y) in inside
                    reach = 0.5 + CAGE_INSET if turns else 0.5
                ends.append(
                    (x + 0.5 + out_x * half + dx * reach, y + 0.5 + out_y * half + dy * reach)
                )
            yield ends
