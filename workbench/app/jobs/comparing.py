"""The job that compares levels, or algorithms."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.app.jobs.worker_process import Channel
from workbench.engine.analysis.comparison import LevelComparison
from workbench.engine.analysis.contest import AlgorithmComparison


@dataclass(frozen=True)
class Comparing:
    """Reports each ``Entry`` or ``Attempt`` as it comes."""

    comparison: LevelComparison | AlgorithmComparison

    def __call__(self, channel: Channel) -> None:
        for entry in self.comparison.entries(channel.poll):
            channel.send(entry)
