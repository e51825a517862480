"""Forward checking through singletons: says when a variable only counts as assigned."""

from __future__ import annotations

from workbench.engine.core.events import Event
from workbench.engine.levels.fc_singletons import Cascade, Early
from workbench.trace.narration.revisions import kept, values_removed
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Sentence, Words, joined, sentence


def narrate(say: Speaker) -> Sentence | None:
    moment, state = say.moment, say.state
    if isinstance(moment.reason, Early):
        open_ = joined(say.name(y) for y in moment.arc.heads if state.size(y) > 1)
        words: Words = [say.name(moment.arc.tail), " until only one value is left for ", open_]
        return sentence("Nothing removed", "Nothing reaches ", words, ".")
    if moment.event not in (Event.KEPT, Event.VALUES) or not isinstance(moment.reason, Cascade):
        return None
    x, heads = moment.arc.tail, moment.arc.heads
    before: Words = ""
    if forced := [say.name(y) for y in heads if state.assigned[y] < 0]:
        before = [joined(forced), " counts" if len(forced) == 1 else " count", " as assigned. "]
    after: Words = ""
    if moment.event is Event.VALUES and state.size(x) == 1:
        after = [" That leaves only ", say.choices(x, state.domains[x]), ", which is passed on."]
    usual = kept(say) if moment.event is Event.KEPT else values_removed(say)
    return sentence(usual.headline, before, usual.phrases, after, tone=usual.tone)
