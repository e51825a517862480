"""One run: a network, its assignments and a plan. The same three always give the same trace."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from workbench.engine.algorithms import ALGORITHMS, check_plan
from workbench.engine.algorithms.base import Algorithm
from workbench.engine.core.driver import Driver
from workbench.engine.core.events import Event, Watcher
from workbench.engine.core.problem import Problem
from workbench.engine.core.store import Store
from workbench.engine.levels import LEVELS
from workbench.engine.levels.strong_pc import StrongPC
from workbench.engine.story.shortcut import Ending, Shortcut, takes_shortcut
from workbench.model.errors import PuzzleError
from workbench.model.plan import Plan


class Run:
    def __init__(
        self,
        problem: Problem,
        plan: Plan,
        watcher: Watcher | None = None,
        poll: Callable[[], None] = lambda: None,
    ) -> None:
        check_plan(plan, problem.network)
        if takes_shortcut(plan):  # steps chosen by hand count their place in the full run
            plan = replace(plan, first=(), revisions=(), decisions=())
        self.plan = plan
        self.store = store = Store(problem, watcher)
        self.driver = Driver(store, plan, poll)
        self.notes: list[str] = []
        self.ending: Ending | None = None
        first = StrongPC.name if takes_shortcut(plan) else plan.levels[0]
        if watcher:
            watcher.attach(store)
            watcher.phase(first, searching=False)
        for x, a in problem.given.items():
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
            self.ending = Shortcut(driver).take()
            return store.wipeout is None
        for i, name in enumerate(self.plan.levels):
            if store.watcher and i:
                store.watcher.phase(name, searching=False)
            self._note(name)
            level = LEVELS[name](driver)
            consistent = driver.enforce(level)
            self.notes += (remarks := level.remarks())
            driver.step(Event.VERDICT, store.wipeout or (), remarks or None)
            if not consistent and i < len(self.plan.levels) - 1:
                return False
        if driver.declined:
            names = ":".join(store.problem.names[x] for x in driver.chosen[0])
            raise PuzzleError(
                f"{names} is no arc or triple that {'+'.join(self.plan.levels)} revises",
                "an arc X:Y needs a constraint between X and Y, and a triple u:v:w needs pc2",
            )
        return store.wipeout is None

    def search(self, ties: bool = False) -> Algorithm:
        """The plan's algorithm, on what propagation left. With ``ties``, it finds every optimum."""
        algorithm, problem = ALGORITHMS[self.plan.algorithm], self.store.problem
        name = algorithm.maintains(self.plan)
        algorithm.admit(problem, self.plan)
        LEVELS[name].admit(problem, self.plan)
        self._note(name)
        if self.store.watcher:
            self.store.watcher.phase(name, searching=True)
        return algorithm(self.driver, ties)

    def _note(self, level: str) -> None:
        self.notes += [n for n in LEVELS[level].notes(self.store.problem) if n not in self.notes]
