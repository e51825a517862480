"""AC-4: says what was counted, and which counters fell."""

from __future__ import annotations

from workbench.engine.core.events import Event
from workbench.engine.core.items import own_number
from workbench.engine.levels.ac4 import Counted, Exhausted, Withdrawn
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Sentence, Words, count, joined, sentence
from workbench.trace.record.waiting import waiting


def narrate(say: Speaker) -> Sentence | None:
    moment, reason = say.moment, say.moment.reason
    if moment.event in (Event.BEGIN, Event.SEED):
        return _opening(say)
    if moment.event not in (Event.KEPT, Event.VALUES):
        return None
    if isinstance(reason, Counted):
        return _counted(say, reason)
    return _withdrawn(say, reason) if isinstance(reason, Withdrawn) else None


def _opening(say: Speaker) -> Sentence | None:
    queue = waiting(say.moment, 1)
    if not queue.length:
        return None
    first = queue.front[0][0]
    if own_number(first) is not None:
        words: Words = [f"AC-4 queues the {count(queue.length, 'value')} that ", say.name(first[1])]
        return sentence("Propagate", words, " gave up, to take them off the counters.")
    return sentence(
        "AC-4" if say.moment.event is Event.BEGIN else "Propagate",
        f"First, count every value's supports on {count(queue.length, 'arc')}. ",
        "After that no pair is checked again: a removal only lowers counters.",
    )


def _removal(say: Speaker, x: int, one: Words, several: Words) -> Sentence:
    gone = say.moment.values_now[x]
    if gone.bit_count() == 1:
        return sentence("Value removed", say.choices(x, gone), " goes: ", one, tone="removal")
    return sentence("Values removed", say.choices(x, gone), " go: ", several, tone="removal")


def _counted(say: Speaker, reason: Counted) -> Sentence:
    arc = reason.tally.arc
    where: Words = [" in ", joined(map(say.name, arc.heads)), f" under {say.constraint(arc)}"]
    if say.moment.event is Event.VALUES:
        return _removal(
            say,
            arc.tail,
            ["it has no support", where, ", so its counter starts at 0."],
            ["they have no support", where, ", so their counters start at 0."],
        )
    if reason.again:
        words: Words = ["The supports of ", say.name(arc.tail), where, " are counted already."]
        return sentence("Nothing removed", words)
    words = ["Each value of ", say.name(arc.tail), " gets a counter of its supports", where]
    return sentence("Supports counted", words, ". All are above 0.")


def _withdrawn(say: Speaker, reason: Withdrawn) -> Sentence:
    value = say.choice(reason.variable, own_number(say.moment.item) or 0)
    if isinstance(reason, Exhausted):
        under = f" under {say.constraint(reason.arc)}"
        was = " was" if len(reason.arc) == 3 else " was part of"
        return _removal(
            say,
            reason.arc.tail,
            [value, f"{was} its last support{under}, so its counter falls to 0."],
            [value, f"{was} their last support{under}, so their counters fall to 0."],
        )
    if not reason.fallen:
        return sentence("Nothing removed", value, " is gone, but no counter in use included it.")
    fall = "falls, but not" if reason.fallen == 1 else "fall, but none"
    words = f" is gone, so {count(reason.fallen, 'counter')} {fall} to 0."
    return sentence("Counters lowered", value, words)
