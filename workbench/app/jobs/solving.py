"""The job that goes straight to the result, without recording the steps."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

from workbench.app.jobs.worker_process import Channel
from workbench.engine import solving
from workbench.engine.algorithms.outlook import Outlook
from workbench.engine.core.outcome import pairs_gone, status_of, tuples_gone, values_gone
from workbench.engine.core.problem import Problem
from workbench.engine.fast.jobs import propagated
from workbench.engine.levels.none import NoPropagation
from workbench.model.document import Document
from workbench.model.pencil import posed
from workbench.model.plan import Plan


class Propagated(NamedTuple):
    """``status`` is wipeout, solved or open. ``outlook`` may say that AC-3 would settle it."""

    status: str
    values: int
    pairs: int
    tuples: int
    checks: int
    outlook: Outlook | None


@dataclass(frozen=True)
class Solving:
    """Reports ``Findings`` as they grow, and what the plan's levels remove.

    ``counting`` ignores any objective. ``as_planned`` follows the plan's own search, for the sake
    of its counters. Otherwise search comes first, since a level may be slow or refuse.
    """

    document: Document
    counting: bool = False
    as_planned: bool = False

    @property
    def _plan(self) -> Plan:
        """The figures are the textbook run's, even where the window tells its story."""
        return replace(self.document.plan, story=None)

    def __call__(self, channel: Channel) -> None:
        network = posed(self.document)
        network = replace(network, objective=None) if self.counting else network
        problem = Problem(network, self.document.given)
        plan = self._plan if self.as_planned else Plan((NoPropagation.name,))

        def poll() -> None:
            if channel.poll():
                channel.send(search.found)

        search: solving.Solving = solving.Solving(
            problem,
            plan,
            poll,
            limit=None if self.counting else 1,
            listing=not self.counting,
            quickest=not self.as_planned,
        )
        channel.send(search.find())
        if not self.counting:
            channel.send(self._propagated(problem, channel))

    def _propagated(self, problem: Problem, channel: Channel) -> Propagated:
        def poll() -> None:
            channel.poll()

        run = propagated(problem, self._plan, poll)
        store = run.store
        gone = values_gone(store), pairs_gone(store), tuples_gone(store)
        return Propagated(status_of(store), *gone, store.counters.checks, run.outlook())
