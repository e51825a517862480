"""Directional AC: says what the order is, and that an arc is revised one way only."""

from __future__ import annotations

from workbench.engine.core.events import Event
from workbench.trace.narration.revisions import kept, values_removed
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Sentence, Words, count, joined, sentence
from workbench.trace.record.moment import Moment
from workbench.trace.record.waiting import waiting


def order_of(moment: Moment) -> list[int]:
    problem = moment.problem
    return list(dict.fromkeys([*map(problem.variable, moment.plan.order), *range(problem.size)]))


def narrate(say: Speaker) -> Sentence | None:
    moment = say.moment
    if moment.event is Event.BEGIN and (arcs := waiting(moment, 1).length):
        names = [say.problem.names[x] for x in order_of(moment)]
        shown = names if len(names) <= 7 else [*names[:3], "…", names[-1]]
        return sentence(
            "DAC",
            ["The order is ", joined(shown, ", ", 7), f". Working back from {names[-1]}, "],
            f"each variable's earlier neighbours are revised against it: {count(arcs, 'arc')}.",
        )
    if moment.event not in (Event.KEPT, Event.VALUES):
        return None
    _, x, y = moment.item
    usual = kept(say) if moment.event is Event.KEPT else values_removed(say)
    why: Words = [say.name(x), " comes before ", say.name(y), ", so only ", say.name(x)]
    return sentence(usual.headline, why, " is revised. ", usual.phrases, tone=usual.tone)
