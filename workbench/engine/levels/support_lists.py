"""AC-4's tables for one arc: how many supports each value has, and whom each value supports."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import chain
from math import prod

from workbench.engine.constraints.in_force import rows_of, test_of
from workbench.engine.constraints.supports import LONG_ROW, _candidates
from workbench.engine.core.bits import bits
from workbench.engine.core.driver import Poll
from workbench.engine.core.items import Arc
from workbench.engine.core.links import Link
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import State
from workbench.model.expression import Table, Var


class PairLists:
    """For a binary arc, the list of a head's value is a row of the constraint."""

    def __init__(self, state: State, arc: Arc, poll: Poll) -> None:
        tag, x, y = arc
        self._heads, tails = state.domains[y], state.domains[x]
        self._rows = rows_of(state, (tag, y, x))
        self.counts = [0] * len(state.problem.values[x])
        slow = state.problem.full[x] >= LONG_ROW
        for b in bits(self._heads):
            if slow:
                poll()
            for a in bits(self._rows[b] & tails):
                self.counts[a] += 1

    def supported(self, y: int, b: int, standing: Callable[[int], int]) -> Sequence[int]:
        """The tail's values that lose a support when y = b is withdrawn, once for each."""
        return bits(self._rows[b]) if self._heads >> b & 1 else ()


class TupleLists:
    """On three or more variables a support is a tuple, listed under each value in it."""

    def __init__(self, state: State, arc: Arc, poll: Poll) -> None:
        self._heads = arc.heads
        self._lists: dict[tuple[int, int], list[tuple[int, ...]]] = {}
        self.counts = [0] * len(state.problem.values[arc.tail])
        test, candidates = test_of(state, arc), _candidates(state, arc, poll)
        rows = chain.from_iterable(map(candidates, bits(state.domains[arc.tail])))
        for tried, row in enumerate(rows, 1):
            if not tried & 4095:
                poll()
            if test(row):
                self.counts[row[0]] += 1
                for key in zip(self._heads, row[1:], strict=True):
                    self._lists.setdefault(key, []).append(row)

    def supported(self, y: int, b: int, standing: Callable[[int], int]) -> Sequence[int]:
        """As for pairs, but a tuple is lost only once: with the first of its values to go."""
        others = [(i, standing(z)) for i, z in enumerate(self._heads, 1) if z != y]
        rows = self._lists.get((y, b), [])
        return [row[0] for row in rows if all(mask >> row[i] & 1 for i, mask in others)]


def list_bytes(problem: Problem, links: Sequence[Link]) -> int:
    """The most that the arcs of these constraints can need."""
    total, shared = 0, set()
    for link in links:
        sizes = [len(problem.values[x]) for x in link.scope]
        total += sum(400 + 16 * size for size in sizes)
        if len(sizes) == 2:
            # Constraints of one shape share their rows.
            if (key := id(link.rows(link.scope[0]))) not in shared:
                shared.add(key)
                total += prod(sizes) // 4 + 100 * sum(sizes)
        elif len(sizes) > 2:
            tuples = prod(len(problem.values[x]) for x in link.scope if x not in problem.given)
            table = link.expr
            if isinstance(table, Table) and table.allowed:
                plain = all(isinstance(arg, Var) for arg in table.args)
                tuples = min(tuples, len(table.rows)) if plain else tuples
            total += tuples * len(sizes) * (40 + 16 * len(sizes))
    return total
