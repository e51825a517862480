"""Reaches strong path consistency's domains by only the pairs that cost a value something."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from workbench.engine.constraints.in_force import arc_between
from workbench.engine.core.driver import Driver
from workbench.engine.core.events import Event, Reason
from workbench.engine.core.items import Item, triple
from workbench.engine.core.outcome import status_of
from workbench.engine.core.problem import Problem
from workbench.engine.core.store import Store
from workbench.engine.levels import LEVELS
from workbench.engine.levels.ac3 import AC3, revise_in_parallel
from workbench.engine.levels.pc2 import PC2
from workbench.engine.levels.strong_pc import StrongPC
from workbench.engine.story.proofs import Pair, Partners, Proof
from workbench.model.plan import Plan

# Among equally short moves, this many are tried to see which removes most.
MOST_TRIED = 200
# A run that starts with more triples than this is too long to watch.
MOST_WATCHED_TRIPLES = 1_000


@dataclass(frozen=True)
class Followed(Reason):
    """The end of a move. ``gone`` has each variable's values that arc consistency removed in it."""

    move: int  # 0 is arc consistency alone
    gone: dict[int, int]


@dataclass(frozen=True)
class Ending(Reason):
    """``left_out`` counts the other pairs that PC-2 removes after AC-3, unless they wipe out.

    ``further`` says that the story removed a value that the plan's own levels keep.
    """

    pairs: int
    left_out: int | None
    further: bool
    settles: bool  # whether it ends in a solution or a wipeout


def has_shortcut(plan: Plan) -> bool:
    """Under other levels, the story is only a way of reading the run itself."""
    levels = {LEVELS[name] for name in plan.levels}
    return levels <= {AC3, PC2, StrongPC} and levels != {AC3}


def takes_shortcut(plan: Plan) -> bool:
    return bool(plan.story) and has_shortcut(plan)


def is_large(problem: Problem) -> bool:
    n = problem.size
    return n * (n - 1) * (n - 2) // 2 > MOST_WATCHED_TRIPLES


def is_too_long_to_watch(problem: Problem, plan: Plan) -> bool:
    return has_shortcut(plan) and is_large(problem)


class Shortcut:
    def __init__(self, driver: Driver) -> None:
        self._driver, self._store, self._problem = driver, driver.store, driver.store.problem
        self._level = StrongPC(driver)

    def take(self) -> Ending:
        driver, store, told = self._driver, self._store, list[Pair]()
        store.merge()
        AC3(driver).prepare()  # PC-2's would stop at an empty relation, and show no value going
        if store.watcher:
            store.watcher.opened(())
        # The variables with one value go first, as a person would start from the clues.
        narrowed = self._follow(sorted(range(self._problem.size), key=lambda x: store.size(x) > 1))
        self._end_move(0, narrowed)
        partners, moves = None if store.wipeout else Partners(store, driver.poll), 0
        while partners and not store.wipeout and (proofs := partners.shortest_proofs()):
            proof = min(proofs[:MOST_TRIED], key=self._values_left_by)
            moves += 1
            self._end_move(moves, self._move(proof))
            for pair in proof.pairs:
                partners.forget(pair)
            told += proof.pairs
        if store.wipeout:
            driver.step(Event.WIPEOUT, store.wipeout)
        if store.watcher:
            store.watcher.closed()
        left_out = partners.left_out(told) if partners and not store.wipeout else None
        further = self._is_further(bool(narrowed), bool(told))
        ending = Ending(len(told), left_out, further, status_of(store) != "open")
        driver.step(Event.VERDICT, store.wipeout or (), ending)
        return ending

    def _end_move(self, number: int, gone: dict[int, int]) -> None:
        if not self._store.wipeout and (gone or not number):
            self._driver.step(Event.NOTE, (), Followed(number, gone))
        self._driver.poll()

    def _move(self, proof: Proof) -> dict[int, int]:
        """Returns what follows the proof's value."""
        store = self._store
        for u, a, v, b, w in proof.pairs:
            store.remove_pairs(u, v, [(a, 1 << b)])
            self._revised(triple(u, v, w))
        store.remove_values(proof.x, 1 << proof.a)
        self._revised(arc_between(store, proof.x, proof.y))
        return self._follow([proof.x, *(x for pair in proof.pairs for x in (pair.u, pair.v))])

    def _follow(self, changed: Iterable[int]) -> dict[int, int]:
        """Restores arc consistency, and returns what that removed. Idle revisions are no step."""
        store, poll = self._store, self._driver.poll
        waiting, gone = dict.fromkeys(changed), dict[int, int]()
        queue = deque(waiting)
        while queue and not store.wipeout:
            del waiting[y := queue.popleft()]
            for arc in self._level.arcs_into(y):
                if mask := revise_in_parallel(store, arc, poll)[0]:
                    store.remove_values(arc.tail, mask)
                    self._revised(arc)
                    gone[arc.tail] = gone.get(arc.tail, 0) | mask
                    if store.wipeout:
                        break
                    if arc.tail not in waiting:
                        waiting[arc.tail] = None
                        queue.append(arc.tail)
            poll()
        return gone

    def _revised(self, item: Item) -> None:
        if watcher := self._store.watcher:
            self._store.counters.revisions += 1
            watcher.revised(item, ())

    def _values_left_by(self, proof: Proof) -> int:
        with self._unseen() as store:
            self._move(proof)
            return 0 if store.wipeout else sum(mask.bit_count() for mask in store.domains)

    @contextmanager
    def _unseen(self) -> Iterator[Store]:
        store = self._store
        mark, watcher, store.watcher = store.mark(), store.watcher, None
        try:
            yield store
        finally:
            store.undo_to(mark)
            store.watcher = watcher

    def _is_further(self, by_arcs: bool, by_pairs: bool) -> bool:
        plan, problem = self._driver.plan, self._problem
        levels = [LEVELS[name] for name in plan.levels]
        if StrongPC in levels or not (by_arcs or by_pairs):
            return False
        if all(len(scope) <= 2 for scope in problem.groups):
            # PC-2 does all that pairs can, and leaves only the values to remove.
            if self._store.wipeout or AC3 in levels[levels.index(PC2) :]:
                return False
            if by_pairs or AC3 not in levels:
                return True
            levels = [AC3]
        store = Store(problem)
        for x, a in problem.given.items():
            store.mark_assigned(x, a)
        if plan.conventions.normalise:
            store.merge()
        driver = Driver(store, replace(plan, first=(), revisions=()), self._driver.poll)
        if not all(driver.enforce(level(driver)) for level in levels):
            return False
        return bool(self._store.wipeout) or store.domains != self._store.domains
