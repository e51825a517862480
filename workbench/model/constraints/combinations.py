"""The sets of different values that make a total.

With few values, a set of them is a number, and a family of sets is a bitset of those numbers. So
one shift adds a value to every set in the family.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from functools import cache, lru_cache
from typing import Any

MOST_IN_FAMILY = 16

Cells = Sequence[Sequence[Any]]


def combinations_in(pool: Collection[Any], size: int, total: Any) -> Iterator[tuple[Any, ...]]:
    """In order, each rising."""
    values = sorted(pool)

    def ways(start: int, count: int, left: Any) -> Iterator[tuple[Any, ...]]:
        if not count:
            if not left:
                yield ()
            return
        top = sum(values[len(values) - count + 1 :])
        for i in range(start, len(values) - count + 1):
            if sum(values[i : i + count]) > left:
                return
            if values[i] + top >= left:
                yield from ((values[i], *rest) for rest in ways(i + 1, count - 1, left - values[i]))

    return ways(0, size, total)


def used_values(totals: Sequence[Any], cells: Cells) -> list[set[Any]]:
    """The totals, and then each cell's values, that some way of filling the cells uses."""
    pool = tuple(sorted({value for own in cells for value in own}))
    if len(pool) > MOST_IN_FAMILY:
        return _by_search(totals, cells)
    lacking = dict(zip(pool, _lacking(len(pool)), strict=True))
    reached = [1]
    for own in cells:
        before, family = reached[-1], 0
        for value in own:
            shift, without = lacking[value]
            family |= (before & without) << shift
        reached.append(family)
    full, good, kept = reached.pop(), 0, [set[Any]()]
    for total in totals:
        if family := full & _family(pool, len(cells), total):
            good |= family
            kept[0].add(total)
    for own in reversed(cells):
        before, after, good = reached.pop(), good, 0
        kept.insert(1, set())
        for value in own:
            shift, without = lacking[value]
            if family := after >> shift & without & before:
                good |= family
                kept[1].add(value)
    return kept


@cache
def _lacking(count: int) -> list[tuple[int, int]]:
    """For each value, its bit in a set, and the family of the sets without it."""
    everything = (1 << (1 << count)) - 1
    return [(1 << i, everything // ((1 << (1 << i)) + 1)) for i in range(count)]


@lru_cache(8192)
def _family(pool: tuple[Any, ...], size: int, total: Any) -> int:
    bit = {value: 1 << i for i, value in enumerate(pool)}
    return sum(1 << sum(map(bit.__getitem__, way)) for way in combinations_in(pool, size, total))


def _by_search(totals: Sequence[Any], cells: Cells) -> list[set[Any]]:
    """Each filling that is found vouches for all its values."""
    # The total is one more cell, negated, that may repeat a value.
    columns = [sorted(-total for total in totals), *map(sorted, cells)]
    kept: list[set[Any]] = [set() for _ in columns]
    for place, own in enumerate(columns):
        search = _Search(columns, place)
        for value in own:
            if value not in kept[place]:
                for where, used in search.filling(value):
                    kept[where].add(used)
        if not kept[place]:
            break
    return [{-total for total in kept[0]}, *kept[1:]]


class _Search:
    """Fills the columns so that they add up to 0, one of them first."""

    def __init__(self, columns: list[list[Any]], first: int) -> None:
        rest = sorted(range(len(columns)), key=lambda i: (i > 0, len(columns[i])))
        self._order = [first, *(i for i in rest if i != first)]
        self._columns = own = [columns[i] for i in self._order]
        self._pools = [sorted(set().union(*own[depth:])) for depth in range(len(own))]
        self._last = set(own[-1])
        self._dead: set[tuple[int, frozenset[Any], Any]] = set()

    def filling(self, value: Any) -> list[tuple[int, Any]]:
        """Each column with its value, or nothing."""
        row = self._rest(1, frozenset([value] if self._order[0] else []), -value)
        return [] if row is None else [*zip(self._order, [value, *row], strict=True)]

    def _rest(self, depth: int, used: frozenset[Any], left: Any) -> list[Any] | None:
        is_cell = self._order[depth] > 0
        if depth == len(self._order) - 1:
            return [left] if left in self._last and not (is_cell and left in used) else None
        if (depth, used, left) in self._dead or (is_cell and not self._reaches(depth, used, left)):
            return None
        for value in self._columns[depth]:
            if not (is_cell and value in used):
                row = self._rest(depth + 1, used | {value} if is_cell else used, left - value)
                if row is not None:
                    return [value, *row]
        self._dead.add((depth, used, left))
        return None

    def _reaches(self, depth: int, used: frozenset[Any], left: Any) -> bool:
        columns, pool = self._columns[depth:], self._pools[depth]
        count, room = len(columns), len(columns) + len(used)
        low = [value for value in pool[:room] if value not in used][:count]
        high = [value for value in pool[-room:] if value not in used][-count:]
        return bool(
            len(low) == count
            and sum(low) <= left <= sum(high)
            and sum(own[0] for own in columns) <= left <= sum(own[-1] for own in columns)
        )
