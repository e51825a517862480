"""What one value can no longer go with."""

from __future__ import annotations

from typing import NamedTuple

from workbench.engine.core.bits import bits
from workbench.engine.core.state import State


class Lost(NamedTuple):
    """Masks of one variable's remaining values. None is in both: a written rule comes first."""

    written: int = 0
    removed: int = 0


def lost_partners(state: State, x: int, a: int) -> dict[int, Lost]:
    """For each other variable that has any, the values that x = a can't go with."""
    problem, found = state.problem, {}
    for y, left in enumerate(state.domains):
        if y == x or not left:
            continue
        allowed = left
        for link in problem.between(x, y):
            allowed &= link.rows(x)[a]
        removed = _banned(state, x, a, y, allowed) if state.is_tightened(x, y) else 0
        if removed or allowed != left:
            found[y] = Lost(left ^ allowed, removed)
    return found


def _banned(state: State, x: int, a: int, y: int, among: int) -> int:
    """One row of ``State.banned_rows``, without the cost of the others."""
    values = state.problem.values
    if x < y:
        return state.banned[x, y] >> a * len(values[y]) & among
    matrix, width = state.banned[y, x], len(values[x])
    return sum(1 << b for b in bits(among) if matrix >> b * width + a & 1)
