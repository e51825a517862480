"""A Sudoku as someone fills it in: its clues, their own entries, and the verdict on both."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import combinations, islice
from typing import NamedTuple

from workbench.engine.algorithms.run import Run
from workbench.engine.core.problem import Problem
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.none import NoPropagation
from workbench.kinds.grid import cell_names
from workbench.kinds.kind import Poll
from workbench.kinds.sudoku.puzzle import Box, box_of, sudoku, units
from workbench.kinds.sudoku.solver import Solver
from workbench.model.document import Assignment, Document
from workbench.model.errors import PuzzleError
from workbench.model.plan import Plan, Strategy

_SEARCH = Plan((NoPropagation.name,), strategy=Strategy(maintain=AC3.name, variables="mrv"))


@dataclass(frozen=True)
class Grid:
    """Both map cells, counted in reading order, to digits. ``entries`` are in the order made."""

    box: Box
    clues: Mapping[int, int] = field(default_factory=dict)
    entries: Mapping[int, int] = field(default_factory=dict)

    @classmethod
    def of(cls, document: Document) -> Grid:
        if (box := box_of(document)) is None:
            raise PuzzleError("the open puzzle is not a Sudoku")
        cells = {name: i for i, name in enumerate(cls(box).names)}
        clues = {cells[name]: int(digit) for name, digit in document.clues if name in cells}
        entries = {cells[name]: int(digit) for name, digit in document.assignments if name in cells}
        return cls(box, clues, _without(entries, clues))

    @property
    def size(self) -> int:
        return self.box[0] * self.box[1]

    @property
    def names(self) -> tuple[str, ...]:
        return cell_names(self.size, self.size)

    @property
    def filled(self) -> dict[int, int]:
        return {**self.clues, **self.entries}

    def conflicts(self) -> list[tuple[int, int]]:
        """Each two cells of a unit that hold the same digit."""
        filled = self.filled
        pairs = (combinations([c for c in unit if c in filled], 2) for unit in units(self.box))
        return sorted({(a, b) for unit in pairs for a, b in unit if filled[a] == filled[b]})

    def document(self, base: Document | None = None) -> Document:
        """A new Sudoku, or ``base`` with only the contents of its cells changed."""
        base = base or sudoku([0] * self.size**2, self.box)
        names = self.names
        return replace(
            base,
            clues=_named(dict(sorted(self.clues.items())), names, base.clues),
            assignments=_named(self.entries, names, base.assignments),
            step=0,
        )


class Verdict(NamedTuple):
    """``solutions`` counts those of the clues alone, up to 2. ``wrong`` holds entries' cells."""

    solutions: int
    wrong: tuple[int, ...] = ()


def judge(grid: Grid, base: Document | None = None, poll: Poll = lambda: None) -> Verdict:
    """An entry is wrong if no solution has it along with the right entries made before it.

    Whatever constraints ``base`` adds to the rules count too.
    """
    solver = Solver(grid.box, poll)
    extended = _extended(grid, base)

    def solve(filled: Mapping[int, int], most: int) -> list[list[int]]:
        if extended is None:
            return solver.solutions(filled, most)
        # The plain rules are far quicker, and often leave one grid to test, or none.
        plain = solver.solutions(filled, 2)
        known = dict(enumerate(plain[0])) if len(plain) == 1 else filled
        return _search(*extended, Grid(grid.box, known), most, poll) if plain else []

    found = solve(grid.clues, 2)
    if not found:
        return Verdict(0)
    if len(found) == 1:
        return Verdict(1, tuple(c for c, digit in grid.entries.items() if found[0][c] != digit))
    if not grid.entries or solve(grid.filled, 1):
        return Verdict(2)
    right, wrong = dict(grid.clues), []
    for cell, digit in grid.entries.items():
        witness = found if found[0][cell] == digit else solve(right | {cell: digit}, 1)
        if witness:
            right[cell], found = digit, witness
        else:
            wrong.append(cell)
    return Verdict(2, tuple(wrong))


def _extended(grid: Grid, base: Document | None) -> tuple[Problem, Document] | None:
    """What the engine needs, if there is more to the network than the rules."""
    if base is None:
        return None
    network, plain = base.network, grid.document().network
    rules = {constraint.expr for constraint in plain.constraints}
    if len(network.variables) == grid.size**2 and all(c.expr in rules for c in network.constraints):
        return None
    return Problem(network), base


def _search(problem: Problem, base: Document, grid: Grid, most: int, poll: Poll) -> list[list[int]]:
    def heed() -> None:
        poll()

    run = Run(problem.given_instead(grid.document(base).clues), _SEARCH, poll=heed)
    cells = [problem.variable(name) for name in grid.names]
    return [[found[x] + 1 for x in cells] for found in islice(run.search().solutions(), most)]


def _without(digits: Mapping[int, int], cells: Mapping[int, int]) -> dict[int, int]:
    return {cell: digit for cell, digit in digits.items() if cell not in cells}


def _named(
    digits: Mapping[int, int], names: tuple[str, ...], before: tuple[Assignment, ...]
) -> tuple[Assignment, ...]:
    """The cells' assignments, then those of any other variable as they were."""
    cells = set(names)
    others = (pair for pair in before if pair[0] not in cells)
    return (*((names[cell], digit) for cell, digit in digits.items()), *others)
