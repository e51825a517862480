"""Follows the queue forward along a record, since rebuilding it at each step would be slow."""

from __future__ import annotations

import heapq
from collections.abc import Callable
from typing import Any

from workbench.engine.core.events import Event
from workbench.engine.core.items import Item, is_arc
from workbench.engine.levels import LEVELS
from workbench.engine.levels.base import name_key
from workbench.exports.recorded import RecordedRun
from workbench.trace.record.moment import REVISIONS


class OpenQueue:
    """A queue that can be read without taking from it. Arcs go ahead of anything else."""

    def __init__(self, order: str, names: Callable[[Item], Any]) -> None:
        self._order, self._names = order, names
        self._tickets: dict[Item, int] = {}
        self._issued = 0
        self._heap: list[tuple[bool, Any, int, Item]] = []

    @property
    def length(self) -> int:
        return len(self._tickets)

    def add(self, items: list[Item]) -> None:
        for item in items:
            self._issued += 1
            self._tickets[item] = ticket = self._issued
            rank = self._names(item) if self._order == "alphabetical" else ticket
            rank = -ticket if self._order == "lifo" else rank
            heapq.heappush(self._heap, (not is_arc(item), rank, ticket, item))

    def discard(self, item: Item) -> None:
        self._tickets.pop(item, None)

    def front(self, most: int) -> list[Item]:
        """The next to be taken, in that order."""
        found: list[tuple[bool, Any, int, Item]] = []
        while self._heap and len(found) < most:
            entry = heapq.heappop(self._heap)
            if self._tickets.get(entry[3]) == entry[2]:  # or it was discarded
                found.append(entry)
        for entry in found:
            heapq.heappush(self._heap, entry)
        return [entry[3] for entry in found]


class Queues:
    def __init__(self, run: RecordedRun) -> None:
        self._run = run
        self._keys = [name_key(name) for name in run.problem.names]
        self._open: dict[int, OpenQueue] = {}
        self._done = self._entries = 0
        self.joined: list[Item] = []  # at the latest step

    def after(self, index: int) -> OpenQueue | None:
        """The queue in use once a step is done. Steps are asked for in order."""
        record = self._run.record
        for i in range(self._done, index + 1):
            step, event = record.step(i), record.events[i]
            if step.queue >= 0:
                queue = self._open.get(step.queue) or self._begin(step.queue, i)
                if event in REVISIONS:
                    queue.discard(record.item(step.entry))
                entries = range(self._entries, step.entries)
                self.joined = [
                    record.item(entry) for entry in entries if record.queues[entry] == step.queue
                ]
                queue.add(self.joined)
            if i and record.events[i - 1] in (Event.WIPEOUT, Event.REFUTED):
                self._forget(record.step(i - 1).queue, step.queue)
            self._entries = step.entries
            if not i & 1023:
                self._run.poll()
        self._done = max(self._done, index + 1)
        return self._open.get(record.step(index).queue)

    def _forget(self, ended: int, current: int) -> None:
        if ended != current:
            self._open.pop(ended, None)

    def _begin(self, name: int, index: int) -> OpenQueue:
        run = self._run
        ordered = LEVELS[run.record.phase(index).level].has_queue
        order = run.document.plan.conventions.queue if ordered else "fifo"
        self._open = {other: queue for other, queue in self._open.items() if queue.length}
        self._open[name] = OpenQueue(order, lambda item: [self._keys[x] for x in item[1:]])
        return self._open[name]
