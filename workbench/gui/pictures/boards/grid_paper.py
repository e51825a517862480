"""A grid as it is printed: all that doesn't change as it is solved, and where the digits go."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, lru_cache, partial
from itertools import groupby
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.bits import bits
from workbench.gui.paint.sheet import RIGHT, Sheet, around, grown, text_width
from workbench.gui.paint.stamps import token
from workbench.gui.paint.theme import mix
from workbench.gui.pictures.boards.grid_figures import (
    CAGE_INSET,
    LABEL,
    LINE_WIDTHS,
    GridFigures,
    by_theme,
)
from workbench.gui.pictures.boards.grid_geometry import fitted_area, margins_of
from workbench.gui.pictures.boards.queen_figure import paint_queen
from workbench.kinds.grid import Figure, GridBoard, Line, Mark, Shape
from workbench.model.domain import Value

# The side of a candidate of one character, and the width of a longer one.
SMALLEST_CANDIDATE, SMALLEST_LONG = 6.5, 11
LARGEST_CANDIDATE = 0.34  # in cells; a larger one would pass for the cell's value

Lit = Mapping[Figure, str]


class Slots(NamedTuple):
    """How candidates lie in a cell, in cells. They are ``lowered`` to clear a cage's label."""

    across: int
    down: int
    width: float
    height: float
    lowered: float

    def centres(self) -> list[tuple[float, float]]:
        return _centres(self)


# A cell's slots, and each value that it shows with its place among them.
Places = tuple[tuple[int, int], ...]
Laid = tuple[Slots, Places]


@lru_cache(maxsize=64)
def _centres(slots: Slots) -> list[tuple[float, float]]:
    across, down, width, height, lowered = slots
    left, top = 0.5 - (across - 1) / 2 * width, 0.5 - (down - 1) / 2 * height + lowered
    return [(left + i * width, top + j * height) for j in range(down) for i in range(across)]


class GridPaper(GridFigures):
    """``lit`` gives the colour of each figure that is lit up."""

    @classmethod
    def fitted(
        cls, sheet: Sheet, board: GridBoard, rect: QRectF, margin: bool = False
    ) -> GridPaper:
        """As large as fits. With ``margin``, there is room for a clue on every side."""
        margins = margins_of(board, margin)
        area = fitted_area(board, rect, margins, not sheet.thumbnail)
        # On whole pixels, every line is as sharp as the next.
        if (pixels := sheet.pixels) and (cell := area.width() / board.columns * pixels) > 16:
            cell = math.floor(cell) / pixels
            area = around(area.center(), cell * board.columns, cell * board.rows)
            area.moveTo(round(area.left() * pixels) / pixels, round(area.top() * pixels) / pixels)
        return cls(sheet, board, area, margins)

    @cached_property
    def look(self) -> object:
        """The same for two papers that draw everything alike."""
        sheet = self.sheet
        return token(self.board, self.area.getRect(), self.margins, sheet.thumbnail, sheet.least)

    @cached_property
    def slots(self) -> Slots:
        """With a place for every symbol."""
        return self._slots_for(len(self.board.symbols))

    def _slots_for(self, count: int) -> Slots:
        """Candidates keep clear of the figures, in every cell so that they line up."""
        across, (inset, top) = math.ceil(math.sqrt(max(count, 1))), self._insets
        down = math.ceil(max(count, 1) / across)
        largest = max(LARGEST_CANDIDATE, (SMALLEST_LONG + 2) / self.cell)
        width = min((1 - 2 * inset) / across, largest)
        height = min((1 - top - inset) / down, width)
        return Slots(across, down, min(width, height * 1.14), height, (top - inset) / 2)

    @cached_property
    def _insets(self) -> tuple[float, float]:
        """At the sides of a cell, and at its top."""
        board, inset = self.board, 0.055
        if board.marks or any(shape.style in ("minimum", "maximum") for shape in board.shapes):
            inset = 0.135
        elif board.cages or len(board.symbols) < 9:
            inset = CAGE_INSET + 0.02
        labelled = any(each.label for each in board.cages) or any(s.label for s in board.shapes)
        return inset, LABEL + 0.025 if labelled else inset

    def _is_legible(self, slots: Slots) -> bool:
        least = self.sheet.least
        if slots.height * self.cell < max(SMALLEST_CANDIDATE, least * 0.9):
            return False
        digit = max(SMALLEST_LONG / 2, least * 0.68)
        return self.longest == 1 or slots.width * self.cell >= digit * self.longest

    @cached_property
    def longest(self) -> int:
        """How many characters a symbol may have."""
        return max(map(len, map(str, self.board.symbols[:1] + self.board.symbols[-50:])), default=1)

    def lay_out(self, values: Sequence[Value], shown: int, needed: int) -> Laid | None:
        """Each value ``shown`` has its symbol's place. With no room, those ``needed`` close up."""
        if self._is_roomy:
            return self.slots, _places(values, self.board.symbols, shown)
        slots = self._slots_for(max(needed.bit_count(), 4))
        if needed and self._is_legible(slots):
            return slots, tuple((a, place) for place, a in enumerate(bits(needed)))
        return None

    @cached_property
    def _is_roomy(self) -> bool:
        return self._is_legible(self.slots)

    def slot_rects(self, cell: int, slots: Slots) -> list[QRectF]:
        return _slots(self.places[cell].getRect(), slots)

    @cached_property
    def tints(self) -> dict[int, str]:
        tinted = ((r.cells, r.tint) for r in self.board.regions if r.tint is not None)
        return {cell: self.tint(tint) for cells, tint in tinted for cell in cells}

    def paint(self, fills: Iterable[tuple[int, str]] = (), lit: Lit | None = None) -> None:
        """``fills`` are the colours of cells, which go under everything else."""
        board, lit = self.board, lit or {}
        for cell, colour in (self.tints | dict(fills)).items():
            self.sheet.fill(self.places[cell], colour)
        if board.shapes or board.lines:
            self._keep("under", self._paint_under)
        self._paint_lit(lit, lambda figure: isinstance(figure, Shape | Line))
        self._keep("over", self._paint_over)
        self._paint_lit(lit, lambda figure: not isinstance(figure, Shape | Line | Mark))

    def paint_outlines(self, outlines: Mapping[int, str]) -> None:
        for cell, colour in outlines.items():
            self.sheet.box(self.places[cell], None, colour, 3, 2.2)

    def paint_marks(self, lit: Lit | None = None) -> None:
        """They go last, since outlines and lines would cross them."""
        if self.board.marks:
            self._keep("marks", lambda: self._paint_all(self.board.marks))
        self._paint_lit(lit or {}, lambda figure: isinstance(figure, Mark))

    def paint_numbers(self) -> None:
        if self.sheet.thumbnail or self.cell <= 14:
            return
        corner, area = self.point(-self.margins.left, -self.margins.top), self.area
        above = QRectF(area.left() - 20, corner.y() - 20, area.width() + 40, 20)
        beside = QRectF(corner.x() - 40, area.top(), 40, area.height())
        for rect, across in ((above, True), (beside, False)):
            self.sheet.keep(("numbers", self.look), rect, partial(self._paint_numbers, across))

    def _paint_numbers(self, across: bool) -> None:
        sheet, board, (left, top, _, _) = self.sheet, self.board, self.margins
        # Bare numbers would pass for clues.
        clued = (any(self.margins) or board.sums) and self.cell > 22
        row, column, size = ("r", "c", 9) if clued else ("", "", 10)
        colour = sheet.theme.muted
        for i in range(board.columns if across else 0):
            at = self.point(i + 0.5, -top) - QPointF(0, 9)
            sheet.text(at, f"{column}{i + board.first[1]}", size, colour)
        for i in range(0 if across else board.rows):
            at = self.point(-left, i + 0.5) - QPointF(5, 0)
            sheet.text(at, f"{row}{i + board.first[0]}", size, colour, align=RIGHT)

    @cached_property
    def _is_plain(self) -> bool:
        board = self.board
        figures = board.cages, board.marks, board.lines, board.shapes, board.sums, board.margin
        return not any(figures)

    @cached_property
    def pencil(self) -> str:
        """The candidates' ink, which leaves the strongest to any printed clues."""
        theme = self.sheet.theme
        return theme.ink if self._is_plain else mix(theme.ink, theme.muted, 0.7)

    def value_rect(self, cell: int) -> QRectF:
        """The square that a cell's value is written in."""
        if self._is_plain:
            return self.places[cell]
        centre = self.places[cell].center() + QPointF(0, self.slots.lowered * self.cell * 0.6)
        return around(centre, self.cell * 0.92)

    def paint_value(self, cell: int, text: str, colour: str, weight: int, ringed: bool) -> None:
        """A ring tells an entry from a clue, except among figures, where it would be one more."""
        rect, ringed = self.value_rect(cell), ringed and self._is_plain
        centre, side = rect.center(), rect.width()
        if self.board.queens:
            paint_queen(self.sheet, centre, side * 0.64, colour)
            return
        if ringed:
            self.sheet.dot(centre, side * 0.39, None, colour, 1.3)
        size = side * 0.54
        if len(text) > 1:
            size *= min(1, side * (0.6 if ringed else 0.85) / max(text_width(text, size), 1))
        self.sheet.text(centre, text, max(size, 1), colour, weight)

    def paint_candidate(self, slot: QRectF, text: str, colour: str, weight: int) -> None:
        size = slot.width() * (0.78 if self.longest == 1 else 1.3 / self.longest)
        size = max(min(size, slot.height() * 0.88, 8 + size * 0.55), math.ceil(self.sheet.least))
        self.sheet.text(slot.center(), text, size, colour, weight, most=slot.width() * 1.2)

    def _keep(self, layer: str, draw: Callable[[], object]) -> None:
        left, top, right, bottom = (margin * self.cell for margin in self.margins)
        rect = grown(self.area.adjusted(-left, -top, right, bottom), 4)
        self.sheet.keep((layer, self.look), rect, draw)

    def _paint_lit(self, lit: Lit, wanted: Callable[[Figure], bool]) -> None:
        for figure, colour in lit.items():
            if wanted(figure):
                self.paint_figure(figure, colour)

    def _paint_all(self, figures: Iterable[Figure]) -> None:
        for figure in figures:
            self.paint_figure(figure)

    def _paint_under(self) -> None:
        lines = sorted(self.board.lines, key=lambda line: -LINE_WIDTHS[line.style])
        self._paint_all((*self.board.shapes, *lines))

    def _paint_over(self) -> None:
        board, black = self.board, by_theme(self.sheet.theme, "#2c3547", "#06080c")
        for cell, x in enumerate(board.cells):
            if x is None:
                self.sheet.fill(self.places[cell], black)
        self._paint_borders()
        self._paint_all(board.cages + board.sums + board.margin + board.notes)

    def _paint_borders(self) -> None:
        sheet, board, cell, theme = self.sheet, self.board, self.cell, self.sheet.theme
        areas = [region.cells for region in board.regions if region.outlined]
        areas += [cage.cells for cage in board.cages if cage.heavy]
        thin = sheet.soft(theme.faint, 0.65 if board.queens else 0.38), 1.0
        thick = by_theme(theme, "#3a4457", "#a9b4c5"), self.heavy
        for heavy, upright, i, start, end in _borders(board.rows, board.columns, areas):
            colour, width = thick if heavy else thin
            back = width / 2
            if pixels := sheet.pixels:
                whole = max(round(width * pixels), 1)
                width, back = whole / pixels, whole // 2 / pixels
            length = (end - start) * cell + width
            if upright:
                rect = QRectF(i * cell, start * cell, width, length)
            else:
                rect = QRectF(start * cell, i * cell, length, width)
            sheet.fill(rect.translated(self.area.topLeft() - QPointF(back, back)), colour)


@lru_cache(maxsize=4096)
def _places(values: Sequence[Value], symbols: tuple[Value, ...], shown: int) -> Places:
    return tuple((a, symbols.index(values[a])) for a in bits(shown))


@lru_cache(maxsize=2048)
def _slots(cell: tuple[float, float, float, float], slots: Slots) -> list[QRectF]:
    left, top, side, _ = cell
    centres = (QPointF(left + x * side, top + y * side) for x, y in slots.centres())
    return [around(centre, slots.width * side, slots.height * side) for centre in centres]


def _borders(
    rows: int, columns: int, areas: Sequence[Sequence[int]]
) -> list[tuple[bool, bool, int, int, int]]:
    """Each straight run as (heavy, upright, which line, start, end), the heavy ones last."""
    owners: dict[tuple[int, int], set[int]] = {
        divmod(cell, columns): set() for cell in range(rows * columns)
    }
    for number, area in enumerate(areas):
        for cell in area:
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
