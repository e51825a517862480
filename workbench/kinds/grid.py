"""The board of any grid puzzle, as plain data. Cells count from 0, in reading order."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any, Literal

from workbench.kinds.grid_text import grid_lines
from workbench.kinds.kind import Board
from workbench.model.document import Point
from workbench.model.domain import Value


@dataclass(frozen=True)
class Region:
    """Cells that all differ. ``name`` is a player's, as in “row 3”.

    ``tint`` colours it: 0 is grey, and each number from 1 is another colour.
    """

    name: str
    cells: tuple[int, ...]
    outlined: bool = False
    tint: int | None = None


@dataclass(frozen=True)
class Cage:
    """A dashed outline, or a ``heavy`` one on the cells' borders, with its label in a corner."""

    cells: tuple[int, ...]
    label: str = ""
    heavy: bool = False


@dataclass(frozen=True)
class Mark:
    """On the edge between two neighbours.

    ``<`` says that the first is less, and turns to suit. ``○`` and ``●`` are dots, and ``|`` is a
    bar along the edge. Any other sign is written as it is. ``label`` is a number inside a dot.
    """

    first: int
    second: int
    sign: str
    label: str = ""


@dataclass(frozen=True)
class Line:
    """Through the centres of its cells, or for a diagonal, from corner to corner.

    A thermometer starts at its bulb. An arrow starts at a ring round the cells of ``bulb``, or
    with none, round its first cell.
    """

    cells: tuple[int, ...]
    style: Literal[
        "plain", "thermometer", "arrow", "palindrome", "renban", "whisper", "diagonal"
    ] = "plain"
    bulb: tuple[int, ...] = ()


@dataclass(frozen=True)
class Shape:
    """Behind a cell's digits. Clones that belong together share a ``label``."""

    cell: int
    style: Literal["odd", "even", "minimum", "maximum", "clone"]
    label: str = ""


@dataclass(frozen=True)
class MarginClue:
    """Beside a row, or above or below a column, counted from 0.

    One with a ``slant`` points along a diagonal, which enters the grid at ``index + slant``. So
    in a corner, its index is -1 or one past the last.
    """

    side: Literal["top", "bottom", "left", "right"]
    index: int
    text: str
    slant: int = 0


@dataclass(frozen=True)
class RunSum:
    """In a blocked cell: the total of the run to its right, or of the one below."""

    cell: int
    text: str
    down: bool = False


@dataclass(frozen=True)
class Note:
    """Text that is no rule. ``at`` is in cells, as (x, y) from the grid's top left corner."""

    at: Point
    text: str
    size: float = 0.3


Figure = Region | Cage | Mark | Line | Shape | MarginClue | RunSum | Note


@dataclass(frozen=True)
class BoardRule:
    """A rule as a player sees it, as in “the 17 cage”, and the indices of its constraints.

    A rule of the whole grid has no ``cells``.
    """

    name: str
    cells: tuple[int, ...] = ()
    figures: tuple[Figure, ...] = ()
    constraints: tuple[int, ...] = ()


@dataclass(frozen=True)
class GridBoard(Board):
    """``cells`` holds each cell's variable, or ``None`` where it is blocked.

    ``symbols`` are all the values that a cell might have. Each keeps its place among the
    candidates, whichever of them a cell's domain has. With ``queens``, every cell of a row holds
    that row's variable, and stands for the symbol of its column.
    """

    rows: int
    columns: int
    cells: tuple[int | None, ...]
    symbols: tuple[Value, ...]
    regions: tuple[Region, ...] = ()
    cages: tuple[Cage, ...] = ()
    marks: tuple[Mark, ...] = ()
    lines: tuple[Line, ...] = ()
    margin: tuple[MarginClue, ...] = ()
    shapes: tuple[Shape, ...] = ()
    sums: tuple[RunSum, ...] = ()
    notes: tuple[Note, ...] = ()
    rules: tuple[BoardRule, ...] = ()
    queens: bool = False
    setter: str = ""
    first: tuple[int, int] = (1, 1)  # the numbers of the top row and the left column

    def with_rules(self, rules: Iterable[BoardRule]) -> GridBoard:
        """With these rules too, and their figures drawn."""
        rules = tuple(rules)
        figures = [figure for rule in rules for figure in rule.figures]
        return replace(self.with_figures(figures), rules=self.rules + rules)

    def with_figures(self, figures: Iterable[Figure]) -> GridBoard:
        fields: dict[str, Any] = {name: list(getattr(self, name)) for name in _FIELDS.values()}
        for figure in figures:
            fields[_FIELDS[type(figure)]].append(figure)
        fields = {name: tuple(dict.fromkeys(found)) for name, found in fields.items()}
        return replace(self, **fields)

    @cached_property
    def rule_of(self) -> dict[int, BoardRule]:
        """By a constraint's index. One that was typed in belongs to no rule."""
        return {index: rule for rule in self.rules for index in rule.constraints}

    @cached_property
    def cell_of(self) -> dict[int, int]:
        """Each variable's cell, in reading order."""
        return {x: cell for cell, x in enumerate(self.cells) if x is not None}

    def variables(self, cells: Iterable[int]) -> tuple[int, ...]:
        return tuple(dict.fromkeys(x for cell in cells if (x := self.cells[cell]) is not None))

    def shows(self, x: int) -> bool:
        return x in self.cell_of

    def written(self, values: Sequence[Value]) -> list[str]:
        def text(cell: int, x: int | None) -> str:
            if x is None:
                return "#"
            if self.queens:
                return "Q" if values[x] == self.symbols[cell % self.columns] else "."
            return str(values[x])

        boxes = [region.cells for region in self.regions if region.outlined]
        return grid_lines([text(*each) for each in enumerate(self.cells)], self.columns, boxes)

    @property
    def room(self) -> float:
        """Beside a small grid with clues of its own, the graph would be only a tangle."""
        drawn = self.cages or self.sums or self.margin or self.lines or self.marks
        return 0.45 if drawn and len(self.cell_of) <= 30 else 0

    def places(self) -> Mapping[int, Point]:
        if self.queens:
            return {}
        return {x: (i % self.columns, i // self.columns) for x, i in self.cell_of.items()}

    @cached_property
    def tiles(self) -> frozenset[frozenset[int]]:
        if self.queens:
            return frozenset()
        whole = (region.cells for region in self.regions if self._is_rectangle(region.cells))
        return frozenset(frozenset(self.variables(cells)) for cells in whole)

    def _is_rectangle(self, cells: Sequence[int]) -> bool:
        rows, columns = [i // self.columns for i in cells], [i % self.columns for i in cells]
        return len(cells) == (max(rows) - min(rows) + 1) * (max(columns) - min(columns) + 1)


_FIELDS = {
    Region: "regions",
    Cage: "cages",
    Mark: "marks",
    Line: "lines",
    MarginClue: "margin",
    Shape: "shapes",
    RunSum: "sums",
    Note: "notes",
}


@cache
def cell_names(rows: int, columns: int) -> tuple[str, ...]:
    return tuple(f"r{row + 1}c{column + 1}" for row in range(rows) for column in range(columns))


def rows_and_columns(rows: int, columns: int) -> tuple[Region, ...]:
    cells = tuple(range(rows * columns))
    return (
        *(Region(f"row {i + 1}", cells[i * columns : (i + 1) * columns]) for i in range(rows)),
        *(Region(f"column {i + 1}", cells[i::columns]) for i in range(columns)),
    )


def box_cells(rows: int, columns: int) -> list[tuple[int, ...]]:
    """Of a Sudoku whose boxes each have so many rows and columns."""
    size = rows * columns
    corners = (i // rows * rows * size + i % rows * columns for i in range(size))
    first = [i // columns * size + i % columns for i in range(size)]
    return [tuple(corner + cell for cell in first) for corner in corners]
