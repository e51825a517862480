"""Why a value is still there: its support on each constraint."""

from __future__ import annotations

from workbench.engine.analysis.deadline import within
from workbench.engine.constraints.in_force import InForce, rows_of
from workbench.engine.constraints.supports import first_supports
from workbench.engine.core.driver import Poll, Stopped
from workbench.engine.core.items import Item, arc
from workbench.model.language import pretty
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Phrase, Sentence, Words, joined, sentence, values
from workbench.trace.record.moment import Moment
from workbench.trace.why.explainer import Explainer
from workbench.trace.why.facts import Fact

SECONDS = 0.3
MOST_CONSTRAINTS = 200


def standing(
    explainer: Explainer, step: int, variables: tuple[int, ...], indices: tuple[int, ...]
) -> tuple[list[Fact], list[Sentence]]:
    """The facts that rule out a value or a tuple. Where there are none, what can be said of it.

    A partnerless value has a fact for each variable where it has no partner, the earliest first.
    """
    moment = explainer.moment(step)
    facts = explainer.facts(step)
    removed = facts.tuple_of(variables, indices) if len(variables) > 1 else None
    if gone := [removed] if removed else [*filter(None, map(facts.value, variables, indices))]:
        return gone, []
    if len(variables) == 1:
        if lonely := _partnerless(explainer, moment, variables[0], indices[0]):
            return lonely, []
        lone = sentence("", "No constraint ties it to another variable.")
        return [], supports_of(moment, variables[0], indices[0], explainer.poll) or [lone]
    chosen = dict(zip(variables, indices, strict=True))
    for link in moment.problem.groups.get(tuple(sorted(variables)), []):
        if not link.allows([chosen[x] for x in link.scope]):
            broken = Speaker(moment).rule([link]) or pretty(link.text)[:200]
            return [], [sentence("", f"It was never allowed: it breaks {broken}.")]
    return [], [sentence("", "It is still allowed.")]


def _partnerless(explainer: Explainer, moment: Moment, x: int, a: int) -> list[Fact]:
    state = moment.state
    if state.spans or not (moment.level.removes_pairs or state.banned):
        return []
    found = [
        Fact(moment.index, "partnerless", (x, y), (a,))
        for y, domain in enumerate(state.domains)
        if y != x and domain and not state.relation(x, y)[a] & domain
    ]
    return sorted(found, key=lambda f: max((p.step for p in explainer.because(f)), default=0))


def supports_of(moment: Moment, x: int, a: int, outer: Poll) -> list[Sentence]:
    say, poll = Speaker(moment), within(SECONDS, outer, Stopped)
    said: dict[str, Sentence] = {}
    for constraint in InForce(moment.state).on[x][:MOST_CONSTRAINTS]:
        if len(constraint) > 2 and not moment.problem.wide.intersection(constraint[1:]):
            item = arc(constraint[0], x, constraint[1:])
            try:
                support = _support(say, item, a, poll)
            except Stopped:
                support = "it would take too long to look for one"
            under = f"Under {say.constraint(item)}: "
            line = sentence(
                "", under, support or "no support", ".", tone="plain" if support else "bad"
            )
            said.setdefault(line.text, line)
    return list(said.values())


def _support(say: Speaker, item: Item, a: int, poll: Poll) -> Words:
    state, problem = say.state, say.problem
    if len(item) == 3:
        y = item[2]
        partners = rows_of(state, item)[a] & state.domains[y]
        return (
            [Phrase(f"{say.called(y)} = {values(problem, y, partners, ' or ')}", 1)]
            if partners
            else []
        )
    support = next(found for b, found in first_supports(state, item, poll) if b == a)
    chosen = zip(item[2:], support or (), strict=False)
    return joined(Phrase(f"{say.called(y)} = {problem.values[y][b]}", 1) for y, b in chosen)
