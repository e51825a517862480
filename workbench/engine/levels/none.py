"""No propagation: constraints are only tested."""

from __future__ import annotations

from workbench.engine.constraints.effort import Listing
from workbench.engine.core.items import VARIABLE
from workbench.engine.levels.base import Level, Line
from workbench.model.plan import Plan


class NoPropagation(Level):
    name = "none"
    title = "No propagation"
    short = "no propagation"
    summary = "Only tests a constraint once all its variables are assigned."
    strength = 0
    brief = "none"
    column = "No propagation"
    consistency = "Consistent assignments"
    common = True
    removes_values = revises = propagates = False
    lists = Listing.NOTHING
    local = True
    has_queue = False
    tests_given = True

    @classmethod
    def code(cls, plan: Plan) -> list[Line]:
        return [
            Line("for each constraint c:", "seed"),
            Line("  if all its variables are set:"),
            Line("    if they break c: fail", "fail"),
        ]

    def prepare(self) -> None:
        if (empty := self.store.first_empty()) is not None:
            self.store.wipeout = (VARIABLE, empty)
        elif max(self.store.assigned, default=-1) >= 0 or self.problem.has_constant:
            self.test_assigned(self.in_force.constraints)
