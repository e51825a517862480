"""The sentences that serve any algorithm."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from workbench.engine.algorithms.base import Named, Said
from workbench.engine.core.events import Event
from workbench.engine.levels.companions import companion
from workbench.model.language import pretty
from workbench.model.wording import capitalised
from workbench.trace.narration import algorithms
from workbench.trace.narration.parts import about_parts
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Sentence, Words, count, joined, number_text, sentence


def own_sentence(say: Speaker) -> Sentence | None:
    """The running algorithm's own words. ``None`` asks for the usual sentence."""
    moment = say.moment
    module = companion(algorithms.__name__, moment.algorithm) if moment.phase.searching else None
    return module.narrate(say) if module else None


def _begin(say: Speaker) -> Sentence:
    return sentence(capitalised(say.moment.algorithm.title), say.moment.algorithm.summary)


def _said(say: Speaker) -> Sentence:
    def phrase(word: str | Named) -> Words:
        if isinstance(word, str):
            return word
        x, a = word
        return say.name(x) if a is None else say.choice(x, a)

    said = say.moment.reason
    assert isinstance(said, Said)
    return sentence(capitalised(said.line), *map(phrase, said.words))


def objective_text(say: Speaker) -> str:
    objective = say.problem.network.objective
    text = pretty(objective.text) if objective else ""
    return text if len(text) <= 40 else "the objective"


def solution(say: Speaker, cost: str = "") -> Sentence:
    moment, assigned = say.moment, say.state.assigned
    number = moment.record.count((Event.SOLUTION,), moment.index)
    listed = joined((say.choice(x, a) for x, a in enumerate(assigned)), ", ", 8)
    found: Words = listed if 0 < len(assigned) <= 8 else "Every variable has a value"
    if isinstance(moment.reason, int | Fraction):
        gives = f", so {objective_text(say)} is {number_text(moment.reason)}."
        return sentence("Best so far", found, f"{gives} Search goes on for better.", tone="good")
    return sentence(f"Solution {number:,}", found, f"{cost}.", tone="good")


def end(say: Speaker, cost: str = "", remark: str = "") -> Sentence:
    moment = say.moment
    number = moment.record.count((Event.SOLUTION,), moment.index)
    tried = f"Search has tried everything{cost}"
    if not number:
        return sentence("No solution", f"{tried}, and found none.", tone="bad")
    if isinstance(moment.reason, int | Fraction):
        best = f"the best that {objective_text(say)} can be is {number_text(moment.reason)}"
        return sentence("Optimal", f"{tried}: {best}.", tone="good")
    there = f"there {'is' if number == 1 else 'are'} {count(number, 'solution')}"
    said = f"{tried}: {there}.{remark} {about_parts(say.problem)}"
    return sentence("Finished", said.strip(), tone="good")


def _stop(say: Speaker) -> Sentence:
    moment = say.moment
    title = capitalised(moment.algorithm.title)
    if moment.record.count((Event.SOLUTION,), moment.index):
        said = f"{title} found a solution, but can’t tell whether there are more."
        return sentence("Finished", said, tone="good")
    return sentence("Gave up", f"{title} found no solution. That doesn’t prove that there is none.")


BY_EVENT: dict[Event, Callable[[Speaker], Sentence]] = {
    Event.SEARCH: _begin,
    Event.MOVE: _said,
    Event.REMARK: _said,
    Event.SOLUTION: solution,
    Event.END: end,
    Event.STOP: _stop,
}
