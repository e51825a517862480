"""Why a value is still there: its support on each constraint."""

from __future__ import annotations

import time

from workbench.engine.constraints import InForce, rows_of
from workbench.engine.driver import Stopped
from workbench.engine.items import Item, arc
from workbench.engine.supports import first_supports
from workbench.trace.moment import Moment
from workbench.trace.speaker import Speaker
from workbench.trace.words import Sentence, Span, Words, joined, sentence, values

SECONDS = 0.3
MOST_CONSTRAINTS = 200


def supports_of(moment: Moment, x: int, a: int) -> list[Sentence]:
    say, deadline = Speaker(moment), time.monotonic() + SECONDS
    said = []
    for constraint in InForce(moment.state).on[x][:MOST_CONSTRAINTS]:
        if len(constraint) > 2 and not moment.problem.wide.intersection(constraint[1:]):
            item = arc(constraint[0], x, constraint[1:])
            try:
                support = _support(say, item, a, deadline)
            except Stopped:
                support = "it would take too long to look for one"
            under = f"Under {say.constraint(item)}: "
            said.append(
                sentence(
                    "", under, support or "no support", ".", tone="plain" if support else "bad"
                )
            )
    return said


def _support(say: Speaker, item: Item, a: int, deadline: float) -> Words:
    state, problem = say.state, say.problem
    if len(item) == 3:
        y = item[2]
        partners = rows_of(state, item)[a] & state.domains[y]
        return [Span(f"{problem.names[y]} = {values(problem, y, partners, ' or ')}", 1)] * bool(
            partners
        )

    def poll() -> None:
        if time.monotonic() > deadline:
            raise Stopped

    support = next(found for b, found in first_supports(state, item, poll) if b == a)
    chosen = zip(item[2:], support or (), strict=False)
    return joined(Span(f"{problem.names[y]} = {problem.values[y][b]}", 1) for y, b in chosen)
