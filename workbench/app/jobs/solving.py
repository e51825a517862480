"""The job that goes straight to the result, without recording the steps."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

from workbench.app.jobs.worker_process import Channel
from workbench.engine.algorithms.findings import Findings
from workbench.engine.algorithms.lp.highs import solve_linear
from workbench.engine.algorithms.lp.model import Program
from workbench.engine.algorithms.run import Run
from workbench.engine.core.outcome import pairs_gone, status_of, tuples_gone, values_gone
from workbench.engine.core.problem import Problem
from workbench.engine.fast.jobs import Quickest, propagated
from workbench.model.document import Document
from workbench.model.errors import PuzzleError


class Propagated(NamedTuple):
    """``status`` is wipeout, solved or open."""

    status: str
    values: int
    pairs: int
    tuples: int
    checks: int


@dataclass(frozen=True)
class Solving:
    """Reports ``Findings`` as they grow, and what the plan's levels remove.

    ``counting`` ignores any objective. ``as_planned`` follows the plan's own search, for the sake
    of its counters. Otherwise search comes first, since a level may be slow or refuse.
    """

    document: Document
    counting: bool = False
    as_planned: bool = False

    def __call__(self, channel: Channel) -> None:
        network = self.document.network
        network = replace(network, objective=None) if self.counting else network
        problem = Problem(network, self.document.given)
        limit = None if self.counting else 1
        if problem.infinite and not self.counting:
            found = self._linear(problem, channel)
        elif problem.infinite:
            why = problem.why_infinite(min(problem.infinite))
            raise PuzzleError(f"{why}, so the solutions can't be counted")
        elif self.as_planned:
            found = self._as_planned(problem, limit, channel)
        else:
            found = self._quickest(problem, limit, channel)
        channel.send(found)
        if not self.counting:
            channel.send(self._propagated(problem, channel))

    def _linear(self, problem: Problem, channel: Channel) -> Findings:
        def poll() -> None:
            if channel.poll():
                channel.send(found)

        found = Findings()
        answer = solve_linear(Program(problem), None, poll, lambda best: found.take(best, problem))
        found.take(answer, problem)
        return found

    def _quickest(self, problem: Problem, limit: int | None, channel: Channel) -> Findings:
        def poll() -> None:
            if channel.poll():
                channel.send(quickest.found)

        quickest: Quickest = Quickest(problem, limit, not self.counting, poll)
        return quickest.find()

    def _as_planned(self, problem: Problem, limit: int | None, channel: Channel) -> Findings:
        def poll() -> None:
            if channel.poll():
                channel.send(found)

        run = Run(problem, self.document.plan, poll=poll)
        found = Findings(counters=run.store.counters)
        if run.propagate():
            found.search(run, limit, not self.counting)
        else:
            found.end(True)
        return found

    def _propagated(self, problem: Problem, channel: Channel) -> Propagated:
        def poll() -> None:
            channel.poll()

        store = propagated(problem, self.document.plan, poll).store
        gone = values_gone(store), pairs_gone(store), tuples_gone(store)
        return Propagated(status_of(store), *gone, store.counters.checks)
