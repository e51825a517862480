"""Cutset conditioning: for each assignment of a cycle cutset, solves the forest that is left."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import ClassVar

from workbench.engine.algorithms.shape import small_cutset
from workbench.engine.algorithms.tree import TreeSolver, each_assignment
from workbench.engine.core.bits import bits
from workbench.engine.core.problem import Problem
from workbench.engine.levels.base import Line
from workbench.model.plan import Plan


class CutsetConditioning(TreeSolver):
    name = "cutset"
    title = "cutset conditioning"
    summary = "Assigns a few variables that break every cycle, and solves the forest that is left."
    counters: ClassVar = {
        "tries": "The values given to the cutset’s variables.",
        "forests": "The assignments of the whole cutset that got as far as the tree solver.",
        "choices": "The values given in a forest, on the way down.",
        "dead ends": "The assignments of the cutset that ended in a wipeout. A forest has none.",
    }
    options = ("cutset",)

    @classmethod
    def code(cls, problem: Problem, plan: Plan) -> list[Line]:
        return [
            Line("choose a cycle cutset S", "cutset"),
            Line("for each assignment of S:", "try"),
            Line("  remove what it rules out", "condition"),
            Line("  leaves up, for each X:", "up"),
            Line("    revise parent(X) → X", "revise"),
            Line("  if one empties: next", "fail"),
            Line("  roots down, for each X:", "down"),
            Line("    assign X", "assign"),
            Line("  a solution", "solution"),
        ]

    def run(self) -> Iterator[None]:
        self.refuse_cycles()
        self._say_cutset()
        if self.start():
            for _ in each_assignment(self.outline.cutset, self._try):
                self.count("forests")
                mark = self.store.mark()
                yield from self.solve_forest()
                self.store.undo_to(mark)

    def _try(self, x: int) -> Iterator[None]:
        for a in bits(self.store.domains[x]):
            mark = self.store.mark()
            self.count("tries")
            self.give(x, a, "try", ". With a value, it drops out of the graph.")
            if self.condition(self.in_force.on[x]):
                yield
            self.store.undo_to(mark)

    def cutset(self) -> Sequence[int]:
        problem, chosen = self.problem, self.driver.plan.cutset
        if chosen is None:
            return small_cutset(problem, self.driver.order, self.driver.poll)
        return [x for x in map(problem.variable, dict.fromkeys(chosen)) if x not in problem.given]

    def _say_cutset(self) -> None:
        cutset, trees = self.outline.cutset, len(self.outline.roots)
        left = {0: "nothing", 1: "one tree"}.get(trees, f"{trees:,} trees")
        self.note = f"The cutset is {self.listed(cutset, len(cutset)) or 'empty'}."
        if cutset:
            self.remark("cutset", f"Taking out {self.listed(cutset)} leaves {left}, and no cycle.")
        else:
            self.remark("cutset", "There is no cycle to break, so the cutset is empty.")

    def objection(self, fault: str) -> tuple[str, str]:
        cutset = self.listed(self.outline.cutset)
        subject = f"the cutset {cutset}" if cutset else "an empty cutset"
        return f"{subject} leaves {fault}", "add one of those variables to it"

    @classmethod
    def settings(cls, plan: Plan) -> str:
        chosen = "" if plan.cutset is None else f" The cutset is {{{', '.join(plan.cutset)}}}."
        return super().settings(plan) + chosen
