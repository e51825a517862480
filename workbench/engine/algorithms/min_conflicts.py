"""Min-conflicts: starts from a full assignment, and repairs it one variable at a time."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from random import Random
from typing import ClassVar, NamedTuple

from workbench.engine.algorithms.base import Algorithm
from workbench.engine.constraints.conflicts import Conflicts
from workbench.engine.core.bits import bits
from workbench.engine.core.events import Event
from workbench.engine.core.items import VARIABLE
from workbench.engine.core.problem import Problem
from workbench.engine.levels.base import Line
from workbench.model.plan import Plan


class Repair(NamedTuple):
    """A step about one variable. ``line`` is start, pick or move."""

    line: str
    old: int  # its value before, or -1
    total: int  # the conflicts once the step is done
    by_hand: bool


class MinConflicts(Algorithm):
    name = title = "min-conflicts"
    summary = "Gives every variable a value, then moves conflicted ones to where they clash least."
    counters: ClassVar = {
        "moves": "A move gives a variable its least conflicting value, which may be the one it "
        "has. First values are not moves.",
        "conflicts": "A conflict is a constraint that the values break. An alldifferent counts "
        "as its pairs.",
    }
    panels = ("working",)
    options = ("seed", "max_steps")
    exhaustive = False

    @classmethod
    def code(cls, problem: Problem, plan: Plan) -> list[Line]:
        return [
            Line("for each X, in order:"),
            Line("  X = least conflicting value", "start"),
            Line(f"repeat {plan.max_steps:,} times:"),
            Line("  if no conflict: a solution", "solution"),
            Line("  pick a conflicted X at random", "pick"),
            Line("  X = least conflicting value", "move"),
            Line("give up", "give up"),
        ]

    @classmethod
    def line_at(cls, event: Event, detail: object) -> str:
        if isinstance(detail, Repair):
            return "" if detail.by_hand else detail.line
        return super().line_at(event, detail)

    @classmethod
    def settings(cls, plan: Plan) -> str:
        return f"seed {plan.seed}; at most {plan.max_steps:,} moves"

    def run(self) -> Iterator[None]:
        plan, store = self.driver.plan, self.store
        self._random = Random(plan.seed)
        self._decisions = {decision.after: decision for decision in plan.decisions}
        self._turn = 0
        self._conflicts = conflicts = Conflicts(self.problem)
        conflicts.follow(store.assigned)
        free = [x for x in self.driver.order if x not in self.problem.given]

        for x in free:
            while store.assigned[x] < 0:
                self._give("start", *(self._by_hand() or (x, None)))
        for _ in range(plan.max_steps):
            if not conflicts.total:
                break
            x, a = self._by_hand() or (self._any([x for x in free if conflicts.of[x]]), None)
            self._tell(
                Event.REMARK, x, Repair("pick", store.assigned[x], conflicts.total, a is not None)
            )
            self.count("moves")
            self._give("move", x, a)
        if conflicts.total:
            self.remark("give up", f"The limit of moves is {plan.max_steps:,}.")
        else:
            yield

    def _least_conflicting(self, x: int) -> int:
        (counts, tested), values = self._conflicts.counts(x), bits(self.store.domains[x])
        self.store.counters.checks += tested * len(values)
        least = min(counts[a] for a in values)
        return self._any([a for a in values if counts[a] == least])

    def _any(self, options: Sequence[int]) -> int:
        # Python keeps only random() the same in every version, and a saved run has to replay.
        return options[int(self._random.random() * len(options))]

    def _give(self, line: str, x: int, chosen: int | None) -> None:
        conflicts, old = self._conflicts, self.store.assigned[x]
        a, before = self._least_conflicting(x) if chosen is None else chosen, conflicts.total
        conflicts.assign(x, a)
        self.store.mark_assigned(x, a)
        self.count("conflicts", conflicts.total - before)
        self._turn += 1
        self._tell(Event.MOVE, x, Repair(line, old, conflicts.total, chosen is not None))

    def _tell(self, event: Event, x: int, repair: Repair) -> None:
        self.driver.step(event, (VARIABLE, x), repair)
        self.driver.poll()

    def _by_hand(self) -> tuple[int, int] | None:
        """The user's choice for this turn, if it can be followed."""
        decision = self._decisions.get(self._turn)
        x = self.problem.network.index.get(decision.variable) if decision else None
        if decision is None or x is None or x in self.problem.given or decision.value < 0:
            return None
        return (x, decision.value) if self.store.domains[x] >> decision.value & 1 else None
