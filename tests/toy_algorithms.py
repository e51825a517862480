"""Two algorithms that the program has never heard of."""

from collections.abc import Iterator
from itertools import product
from typing import ClassVar
from unittest.mock import patch

from workbench.app.jobs.recording import Recording
from workbench.engine.algorithms import ALGORITHMS
from workbench.engine.algorithms.base import Algorithm, Named
from workbench.engine.constraints.in_force import InForce, is_broken, test_of
from workbench.engine.core.bits import bits
from workbench.engine.core.problem import Problem
from workbench.engine.levels.base import Line
from workbench.model.plan import Plan


class HillClimbing(Algorithm):
    name = "hill-climbing"
    title = "hill climbing"
    summary = "Starts from a guess, and keeps making the change that mends the most constraints."
    counters: ClassVar = {"moves": "A move changes the value of one variable."}
    exhaustive = False

    @classmethod
    def code(cls, problem: Problem, plan: Plan) -> list[Line]:
        return [
            Line("give each X its first value", "guess"),
            Line("while a constraint is broken:"),
            Line("  if no change helps: give up", "stuck"),
            Line("  make the best change", "climb"),
            Line("a solution", "solution"),
        ]

    def run(self) -> Iterator[None]:
        store = self.store
        free = [x for x in self.driver.order if store.assigned[x] < 0]
        tests = [(test_of(store, c), c[1:]) for c in InForce(store).constraints]

        def broken(x: int = -1, a: int = -1) -> int:
            self.driver.poll()
            store.counters.checks += len(tests)
            tried = [a if y == x else b for y, b in enumerate(store.assigned)]
            return sum(not test([tried[y] for y in scope]) for test, scope in tests)

        for x in free:
            self.move(x, bits(store.domains[x])[0], "guess")
        while now := broken():
            changes = ((broken(x, a), x, a) for x in free for a in bits(store.domains[x]))
            left, x, a = min(changes, default=(now, 0, 0))
            if left >= now:
                self.remark("stuck", f"No change leaves fewer than {now} broken.")
                return
            self.count("moves")
            self.move(x, a, "climb", Named(x, a), f" leaves {left} broken, in place of {now}.")
        yield


class GenerateAndTest(Algorithm):
    name = "generate-and-test"
    title = "generate and test"
    summary = "Tests every whole assignment."
    counters: ClassVar = {"candidates": "A candidate gives every variable a value."}

    @classmethod
    def code(cls, problem, plan):
        return [Line("for each candidate:", "try"), Line("  if it holds: a solution", "solution")]

    def run(self):
        store, constraints = self.store, InForce(self.store).constraints
        free = [x for x in self.driver.order if store.assigned[x] < 0]
        for values in product(*(bits(store.domains[x]) for x in free)):
            self.count("candidates")
            for x, a in zip(free, values, strict=True):
                if store.assigned[x] != a:
                    self.move(x, a, "try")
            if not any(is_broken(store, constraint) for constraint in constraints):
                yield
        for x in free:
            self.move(x, None, "clear")


def registered():
    return patch.dict(ALGORITHMS, {toy.name: toy for toy in (HillClimbing, GenerateAndTest)})


class ToyRecording(Recording):
    """The worker is another process, with a registry of its own."""

    def __call__(self, channel):
        with registered():
            super().__call__(channel)
