"""Forward checking that goes on through the domains it shrinks to one value."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from workbench.engine.core.driver import Driver
from workbench.engine.core.events import Reason
from workbench.engine.core.items import Arc, Item, arc
from workbench.engine.levels.ac3 import REVISE, ArcLevel
from workbench.engine.levels.base import Exercise, Line
from workbench.engine.levels.fc import ForwardChecking
from workbench.model.plan import Plan

LONGEST_CASCADE = 8


@dataclass(frozen=True, slots=True)
class Cascade(Reason):
    """The last variables on the way to an arc. Each left the next with one value."""

    variables: tuple[int, ...]
    cut: bool  # whether more came before them


class Early(Reason):
    """An arc chosen by hand while its head still has several values."""

    line = "seed"


class FCSingletons(ForwardChecking):
    name = "fc-singletons"
    title = "FC through singletons"
    short = "FC through singletons"
    summary = "Forward checking, with a variable that has one value left treated as assigned."
    strength = 30
    column = "FC singletons"
    marked_as_ac3 = True
    exercise = Exercise("fc", "assigned")

    def __init__(self, driver: Driver) -> None:
        super().__init__(driver)
        # An entry that outlives a backtrack is rewritten before it is read again.
        self._forced_by: dict[int, int] = {}

    @classmethod
    def code(cls, plan: Plan) -> list[Line]:
        return [
            Line("for each fixed Y, and each"),
            Line("unfixed neighbour X of Y:", "seed"),
            *REVISE,
            Line("  if X has one value left:"),
            Line("    X is fixed: queue its arcs", "wake"),
        ]

    def seed(self) -> Iterable[Item]:
        store = self.store
        turn = {x: i for i, x in enumerate(self.problem.given)}
        for x in range(self.problem.size):
            if store.size(x) == 1:
                turn.setdefault(x, len(turn))
        # They are fixed in turn, so that two left with one value are still held to each other.
        waiting = set(turn)
        arcs: list[Item] = []
        for x in turn:
            waiting.remove(x)
            arcs += self._completed_by(x, waiting)
        return arcs

    def seed_after(self, x: int) -> Iterable[Arc]:
        return self._completed_by(x) if self.store.size(x) == 1 else ()

    def wake(self, item: Arc) -> Iterable[Item]:
        return self.seed_after(item.tail)

    def _completed_by(self, x: int, waiting: Collection[int] = ()) -> list[Arc]:
        """The arcs of x's constraints that have one variable left to fix."""
        domains, assigned = self.store.domains, self.store.assigned
        arcs = []
        for constraint in self.in_force.on[x]:
            free = [y for y in constraint[1:] if domains[y].bit_count() > 1 or y in waiting]
            if len(free) == 1 and assigned[free[0]] < 0:
                arcs.append(arc(constraint[0], free[0], constraint[1:]))
        return arcs

    def revise(self, item: Arc) -> bool:
        store, x = self.store, item.tail
        if any(store.domains[y].bit_count() > 1 for y in item.heads):
            store.explain(Early())
            return False
        gone = self.unsupported(item)
        head = next((y for y in item.heads if store.assigned[y] < 0), item.head)
        reason = self._cascade(head) if store.watcher else None
        if self.remove(x, gone, reason) and store.size(x) == 1:
            self._forced_by[x] = head
        return bool(gone)

    def _cascade(self, x: int) -> Cascade:
        path = [x]
        while self.store.assigned[x] < 0 and x in self._forced_by:
            if len(path) == LONGEST_CASCADE:
                return Cascade(tuple(path[::-1]), cut=True)
            path.append(x := self._forced_by[x])
        return Cascade(tuple(path[::-1]), cut=False)

    def matching(self, variables: tuple[int, ...]) -> list[Item]:
        return ArcLevel.matching(self, variables) if self.store.assigned[variables[0]] < 0 else []
