"""One run: a network, its assignments and a plan. The same three always give the same trace."""

from __future__ import annotations

from collections import deque
from dataclasses import replace
from typing import NamedTuple

from workbench.engine.algorithms import ALGORITHMS, check_plan
from workbench.engine.algorithms.base import Algorithm
from workbench.engine.algorithms.outlook import Outlook, outlook_after
from workbench.engine.core.driver import Driver, Poll
from workbench.engine.core.events import Event, Watcher
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import Snapshot
from workbench.engine.core.store import Counters, Store
from workbench.engine.levels import LEVELS
from workbench.engine.levels.strong_pc import StrongPC
from workbench.engine.story.shortcut import Ending, Shortcut, takes_shortcut
from workbench.model.errors import PuzzleError
from workbench.model.plan import Plan


class LevelEnd(NamedTuple):
    """A run at a verdict: what it needs to go on from there, and what lies ahead."""

    levels: int  # how many are done
    state: Snapshot
    counters: Counters
    chosen: tuple[tuple[int, ...], ...]  # those of the plan's first arcs that are still to come
    declined: bool
    outlook: Outlook | None


def _shared_levels(one: Plan, other: Plan) -> int:
    """How many levels two plans run alike, revisions chosen by hand aside."""

    def settings(plan: Plan) -> tuple[object, ...]:
        return plan.conventions, plan.first, plan.order, plan.k, takes_shortcut(plan)

    if settings(one) != settings(other) or (takes_shortcut(one) and one.levels != other.levels):
        return 0
    alike = [a == b for a, b in zip(one.levels, other.levels, strict=False)]
    return [*alike, False].index(False)


def is_on_the_way(end: LevelEnd, made_by: Plan, plan: Plan) -> bool:
    """Whether ``plan`` reaches ``end`` by the very steps that ``made_by`` took."""
    old, new = (
        [choice for choice in each.revisions if choice.after <= end.counters.revisions]
        for each in (made_by, plan)
    )
    return old == new and end.levels <= _shared_levels(made_by, plan)


class Run:
    """With ``after``, it takes up where a run with the same beginning had got to."""

    def __init__(
        self,
        problem: Problem,
        plan: Plan,
        watcher: Watcher | None = None,
        poll: Poll = lambda: None,
        after: LevelEnd | None = None,
    ) -> None:
        check_plan(plan, problem.network)
        if takes_shortcut(plan):  # steps chosen by hand count their place in the full run
            plan = replace(plan, first=(), revisions=(), decisions=())
        self.plan = plan
        self.store = store = Store(problem, watcher)
        self.driver = Driver(store, plan, poll)
        self.notes: list[str] = []
        self.ending: Ending | None = None
        self._done = after.levels if after else 0
        if after:
            self._take_up(after)
        else:
            self._start()

    def _take_up(self, end: LevelEnd) -> None:
        store, driver = self.store, self.driver
        store.restore(end.state)
        store.counters = replace(end.counters)
        driver.chosen, driver.declined = deque(end.chosen), end.declined
        if store.watcher:
            store.watcher.attach(store)

    def _start(self) -> None:
        plan, store, watcher = self.plan, self.store, self.store.watcher
        first = StrongPC.name if takes_shortcut(plan) else plan.levels[0]
        if watcher:
            watcher.attach(store)
            watcher.phase(first, searching=False)
        for x, a in store.problem.given.items():
            store.mark_assigned(x, a)
            if LEVELS[plan.levels[0]].propagates:
                store.keep_value(x, a)
        if plan.conventions.normalise:
            store.merge()
        self.driver.step(Event.START)

    def propagate(self) -> bool:
        """Enforces each level in turn. False means a wipeout."""
        store, driver = self.store, self.driver
        for name in self.plan.levels:
            LEVELS[name].admit(store.problem, self.plan)
        if takes_shortcut(self.plan):
            if not self._done:
                self.ending = Shortcut(driver).take()
                self._end(len(self.plan.levels), None)
            return store.wipeout is None
        for i, name in enumerate(self.plan.levels[self._done :], self._done):
            if store.watcher and i:
                store.watcher.phase(name, searching=False)
            self._note(name)
            level = LEVELS[name](driver)
            consistent = driver.enforce(level)
            self.notes += (remarks := level.remarks())
            # Before the step, so that no record has a verdict without its outlook.
            outlook = outlook_after(type(level), store, driver.poll) if store.watcher else None
            driver.step(Event.VERDICT, store.wipeout or (), remarks or None)
            self._end(i + 1, outlook)
            if not consistent and i < len(self.plan.levels) - 1:
                return False
        if driver.declined:
            names = ":".join(store.problem.names[x] for x in driver.chosen[0])
            raise PuzzleError(
                f"{names} is no arc or triple that {'+'.join(self.plan.levels)} revises",
                "an arc X:Y needs a constraint between X and Y, and a triple u:v:w needs pc2",
            )
        return store.wipeout is None

    def _end(self, levels: int, outlook: Outlook | None) -> None:
        store, driver = self.store, self.driver
        if store.watcher and not store.wipeout:
            work, choices = replace(store.counters), (tuple(driver.chosen), driver.declined)
            store.watcher.ended(LevelEnd(levels, store.snapshot(), work, *choices, outlook))

    def outlook(self) -> Outlook | None:
        """Once it has propagated: what AC-3 would make of the rest, if that settles it."""
        return outlook_after(LEVELS[self.plan.levels[-1]], self.store, self.driver.poll)

    def search(self, ties: bool = False) -> Algorithm:
        """The plan's algorithm, on what propagation left. With ``ties``, it finds every optimum."""
        algorithm, problem = ALGORITHMS[self.plan.algorithm], self.store.problem
        name = algorithm.maintains(self.plan)
        algorithm.admit(problem, self.plan)
        if not algorithm.chooses_arcs:
            LEVELS[name].admit(problem, self.plan)
            self._note(name)
        if self.store.watcher:
            self.store.watcher.phase(name, searching=True)
        return algorithm(self.driver, ties)

    def _note(self, level: str) -> None:
        self.notes += [n for n in LEVELS[level].notes(self.store.problem) if n not in self.notes]
