"""The description of any grid puzzle. Cells count from 0, in reading order."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from workbench.kinds.grid import Note, box_cells
from workbench.model.expression import Var

SIDES = ((0, 1), (1, 0), (0, -1), (-1, 0))


@dataclass(frozen=True)
class Rule:
    """``type`` is a key of ``RULE_TYPES``.

    ``others`` are an arrow's bulb, a clone's twin, or the digits that are a cell's candidates.
    """

    type: str
    cells: tuple[int, ...] = ()
    value: int | None = None
    others: tuple[int, ...] = ()


@dataclass(frozen=True)
class GridPuzzle:
    """The kind implies the rules on rows and columns. Boxes and jigsaw pieces are regions.

    ``givens`` are pairs of a cell and its value. ``rules_text`` is the document's caption.
    """

    kind: str
    rows: int
    columns: int
    rules: tuple[Rule, ...] = ()
    givens: tuple[tuple[int, int], ...] = ()
    blocked: tuple[int, ...] = ()
    title: str = ""
    setter: str = ""
    rules_text: str = ""
    notes: tuple[Note, ...] = ()

    def of_type(self, *types: str) -> tuple[Rule, ...]:
        return tuple([rule for rule in self.rules if rule.type in types])

    def place(self, cell: int) -> tuple[int, int]:
        """Its row and column, from 0."""
        return divmod(cell, self.columns)

    def name(self, cell: int) -> str:
        return f"r{cell // self.columns + 1}c{cell % self.columns + 1}"

    @cached_property
    def terms(self) -> list[Var]:
        """Each cell's variable, made once for all the rules."""
        return [Var(self.name(cell)) for cell in range(self.rows * self.columns)]

    @cached_property
    def open_cells(self) -> tuple[int, ...]:
        blocked = set(self.blocked)
        return tuple(cell for cell in range(self.rows * self.columns) if cell not in blocked)

    def around(self, cell: int, moves: Iterable[tuple[int, int]] = SIDES) -> Iterator[int]:
        """The open cells that are one of these moves away."""
        row, column = self.place(cell)
        for down, right in moves:
            if 0 <= row + down < self.rows and 0 <= column + right < self.columns:
                other = cell + down * self.columns + right
                if other not in self.blocked:
                    yield other

    def pairs(self, moves: Iterable[tuple[int, int]] = SIDES) -> list[tuple[int, int]]:
        """Each two open cells that are a move apart, once."""
        moves = tuple(moves)
        return [(a, b) for a in self.open_cells for b in sorted(self.around(a, moves)) if a < b]

    def ray(self, cell: int, move: tuple[int, int]) -> tuple[int, ...]:
        """From a cell onward, as far as the edge or a black cell."""
        cells = [cell]
        while (cell := next(self.around(cell, [move]), -1)) >= 0:
            cells.append(cell)
        return tuple(cells)

    @cached_property
    def region_numbers(self) -> dict[Rule, int]:
        return {rule: number for number, rule in enumerate(self.of_type("region"), 1)}

    @cached_property
    def box(self) -> tuple[int, int] | None:
        """The rows and columns of each region, if they are a Sudoku's boxes."""
        size, regions = self.rows, {frozenset(rule.cells) for rule in self.of_type("region")}
        corner = next((cells for cells in regions if 0 in cells), ())
        if len(corner) != size:
            return None
        rows = max(corner) // size + 1
        shape = (rows, size // rows)
        fits = size % rows == 0 and regions == {frozenset(box.cells) for box in boxes(*shape)}
        return shape if fits else None


def boxes(rows: int, columns: int) -> tuple[Rule, ...]:
    """The regions of a Sudoku whose boxes each have so many rows and columns."""
    return tuple(Rule("region", cells) for cells in box_cells(rows, columns))
