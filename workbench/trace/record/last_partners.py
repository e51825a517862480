"""Notices, while a run is recorded, each value whose last partner goes with a removed pair."""

from __future__ import annotations

from collections.abc import Sequence

from workbench.engine.core.bits import bits
from workbench.engine.core.links import Rows
from workbench.engine.core.state import VALUE_SHIFT, State


class LastPartners:
    def __init__(self, state: State) -> None:
        self._state = state
        # Where a value has no partner, and where it had none before something was put back.
        self.lacking: dict[tuple[int, int], int] = {}
        self._lacked: dict[tuple[int, int], int] = {}
        self._rows: dict[tuple[int, int], Sequence[Rows]] = {}

    def doubt(self) -> None:
        """After any change but a removal of pairs."""
        self._lacked.update(self.lacking)
        self.lacking.clear()

    def lost(
        self, u: int, v: int, changes: Sequence[tuple[int, int]]
    ) -> list[tuple[int, int, int]]:
        """Each (x, a, y) where x = a had partners everywhere, until these took its last in y.

        The changes, already made, are those of one removal from R(u, v).
        """
        state, lacking, tables = self._state, self.lacking, self._tables(u, v)
        banned, width = state.banned.get((u, v), 0), len(state.problem.values[v])
        in_u, in_v = state.domains[u], state.domains[v]
        found, bereft, partnered = [], 0, 0
        for key, mask in changes:
            a, written = key >> VALUE_SHIFT, in_v
            for rows in tables:
                written &= rows[a]
            if mask := mask & written:  # one constraint can lose a pair that another forbids
                bereft |= mask
                if left := written & ~(banned >> a * width):
                    partnered |= left * (in_u >> a & 1)
                elif lacking.get((u, a), v) == v and self._lacks_only(u, a, v):
                    found.append((u, a, v))
        for b in bits(bereft & ~partnered):
            alone = lacking.get((v, b), u) == u and not self._has_partner(v, b, u)
            if alone and self._lacks_only(v, b, u):
                found.append((v, b, u))
        return found

    def _lacks_only(self, x: int, a: int, y: int) -> bool:
        """Whether x = a, which has no partner in y, has one everywhere else."""
        where = self._lacked.get((x, a), y)
        if where == y or self._has_partner(x, a, where):
            problem = self._state.problem
            others = (w for w in range(problem.size) if w != x and w != y and w not in problem.wide)
            where = next((w for w in others if not self._has_partner(x, a, w)), y)
        self.lacking[x, a] = where
        return where == y

    def _tables(self, x: int, y: int) -> Sequence[Rows]:
        if (tables := self._rows.get((x, y))) is None:
            links = self._state.problem.between(x, y)
            tables = self._rows[x, y] = [link.rows(x) for link in links] if links else ()
        return tables

    def _has_partner(self, x: int, a: int, y: int) -> bool:
        """Reads one row, since ``relation`` would work out them all again after each removal."""
        state, problem = self._state, self._state.problem
        left = state.domains[y]
        for rows in self._tables(x, y):
            left &= rows[a]
        if x < y:
            return bool(left & ~(state.banned.get((x, y), 0) >> a * len(problem.values[y])))
        banned, width = state.banned.get((y, x), 0) >> a, len(problem.values[x])
        while left:  # from the top, as pairs go from the bottom
            b = left.bit_length() - 1
            if not banned >> b * width & 1:
                return True
            left ^= 1 << b
        return False
