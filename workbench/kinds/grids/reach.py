"""Finds a rule's number that no digits can make, whatever the rest of the grid holds."""

from __future__ import annotations

from workbench.kinds.grids.kinds import GRID_KINDS
from workbench.kinds.grids.puzzle import GridPuzzle, Rule
from workbench.kinds.grids.rules import RULE_TYPES


def out_of_reach(rule: Rule, puzzle: GridPuzzle) -> str:
    """Why it is, or nothing."""
    own, top = RULE_TYPES[rule.type], GRID_KINDS[puzzle.kind].top(puzzle)
    if rule.value is None or own.reach is None:
        return ""
    low, high = own.reach(len(rule.cells), top)
    if low <= rule.value <= high:
        return ""
    where = f"the {own.title.lower()} at {puzzle.name(rule.cells[0])} can’t be {rule.value}"
    if low > high:
        return f"{where}: it has more cells than there are digits"
    made = f"{low} to {high}" if low < high else f"only {low}"
    return f"{where}: digits from 1 to {top} make {made} there"
