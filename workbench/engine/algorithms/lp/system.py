"""A mixed-integer program in whole numbers, and the rewritings that keep its solutions."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from math import floor, gcd, inf
from typing import NamedTuple

from workbench.engine.algorithms.lp.effort import Effort
from workbench.engine.constraints.ranges.sums import End, Ends, is_infinite
from workbench.model.domain import Number

Terms = dict[int, int]
Point = Sequence[Number]

# Narrowing can creep, so each row is looked at about this often.
_SWEEPS = 8


class Row(NamedTuple):
    terms: Terms
    low: End
    high: End


def value_of(terms: Terms, point: Point) -> Number:
    return sum(c * point[x] for x, c in terms.items())


def moved(end: End, by: Number) -> End:
    return end if is_infinite(end) else end + by


def _sides(row: Row) -> list[Row]:
    """Each side of a range may have its own big M to cut down."""
    terms, low, high = row
    if low == high or is_infinite(low) or is_infinite(high):
        return [row]
    return [Row(terms, -inf, high), Row(terms, low, inf)]


@dataclass(frozen=True)
class System:
    """Minimises ``cost``. Every number is whole or infinite, the ends of ``real`` columns too."""

    columns: Sequence[Ends]
    real: frozenset[int]
    rows: Sequence[Row]
    cost: Terms

    def holds(self, point: Point) -> bool:
        return all(
            low <= value <= high and (x in self.real or value.denominator == 1)
            for x, (value, (low, high)) in enumerate(zip(point, self.columns, strict=True))
        ) and all(low <= value_of(terms, point) <= high for terms, low, high in self.rows)

    @cached_property
    def whole(self) -> list[int]:
        """The integer columns that still have a choice."""
        open_ = (x for x, (low, high) in enumerate(self.columns) if low < high)
        return [x for x in open_ if x not in self.real]

    @cached_property
    def size(self) -> int:
        return len(self.columns) + sum(len(row.terms) + 1 for row in self.rows)

    @cached_property
    def _rows_on(self) -> list[list[int]]:
        rows: list[list[int]] = [[] for _ in self.columns]
        for i, row in enumerate(self.rows):
            for x in row.terms:
                rows[x].append(i)
        return rows

    def costing(self, most: Number | None) -> System:
        """With a row that keeps the cost down to ``most``, or for reals to the next integer."""
        if most is None:
            return self
        high = floor(most) if self.real.isdisjoint(self.cost) else -floor(-most)
        return replace(self, rows=[*self.rows, Row(self.cost, -inf, high)])

    def narrow(
        self, low: list[End], high: list[End], changed: Iterable[int], effort: Effort
    ) -> set[int] | None:
        """Bounds propagation, in place. Returns the columns that moved, or None for a wipeout."""
        queue = deque(dict.fromkeys(i for x in changed for i in self._rows_on[x]))
        waiting, narrowed = set(queue), set[int]()
        for _ in range(_SWEEPS * len(self.rows)):
            if not queue:
                break
            i = queue.popleft()
            terms, least, most = self.rows[i]
            effort.spend(5 + 2 * len(terms))
            for sign, total in ((1, most), (-1, -least)):
                if is_infinite(total):
                    continue
                if (found := self._narrow_by(terms, sign, total, low, high)) is None:
                    return None
                narrowed.update(found)
                for x in found:
                    queue.extend(j for j in self._rows_on[x] if j not in waiting)
                    waiting.update(self._rows_on[x])
            waiting.remove(i)
        return narrowed

    def _narrow_by(
        self, terms: Terms, sign: int, slack: int, low: list[End], high: list[End]
    ) -> list[int] | None:
        infinite = None
        for x, c in terms.items():
            end = low[x] if sign * c > 0 else high[x]
            if type(end) is not float:
                slack -= sign * c * end
            elif infinite is None:
                infinite = x
            else:
                return []
        if infinite is None and slack < 0:
            return None
        found = []
        for x in terms if infinite is None else (infinite,):
            c = sign * terms[x]
            room = -(-slack // abs(c)) if x in self.real else slack // abs(c)
            start = 0 if x == infinite else low[x] if c > 0 else high[x]
            if c > 0 and start + room < high[x]:
                high[x] = start + room
                found.append(x)
            elif c < 0 and start - room > low[x]:
                low[x] = start - room
                found.append(x)
        return found

    def tightened(self, most: Number | None, effort: Effort) -> System | None:
        """Keeps each solution that costs up to ``most``, and adds none. None if there are none."""
        low, high = ([ends[side] for ends in self.columns] for side in (0, 1))
        if any(first > last for first, last in self.columns):
            return None
        if self.costing(most).narrow(low, high, range(len(low)), effort) is None:
            return None
        merged: dict[frozenset[tuple[int, int]], Row] = {}
        for row in chain.from_iterable(map(_sides, self.rows)):
            effort.spend(10 + 4 * len(row.terms))
            terms, first, last = self._lowest_terms(self._reduced(row, low, high))
            if other := merged.get(key := frozenset(terms.items())):
                first, last = max(first, other.low), min(last, other.high)
            if first > last or not (terms or first <= 0 <= last):
                return None
            if terms and not (is_infinite(first) and is_infinite(last)):
                merged[key] = Row(terms, first, last)
        return replace(self, columns=list(zip(low, high, strict=True)), rows=list(merged.values()))

    def _reduced(self, row: Row, low: list[End], high: list[End]) -> Row:
        """Without its fixed columns, and with any big M no bigger than it has to be."""
        terms = {x: c for x, c in row.terms.items() if low[x] < high[x] and c}
        fixed = sum(c * low[x] for x, c in row.terms.items() if c and x not in terms)
        first, last = moved(row.low, -fixed), moved(row.high, -fixed)
        if is_infinite(first) == is_infinite(last):
            return Row(terms, first, last)
        if is_infinite(last):
            terms, last = {x: -c for x, c in terms.items()}, -first
        worst = {x: high[x] if c > 0 else low[x] for x, c in terms.items()}
        if not any(map(is_infinite, worst.values())):
            excess = sum(c * worst[x] for x, c in terms.items()) - last
            if excess <= 0:
                return Row({}, -inf, inf)
            for x, c in terms.items():
                if abs(c) > excess and x not in self.real:
                    terms[x] = excess if c > 0 else -excess
                    last -= (c - terms[x]) * worst[x]
        return Row(terms, -inf, last)

    def _lowest_terms(self, row: Row) -> Row:
        terms, low, high = row
        if not terms:
            return row
        if terms[min(terms)] < 0:
            terms, low, high = {x: -c for x, c in terms.items()}, -high, -low
        common = gcd(*terms.values())
        if not self.real.isdisjoint(terms):
            common = gcd(common, *(end for end in (low, high) if not is_infinite(end)))
        return Row(
            {x: c // common for x, c in terms.items()},
            low if is_infinite(low) else -(-low // common),
            high if is_infinite(high) else high // common,
        )

    def centred(self) -> tuple[System, list[int]]:
        """The same about a new origin, the point of its box that is nearest to zero."""
        origin = [max(low, min(0, high)) for low, high in self.columns]
        columns = [
            (moved(low, -by), moved(high, -by))
            for (low, high), by in zip(self.columns, origin, strict=True)
        ]
        rows = [
            Row(terms, moved(low, by := -value_of(terms, origin)), moved(high, by))
            for terms, low, high in self.rows
        ]
        return replace(self, columns=columns, rows=rows), origin

    def within(self, reach: int) -> System:
        """Only the part of its box that is near the origin of ``centred``."""
        columns = [
            (max(low, min(0, high) - reach), min(high, max(0, low) + reach))
            for low, high in self.columns
        ]
        return replace(self, columns=columns)

    def cone(self) -> System:
        """The directions in which a solution can move for ever, cut off at length one."""
        columns = [(-is_infinite(low), +is_infinite(high)) for low, high in self.columns]
        rows = [
            Row(terms, *(end if is_infinite(end) else 0 for end in ends))
            for terms, *ends in self.rows
        ]
        return System(columns, frozenset(range(len(columns))), rows, self.cost)
