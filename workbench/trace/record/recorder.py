"""Writes down a run as it happens, a chunk at a time."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Collection, Sequence
from itertools import accumulate, chain
from typing import Any

from workbench.engine.algorithms.run import LevelEnd
from workbench.engine.core.events import Event, Watcher
from workbench.engine.core.items import TRIPLE, Item
from workbench.engine.core.state import Snapshot
from workbench.engine.core.store import Store
from workbench.engine.core.triples import EveryTriple
from workbench.trace.record.counting import Counting
from workbench.trace.record.last_partners import LastPartners
from workbench.trace.record.record import Extent, LastPartner, Phase, Record

KEYFRAME_CHANGES = 4096
_KEPT = int(Event.KEPT)
_MOST_CHECKS = 10**300  # a record holds them as floats


class Recorder(Watcher):
    batched = True
    _store: Store

    def __init__(self, kept: Extent | None = None) -> None:
        """Its chunks extend a record that holds ``kept`` already."""
        self.steps, self._changes, self._entries, self._pooled, self._last_frame = kept or Extent()
        self._chunk = Record()
        self._nodes = 0
        self._starts, self._places = Counting(4), Counting()
        self._revisions, self._steps = Counting(), Counting()
        self._next_keyframe = 0
        self._removals: list[tuple[Event, int, object]] = []
        self._queues: list[tuple[int, dict[Item, int], EveryTriple | None]] = []
        self._path: list[int] = []  # the newest node at each depth
        self._node = -1
        self._reason: object = None
        self._alone: dict[int, list[tuple[int, int, int]]] = {}  # by the changes made so far

    def flush(self) -> Record:
        """What was recorded since the last flush."""
        chunk, self._chunk = self._chunk, Record()
        return chunk

    def attach(self, store: Store) -> None:
        self._store, self._partners = store, LastPartners(store)
        if self._last_frame:
            self._plan_keyframe(*self._last_frame)
        else:
            self._keyframe()

    def phase(self, level: str, searching: bool) -> None:
        self._chunk.phases.append(Phase(self.steps, level, searching))

    def ended(self, end: LevelEnd) -> None:
        self._chunk.ends[self.steps - 1] = end

    def changed(self, key: int, payload: Any) -> None:
        self._chunk.keys.append(key)
        self._chunk.payloads.append(payload)
        self._changes += 1
        if self._partners.lacking:
            self._partners.doubt()

    def lost_pairs(self, u: int, v: int, changes: Sequence[tuple[int, int]]) -> None:
        keys, payloads = self._chunk.keys, self._chunk.payloads
        for key, mask in changes:
            keys.append(key)
            payloads.append(mask)
        self._changes += len(changes)
        if alone := self._partners.lost(u, v, changes):
            self._alone[self._changes] = alone

    def removed(self, event: Event, reason: object) -> None:
        self._removals.append((event, self._changes, reason))

    def explained(self, reason: object) -> None:
        self._reason = reason

    def opened(self, items: Collection[Item]) -> None:
        triples = items if isinstance(items, EveryTriple) else None
        self._queues.append((self._entries, {}, triples))
        self._join(triples.arcs if triples is not None else items)
        if triples is not None:
            self._enter_triples(triples.flat())

    def _enter_triples(self, flat: array[int]) -> None:
        chunk, count = self._chunk, len(flat) // 4
        chunk.pool += flat
        chunk.starts += self._starts.run(self._pooled, count)
        chunk.queues += array("i", [self._queues[-1][0]]) * count
        self._pooled += len(flat)
        self._entries += count

    def closed(self) -> None:
        self._queues.pop()

    def revised(self, item: Item, joined: Sequence[Item]) -> None:
        queue, waiting, triples = self._queues[-1]
        entry = waiting.pop(item, None)
        if entry is None and triples is not None and item[0] == TRIPLE:
            entry = queue + triples.place(item)
        if entry is None:  # chosen by hand while it was not waiting
            entry = self._enter([item], -1)
        chunk, counters = self._chunk, self._store.counters
        chunk.taken.fromlist([entry, self.steps])
        if not (self._removals or joined) and self._reason is None and item[0] == TRIPLE:
            # Nearly all of PC-2's steps, so this is ``_write`` without what can't apply.
            chunk.events.append(_KEPT)
            chunk.steps.fromlist(
                [entry, queue, self._entries, self._changes, counters.revisions, self._node]
            )
            chunk.checks.append(counters.checks if counters.checks < _MOST_CHECKS else _MOST_CHECKS)
            self.steps += 1
            return
        self._write_revision(entry, lambda: self._join(joined) if joined else None)

    def kept_in_turn(self, place: int, checks: array[float]) -> None:
        chunk, queue, count = self._chunk, self._queues[-1][0], len(checks)
        done = self._store.counters.revisions
        rows = array("i", (0, queue, self._entries, self._changes, 0, self._node)) * count
        taken = array("i", (0, 0)) * count
        rows[::6] = taken[::2] = self._places.run(queue + place, count)
        rows[4::6] = self._revisions.run(done - count + 1, count)
        taken[1::2] = self._steps.run(self.steps, count)
        chunk.events += bytes((_KEPT,)) * count
        chunk.steps += rows
        chunk.taken += taken
        chunk.checks += checks
        self.steps += count

    def revised_in_turn(self, place: int, joined: bytes) -> None:
        entry = self._queues[-1][0] + place
        self._chunk.taken.fromlist([entry, self.steps])
        self._write_revision(entry, lambda: self._enter_triples(array("i", joined)))

    def _write_revision(self, entry: int, join: Callable[[], None]) -> None:
        """A step for each removal. Items join the queue with the last."""
        event, reason, self._reason = Event.KEPT, self._reason, None
        if self._removals:
            *earlier, (event, _, reason) = self._removals
            self._removals.clear()
            for own_event, changes, own_reason in earlier:
                self._write(own_event, entry, changes, own_reason)
        join()
        self._write(event, entry, self._changes, reason)

    def node(self, depth: int, variable: int, value: int) -> None:
        path = self._path
        parent = path[depth - 1] if depth else -1
        previous = path[depth] if depth < len(path) else -1
        self._chunk.nodes.extend((parent, previous, variable, self.steps, self._changes))
        self._chunk.node_values.append(value)
        path[depth:] = [self._nodes]
        self._node = self._nodes
        self._nodes += 1

    def returned(self, depth: int) -> None:
        self._node = self._path[depth - 1] if depth else -1

    def step(self, event: Event, item: Item = (), detail: object = None) -> None:
        self._removals.clear()
        self._write(event, self._enter([item], -1) if item else -1, self._changes, detail)

    def _join(self, items: Collection[Item]) -> None:
        queue, waiting, _ = self._queues[-1]
        first = self._enter(items, queue)
        waiting.update(zip(items, range(first, self._entries), strict=True))

    def _enter(self, items: Collection[Item], queue: int) -> int:
        chunk, first = self._chunk, self._entries
        starts = list(accumulate(map(len, items), initial=self._pooled))
        self._pooled = starts.pop()
        chunk.starts.extend(starts)
        chunk.pool.extend(chain.from_iterable(items))
        chunk.queues.extend([queue] * len(items))
        self._entries += len(items)
        return first

    def _write(self, event: Event, entry: int, changes: int, detail: object) -> None:
        chunk, counters = self._chunk, self._store.counters
        queue = self._queues[-1][0] if self._queues else -1
        chunk.events.append(event)
        chunk.steps.fromlist([entry, queue, self._entries, changes, counters.revisions, self._node])
        chunk.checks.append(counters.checks if counters.checks < _MOST_CHECKS else _MOST_CHECKS)
        if detail is not None:
            chunk.details[self.steps] = detail
        if self._alone:
            lost = self._alone.pop(changes, ())
            chunk.last_partners += [LastPartner(self.steps, *value) for value in lost]
        self.steps += 1
        if self._changes >= self._next_keyframe:
            self._keyframe()

    def _keyframe(self) -> None:
        self._chunk.keyframes.append(frame := (self._changes, self._store.snapshot()))
        self._plan_keyframe(*frame)

    def _plan_keyframe(self, changes: int, last: Snapshot) -> None:
        # Spacing them by the size of the state keeps their memory linear in the changes.
        size = len(last.domains) + len(last.banned) + sum(map(len, last.nogoods.values()))
        self._next_keyframe = changes + max(KEYFRAME_CHANGES, 2 * size)
