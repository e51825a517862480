"""The Sudoku builder's slow work, as jobs for a worker."""

from __future__ import annotations

from workbench.app.worker_process import Channel
from workbench.kinds.sudoku import Box
from workbench.kinds.sudoku_grid import Grid, Verdict, judge
from workbench.kinds.sudoku_solver import generate
from workbench.model.document import Document


def judged(grid: Grid, base: Document | None, channel: Channel) -> Verdict:
    return judge(grid, base, channel.poll)


def generated(box: Box, seed: int, channel: Channel) -> Grid:
    return Grid(box, generate(box, seed, channel.poll))
