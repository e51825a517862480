"""What a kind of grid puzzle says about itself. The defaults are a Latin square's."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import ClassVar, NamedTuple

from workbench.engine.levels.ac3 import AC3
from workbench.kinds.grid import Figure, GridBoard, rows_and_columns
from workbench.kinds.grids.puzzle import GridPuzzle, Rule
from workbench.kinds.grids.rules import RULE_TYPES
from workbench.kinds.grids.terms import at, differing
from workbench.model.document import Assignment
from workbench.model.expression import Expr
from workbench.model.plan import Plan, Strategy


class Stated(NamedTuple):
    """A rule with a player's name for it, its conditions, and how it is drawn."""

    name: str
    conditions: tuple[Expr, ...]
    cells: tuple[int, ...] = ()
    figures: tuple[Figure, ...] = ()


class GridKind:
    key: ClassVar[str]
    title: ClassVar[str]
    summary: ClassVar[str]
    sizes: ClassVar[range] = range(3, 17)
    usual_size: ClassVar[int] = 5
    # The types of rule that the editor offers. A file may have any other.
    rule_types: ClassVar[tuple[str, ...]] = ()
    is_square: ClassVar[bool] = True
    has_black_cells: ClassVar[bool] = False
    has_queens: ClassVar[bool] = False
    plan: ClassVar[Plan] = Plan((AC3.name,), strategy=Strategy(AC3.name, "mrv"))

    def blank(self, size: int) -> GridPuzzle:
        return GridPuzzle(self.key, size, size)

    def top(self, puzzle: GridPuzzle) -> int:
        """The largest value. The least is 1."""
        return puzzle.columns

    def implied(self, puzzle: GridPuzzle) -> Iterable[Stated]:
        """The rules that every puzzle of the kind has."""
        for line in rows_and_columns(puzzle.rows, puzzle.columns):
            yield Stated(line.name, tuple(differing(at(puzzle, line.cells))), line.cells, (line,))

    def stated(self, rule: Rule, puzzle: GridPuzzle) -> Stated:
        own = RULE_TYPES[rule.type]
        cells = rule.cells + (() if own.others == "digits" else rule.others)
        figures = tuple(own.figures(rule, puzzle))
        return Stated(own.name(rule, puzzle), tuple(own.conditions(rule, puzzle)), cells, figures)

    def takes(self, rule_type: str) -> bool:
        return rule_type in RULE_TYPES

    def variable(self, puzzle: GridPuzzle, cell: int) -> str:
        return puzzle.name(cell)

    def clue(self, puzzle: GridPuzzle, cell: int, value: int) -> Assignment:
        return puzzle.name(cell), value

    def givens(self, puzzle: GridPuzzle, clues: Iterable[Assignment]) -> Iterator[tuple[int, int]]:
        """The reverse of ``clue``."""
        cells = {puzzle.name(cell): cell for cell in puzzle.open_cells}
        return ((cells[name], int(value)) for name, value in clues if name in cells)

    def paper(self, puzzle: GridPuzzle, cells: tuple[int | None, ...]) -> GridBoard:
        """The board before any rule is drawn on it."""
        symbols = tuple(range(1, self.top(puzzle) + 1))
        return GridBoard(
            puzzle.rows,
            puzzle.columns,
            cells,
            symbols,
            notes=puzzle.notes,
            queens=self.has_queens,
            setter=puzzle.setter,
        )
