"""Keeps one level enforced as claims are added, by carrying on from an earlier state."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from workbench.engine.core.driver import Driver, Poll
from workbench.engine.core.items import VARIABLE, Item
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import Snapshot
from workbench.engine.core.store import Store
from workbench.engine.levels.base import Level
from workbench.model.plan import Plan
from workbench.model.play import PLACE, STRIKE, TICK, Claim, Mark

Claims = tuple[Claim, ...]


@dataclass(frozen=True)
class DeadEnd:
    """``wipeout`` is what ran out, and ``item`` the revision that did it, if one was needed."""

    claim: Claim
    wipeout: Item
    item: Item = ()


@dataclass(frozen=True)
class Reached:
    """The state after these claims, less those that led to a wipeout.

    With ``impossible``, the clues alone lead to one.
    """

    claims: Claims
    state: Snapshot
    dead_ends: tuple[DeadEnd, ...] = ()
    impossible: bool = False


def indices(problem: Problem, mark: Mark) -> list[tuple[int, int]]:
    variables = [problem.variable(name) for name, _ in mark.choices]
    return [
        (x, problem.values[x].index(value))
        for x, (_, value) in zip(variables, mark.choices, strict=True)
    ]


def _forbidden(problem: Problem, mark: Mark) -> Iterator[tuple[int, int]]:
    """For each value of a cross's or tick's earlier variable, the partners that it loses."""
    (u, a), (v, b) = sorted(indices(problem, mark))
    if mark.what == TICK:
        yield from ((own, 1 << b) for own in range(len(problem.values[u])) if own != a)
        yield a, problem.full[v] ^ 1 << b
    else:
        yield a, 1 << b


class Carrier:
    """``problem`` has the clues as its assignments."""

    def __init__(self, problem: Problem, level: type[Level]) -> None:
        plan = Plan((level.name,))
        if level.revises:
            level.admit(problem, plan)
        self.kind, self.store = level, Store(problem)
        self._blank = self.store.snapshot()
        self._driver = Driver(self.store, plan)
        # The last revision. A method to hear it would be a cycle, holding the whole network.
        self._last = last = deque[Item]([()], maxlen=1)
        self._driver.listener = lambda item, _: last.append(item)
        self._driver.counts_checks = False
        self._ruled_out: int | None = None
        self._built: tuple[object, Level] | None = None

    def opening(self, poll: Poll) -> Reached:
        store = self._restore(self._blank, poll)
        for x, a in store.problem.given.items():
            store.mark_assigned(x, a)
            store.keep_value(x, a)
        given = store.snapshot()
        if self._driver.enforce(self.kind(self._driver)):
            return Reached((), store.snapshot())
        return Reached((), given, impossible=True)

    def carry(self, start: Reached, claims: Claims, poll: Poll) -> Reached:
        """Adds the claims at once. If that wipes out, it halves them to find those to leave out."""
        if not claims:
            return start
        store, reached = self._restore(start.state, poll), start.claims + claims
        if self._take(claims) and self._ruled_out is None:
            return replace(start, claims=reached, state=store.snapshot())
        if len(claims) == 1:
            item = self._last[0] if store.wipeout else ()
            dead_end = DeadEnd(claims[0], store.wipeout or (), item)
            return replace(start, claims=reached, dead_ends=(*start.dead_ends, dead_end))
        half = len(claims) // 2
        return self.carry(self.carry(start, claims[:half], poll), claims[half:], poll)

    def _restore(self, state: Snapshot, poll: Poll) -> Store:
        self.store.undo_to(0)
        self.store.restore(state)
        self._driver.poll, self._ruled_out = poll, None
        self._last.append(())
        return self.store

    def _level(self) -> Level:
        """A level lists its arcs once, and they depend on which relations have lost pairs."""
        key = set(self.store.banned), self.store.merged
        if not self._built or self._built[0] != key:
            self._built = key, self.kind(self._driver)
        return self._built[1]

    def _take(self, claims: Sequence[Claim]) -> bool:
        touched: dict[int, None] = {}
        for claim in claims:
            for mark in claim.marks:
                touched |= dict.fromkeys(self._write(mark))
                if self.store.wipeout:
                    return False
        if not (touched and self.kind.revises):
            return True
        if not self.kind.local:  # it resumes only as search has it do, after one variable
            level, (x, *more) = self.kind(self._driver), touched
            return self._driver.enforce(level) if more else self._driver.resume(level, x)
        level = self._level()
        if level.tests_given:
            around = (c for x in touched for c in level.in_force.on[x])
            if not level.test_assigned(around):
                self._last.append(self.store.wipeout or ())
                return False
        return all(self._driver.resume(level, x) for x in touched)

    def _write(self, mark: Mark) -> list[int]:
        """Returns the variables whose neighbours may now lose values."""
        store, problem = self.store, self.store.problem
        if mark.what != PLACE and any(problem.variable(n) in problem.wide for n, _ in mark.choices):
            return []  # a range has no room for a hole
        (x, a), *other = sorted(indices(problem, mark))
        if mark.what == PLACE:
            if x not in problem.wide and not store.domains[x] >> a & 1:
                # It is tried all the same, to find the rule that it fails on.
                store.domains[x], self._ruled_out = 1 << a, x
            store.mark_assigned(x, a)
            store.keep_value(x, a)
            if not store.size(x):
                store.wipeout = (VARIABLE, x)
            return [x]
        if mark.what == STRIKE:
            if not store.domains[x] >> a & 1:
                return []
            store.remove_values(x, 1 << a)
            return [x]
        y = other[0][0]
        gone = store.banned_rows(x, y)
        store.remove_pairs(x, y, [(b, row & ~gone[b]) for b, row in _forbidden(problem, mark)])
        return [x, y]
