"""Rules with a clue outside the grid. Their cells run from the clue inward."""

from __future__ import annotations

from typing import Literal

from workbench.kinds.grid import MarginClue
from workbench.kinds.grids.puzzle import SIDES, GridPuzzle, Rule
from workbench.kinds.grids.rule_type import RuleType
from workbench.kinds.grids.terms import at, call, chain
from workbench.model.constraints.skyline import Skyline

Side = Literal["top", "bottom", "left", "right"]


def _step(rule: Rule, puzzle: GridPuzzle) -> tuple[int, int]:
    """From one cell to the next. A lone cell is a corner, which a diagonal cuts off."""
    row, column = puzzle.place(rule.cells[0])
    if len(rule.cells) == 1:
        return (-1 if row else 1, 1 if column else -1)
    below, beside = puzzle.place(rule.cells[1])
    return below - row, beside - column


def _crosses(rule: Rule, puzzle: GridPuzzle, steps: set[tuple[int, int]]) -> bool:
    """Whether its cells go from edge to edge, by one of these steps."""
    down, right = _step(rule, puzzle)
    if (down, right) not in steps or [*puzzle.around(rule.cells[0], [(-down, -right)])]:
        return False
    return rule.cells == puzzle.ray(rule.cells[0], (down, right))


def _clue(rule: Rule, puzzle: GridPuzzle) -> MarginClue:
    (down, right), (row, column) = _step(rule, puzzle), puzzle.place(rule.cells[0])
    side: Side
    if down and not 0 <= row - down < puzzle.rows:
        side = "top" if down > 0 else "bottom"
        return MarginClue(side, column - right, str(rule.value), right)
    side = "left" if right > 0 else "right"
    return MarginClue(side, row - down, str(rule.value), down)


def _skyscraper_name(rule: Rule, puzzle: GridPuzzle) -> str:
    clue = _clue(rule, puzzle)
    where = {"top": "above column", "bottom": "below column"}.get(clue.side, f"{clue.side} of row")
    return f"the {rule.value} {where} {clue.index + 1}"


_STRAIGHT = set(SIDES)
_SLANTED = {(1, 1), (1, -1), (-1, 1), (-1, -1)}
TYPES = (
    RuleType(
        "skyscraper",
        "Skyscraper clue",
        "How many digits are seen from here, as taller ones hide shorter ones behind them.",
        "margin",
        lambda rule, puzzle: [call(Skyline.name, rule.value or 0, *at(puzzle, rule.cells))],
        _skyscraper_name,
        lambda rule, puzzle: [_clue(rule, puzzle)],
        number="required",
        reach=lambda cells, top: (1, cells),
        fewest_cells=2,
        fault=lambda rule, puzzle: (
            "" if _crosses(rule, puzzle, _STRAIGHT) else "must look along a whole row or column"
        ),
    ),
    RuleType(
        "little-killer",
        "Diagonal sum",
        "The digits on the diagonal add up to it, and may repeat.",
        "margin",
        lambda rule, puzzle: [call("=", chain("+", at(puzzle, rule.cells)), rule.value or 0)],
        lambda rule, puzzle: f"the {rule.value} diagonal",
        lambda rule, puzzle: [_clue(rule, puzzle)],
        number="required",
        reach=lambda cells, top: (cells, cells * top),
        fault=lambda rule, puzzle: (
            "" if _crosses(rule, puzzle, _SLANTED) else "must point along a whole diagonal"
        ),
    ),
)
