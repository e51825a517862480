"""Which variable search takes next, and in what order it tries the values."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from math import inf
from typing import NamedTuple

from workbench.engine.constraints.in_force import InForce, rows_of, test_of
from workbench.engine.core.bits import bits, mask_of
from workbench.engine.core.items import Item, arc, is_arc
from workbench.engine.core.state import State
from workbench.engine.levels import LEVELS
from workbench.model.plan import Strategy

VARIABLE_ORDERS = {
    "static": "Declared order",
    "mrv": "Fewest values left (MRV)",
    "mrv-degree": "MRV, then most constraints",
    "dom-wdeg": "Fewest values for its failures (dom/wdeg)",
}
VALUE_ORDERS = {
    "static": "Declared order",
    "lcv": "Least constraining value",
    "objective": "Best for the objective",
}
MOST_SCORES = 8


class Scores(NamedTuple):
    """What was behind a choice, best first.

    ``variables`` are (x, values left, degree or weighted degree), and ``values`` are (a, how
    many of the neighbours' values it rules out).
    """

    variables: tuple[tuple[int, int, int], ...]
    values: tuple[tuple[int, int], ...]


class Ordering:
    def __init__(
        self, state: State, in_force: InForce, strategy: Strategy, order: Sequence[int]
    ) -> None:
        self._state = state
        self._on = in_force.on
        self._strategy = strategy
        self._order = [x for x in order if state.assigned[x] < 0]
        self.disturbed = False  # whether a variable has been chosen by hand
        self._failures: Counter[Item] = Counter()
        self._ranked: list[tuple[int, int, int]] = []
        self._ruling: list[tuple[int, int]] = []

    def scores(self) -> Scores | None:
        """For the last choice, or ``None`` if it only followed the declared order."""
        if not (self._ranked or self._ruling):
            return None
        ranked = sorted(self._ranked, key=self._rank)
        return Scores(tuple(ranked[:MOST_SCORES]), tuple(self._ruling[:MOST_SCORES]))

    def failed(self, item: Item) -> None:
        """Adds to the weight of the constraint that was broken, or that wiped a domain out."""
        if self._strategy.variables != "dom-wdeg" or not item:
            return
        scope = set(item[1:])
        for constraint in {c for x in scope for c in self._on[x]}:
            if (constraint[0] == item[0] or not is_arc(item)) and scope.issuperset(constraint[1:]):
                self._failures[constraint] += 1

    def next_variable(self, assigned_so_far: int) -> int | None:
        if assigned_so_far == len(self._order):
            return None
        state, how = self._state, self._strategy.variables
        if how == "static":
            in_turn = not self.disturbed
            return (
                self._order[assigned_so_far]
                if in_turn
                else next(x for x in self._order if state.assigned[x] < 0)
            )
        free = [x for x in self._order if state.assigned[x] < 0]
        if state.spans:
            sizes = [int(state.size(x)) for x in free]
        else:
            left = (
                state.domains.__getitem__
                if LEVELS[self._strategy.maintain].propagates
                else self._fitting
            )
            sizes = list(map(int.bit_count, map(left, free)))
        degrees = [0] * len(free) if how == "mrv" else list(map(self._degree, free))
        self._ranked = list(zip(free, sizes, degrees, strict=True))
        if how == "mrv":
            return free[sizes.index(min(sizes))]
        return min(self._ranked, key=self._rank)[0]

    def _rank(self, score: tuple[int, int, int]) -> tuple[Fraction | float, int]:
        _, size, degree = score
        if self._strategy.variables == "dom-wdeg":
            return (Fraction(size, degree) if degree else inf), 0
        return size, -degree

    def _degree(self, x: int) -> int:
        """The constraints that x shares with an unassigned variable, each with its weight."""
        assigned = self._state.assigned
        shared = (c for c in self._on[x] if any(assigned[y] < 0 and y != x for y in c[1:]))
        return sum(1 + self._failures.get(constraint, 0) for constraint in shared)

    def values(self, x: int) -> Sequence[int]:
        """For a variable that is not wide."""
        values = bits(self._state.domains[x])
        if self._strategy.values != "lcv" or self._state.spans:
            return values
        # A maintained level may have inferred relations since search began.
        on = InForce(self._state).on if self._state.banned or self._state.nogoods else self._on
        ruling = [(a, self._ruled_out(x, a, on[x])) for a in values]
        self._ruling = sorted(ruling, key=lambda score: score[1])
        return [a for a, _ in self._ruling]

    def _fitting(self, x: int) -> int:
        """The domain of x. With nothing maintained, the part that fits the assignments so far."""
        domain = self._state.domains[x]
        if not LEVELS[self._strategy.maintain].propagates:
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
