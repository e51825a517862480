"""Grades a Sudoku by the weakest level that solves it, and generates one to a grade."""

from __future__ import annotations

from collections.abc import Callable
from random import Random
from typing import NamedTuple

from workbench.engine.algorithms.run import Run
from workbench.engine.core.outcome import is_solved
from workbench.engine.core.problem import Problem
from workbench.engine.core.store import Store
from workbench.engine.levels import LEVELS
from workbench.kinds.sudoku import Box
from workbench.kinds.sudoku_grid import Grid
from workbench.kinds.sudoku_solver import Poll, Solver, generate
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.plan import Plan

WORDS = {
    "fc": "Trivial",
    "ac3": "Easy",
    "singles": "Medium",
    "gac": "Hard",
    "strong-pc": "Very hard",
    "sac": "Fiendish",
}
TITLES = {level: f"{word}: {LEVELS[level].short}" for level, word in WORDS.items()}
# On a binary network strong-pc removes all that sac does, so no plain Sudoku is graded sac.
MADE = tuple(WORDS)[:-1]
MOST_TRIES = 400
# A 16×16 grid has eight million triples.
MOST_CELLS_FOR_PC = 144


class Grade(NamedTuple):
    """``level`` is empty if none solves it. ``untried`` would take too long on this grid."""

    level: str
    untried: tuple[str, ...] = ()

    @property
    def sentence(self) -> str:
        aside = "".join(f" It is too large to try {LEVELS[name].short}." for name in self.untried)
        if not self.level:
            return f"Extreme: none of the levels tried solves it without search.{aside}"
        return f"{WORDS[self.level]}: {LEVELS[self.level].short} solves it without search.{aside}"


def _after(problem: Problem, level: str, poll: Poll) -> Store:
    def heed() -> None:
        poll()

    run = Run(problem, Plan((level,)), poll=heed)
    run.propagate()
    return run.store


def _solves(problem: Problem, level: str, poll: Poll) -> bool:
    store = _after(problem, level, poll)
    return not store.wipeout and is_solved(store)


def grade(document: Document, poll: Poll = lambda: None) -> Grade:
    """The grade of the clues, whatever the user has entered."""
    problem = Problem(document.network, document.clues)
    binary = all(len(link.scope) < 3 for link in problem.links)
    untried: list[str] = []
    for level in WORDS:
        if binary and level == "sac":
            break
        if binary and level == "strong-pc" and _solves(problem, "sac", poll):
            return Grade(level)
        if level == "strong-pc" and problem.size > MOST_CELLS_FOR_PC:
            untried.append(level)
        elif _solves(problem, level, poll):
            return Grade(level, tuple(untried))
    return Grade("", tuple(untried))


def generate_to(
    level: str,
    box: Box,
    seed: int,
    poll: Poll = lambda: None,
    progress: Callable[[int], object] = lambda tried: None,
) -> Grid:
    """Adds clues to a sparse puzzle until the level solves it. No weaker one may."""
    random, blank = Random(seed), Grid(box).document()
    rules, weaker = Problem(blank.network), MADE[: MADE.index(level)][::-1]
    # What sac solves, strong-pc solves too, in many times as long.
    enough = "sac" if level == "strong-pc" else level

    def problem(clues: dict[int, int]) -> Problem:
        return rules.given_instead(Grid(box, clues).document(blank).clues)

    def too_easy(clues: dict[int, int]) -> bool:
        # Each level solves whatever those below it do.
        return bool(weaker) and _solves(problem(clues), weaker[0], poll)

    for tried in range(1, MOST_TRIES + 1):
        clues = generate(box, random.getrandbits(32), poll)
        solution = Solver(box, poll).solutions(clues, 1)[0]
        while not too_easy(clues):
            domains = _after(problem(clues), enough, poll).domains
            unsolved = [cell for cell, domain in enumerate(domains) if domain.bit_count() > 1]
            if not unsolved:
                return Grid(box, dict(sorted(clues.items())))
            cell = random.choice(unsolved)
            clues |= {each: solution[each] for each in (cell, len(solution) - 1 - cell)}
        progress(tried)
    size = box[0] * box[1]
    raise PuzzleError(
        f"none of {MOST_TRIES} {size}×{size} puzzles came out {WORDS[level].lower()}",
        "choose a larger grid or an easier grade",
    )
