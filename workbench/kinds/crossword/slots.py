"""A crossword's grid: its slots, and where they cross. A cell is a row and a column, from 0."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from workbench.model.errors import PuzzleError

OPEN, BLOCK = "_", "#"
MAX_SIDE = 30

Cell = tuple[int, int]
Grid = tuple[str, ...]


@dataclass(frozen=True)
class Slot:
    number: int
    down: bool
    cells: tuple[Cell, ...]

    @property
    def way(self) -> str:
        return "Down" if self.down else "Across"

    @property
    def name(self) -> str:
        return f"{self.way}{self.number}"

    @property
    def title(self) -> str:
        return f"{self.number} {self.way}"


class Crossing(NamedTuple):
    """Two slots by their indices, each with the place of the shared letter, from 0."""

    cell: Cell
    across: int
    across_place: int
    down: int
    down_place: int


def grid_of(rows: Sequence[str], lines: Sequence[int] = ()) -> Grid:
    """A short row ends in blocks. ``lines`` are the rows' places in a file."""
    width = max(map(len, rows), default=0)
    if not width:
        raise PuzzleError("the grid has no cells")
    if max(width, len(rows)) > MAX_SIDE:
        raise PuzzleError(
            f"the grid is {len(rows):,} × {width:,}", f"the limit is {MAX_SIDE} × {MAX_SIDE}"
        )
    for line, row in zip(lines or range(1, len(rows) + 1), rows, strict=True):
        if stray := re.search("[^_#█]", row):
            fix = "write _ for a letter’s cell and # for a block"
            raise PuzzleError(f"“{stray[0]}” can’t be in the grid", fix, line, stray.start() + 1)
    return tuple(row.replace("█", BLOCK).ljust(width, BLOCK) for row in rows)


def open_cells(grid: Grid) -> set[Cell]:
    return {(r, c) for r, row in enumerate(grid) for c, mark in enumerate(row) if mark == OPEN}


def drawn(cells: Collection[Cell], rows: int, columns: int) -> Grid:
    return tuple(
        "".join(OPEN if (r, c) in cells else BLOCK for c in range(columns)) for r in range(rows)
    )


def slots_of(grid: Grid) -> tuple[Slot, ...]:
    """Each run of two or more cells, numbered as in a newspaper, those across first."""
    runs = [(False, tuple((r, c) for c in run)) for r, run in _runs(grid)]
    columns = ["".join(column) for column in zip(*grid, strict=True)]
    runs += [(True, tuple((r, c) for r in run)) for c, run in _runs(columns)]
    numbers = {cell: n for n, cell in enumerate(sorted({cells[0] for _, cells in runs}), 1)}
    return tuple(Slot(numbers[cells[0]], down, cells) for down, cells in sorted(runs))


def _runs(lines: Sequence[str]) -> Iterator[tuple[int, range]]:
    for i, line in enumerate(lines):
        yield from ((i, range(*run.span())) for run in re.finditer("__+", line))


def crossings_of(slots: Sequence[Slot]) -> tuple[Crossing, ...]:
    held: dict[Cell, list[int]] = {}
    for i, slot in enumerate(slots):
        for place, cell in enumerate(slot.cells):
            held.setdefault(cell, []).extend((i, place))
    return tuple(Crossing(cell, *both) for cell, both in sorted(held.items()) if len(both) == 4)
