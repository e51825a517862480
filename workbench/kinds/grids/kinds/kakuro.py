"""Kakuro: runs of different digits between black cells, with their totals."""

from collections.abc import Iterator

from workbench.kinds.grids.grid_kind import GridKind, Stated
from workbench.kinds.grids.puzzle import GridPuzzle, Rule


def runs(puzzle: GridPuzzle) -> Iterator[tuple[int, ...]]:
    """Each run of two cells or more, across and then down."""
    for down, right in ((0, 1), (1, 0)):
        for cell in puzzle.open_cells:
            if not [*puzzle.around(cell, [(-down, -right)])]:
                cells = puzzle.ray(cell, (down, right))
                if len(cells) > 1:
                    yield cells


class Kakuro(GridKind):
    key = "kakuro"
    title = "Kakuro"
    summary = "The digits of each run differ, and add up to its total."
    sizes = range(3, 33)
    usual_size = 6
    rule_types = ("run",)
    is_square = False
    has_black_cells = True

    def blank(self, size: int) -> GridPuzzle:
        edge = sorted({*range(size), *range(0, size * size, size)})
        return GridPuzzle(self.key, size, size, blocked=tuple(edge))

    def top(self, puzzle: GridPuzzle) -> int:
        return 9

    def implied(self, puzzle: GridPuzzle) -> Iterator[Stated]:
        summed = {frozenset(rule.cells) for rule in puzzle.of_type("run")}
        for cells in runs(puzzle):
            if frozenset(cells) not in summed:
                yield self.stated(Rule("run", cells), puzzle)


KIND = Kakuro()
