"""The job that works out reasons, where that is too slow for the window."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.app.jobs.worker_process import Channel
from workbench.engine.core.problem import Problem
from workbench.model.document import Document
from workbench.model.pencil import posed
from workbench.model.plan import Plan
from workbench.trace.record.record import Record
from workbench.trace.why.answers import Answer, Key, Question, answer, unfold
from workbench.trace.why.explainer import Explainer

OPENED_AT_FIRST = 10


@dataclass(frozen=True)
class AskWhy:
    """A key asks for what that fact of the run rests on."""

    document: Document
    plan: Plan
    record: Record
    asked: Question | Key

    def __call__(self, channel: Channel) -> Answer:
        problem = Problem(posed(self.document), self.document.given)
        return self.put_to(Explainer(self.record, problem, self.plan, channel.poll))

    def put_to(self, run: Explainer) -> Answer:
        if isinstance(self.asked, Key):
            return unfold(run, Answer(), [self.asked], 1)
        found = answer(run, self.asked, shortest=True)
        return unfold(run, found, found.own, OPENED_AT_FIRST - len(found.own))
