"""The shortest reason and the run's own, as plain data that another process can send."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from math import inf
from typing import NamedTuple

from workbench.engine.core.bits import mask_of
from workbench.engine.core.events import Event
from workbench.engine.core.items import is_arc
from workbench.engine.levels import LEVELS
from workbench.engine.story.shortcut import Followed
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Sentence, Words, joined, sentence, values
from workbench.trace.record.faults import links_at
from workbench.trace.why.explainer import Explainer
from workbench.trace.why.facts import Fact
from workbench.trace.why.shortest import Derived, derivations, is_by_arcs_and_triples
from workbench.trace.why.supports import standing

MOST_ROOTS = 30
MOST_DERIVED = 12
# A partnerless value's variable is chosen among so many, by chains measured this far.
MOST_COMPARED, MOST_MEASURED = 6, 40


class Key(NamedTuple):
    """``source`` is 0 for a fact of the run, and otherwise numbers the derivation that has it."""

    source: int
    fact: Fact


class Told(NamedTuple):
    """A reason, and what it is about. ``step`` is where the run has the same fact, if it does."""

    said: Sentence
    variables: tuple[int, ...]
    values: tuple[tuple[int, int], ...]
    step: int | None
    links: tuple[int, ...] = ()


class Fold(NamedTuple):
    """The premises of one reason that merely follow by arc consistency."""

    told: Told
    keys: list[Key]


@dataclass
class Answer:
    """``shortest`` has the run's own fact wherever nothing shorter was found.

    The run's chain can be vast, so ``because`` has only those of its facts that were unfolded.
    """

    own: list[Key] = field(default_factory=list)
    shortest: list[Key] = field(default_factory=list)
    remarks: list[Sentence] = field(default_factory=list)
    left_out: int = 0
    told: dict[Key, Told] = field(default_factory=dict)
    because: dict[Key, list[Key]] = field(default_factory=dict)
    folds: dict[Key, Fold] = field(default_factory=dict)

    @property
    def is_partnerless(self) -> bool:
        return any(key.fact.kind == "partnerless" for key in self.own)

    def shown_under(self, key: Key) -> list[Key]:
        folded = self.folds[key].keys if key in self.folds else ()
        return [premise for premise in self.because[key] if premise not in folded]


class Question(NamedTuple):
    """About some values at a step, or with none about the step itself."""

    step: int
    variables: tuple[int, ...] = ()
    values: tuple[int, ...] = ()


def answer(run: Explainer, question: Question, shortest: bool, roots: int = MOST_ROOTS) -> Answer:
    found = Answer()
    if question.variables:
        facts, found.remarks = standing(run, *question)
    else:
        facts = run.at_step(question.step)
        # What closes a move follows from that move, and the story's own steps say how.
        shortest &= not isinstance(run.record.details.get(question.step), Followed)
    lonely = bool(facts) and facts[0].kind == "partnerless"
    ways = [facts] if lonely else [[fact] for fact in facts]
    found.left_out = len(ways[roots:])
    for source, either in enumerate(ways[:roots], 1):
        own = Key(0, _cheapest(run, either))
        found.own.append(own)
        found.shortest.append(own)
        found.told[own] = _told(run, own.fact)
        for derived in derivations(run, either) if shortest and source <= MOST_DERIVED else ():
            chain = list(derived.explainer.chain(derived.root))
            if _is_shorter(chain, run, own.fact):
                found.shortest[-1] = Key(source, derived.root)
                _tell(found, source, derived, chain, run, question.step)
                break
    return found


def unfold(run: Explainer, found: Answer, keys: Sequence[Key], most: float = inf) -> Answer:
    """Adds what these facts of the run rest on, level by level, until ``most`` more are on show."""
    waiting, seen, opening = list(keys), set(keys), _opening(run)
    for key in waiting:  # it grows as it is read
        if len(waiting) - len(keys) >= most:
            break
        found.because[key] = [Key(0, fact) for fact in run.because(key.fact)]
        _fold(found, key, opening, run)
        for premise in found.because[key]:
            if premise not in found.told:
                found.told[premise] = _told(run, premise.fact)
        wanted = found.because[key] if most == inf else found.shown_under(key)
        waiting += (new := [premise for premise in wanted if premise not in seen])
        seen.update(new)
    return found


def _cheapest(run: Explainer, facts: Sequence[Fact]) -> Fact:
    if len(facts) == 1 or not is_by_arcs_and_triples(run.moment(facts[0].step).level):
        return facts[0]
    return min(facts[:MOST_COMPARED], key=lambda f: _count(run.chain(f), MOST_MEASURED))


def _is_shorter(chain: Sequence[Fact], run: Explainer, own: Fact) -> bool:
    """Fewer reasons, and no more pairs: what follows by arcs is folded, but every pair is read."""
    pairs = sum(map(_is_pair, chain))
    return (
        _count(run.chain(own), len(chain) + 1) > len(chain)
        and _count(filter(_is_pair, run.chain(own)), pairs) == pairs
    )


def _is_pair(fact: Fact) -> bool:
    return len(fact.values) > 1


def _count(facts: Iterable[Fact], most: int) -> int:
    return len(list(islice(facts, most)))


def _told(explainer: Explainer, fact: Fact) -> Told:
    said, moment = explainer.sentence(fact), explainer.moment(fact.step)
    variables, lit = fact.variables, tuple(zip(fact.variables, fact.values, strict=False))
    if fact.kind == "chosen" and (a := moment.state.assigned[variables[0]]) >= 0:
        lit = ((variables[0], a),)
    elif fact.kind == "wipeout":
        variables = moment.item[1:]
    elif fact.kind == "removed":
        variables = tuple(dict.fromkeys((*variables, *moment.roles)))
    return Told(said, variables, lit, fact.step, links_at(moment))


def _tell(
    found: Answer, source: int, derived: Derived, chain: list[Fact], run: Explainer, step: int
) -> None:
    explainer, facts = derived.explainer, run.facts(step)
    for fact in chain:
        key, told = Key(source, fact), _told(explainer, fact)
        own = found.own[-1]
        same = own.fact if told.variables == found.told[own].variables else None
        if fact.kind == "chosen":
            same = facts.chosen(fact.variables[0])
        elif len(fact.values) == 2:
            same = facts.tuple_of(fact.variables, fact.values)
        elif fact.values:
            same = facts.value(fact.variables[0], fact.values[0])
            item = explainer.moment(fact.step).item
            if not same and is_arc(item) and len(item) == 3:  # the run still has it
                lonely = Fact(fact.step - 1, "partnerless", item[1:], fact.values)
                told = told._replace(said=explainer.sentence(lonely))
        found.told[key] = told._replace(step=same.step if same else None)
        found.because[key] = [Key(source, each) for each in explainer.because(fact)]
        _fold(found, key, derived.opening, run)


def _opening(run: Explainer) -> int:
    """The run's first step with a pair, if only arc consistency came before it. Otherwise 0."""
    first = run.record.next([Event.PAIRS], 0) or 0
    levels = (LEVELS[phase.level] for phase in run.record.phases if phase.start < first)
    return first if all(map(is_by_arcs_and_triples, levels)) else 0


def _fold(found: Answer, key: Key, opening: int, run: Explainer) -> None:
    folded = [
        each
        for each in found.because[key]
        if each.fact.kind == "removed" and each.fact.step < opening <= key.fact.step
    ]
    if folded:
        found.folds[key] = Fold(_summary(run, (each.fact for each in folded)), folded)


def _summary(run: Explainer, facts: Iterable[Fact]) -> Told:
    problem, gone = run.problem, sorted((fact.variables[0], fact.values[0]) for fact in facts)
    variables = tuple(dict.fromkeys(x for x, _ in gone))
    parts: list[Words] = []
    called = Speaker(run.moment(0)).called
    for x in variables:
        lost = mask_of(a for y, a in gone if y == x)
        left = problem.full[x] ^ lost
        verb, mask = (
            ("can only", left) if 0 < left.bit_count() <= lost.bit_count() else ("can’t", lost)
        )
        parts.append(f"{called(x)} {verb} be {values(problem, x, mask, ' or ')}")
    said = sentence("Follows", "By arc consistency, ", joined(parts, ", and "), ".")
    return Told(said, variables, tuple(gone), None)
