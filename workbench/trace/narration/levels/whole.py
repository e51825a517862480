"""Words for an ``alldifferent`` taken whole, which singles and gac share."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from functools import lru_cache

from workbench.engine.constraints.units import Unit
from workbench.engine.core.events import Event
from workbench.engine.core.items import is_arc
from workbench.engine.core.problem import Problem
from workbench.engine.levels.whole import Shortage
from workbench.model.language import pretty, write_expr
from workbench.trace.narration.speaker import LONGEST_CITED, Speaker
from workbench.trace.narration.words import Phrase, Sentence, Words, count, joined, sentence
from workbench.trace.record.moment import Moment


@lru_cache(maxsize=128)
def unit_of(problem: Problem, number: int) -> Unit:
    return Unit(problem, number)


def unit_name(unit: Unit) -> str:
    constraint, names = unit.problem.network.constraints[unit.number], unit.problem.names
    if constraint.name or len(constraint.text) <= LONGEST_CITED:
        return constraint.name or pretty(constraint.text)
    return f"alldifferent({names[unit.scope[0]]}, …, {names[unit.scope[-1]]})"


def unit_words(say: Speaker, number: int) -> str:
    unit = unit_of(say.problem, number)
    return say.vocabulary.unit(unit.scope) or unit_name(unit)


def term_text(unit: Unit, term: int) -> str:
    return pretty(write_expr(unit.terms[term]))


def terms_words(unit: Unit, terms: Iterable[int], role: int) -> Words:
    return joined(Phrase(term_text(unit, term), role) for term in terms)


def in_order(value: Hashable) -> tuple[bool, object]:
    """Sorts numbers, then words."""
    return isinstance(value, str), value


def values_words(values: Iterable[Hashable]) -> Words:
    return joined(map(str, sorted(values, key=in_order)), most=9)


def reason_of(moment: Moment) -> object:
    """A wipeout by shortage goes on showing the revision that found it."""
    if moment.empty_relation:
        return moment.record.details.get(moment.index - 1 - (moment.event is Event.VERDICT))
    return moment.reason


def narrate(say: Speaker) -> Sentence | None:
    """The first queue, and a shortage of values."""
    moment = say.moment
    if moment.event in (Event.BEGIN, Event.SEED):
        return _queue(moment)
    if not isinstance(reason := reason_of(moment), Shortage):
        return None
    unit = unit_of(say.problem, reason.unit)
    if moment.event is Event.WIPEOUT:
        name = unit_words(say, reason.unit)
        ending = "this is a dead end" if moment.counters.nodes else say.no_solution
        return sentence("Wipeout", f"Nothing satisfies {name}, so {ending}.", tone="bad")
    words = [terms_words(unit, reason.terms, 1), f" need {len(reason.terms):,} different values, "]
    words += ["and have only ", values_words(reason.values), " between them."]
    if moment.event is Event.VERDICT:
        return sentence("No solution", words, f" That proves {say.no_solution}.", tone="bad")
    return sentence("Too few values", words, tone="bad")


def _queue(moment: Moment) -> Sentence | None:
    record, step = moment.record, moment.record.step(moment.index)
    end = step.entries
    while end > step.queue >= 0 and not is_arc(record.item(end - 1)):
        end -= 1
    if end == step.entries:
        return None
    arcs = f"{count(end - step.queue, 'arc')} and " * (end > step.queue)
    work, short = arcs + count(step.entries - end, "alldifferent"), moment.level.short
    if moment.event is Event.SEED:
        return sentence("Propagate", f"{short} has {work} to revise.")
    return sentence(short, f"The queue starts with {work}. ", moment.level.summary)
