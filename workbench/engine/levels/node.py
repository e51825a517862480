"""Node consistency, which every stronger level does first."""

from __future__ import annotations

from workbench.engine.constraints.effort import Listing
from workbench.engine.core.problem import Problem
from workbench.engine.levels.base import Exercise, Level, Line
from workbench.model.plan import Plan


class NodeConsistency(Level):
    name = "node"
    title = "Node consistency"
    short = "node consistency"
    summary = "Removes the values that break a constraint on one variable."
    complexity = "O(n·d)"
    strength = 10
    brief = "node"
    column = "Node cons."
    common = True
    exercise = Exercise("none", "unary")
    revises = False
    lists = Listing.VALUES
    local = True
    has_queue = False

    @classmethod
    def why_idle(cls, problem: Problem) -> str:
        return "no value breaks a constraint on one variable"

    @classmethod
    def code(cls, plan: Plan) -> list[Line]:
        return [
            Line("for each unary constraint on X:", "seed"),
            Line("  for each value a of X:"),
            Line("    if a breaks it:", "test"),
            Line("      remove a", "remove"),
            Line("  if X is empty: fail", "fail"),
        ]
