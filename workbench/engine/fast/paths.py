"""PC-2 from the kernel, with the textbook's order and counters."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import accumulate, combinations

from workbench.engine.constraints.supports import LONG_ROW
from workbench.engine.core.driver import Driver
from workbench.engine.core.events import Event
from workbench.engine.core.items import RELATION, TRIPLE, Item
from workbench.engine.core.store import Counters, Store
from workbench.engine.fast import library
from workbench.engine.fast.kernel import slots
from workbench.engine.fast.library import Kernel
from workbench.engine.fast.parts import words_of
from workbench.engine.fast.searcher import SLICE
from workbench.engine.levels.base import Level
from workbench.engine.levels.pc2 import PC2
from workbench.model.limits import MAX_TABLE_BYTES

# Until the kernel is loaded, a watched run makes this many revisions before each look for it.
HEAD_START = 4096
_MOST_LOGGED = 4096


class CompiledDriver(Driver):
    """It leaves the trail out, so the run can't be undone."""

    def __init__(self, kernel: Kernel, driver: Driver) -> None:
        super().__init__(driver.store, driver.plan, driver.poll)
        self._kernel = kernel

    def enforce(self, level: Level, opening: Event = Event.BEGIN) -> bool:
        store = self.store
        if not _suits(level, store):
            return super().enforce(level, opening)
        Level.prepare(level)
        if not store.wipeout:
            _enforce(self._kernel, store, self.poll)
        return store.wipeout is None


class _Overtaken(Exception):
    pass


class ScoutedDriver(Driver):
    """For a batched watcher. The kernel runs ahead to find each triple that removes something.

    The level removes their pairs, so the trace is the textbook's own. It begins without the kernel,
    so that the first steps don't wait for that to load, or to be given the network.
    """

    def _run(
        self, level: Level, items: Iterable[Item], opening: Event, failure: Event = Event.WIPEOUT
    ) -> bool:
        if opening is not Event.BEGIN or self.listener:
            return super()._run(level, items, opening, failure)
        store, poll, before = self.store, self.poll, replace(self.store.counters)
        # With long rows a revision polls, and can't be taken over half way.
        short = max(store.problem.full, default=0) < LONG_ROW
        if not (short and _suits(level, store)) or before.checks >> 52:
            return super()._run(level, items, opening, failure)
        at_hand = library.is_loaded()

        def look() -> None:
            poll()
            looks, since = divmod(store.counters.revisions - before.revisions, HEAD_START)
            due = at_hand or (looks and since < 64)
            if due and not store.wipeout and library.load():
                raise _Overtaken

        self.poll = look
        try:
            return super()._run(level, items, opening, failure)
        except _Overtaken:
            pass
        finally:
            self.poll = poll
        assert isinstance(level, PC2)
        self._follow(level, before)
        return store.wipeout is None

    def _follow(self, level: PC2, before: Counters) -> None:
        store, counters, watcher = self.store, self.store.counters, self.store.watcher
        kernel = library.load()
        assert kernel and watcher
        model, state = _laid_out(store, self.poll)
        log, joins = len(state), len(state) + _MOST_LOGGED
        losses = joins + 4 * store.problem.size
        state += array("q", [0]) * (losses - log + 4 * _most_values(store) ** 2)
        state[slots.P_LOGS], state[slots.P_JOINS], state[slots.P_LOSSES] = log, joins, losses
        state[slots.P_TAG], state[slots.P_CHECKS] = TRIPLE & 0xFFFFFFFF, before.checks
        status = slots.PAUSED
        while status == slots.PAUSED:
            self.poll()
            state[slots.P_LOGGED] = state[slots.P_JOINED] = 0
            state[slots.P_CHANGED] = state[slots.P_LOST] = 0
            state[slots.P_WORK] = 8 * _MOST_LOGGED  # no revision costs less than 8
            status = kernel(slots.PC2, model, state)
            place = counters.revisions - before.revisions
            new = state[slots.P_REVISIONS] - place
            if new <= 0:  # the kernel is still catching up
                continue
            changed, end = state[slots.P_CHANGED], log + state[slots.P_LOGGED]
            if checks := array("d", state[end - new : end - bool(changed)].tobytes()):
                counters.revisions += len(checks)
                watcher.kept_in_turn(place, checks)
            counters.checks = state[slots.P_CHECKS]
            if changed:
                counters.revisions += 1
                u, v = changed >> 40, changed >> 20 & 0xFFFFF
                lost = iter(state[losses : losses + 4 * state[slots.P_LOST]])
                fours = zip(lost, lost, lost, lost, strict=False)
                level.drop(u, v, [(a, mask << 32 * i, alone) for a, i, mask, alone in fours])
                if status == slots.WIPEOUT:
                    store.require_pairs(u, v)
                joined = state[joins : joins + 2 * state[slots.P_JOINED]]
                watcher.revised_in_turn(place + new - 1, joined.tobytes())
        if store.wipeout:
            self._wiped()
        watcher.closed()


def _most_values(store: Store) -> int:
    return max(map(len, store.problem.values), default=0)


def _suits(level: Level, store: Store) -> bool:
    if type(level) is not PC2 or store.banned or not (values := _most_values(store)):
        return False
    return (store.problem.size * (values + 8)) ** 2 // 2 < MAX_TABLE_BYTES


def _laid_out(store: Store, poll: Callable[[], None]) -> tuple[array[int], array[int]]:
    """The kernel's model and state, before any pair is removed."""
    problem, values = store.problem, _most_values(store)
    across = (values + 63) // 64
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
    return model, state


def _enforce(kernel: Kernel, store: Store, poll: Callable[[], None]) -> None:
    n, (model, state) = store.problem.size, _laid_out(store, poll)
    status = slots.PAUSED
    while status == slots.PAUSED:
        poll()
        state[slots.P_WORK] = SLICE
        status = kernel(slots.PC2, model, state)
    store.counters.revisions += state[slots.P_REVISIONS]
    store.counters.checks += state[slots.P_CHECKS]
    removals, step = memoryview(state)[state[slots.P_REMOVALS] :], state[slots.P_REMOVAL_WORDS]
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
