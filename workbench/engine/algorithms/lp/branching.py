"""Branch and bound on exact linear relaxations."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from heapq import heappop, heappush
from itertools import count
from math import ceil, floor, inf

from workbench.engine.algorithms.lp.effort import Effort
from workbench.engine.algorithms.lp.simplex import Tableau
from workbench.engine.algorithms.lp.system import Point, Row, System, Terms
from workbench.model.domain import Number

# Once the waiting nodes hold about this many numbers, search goes depth first to save memory.
_MOST_WAITING = 3_000_000


class BranchAndBound:
    """Takes the node with the best bound and dives from it. The cost must be bounded below.

    ``best`` is the cost to beat, and ``found`` hears of each solution that does. ``directions``
    are sums of integer columns, to branch on before any single column.
    """

    def __init__(
        self,
        system: System,
        best: Number | None,
        found: Callable[[Point], None],
        effort: Effort,
        directions: Sequence[Terms] = (),
    ) -> None:
        self._system, self._found, self._effort = system, found, effort
        self._step = int(system.real.isdisjoint(system.cost))
        self._beat(best)
        rows = [*system.rows, *(Row(terms, -inf, inf) for terms in directions)]
        self._root = Tableau(replace(system, rows=rows), effort)
        first = len(system.columns) + len(system.rows)
        self._directions = range(first, first + len(directions))
        # How far the bound has tended to rise, in each column's lower and upper branch.
        self._gains: dict[int, list[int]] = {}

    def _beat(self, best: Number | None) -> None:
        self._most = None if best is None else best - self._step
        self._bounded = self._system.costing(self._most)

    def _is_hopeful(self, node: Tableau) -> bool:
        if self._most is None:
            return True
        return node.cost() <= self._most if self._step else node.cost() < self._most

    def run(self) -> None:
        system, order, visits = self._system, count(), count(1)
        if not self._root.start():
            raise AssertionError("the cost has no lower bound")
        waiting: list[tuple[int, int, Tableau]] = []
        stack = [self._root] if self._root.solve() else []
        room, longest, dive = _MOST_WAITING // (50 + 2 * system.size), 2 * len(system.whole), 0
        while stack or waiting:
            if not stack:
                stack, dive = [heappop(waiting)[2]], 0
            if (nodes := next(visits)) & (nodes - 1) == 0 and system.real:
                self._round(stack[-1])
            children = self._children(stack.pop())
            dive += 1
            # In a long range a dive might never end.
            while children and len(waiting) < room and (len(children) > 1 or dive > longest):
                child = children.pop()
                heappush(waiting, (_rank(child), -next(order), child))
            stack += children[::-1]

    def _round(self, node: Tableau) -> None:
        """The reals may make up for rounding, at a cost that a dive would put off for ever."""
        for rounded in (floor, ceil):
            guess = node.copy()
            for x in self._system.whole:
                guess.low[x] = guess.high[x] = rounded(node.value(x))
            if guess.solve():
                self._children(guess)

    def _children(self, node: Tableau) -> list[Tableau]:
        """Those that may hold a better solution, the more promising first."""
        if not self._is_hopeful(node):
            return []
        if (j := self._choose(node)) is None:
            self._beat(node.cost())
            self._found(node.point())
            return []
        changed = [] if self._most is None else node.confine(self._most, self._system.real)
        changed += [j] if j not in self._directions else []
        below, rank = floor(node.value(j)), _rank(node)
        halves = node.copy(), node
        halves[0].high[j], halves[1].low[j] = below, below + 1
        children, gains = [], self._gains.setdefault(j, [0, 0])
        for side, child in enumerate(halves):
            if self._settle(child, changed):
                children.append(child)
                gain = _rank(child) - rank
            else:
                gain = 2 * gains[side] if self._most is None else floor(self._most * 1024) - rank
            gains[side] = (3 * gains[side] + gain) // 4 if gains[side] else gain
        return sorted(children, key=_rank)

    def _settle(self, node: Tableau, changed: list[int]) -> bool:
        narrowed = self._bounded.narrow(node.low, node.high, changed, self._effort)
        if narrowed is None:
            return False
        for x in narrowed:
            node.follow(x)
        return node.solve() and self._is_hopeful(node)

    def _choose(self, node: Tableau) -> int | None:
        self._effort.spend(100 + len(self._system.whole))
        for j in self._directions:
            if node.is_fractional(j):
                return j

        def promise(x: int) -> tuple[bool, float]:
            down, up = self._gains.get(x, (None, 0))
            choice = node.high[x] != inf and node.high[x] - 1 == node.low[x]
            return choice, inf if down is None else (down + 1) * (up + 1)

        return max(filter(node.is_fractional, self._system.whole), key=promise, default=None)


def _rank(node: Tableau) -> int:
    """Orders the nodes. It never prunes one."""
    cost = node.cost()
    return cost.numerator * 1024 // cost.denominator
