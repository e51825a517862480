"""The job that records a run for the window."""

from __future__ import annotations

from dataclasses import dataclass, replace

from workbench.app.jobs.worker_process import Channel
from workbench.engine.algorithms.run import LevelEnd, is_on_the_way
from workbench.engine.core.events import Event
from workbench.engine.core.problem import Problem
from workbench.engine.solving import Solving
from workbench.model.document import Assignment
from workbench.model.errors import PuzzleError
from workbench.model.limits import MAX_RECORDED_STEPS
from workbench.model.network import Network
from workbench.model.plan import Plan
from workbench.trace.record.record import Extent, Record
from workbench.trace.record.recorder import Recorder


def reusable(record: Record, made_by: Plan, plan: Plan) -> Record:
    """As much of a record as ``plan`` would only record again: up to a verdict, or nothing."""
    shared = [step for step, end in record.ends.items() if is_on_the_way(end, made_by, plan)]
    return record.through(max(shared)) if shared else Record(record.vocabulary)


@dataclass(frozen=True)
class Recording:
    """Records propagation and then search, pausing at each solution, or the LP's answer.

    It sends only what comes ``after`` the verdict that ends the ``kept`` part of the record.
    """

    network: Network
    given: tuple[Assignment, ...]
    plan: Plan
    most_steps: int = MAX_RECORDED_STEPS
    kept: Extent | None = None
    after: LevelEnd | None = None

    def extending(self, record: Record) -> Recording:
        """The job for the rest of what ``reusable`` gave."""
        return replace(self, kept=record.extent, after=record.ends.get(len(record) - 1))

    def __call__(self, channel: Channel) -> None:
        recorder = Recorder(self.kept)

        def poll() -> None:
            if channel.poll():
                channel.send(recorder.flush())
            if recorder.steps >= self.most_steps:
                cause = f"recording stopped at the limit of {self.most_steps:,} steps"
                raise PuzzleError(cause, "finish it unrecorded")

        problem = Problem(self.network, self.given)
        solving = Solving(problem, self.plan, poll, watcher=recorder, after=self.after)
        try:
            for milestone in solving.milestones():
                channel.send(recorder.flush())
                if milestone is Event.SOLUTION:
                    channel.pause()
        finally:
            channel.send(recorder.flush())
