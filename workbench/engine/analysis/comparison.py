"""Several levels on one puzzle: what each removes, and the search that it leaves."""

from __future__ import annotations

import time
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import inf
from typing import NamedTuple

from workbench.engine.algorithms import check_plan
from workbench.engine.algorithms.findings import Findings
from workbench.engine.algorithms.run import Run
from workbench.engine.analysis.deadline import OutOfTime, within
from workbench.engine.core.bits import bits
from workbench.engine.core.driver import Poll
from workbench.engine.core.outcome import status_of
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import Snapshot, State
from workbench.engine.core.store import Counters
from workbench.engine.fast.jobs import speed_up
from workbench.engine.levels import LEVELS
from workbench.engine.levels.none import NoPropagation
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.pencil import posed
from workbench.model.plan import DEFAULT_ALGORITHM, Plan

SECONDS_A_LEVEL = 10.0


class Removed(NamedTuple):
    """Pairs and longer tuples count only while their values all remain.

    ``ranges`` are the real and unbounded ones that were narrowed, whose values can't be counted.
    """

    values: int = 0
    pairs: int = 0
    tuples: int = 0
    ranges: int = 0


class Searched(NamedTuple):
    """``status`` is solved, unsatisfiable, optimal, stopped or refused.

    ``counters`` and ``seconds`` include the propagation before it, as those of ``solve`` do.
    """

    status: str
    maintain: str
    solutions: int
    counters: Counters
    seconds: float
    why: str = ""


@dataclass(frozen=True)
class Entry:
    """One level's row. ``status`` is open, solved, wipeout, stopped or refused.

    ``extra`` is what it removes and ``weaker`` doesn't, and ``missed`` is the reverse.
    """

    level: str
    status: str
    counters: Counters
    seconds: float = 0.0
    notes: tuple[str, ...] = ()
    why: str = ""
    snapshot: Snapshot | None = None
    removed: Removed | None = None
    weaker: str | None = None
    extra: Removed | None = None
    missed: Removed | None = None
    search: Searched | None = None
    # Every pair that it removed, though a value of the pair may have gone since.
    all_pairs: int = 0


def by_strength(levels: Iterable[str], k: int = 3) -> list[str]:
    """A chain ranks just above its strongest level."""

    def rank(chain: str) -> list[float]:
        return sorted((LEVELS[name].strength_at(k) for name in chain.split("+")), reverse=True)

    return sorted(dict.fromkeys(levels), key=rank)


def maintained(chain: str) -> str:
    """Search maintains one level: a chain's last that removes values, or else its last."""
    names = chain.split("+")[::-1]
    return next((name for name in names if LEVELS[name].removes_values), names[0])


def weakest(entries: Iterable[Entry], k: int = 3) -> Entry | None:
    """The weakest that needs no search, because it solves the puzzle or wipes out."""
    deciding = {entry.level: entry for entry in entries if entry.status in ("solved", "wipeout")}
    return deciding[by_strength(deciding, k)[0]] if deciding else None


def values_beyond(state: State, other: State) -> dict[int, int]:
    """For each variable, the values that one state has removed and the other keeps."""
    masks = zip(other.domains, state.domains, state.aside, strict=True)
    return {x: m for x, (kept, left, aside) in enumerate(masks) if (m := kept & ~left & ~aside)}


def pairs_beyond(state: State, other: State) -> Iterator[tuple[int, int, int, int]]:
    """The same for pairs whose values both states keep: u, a, v and a mask of v's values."""
    for (u, v), matrix in sorted(state.banned.items()):
        matrix &= ~other.banned.get((u, v), 0)
        width, in_v = len(state.problem.values[v]), state.domains[v] & other.domains[v]
        for a in bits(state.domains[u] & other.domains[u]) if matrix else ():
            if mask := matrix >> a * width & in_v:
                yield u, a, v, mask


def beyond(state: State, other: State) -> Removed:
    values = sum(mask.bit_count() for mask in values_beyond(state, other).values())
    ranges = 0
    for x in state.spans.keys() - state.problem.given.keys():
        (low, high), (least, most) = state.spans[x], other.spans[x]
        if other.size(x) < inf:
            values += int(other.size(x) - max(0, min(high, most) - max(low, least) + 1))
        else:
            ranges += low > least or high < most
    tuples = sum(
        all((state.domains[x] & other.domains[x]) >> a & 1 for x, a in zip(s, row, strict=True))
        for s, rows in state.nogoods.items()
        for row in rows - other.nogoods.get(s, set())
    )
    pairs = sum(mask.bit_count() for *_, mask in pairs_beyond(state, other))
    return Removed(values, pairs, tuples, ranges)


def state_of(problem: Problem, snapshot: Snapshot | None) -> State:
    state = State(problem)
    if snapshot:
        state.restore(snapshot)
    return state


COMPILED = "pc2 ran as compiled code, so compare its checks and not its time."


@dataclass(frozen=True)
class LevelComparison:
    """The document's plan gives the conventions and the orderings, the same for every level.

    Search maintains each level in turn, unless ``maintain`` names one for them all.
    """

    document: Document
    levels: Sequence[str]
    seconds: float = SECONDS_A_LEVEL
    count: bool = False
    maintain: str | None = None

    def entries(self, poll: Poll = lambda: None) -> Iterator[Entry]:
        """Every level's propagation, weakest first, and then each again with its search."""
        for level in self.levels:
            check_plan(
                self._plan(level, self.maintain or NoPropagation.name), self.document.network
            )
        done: list[Entry] = []
        for level in by_strength(self.levels, self.document.plan.k):
            entry = self._propagate(level, done[-1] if done else None, poll)
            done += [entry] if entry.snapshot is not None else []
            yield entry
        for entry in done:
            yield replace(entry, search=self._search(entry, poll))

    def _plan(self, level: str, maintain: str) -> Plan:
        plan = replace(self.document.plan, first=(), revisions=(), decisions=())
        strategy = replace(plan.strategy, maintain=maintain)
        return replace(
            plan, levels=tuple(level.split("+")), strategy=strategy, algorithm=DEFAULT_ALGORITHM
        )

    def _start(self, level: str, spent: float, poll: Poll) -> tuple[Run, float]:
        # A problem of its own, or the first level would pay for the tables that the rest use.
        problem = Problem(posed(self.document), self.document.given)
        started = time.perf_counter() - spent

        plan = self._plan(level, self.maintain or maintained(level))
        return Run(problem, plan, poll=within(self.seconds - spent, poll)), started

    def _propagate(self, level: str, weaker: Entry | None, poll: Poll) -> Entry:
        run, started = self._start(level, 0, poll)
        store, loading = run.store, time.perf_counter()
        compiled = speed_up(run)
        started += time.perf_counter() - loading
        try:
            run.propagate()
        except OutOfTime:
            why = f"it didn't finish in {self.seconds:g} s"
            return Entry(level, "stopped", store.counters, time.perf_counter() - started, why=why)
        except PuzzleError as error:
            return Entry(level, "refused", store.counters, why=str(error))
        entry = Entry(
            level,
            status_of(store),
            store.counters,
            time.perf_counter() - started,
            (*run.notes, *([COMPILED] if compiled else [])),
            snapshot=store.snapshot(),
            removed=beyond(store, State(store.problem)),
            all_pairs=sum(matrix.bit_count() for matrix in store.banned.values()),
        )
        # Where a wipeout stops a level is an accident of order, so nothing is measured from it.
        if weaker is None or weaker.status == "wipeout":
            return entry
        other = state_of(store.problem, weaker.snapshot)
        missed = None if store.wipeout else beyond(other, store)
        return replace(entry, weaker=weaker.level, extra=beyond(store, other), missed=missed)

    def _search(self, entry: Entry, poll: Poll) -> Searched:
        run, started = self._start(entry.level, entry.seconds, poll)
        maintain, store = run.plan.strategy.maintain, run.store
        if entry.status == "wipeout" or entry.snapshot is None:
            return Searched("unsatisfiable", maintain, 0, entry.counters, entry.seconds)
        store.restore(entry.snapshot)
        store.counters = replace(entry.counters)
        found, why = Findings(), ""
        try:
            found.search(run, None if self.count else 1, listing=False)
        except OutOfTime:
            why = f"search didn't finish in {self.seconds:g} s"
        except PuzzleError as error:
            found.status, why = "refused", error.cause
        seconds = time.perf_counter() - started
        return Searched(found.status, maintain, found.count, store.counters, seconds, why)
