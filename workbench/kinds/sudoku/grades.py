"""Grades a Sudoku, and generates one to a grade."""

from __future__ import annotations

from collections.abc import Callable
from random import Random

from workbench.engine.core.problem import Problem
from workbench.engine.levels import LEVELS
from workbench.engine.levels.sac import SAC
from workbench.engine.levels.strong_pc import StrongPC
from workbench.kinds.grades import WORDS, Grade, grade, left_by, solves
from workbench.kinds.kind import Poll
from workbench.kinds.sudoku.entries import Grid, judge
from workbench.kinds.sudoku.puzzle import Box, unmarked
from workbench.kinds.sudoku.solver import Solver, generate
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

TITLES = {level: f"{word}: {LEVELS[level].short}" for level, word in WORDS.items()}
# On a binary network strong-pc removes all that sac does, so no plain Sudoku is graded sac.
MADE = tuple(WORDS)[:-1]
MOST_TRIES = 400


def grade_clues(document: Document, poll: Poll) -> Grade:
    grid, document = Grid.of(document), unmarked(document)
    solutions = judge(Grid(grid.box, grid.clues), document, poll).solutions
    if solutions != 1:
        raise PuzzleError(
            f"these clues have {'several solutions' if solutions else 'no solution'}, "
            "so the puzzle has no grade"
        )
    return grade(document, poll)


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
    enough = SAC.name if level == StrongPC.name else level

    def problem(clues: dict[int, int]) -> Problem:
        return rules.given_instead(Grid(box, clues).document(blank).clues)

    def too_easy(clues: dict[int, int]) -> bool:
        # Each level solves whatever those below it do.
        return bool(weaker) and solves(problem(clues), weaker[0], poll)

    for tried in range(1, MOST_TRIES + 1):
        clues = generate(box, random.getrandbits(32), poll)
        solution = Solver(box, poll).solutions(clues, 1)[0]
        while not too_easy(clues):
            domains = left_by(problem(clues), enough, poll).domains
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
