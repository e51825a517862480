"""Strong path consistency: AC-3 and PC-2 together."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain

from workbench.engine.constraints.effort import Listing
from workbench.engine.core.items import INFERRED, Arc, Item
from workbench.engine.core.problem import Problem
from workbench.engine.core.triples import EveryTriple
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.base import Exercise, Line
from workbench.engine.levels.pc2 import PC2, unless_trivial
from workbench.model.plan import Plan


class StrongPC(PC2, AC3):
    name = "strong-pc"
    title = "Strong path consistency"
    short = "strong path consistency"
    summary = "AC-3 and PC-2 together, until neither removes anything."
    strength = 160
    brief = "strong PC"
    column = "Strong PC"
    common = practised = True
    exercise = Exercise("ac3", "cycle")
    removes_values = True
    lists = Listing.TUPLES
    local = False

    @classmethod
    def code(cls, plan: Plan) -> list[Line]:
        return [
            Line("while the queue is not empty:", "seed"),
            Line("  if an arc X → Y is waiting:", "test arc"),
            Line("    drop unsupported values", "remove arc"),
            Line("  else take ⟨u,v,w⟩:", "test triple"),
            Line("    drop pairs no c suits", "remove triple"),
            Line("  if anything is empty: fail", "fail"),
            Line("  queue what the change affects", "wake"),
            *unless_trivial(plan),
        ]

    @classmethod
    def notes(cls, problem: Problem) -> list[str]:
        return []

    def seed(self) -> Iterable[Item]:
        if self.conventions.skip_trivial:
            return chain(AC3.seed(self), PC2.seed(self))
        return EveryTriple(self.problem.size, list(AC3.seed(self)))

    def seed_after(self, x: int) -> Iterable[Item]:
        return chain(self.arcs_into(x), self.triples_through(x))

    def revise(self, item: Item) -> bool:
        return AC3.revise(self, item) if isinstance(item, Arc) else PC2.revise(self, item)

    def wake(self, item: Item) -> Iterable[Item]:
        if isinstance(item, Arc):
            return chain(AC3.wake(self, item), self.triples_through(item.tail))
        _, u, v, _ = item
        written = self.problem.between(u, v)
        tag, (x, y) = (written[0].id, written[0].scope) if written else (INFERRED, (u, v))
        return chain([Arc((tag, x, y)), Arc((tag, y, x))], PC2.wake(self, item))

    def arcs_into(self, x: int) -> list[Arc]:
        # Inferred relations come and go during the run, so they can't be listed beforehand.
        store, problem = self.store, self.problem
        arcs = [arc for arc in super().arcs_into(x) if arc.tag != INFERRED]
        return arcs + [
            Arc((INFERRED, y, x))
            for y in range(problem.size)
            if store.is_tightened(x, y) and not problem.between(x, y)
        ]

    def matching(self, variables: tuple[int, ...]) -> list[Item]:
        exact: list[Item] = [
            item for item in self.arcs_into(variables[1]) if item.scope == variables
        ]
        return PC2.matching(self, variables) or exact or AC3.matching(self, variables)
