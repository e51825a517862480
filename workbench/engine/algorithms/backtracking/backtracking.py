"""Backtracking search. It keeps its own stack, so depth never meets the recursion limit."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from workbench.engine.algorithms.backtracking.blame import Blame
from workbench.engine.algorithms.backtracking.branches import (
    Branch,
    Half,
    branches_of,
    mask_within,
    rearranged,
    span_within,
)
from workbench.engine.algorithms.backtracking.incumbent import Incumbent
from workbench.engine.algorithms.backtracking.ordering import (
    VALUE_ORDERS,
    VARIABLE_ORDERS,
    Ordering,
)
from workbench.engine.algorithms.base import Algorithm
from workbench.engine.constraints.in_force import InForce
from workbench.engine.core.bits import bits
from workbench.engine.core.driver import Driver
from workbench.engine.core.events import Event
from workbench.engine.core.items import VARIABLE, Item
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import State
from workbench.engine.core.store import Counters
from workbench.engine.levels import LEVELS
from workbench.engine.levels.base import Line
from workbench.model.domain import Number
from workbench.model.errors import PuzzleError
from workbench.model.plan import Decision, Plan

_LINES = {
    Event.CHOOSE: "choose",
    Event.PRUNED: "prune",
    Event.ASSIGN: "assign",
    Event.REJECT: "reject",
    Event.UNDO: "undo",
    Event.BACKTRACK: "backtrack",
}


class Jump(NamedTuple):
    """A backjump: the variables to blame, and how many decisions it passes over."""

    culprits: tuple[int, ...]
    skipped: int


@dataclass(slots=True)
class _Frame:
    variable: int
    branches: Iterator[Branch]
    mark: int
    assigned: int  # how many variables search had assigned before this one
    blame: list[int]
    conflicts: int  # the depths that its dead ends are owed to


class Backtracking(Algorithm):
    name = title = "backtracking"
    summary = "Tries values one variable at a time, and takes a choice back at each dead end."
    counters: ClassVar = {
        "nodes": "A node is one value tried for one variable. The root is not one.",
        "dead ends": "A dead end is a node that breaks a constraint, wipes out or can’t beat the "
        "best.",
        "backtracks": "A backtrack is leaving a variable because it has no value left to try.",
    }
    panels = ("tree", "domains", "solutions")
    optimises = follows_strategy = True

    def __init__(self, driver: Driver, ties: bool = False) -> None:
        super().__init__(driver, ties)
        store, level = self.store, self.level
        self._strategy = driver.plan.strategy
        objective = store.problem.network.objective
        self._incumbent = Incumbent(store, objective, ties) if objective else None
        self._blame = Blame(store, level.local) if self._strategy.backjump else None
        self._stack: list[_Frame] = []
        self._last_revised: Item = ()
        self._decisions = {decision.after: decision for decision in driver.plan.decisions}

    @classmethod
    def code(cls, problem: Problem, plan: Plan) -> list[Line]:
        strategy, optimising = plan.strategy, problem.network.objective is not None
        halving = strategy.branch == "split"
        lines = [
            Line(f"if all are set: {'a new best' if optimising else 'a solution'}", "solution"),
            Line("choose an unassigned X", "choose"),
            Line(f"for each {'half' if halving else 'value a'} of X:"),
            Line("  keep that half" if halving else "  assign X = a", "assign"),
            Line("  if a constraint breaks: go on", "reject"),
        ]
        if LEVELS[strategy.maintain].propagates:
            lines += [Line("  propagate", "propagate"), Line("  on a wipeout: go on", "fail")]
        if optimising:
            lines.append(Line("  if no better: go on", "prune"))
        retreat = "jump to a culprit" if strategy.backjump else "backtrack"
        return [
            *lines,
            Line("  search deeper, then undo", "undo"),
            Line(f"none left: {retreat}", "backtrack"),
        ]

    @classmethod
    def line_at(cls, event: Event, detail: object) -> str:
        return _LINES.get(event) or super().line_at(event, detail)

    @classmethod
    def admit(cls, problem: Problem, plan: Plan) -> None:
        if problem.infinite:
            raise PuzzleError(
                f"{problem.names[min(problem.infinite)]} is real or unbounded, so backtracking "
                "can't try its values",
                "solve with no search options, which uses an LP solver",
            )
        level = LEVELS[plan.strategy.maintain]
        if plan.strategy.no_root_propagation and level.needs_root:
            raise PuzzleError(
                f"{level.short} builds its tables at the root, so it has to propagate there",
                "allow that, or maintain another level",
            )

    @classmethod
    def settings(cls, plan: Plan) -> str:
        strategy = plan.strategy
        how = [
            f"maintains {LEVELS[strategy.maintain].short}",
            f"variables: {VARIABLE_ORDERS[strategy.variables]}",
            f"values: {VALUE_ORDERS[strategy.values]}",
        ]
        if strategy.branch == "split":
            how.append("halves each domain")
        if strategy.backjump:
            how.append("conflict-directed backjumping")
        if strategy.no_root_propagation:
            how.append("no propagation at the root")
        return "; ".join(how)

    @classmethod
    def counts(cls, state: State, work: Counters) -> dict[str, int]:
        return {"nodes": work.nodes, "dead ends": work.dead_ends, "backtracks": work.backtracks}

    @property
    def best(self) -> Number | None:
        return self._incumbent.best if self._incumbent else None

    def begin(self) -> bool:
        if not self._strategy.no_root_propagation:
            return super().begin()
        self.level.prepare()
        if self.store.wipeout:
            self.driver.step(Event.WIPEOUT, self.store.wipeout)
        return not self.store.wipeout

    def run(self) -> Iterator[None]:
        driver, store = self.driver, self.store
        self._in_force = in_force = InForce(store)
        if not (self.level.tests_given or self.level.test_assigned(in_force.constraints)):
            driver.step(Event.WIPEOUT, store.wipeout or ())
        elif not self._pruned():
            self._ordering = Ordering(store, in_force, self._strategy, driver.order)
            if self._blame or self._strategy.variables == "dom-wdeg":
                driver.listener = self._revised
            yield from self._explore()

    def _explore(self) -> Iterator[None]:
        store, stack = self.store, self._stack
        while True:
            top = stack[-1] if stack else None
            assigned = top.assigned + (store.assigned[top.variable] >= 0) if top else 0
            x = self._ordering.next_variable(assigned)
            if x is None:
                self.complete = not stack
                if self._incumbent:
                    self._incumbent.best = self._incumbent.value()
                yield
                if top:
                    top.conflicts = -1  # there may be more solutions under any decision
                    self._undo()
            else:
                self._choose(x, assigned)
            if not self._advance():
                return

    def _choose(self, x: int, assigned: int) -> None:
        store, by_hand = self.store, self._by_hand()
        if by_hand:
            x, self._ordering.disturbed = store.problem.variable(by_hand.variable), True
        branches = branches_of(store, x, self._strategy, self._ordering, self._incumbent)
        blame = self._blame.depths if self._blame else []
        conflicts = blame[x] if blame else 0
        self._stack.append(_Frame(x, iter(branches), store.mark(), assigned, blame, conflicts))
        if store.watcher and not by_hand and (scores := self._ordering.scores()):
            self.driver.step(Event.CHOOSE, (VARIABLE, x), scores)

    def _by_hand(self) -> Decision | None:
        """The user's choice for the next node, if it can be followed."""
        store = self.store
        decision = self._decisions.get(store.counters.nodes)
        x = store.problem.network.index.get(decision.variable) if decision else None
        if decision is None or x is None or store.assigned[x] >= 0 or decision.value < 0:
            return None
        return decision if store.domains[x] >> decision.value & 1 else None

    def _advance(self) -> bool:
        """Moves to the next node that is no dead end. False once there is none."""
        while self._stack:
            frame = self._stack[-1]
            by_hand = self._by_hand() if self._decisions else None
            if by_hand and by_hand.variable == self.store.problem.names[frame.variable]:
                untried = list(frame.branches)
                frame.branches = iter(rearranged(self.store, frame.variable, untried, by_hand))
            branch = next(frame.branches, None)
            if branch is None:
                self._backtrack()
            elif self._try(frame, branch):
                return True
        return False

    def _try(self, frame: _Frame, branch: Branch) -> bool:
        driver, store, blame, x = self.driver, self.store, self._blame, frame.variable
        self._decide(frame, branch)
        if not self.level.test_assigned(self._in_force.on[x]):
            store.counters.dead_ends += 1
            driver.step(Event.REJECT, store.wipeout or ())
            self._ordering.failed(store.wipeout or ())
            frame.conflicts |= blame.for_rejection(self._in_force.on[x]) if blame else 0
            self._retreat()
            return False
        driver.step(Event.ASSIGN, (VARIABLE, x), branch if isinstance(branch, Half) else None)
        self._last_revised = ()
        if not driver.resume(self.level, x):
            self._ordering.failed(self._last_revised)
            frame.conflicts |= blame.for_wipeout() if blame else 0
        elif self._pruned():
            frame.conflicts = -1
        else:
            return True
        store.counters.dead_ends += 1
        self._undo()
        return False

    def _decide(self, frame: _Frame, branch: Branch) -> None:
        store, x, depth = self.store, frame.variable, len(self._stack) - 1
        store.counters.nodes += 1
        if not store.counters.nodes & 63:
            self.driver.poll()
        if store.watcher:
            store.watcher.node(depth, x, -1 if isinstance(branch, Half) else branch)
        if not isinstance(branch, Half):
            store.mark_assigned(x, branch)
            store.keep_value(x, branch)
        elif x in store.spans:
            store.keep_within(x, span_within(store, x, branch))
        else:
            store.keep_only(x, mask_within(branch))
        if self._blame:
            self._blame.decided(x, depth, frame.blame)

    def _revised(self, item: Item, mark: int) -> None:
        self._last_revised = item
        if self._blame:
            self._blame.revised(item, mark)

    def _pruned(self) -> bool:
        bound = self._incumbent.hopeless() if self._incumbent else None
        if bound:
            self.driver.step(Event.PRUNED, (), bound)
        return bound is not None

    def _backtrack(self) -> None:
        stack = self._stack
        self.store.counters.backtracks += 1
        frame, jump = stack.pop(), None
        if self._blame:
            conflicts = frame.conflicts & (1 << len(stack)) - 1
            kept = conflicts.bit_length()
            if kept < len(stack):
                culprits = tuple(dict.fromkeys(stack[depth].variable for depth in bits(conflicts)))
                jump = Jump(culprits, len(stack) - kept)
                self.store.undo_to(stack[kept].mark)
                del stack[kept:]
            if stack:
                stack[-1].conflicts |= conflicts
        if stack:
            self._retreat()
        elif self.store.watcher:
            self.store.watcher.returned(0)
        self.driver.step(Event.BACKTRACK, (VARIABLE, frame.variable), jump)

    def _undo(self) -> None:
        self._retreat()
        self.driver.step(Event.UNDO, (VARIABLE, self._stack[-1].variable))

    def _retreat(self) -> None:
        self.store.undo_to(self._stack[-1].mark)
        if self.store.watcher:
            self.store.watcher.returned(len(self._stack) - 1)
