"""The state of a run with its trail: the only place where anything is removed."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from workbench.engine.events import Event, Watcher
from workbench.engine.items import RELATION, VARIABLE, Item
from workbench.engine.problem import Problem
from workbench.engine.state import ASIDE, ASSIGNED, MERGED, PAIRS, VALUES, State, change_key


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
        for a, mask in rows:
            self._change(change_key(PAIRS, u, v, a), mask)
        if self.watcher:
            self.watcher.removed(Event.PAIRS, reason)

    def require_pairs(self, u: int, v: int) -> bool:
        """Notes a wipeout if R(u, v) is empty."""
        if not self.pairs_left(u, v):
            self.wipeout = (RELATION, min(u, v), max(u, v))
        return self.wipeout is None

    def mark_assigned(self, x: int, a: int) -> None:
        self._change(change_key(ASSIGNED, x), a)

    def keep_only(self, x: int, mask: int) -> None:
        """Sets the other values aside. That is a choice, not a removal."""
        if others := self.domains[x] & ~mask:
            self._change(change_key(ASIDE, x), others)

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
