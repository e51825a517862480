"""Constraints that are listed: support masks for two variables, and tables for more."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import product
from math import prod
from typing import Any, NamedTuple

from workbench.engine.core.bits import bits
from workbench.engine.fast.choice import Declined
from workbench.engine.fast.kernel import slots
from workbench.engine.fast.parts import Parts, Record

Row = Sequence[Any]

# Listing is done in Python, at about a million tuples a second.
_MOST_LISTED = 1_000_000
_MOST_DIAGONALS = 3


class _Stored(NamedTuple):
    """Either the distances of not-equal edges, or the bitsets' length and places."""

    distances: Sequence[int] | None = None
    length: int = 0
    places: Sequence[int] = ()


class Relations:
    """Constraints with the same ``shape``, on variables with the same values, share their data."""

    def __init__(self, parts: Parts, poll: Callable[[], None]) -> None:
        self._parts, self._poll = parts, poll
        self._stored: dict[Hashable, _Stored] = {}
        self._listed = 0

    def count(self, scope: Iterable[int]) -> int:
        return prod([self._parts.declared[x].bit_count() for x in scope])

    def key(self, shape: Hashable, scope: Sequence[int]) -> Hashable:
        scales, declared = self._parts.scales, self._parts.declared
        return shape, *[(scales[x], declared[x]) for x in scope]

    def tuples(self, scope: Sequence[int]) -> Iterator[Row]:
        self._listed += self.count(scope)
        if self._listed > _MOST_LISTED:
            raise Declined
        for i, row in enumerate(product(*map(self._parts.values, scope))):
            if not i & 4095:
                self._poll()
            yield row

    def post(
        self,
        scope: Sequence[int],
        shape: Hashable,
        rows: Callable[[], Iterable[Row]],
        allowed: bool = True,
    ) -> None:
        """``scope`` is two or more different variables."""
        key = self.key((shape, allowed), scope)
        stored = self._stored.get(key)
        if stored is None:
            store = self._masks if len(scope) == 2 else self._table
            stored = self._stored[key] = store(scope, self._in_bits(scope, rows()), allowed)
        self._add(scope, stored, allowed)

    def repost(self, scope: Sequence[int], shape: Hashable) -> bool:
        """Whether one like it has been listed, so that this could be posted as that was."""
        if stored := self._stored.get(self.key((shape, True), scope)):
            self._add(scope, stored, True)
        return stored is not None

    def _add(self, scope: Sequence[int], stored: _Stored, allowed: bool) -> None:
        parts = self._parts
        if stored.distances is not None:
            for distance in stored.distances:
                parts.differ(scope[0], scope[1], distance)
        elif len(scope) == 2:
            parts.records.append(Record(slots.ARC, scope, (), stored.places[:1]))
            parts.records.append(Record(slots.ARC, scope[::-1], (), stored.places[1:]))
        else:
            kind = slots.ALLOWED if allowed else slots.FORBIDDEN
            parts.records.append(Record(kind, scope, [stored.length], stored.places))

    def _in_bits(self, scope: Sequence[int], rows: Iterable[Row]) -> set[tuple[int, ...]]:
        parts = self._parts
        known = [{parts.scales[x].values[a]: a for a in bits(parts.declared[x])} for x in scope]
        found: set[tuple[Any, ...]] = {tuple(map(dict.get, known, row)) for row in rows}
        return {row for row in found if None not in row}

    def _masks(self, scope: Sequence[int], pairs: set[tuple[int, ...]], allowed: bool) -> _Stored:
        parts, (x, y) = self._parts, scope
        if (distances := self._diagonals(x, y, pairs, allowed)) is not None:
            return _Stored(distances)
        places = []
        for own, other, step in ((x, y, 1), (y, x, -1)):
            count, length = len(parts.scales[own].values), parts.scales[other].words
            place = parts.bitsets(count, length, (pair[::step] for pair in pairs))  # type: ignore[misc]
            for k in () if allowed else range(place, len(parts.data)):
                parts.data[k] = ~parts.data[k]
            places.append(place)
        return _Stored(places=places)

    def _diagonals(
        self, x: int, y: int, pairs: set[tuple[int, ...]], allowed: bool
    ) -> list[int] | None:
        """The distances, if this is not-equal in disguise and leaves every value some partners."""
        own, other = bits(self._parts.declared[x]), bits(self._parts.declared[y])
        if allowed:
            if len(own) * len(other) - len(pairs) > _MOST_DIAGONALS * len(own):
                return None
            pairs = set[tuple[int, ...]](product(own, other)) - pairs
        distances = sorted({b - a for a, b in pairs})
        most = _MOST_DIAGONALS if min(len(own), len(other)) > 2 * _MOST_DIAGONALS else 1
        if len(distances) > most:
            return None
        partners = set(other)
        whole = sum(a + distance in partners for a in own for distance in distances)
        return distances if whole == len(pairs) else None

    def _table(self, scope: Sequence[int], rows: set[tuple[int, ...]], allowed: bool) -> _Stored:
        # Sorted, so that the tuples still valid lie in few words.
        ordered, length, places = sorted(rows), max(1, (len(rows) + 63) // 64), []
        for i, x in enumerate(scope):
            self._poll()
            holding = ((row[i], k) for k, row in enumerate(ordered))
            places.append(self._parts.bitsets(len(self._parts.scales[x].values), length, holding))
        return _Stored(None, length, places)
