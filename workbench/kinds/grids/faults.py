"""Refuses a grid puzzle that makes no sense, and says where."""

from __future__ import annotations

from collections.abc import Sequence

from workbench.kinds.grids.kinds import GRID_KINDS
from workbench.kinds.grids.puzzle import GridPuzzle, Rule
from workbench.kinds.grids.rules import RULE_TYPES
from workbench.model.document import Document
from workbench.model.errors import PuzzleError, one_of
from workbench.model.limits import MAX_GRID_NUMBER, MAX_GRID_RULES


class MissingRule(PuzzleError):
    """A file names ``rules`` that the workbench lacks. ``without`` is the rest of its puzzle."""

    rules: tuple[str, ...] = ()
    without: Document | None = None

    @classmethod
    def of(cls, rules: Sequence[str], without: Document | None) -> MissingRule:
        many = len(rules) > 1
        error = cls(
            f"this puzzle uses {'rules' if many else 'a rule'} that the workbench lacks: "
            + ", ".join(rules)
        )
        error.rules, error.without = tuple(rules), without
        return error

    def in_file(self, file: str) -> MissingRule:
        error = MissingRule(self.cause, self.fix, self.line, self.column, self.file or file)
        error.rules, error.without = self.rules, self.without
        return error


def check(puzzle: GridPuzzle) -> None:
    kind = GRID_KINDS[one_of(puzzle.kind, GRID_KINDS, "kind of grid")]
    rows, columns, sizes = puzzle.rows, puzzle.columns, kind.sizes
    if rows not in sizes or columns not in sizes or (kind.is_square and rows != columns):
        raise PuzzleError(
            f"a {kind.title} grid is {'a square ' * kind.is_square}from {sizes[0]}×{sizes[0]} "
            f"to {sizes[-1]}×{sizes[-1]}, not {rows}×{columns}"
        )
    if puzzle.blocked and not kind.has_black_cells:
        raise PuzzleError(f"a {kind.title} grid has no black cells")
    if not all(0 <= cell < rows * columns for cell in puzzle.blocked):
        raise PuzzleError("a black cell is outside the grid")
    if len(puzzle.rules) > MAX_GRID_RULES:
        raise PuzzleError(f"a grid has at most {MAX_GRID_RULES:,} rules, not {len(puzzle.rules):,}")
    cells, top = set(puzzle.open_cells), kind.top(puzzle)
    for cell, value in puzzle.givens:
        if cell not in cells:
            raise PuzzleError("a given digit is outside the grid, or in a black cell")
        if not 1 <= value <= top:
            raise PuzzleError(f"{puzzle.name(cell)} holds {value}", f"use 1 to {top}")
    if len({kind.variable(puzzle, cell) for cell, _ in puzzle.givens}) < len(puzzle.givens):
        raise PuzzleError("a row has two queens" if kind.has_queens else "a cell is given twice")
    painted: set[int] = set()
    for rule in puzzle.rules:
        own = RULE_TYPES[one_of(rule.type, RULE_TYPES, "type of rule")]
        fault = _fault(rule, puzzle, cells, top)
        if not kind.takes(rule.type):
            fault = f"has no place in {kind.title}"
        if rule.type == "region":
            fault = fault or ("overlaps another" if painted & set(rule.cells) else "")
            painted.update(rule.cells)
        if fault:
            place = f" at {puzzle.name(rule.cells[0])}" if cells & {*rule.cells[:1]} else ""
            raise PuzzleError(f"the {own.title.lower()}{place} {fault}")


def _fault(rule: Rule, puzzle: GridPuzzle, cells: set[int], top: int) -> str:
    own, count = RULE_TYPES[rule.type], len(rule.cells)
    if own.gesture == "whole":
        return "takes no cells and no number" if rule != Rule(rule.type) else ""
    if not cells.issuperset(rule.cells + (() if own.others == "digits" else rule.others)):
        return "has a cell that is black or outside the grid"
    if count < own.fewest_cells:
        return f"needs at least {own.fewest_cells} cell{'s' * (own.fewest_cells > 1)}"
    if count > (most := own.most_cells or 2 * len(cells)):
        return f"has {count} cells, and takes at most {most}"
    if own.gesture != "path" and len(set(rule.cells)) < count:
        return "has a cell twice"
    if rule.value is None:
        if own.number == "required":
            return "needs a number"
    elif own.number == "none":
        return "takes no number"
    elif own.numbers and rule.value not in own.numbers:
        return f"takes {' or '.join(map(str, own.numbers))}, not {rule.value}"
    elif not 0 <= rule.value <= MAX_GRID_NUMBER:
        return f"takes a number from 0 to {MAX_GRID_NUMBER:,}"
    if own.others == "none" and rule.others:
        return "has cells that it can't use"
    if own.others == "bulb" and not 1 <= len(rule.others) <= 3:
        return "needs a circle of 1 to 3 cells"
    if own.others == "twin" and len(rule.others) != count:
        return "needs a twin with as many cells"
    if own.others == "digits" and not (rule.others and all(1 <= d <= top for d in rule.others)):
        return f"must be from 1 to {top}"
    return own.fault(rule, puzzle)
