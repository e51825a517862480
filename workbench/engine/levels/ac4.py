"""AC-4: counts every support once, and from then on only lowers counters.

Its work is of two kinds. An arc is counted, and a removed value, ``own(a, x)``, is withdrawn from
the counters it had raised. The queue takes arcs first, which makes the textbook's two phases.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from math import prod
from typing import NamedTuple

from workbench.engine.constraints.effort import Listing
from workbench.engine.constraints.supports import LONG_ROW
from workbench.engine.core.bits import bits, lowest, mask_of
from workbench.engine.core.driver import Driver
from workbench.engine.core.events import Reason
from workbench.engine.core.items import Arc, Item, is_arc, own, own_value
from workbench.engine.core.problem import Problem
from workbench.engine.levels.ac3 import TAKE, ArcLevel
from workbench.engine.levels.base import Line
from workbench.engine.levels.memory import Memory, shown_from
from workbench.engine.levels.support_lists import PairLists, TupleLists, list_bytes
from workbench.model.plan import Plan

MOST_ARCS, MOST_VALUES = 6, 24


class Tally(NamedTuple):
    """An arc's counters before and after a step, for some of its tail's values."""

    arc: Arc
    values: tuple[int, ...]
    before: tuple[int, ...]
    after: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Counted(Reason):
    tally: Tally
    again: bool  # chosen by hand, after it had been counted
    line = "count"


@dataclass(frozen=True, slots=True)
class Withdrawn(Reason):
    variable: int
    tallies: tuple[Tally, ...]  # some of the arcs on which a counter fell
    arcs: int  # how many of those there are
    fallen: int  # how many counters fell
    line = "lower"

    def roles(self) -> dict[int, int]:
        return {self.variable: 1}


@dataclass(frozen=True, slots=True)
class Exhausted(Withdrawn):
    """A withdrawal took counters of this arc to 0."""

    arc: Arc
    line = "remove"

    def roles(self) -> dict[int, int]:
        return {self.arc.tail: 0} | dict.fromkeys(self.arc.heads, 1)


class _Fall(NamedTuple):
    arc: Arc
    live: int
    fell: int
    gone: int
    before: list[int]
    after: list[int]

    def tally(self) -> Tally:
        values = bits(self.live)
        place = values.index(lowest(self.gone or self.fell or self.live))
        values = values[shown_from(place, len(values), MOST_VALUES) :][:MOST_VALUES]
        before, after = (tuple(counts[a] for a in values) for counts in (self.before, self.after))
        return Tally(self.arc, values, before, after)


class AC4(ArcLevel):
    name = "ac4"
    needs_root = True
    title = "Arc consistency (AC-4)"
    short = "AC-4"
    summary = "Counts each value's supports once, and removes a value when a counter falls to 0."
    stateless = False
    complexity = "O(e·d²)"
    strength = 80
    variant = True
    lists = Listing.TUPLES
    plain_checks = False

    def __init__(self, driver: Driver) -> None:
        super().__init__(driver)
        self._lists: dict[Item, PairLists | TupleLists] = {}
        self._counts: Memory[Item, list[int]] = Memory(self.store)
        # The values that the counters still include: a domain, and what waits on the queue.
        self._standing: Memory[int, int] = Memory(self.store)
        self._removed: list[Item] = []

    @classmethod
    def code(cls, plan: Plan) -> list[Line]:
        skipping = plan.conventions.skip_assigned
        return [
            Line("for each X → Y, X unassigned:" if skipping else "for each arc X → Y:", "seed"),
            Line("  count each a's supports in Y", "count"),
            Line("  remove and queue those at 0", "count"),
            Line("while the queue is not empty:"),
            Line(f"  take Y = b, the {TAKE[plan.conventions.queue]}"),
            Line("  for each X = a it supported:"),
            Line("    lower a's counter by 1", "lower"),
            Line("    at 0: remove and queue a", "remove"),
            Line("if a domain empties: fail", "fail"),
        ]

    @classmethod
    def label(cls, problem: Problem, item: Item) -> str:
        if is_arc(item):
            return super().label(problem, item)
        x, a = own_value(item)
        return f"{problem.names[x]} = {problem.values[x][a]}"

    @classmethod
    def table_bytes(cls, problem: Problem, plan: Plan) -> int:
        return list_bytes(problem, problem.links)

    def seed(self) -> Iterable[Item]:
        for x, domain in enumerate(self.store.domains):
            self._standing[x] = domain
        return self.in_force.arcs()

    def seed_after(self, x: int) -> Iterable[Item]:
        self._counts.decided(x)
        self._standing.decided(x)
        return [own(a, x) for a in bits(self._standing[x] & ~self.store.domains[x])]

    def revise(self, item: Item) -> bool:
        self._removed = []
        if isinstance(item, Arc):
            self._count(item)
        else:
            self._withdraw(*own_value(item))
        return bool(self._removed)

    def wake(self, item: Item) -> Iterable[Item]:
        return self._removed

    def _remove(self, x: int, gone: int, reason: Reason | None) -> None:
        self.store.remove_values(x, gone, reason)
        self._removed += [own(a, x) for a in bits(gone)]

    def _count(self, arc: Arc) -> None:
        store, again = self.store, arc in self._lists
        if not again:
            kind = PairLists if arc.is_binary else TupleLists
            self._lists[arc] = lists = kind(store, arc, self.driver.poll)
            self._counts[arc] = lists.counts
            store.counters.checks += prod(store.domains[x].bit_count() for x in arc.scope)
        counts, live = self._counts[arc], store.domains[arc.tail]
        gone = mask_of(a for a in bits(live) if not counts[a])
        reason = None
        if store.watcher:
            reason = Counted(_Fall(arc, live, 0, gone, counts, counts).tally(), again)
        if gone:
            self._remove(arc.tail, gone, reason)
        else:
            store.explain(reason)

    def _withdraw(self, y: int, b: int) -> None:
        store, falls = self.store, self._lower(y, b)
        fallen = sum(fall.fell.bit_count() for fall in falls)

        def about(place: int) -> tuple[int, tuple[Tally, ...], int, int]:
            shown = falls[shown_from(place, len(falls), MOST_ARCS) :][:MOST_ARCS]
            return y, tuple(fall.tally() for fall in shown), len(falls), fallen

        for i, fall in enumerate(falls):
            if fall.gone and not store.wipeout:
                reason = Exhausted(*about(i), fall.arc) if store.watcher else None
                self._remove(fall.arc.tail, fall.gone, reason)
        if store.watcher and not self._removed:
            store.explain(Withdrawn(*about(0)))

    def _lower(self, y: int, b: int) -> list[_Fall]:
        """Lowers the counter of each live value that y = b supported."""
        self._standing[y] &= ~(1 << b)
        falls, left = [], dict[int, int]()
        for arc in self.in_force.arcs_around[y]:
            x = arc.tail
            if x == y or arc not in self._lists:
                continue
            live, before = left.get(x, self.store.domains[x]), self._counts[arc]
            after, fell, gone = before[:], 0, 0
            for a in self._lists[arc].supported(y, b, self._standing.__getitem__):
                if live >> a & 1:
                    after[a] -= 1
                    fell |= 1 << a
                    gone |= (not after[a]) << a
            if fell:
                self._counts[arc], left[x] = after, live ^ gone
                falls.append(_Fall(arc, live, fell, gone, before, after))
            if live >= LONG_ROW or len(arc) > 3:
                self.driver.poll()
        return falls
