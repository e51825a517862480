"""Sudoku with any regions, and any mixture of other rules."""

from workbench.engine.levels.gac import GAC
from workbench.kinds.grids.grid_kind import GridKind
from workbench.kinds.grids.puzzle import GridPuzzle, boxes
from workbench.kinds.grids.rules import RULE_TYPES
from workbench.kinds.sudoku import box_for
from workbench.model.plan import Plan, Strategy

_OF_OTHER_KINDS = (
    *("sum", "product", "difference-cage", "quotient"),
    *("run", "adjacent", "negative-adjacent"),
)


class Sudoku(GridKind):
    key = "sudoku"
    title = "Sudoku"
    summary = "No digit repeats in a row, a column or a box. Add cages, lines, dots and more."
    sizes = range(3, 26)
    usual_size = 9
    # With few givens, arcs between two cells take many times as many steps.
    plan = Plan((GAC.name,), strategy=Strategy(GAC.name, "mrv"))
    rule_types = tuple(key for key in RULE_TYPES if key not in _OF_OTHER_KINDS)

    def blank(self, size: int) -> GridPuzzle:
        """A prime size has no boxes, so its regions are left to be painted."""
        rows, columns = box_for(size)
        return GridPuzzle(self.key, size, size, boxes(rows, columns) if rows > 1 else ())


KIND = Sudoku()
