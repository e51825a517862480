"""One queen in each row, column and region, and none touching. A variable is a row."""

from collections.abc import Iterable, Iterator
from itertools import combinations, pairwise

from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.strong_pc import StrongPC
from workbench.kinds.grid import Region
from workbench.kinds.grids.grid_kind import GridKind, Stated
from workbench.kinds.grids.puzzle import GridPuzzle, Rule
from workbench.kinds.grids.terms import among, call, chain, differing, gap
from workbench.model.document import Assignment
from workbench.model.expression import Expr, Var
from workbench.model.plan import Plan, Strategy


def _queen(row: int) -> Var:
    return Var(f"Q{row + 1}")


class RegionQueens(GridKind):
    key = "region-queens"
    title = "Region queens"
    summary = "One queen in each row, column and coloured region, and no two touching."
    sizes = range(4, 17)
    usual_size = 6
    rule_types = ("region",)
    has_queens = True
    plan = Plan((StrongPC.name,), strategy=Strategy(AC3.name, "mrv"))

    def implied(self, puzzle: GridPuzzle) -> Iterator[Stated]:
        queens: list[Expr] = [_queen(row) for row in range(puzzle.rows)]
        yield Stated("“one in each column”", tuple(differing(queens)))
        yield Stated("“no touching”", tuple(call(">", gap(a, b), 1) for a, b in pairwise(queens)))

    def stated(self, rule: Rule, puzzle: GridPuzzle) -> Stated:
        regions, columns = puzzle.of_type("region"), dict[int, list[int]]()
        for row, column in map(puzzle.place, sorted(rule.cells)):
            columns.setdefault(row, []).append(column + 1)

        def inside(allowed: bool) -> list[Expr]:
            return [among(_queen(row), own, allowed) for row, own in columns.items()]

        conditions = [call("or", *pair) for pair in combinations(inside(False), 2)]
        # Where the regions are as many as the queens and fill the grid, none can be left empty.
        covered = sum(len(region.cells) for region in regions)
        if len(columns) <= 2 or (len(regions), covered) != (puzzle.rows, puzzle.rows**2):
            conditions.append(chain("or", inside(True)))
        number = regions.index(rule) + 1
        name = f"the region at {puzzle.name(min(rule.cells))}"
        figure = Region(name, rule.cells, outlined=True, tint=number)
        return Stated(name, tuple(conditions), rule.cells, (figure,))

    def takes(self, rule_type: str) -> bool:
        return rule_type in self.rule_types

    def variable(self, puzzle: GridPuzzle, cell: int) -> str:
        return _queen(puzzle.place(cell)[0]).name

    def clue(self, puzzle: GridPuzzle, cell: int, value: int) -> Assignment:
        return self.variable(puzzle, cell), puzzle.place(cell)[1] + 1

    def givens(self, puzzle: GridPuzzle, clues: Iterable[Assignment]) -> Iterator[tuple[int, int]]:
        cells = {self.clue(puzzle, cell, 1): cell for cell in puzzle.open_cells}
        return ((cells[clue], 1) for clue in clues if clue in cells)


KIND = RegionQueens()
