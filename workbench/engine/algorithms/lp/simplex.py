"""The dual simplex method with bounded variables, in exact arithmetic."""

from __future__ import annotations

from copy import copy
from fractions import Fraction
from math import gcd

from workbench.engine.algorithms.lp.effort import Effort
from workbench.engine.algorithms.lp.system import System, Terms
from workbench.engine.constraints.ranges.sums import End, is_infinite
from workbench.model.domain import Number

_COST = -1
# After this many pivots that leave the cost as it was, Bland's rule makes sure of an end.
_PATIENCE = 200


class Tableau:
    """The variables are the system's columns, and then its rows.

    A basic variable b is ``sum(c * at[j] for j, c in rows[b].items()) / divisors[b]``, and
    ``totals[b]`` is that sum. The others stand ``at`` an end, or at 0 if they have none.
    A row is replaced and never changed, so that copies can share it.
    """

    def __init__(self, system: System, effort: Effort) -> None:
        ends = [*system.columns, *(row[1:] for row in system.rows)]
        self.low: list[End] = [low for low, _ in ends]
        self.high: list[End] = [high for _, high in ends]
        self._width, self._effort = len(system.columns), effort
        self._rows = {i: row.terms for i, row in enumerate(system.rows, self._width)}
        self._rows[_COST] = system.cost
        self._divisors = dict.fromkeys(self._rows, 1)
        self._totals: dict[int, int] = {}
        self._at = [0] * len(ends)
        effort.spend(system.size)

    def copy(self) -> Tableau:
        other = copy(self)
        other.low, other.high, other._at = self.low[:], self.high[:], self._at[:]
        other._rows, other._divisors = self._rows.copy(), self._divisors.copy()
        other._totals = self._totals.copy()
        self._effort.spend(30 + len(self._at) // 8)
        return other

    def start(self) -> bool:
        """Finds a basis from which the cost can only rise. False if there is none."""
        if self._place():
            return True
        low, high = self.low, self.high
        self.low, self.high = [-is_infinite(end) for end in low], [+is_infinite(e) for e in high]
        self._place()
        self.solve()
        self.low, self.high = low, high
        return self._place()

    def _place(self) -> bool:
        for j, (low, high) in enumerate(zip(self.low, self.high, strict=True)):
            price = self._rows[_COST].get(j, 0)
            end = low if price > 0 or (not price and abs(low) <= abs(high)) else high
            if price and is_infinite(end):
                return False
            self._at[j] = 0 if is_infinite(end) else end
        at = self._at
        self._totals = {b: sum(c * at[j] for j, c in row.items()) for b, row in self._rows.items()}
        return True

    def value(self, j: int) -> Number:
        if j not in self._rows:
            return self._at[j]
        whole, part = divmod(self._totals[j], self._divisors[j])
        return Fraction(self._totals[j], self._divisors[j]) if part else whole

    def is_fractional(self, j: int) -> bool:
        return j in self._rows and self._totals[j] % self._divisors[j] != 0

    def cost(self) -> Number:
        return self.value(_COST)

    def point(self) -> list[Number]:
        return [self.value(j) for j in range(self._width)]

    def follow(self, j: int) -> None:
        """Keeps a variable at its end, after ``low`` or ``high`` has moved inwards."""
        if j not in self._rows:
            low, high, at = self.low[j], self.high[j], self._at[j]
            if at not in (low, high):
                lower = at < low or (at < high and not is_infinite(low))
                self._move(j, low if lower else high)

    def confine(self, most: Number, real: frozenset[int]) -> list[int]:
        """Narrows each integer column by its reduced cost, given the most that may be spent."""
        slack = most.numerator * self._divisors[_COST] // most.denominator - self._totals[_COST]
        low, high, narrowed = self.low, self.high, []
        for j, price in self._rows[_COST].items():
            if j < self._width and low[j] < high[j] and j not in real:
                end = self._at[j] + (slack // price if price > 0 else -(slack // -price))
                if (end < high[j]) if price > 0 else (end > low[j]):
                    (high if price > 0 else low)[j] = end
                    narrowed.append(j)
        return narrowed

    def solve(self) -> bool:
        """Pivots to the optimum. False if the rows can't all hold."""
        idle = 0
        while leaving := self._leaving(bland := idle > _PATIENCE):
            b, end = leaving
            if (j := self._entering(b, end, bland)) is None:
                return False
            idle = 0 if j in self._rows[_COST] else idle + 1
            self._pivot(b, j, end)
        return True

    def _leaving(self, bland: bool) -> tuple[int, int] | None:
        """The variable that is furthest outside its range, and the end that it has passed."""
        low, high, divisors = self.low, self.high, self._divisors
        self._effort.spend(10 + len(divisors))
        outside = []
        for b, total in self._totals.items():
            if b != _COST:
                whole, part = divmod(total, divisors[b])
                if whole < low[b] or whole + (part > 0) > high[b]:
                    outside.append((b, low[b] if whole < low[b] else high[b]))
        if bland or len(outside) < 2:
            return min(outside, default=None)

        def distance(entry: tuple[int, int]) -> int:
            b, end = entry
            length = sum(map(abs, self._rows[b].values())) + divisors[b]
            return (abs(self._totals[b] - end * divisors[b]) << 64) // length

        self._effort.spend(4 * len(outside))
        return max(outside, key=distance)

    def _entering(self, b: int, end: int, bland: bool) -> int | None:
        """The ratio test. A variable too short to make up the gap just moves to its other end."""
        row, prices = self._rows[b], self._rows[_COST]
        low, high, at = self.low, self.high, self._at
        gap = end * self._divisors[b] - self._totals[b]
        rising, gap = gap > 0, abs(gap)
        # This many binary places tell any two different ratios apart.
        places = 2 * max(map(abs, row.values()), default=0).bit_length()
        ratios = sorted(
            ((abs(prices.get(j, 0)) << places) // abs(c), j)
            for j, c in row.items()
            if (at[j] < high[j] if (c > 0) == rising else at[j] > low[j])
        )
        self._effort.spend(2 * len(row))
        for _, j in ratios:
            other = high[j] if (row[j] > 0) == rising else low[j]
            if bland or is_infinite(other) or (gap := gap - abs(row[j] * (other - at[j]))) <= 0:
                return j
            self._move(j, other)
        return None

    def _move(self, j: int, to: int) -> None:
        step, self._at[j] = to - self._at[j], to
        self._effort.spend(2 + len(self._rows) // 4)
        for b, row in self._rows.items():
            if j in row:
                self._totals[b] += row[j] * step

    def _pivot(self, b: int, j: int, end: int) -> None:
        rows, divisors, totals = self._rows, self._divisors, self._totals
        old, divisor, total = rows.pop(b), divisors.pop(b), totals.pop(b)
        sign, pivot, was = (1 if old[j] > 0 else -1), abs(old[j]), self._at[j]
        new = {k: -sign * c for k, c in old.items() if k != j}
        new[b], self._at[b] = sign * divisor, end
        total = sign * (divisor * end - total) + pivot * was
        weight = 2 + pivot.bit_length() // 64
        for i, row in rows.items():
            if factor := row.get(j):
                self._effort.spend(5 + weight * (len(row) + len(new)) // 2)
                row = combined(row, pivot, new, factor)
                del row[j]
                common = gcd(divisors[i] * pivot, *row.values())
                rows[i] = row if common == 1 else {k: c // common for k, c in row.items()}
                divisors[i] = divisors[i] * pivot // common
                totals[i] = ((totals[i] - factor * was) * pivot + factor * total) // common
        rows[j], divisors[j], totals[j] = new, pivot, total


def combined(one: Terms, p: int, other: Terms, q: int) -> Terms:
    """p times one plus q times the other, with no zeros."""
    terms = one.copy() if p == 1 else {k: c * p for k, c in one.items()}
    for k, c in other.items():
        if total := terms.get(k, 0) + c * q:
            terms[k] = total
        else:
            del terms[k]
    return terms
