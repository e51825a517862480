"""Words for hidden singles."""

from __future__ import annotations

from workbench.engine.core.events import Event
from workbench.engine.levels.singles import HiddenSingle, NoSingle
from workbench.trace.narration.levels import whole
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Sentence, joined, sentence


def narrate(say: Speaker) -> Sentence | None:
    moment, reason = say.moment, say.moment.reason
    if isinstance(reason, HiddenSingle) and moment.event is Event.VALUES:
        unit, name = whole.unit_of(say.problem, reason.unit), whole.unit_words(say, reason.unit)
        gone = joined(say.choices(x, mask) for x, mask in moment.values_now.items())
        one = sum(map(int.bit_count, moment.values_now.values())) == 1
        return sentence(
            "Hidden single",
            [f"With no value to spare, {name} needs {reason.value}, and only "],
            [whole.terms_words(unit, [reason.term], 0), " can take it. So ", gone],
            " goes." if one else " go.",
            tone="removal",
        )
    if isinstance(reason, NoSingle):
        name = whole.unit_words(say, reason.unit)
        if reason.values > reason.terms:
            why = (
                f"{reason.values:,} values are left for {reason.terms:,} places, so none is needed"
            )
        else:
            why = "every value is either placed or has two or more places left"
        return sentence("Nothing removed", f"In {name}, {why}.")
    return whole.narrate(say)
