"""Forward checking."""

from __future__ import annotations

from collections.abc import Iterable

from workbench.engine.constraints.effort import Listing
from workbench.engine.core.items import Arc, Item, arc
from workbench.engine.core.problem import Problem
from workbench.engine.levels.ac3 import REVISE, ArcLevel
from workbench.engine.levels.base import Exercise, Line
from workbench.model.plan import Plan


class ForwardChecking(ArcLevel):
    name = "fc"
    title = "Forward checking"
    short = "forward checking"
    summary = "Removes the values that clash with an assignment. Nothing cascades."
    complexity = "O(e·d)"
    strength = 20
    brief = column = "FC"
    common = practised = True
    exercise = Exercise("node", "assigned")
    lists = Listing.VALUES
    local = True
    has_queue = False
    tests_given = True

    @classmethod
    def why_idle(cls, problem: Problem) -> str:
        if cls is not ForwardChecking:
            return super().why_idle(problem)
        if not problem.given:
            return "it works from assignments, and there are none yet"
        return "no value clashes with an assignment"

    @classmethod
    def code(cls, plan: Plan) -> list[Line]:
        return [
            Line("for each assigned Y, and each"),
            Line("unassigned neighbour X of Y:", "seed"),
            *REVISE,
        ]

    def prepare(self) -> None:
        super().prepare()
        if not self.store.wipeout:
            self.test_assigned(c for c in self.in_force.constraints if len(c) > 2)

    def seed(self) -> Iterable[Item]:
        # A constraint's turn comes with the last of its assignments, and search's come after all.
        turn = {x: i for i, x in enumerate(self.problem.given)}
        return [
            item
            for x in turn
            for item in self.seed_after(x)
            if all(turn.get(y, len(turn)) <= turn[x] for y in item.heads)
        ]

    def seed_after(self, x: int) -> Iterable[Arc]:
        assigned = self.store.assigned
        arcs = []
        for constraint in self.in_force.on[x]:
            free = [y for y in constraint[1:] if assigned[y] < 0]
            if len(free) == 1 and free[0] != x:
                arcs.append(arc(constraint[0], free[0], constraint[1:]))
        return arcs

    def matching(self, variables: tuple[int, ...]) -> list[Item]:
        own = set(self.seed())
        return [item for item in super().matching(variables) if item in own]
