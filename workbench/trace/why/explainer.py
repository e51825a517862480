"""The sentence for a fact, and the facts behind it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from workbench.engine.constraints.in_force import InForce
from workbench.engine.core.bits import bits
from workbench.engine.core.driver import Poll
from workbench.engine.core.events import CHOICES, NODES, Event
from workbench.engine.core.items import INFERRED, RELATION, TRIPLE, VARIABLE, arc, is_arc
from workbench.engine.core.problem import Problem
from workbench.engine.story.shortcut import Followed
from workbench.model.plan import Plan
from workbench.trace.narration.revisions import no_partner
from workbench.trace.narration.sentences import narrate
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Phrase, Sentence, sentence
from workbench.trace.record.cursor import Cursor
from workbench.trace.record.moment import REMOVALS, Moment
from workbench.trace.record.record import Record
from workbench.trace.record.story import Story
from workbench.trace.record.tree import decision_text
from workbench.trace.why import premises, replay
from workbench.trace.why.facts import Fact, Facts


def can_ask_why(moment: Moment) -> bool:
    if moment.event is Event.END:
        return Event.SOLUTION not in moment.record.events
    if isinstance(moment.reason, Followed):
        return bool(moment.reason.gone)
    return not moment.check and (moment.event in REMOVALS or bool(moment.wipeout))


class Explainer:
    """It has a cursor of its own, so asking never moves the one on screen."""

    def __init__(
        self,
        record: Record,
        problem: Problem,
        plan: Plan,
        poll: Poll = lambda: None,
        story: Story | None = None,
    ) -> None:
        self.record, self.problem, self.plan, self.poll = record, problem, plan, poll
        self._cursor = Cursor(record, problem, plan, story)
        self._keys = b""
        self._known: dict[Fact, list[Fact]] = {}

    def facts(self, step: int) -> Facts:
        """They hold until the explainer is next used."""
        if len(self._keys) < 8 * self.record.step(step).changes:
            self._keys = self.record.keys.tobytes()
        return Facts(self.record, self._keys, self._cursor.seek(step).state, step, self.poll)

    def moment(self, step: int) -> Moment:
        """It holds until the explainer is next used."""
        self.poll()
        return self._cursor.seek(step)

    def at_step(self, step: int) -> list[Fact]:
        """What a step did: its wipeout, or each thing that it removed."""
        moment = self._cursor.seek(step)
        if moment.wipeout:
            return [Fact(step - (moment.event is Event.VERDICT), "wipeout")]
        if isinstance(moment.reason, Followed):
            facts, gone = self.facts(step), moment.reason.gone
            return sorted(filter(None, (facts.value(x, a) for x in gone for a in bits(gone[x]))))
        removed = [*moment.tuples_now, *((moment.focus[1:3], pair) for pair in moment.pairs_now)]
        removed += [((x,), (a,)) for x, mask in moment.values_now.items() for a in bits(mask)]
        narrowed = [Fact(step, "narrowed", (x,)) for x in moment.spans_before]
        return [Fact(step, "removed", *gone) for gone in removed] + narrowed

    def sentence(self, fact: Fact) -> Sentence:
        moment = self.moment(fact.step)
        if fact.kind == "partnerless":
            x, y = fact.variables
            moment = replace(moment, focus=(INFERRED, x, y), reason=None, event=Event.NOTE)
            return no_partner(Speaker(moment), x, fact.values[0], y)
        if fact.kind == "chosen":
            return self._choice(moment, fact.variables[0])
        if fact.kind == "wipeout":
            return sentence("Wipeout", Speaker(moment).wipeout(), ".", tone="bad")
        if len(fact.variables) == 1 and fact.kind == "removed":
            moment = replace(moment, values_now={fact.variables[0]: 1 << fact.values[0]})
        elif len(fact.variables) == 2:
            # A pair that went in a folded step is told on its own.
            reason = None if moment.on_triple else moment.reason
            moment = replace(moment, pairs_now=[(fact.values[0], fact.values[1])], reason=reason)
        return narrate(moment, effects=False)

    def _choice(self, moment: Moment, x: int) -> Sentence:
        if x in self.problem.given:
            return sentence("Given", Speaker(moment).choice(x, self.problem.given[x]), " is given.")
        if moment.event in NODES:
            text = decision_text(moment, self.record.step(moment.index).node)
            return sentence("Chosen", "Search is trying ", Phrase(text, 0), ".")
        if moment.event in CHOICES:
            return narrate(moment)
        return sentence(
            "Trial", "Suppose ", Speaker(moment).choice(x, moment.state.assigned[x]), "."
        )

    def because(self, fact: Fact) -> list[Fact]:
        """The earlier facts that matter. With none, the written constraints are reason enough."""
        if fact not in self._known:
            self._known[fact] = self._work_out(fact)
        return self._known[fact]

    def chain(self, root: Fact) -> Iterator[Fact]:
        """The fact and all that it rests on, nearest first, worked out only as far as is read."""
        facts, seen = [root], {root}
        yield root
        for fact in facts:  # it grows as it is read
            facts += (new := [each for each in self.because(fact) if each not in seen])
            seen.update(new)
            yield from new

    def _work_out(self, fact: Fact) -> list[Fact]:
        self.poll()
        if fact.kind == "partnerless":
            x, y = fact.variables
            return premises.of_partnerless(self.facts(fact.step), x, fact.values[0], y) or []
        record, step = self.record, fact.step
        item = record.item(record.step(step).entry)
        if fact.kind == "wipeout":
            return self._of_wipeout(fact)
        if fact.kind == "chosen" or record.event(step) in (Event.UNARY, *CHOICES):
            return []
        if record.event(step - 1) is Event.NOTE and record.event(step - 2) is Event.REFUTED:
            return [Fact(step - 2, "wipeout")]
        moment = self._cursor.seek(step)
        level, named = moment.level, set(moment.roles)
        facts, found = self.facts(step - 1), None
        if moment.event is Event.REMARK:  # it follows from the values that the neighbours have
            scopes = (scope for scope in self.problem.groups if {*fact.variables} <= {*scope})
            others = {x for scope in scopes for x in scope if facts.state.assigned[x] >= 0}
            return replay.facts_about(facts, sorted(others))
        if fact.kind == "removed" and item[0] == TRIPLE:
            found = premises.of_triple(facts, item, fact.values)
        elif fact.kind == "removed" and is_arc(item) and fact.variables == item[1:2]:
            found = premises.of_arc(facts, item, fact.values[0])
        if found is None and fact.kind == "removed" and level.stateless:
            found = replay.needed_by(facts, self.plan, level, item, fact, named)
        if found is None and fact.kind == "removed" and len(fact.variables) == 1:
            found = self._of_any_arc(facts, fact)
        if found is None:
            found = replay.facts_about(facts, item[1:] if level.local else range(self.problem.size))
        return found

    def _of_any_arc(self, facts: Facts, fact: Fact) -> list[Fact] | None:
        (x,), (a,) = fact.variables, fact.values
        arcs = (arc(c[0], x, c[1:]) for c in InForce(facts.state).on[x] if len(c) > 2)
        reasons = [found for item in arcs if (found := premises.of_arc(facts, item, a)) is not None]
        return min(reasons, key=len, default=None)

    def _of_wipeout(self, fact: Fact) -> list[Fact]:
        item = self.record.item(self.record.step(fact.step).entry)
        facts, scope = self.facts(fact.step), item[1:]
        state, found = facts.state, None
        if item[0] == RELATION:
            found = premises.of_empty_relation(facts, scope)
        elif item[0] != VARIABLE and is_arc(item):
            removed = (
                facts.tuple_of(scope, tuple(state.assigned[x] for x in scope)) if scope else None
            )
            found = sorted(filter(None, [*map(facts.chosen, scope), removed]))
        elif scope[0] in state.spans and (step := self._last_narrowing(fact.step)):
            found = [Fact(step, "narrowed", scope)]
        return replay.facts_about(facts, scope) if found is None else found

    def _last_narrowing(self, before: int) -> int | None:
        return self.record.previous((Event.VALUES, Event.UNARY), before)
