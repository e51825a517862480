"""The job that records a run for the window."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.app.jobs.worker_process import Channel
from workbench.engine.core.events import Event
from workbench.engine.core.problem import Problem
from workbench.engine.solving import Solving
from workbench.model.document import Assignment
from workbench.model.errors import PuzzleError
from workbench.model.limits import MAX_RECORDED_STEPS
from workbench.model.network import Network
from workbench.model.plan import Plan
from workbench.trace.record.recorder import Recorder


@dataclass(frozen=True)
class Recording:
    """Records propagation and then search, pausing at each solution, or the LP's answer."""

    network: Network
    given: tuple[Assignment, ...]
    plan: Plan
    most_steps: int = MAX_RECORDED_STEPS

    def __call__(self, channel: Channel) -> None:
        recorder = Recorder()

        def poll() -> None:
            if channel.poll():
                channel.send(recorder.flush())
            if recorder.steps >= self.most_steps:
                raise PuzzleError(
                    f"recording stopped at the limit of {self.most_steps:,} steps",
                    "finish it unrecorded, or choose a stronger level",
                )

        solving = Solving(Problem(self.network, self.given), self.plan, poll, watcher=recorder)
        try:
            for milestone in solving.milestones():
                channel.send(recorder.flush())
                if milestone is Event.SOLUTION:
                    channel.pause()
        finally:
            channel.send(recorder.flush())
