"""Pairwise consistency: any two tables agree on the variables that they share."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import isqrt
from operator import itemgetter
from typing import NamedTuple

from workbench.engine.constraints.tuple_tables import (
    COUNTLESS,
    Row,
    Scope,
    candidate_count,
    live_rows,
    refuse_if_too_large,
    removed_test,
    starting_sizes,
)
from workbench.engine.core.driver import Driver
from workbench.engine.core.events import Reason
from workbench.engine.core.items import RELATION, Item, own, own_number, variables_of
from workbench.engine.core.links import Link
from workbench.engine.core.outcome import removed_tuples
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import State
from workbench.engine.levels.ac3 import TAKE
from workbench.engine.levels.base import Exercise, Level, Line
from workbench.model.plan import Plan

_ENTRY_BYTES = 250


class Side(NamedTuple):
    """A constraint: its variables in declared order, and its place among those on just them."""

    scope: Scope
    rank: int

    def links(self, state: State) -> Sequence[Link]:
        group = state.problem.groups.get(self.scope, [])
        return group if state.merged else group[self.rank : self.rank + 1]


def item_of(revised: Side, other: Side) -> Item:
    """Both scopes in turn, with both ranks in one number by Cantor's pairing."""
    total = revised.rank + other.rank
    return own(total * (total + 1) // 2 + other.rank, *revised.scope, *other.scope)


def sides_of(item: Item) -> tuple[Side, Side]:
    number = own_number(item) or 0
    total = (isqrt(8 * number + 1) - 1) // 2
    rank = number - total * (total + 1) // 2
    # The scopes share a variable, so the second starts where the variables stop rising.
    cut = next(i for i in range(2, len(item)) if item[i] <= item[i - 1])
    return Side(item[1:cut], total - rank), Side(item[cut:], rank)


@dataclass(frozen=True, slots=True)
class TablesMatched(Reason):
    """``row`` is the tuple that went, if one did. ``left`` counts each table after the step."""

    item: Item
    row: Row
    left: tuple[int, int]

    def roles(self) -> dict[int, int]:
        """The revised table's own variables, the other's, and those that they share."""
        revised, other = sides_of(self.item)
        shared = {x: 2 for x in revised.scope if x in other.scope}
        return dict.fromkeys(revised.scope, 0) | dict.fromkeys(other.scope, 1) | shared

    def lit(self) -> dict[int, int]:
        return dict(zip(variables_of(self.item), self.row, strict=False))


class Pairwise(Level):
    name = "pairwise"
    title = "Pairwise consistency"
    short = "pairwise consistency"
    summary = "Removes each tuple that another constraint can't match on the variables they share."
    stateless = False
    complexity = "O(e²·t³), t tuples a table"
    strength = 120
    brief = "pairwise"
    column = "Pairwise"
    exercise = Exercise("ac3", "tables")
    removes_values = False
    removes_tuples = True
    plain_checks = False

    def __init__(self, driver: Driver) -> None:
        super().__init__(driver)
        self._start: dict[Side, list[Row]] = {}
        self._rows: dict[Side, list[Row]] = {}

    @classmethod
    def code(cls, plan: Plan) -> list[Line]:
        woken = "every U → S" if plan.conventions.requeue_reverse else "each U → S, U ≠ T"
        return [
            Line("while the queue is not empty:", "seed"),
            Line(f"  take S → T, the {TAKE[plan.conventions.queue]}"),
            Line("  for each tuple s of table S:"),
            Line("    if no t of T matches s:", "test"),
            Line("      remove s", "remove"),
            Line("  if S is empty: fail", "fail"),
            Line("  if S shrank:"),
            Line(f"    queue {woken}", "wake"),
        ]

    @classmethod
    def label(cls, problem: Problem, item: Item) -> str:
        return " → ".join(_short_name(problem, side) for side in sides_of(item))

    @classmethod
    def table_bytes(cls, problem: Problem, plan: Plan) -> int:
        sizes, links = starting_sizes(problem), [c for c in problem.links if len(c.scope) > 1]
        degrees = Counter(x for link in links for x in link.scope)
        total = _ENTRY_BYTES * sum(degree * (degree - 1) for degree in degrees.values())
        for link in links:
            rows = candidate_count([link], (sizes[x] for x in link.scope))
            total += rows * (_ENTRY_BYTES + 8 * len(link.scope))
        return min(total, COUNTLESS)

    @classmethod
    def admit(cls, problem: Problem, plan: Plan) -> None:
        if problem.wide:
            super().admit(problem, plan)
        advice = "use ac3 or bounds, which build no tables"
        refuse_if_too_large(cls.name, cls.table_bytes(problem, plan), advice)

    def prepare(self) -> None:
        super().prepare()
        store = self.store
        if store.wipeout:
            return
        # An inferred relation that forbids no remaining tuple is no constraint. Whether it is
        # there at all depends on the order in which the level before did its work.
        telling = {scope for scope, _ in removed_tuples(store)}
        ranks: Counter[Scope] = Counter()
        for constraint in self.in_force.constraints:
            scope = tuple(sorted(constraint[1:]))
            if len(scope) > 1 and (scope in self.problem.groups or scope in telling):
                self.driver.poll()
                side = Side(scope, ranks[scope])
                ranks[scope] += 1
                rows = live_rows(store, side.links(store), scope, self.driver.poll)
                self._start[side] = self._rows[side] = list(rows)
        self._require_tuples(self._start)

    def _require_tuples(self, sides: Iterable[Side]) -> None:
        if empty := next((side for side in sides if not self._table(side)), None):
            self.store.wipeout = (RELATION, *empty.scope)

    def _table(self, side: Side) -> list[Row]:
        if side not in self._rows:
            removed = removed_test(self.store, side.scope)
            domains = [self.store.domains[x] for x in side.scope]
            self._rows[side] = [
                row
                for row in self._start[side]
                if all(d >> a & 1 for d, a in zip(domains, row, strict=True)) and not removed(row)
            ]
        return self._rows[side]

    @cached_property
    def _on(self) -> list[dict[Side, int]]:
        """For each variable, the tables that have it, with their places in written order."""
        on: list[dict[Side, int]] = [{} for _ in range(self.problem.size)]
        for place, side in enumerate(self._start):
            for x in side.scope:
                on[x][side] = place
        return on

    def _overlapping(self, side: Side) -> list[Side]:
        places = {other: place for x in side.scope for other, place in self._on[x].items()}
        return sorted(places.keys() - {side}, key=places.__getitem__)

    def _alike(self, side: Side) -> list[Side]:
        """The tables on the same variables. A removed tuple leaves them all."""
        return [other for other in self._on[side.scope[0]] if other.scope == side.scope]

    def seed(self) -> Iterator[Item]:
        for side in self._start:
            self.driver.poll()
            yield from (item_of(side, other) for other in self._overlapping(side))

    def seed_after(self, x: int) -> Iterable[Item]:
        self._rows.clear()  # search may have undone anything since they were read
        self._require_tuples(self._on[x])
        return [item_of(other, side) for side in self._on[x] for other in self._overlapping(side)]

    def revise(self, item: Item) -> bool:
        store, (revised, other) = self.store, sides_of(item)
        rows, others = self._table(revised), self._table(other)
        shared = [x for x in revised.scope if x in other.scope]
        mine, theirs = (itemgetter(*map(side.scope.index, shared)) for side in (revised, other))
        # The checks it takes to reach each first match: the earlier rows are written last.
        costs = dict(zip(map(theirs, reversed(others)), range(len(others), 0, -1), strict=True))
        gone = [row for row in rows if mine(row) not in costs]
        store.counters.checks += sum(costs.get(key, len(others)) for key in map(mine, rows))
        if len(rows) + len(others) > 4096:
            self.driver.poll()
        if not gone:
            store.explain(TablesMatched(item, (), (len(rows), len(others))))
            return False
        for done, row in enumerate(gone, 1):
            reason = TablesMatched(item, row, (len(rows) - done, len(others)))
            store.remove_tuple(revised.scope, row, reason)
        alike, lost = self._alike(revised), set(gone)
        for side in alike:
            self._rows[side] = [row for row in self._table(side) if row not in lost]
        self._require_tuples(alike)
        return True

    def wake(self, item: Item) -> Iterable[Item]:
        revised, other = sides_of(item)
        return [
            item_of(third, side)
            for side in self._alike(revised)
            for third in self._overlapping(side)
            if third != other or self.conventions.requeue_reverse
        ]

    def matching(self, variables: tuple[int, ...]) -> list[Item]:
        items = (
            item_of(side, other)
            for side in self._on[variables[0]]
            for other in self._overlapping(side)
        )
        return [item for item in items if variables_of(item) == variables]


def _short_name(problem: Problem, side: Side) -> str:
    group = problem.groups.get(side.scope, ())
    if len(group) == 1 and group[0].written.name and group[0].expr is group[0].written.expr:
        return group[0].written.name
    names = [problem.names[x] for x in side.scope]
    mark = "′" * side.rank if side.rank < 4 else f"#{side.rank + 1}"
    return ("" if all(len(name) == 1 for name in names) else ",").join(names) + mark
