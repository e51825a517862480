"""Makes a puzzle with one solution, to a grade.

Chance and yes-or-no answers alone steer it, never a clock or a search's choice of solution. So an
order always gives the same puzzle, on either engine.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import reduce
from random import Random
from typing import NamedTuple

from workbench.engine.analysis.solutions import some_solutions
from workbench.engine.core.driver import Poll
from workbench.engine.core.problem import Problem
from workbench.kinds.grids import GridPuzzle, blank, document_of
from workbench.kinds.hinting.finder import Player, position_of
from workbench.kinds.hinting.grading import GRADES, word_for
from workbench.kinds.setting.styles import STYLES, SYMMETRIES, Loosening
from workbench.model.errors import PuzzleError

MOST_TRIES = 200
_RANKS = {word: rank for rank, word in enumerate(GRADES)}


class Order(NamedTuple):
    """``style``, ``grade`` and ``symmetry`` are from ``STYLES``, ``GRADES`` and ``SYMMETRIES``."""

    style: str
    size: int
    grade: str
    seed: int
    symmetry: str = "half-turn"


def generate(
    order: Order, poll: Poll = lambda: None, progress: Callable[[int], object] = lambda tried: None
) -> GridPuzzle:
    style = STYLES[order.style]
    if order.size not in style.sizes:
        sizes = ", ".join(map(str, style.sizes))
        raise PuzzleError(f"a {style.title} of size {order.size} can't be made", f"choose {sizes}")
    if order.grade not in style.grades:
        raise PuzzleError(f"no {style.title} is {order.grade.lower()}", "choose another grade")
    random, empty = Random(order.seed), replace(blank(style.kind, order.size), title=style.title)
    judge = _Judge(order.grade, poll)
    for tried in range(1, MOST_TRIES + 1):
        solution = _solution(judge.problem(empty), random, poll)
        full, ways = style.start(empty, solution, SYMMETRIES[order.symmetry], random)
        # Search is far quicker than grading, so it goes first.
        puzzle = _loosened(full, ways, judge.is_unique)
        if (excess := judge.excess(puzzle)) > 0:
            puzzle = _loosened(full, ways, judge.is_easy_enough)
            excess = judge.excess(puzzle)
        if excess == 0:
            return puzzle
        progress(tried)
    raise PuzzleError(
        f"none of {MOST_TRIES} puzzles of this size came out {order.grade.lower()}",
        "choose another size, grade or seed",
    )


class _Judge:
    def __init__(self, grade: str, poll: Poll) -> None:
        self._wanted, self._poll = _RANKS[grade], poll
        self._last: Problem | None = None

    def problem(self, puzzle: GridPuzzle) -> Problem:
        document = document_of(puzzle)
        if self._last is None or self._last.network != document.network:
            self._last = Problem(document.network)
        return self._last.given_instead(document.clues)

    def is_unique(self, puzzle: GridPuzzle) -> bool:
        return len(some_solutions(self.problem(puzzle), 2, self._poll)) == 1

    def excess(self, puzzle: GridPuzzle) -> int:
        """Positive if it is too hard, and negative if it is too easy."""
        document, hardest = document_of(puzzle), 0
        for step in Player(document, position_of(document), self._poll).steps():
            hardest = max(hardest, _RANKS[word_for(step.technique)])
            if hardest > self._wanted or hardest == len(_RANKS) - 1:
                break
        return hardest - self._wanted

    def is_easy_enough(self, puzzle: GridPuzzle) -> bool:
        return self.is_unique(puzzle) and self.excess(puzzle) <= 0


def _solution(problem: Problem, random: Random, poll: Poll) -> list[int]:
    """Each cell in turn takes a random one of the digits that leave a solution."""
    given: list[tuple[str, int]] = []
    for name in problem.names:
        digits = range(1, len(problem.values[0]) + 1)
        trials = ((name, digit) for digit in random.sample(digits, len(digits)))
        given.append(
            next(t for t in trials if some_solutions(problem.given_instead([*given, t]), 1, poll))
        )
    return [digit for _, digit in given]


def _loosened(
    puzzle: GridPuzzle, ways: Sequence[Loosening], holds: Callable[[GridPuzzle], bool]
) -> GridPuzzle:
    """Takes each way after which it still ``holds``, many at a time while that goes well."""
    done, stride = 0, max(1, len(ways) // 4)
    while batch := ways[done : done + stride]:
        looser = reduce(lambda so_far, way: way(so_far), batch, puzzle)
        if looser == puzzle or holds(looser):
            puzzle, done, stride = looser, done + stride, stride + 1
        elif len(batch) == 1:
            done += 1
        else:
            stride = len(batch) // 2
    return puzzle
