"""Finds the steps of a record that were chosen by hand."""

from __future__ import annotations

from bisect import bisect_right
from collections import deque
from collections.abc import Sequence

from workbench.engine.core.events import NODES, Event
from workbench.engine.core.problem import Problem
from workbench.engine.story.shortcut import takes_shortcut
from workbench.model.plan import Plan
from workbench.trace.record.moment import REVISIONS
from workbench.trace.record.record import Record


def chosen_steps(record: Record, problem: Problem, plan: Plan) -> set[int]:
    """Those recorded so far. A choice that the run passed over has none."""
    if takes_shortcut(plan):
        return set()

    def revision(after: int, names: Sequence[str]) -> int | None:
        """The first step of the revision that follows so many, if it is on these variables."""
        step = bisect_right(range(len(record)), after, key=lambda i: record.step(i).revisions)
        if step == len(record) or record.event(step) not in REVISIONS:
            return None
        variables = record.item(record.step(step).entry)[1:]
        return step if {*names} <= {problem.names[x] for x in variables} else None

    steps = [revision(choice.after, choice.variables) for choice in plan.revisions]
    first, begin = deque(plan.first), 0
    while first and (begin := record.next((Event.BEGIN,), begin) or 0):
        done = record.step(begin).revisions
        while first and (step := revision(done, first[0])):
            steps.append(step)
            first.popleft()
            done += 1
    nodes = record.count(NODES, len(record)) if plan.decisions else 0
    for choice in plan.decisions:
        node = record.node(choice.after) if choice.after < nodes else None
        if node and problem.names[node.variable] == choice.variable:
            steps.append(node.step)
    return {step for step in steps if step is not None}
