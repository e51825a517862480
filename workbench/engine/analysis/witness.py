"""Tests for a consistency without enforcing it: a level runs only up to its first removal."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from copy import copy
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from workbench.engine.algorithms import check_plan
from workbench.engine.constraints.in_force import links_of
from workbench.engine.core.bits import lowest
from workbench.engine.core.driver import Driver, Poll
from workbench.engine.core.events import Event, Watcher
from workbench.engine.core.items import TRIPLE, Item, is_arc
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import PAIRS, SPAN, TUPLES, VALUES, Snapshot, split_key
from workbench.engine.core.store import Counters, Store
from workbench.engine.levels import LEVELS
from workbench.engine.levels.sac import Refuted
from workbench.model.domain import Number, Value
from workbench.model.plan import Plan


@dataclass(frozen=True)
class Witness:
    """Values that a level would remove from ``variables``, or with none, what it finds empty.

    ``fails_at`` is the variable that has no value to go with them, where one is to blame.
    ``constraints`` are the links that the level was revising. A wide variable has no ``indices``.
    """

    level: str
    variables: tuple[int, ...]
    values: tuple[Value | Number | float, ...] = ()
    indices: tuple[int, ...] = ()
    item: Item = ()
    reason: object = None
    fails_at: int | None = None
    constraints: tuple[int, ...] = ()


class Outcome(NamedTuple):
    witness: Witness | None
    counters: Counters
    notes: list[str]


class _Found(Exception):
    pass


class _FirstRemoval(Watcher):
    """A removal is real if it still stands when its revision ends. A trial's are undone by then."""

    def __init__(self, poll: Poll) -> None:
        self.removal: tuple[int, Any, object] | None = None  # a change, with its reason
        self.item: Item = ()
        self.reason: object = None
        self._poll = poll
        self._latest: tuple[int, Any] = (0, None)
        self._mark = self._depth = 0

    def attach(self, store: Store) -> None:
        self._store = store

    def changed(self, key: int, payload: Any) -> None:
        self._latest = key, payload
        if self._store.mark() < self._mark:
            self.removal, self._mark = None, 0

    def removed(self, event: Event, reason: object) -> None:
        if self.removal is None:
            self.removal, self._mark = (*self._latest, reason), self._store.mark()

    def explained(self, reason: object) -> None:
        self.reason = reason

    def opened(self, items: Collection[Item]) -> None:
        self._depth += 1

    def closed(self) -> None:
        self._depth -= 1

    def revised(self, item: Item, joined: Sequence[Item]) -> None:
        if self._depth == 1 and (self.removal or self._store.wipeout):
            self.item = item
            raise _Found
        self.reason = None
        self._poll()

    def step(self, event: Event, item: Item = (), detail: object = None) -> None:
        if event is Event.UNARY:
            self.item = item
            raise _Found


def find_witness(
    problem: Problem,
    plan: Plan,
    start: Snapshot | None = None,
    poll: Poll = lambda: None,
) -> Outcome:
    """Tests the plan's levels on the puzzle as given, or on a state that a run reached."""
    plan = replace(plan, first=())
    check_plan(plan, problem.network)
    if start:
        problem = copy(problem)
        problem.given = {x: a for x, a in enumerate(start.assigned) if a >= 0}
    for name in plan.levels:
        LEVELS[name].admit(problem, plan)
    watcher = _FirstRemoval(poll)
    watcher.attach(store := Store(problem, watcher))
    if start:
        store.restore(start)
    else:
        for x, a in problem.given.items():
            store.mark_assigned(x, a)
    if plan.conventions.normalise:
        store.merge()
    driver, notes = Driver(store, plan, poll), []
    for name in plan.levels:
        notes += LEVELS[name].notes(problem)
        level = LEVELS[name](driver)
        try:
            if not driver.enforce(level) or watcher.removal:
                raise _Found
        except _Found:
            return Outcome(_witness(name, store, watcher), store.counters, notes)
        notes += level.remarks()
    return Outcome(None, store.counters, notes)


def _witness(level: str, store: Store, watcher: _FirstRemoval) -> Witness:
    item, values = watcher.item or store.wipeout or (), store.problem.values
    links = tuple(link.id for link in links_of(store, item)) if item and is_arc(item) else ()
    if watcher.removal is None:
        variables = (store.wipeout or item)[1:]
        indices = tuple(store.assigned[x] for x in variables)
        if not links or -1 in indices:
            return Witness(level, variables, item=item, reason=watcher.reason, constraints=links)
        broken = tuple(values[x][a] for x, a in zip(variables, indices, strict=True))
        return Witness(level, variables, broken, indices, item, constraints=links)
    key, payload, reason = watcher.removal
    op, x, y, a = split_key(key)
    gone: tuple[Value | Number | float, ...]
    if op == SPAN:
        before, after = payload
        variables, indices, gone = (x,), (), (before[before[0] == after[0]],)
    else:
        if op == TUPLES:
            variables, indices = payload
        else:
            assert op in (VALUES, PAIRS)
            variables, indices = ((x, y), (a,)) if op == PAIRS else ((x,), ())
            indices += (lowest(payload),)
        gone = tuple(values[z][c] for z, c in zip(variables, indices, strict=True))
    blamed = blamed_variable(item, variables, reason)
    return Witness(level, variables, gone, indices, item, reason, blamed, links)


def blamed_variable(item: Item, variables: tuple[int, ...], reason: object) -> int | None:
    if item[:1] == (TRIPLE,):
        return item[3]
    if isinstance(reason, Refuted):
        return reason.wiped
    others = [x for x in item[1:] if x not in variables]
    return others[0] if len(others) == 1 else None
