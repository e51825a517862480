"""Node consistency, which every stronger level does first."""

from __future__ import annotations

from workbench.engine.levels.base import Level, Line
from workbench.model.plan import Plan


class NodeConsistency(Level):
    name = "node"
    title = "Node consistency"
    short = "node consistency"
    summary = "Removes the values that break a constraint on one variable."
    complexity = "O(n·d)"
    local = True
    has_queue = False

    @classmethod
    def code(cls, plan: Plan) -> list[Line]:
        return [
            Line("for each unary constraint on X:", "seed"),
            Line("  for each value a of X:"),
            Line("    if a breaks it:", "test"),
            Line("      remove a", "remove"),
            Line("  if X is empty: fail", "fail"),
        ]
