"""The entries that break a rule outright, whatever the help."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from workbench.engine.core.links import Link
from workbench.engine.core.problem import Problem
from workbench.model.constraints import global_of
from workbench.model.domain import Value
from workbench.model.evaluate import compile_test
from workbench.model.expression import Expr, variables_of
from workbench.model.language import pretty
from workbench.model.pencil import PENCIL_MARKS
from workbench.model.play import CROSS, PLACE, STRIKE, Claim, Mark
from workbench.trace.narration.speaker import LONGEST_CITED, Vocabulary
from workbench.trace.narration.words import listed

Values = Mapping[str, Value]


@dataclass(frozen=True)
class Clash:
    """An entry that can't stand, on ``variables``. It is never a clue.

    ``rule`` is the name of ``constraint``, an index into the network, and ``others`` are the rule's
    other variables. A ``dead_end`` breaks no rule yet, but the help finds that it must.
    """

    claim: Claim
    variables: tuple[int, ...]
    text: str
    rule: str = ""
    constraint: int | None = None
    others: tuple[int, ...] = ()
    dead_end: bool = False


def claim_text(claim: Claim) -> str:
    """It starts a sentence."""
    values = [str(mark.choices[0][1]) for mark in claim.marks]
    if claim.what == PLACE:
        return f"{claim.names[0]} = {values[0]}"
    if claim.what == STRIKE:
        return f"Striking {listed(values)} from {claim.names[0]}"
    alone = [f"{name} = {value}" for name, value in claim.marks[0].choices]
    return f"The {claim.what} between {listed(claim.names if len(values) > 1 else alone)}"


def breaks(mark: Mark, values: Values) -> bool:
    """Whether these values go against a strike, a cross or a tick."""
    if not all(name in values for name, _ in mark.choices):
        return False
    held = [values[name] == value for name, value in mark.choices]
    return all(held) if mark.what in (STRIKE, CROSS) else held[0] != held[-1]


@dataclass(frozen=True)
class _Part:
    link: Link
    names: tuple[str, ...]
    expr: Expr

    @cached_property
    def test(self) -> Callable[[list[Value]], bool]:
        return (
            self.link.test if self.expr is self.link.expr else compile_test(self.expr, self.names)
        )


def _pieces(expr: Expr) -> Iterator[Expr]:
    """A global constraint's parts, so that a repeat in a cage shows before the cage is full."""
    if whole := global_of(expr):
        for part in whole.decompose():
            yield from _pieces(part)
    else:
        yield expr


class Referee:
    def __init__(self, problem: Problem, vocabulary: Vocabulary | None) -> None:
        self._problem, self._vocabulary = problem, vocabulary or Vocabulary()
        self._numbers = {id(c): i for i, c in enumerate(problem.network.constraints)}
        self._on: dict[str, list[_Part]] = {name: [] for name in problem.names}
        for link in problem.links:
            parts = [_Part(link, tuple(problem.names[x] for x in link.scope), link.expr)]
            if link.whole:
                parts += [_Part(link, variables_of(each), each) for each in _pieces(link.expr)]
            for part in parts:
                for name in part.names:
                    self._on[name].append(part)

    @cached_property
    def given(self) -> dict[str, Value]:
        problem = self._problem
        return {problem.names[x]: problem.values[x][a] for x, a in problem.given.items()}

    def number(self, link: Link) -> int:
        return self._numbers[id(link.written)]

    def rule(self, number: int) -> str:
        """What a player would call a constraint of the network."""
        written, index = self._problem.network.constraints[number], self._problem.network.index
        own = self._vocabulary.rule(number) or self._vocabulary.unit(
            map(index.__getitem__, written.scope)
        )
        if own or written.name:
            return own or written.name
        text = pretty(written.text)
        return text if len(text) <= LONGEST_CITED else f"the rule on {listed(written.scope)}"

    def clashes(self, claims: tuple[Claim, ...]) -> list[Clash]:
        """Of the entries that break a rule together, the newest is to blame."""
        values, found = dict(self.given), []
        pencilled: list[Mark] = []
        for claim in claims:
            if claim.what == PLACE:
                name, value = claim.marks[0].choices[0]
                values[name] = value
                part = next((p for p in self._on[name] if self._is_broken(p, values)), None)
                if part:
                    found.append(self._breaking(claim, part, values))
                    continue
                against = [m for m in pencilled if name in dict(m.choices) and breaks(m, values)]
            else:
                pencilled += claim.marks if claim.what != STRIKE else ()
                against = [mark for mark in claim.marks if breaks(mark, values)]
            if against:
                found.append(self._against(claim, against[0], values))
        return found

    def _is_broken(self, part: _Part, values: Values) -> bool:
        try:
            own = [values[name] for name in part.names]
        except KeyError:
            return False
        return not part.test(own)

    def variables(self, names: tuple[str, ...]) -> tuple[int, ...]:
        return tuple(map(self._problem.variable, names))

    def _breaking(self, claim: Claim, part: _Part, values: Values) -> Clash:
        rule = self.rule(number := self.number(part.link))
        others = tuple(name for name in part.names if name not in claim.names)
        text = f"{claim_text(claim)} breaks {rule}."
        if len(others) == 1:
            text = f"{claim_text(claim)} clashes with {others[0]} = {values[others[0]]} ({rule})."
        return Clash(claim, self.variables(claim.names), text, rule, number, self.variables(others))

    def _against(self, claim: Claim, mark: Mark, values: Values) -> Clash:
        names = tuple(name for name, _ in mark.choices)
        others = tuple(name for name in names if name not in claim.names)
        what = listed(f"{name} = {values[name]}" for name in names)
        if claim.what == PLACE:
            what = f"your {mark.what} between {listed(names)}"
        text = f"{claim_text(claim)} goes against {what}."
        own = self.variables(claim.names)
        return Clash(claim, own, text, PENCIL_MARKS, others=self.variables(others))
