"""Directional arc consistency: one pass, from the last variable to the first."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

from workbench.engine.core.items import Arc, Item
from workbench.engine.core.problem import Problem
from workbench.engine.levels.ac3 import REVISE, ArcLevel
from workbench.engine.levels.base import Exercise, Line, binary_only
from workbench.model.plan import Plan


class DAC(ArcLevel):
    name = "dac"
    title = "Directional AC (DAC)"
    short = "DAC"
    summary = "Removes each value that has no support in a later variable, in one pass."
    complexity = "O(e·d²)"
    strength = 40
    marked_as_ac3 = True
    exercise = Exercise("fc", "tree")
    local = True
    has_queue = False

    @classmethod
    def code(cls, plan: Plan) -> list[Line]:
        return [
            Line("for each Y, last to first, and", "seed"),
            Line("each earlier neighbour X of Y:", "seed"),
            *REVISE,
        ]

    @classmethod
    def notes(cls, problem: Problem) -> list[str]:
        return binary_only(cls.name, problem)

    @cached_property
    def _place(self) -> dict[int, int]:
        return {x: i for i, x in enumerate(self.driver.order)}

    @cached_property
    def _into(self) -> list[list[Arc]]:
        """For each variable, the arcs from its earlier neighbours, earliest first."""
        place = self._place
        into: list[list[Arc]] = [[] for _ in place]
        for arc in sorted(filter(self._runs_forward, self.in_force.arcs()), key=self._tail_place):
            into[arc.head].append(arc)
        return into

    def _tail_place(self, arc: Arc) -> int:
        return self._place[arc.tail]

    def _runs_forward(self, arc: Arc) -> bool:
        return arc.is_binary and self._place[arc.tail] < self._place[arc.head]

    def _pass_over(self, variables: list[int]) -> Iterable[Item]:
        return (arc for y in reversed(variables) for arc in self._into[y])

    def seed(self) -> Iterable[Item]:
        return self._pass_over(self.driver.order)

    def seed_after(self, x: int) -> Iterable[Item]:
        return self._pass_over(self.driver.order[: self._place[x] + 1])

    def wake(self, arc: Arc) -> Iterable[Item]:
        # These are all still waiting, unless one was chosen by hand before its turn.
        return self._into[arc.tail]

    def matching(self, variables: tuple[int, ...]) -> list[Item]:
        return [arc for arc in self.arcs_named(variables) if self._runs_forward(arc)]
