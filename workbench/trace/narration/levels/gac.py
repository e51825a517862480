"""Words for matchings and Hall sets."""

from __future__ import annotations

from workbench.engine.core.events import Event
from workbench.engine.levels.gac import HallSet, Matched
from workbench.trace.narration.levels import whole
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Sentence, joined, sentence


def narrate(say: Speaker) -> Sentence | None:
    moment, reason = say.moment, say.moment.reason
    if isinstance(reason, HallSet) and moment.event is Event.VALUES:
        unit, name = whole.unit_of(say.problem, reason.unit), whole.unit_words(say, reason.unit)
        gone = joined(say.choices(x, mask) for x, mask in moment.values_now.items())
        one = sum(map(int.bit_count, moment.values_now.values())) == 1
        verb = " takes " if len(reason.terms) == 1 else " take " if reason.settled else " use up "
        return sentence(
            "Hall set" if not reason.settled else "Value removed" if one else "Values removed",
            [
                f"In {name}, ",
                whole.terms_words(unit, reason.terms, 1),
                verb,
            ],
            [whole.values_words(reason.values), " between them" * (not reason.settled)],
            [", so ", gone, " goes." if one else " go."],
            tone="removal",
        )
    if isinstance(reason, Matched):
        name = whole.unit_words(say, reason.unit)
        return sentence("Nothing removed", f"In {name}, every value left is part of some matching.")
    return whole.narrate(say)
