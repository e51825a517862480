"""Every domain as points on a line: a number is itself, and a word is its rank."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from workbench.engine.constraints.ranges.sums import EMPTY, End, Ends
from workbench.engine.core.bits import bits, lowest, mask_of
from workbench.engine.core.state import State
from workbench.model.domain import Value
from workbench.model.order import ALPHABETICAL, Order, key_of


def in_order(values: Sequence[Value], order: Order) -> list[Value]:
    """Least first. Where numbers and words are mixed, the numbers come first."""
    numbers = sorted(value for value in values if isinstance(value, int))
    return [*numbers, *sorted((v for v in values if isinstance(v, str)), key=key_of(order))]


class Scale:
    """One variable's line. ``words`` is empty unless its points are ranks."""

    def __init__(self, state: State, x: int) -> None:
        self._state, self._x = state, x
        values = state.problem.values[x]
        self._start = values.start if isinstance(values, range) else None
        self.words: list[Value] = []
        self._points: Sequence[int] = values if isinstance(values, range) else ()
        if self._start is None:
            numbers = [value for value in values if isinstance(value, int)]
            if len(numbers) < len(values):
                orders = state.problem.network.word_orders
                self.words = in_order(values, orders.get(state.problem.names[x], ALPHABETICAL))
            rank = {word: i for i, word in enumerate(self.words)}
            self._points = [rank[value] for value in values] if self.words else numbers
            self._indices = {point: a for a, point in enumerate(self._points)}

    def value(self, point: int) -> Value:
        return self.words[point] if self.words else point

    def points(self, mask: int) -> list[int]:
        return sorted(self._points[a] for a in bits(mask))

    def ends(self, mask: int | None = None) -> Ends:
        """Of the current domain, or of these values."""
        if self._x in self._state.spans:
            return self._state.spans[self._x]
        mask = self._state.domains[self._x] if mask is None else mask
        if not mask:
            return EMPTY
        if self._start is not None:
            return self._start + lowest(mask), self._start + mask.bit_length() - 1
        points = self.points(mask)
        return points[0], points[-1]

    def index(self, point: int) -> int:
        """The index of the value at a point, or -1 if the domain has a gap there."""
        a = self._indices.get(point, -1) if self._start is None else point - self._start
        return a if a >= 0 and self._state.domains[self._x] >> a & 1 else -1

    def within(self, low: End, high: End) -> int:
        """The mask of the remaining values from low to high. Not for a wide variable."""
        domain = self._state.domains[self._x]
        if low > high:
            return 0
        if self._start is None:
            return mask_of(a for a in bits(domain) if low <= self._points[a] <= high)
        first, last = bisect_left(self._points, low), bisect_right(self._points, high)
        return domain & (1 << last) - (1 << first)

    def snapped(self, low: End, high: End) -> Ends:
        """The least and greatest remaining value from low to high."""
        return (low, high) if self._x in self._state.spans else self.ends(self.within(low, high))
