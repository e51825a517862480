"""The slow work on a Sudoku, as jobs for a worker."""

from __future__ import annotations

from typing import NamedTuple

from workbench.app.jobs.worker_process import Channel
from workbench.kinds.sudoku import Box, cell_names, unmarked
from workbench.kinds.sudoku_grades import Grade, generate_to, grade
from workbench.kinds.sudoku_grid import Grid, judge
from workbench.kinds.sudoku_hints import Hint, Position, hint
from workbench.kinds.sudoku_solver import generate
from workbench.model.document import Document
from workbench.model.errors import PuzzleError


class Progress(NamedTuple):
    tried: int


def graded_after_verdict(grid: Grid, base: Document | None, channel: Channel) -> Grade | None:
    """Sends the verdict first, since a grade can take much longer."""
    verdict = judge(grid, base, channel.poll)
    channel.send(verdict)
    return grade(grid.document(base), channel.poll) if verdict.solutions == 1 else None


def graded(document: Document, channel: Channel) -> Grade:
    grid, document = Grid.of(document), unmarked(document)
    solutions = judge(Grid(grid.box, grid.clues), document, channel.poll).solutions
    if solutions != 1:
        raise PuzzleError(
            f"these clues have {'several solutions' if solutions else 'no solution'}, "
            "so the puzzle has no grade"
        )
    return grade(document, channel.poll)


def generated(box: Box, seed: int, level: str, channel: Channel) -> Grid:
    if not level:
        return Grid(box, generate(box, seed, channel.poll))
    return generate_to(level, box, seed, channel.poll, lambda n: channel.send(Progress(n)))


def hinted(document: Document, position: Position, channel: Channel) -> Hint:
    grid = Grid.of(document)
    verdict = judge(grid, unmarked(document), channel.poll)
    if not verdict.solutions:
        raise PuzzleError("these clues have no solution")
    if verdict.wrong:
        cell = verdict.wrong[0]
        entry = f"{cell_names(grid.size)[cell]} = {grid.entries[cell]}"
        raise PuzzleError(f"your entry {entry} is wrong", "click it to take it back")
    return hint(position, channel.poll)
