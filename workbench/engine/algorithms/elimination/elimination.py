"""Variable elimination: join each variable's constraints, project it out, and assign in reverse."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from math import prod
from typing import ClassVar

from workbench.engine.algorithms.base import Algorithm
from workbench.engine.algorithms.elimination.order import Turn, turns
from workbench.engine.algorithms.elimination.steps import (
    Counted,
    Emptied,
    Extended,
    Joined,
    Projected,
    Schedule,
    Withdrawn,
)
from workbench.engine.algorithms.elimination.tables import (
    Table,
    constrained,
    join,
    project,
    table_of,
    unassigned,
)
from workbench.engine.core.bits import bits
from workbench.engine.core.events import Event, Reason
from workbench.engine.core.items import VARIABLE
from workbench.engine.core.problem import Problem
from workbench.engine.levels.base import Line
from workbench.model.errors import PuzzleError
from workbench.model.plan import Plan

MOST_PARTS_KEPT = 6


class Elimination(Algorithm):
    name = "elimination"
    title = "variable elimination"
    summary = (
        "Replaces each variable in turn by one new constraint on its neighbours, and then assigns "
        "in reverse with no dead end."
    )
    counters: ClassVar = {
        "induced width": "The most neighbours that a variable has had when it was eliminated.",
        "fill edges": "Edges added between neighbours that had no constraint in common.",
        "rows": "The rows of all the joined tables.",
    }
    panels = ("working", "solutions")

    @classmethod
    def code(cls, problem: Problem, plan: Plan) -> list[Line]:
        return [
            Line("for each X, in order:", "order"),
            Line("  J ← join X’s constraints", "join"),
            Line("  if J is empty: fail", "fail"),
            Line("  replace them by J without X", "project"),
            Line("multiply what is left", "count"),
            Line("for each X, in reverse:"),
            Line("  give X a value its J allows", "assign"),
            Line("a solution", "solution"),
        ]

    def run(self) -> Iterator[None]:
        store, poll = self.store, self.driver.poll
        order = self._order()
        place = {turn.variable: number for number, turn in enumerate(order)}
        # A table waits in the bucket of the first of its variables to go.
        buckets: list[list[Table]] = [[] for _ in order]
        for scope in constrained(store):
            if free := unassigned(store, scope):
                buckets[min(map(place.__getitem__, free))].append(table_of(store, scope, poll))

        factors = []
        for number, turn in enumerate(order):
            x = turn.variable
            joined = Table((x,), {(a,): 1 for a in bits(store.domains[x])})
            for table in buckets[number]:
                joined = join(joined, table, poll)
            self._tell_join(number, turn, buckets[number], joined)
            if not joined.rows:
                self._tell(Emptied(number, turn), x)
                return
            made = project(joined, x, poll)
            if made.scope:
                buckets[min(map(place.__getitem__, made.scope))].append(made)
            else:
                factors.append(made.rows[()])
            self._tell_projection(number, turn, joined, made)
        self.total = prod(factors)
        self._tell(Counted(tuple(factors)))
        yield from self._assign_in_reverse(order, buckets)

    def _assign_in_reverse(
        self, order: Sequence[Turn], buckets: Sequence[list[Table]]
    ) -> Iterator[None]:
        """Each value that fits leads to a solution, so going back only ever finds the next."""
        store, last = self.store, len(order) - 1
        fitting: list[int] = []  # for each variable with a value, the last eliminated first
        while True:
            while (number := last - len(fitting)) >= 0:
                fitting.append(self._fitting(order[number].variable, buckets[number]))
                self._assign(number, order[number], bits(fitting[-1])[0], fitting[-1])
            yield
            done = []
            for turn, values in zip(order, reversed(fitting), strict=True):
                if later := [a for a in bits(values) if a > store.assigned[turn.variable]]:
                    break
                done.append(turn.variable)
            else:
                return
            for x in done:
                store.unassign(x)
                fitting.pop()
            if done:
                self._tell(Withdrawn(len(done)))
            self._assign(len(done), turn, later[0], values)

    def _fitting(self, x: int, bucket: list[Table]) -> int:
        assigned = self.store.assigned

        def allows(table: Table, a: int) -> bool:
            self.store.counters.checks += 1
            return tuple(a if y == x else assigned[y] for y in table.scope) in table.rows

        values = bits(self.store.domains[x])
        return sum(1 << a for a in values if all(allows(table, a) for table in bucket))

    def _order(self) -> tuple[Turn, ...]:
        store, poll = self.store, self.driver.poll
        first = unassigned(store, dict.fromkeys(map(self.problem.variable, self.driver.plan.order)))
        order = tuple(turns(store, first, poll))
        if store.watcher:
            usual: tuple[Turn, ...] = ()
            with suppress(PuzzleError):
                usual = tuple(turns(store, (), poll)) if first else order
            self._tell(Schedule(order, len(first), usual))
        return order

    @classmethod
    def line_at(cls, event: Event, detail: object) -> str:
        return detail.line if isinstance(detail, Reason) else super().line_at(event, detail)

    @classmethod
    def settings(cls, plan: Plan) -> str:
        first = f"{', '.join(plan.order)} first, and the rest" if plan.order else "variables"
        return f"Eliminates {first} by fewest fill edges, with ties to the first declared."

    @classmethod
    def way_on(cls, problem: Problem, plan: Plan) -> tuple[str, Plan]:
        if plan.order and not (problem.wide or problem.network.objective):
            return "Use fewest fill edges", replace(plan, order=())
        return super().way_on(problem, plan)

    def _tell(self, step: Reason, x: int | None = None, event: Event = Event.REMARK) -> None:
        self.driver.step(event, () if x is None else (VARIABLE, x), step)
        self.driver.poll()

    def _tell_join(self, number: int, turn: Turn, bucket: list[Table], joined: Table) -> None:
        width = self.counts(self.store, self.store.counters)["induced width"]
        self.count("induced width", max(0, len(turn.neighbours) - width))
        self.count("rows", len(joined.rows))
        if self.store.watcher:
            parts = tuple(table.sample() for table in bucket[:MOST_PARTS_KEPT])
            self._tell(
                Joined(number, turn, len(bucket), parts, joined.sample_by_rest()), turn.variable
            )

    def _tell_projection(self, number: int, turn: Turn, joined: Table, made: Table) -> None:
        self.count("fill edges", len(turn.fill))
        if self.store.watcher:
            self._tell(
                Projected(number, turn, joined.sample_by_rest(), made.sample()), turn.variable
            )

    def _assign(self, number: int, turn: Turn, a: int, fitting: int) -> None:
        self.store.mark_assigned(turn.variable, a)
        self._tell(Extended(number, turn, a, fitting), turn.variable, Event.MOVE)
