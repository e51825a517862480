"""Singleton arc consistency: tries each value, and removes it if AC-3 then wipes out."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from workbench.engine.constraints.effort import Listing
from workbench.engine.core.bits import bits
from workbench.engine.core.events import Event, Reason
from workbench.engine.core.items import Arc, Item, own, own_value
from workbench.engine.core.problem import Problem
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.base import Exercise, Line
from workbench.model.plan import Plan

if TYPE_CHECKING:
    from workbench.engine.core.driver import Driver


@dataclass(frozen=True)
class Trial(Reason):
    """A step in the trial of x = a. ``wiped`` is the variable that it emptied, if any."""

    x: int
    a: int
    wiped: int | None = None

    def roles(self) -> dict[int, int]:
        return {self.x: 0} if self.wiped in (None, self.x) else {self.x: 0, self.wiped or 0: 1}


class Tried(Trial):
    line: ClassVar[str] = "try"

    def lit(self) -> dict[int, int]:
        return {self.x: self.a}


class Undone(Trial):
    line: ClassVar[str] = "undo"


class Refuted(Trial):
    line: ClassVar[str] = "prune"


class Survived(Trial):
    line: ClassVar[str] = "keep"


class Needless(Trial):
    """While it waited, the value went or became the only one."""

    line: ClassVar[str] = "take"


@dataclass(frozen=True)
class InTrial(Reason):
    """An arc revised while x = a is on trial."""

    line: ClassVar[str] = "trial"
    x: int
    a: int


class OutsideTrial(Reason):
    line: ClassVar[str] = "arcs"


class _Arcs(AC3):
    """AC-3, with each step marked as inside a trial or not."""

    reason: Reason = OutsideTrial()

    def revise(self, arc: Arc) -> bool:
        return self.remove(arc.tail, self.unsupported(arc), self.reason)


class SAC(_Arcs):
    name = "sac"
    title = "Singleton arc consistency"
    short = "singleton arc consistency"
    summary = "Tries each value in turn, and removes it if AC-3 then wipes out."
    complexity = "O(e·n²·d⁵)"
    strength = 150
    brief = column = "SAC"
    exercise = Exercise("ac3", "cycle")
    lists = Listing.TUPLES
    local = False

    def __init__(self, driver: Driver) -> None:
        super().__init__(driver)
        self._inner = _Arcs(driver)
        # Trials join once no arc is waiting, or most would be of values that AC-3 removes anyway.
        self._waiting: set[Item] = set()
        self._trials_due = self._changed = False

    @classmethod
    def code(cls, plan: Plan) -> list[Line]:
        return [
            Line("while the queue is not empty:", "seed"),
            Line("  run AC-3 on any arcs waiting", "arcs"),
            Line("  take a trial X = a", "take"),
            Line("    assign X = a", "try"),
            Line("    run AC-3", "trial"),
            Line("    undo it all", "undo"),
            Line("    if no wipeout: keep a", "keep"),
            Line("    else remove a, and queue", "prune"),
            Line("    X's arcs and every trial", "prune"),
        ]

    @classmethod
    def label(cls, problem: Problem, item: Item) -> str:
        x, a = own_value(item)
        return f"try {problem.names[x]} = {problem.values[x][a]}"

    def seed(self) -> Iterable[Item]:
        self._waiting, self._trials_due = set(), True
        return self._joining(super().seed())

    def seed_after(self, x: int) -> Iterable[Item]:
        self._waiting, self._trials_due = set(), True
        return self._joining(self.arcs_into(x))

    def revise(self, item: Item) -> bool:
        self._waiting.discard(item)
        self._changed = super().revise(item) if isinstance(item, Arc) else self._try(item)
        self._trials_due |= self._changed
        return self._changed or (self._trials_due and not self._waiting)

    def wake(self, item: Item) -> Iterable[Item]:
        if not self._changed:
            return self._joining(())
        if isinstance(item, Arc):
            return self._joining(super().wake(item))
        x, _ = own_value(item)
        return self._joining(self.arcs_into(x))

    def _joining(self, arcs: Iterable[Item]) -> list[Item]:
        items = list(self.driver.unassigned(arcs) if self.conventions.skip_assigned else arcs)
        self._waiting.update(items)
        if self._waiting:
            return items
        self._trials_due = False
        # In an arc-consistent network, a variable's only value needs no trial.
        return [
            own(a, x)
            for x, domain in enumerate(self.store.domains)
            if domain.bit_count() > 1
            for a in bits(domain)
        ]

    def _try(self, item: Item) -> bool:
        x, a = own_value(item)
        store, driver = self.store, self.driver
        if not store.domains[x] >> a & 1 or store.domains[x] == 1 << a:
            store.explain(Needless(x, a))
            return False
        driver.poll()
        mark = store.mark()
        store.mark_assigned(x, a)
        store.keep_value(x, a)
        driver.step(Event.NOTE, item, Tried(x, a))
        self._inner.reason = InTrial(x, a)
        try:
            driver.resume(self._inner, x, Event.REFUTED)
            wiped = store.wipeout[1] if store.wipeout else None
        finally:  # what is reported after Stop must owe nothing to a trial
            store.undo_to(mark)
        driver.step(Event.NOTE, item, Undone(x, a, wiped))
        if wiped is None:
            store.explain(Survived(x, a))
        else:
            store.remove_values(x, 1 << a, Refuted(x, a, wiped))
        return wiped is not None
