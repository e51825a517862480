"""Rules along a line."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import combinations, pairwise
from typing import Literal

from workbench.kinds.grid import Line
from workbench.kinds.grids.puzzle import GridPuzzle, Rule
from workbench.kinds.grids.rule_type import RuleType
from workbench.kinds.grids.terms import at, call, chain, differing, gap
from workbench.model.expression import Expr


def _rising(rule: Rule, puzzle: GridPuzzle) -> Iterator[Expr]:
    return (call("<", a, b) for a, b in pairwise(at(puzzle, rule.cells)))


def _arrow(rule: Rule, puzzle: GridPuzzle) -> Iterator[Expr]:
    """A bulb of several cells is read as one number."""
    *higher, units = at(puzzle, rule.others)
    number = [call("*", 10 ** (len(higher) - i), digit) for i, digit in enumerate(higher)]
    yield call("=", chain("+", at(puzzle, rule.cells)), chain("+", [*number, units]))


def _palindrome(rule: Rule, puzzle: GridPuzzle) -> Iterator[Expr]:
    cells = at(puzzle, rule.cells)
    pairs = ((cells[i], cells[-1 - i]) for i in range(len(cells) // 2))
    return (call("=", a, b) for a, b in pairs if a != b)


def _renban(rule: Rule, puzzle: GridPuzzle) -> Iterator[Expr]:
    cells = at(puzzle, dict.fromkeys(rule.cells))
    yield from differing(cells)
    yield from (call("<", gap(a, b), len(cells)) for a, b in combinations(cells, 2))


def _whisper(rule: Rule, puzzle: GridPuzzle) -> Iterator[Expr]:
    least = (puzzle.columns + 1) // 2 if rule.value is None else rule.value
    return (call(">=", gap(a, b), least) for a, b in pairwise(at(puzzle, rule.cells)))


def _line(
    key: Literal["thermometer", "arrow", "palindrome", "renban", "whisper"],
    name: str,
    summary: str,
    conditions: Callable[[Rule, GridPuzzle], Iterable[Expr]],
) -> RuleType:
    return RuleType(
        key,
        key.capitalize(),
        summary,
        "path",
        conditions,
        lambda rule, puzzle: name,
        lambda rule, puzzle: [Line(rule.cells, key, rule.others)],
        fewest_cells=2,
    )


TYPES = (
    _line("thermometer", "the thermometer", "Digits rise from the bulb.", _rising),
    replace(
        _line("arrow", "the arrow", "Its digits add up to the number in the circle.", _arrow),
        others="bulb",
        fewest_cells=1,
    ),
    _line("palindrome", "the palindrome", "It reads the same both ways.", _palindrome),
    _line("renban", "the renban line", "Consecutive digits, in any order.", _renban),
    replace(
        _line(
            "whisper",
            "the whisper line",
            "Neighbours on it differ by at least half the grid's size.",
            _whisper,
        ),
        number="optional",
    ),
)
