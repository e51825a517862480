"""The job that records a run for the window."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.app.jobs.worker_process import Channel
from workbench.engine.algorithms.lp.highs import solve_linear
from workbench.engine.algorithms.lp.model import Program
from workbench.engine.algorithms.run import Run
from workbench.engine.core.events import Event
from workbench.engine.core.outcome import is_solved
from workbench.engine.core.problem import Problem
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

        run = Run(Problem(self.network, self.given), self.plan, recorder, poll)
        try:
            if not run.propagate() or is_solved(run.store):
                return
            if run.store.problem.infinite:
                channel.send(recorder.flush())
                run.driver.step(Event.NOTE, (), solve_linear(Program(run.store.problem)))
            else:
                for _ in run.search().solutions():
                    channel.send(recorder.flush())
                    channel.pause()
        finally:
            channel.send(recorder.flush())
