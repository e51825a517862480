"""What the board asks of a tool, and the tools that draw no rule.

A *spot* is a point in cells, as (x, y): the middle of a cell, an edge or a place in the margin.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from math import floor
from typing import NamedTuple

from workbench.gui.modes.edit.boards.grid.changes import (
    blackened,
    cells_of,
    figures_of,
    given,
    without,
)
from workbench.kinds.grid import MarginClue, RunSum
from workbench.kinds.grids import GRID_KINDS, RULE_TYPES, GridPuzzle, Rule
from workbench.model.document import Point


class Stroke(NamedTuple):
    """A click or a drag. ``held`` was selected before it. A ``fresh`` one extends nothing.

    With the mouse, ``lower`` says whether it began in the lower left half of its cell.
    """

    spots: tuple[Point, ...]
    held: Rule | None = None
    fresh: bool = False
    lower: bool | None = None


class Outcome(NamedTuple):
    """``held`` is then selected. It is not in the puzzle while it waits for its number."""

    puzzle: GridPuzzle
    held: Rule | None = None


def middle(point: Point) -> Point:
    return floor(point[0]) + 0.5, floor(point[1]) + 0.5


def cell_at(puzzle: GridPuzzle, point: Point) -> int | None:
    x, y = point
    inside = 0 <= x < puzzle.columns and 0 <= y < puzzle.rows
    return int(y) * puzzle.columns + int(x) if inside else None


def spot_of(puzzle: GridPuzzle, *cells: int) -> Point:
    rows, columns = zip(*map(puzzle.place, cells), strict=True)
    return sum(columns) / len(cells) + 0.5, sum(rows) / len(cells) + 0.5


def open_cells(puzzle: GridPuzzle, spots: tuple[Point, ...]) -> tuple[int, ...]:
    cells = (cell_at(puzzle, spot) for spot in spots)
    return tuple(cell for cell in cells if cell is not None and cell not in puzzle.blocked)


def clue_spots(rule: Rule, puzzle: GridPuzzle) -> Iterator[Point]:
    """Where its number is written, if that is outside its cells."""
    for figure in figures_of(rule, puzzle):
        if isinstance(figure, RunSum):
            yield spot_of(puzzle, figure.cell)
        elif isinstance(figure, MarginClue):
            along = figure.index + 0.5
            across = {"bottom": puzzle.rows, "right": puzzle.columns}.get(figure.side, -1) + 0.5
            yield (along, across) if figure.side in ("top", "bottom") else (across, along)


def half_of(point: Point) -> Point:
    """The spot of a total in a black cell: across at the upper right, down at the lower left."""
    (x, y), shift = middle(point), 0.25 if point[1] % 1 > point[0] % 1 else -0.25
    return x - shift, y + shift


def rules_at(puzzle: GridPuzzle, spot: Point) -> list[Rule]:
    """The topmost first: marks, then lines, then areas, and of those alike the newest."""
    cell, order = cell_at(puzzle, spot), ("margin", "edge", "cell", "path", "run", "area")

    def is_there(rule: Rule) -> bool:
        gesture = RULE_TYPES[rule.type].gesture
        if gesture == "edge":
            return spot_of(puzzle, *rule.cells) == spot
        if gesture in ("margin", "run") and spot in clue_spots(rule, puzzle):
            return True
        if gesture == "run" and middle(spot) in clue_spots(rule, puzzle):
            sums = (one for one in figures_of(rule, puzzle) if isinstance(one, RunSum))
            return any(one.down == (spot[1] % 1 > 0.5) for one in sums)
        return gesture != "margin" and cell in cells_of(rule) and spot == middle(spot)

    found = filter(is_there, reversed(puzzle.rules))
    return sorted(found, key=lambda rule: order.index(RULE_TYPES[rule.type].gesture))


class Tool:
    """``hint`` says how it is used. The arrow keys move its cursor by ``step`` cells."""

    title = ""
    summary = ""
    hint = ""
    step = 1.0
    drags = False
    in_margin = False
    # Whether a drag goes from centre to centre, and so can be diagonal, and be taken back.
    is_line = False
    # Whether A, B and so on stand for the digits from 10.
    takes_letters = False

    def snap(self, puzzle: GridPuzzle, point: Point) -> Point | None:
        """The spot that a point means, if the tool can be used there."""
        return None if cell_at(puzzle, point) is None else middle(point)

    def at(self, puzzle: GridPuzzle, spot: Point) -> Rule | None:
        """The rule that typing there would change."""
        return None

    def drawn(self, puzzle: GridPuzzle, stroke: Stroke) -> Outcome:
        return Outcome(puzzle)

    def most(self, puzzle: GridPuzzle, held: Rule | None) -> int:
        """The largest number that it takes. Under 10, each digit is a number of its own."""
        return GRID_KINDS[puzzle.kind].top(puzzle)

    def typed(self, puzzle: GridPuzzle, spot: Point, held: Rule | None, number: int) -> Outcome:
        """Where a tool has no use for a number, it is the cell's."""
        cells = open_cells(puzzle, (spot,))
        if not cells or spot != middle(spot) or GRID_KINDS[puzzle.kind].has_queens:
            return Outcome(puzzle, held)
        return Outcome(given(puzzle, cells[0], number), held)

    def erased(self, puzzle: GridPuzzle, spot: Point) -> GridPuzzle:
        """Without the topmost thing there. A Sudoku's boxes are left to their own tool."""
        cell = cell_at(puzzle, spot)
        if cell is not None and cell in dict(puzzle.givens) and spot == middle(spot):
            return given(puzzle, cell, None)
        kept = GRID_KINDS[puzzle.kind].blank(puzzle.rows).rules
        layers = {RULE_TYPES[rule.type].layer for rule in kept}
        found = [r for r in rules_at(puzzle, spot) if RULE_TYPES[r.type].layer not in layers]
        return without(puzzle, found[:1])


class Digits(Tool):
    title = "Digit"
    summary = "The digits that the puzzle gives."
    hint = "Click a cell and type its digit. The arrow keys move, and Delete clears."
    takes_letters = True


class Queens(Tool):
    title = "Queen"
    summary = "A queen that is given."
    hint = "Click a cell to give its queen, or to take it away."

    def drawn(self, puzzle: GridPuzzle, stroke: Stroke) -> Outcome:
        [cell] = open_cells(puzzle, stroke.spots)
        return Outcome(given(puzzle, cell, None if cell in dict(puzzle.givens) else 1))


class BlackCells(Tool):
    title = "Black cell"
    summary = "A cell that holds no digit."
    hint = "Click or drag to turn cells black, or white again. A run that changes loses its total."
    drags = True

    def drawn(self, puzzle: GridPuzzle, stroke: Stroke) -> Outcome:
        cells = [cell for spot in stroke.spots if (cell := cell_at(puzzle, spot)) is not None]
        return Outcome(blackened(puzzle, cells, cells[0] not in puzzle.blocked))


class Eraser(Tool):
    title = "Erase"
    summary = "Takes away a digit or a rule."
    hint = "Click or drag over what should go. A right click erases with any tool."
    step = 0.5
    drags = in_margin = True

    def snap(self, puzzle: GridPuzzle, point: Point) -> Point | None:
        x, y = point
        if cell_at(puzzle, point) in puzzle.blocked:
            return half_of(point)
        for rule in puzzle.rules:
            if RULE_TYPES[rule.type].gesture == "edge":
                spot = spot_of(puzzle, *rule.cells)
                if max(abs(spot[0] - x), abs(spot[1] - y)) < 0.22:
                    return spot
        return middle(point) if -1 <= x < puzzle.columns + 1 and -1 <= y < puzzle.rows + 1 else None

    def drawn(self, puzzle: GridPuzzle, stroke: Stroke) -> Outcome:
        # Each spot gives up only what was on top of it when the drag began.
        left = [self.erased(puzzle, spot) for spot in set(stroke.spots)]
        rules = tuple(rule for rule in puzzle.rules if all(rule in one.rules for one in left))
        givens = tuple(pair for pair in puzzle.givens if all(pair in one.givens for one in left))
        return Outcome(replace(puzzle, rules=rules, givens=givens))
