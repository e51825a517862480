"""The entries that break a rule outright, whatever the help."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import product

from workbench.app.playing.wording import Wording
from workbench.app.playing.written import Values, Written, breaks
from workbench.engine.core.links import Link
from workbench.engine.core.problem import Problem
from workbench.kinds import Board
from workbench.kinds.cryptarithm.board import SumBoard
from workbench.model.domain import Value
from workbench.model.evaluate import compile_test
from workbench.model.expression import Expr, variables_of
from workbench.model.pencil import PENCIL_MARKS
from workbench.model.play import CROSS, PLACE, TICK, Claim, Mark
from workbench.trace.narration.words import listed
from workbench.trace.record.given import pieces

MOST_PAIRS_TRIED = 2500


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


@dataclass(frozen=True)
class _Part:
    link: Link
    names: tuple[str, ...]
    expr: Expr
    instead: Callable[[list[Value]], bool] | None = None  # of the expression

    @cached_property
    def test(self) -> Callable[[list[Value]], bool]:
        if self.instead:
            return self.instead
        return (
            self.link.test if self.expr is self.link.expr else compile_test(self.expr, self.names)
        )


def _columns(problem: Problem, board: SumBoard) -> Iterator[_Part]:
    """A solver writes no carries, so a column is judged with those to its right."""

    def adds_up(column: int, letters: tuple[str, ...], digits: list[Value]) -> bool:
        carries, wrong = board.worked(dict(zip(letters, map(int, digits), strict=True)))
        return not (wrong and len(carries) == column)

    for column, expr in enumerate(board.columns):
        link = next(link for link in problem.links if link.written.expr == expr)
        letters = tuple(dict.fromkeys("".join(word[-1 - column :] for word in board.sum.words)))
        yield _Part(link, letters, expr, partial(adds_up, column, letters))


class Referee:
    def __init__(self, problem: Problem, words: Wording, board: Board | None) -> None:
        self._problem, self._words = problem, words
        self._judged: list[tuple[Claim, Clash | None]] = []
        self._columns = list(_columns(problem, board)) if isinstance(board, SumBoard) else []
        self._parts: dict[Link, list[_Part]] = {}
        self._parts_on: dict[str, list[_Part]] = {}

    @cached_property
    def _numbers(self) -> dict[int, int]:
        return {id(c): i for i, c in enumerate(self._problem.network.constraints)}

    @cached_property
    def _links_on(self) -> list[list[Link]]:
        on: list[list[Link]] = [[] for _ in self._problem.names]
        for link in self._problem.links:
            for x in link.scope:
                on[x].append(link)
        return on

    def _parts_of(self, link: Link) -> list[_Part]:
        if link not in self._parts:
            whole = _Part(link, tuple(self._problem.names[x] for x in link.scope), link.expr)
            within = pieces(link.expr) if link.whole else ()
            self._parts[link] = [whole, *(_Part(link, variables_of(e), e) for e in within)]
        return self._parts[link]

    def _on(self, name: str) -> list[_Part]:
        """Worked out when first asked for, since a large board has tens of thousands."""
        if name not in self._parts_on:
            links = self._links_on[self._problem.variable(name)]
            parts = [*self._columns, *(part for link in links for part in self._parts_of(link))]
            self._parts_on[name] = [part for part in parts if name in part.names]
        return self._parts_on[name]

    @cached_property
    def given(self) -> dict[str, Value]:
        problem = self._problem
        return {problem.names[x]: problem.values[x][a] for x, a in problem.given.items()}

    def number(self, link: Link) -> int:
        return self._numbers[id(link.written)]

    def judge(self, claims: tuple[Claim, ...]) -> tuple[list[Clash], Values]:
        """The clashes, and the values written. Of entries that clash, the newest is to blame."""
        written, found, judged = Written(self.given), [], self._judged
        for i, claim in enumerate(claims):
            if i >= len(judged) or judged[i][0] != claim:
                judged[i:] = [(claim, self._clash(claim, written))]
            if not (clash := judged[i][1]):
                written.add(claim)
                continue
            found.append(replace(clash, claim=claim))
            if claim.what == PLACE:  # it is there for all to see, but nothing follows from it
                written.values.update(claim.marks[0].choices)
        return found, written.values

    def _clash(self, claim: Claim, written: Written) -> Clash | None:
        choice = claim.marks[0].choices[0]
        if claim.what == PLACE:
            return self._fault(claim, written, written.following(choice))
        names = claim.names
        if claim.what != TICK and not any(
            name in written.values or (name, value) in written.tied
            for mark in claim.marks
            for name, value in mark.choices
        ):
            return self._forbidden(claim) if claim.what == CROSS else None
        after = written.copy()
        after.add(claim)
        new = {n: v for n, v in after.values.items() if n in names or n not in written.values}
        broken = next((mark for mark in claim.marks if breaks(mark, after.values)), None)
        if broken:
            return self._against(claim, broken, after.values)
        fresh = {name: value for name, value in new.items() if name not in written.values}
        if clash := self._fault(claim, after, fresh):
            return clash
        # Ticks can clash before anything is placed, as two in one row of a logic grid do.
        domain = self._problem.values[self._problem.variable(names[0])]
        if new or len(claim.marks) != len(domain):
            return None
        choices = [(names[0], value) for value in domain]
        faults = [self._fault(claim, after, after.following(each)) for each in choices]
        if not all(faults) or all(
            self._fault(claim, written, written.following(each)) for each in choices
        ):
            return None
        clash = max(filter(None, faults), key=lambda f: sum(f.rule == g.rule for g in faults if g))
        return replace(clash, text=f"{self._words.claim(claim)} goes against {clash.rule}.")

    def _forbidden(self, claim: Claim) -> Clash | None:
        """A cross through every pair that a rule on its two variables allows."""
        names, crossed = claim.names, {mark.choices for mark in claim.marks}
        domains = [self._problem.values[x] for x in self.variables(names)]
        if len(domains[0]) * len(domains[1]) > MOST_PAIRS_TRIED:
            return None
        pairs = (tuple(zip(names, pair, strict=True)) for pair in product(*domains))
        left = [dict(pair) for pair in pairs if pair not in crossed]
        for part in self._on(names[0]) if left else ():
            if {*part.names} == {*names} and all(self._is_broken(part, pair) for pair in left):
                return self._breaking(claim, part, {})
        return None

    def _fault(self, claim: Claim, written: Written, new: Values) -> Clash | None:
        """What these further values would break."""
        values = {**written.values, **new}
        parts = (part for name in new for part in self._on(name))
        if part := next((part for part in parts if self._is_broken(part, values)), None):
            return self._breaking(claim, part, values)
        mark = written.against(new, values)
        return self._against(claim, mark, values) if mark else None

    def _is_broken(self, part: _Part, values: Values) -> bool:
        try:
            own = [values[name] for name in part.names]
        except KeyError:
            return False
        return not part.test(own)

    def variables(self, names: tuple[str, ...]) -> tuple[int, ...]:
        return tuple(map(self._problem.variable, names))

    def _breaking(self, claim: Claim, part: _Part, values: Values) -> Clash:
        rule = self._words.rule(number := self.number(part.link))
        others = tuple(name for name in part.names if name not in claim.names)
        text = self._words.breaks(claim, number)
        if len(others) == 1 and claim.what == PLACE and len(part.names) == 2:
            text = self._words.clashes(claim, (others[0], values[others[0]]), number)
        return Clash(claim, self.variables(claim.names), text, rule, number, self.variables(others))

    def _against(self, claim: Claim, mark: Mark, values: Values) -> Clash:
        names = tuple(name for name, _ in mark.choices)
        others = tuple(name for name in names if name not in claim.names)
        what = listed(self._words.choice((name, values[name])) for name in names)
        if mark not in claim.marks:
            what = f"your {mark.what} {'between' if names[1:] else 'in'} {listed(names)}"
        text = f"{self._words.claim(claim)} goes against {what}."
        own = self.variables(claim.names)
        return Clash(claim, own, text, PENCIL_MARKS, others=self.variables(others))
