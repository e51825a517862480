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

from workbench.engine.analysis.solutions import Poll, some_solutions
from workbench.engine.core.problem import Problem
from workbench.engine.levels.sac import SAC
from workbench.engine.levels.strong_pc import StrongPC
from workbench.kinds.grades import Grade, grade, solves
from workbench.kinds.grids import GridPuzzle, blank, document_of
from workbench.kinds.setting.styles import GRADES, STYLES, SYMMETRIES, Loosening
from workbench.model.errors import PuzzleError

MOST_TRIES = 200


class Order(NamedTuple):
    """``style``, ``level`` and ``symmetry`` are from ``STYLES``, ``GRADES`` and ``SYMMETRIES``."""

    style: str
    size: int
    level: str
    seed: int
    symmetry: str = "half-turn"


def generate(
    order: Order, poll: Poll = lambda: None, progress: Callable[[int], object] = lambda tried: None
) -> GridPuzzle:
    style, word = STYLES[order.style], Grade(order.level).word.lower()
    if order.size not in style.sizes:
        sizes = ", ".join(map(str, style.sizes))
        raise PuzzleError(f"a {style.title} of size {order.size} can't be made", f"choose {sizes}")
    if order.level not in style.grades:
        raise PuzzleError(f"no {style.title} is {word}", "choose another grade")
    random, empty = Random(order.seed), replace(blank(style.kind, order.size), title=style.title)
    judge = _Judge(order.level, poll)
    for tried in range(1, MOST_TRIES + 1):
        solution = _solution(judge.problem(empty), random, poll)
        full, ways = style.start(empty, solution, SYMMETRIES[order.symmetry], random)
        # Search is far quicker than any level, so it goes first.
        puzzle = _loosened(full, ways, judge.is_unique)
        if not judge.is_too_easy(puzzle):
            if not judge.is_easy_enough(puzzle):
                puzzle = _loosened(full, ways, judge.is_easy_enough)
            if not judge.is_too_easy(puzzle) and judge.has_the_grade(puzzle):
                return puzzle
        progress(tried)
    raise PuzzleError(
        f"none of {MOST_TRIES} puzzles of this size came out {word}",
        "choose another size, grade or seed",
    )


class _Judge:
    def __init__(self, level: str, poll: Poll) -> None:
        self._level, self._poll = level, poll
        # Those above these are slow, and are left to the grade itself.
        self._weaker = GRADES[: min(GRADES.index(level), GRADES.index(StrongPC.name))][-1:]
        self._last: Problem | None = None

    def problem(self, puzzle: GridPuzzle) -> Problem:
        document = document_of(puzzle)
        if self._last is None or self._last.network != document.network:
            self._last = Problem(document.network)
        return self._last.given_instead(document.clues)

    def is_unique(self, puzzle: GridPuzzle) -> bool:
        return len(some_solutions(self.problem(puzzle), 2, self._poll)) == 1

    def is_too_easy(self, puzzle: GridPuzzle) -> bool:
        return any(solves(self.problem(puzzle), level, self._poll) for level in self._weaker)

    def is_easy_enough(self, puzzle: GridPuzzle) -> bool:
        # Singleton arc consistency is a far quicker guide to what strong-pc solves.
        level = SAC.name if self._level == StrongPC.name else self._level
        return self.is_unique(puzzle) and (
            not level or solves(self.problem(puzzle), level, self._poll)
        )

    def has_the_grade(self, puzzle: GridPuzzle) -> bool:
        return grade(document_of(puzzle), self._poll).level == self._level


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
