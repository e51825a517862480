"""The board of any grid puzzle, as plain data. Cells count from 0, in reading order."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Literal

from workbench.kinds.kind import Board
from workbench.model.document import Point
from workbench.model.domain import Value


@dataclass(frozen=True)
class Region:
    """Cells that all differ. ``name`` is a player's, as in “row 3”."""

    name: str
    cells: tuple[int, ...]
    outlined: bool = False


@dataclass(frozen=True)
class Cage:
    """A dashed outline, with its label in the corner of its first cell."""

    cells: tuple[int, ...]
    label: str = ""


@dataclass(frozen=True)
class Mark:
    """On the edge between two neighbours.

    ``<`` says that the first is less, and turns to suit. ``○`` and ``●`` are dots. Any other sign
    is written as it is.
    """

    first: int
    second: int
    sign: str


@dataclass(frozen=True)
class Line:
    """Through the centres of its cells. An arrow starts at a ring, and a thermometer at a bulb."""

    cells: tuple[int, ...]
    style: Literal["plain", "thermometer", "arrow"] = "plain"


@dataclass(frozen=True)
class MarginClue:
    """Beside a row, or above or below a column, counted from 0."""

    side: Literal["top", "bottom", "left", "right"]
    index: int
    text: str


@dataclass(frozen=True)
class GridBoard(Board):
    """``cells`` holds each cell's variable, or ``None`` where it is blocked.

    ``symbols`` are all the values that a cell might have. Each keeps its place among the
    candidates, whichever of them a cell's domain has.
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

    @cached_property
    def cell_of(self) -> dict[int, int]:
        """Each variable's cell, in reading order."""
        return {x: cell for cell, x in enumerate(self.cells) if x is not None}

    def variables(self, cells: Iterable[int]) -> tuple[int, ...]:
        return tuple(x for cell in cells if (x := self.cells[cell]) is not None)

    def places(self) -> Mapping[int, Point]:
        return {x: (i % self.columns, i // self.columns) for x, i in self.cell_of.items()}

    @cached_property
    def tiles(self) -> frozenset[frozenset[int]]:
        whole = (region.cells for region in self.regions if self._is_rectangle(region.cells))
        return frozenset(frozenset(self.variables(cells)) for cells in whole)

    def _is_rectangle(self, cells: Sequence[int]) -> bool:
        rows, columns = [i // self.columns for i in cells], [i % self.columns for i in cells]
        return len(cells) == (max(rows) - min(rows) + 1) * (max(columns) - min(columns) + 1)


@cache
def cell_names(rows: int, columns: int) -> tuple[str, ...]:
    return tuple(f"r{row + 1}c{column + 1}" for row in range(rows) for column in range(columns))


def rows_and_columns(rows: int, columns: int) -> tuple[Region, ...]:
    cells = tuple(range(rows * columns))
    return (
        *(Region(f"row {i + 1}", cells[i * columns : (i + 1) * columns]) for i in range(rows)),
        *(Region(f"column {i + 1}", cells[i::columns]) for i in range(columns)),
    )
