"""PC-2's shortcut: a triple with a side that forbids nothing can't remove a pair."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from workbench.engine.core.bits import bits
from workbench.engine.core.driver import Driver
from workbench.engine.core.items import Item
from workbench.engine.core.state import State
from workbench.engine.core.store import Store
from workbench.engine.levels.base import Level

# Only running without the shortcut gives the exact saving, so only small networks get it.
MOST_COMPARED_VARIABLES = 16
MOST_COMPARED_VALUES = 150


def nontrivial(state: State, triples: Iterable[Item]) -> list[Item]:
    """Drops ⟨u,v,w⟩ if R(u,w) forbids nothing and v is arc consistent with w, or the reverse.

    Whatever ends that, a change to R(u,w), R(v,w) or w's domain, offers the triple again.
    """

    @cache
    def partners(x: int, w: int) -> frozenset[int]:
        rows, domain = state.relation(x, w), state.domains[w]
        return frozenset(rows[a] & domain for a in bits(state.domains[x]))

    def idle(x: int, y: int, w: int) -> bool:
        return partners(x, w) == {state.domains[w]} and 0 not in partners(y, w)

    return [(tag, u, v, w) for tag, u, v, w in triples if not (idle(u, v, w) or idle(v, u, w))]


class Saving:
    """What the shortcut saves in one run of a level. It is made as the run starts."""

    def __init__(self, level: Level, queued: int) -> None:
        store, problem = level.store, level.problem
        self._level, self._queued = level, queued
        self._revisions = store.counters.revisions
        self._chosen = level.driver.chosen.copy()
        values = sum(map(len, problem.values))
        small = problem.size <= MOST_COMPARED_VARIABLES and values <= MOST_COMPARED_VALUES
        self._start = store.snapshot() if small else None

    def remark(self) -> str:
        level, n = self._level, self._level.problem.size
        if self._start is None:
            total = n * (n - 1) * (n - 2) // 2
            skipped = total - self._queued
            return f"Skipping trivial triples kept {skipped:,} of {total:,} off the first queue."
        plan, store = level.driver.plan, Store(level.problem)
        store.restore(self._start)
        plain = replace(plan, conventions=replace(plan.conventions, skip_trivial=False))
        driver = Driver(store, plain, level.driver.poll)
        driver.chosen = self._chosen.copy()
        driver.enforce(type(level)(driver))
        used, without = level.store.counters.revisions - self._revisions, store.counters.revisions
        if used == without:
            return "Skipping trivial triples saved no revision."
        verb, gap = "saved" if used < without else "cost", abs(without - used)
        amount = "1 revision" if gap == 1 else f"{gap:,} revisions"
        return f"Skipping trivial triples {verb} {amount}: {used:,} instead of {without:,}."
