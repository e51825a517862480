"""What a screen reader says of the grid editor's cursor."""

from __future__ import annotations

from math import ceil, floor

from workbench.gui.modes.edit.boards.grid.tool import cell_at, rules_at
from workbench.gui.paint.speech import sentences
from workbench.kinds.grids import RULE_TYPES, GridPuzzle
from workbench.model.document import Point
from workbench.model.wording import capitalised, in_series


def _line(noun: str, at: float, count: int, ends: tuple[str, str]) -> str:
    if not 0 < at < count:
        return f"{ends[at > 0]} margin"
    return f"{noun} {ceil(at)}" if at % 1 else f"between {noun}s {floor(at)} and {floor(at) + 1}"


def spot_words(puzzle: GridPuzzle, spot: Point) -> str:
    (x, y), cell = spot, cell_at(puzzle, spot)
    row = _line("row", y, puzzle.rows, ("top", "bottom"))
    place = f"{row}, {_line('column', x, puzzle.columns, ('left', 'right'))}"
    if cell is not None and x % 1 and y % 1:
        place += (
            f": {'black' if cell in puzzle.blocked else dict(puzzle.givens).get(cell, 'empty')}"
        )
    rules = (RULE_TYPES[rule.type].name(rule, puzzle) for rule in rules_at(puzzle, spot))
    return sentences(capitalised(place), capitalised(in_series(rules)))
