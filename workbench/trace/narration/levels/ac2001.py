"""AC-2001: says which remembered supports still stand, and where the search resumed."""

from __future__ import annotations

from workbench.engine.core.events import Event
from workbench.engine.levels.ac2001 import Remembered
from workbench.trace.narration.revisions import removal_headline, values_removed
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Sentence, Words, count, joined, sentence


def narrate(say: Speaker) -> Sentence | None:
    moment, memory = say.moment, say.moment.reason
    if moment.event not in (Event.KEPT, Event.VALUES) or not isinstance(memory, Remembered):
        return None
    x, heads = moment.arc.tail, moment.arc.heads
    others, cost = joined(map(say.name, heads)), count(memory.checks, "check")

    def support(values: tuple[int, ...]) -> Words:
        return joined(map(say.choice, heads, values), " with " if len(heads) == 2 else " and ")

    words: Words
    if not memory.sought:
        words = ["Every value of ", say.name(x), " still has the support it remembers in ", others]
        return sentence("Nothing to check", words, ".")
    lost = [(a, old, new) for a, old, new, _ in memory.values if old and old != new]
    if moment.event is Event.VALUES:
        gone = moment.values_now[x]
        if not lost:
            return values_removed(say)
        words = [say.choices(x, gone), " go: their last supports in ", others, " are gone"]
        if gone.bit_count() == 1:
            old = next(old for _, old, new in lost if new is None)
            words = [say.choices(x, gone), " goes: its last support, ", support(old), ", is gone"]
        return sentence(
            removal_headline(gone),
            [words, f", and nothing later satisfies {say.constraint(moment.item)}."],
            tone="removal",
        )
    if not lost:
        words = ["Every value of ", say.name(x), " finds its first support in ", others]
        return sentence("Supports remembered", words, f" and remembers it, in {cost}.")
    a, old, new = lost[0]
    if memory.sought == 1 and new:
        words = [say.choice(x, a), " lost ", support(old), ", resumes after it and finds "]
        return sentence("Support moved", words, support(new), f", in {cost}.")
    words = [f"{memory.sought:,} values of ", say.name(x), " lost their support in ", others]
    return sentence("Supports moved", words, f". Each resumes there and finds another, in {cost}.")
