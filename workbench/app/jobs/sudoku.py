"""The Sudoku builder's slow work, as jobs for a worker."""

from __future__ import annotations

from typing import NamedTuple

from workbench.app.jobs.worker_process import Channel
from workbench.kinds.grades import Grade, grade
from workbench.kinds.sudoku import Box
from workbench.kinds.sudoku.entries import Grid, judge
from workbench.kinds.sudoku.grades import generate_to
from workbench.kinds.sudoku.solver import generate


class Progress(NamedTuple):
    tried: int


def graded_after_verdict(grid: Grid, channel: Channel) -> Grade | None:
    """Sends the verdict first, since a grade can take much longer."""
    verdict = judge(grid, None, channel.poll)
    channel.send(verdict)
    return grade(grid.document(), channel.poll) if verdict.solutions == 1 else None


def generated(box: Box, seed: int, level: str, channel: Channel) -> Grid:
    if not level:
        return Grid(box, generate(box, seed, channel.poll))
    return generate_to(level, box, seed, channel.poll, lambda n: channel.send(Progress(n)))
