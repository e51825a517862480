"""Sentences for search."""

from __future__ import annotations

from workbench.engine.events import Event
from workbench.trace.moment import NODES
from workbench.trace.speaker import Speaker
from workbench.trace.words import Sentence, Words, count, joined, sentence


def _search(say: Speaker) -> Sentence:
    moment = say.moment
    after = f"running {moment.level.short} after each one"
    if moment.level.name == "none":
        after = "testing each constraint once its variables are set"
    return sentence("Backtracking", f"Search now tries values one variable at a time, {after}.")


def _assign(say: Speaker) -> Sentence:
    x = say.moment.item[1]
    left = (say.state.domains[x] | say.state.aside[x]).bit_count()
    among = "its only value" if left == 1 else f"one of its {left:,} values"
    return sentence("Assign", "Try ", say.choice(x, say.state.assigned[x]), f", {among}.")


def _reject(say: Speaker) -> Sentence:
    return sentence("Dead end", say.wipeout(), ".", tone="bad")


def _coming_back(say: Speaker) -> Words:
    number = sum(mask.bit_count() for mask in say.moment.values_back.values())
    verb = "comes" if number == 1 else "come"
    return f" The {count(number, 'value')} it ruled out {verb} back." if number else ""


def _child(say: Speaker) -> Words:
    """The newest child of the current node: the assignment that was just taken back."""
    record, index = say.moment.record, say.moment.index
    node = record.node(record.step(record.previous(NODES, index) or 0).node)
    while node.parent != record.step(index).node:
        node = record.node(node.parent)
    return say.choice(node.variable, node.value)


def _undo(say: Speaker) -> Sentence:
    return sentence("Undo", "Take back ", _child(say), ".", _coming_back(say))


def _backtrack(say: Speaker) -> Sentence:
    x, record = say.moment.item[1], say.moment.record
    words: Words = [say.name(x), " has no value left to try"]
    if record.node(0).variable == x:
        return sentence("Backtrack", words, ", and it was the first variable.")
    return sentence("Backtrack", words, ", so take back ", _child(say), ".", _coming_back(say))


def _solution(say: Speaker) -> Sentence:
    moment, assigned = say.moment, say.state.assigned
    number = moment.record.count((Event.SOLUTION,), moment.index)
    counters = moment.counters
    cost = f"{count(counters.nodes, 'node')} and {count(counters.dead_ends, 'dead end')}"
    listed = joined((say.choice(x, a) for x, a in enumerate(assigned)), ", ", 8)
    found: Words = listed if 0 < len(assigned) <= 8 else "Every variable has a value"
    return sentence(f"Solution {number:,}", found, f", after {cost}.", tone="good")


def _end(say: Speaker) -> Sentence:
    moment = say.moment
    number = moment.record.count((Event.SOLUTION,), moment.index)
    tried = f"Search has tried everything, in {count(moment.counters.nodes, 'node')}"
    if not number:
        return sentence("No solution", f"{tried}, and found none.", tone="bad")
    verb = "is" if number == 1 else "are"
    return sentence("Finished", f"{tried}: there {verb} {count(number, 'solution')}.", tone="good")


BY_EVENT = {
    Event.SEARCH: _search,
    Event.ASSIGN: _assign,
    Event.REJECT: _reject,
    Event.UNDO: _undo,
    Event.BACKTRACK: _backtrack,
    Event.SOLUTION: _solution,
    Event.END: _end,
}
