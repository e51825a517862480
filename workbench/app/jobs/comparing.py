"""The job that compares levels."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.app.jobs.worker_process import Channel
from workbench.engine.analysis.comparison import LevelComparison


@dataclass(frozen=True)
class Comparing:
    """Reports each ``Entry`` as it comes."""

    comparison: LevelComparison

    def __call__(self, channel: Channel) -> None:
        for entry in self.comparison.entries(channel.poll):
            channel.send(entry)
