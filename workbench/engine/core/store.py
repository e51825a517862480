"""The state of a run with its trail: the only place where anything is removed."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from workbench.engine.core.events import Event, Watcher
from workbench.engine.core.items import RELATION, VARIABLE, Item
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import (
    ASIDE,
    ASSIGNED,
    MERGED,
    PAIRS,
    SPAN,
    TALLY,
    TUPLES,
    VALUE_SHIFT,
    VALUES,
    Span,
    State,
    change_key,
    split_key,
)


@dataclass(slots=True)
class Counters:
    revisions: int = 0
    checks: int = 0
    nodes: int = 0
    dead_ends: int = 0
    backtracks: int = 0


class Store(State):
    def __init__(self, problem: Problem, watcher: Watcher | None = None) -> None:
        super().__init__(problem)
        self.watcher = watcher
        self.counters = Counters()
        # What is empty or broken: a variable, a relation, or a constraint's arc.
        self.wipeout: Item | None = None
        self._trail: list[tuple[int, Any]] = []

    def _change(self, key: int, payload: Any) -> None:
        self.toggle(key, payload)
        self._trail.append((key, payload))
        if self.watcher:
            self.watcher.changed(key, payload)

    def remove_values(self, x: int, mask: int, reason: object = None) -> None:
        """Each call is one step of the trace."""
        self._change(change_key(VALUES, x), mask)
        if not self.domains[x]:
            self.wipeout = (VARIABLE, x)
        if self.watcher:
            self.watcher.removed(Event.VALUES, reason)

    def remove_pairs(
        self, u: int, v: int, rows: Iterable[tuple[int, int]], reason: object = None
    ) -> None:
        """Takes each value of u with the mask of partners it loses, for u < v. One step a call."""
        key, width = change_key(PAIRS, u, v), len(self.problem.values[v])
        changes, pairs = [], 0
        for a, mask in rows:
            changes.append((key | a << VALUE_SHIFT, mask))
            pairs ^= mask << a * width
        self.toggle_pairs(u, v, pairs)
        self._trail += changes
        if self.watcher:
            self.watcher.lost_pairs(u, v, changes)
            self.watcher.removed(Event.PAIRS, reason)

    def remove_tuple(
        self, scope: tuple[int, ...], values: tuple[int, ...], reason: object = None
    ) -> None:
        """Removes one tuple of any size. ``scope`` is in declared order."""
        if len(scope) == 1:
            self.remove_values(scope[0], 1 << values[0], reason)
        elif len(scope) == 2:
            self.remove_pairs(*scope, [(values[0], 1 << values[1])], reason)
        else:
            self._change(change_key(TUPLES), (scope, values))
            if self.watcher:
                self.watcher.removed(Event.TUPLES, reason)

    def narrow(self, x: int, span: Span, reason: object = None) -> None:
        """Removes the ends of a wide variable's domain. Each call is one step."""
        self.keep_within(x, span)
        if span[0] > span[1]:
            self.wipeout = (VARIABLE, x)
        if self.watcher:
            self.watcher.removed(Event.VALUES, reason)

    def explain(self, reason: object) -> None:
        if self.watcher:
            self.watcher.explained(reason)

    def require_pairs(self, u: int, v: int) -> bool:
        """Notes a wipeout if R(u, v) is empty."""
        if not self.pairs_left(u, v):
            self.wipeout = (RELATION, min(u, v), max(u, v))
        return self.wipeout is None

    def mark_assigned(self, x: int, a: int) -> None:
        """Gives x the value a. What its last value had set aside comes back."""
        old = self.assigned[x]
        if old != a:
            if old >= 0 and self.aside[x]:
                self._change(change_key(ASIDE, x), self.aside[x])
            self._change(change_key(ASSIGNED, x), old ^ a)

    def unassign(self, x: int) -> None:
        self.mark_assigned(x, -1)

    def tally(self, place: int, number: int) -> None:
        """Sets one of the algorithm's counters. Work done stays done, so it is not on the trail."""
        if payload := self.tallies.get(place, 0) ^ number:
            self.toggle(key := change_key(TALLY, place), payload)
            if self.watcher:
                self.watcher.changed(key, payload)

    def keep_only(self, x: int, mask: int) -> None:
        """Sets the other values aside. That is a choice, not a removal."""
        if others := self.domains[x] & ~mask:
            self._change(change_key(ASIDE, x), others)

    def keep_within(self, x: int, span: Span) -> None:
        """``keep_only``, for a wide variable."""
        if span != self.spans[x]:
            self._change(change_key(SPAN, x), (self.spans[x], span))

    def keep_value(self, x: int, a: int) -> None:
        if x not in self.spans:
            self.keep_only(x, 1 << a)
        elif isinstance(value := self.problem.values[x][a], int):
            self.keep_within(x, (max(value, self.spans[x][0]), min(value, self.spans[x][1])))

    def changed_since(self, mark: int) -> set[int]:
        """The variables whose domains have changed."""
        changes = (split_key(key) for key, _ in self._trail[mark:])
        return {x for op, x, _, _ in changes if op in (VALUES, SPAN)}

    def merge(self) -> None:
        """From now on the constraints on the same variables act as one."""
        if not self.merged:
            self._change(change_key(MERGED), None)

    def mark(self) -> int:
        return len(self._trail)

    def undo_to(self, mark: int) -> None:
        trail, watcher = self._trail, self.watcher
        while len(trail) > mark:
            key, payload = trail.pop()
            self.toggle(key, payload)
            if watcher:
                watcher.changed(key, payload)
        self.wipeout = None
