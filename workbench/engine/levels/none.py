"""No propagation: constraints are only tested."""

from __future__ import annotations

from workbench.engine.items import VARIABLE
from workbench.engine.levels.base import Level, Line
from workbench.model.plan import Plan


class NoPropagation(Level):
    name = "none"
    title = "No propagation"
    short = "no propagation"
    summary = "Only tests a constraint once all its variables are assigned."
    removes = "nothing"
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
        if 0 in self.store.domains:
            self.store.wipeout = (VARIABLE, self.store.domains.index(0))
        else:
            self.test_assigned(self.in_force.constraints)
