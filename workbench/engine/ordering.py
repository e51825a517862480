"""Which variable search takes next, and in what order it tries the values."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod

from workbench.engine.bits import bits, mask_of
from workbench.engine.constraints import InForce, rows_of, test_of
from workbench.engine.items import Item, arc
from workbench.engine.problem import Problem
from workbench.engine.state import State
from workbench.model.expression import Table
from workbench.model.plan import Strategy

VARIABLE_ORDERS = {"static": "Declared order", "mrv": "Fewest values left (MRV)"}
VALUE_ORDERS = {"static": "Declared order", "lcv": "Least constraining value"}

# Past this many tuples in one constraint, looking for supports costs more than it saves.
_MOST_TUPLES_FOR_MAC = 100_000


def quick_strategy(problem: Problem) -> Strategy:
    """How to search when only the answers matter."""
    sizes = [len(values) for values in problem.values]
    tuples = (
        prod(sizes[x] for x in link.scope)
        for link in problem.links
        if not (isinstance(link.expr, Table) and link.expr.allowed)
    )
    return Strategy("ac3" if max(tuples, default=0) <= _MOST_TUPLES_FOR_MAC else "fc", "mrv")


class Ordering:
    def __init__(
        self, state: State, in_force: InForce, strategy: Strategy, order: Sequence[int]
    ) -> None:
        self._state = state
        self._on = in_force.on
        self._strategy = strategy
        self._order = [x for x in order if state.assigned[x] < 0]

    def next_variable(self, depth: int) -> int | None:
        if depth == len(self._order):
            return None
        if self._strategy.variables == "static":
            return self._order[depth]
        assigned, domains = self._state.assigned, self._state.domains
        free = [x for x in self._order if assigned[x] < 0]
        left = self._fitting if self._strategy.maintain == "none" else domains.__getitem__
        sizes = list(map(int.bit_count, map(left, free)))
        return free[sizes.index(min(sizes))]

    def values(self, x: int) -> Sequence[int]:
        values = bits(self._state.domains[x])
        if self._strategy.values == "lcv":
            # A maintained level may have inferred relations since search began.
            on = InForce(self._state).on if self._state.banned else self._on
            return sorted(values, key=lambda a: self._ruled_out(x, a, on[x]))
        return values

    def _fitting(self, x: int) -> int:
        """The domain of x. With nothing maintained, the part that fits the assignments so far."""
        domain = self._state.domains[x]
        if self._strategy.maintain == "none":
            for constraint in self._on[x]:
                domain &= self._allowed(constraint, x)
        return domain

    def _allowed(self, constraint: Item, x: int) -> int:
        """The values of x that a constraint allows: all, while another variable is unassigned."""
        state = self._state
        item = arc(constraint[0], x, constraint[1:])
        others = [state.assigned[y] for y in item[2:]]
        if -1 in others:
            return state.domains[x]
        if len(others) == 1:
            return rows_of(state, (item[0], item[2], x))[others[0]]
        test = test_of(state, item)
        return mask_of(a for a in bits(state.domains[x]) if test((a, *others)))

    def _ruled_out(self, x: int, a: int, constraints: list[Item]) -> int:
        """How many of the neighbours' values forward checking would remove after x = a."""
        assigned = self._state.assigned
        neighbours = {y for c in constraints for y in c[1:] if y != x and assigned[y] < 0}
        before = {y: self._fitting(y) for y in neighbours}
        after = dict(before)
        assigned[x] = a
        for constraint in constraints:
            for y in neighbours.intersection(constraint[1:]):
                after[y] &= self._allowed(constraint, y)
        assigned[x] = -1
        return sum((before[y] ^ after[y]).bit_count() for y in neighbours)
