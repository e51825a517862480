"""Every relation at once, kept up to date by difference as the cursor moves."""

from __future__ import annotations

import operator
from functools import lru_cache, reduce
from typing import NamedTuple

from workbench.engine.core.bits import bits
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import State

# Beyond these, no overview would be readable, and keeping one would slow every step.
MAX_VARIABLES = 130
MAX_VALUES = 1_300

_NAMED = {
    "=": operator.eq,
    "≠": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "≤": operator.le,
    "≥": operator.ge,
}


class Pairs(NamedTuple):
    """R(u, v) for u < v, over the values that remain. (a, b) is bit ``a * width + b``."""

    allowed: int
    removed: int
    width: int
    left: int
    total: int


_NONE = Pairs(0, 0, 0, 0, 0)


@lru_cache(maxsize=16384)
def _read(
    written: int, banned: int, in_u: int, in_v: int, width: int
) -> tuple[Pairs, int, int, int]:
    """The pairs, how many of them are gone, and the values of u and of v with no partner."""
    present = lonely_u = partnered_v = 0
    kept = written & ~banned
    for a in bits(in_u):
        present |= in_v << a * width
        partnered_v |= (row := kept >> a * width & in_v)
        if not row:
            lonely_u |= 1 << a
    written &= present
    left, total = (written & kept).bit_count(), written.bit_count()
    gone = 1 + (total and -((left - total) * 254 // total))
    pairs = Pairs(written & kept, written & banned, width, left, total)
    return (pairs, gone, lonely_u, in_v ^ partnered_v) if left else (pairs, gone, 0, 0)


class PairTable:
    """``gone[u * size + v]`` is 1 if R(u, v) is whole, rising to 255 as it loses its pairs."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.available = (
            problem.size <= MAX_VARIABLES
            and sum(map(len, problem.values)) <= MAX_VALUES
            and not problem.wide
        )
        size = problem.size * self.available
        self.relations: dict[tuple[int, int], Pairs] = {}
        self.lonely = [0] * problem.size
        self.left = self.total = 0
        self.gone = bytearray(size * size)
        self._written: dict[tuple[int, int], int] = {}
        self._matrices: dict[tuple[int, ...], int] = {}
        self._lonely_in = [[0] * size for _ in range(size)]
        self._domains, self._banned = [-1] * size, dict[tuple[int, int], int]()

    def update(self, state: State) -> None:
        if not self.available:
            return
        everyone, before = range(self._problem.size), self._banned
        stale = {pair for pair, matrix in state.banned.items() if before.get(pair) != matrix}
        stale |= before.keys() - state.banned.keys()
        for x in everyone:
            if state.domains[x] != self._domains[x]:
                stale.update([(y, x) for y in everyone[:x]], [(x, y) for y in everyone[x + 1 :]])
        self._domains, self._banned = state.domains[:], state.banned.copy()
        for pair in stale:
            self._read(state, pair)
        self.lonely = self.lonely[:]
        for x in set().union(*stale):
            self.lonely[x] = reduce(operator.or_, self._lonely_in[x])

    def _read(self, state: State, pair: tuple[int, int]) -> None:
        u, v = pair
        in_u, in_v, width = state.domains[u], state.domains[v], len(self._problem.values[v])
        written = self._written.get(pair)
        if written is None:
            written = self._written[pair] = self._matrix(state, u, v)
        old = self.relations.get(pair, _NONE)
        read = _read if width <= 32 else _read.__wrapped__  # large matrices would fill the cache
        new, gone, lonely_u, lonely_v = read(written, state.banned.get(pair, 0), in_u, in_v, width)
        self.relations[pair], self.gone[u * self._problem.size + v] = new, gone
        self._lonely_in[u][v], self._lonely_in[v][u] = lonely_u, lonely_v
        self.left += new.left - old.left
        self.total += new.total - old.total

    def _matrix(self, state: State, u: int, v: int) -> int:
        """Links of one shape share their rows, so a Sudoku's 3,240 relations are two matrices."""
        problem = self._problem
        height, width = len(problem.values[u]), len(problem.values[v])
        key = (height, width, *[id(link.rows(u)) for link in problem.between(u, v)])
        if key not in self._matrices:
            rows = state.written_relation(u, v)
            self._matrices[key] = sum(row << a * width for a, row in enumerate(rows))
        return self._matrices[key]

    def is_inferred(self, u: int, v: int) -> bool:
        """Whether an unwritten relation now says more than that some values have no partner."""
        pairs = self.relations.get((u, v))
        if pairs is None or pairs.left == pairs.total or self._problem.between(u, v):
            return False
        in_u, in_v = self._partnered(u), self._partnered(v)
        return not pairs.left or any(pairs.removed >> a * pairs.width & in_v for a in bits(in_u))

    def _partnered(self, x: int) -> int:
        return self._domains[x] & ~self.lonely[x]

    def name(self, u: int, v: int) -> str:
        """What the relation says, like ``x1 = x3``, or nothing if it has no simple name."""
        pairs, problem = self.relations[u, v], self._problem
        cells = [
            (
                problem.values[u][a],
                problem.values[v][b],
                bool(pairs.allowed >> a * pairs.width + b & 1),
            )
            for a in bits(self._partnered(u))
            for b in bits(self._partnered(v))
        ]
        if not any(allowed for _, _, allowed in cells):
            return ""
        left, right = problem.names[u], problem.names[v]
        numbers = [(a, b, ok) for a, b, ok in cells if isinstance(a, int) and isinstance(b, int)]
        for sign, holds in _NAMED.items():
            comparable = sign in "=≠" or len(numbers) == len(cells)
            if comparable and all(holds(a, b) == allowed for a, b, allowed in cells):
                return f"{left} {sign} {right}"
        if len(numbers) == len(cells) and pairs.left > 1:
            gap = min(b - a for a, b, allowed in numbers if allowed)
            for sign in "=≤" if gap else "":
                if all(_NAMED[sign](a + gap, b) == allowed for a, b, allowed in numbers):
                    return f"{left} {'+' if gap > 0 else '−'} {abs(gap)} {sign} {right}"
        return ""
