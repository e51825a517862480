"""Notices, while a run is recorded, each value whose last partner goes with a removed pair."""

from __future__ import annotations

from collections.abc import Iterator

from workbench.engine.core.bits import bits
from workbench.engine.core.state import State, split_key


class LastPartners:
    def __init__(self, state: State) -> None:
        self._state = state
        # Where a value was last seen to have no partner. It usually still has none there.
        self._lacking: dict[tuple[int, int], int] = {}

    def lost(self, changes: list[tuple[int, int]]) -> Iterator[tuple[int, int, int]]:
        """Each (x, a, y) where x = a had partners everywhere, until these took its last in y.

        The changes, already made, are the keys and payloads of one removal of pairs.
        """
        columns = 0
        for key, mask in changes:
            _, u, v, a = split_key(key)
            mask &= self._written(u, a, v)  # one constraint can lose a pair that another forbids
            columns |= mask
            if mask and self._is_newly_alone(u, a, v):
                yield u, a, v
        for b in bits(columns):
            if self._is_newly_alone(v, b, u):
                yield v, b, u

    def _is_newly_alone(self, x: int, a: int, y: int) -> bool:
        if self._has_partner(x, a, y):
            return False
        before = self._lacking.get((x, a), y)
        if before != y and not self._has_partner(x, a, before):
            return False
        problem = self._state.problem
        others = (w for w in range(problem.size) if w != x and w != y and w not in problem.wide)
        found = self._lacking[x, a] = next((w for w in others if not self._has_partner(x, a, w)), y)
        return found == y

    def _written(self, x: int, a: int, y: int) -> int:
        left = self._state.domains[y]
        for link in self._state.problem.between(x, y):
            left &= link.rows(x)[a]
        return left

    def _has_partner(self, x: int, a: int, y: int) -> bool:
        """Reads one row, since ``relation`` would work out them all again after each removal."""
        state, problem = self._state, self._state.problem
        left = self._written(x, a, y)
        if x < y:
            return bool(left & ~(state.banned.get((x, y), 0) >> a * len(problem.values[y])))
        banned, width = state.banned.get((y, x), 0) >> a, len(problem.values[x])
        while left:  # from the top, as pairs go from the bottom
            b = left.bit_length() - 1
            if not banned >> b * width & 1:
                return True
            left ^= 1 << b
        return False
