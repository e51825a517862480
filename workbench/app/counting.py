"""The job that counts solutions without recording the steps."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

from workbench.app.worker_process import Channel
from workbench.engine.problem import Problem
from workbench.engine.run import Run
from workbench.engine.store import Counters
from workbench.model.document import Document


class Tally(NamedTuple):
    solutions: int
    counters: Counters


@dataclass(frozen=True)
class Counting:
    """Follows the document's plan, so its counters can be compared. It ignores any objective."""

    document: Document

    def __call__(self, channel: Channel) -> Tally:
        document, found = self.document, 0

        def poll() -> None:
            if channel.poll():
                channel.send(Tally(found, run.store.counters))

        problem = Problem(replace(document.network, objective=None), document.given)
        run = Run(problem, document.plan, poll=poll)
        if run.propagate():
            for _ in run.search().solutions():
                found += 1
        return Tally(found, run.store.counters)
