"""Changes to a grid puzzle that leave it sound."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from workbench.kinds.grid import Figure
from workbench.kinds.grids import GRID_KINDS, RULE_TYPES, GridPuzzle, Rule


def cells_of(rule: Rule) -> tuple[int, ...]:
    return rule.cells if RULE_TYPES[rule.type].others == "digits" else rule.others + rule.cells


def is_waiting(rule: Rule) -> bool:
    """Whether it needs a number or a twin, before it can go in the puzzle."""
    own = RULE_TYPES[rule.type]
    return (own.number == "required" and rule.value is None) or (
        own.others != "none" and not rule.others
    )


def figures_of(rule: Rule, puzzle: GridPuzzle) -> tuple[Figure, ...]:
    """As it is drawn, or would be."""
    if rule not in puzzle.rules:
        puzzle = replace(puzzle, rules=(*puzzle.rules, rule))
    return tuple(RULE_TYPES[rule.type].figures(rule, puzzle))


def without(puzzle: GridPuzzle, rules: Collection[Rule]) -> GridPuzzle:
    return replace(puzzle, rules=tuple(rule for rule in puzzle.rules if rule not in rules))


def put(puzzle: GridPuzzle, rule: Rule, instead: Rule | None = None) -> GridPuzzle:
    """Others of its layer give up the cells that it takes, and go if too few are left."""
    own, taken, rules = RULE_TYPES[rule.type], set(rule.cells), []
    for old in puzzle.rules:
        other = RULE_TYPES[old.type]
        if old in (instead, rule):
            rules.append(rule)
        elif not own.layer or other.layer != own.layer:
            rules.append(old)
        elif own.gesture != "area":
            rules += [old] * (set(old.cells) != taken)
        elif len(left := tuple(c for c in old.cells if c not in taken)) >= other.fewest_cells:
            rules.append(replace(old, cells=left))
    return replace(puzzle, rules=tuple(dict.fromkeys((*rules, rule))))


def given(puzzle: GridPuzzle, cell: int, value: int | None) -> GridPuzzle:
    """A value takes the place of any other that its variable had, as a row's queen does."""
    name = GRID_KINDS[puzzle.kind].variable
    givens = {
        other: old
        for other, old in puzzle.givens
        if other != cell and not (value and name(puzzle, other) == name(puzzle, cell))
    }
    return replace(
        puzzle, givens=tuple(sorted((givens | ({cell: value} if value else {})).items()))
    )


def blackened(puzzle: GridPuzzle, cells: Collection[int], black: bool) -> GridPuzzle:
    """A rule goes if it loses a cell, or no longer makes sense, as a run that has grown."""
    blocked = {*puzzle.blocked, *cells} if black else set(puzzle.blocked).difference(cells)
    givens = tuple(pair for pair in puzzle.givens if pair[0] not in blocked)
    after = replace(puzzle, blocked=tuple(sorted(blocked)), givens=givens)
    broken = [
        rule
        for rule in puzzle.rules
        if blocked.intersection(cells_of(rule)) or RULE_TYPES[rule.type].fault(rule, after)
    ]
    return without(after, broken)
