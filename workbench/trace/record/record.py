"""A recorded run, in flat arrays: a million steps are a few dozen megabytes."""

from __future__ import annotations

import re
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Collection
from typing import Any, NamedTuple

from workbench.engine.algorithms.run import LevelEnd
from workbench.engine.core.events import NODES, Event
from workbench.engine.core.items import Item, named
from workbench.engine.core.state import PAIRS, SPAN, TUPLES, VALUES, Snapshot, split_key

NEVER = 2**31 - 1


class Step(NamedTuple):
    entry: int  # the item that the step is about, or -1
    queue: int  # the queue in use, named by its first entry, or -1
    entries: int  # how many entries, changes and revisions there are once it is done
    changes: int
    revisions: int
    node: int  # the search node it is under, or -1


class Node(NamedTuple):
    parent: int  # -1 for a child of the root
    previous: int  # the sibling before it, or -1
    variable: int
    step: int
    changes: int  # where its own changes begin
    value: int  # -1 for half of a domain


class Phase(NamedTuple):
    start: int
    level: str
    searching: bool


class LastPartner(NamedTuple):
    """At this step x = a, which had partners everywhere, lost its last one in y."""

    step: int
    x: int
    a: int
    y: int


class Extent(NamedTuple):
    """How much a record holds, which is where a recorder has to go on counting."""

    steps: int = 0
    changes: int = 0
    entries: int = 0
    pooled: int = 0
    keyframe: tuple[int, Snapshot] | None = None  # the last


_STEP, _NODE = len(Step._fields), len(Node._fields) - 1


class Record:
    """A whole record, or a chunk to ``extend`` one with. Indices always count from the start."""

    def __init__(self, vocabulary: object = None) -> None:
        self.vocabulary = vocabulary  # the puzzle's own words, which only narration reads
        self.events = bytearray()
        self.steps = array("i")
        self.checks = array("d")  # a long sum's checks outgrow 64 bits
        self.details: dict[int, object] = {}
        self.keys = array("q")
        self.payloads: list[Any] = []
        self.keyframes: list[tuple[int, Snapshot]] = []
        # Entries are items laid end to end in ``pool``. Logging the step at which each leaves
        # its queue keeps queues out of the keyframes.
        self.pool = array("i")
        self.starts = array("i")
        self.queues = array("i")
        self.left = array("i")
        self.taken = array("i")  # in a chunk: entry, step, entry, step, …
        self.nodes = array("i")
        self.node_values = array("q")  # apart, since only a long range needs 64 bits
        self.phases: list[Phase] = []
        self.last_partners: list[LastPartner] = []
        self.ends: dict[int, LevelEnd] = {}  # by step, for each verdict with no wipeout

    def extend(self, chunk: Record) -> None:
        self.events += chunk.events
        self.steps += chunk.steps
        self.checks += chunk.checks
        self.details.update(chunk.details)
        self.keys += chunk.keys
        masks: dict[int, int] = {}  # one object for each, which saves a quarter of the memory
        self.payloads += [masks.setdefault(p, p) if type(p) is int else p for p in chunk.payloads]
        self.keyframes += chunk.keyframes
        self.pool += chunk.pool
        self.starts += chunk.starts
        self.queues += chunk.queues
        self.left += array("i", [NEVER]) * len(chunk.starts)
        for entry, step in zip(chunk.taken[::2], chunk.taken[1::2], strict=True):
            if step < self.left[entry]:  # a triple chosen by hand may have left before
                self.left[entry] = step
        self.nodes += chunk.nodes
        self.node_values += chunk.node_values
        self.phases += chunk.phases
        self.last_partners += chunk.last_partners
        self.ends.update(chunk.ends)

    def through(self, verdict: int) -> Record:
        """A copy that stops at a verdict, where no queue is open and search has not begun."""
        kept, last, steps = Record(self.vocabulary), self.step(verdict), verdict + 1
        kept.events, kept.checks = self.events[:steps], self.checks[:steps]
        kept.steps = self.steps[: steps * _STEP]
        kept.details = {step: each for step, each in self.details.items() if step < steps}
        kept.keys, kept.payloads = self.keys[: last.changes], self.payloads[: last.changes]
        kept.keyframes = [frame for frame in self.keyframes if frame[0] <= last.changes]
        entries = last.entries
        kept.pool = self.pool[: self.starts[entries] if entries < len(self.starts) else None]
        kept.starts, kept.queues = self.starts[:entries], self.queues[:entries]
        kept.left = self.left[:entries]
        kept.phases = [phase for phase in self.phases if phase.start < steps]
        kept.last_partners = self.last_partners[: self._lost_before(steps)]
        kept.ends = {step: end for step, end in self.ends.items() if step < steps}
        return kept

    @property
    def extent(self) -> Extent:
        keyframe = self.keyframes[-1] if self.keyframes else None
        return Extent(len(self), len(self.keys), len(self.starts), len(self.pool), keyframe)

    def __len__(self) -> int:
        return len(self.events)

    def event(self, index: int) -> Event:
        return Event(self.events[index])

    def step(self, index: int) -> Step:
        return Step(*self.steps[index * _STEP : (index + 1) * _STEP])

    def node(self, index: int) -> Node:
        return Node._make(
            (*self.nodes[index * _NODE : (index + 1) * _NODE], self.node_values[index])
        )

    def item(self, entry: int) -> Item:
        if entry < 0:
            return ()
        end = self.starts[entry + 1] if entry + 1 < len(self.starts) else len(self.pool)
        return named(tuple(self.pool[self.starts[entry] : end]))

    def changes_of(self, index: int) -> range:
        return range(self.step(index - 1).changes if index else 0, self.step(index).changes)

    def step_of(self, change: int) -> int:
        column = range(Step._fields.index("changes"), len(self.steps), _STEP)
        return bisect_right(column, change, key=self.steps.__getitem__)

    def touched(self, index: int) -> set[int]:
        """The variables that a step assigns, or removes something from."""
        step = self.step(index)
        if self.events[index] in NODES:
            return {self.node(step.node).variable}
        if self.events[index] == Event.MOVE:
            return set(self.item(step.entry)[1:])
        touched: set[int] = set()
        for change in self.changes_of(index):
            op, x, y, _ = split_key(self.keys[change])
            if op in (VALUES, SPAN, PAIRS, TUPLES):
                touched.update(
                    self.payloads[change][0] if op == TUPLES else (x, y)[: 1 + (op == PAIRS)]
                )
        return touched

    def phase(self, index: int) -> Phase:
        return self.phases[bisect_right(self.phases, index, key=lambda phase: phase.start) - 1]

    def last_partners_at(self, index: int) -> list[LastPartner]:
        return self.last_partners[self._lost_before(index) : self._lost_before(index + 1)]

    def next_last_partner(self, after: int) -> int | None:
        place = self._lost_before(after + 1)
        return self.last_partners[place].step if place < len(self.last_partners) else None

    def previous_last_partner(self, before: int) -> int | None:
        place = self._lost_before(before)
        return self.last_partners[place - 1].step if place else None

    def _lost_before(self, index: int) -> int:
        return bisect_left(self.last_partners, index, key=lambda lost: lost.step)

    def count(self, events: Collection[Event], through: int, start: int = 0) -> int:
        return sum(self.events.count(event, start, through + 1) for event in events)

    def next(self, events: Collection[Event], after: int, before: int = NEVER) -> int | None:
        if len(events) <= 2:  # looking for one byte is far quicker than for a set
            places = (self.events.find(event, after + 1, before) for event in events)
            return min((place for place in places if place >= 0), default=None)
        found = re.compile(b"[%s]" % re.escape(bytes(events))).search(
            self.events, after + 1, before
        )
        return found.start() if found else None

    def previous(self, events: Collection[Event], before: int) -> int | None:
        found = max(self.events.rfind(event, 0, before) for event in events)
        return found if found >= 0 else None
