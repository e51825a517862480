"""AC-3, for constraints of any arity."""

from __future__ import annotations

from collections.abc import Iterable

from workbench.engine.constraints.in_force import same_constraint
from workbench.engine.core.items import Item
from workbench.engine.core.problem import Problem
from workbench.engine.levels.arcs import REVISE, ArcLevel
from workbench.engine.levels.base import Exercise, Line
from workbench.model.plan import Plan

TAKE = {"fifo": "oldest", "lifo": "newest", "alphabetical": "first by name"}


class AC3(ArcLevel):
    name = "ac3"
    title = "Arc consistency (AC-3)"
    short = "AC-3"
    summary = "Removes each value that has no support on some constraint, until none is left."
    complexity = "O(e·d³)"
    strength = 70
    consistency = "Arc consistency"
    common = practised = True
    exercise = Exercise("dac", "tree")
    local = True

    @classmethod
    def why_idle(cls, problem: Problem) -> str:
        if cls is not AC3:
            return super().why_idle(problem)
        return "every value has a support on every constraint"

    @classmethod
    def code(cls, plan: Plan) -> list[Line]:
        conventions = plan.conventions
        woken = "every Z → X" if conventions.requeue_reverse else "each Z → X, Z ≠ Y"
        unless = [Line("    (unless Z is assigned)", "wake")] if conventions.skip_assigned else []
        return [
            Line("while the queue is not empty:", "seed"),
            Line(f"  take X → Y, the {TAKE[conventions.queue]}"),
            *REVISE,
            Line("  if X shrank:"),
            Line(f"    queue {woken}", "wake"),
            *unless,
        ]

    def seed(self) -> Iterable[Item]:
        return self.in_force.arcs()

    def seed_after(self, x: int) -> Iterable[Item]:
        return self.arcs_into(x)

    def wake(self, item: Item) -> Iterable[Item]:
        arcs = self.arcs_into(item[1])
        if self.conventions.requeue_reverse:
            return arcs
        return [other for other in arcs if other[0] != item[0] or not same_constraint(other, item)]

    def arcs_into(self, x: int) -> list[Item]:
        """The other variables' arcs on x's constraints."""
        return [item for item in self.in_force.arcs_around[x] if item[1] != x]
