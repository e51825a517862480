"""Every relation at once, kept up to date by difference as the cursor moves."""

from __future__ import annotations

import operator
from itertools import combinations
from typing import NamedTuple

from workbench.engine.bits import bits
from workbench.engine.problem import Problem
from workbench.engine.state import State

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
    """R(u, v) for u < v, over the values that remain."""

    source: tuple[int, int, int]  # the removed pairs and the two domains that it was made from
    allowed: tuple[int, ...]  # a row for each declared value of u
    removed: tuple[int, ...]
    left: int
    total: int
    lonely: tuple[int, int]  # the values of u and of v with no partner here


class PairTable:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.available = (
            problem.size <= MAX_VARIABLES
            and sum(map(len, problem.values)) <= MAX_VALUES
            and not problem.wide
        )
        self.relations: dict[tuple[int, int], Pairs] = {}
        self.lonely = [0] * problem.size
        self.left = self.total = 0
        self._written: dict[tuple[int, int], list[int]] = {}

    def update(self, state: State) -> None:
        if not self.available:
            return
        relations, domains, banned = self.relations, state.domains, state.banned
        lonely = self.lonely = [0] * self._problem.size
        left = total = 0
        for pair in combinations(range(self._problem.size), 2):
            u, v = pair
            source = (banned.get(pair, 0), domains[u], domains[v])
            pairs = relations.get(pair)
            if pairs is None or pairs.source != source:
                pairs = relations[pair] = self._read(state, u, v, source)
            left += pairs.left
            total += pairs.total
            if pairs.left:
                lonely[u] |= pairs.lonely[0]
                lonely[v] |= pairs.lonely[1]
        self.left, self.total = left, total

    def _read(self, state: State, u: int, v: int, source: tuple[int, int, int]) -> Pairs:
        matrix, in_u, in_v = source
        written = self._written.get((u, v))
        if written is None:
            written = self._written[u, v] = state.written_relation(u, v)
        width = len(self._problem.values[v])
        allowed, removed = [0] * len(written), [0] * len(written)
        left = total = lonely_u = partnered_v = 0
        for a in bits(in_u):
            row = written[a] & in_v
            removed[a] = gone = row & matrix >> a * width
            allowed[a] = kept = row ^ gone
            total += row.bit_count()
            left += kept.bit_count()
            partnered_v |= kept
            if not kept:
                lonely_u |= 1 << a
        lonely = (lonely_u, in_v ^ partnered_v)
        return Pairs(source, tuple(allowed), tuple(removed), left, total, lonely)

    def is_inferred(self, u: int, v: int) -> bool:
        """Whether an unwritten relation now says more than that some values have no partner."""
        pairs = self.relations.get((u, v))
        if pairs is None or pairs.left == pairs.total or self._problem.between(u, v):
            return False
        in_u, in_v = pairs.source[1] & ~self.lonely[u], ~self.lonely[v]
        return not pairs.left or any(pairs.removed[a] & in_v for a in bits(in_u))

    def name(self, u: int, v: int) -> str:
        """What the relation says, like ``x1 = x3``, or nothing if it has no simple name."""
        pairs, problem = self.relations[u, v], self._problem
        cells = [
            (problem.values[u][a], problem.values[v][b], bool(pairs.allowed[a] >> b & 1))
            for a in bits(pairs.source[1] & ~self.lonely[u])
            for b in bits(pairs.source[2] & ~self.lonely[v])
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
