"""One plain sentence for each step: what went, and why."""

from __future__ import annotations

from collections.abc import Callable

from workbench.engine.core.events import CHOICES, Event
from workbench.engine.core.items import TRIPLE, is_arc
from workbench.model.pencil import PENCIL_MARKS
from workbench.model.wording import capitalised
from workbench.trace.narration import search as search_narration
from workbench.trace.narration import story as story_words
from workbench.trace.narration import verdict
from workbench.trace.narration.levels import own_sentence
from workbench.trace.narration.revisions import (
    check,
    kept,
    pairs_removed,
    question,
    unary,
    values_removed,
    with_last_partners,
)
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Sentence, count, joined, sentence
from workbench.trace.record.given import given_clashes
from workbench.trace.record.moment import REVISIONS, Moment
from workbench.trace.record.waiting import waiting


def narrate(moment: Moment, effects: bool = True) -> Sentence:
    """With ``effects``, it also names the values that the step left with no partner."""
    say = Speaker(moment)
    if moment.held:
        return question(say)
    if moment.check:
        return check(say)
    said = say.vocabulary.retold(say, _plainly(say))
    # A story gives that value a step of its own.
    return said if moment.plan.story or not effects else with_last_partners(say, said)


def caption(moment: Moment) -> Sentence:
    """The sentence for an export, where there is nothing to press."""
    if moment.event is Event.START:
        return _clash(Speaker(moment)) or sentence("Ready", _size(moment))
    return narrate(moment)


def _plainly(say: Speaker) -> Sentence:
    moment = say.moment
    if said := story_words.own_sentence(say) or own_sentence(say):
        return said
    if said := search_narration.own_sentence(say):
        return said
    if moment.event in REVISIONS and not (moment.on_arc or moment.on_triple):
        return _unnamed(say)
    return _BY_EVENT[moment.event](say)


def _unnamed(say: Speaker) -> Sentence:
    """For a level that brings no words of its own."""
    moment = say.moment
    gone = [say.choices(x, mask) for x, mask in moment.values_now.items()]
    what = joined(gone) or ("nothing" if moment.event is Event.KEPT else "a tuple")
    label = moment.level.label(moment.problem, moment.item)
    return sentence("Revision", f"Revising {label} removes ", what, ".")


def _start(say: Speaker) -> Sentence:
    ready = sentence("Ready", f"{_size(say.moment)} Press Play, or click a value to assign it.")
    return _clash(say) or ready


def _clash(say: Speaker) -> Sentence | None:
    if not (clashes := given_clashes(say.problem)):
        return None
    link, scope = clashes[0]
    chosen = joined((say.choice(x, say.problem.given[x]) for x in scope), most=9)
    rule = (
        say.rule([link]) or say.vocabulary.shared(scope) or say.constraint((link.id, *link.scope))
    )
    verb = " break " if scope[1:] else " breaks "
    return sentence(
        "Given values clash", chosen, verb, rule, ", so there is no solution.", tone="bad"
    )


def _size(moment: Moment) -> str:
    written = moment.problem.network.constraints
    constraints = count(len(written), "constraint")
    if own := sum(each.name == PENCIL_MARKS for each in moment.problem.others):
        constraints += f", {own:,} from {PENCIL_MARKS}"
    return f"{count(moment.problem.size, 'variable')} and {constraints}."


def _begin(say: Speaker) -> Sentence:
    moment = say.moment
    queue, short = waiting(moment, 1), moment.level.short
    headline = capitalised(short)
    if not queue.length:
        return sentence(headline, "There is nothing to revise.")
    first = queue.front[0][0]
    kind = "triple" if first[0] == TRIPLE else "arc" if is_arc(first) else "item"
    work = count(queue.length, kind)
    has_triples = moment.level.removes_pairs and moment.problem.size > 2
    if kind == "arc" and has_triples:
        work = f"{queue.length:,} arcs and triples"
    if moment.event is Event.SEED:
        return sentence("Propagate", f"{headline} has {work} to revise.")
    return sentence(headline, f"The queue starts with {work}. ", moment.level.summary)


def _wipeout(say: Speaker) -> Sentence:
    chosen = say.moment.record.previous(CHOICES, say.moment.index) is not None
    ending = "this is a dead end" if chosen else say.no_solution
    return sentence("Wipeout", say.wipeout(), f", so {ending}.", tone="bad")


_BY_EVENT: dict[Event, Callable[[Speaker], Sentence]] = {
    Event.START: _start,
    Event.UNARY: unary,
    Event.BEGIN: _begin,
    Event.SEED: _begin,
    Event.KEPT: kept,
    Event.VALUES: values_removed,
    Event.PAIRS: pairs_removed,
    Event.WIPEOUT: _wipeout,
    Event.REFUTED: _wipeout,
    Event.TUPLES: _unnamed,
    Event.NOTE: _unnamed,
    Event.VERDICT: verdict.narrate,
    **search_narration.BY_EVENT,
}
