"""AC-1: says which sweep this is, and why another one follows."""

from __future__ import annotations

from workbench.engine.core.events import Event
from workbench.engine.levels.ac1 import Sweep
from workbench.trace.narration.revisions import kept, values_removed
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Sentence, count, sentence
from workbench.trace.record.waiting import waiting


def narrate(say: Speaker) -> Sentence | None:
    moment, sweep = say.moment, say.moment.reason
    if moment.event in (Event.BEGIN, Event.SEED) and (arcs := waiting(moment, 1).length):
        return sentence(
            "AC-1" if moment.event is Event.BEGIN else "Propagate",
            f"A sweep revises all {count(arcs, 'arc')}. ",
            "Sweeps follow one another until one removes nothing.",
        )
    if moment.event not in (Event.KEPT, Event.VALUES) or not isinstance(sweep, Sweep):
        return None
    ending = ""
    if sweep.removed == 0:
        ending = " The whole sweep removed nothing, so AC-1 stops."
    elif sweep.removed and say.state.domains[moment.arc.tail]:
        ending = f" This sweep removed {count(sweep.removed, 'value')}, so another follows."
    usual = kept(say) if moment.event is Event.KEPT else values_removed(say)
    opening = f"Sweep {sweep.number:,}. "
    return sentence(usual.headline, opening, usual.phrases, ending, tone=usual.tone)
