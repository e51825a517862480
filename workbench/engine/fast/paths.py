"""PC-2 from the kernel, for a run that nobody watches."""

from __future__ import annotations

from array import array
from collections.abc import Callable
from itertools import accumulate, combinations

from workbench.engine.core.driver import Driver
from workbench.engine.core.events import Event
from workbench.engine.core.items import RELATION
from workbench.engine.core.store import Store
from workbench.engine.fast.kernel import slots
from workbench.engine.fast.library import Kernel
from workbench.engine.fast.parts import words_of
from workbench.engine.fast.searcher import SLICE
from workbench.engine.levels.base import Level
from workbench.engine.levels.pc2 import PC2
from workbench.model.limits import MAX_TABLE_BYTES


class CompiledDriver(Driver):
    """It leaves the trail out, so the run can't be undone."""

    def __init__(self, kernel: Kernel, driver: Driver) -> None:
        super().__init__(driver.store, driver.plan, driver.poll)
        self._kernel = kernel

    def enforce(self, level: Level, opening: Event = Event.BEGIN) -> bool:
        store = self.store
        n, values = store.problem.size, max(map(len, store.problem.values), default=0)
        fits = values and (n * (values + 8)) ** 2 // 2 < MAX_TABLE_BYTES
        if type(level) is not PC2 or store.banned or not fits:
            return super().enforce(level, opening)
        Level.prepare(level)
        if not store.wipeout:
            _enforce(self._kernel, store, values, self.poll)
        return store.wipeout is None


def _enforce(kernel: Kernel, store: Store, values: int, poll: Callable[[], None]) -> None:
    problem, across = store.problem, (values + 63) // 64
    n, lanes = problem.size, max(1, 64 // values)
    ring, removal = n * (n - 1) * (n - 2) // 2 + 1, (values * values + 63) // 64
    lengths = {
        slots.P_MATRICES: n * n * -(-values // lanes) * across,
        slots.P_PLACES: 2 * values,
        slots.P_WAITINGS: n**3 // 64 + 1,
        slots.P_QUEUES: ring,
        slots.P_REMOVALS: n * n * removal,
    }
    state = array("q", [0]) * (slots.P_HEADER + sum(lengths.values()))
    starts = accumulate(lengths.values(), initial=slots.P_HEADER)
    for slot, start in zip(lengths, starts, strict=False):
        state[slot] = start
    state[slots.P_COUNTS], state[slots.P_DOMAINS] = len(state), len(state) + n
    state.extend(map(len, problem.values))
    for domain in store.domains:
        state += words_of(domain, across)
    state[slots.P_SIZE], state[slots.P_VALUES] = n, values
    state[slots.P_RING], state[slots.P_REMOVAL_WORDS] = ring - 1, removal
    model, state[slots.P_LINK_COUNT] = _links(store, across, poll)
    status = slots.PAUSED
    while status == slots.PAUSED:
        poll()
        state[slots.P_WORK] = SLICE
        status = kernel(slots.PC2, model, state)
    store.counters.revisions += state[slots.P_REVISIONS]
    store.counters.checks += state[slots.P_CHECKS]
    removals, step = memoryview(state)[state[slots.P_REMOVALS] :], removal
    banned = {}
    for u, v in combinations(range(n), 2):
        start = (u * n + v) * step
        if pairs := int.from_bytes(removals[start : start + step], "little"):
            banned[u, v] = pairs
    store.restore(store.snapshot()._replace(banned=banned))
    if status == slots.WIPEOUT:
        store.wipeout = (RELATION, state[slots.P_EMPTY_U], state[slots.P_EMPTY_V])


def _links(store: Store, across: int, poll: Callable[[], None]) -> tuple[array[int], int]:
    problem = store.problem
    binary = [link for link in problem.links if len(link.scope) == 2]
    links, rows, places = array("q"), array("q"), dict[int, int]()
    for link in binary:
        u, v = link.scope
        own = link.rows(u)
        if id(own) not in places:
            poll()
            places[id(own)] = 3 * len(binary) + len(rows)
            for a in range(len(problem.values[u])):
                rows += words_of(own[a], across)
        links.extend((u, v, places[id(own)]))
    return links + rows, len(binary)
