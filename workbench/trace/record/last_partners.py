"""Notices, while a run is recorded, each value whose last partner goes with a removed pair."""

from __future__ import annotations

from workbench.engine.core.bits import bits
from workbench.engine.core.links import Rows
from workbench.engine.core.state import State

# For u < v, a value of u and the mask of partners that it lost.
Loss = tuple[int, int, int, int]


class LastPartners:
    def __init__(self, state: State) -> None:
        self._state = state
        # Where a value has no partner, and where it had none before something was put back.
        self.lacking: dict[tuple[int, int], int] = {}
        self._lacked: dict[tuple[int, int], int] = {}
        self._rows: dict[tuple[int, int], list[Rows]] = {}

    def doubt(self) -> None:
        """After any change but a removal of pairs."""
        self._lacked.update(self.lacking)
        self.lacking.clear()

    def lost(self, losses: list[Loss]) -> list[tuple[int, int, int]]:
        """Each (x, a, y) where x = a had partners everywhere, until these took its last in y.

        The losses, already made, are those of one removal of pairs.
        """
        columns, found, lacking = 0, [], self.lacking
        for u, v, a, mask in losses:
            mask &= self._written(u, a, v)  # one constraint can lose a pair that another forbids
            columns |= mask
            if mask and lacking.get((u, a), v) == v and self._is_newly_alone(u, a, v):
                found.append((u, a, v))
        for b in bits(columns):
            if lacking.get((v, b), u) == u and self._is_newly_alone(v, b, u):
                found.append((v, b, u))
        return found

    def _is_newly_alone(self, x: int, a: int, y: int) -> bool:
        if self._has_partner(x, a, y):
            return False
        where = self._lacked.get((x, a), y)
        if where == y or self._has_partner(x, a, where):
            problem = self._state.problem
            others = (w for w in range(problem.size) if w != x and w != y and w not in problem.wide)
            where = next((w for w in others if not self._has_partner(x, a, w)), y)
        self.lacking[x, a] = where
        return where == y

    def _written(self, x: int, a: int, y: int) -> int:
        if (tables := self._rows.get((x, y))) is None:
            tables = self._rows[x, y] = [link.rows(x) for link in self._state.problem.between(x, y)]
        left = self._state.domains[y]
        for rows in tables:
            left &= rows[a]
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
