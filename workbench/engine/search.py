"""Backtracking search. It keeps its own stack, so depth never meets the recursion limit."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from workbench.engine.constraints import InForce
from workbench.engine.driver import Driver
from workbench.engine.events import Event
from workbench.engine.items import VARIABLE
from workbench.engine.levels.base import Level, Line
from workbench.engine.ordering import Ordering
from workbench.model.plan import Plan


def search_code(plan: Plan) -> list[Line]:
    maintained = plan.strategy.maintain != "none"
    propagate = [Line("  propagate", "propagate"), Line("  on a wipeout: undo, go on", "fail")]
    return [
        Line("if all are set: a solution", "solution"),
        Line("choose an unassigned X", "choose"),
        Line("for each value a of X:"),
        Line("  assign X = a", "assign"),
        Line("  if a constraint breaks: go on", "reject"),
        *(propagate if maintained else []),
        Line("  search deeper, then undo"),
        Line("no value left: backtrack", "backtrack"),
    ]


class _Frame(NamedTuple):
    variable: int
    values: Iterator[int]
    mark: int


class Search:
    def __init__(self, driver: Driver, level: Level) -> None:
        self._driver = driver
        self._store = driver.store
        self._level = level
        self.complete = False

    def solutions(self) -> Iterator[list[int]]:
        """Each solution, as value indices. The store holds it until the next is asked for."""
        driver, store = self._driver, self._store
        driver.step(Event.SEARCH)
        if driver.enforce(self._level, Event.SEED):
            in_force = InForce(store)
            if self._level.tests_given or self._level.test_assigned(in_force.constraints):
                yield from self._explore(in_force)
            else:
                driver.step(Event.WIPEOUT, store.wipeout or ())
        self.complete = True
        driver.step(Event.END)

    def _explore(self, in_force: InForce) -> Iterator[list[int]]:
        driver, store = self._driver, self._store
        ordering = Ordering(store, in_force, driver.plan.strategy, driver.order)
        stack: list[_Frame] = []
        while True:
            x = ordering.next_variable(len(stack))
            if x is None:
                self.complete = not stack
                driver.step(Event.SOLUTION)
                yield store.assigned[:]
                if stack:
                    self._undo(stack)
            else:
                stack.append(_Frame(x, iter(ordering.values(x)), store.mark()))
            if not self._advance(stack, in_force):
                return

    def _advance(self, stack: list[_Frame], in_force: InForce) -> bool:
        """Moves to the next node that is no dead end. False once there is none."""
        driver, store = self._driver, self._store
        while stack:
            x, values, _ = stack[-1]
            a = next(values, None)
            if a is None:
                store.counters.backtracks += 1
                stack.pop()
                if stack:
                    self._retreat(stack)
                driver.step(Event.BACKTRACK, (VARIABLE, x))
                continue
            self._assign(len(stack) - 1, x, a)
            if self._level.test_assigned(in_force.on[x]):
                driver.step(Event.ASSIGN, (VARIABLE, x))
                if driver.resume(self._level, x):
                    return True
                store.counters.dead_ends += 1
                self._undo(stack)
            else:
                store.counters.dead_ends += 1
                driver.step(Event.REJECT, store.wipeout or ())
                self._retreat(stack)
        return False

    def _assign(self, depth: int, x: int, a: int) -> None:
        store = self._store
        store.counters.nodes += 1
        if not store.counters.nodes & 63:
            self._driver.poll()
        if store.watcher:
            store.watcher.node(depth, x, a)
        store.mark_assigned(x, a)
        store.keep_only(x, 1 << a)

    def _undo(self, stack: list[_Frame]) -> None:
        self._retreat(stack)
        self._driver.step(Event.UNDO, (VARIABLE, stack[-1].variable))

    def _retreat(self, stack: list[_Frame]) -> None:
        self._store.undo_to(stack[-1].mark)
        if self._store.watcher:
            self._store.watcher.returned(len(stack) - 1)
