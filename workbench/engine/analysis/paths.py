"""Whether a pair of values extends along a path of any length."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from workbench.engine.core.bits import bits, lowest
from workbench.engine.core.state import State


class Walk(NamedTuple):
    """``reached`` has each variable's values that some chain from the first value gets to.

    ``chain`` is one value a variable, or empty if no chain gets to the last value.
    """

    reached: list[int]
    chain: list[int]

    @property
    def dies_at(self) -> int | None:
        """The first place on the path that no chain gets to."""
        if self.chain:
            return None
        return self.reached.index(0) if 0 in self.reached else len(self.reached) - 1


def live(state: State, x: int) -> int:
    """The values that x can still take. Plain backtracking assigns without narrowing."""
    assigned = state.assigned[x]
    return state.domains[x] if assigned < 0 else state.domains[x] & 1 << assigned


def reach(state: State, path: Sequence[int], a: int) -> list[int]:
    reached = [live(state, path[0]) & 1 << a]
    for x, y in pairwise(path):
        rows, partners = state.relation(x, y), 0
        for c in bits(reached[-1]):
            partners |= rows[c]
        reached.append(partners & live(state, y))
    return reached


def walk(state: State, path: Sequence[int], a: int, b: int) -> Walk:
    """Only the relations between neighbours on the path count, as the definition has it."""
    reached = reach(state, path, a)
    if not reached[-1] >> b & 1:
        return Walk(reached, [])
    chain = [b]
    for i in range(len(path) - 1, 0, -1):
        chain.append(lowest(state.relation(path[i], path[i - 1])[chain[-1]] & reached[i - 1]))
    return Walk(reached, chain[::-1])


def failing_pair(state: State, path: Sequence[int]) -> tuple[int, int] | None:
    """The first pair that the ends' own relation allows, but that doesn't extend."""
    rows, last = state.relation(path[0], path[-1]), live(state, path[-1])
    for a in bits(live(state, path[0])):
        if stranded := rows[a] & last & ~reach(state, path, a)[-1]:
            return a, lowest(stranded)
    return None
