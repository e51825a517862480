"""Runs any level: it owns the queue, the conventions, the user's choices and Stop."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from workbench.engine.core.events import Event
from workbench.engine.core.items import Arc, Item
from workbench.engine.core.queue import Queue
from workbench.engine.core.store import Store
from workbench.model.plan import Plan, Revision

if TYPE_CHECKING:
    from workbench.engine.levels.base import Level


# Called often in a long job, which it ends by raising. What it returns is ignored.
Poll = Callable[[], Any]


class Stopped(Exception):
    """Raised by ``poll`` to end a run early."""


class Driver:
    def __init__(self, store: Store, plan: Plan, poll: Poll = lambda: None) -> None:
        self.store = store
        self.plan = plan
        self.poll = poll
        problem = store.problem
        self.chosen = deque(tuple(map(problem.variable, names)) for names in plan.first)
        self._by_hand = {choice.after: choice for choice in plan.revisions}
        # Whether the level that ran last could make nothing of the next choice.
        self.declined = False
        # Search hears each revision that changes something, with the trail's mark before it.
        self.listener: Callable[[Item, int], None] | None = None
        # Where nobody reads the count of checks, a revision need not find first supports.
        self.counts_checks = True
        named = list(dict.fromkeys(map(problem.variable, plan.order)))
        self.order = named + sorted(set(range(problem.size)) - set(named))

    def step(self, event: Event, item: Item = (), detail: object = None) -> None:
        if self.store.watcher:
            self.store.watcher.step(event, item, detail)

    def enforce(self, level: Level, opening: Event = Event.BEGIN) -> bool:
        """Runs a level from its beginning. False means a wipeout."""
        self.declined = False
        level.prepare()
        if self.store.wipeout:
            return self._wiped()
        return self._run(level, level.seed(), opening)

    def resume(self, level: Level, x: int, failure: Event = Event.WIPEOUT) -> bool:
        """Restores a level after a choice narrowed x. False means a wipeout.

        A level may call this from ``revise`` to run a trial, with ``Event.REFUTED`` as its failure.
        """
        items = level.seed_after(x)
        if self.store.wipeout:
            return self._wiped(failure)
        return self._run(level, items, Event.SEED, failure)

    def _wiped(self, failure: Event = Event.WIPEOUT) -> bool:
        self.step(failure, self.store.wipeout or ())
        return False

    def _run(
        self, level: Level, items: Iterable[Item], opening: Event, failure: Event = Event.WIPEOUT
    ) -> bool:
        store, watcher, counters = self.store, self.store.watcher, self.store.counters
        conventions = level.conventions
        listener = self.listener if failure is Event.WIPEOUT else None
        skipping = conventions.skip_assigned
        queue = Queue(conventions.queue, level.alphabetical)
        seeded = queue.seed(self.unassigned(items) if skipping else items)
        if watcher:
            watcher.opened(seeded)
            if seeded or opening is Event.BEGIN:
                watcher.step(opening)
        steering = opening is Event.BEGIN
        while not store.wipeout:
            item = self._take_chosen(level, queue) if steering and self.chosen else None
            if item is None:
                steering = False
                if counters.revisions in self._by_hand:
                    item = self._take_by_hand(level, queue, self._by_hand[counters.revisions])
                if item is None and (item := queue.take()) is None:
                    break
            counters.revisions += 1
            joined = []
            mark = store.mark() if listener else 0
            changed = level.revise(item)
            if listener and (changed or store.wipeout):
                listener(item, mark)
            if changed and not store.wipeout:
                woken = level.wake(item)
                joined = queue.add(self.unassigned(woken) if skipping else woken)
            if watcher:
                watcher.revised(item, joined)
            if not counters.revisions & 63:
                self.poll()
        if store.wipeout:
            self._wiped(failure)
        if watcher:
            watcher.closed()
        return store.wipeout is None

    def _take_chosen(self, level: Level, queue: Queue) -> Item | None:
        """The user's next choice, if it is one of this level's. Otherwise it waits for the next."""
        candidates = level.matching(self.chosen[0])
        self.declined = not candidates
        if not candidates:
            return None
        self.chosen.popleft()
        item = next((item for item in candidates if item in queue), candidates[0])
        queue.discard(item)
        return item

    def _take_by_hand(self, level: Level, queue: Queue, choice: Revision) -> Item | None:
        index = self.store.problem.network.index
        if len(choice.variables) < 2 or not index.keys() >= set(choice.variables):
            return None
        candidates = level.matching(tuple(index[name] for name in choice.variables))
        item = min(
            candidates, key=lambda c: (c[0] != choice.constraint, c not in queue), default=None
        )
        if item:
            queue.discard(item)
        return item

    def unassigned(self, items: Iterable[Item]) -> Iterable[Item]:
        """Without the arcs that ``skip_assigned`` skips."""
        assigned = self.store.assigned
        return (
            item
            for item in items
            if not isinstance(item, Arc)
            or assigned[item.tail] < 0
            or all(assigned[x] >= 0 for x in item.heads)
        )
