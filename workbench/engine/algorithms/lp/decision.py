"""Takes turns between exact search and HiGHS, until one of them may give the verdict."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from math import inf

from workbench.engine.algorithms.lp import lattice
from workbench.engine.algorithms.lp.branching import BranchAndBound
from workbench.engine.algorithms.lp.effort import Effort
from workbench.engine.algorithms.lp.floating import Suggestion, is_safe, suggest
from workbench.engine.algorithms.lp.system import Point, System, Terms, value_of
from workbench.engine.algorithms.lp.vertex import optimal_vertex
from workbench.engine.constraints.ranges.sums import is_infinite
from workbench.engine.core.driver import Poll
from workbench.model.domain import Number

_FIRST_EFFORT = 25_000
_GROWTH = 3
_SHRINKING = 16
# Exact search goes first, for about as long as HiGHS takes to load.
_EFFORT_BEFORE_HIGHS = 75_000
_EFFORT_AFTER_HIGHS = 400_000
# Where HiGHS can only suggest, it gets one node for this much of exact search's effort,
_EFFORT_PER_NODE = 2_000
# and, since large numbers can stall it, a second and another for each so much.
_EFFORT_PER_SECOND = 1_000_000
# Of the time that is left, HiGHS gets this much, so that its best solution can still be checked.
_SHARE = 0.9
# HiGHS looks this far from zero for a first solution, and never so far that it might hang.
_NEARBY, _FURTHEST = 4_000, 10**9


class _Satisfied(Exception):
    pass


class _Reshaped(Exception):
    """What is left to search is so much smaller that it may be thin in other directions."""


class Decision:
    """``point`` is the best solution so far, checked exactly. ``improved`` hears of each."""

    def __init__(
        self,
        system: System,
        poll: Poll,
        time_left: Callable[[], float],
        improved: Callable[[Point], None] = lambda point: None,
    ) -> None:
        self._system, self._effort = system, Effort(poll)
        self._time_left, self._improved = time_left, improved
        self._may_scout = self._may_suggest = self._may_decide = True
        self._best: Number | None = None
        self.point: Point | None = None

    def status(self) -> str:
        """optimal, unsatisfiable or unbounded. With no cost, any solution is optimal."""
        if (system := self._system.tightened(None, self._effort)) is None:
            return "unsatisfiable"
        if self._has_ray(system):
            # With rational numbers, some multiple of the ray leads from solution to solution.
            found = self._other(replace(system, cost={}))
            return "unsatisfiable" if found is None else "unbounded"
        try:
            self._search(system)
        except _Satisfied:
            return "optimal"
        return "unsatisfiable" if self.point is None else "optimal"

    def _other(self, system: System) -> Point | None:
        other = Decision(system, self._effort.poll, self._time_left)
        other.status()
        return other.point

    def _has_ray(self, system: System) -> bool:
        if not any(is_infinite(system.columns[x][c < 0]) for x, c in system.cost.items()):
            return False
        ray = self._other(system.cone())
        return ray is not None and value_of(system.cost, ray) < 0

    def _offer(self, point: Point) -> bool:
        """Whether it is a solution, and as good as any so far."""
        if not self._system.holds(point):
            return False
        cost = value_of(self._system.cost, point)
        if self._best is None or cost < self._best:
            self.point, self._best = point, cost
            self._improved(point)
        if not self._system.cost:
            raise _Satisfied
        return cost == self._best

    def _found(self, point: Point) -> None:
        if not self._offer(point):
            raise AssertionError("exact search found something that is no better solution")

    def _search(self, system: System) -> None:
        units, best = _FIRST_EFFORT, None
        while True:
            for method in (self._by_columns, self._by_directions, self._by_highs):
                if best != self._best:
                    # A better solution narrows the ranges, and with them any big M.
                    best = self._best
                    system = system.tightened(best, self._effort) or system
                # With no integers and no more help to come, starting again would gain nothing.
                if method(system, units if system.whole or self._may_suggest else inf):
                    return
            units *= _GROWTH

    def _by_columns(self, system: System, units: float) -> bool:
        with self._effort.at_most(units):
            BranchAndBound(_aimed(system), self._best, self._found, self._effort).run()
            return True
        return False

    def _by_directions(self, system: System, units: float) -> bool:
        columns, rows = len(system.whole) + len(system.real), len(system.rows)
        if not system.whole or columns > lattice.MOST_COLUMNS or rows > lattice.MOST_ROWS:
            return False
        with self._effort.at_most(units):
            while True:
                with suppress(_Reshaped):
                    # A steep cost can keep search from a first solution, so that ignores it.
                    self._across(_aimed(replace(system, cost={})) if self.point is None else system)
                    return True
        return False

    def _across(self, system: System) -> None:
        if (least := lattice.least(system, system.cost, self._effort)) is None:
            return
        best = self._best

        def found(point: Point) -> None:
            self._found(point)
            if best is None or (value_of(system.cost, point) - least) * _SHRINKING < best - least:
                raise _Reshaped

        directions = lattice.thin_directions(system, best, self._effort)
        BranchAndBound(system, best, found, self._effort, directions).run()

    def _by_highs(self, system: System, units: float) -> bool:
        if units < _EFFORT_BEFORE_HIGHS:
            return False
        if self._may_scout and self.point is None and system.whole and not is_safe(system):
            self._may_scout = False
            system = self._scouted(system, units)
        deciding = self._may_decide and is_safe(system)
        if not (deciding or self._may_suggest):
            return False
        if to_the_end := deciding or not system.whole:
            said = suggest(system, self._effort.poll, None, self._time_left() * _SHARE)
        else:
            said = self._briefly(system, units)
        self._may_decide &= not deciding
        self._may_suggest = said.status == "unfinished" and not to_the_end
        if said.status == "infeasible":
            return deciding and self.point is None and self._stands(system)
        if not system.whole:
            point = said.ends is not None and optimal_vertex(system, said.ends, self._effort)
            return bool(point and self._offer(point))
        if self._take(system, said) and deciding and said.status == "optimal":
            return self._stands(system)
        # With that solution to beat, the numbers may have become safe.
        tighter = system.tightened(self._best, self._effort) if self._may_decide else None
        return tighter is not None and is_safe(tighter) and self._by_highs(tighter, units)

    def _stands(self, system: System) -> bool:
        """Exact search has a short last try at beating the verdict, and may even prove it."""
        best = self._best
        system = system.tightened(best, self._effort) or system
        return self._by_columns(system, _EFFORT_AFTER_HIGHS) or self._best == best

    def _briefly(self, system: System, units: float) -> Suggestion:
        nodes = min(int(units // _EFFORT_PER_NODE) + 1, 10**9)
        seconds = min(self._time_left() / 3, 1 + units / _EFFORT_PER_SECOND)
        return suggest(system.within(_FURTHEST), self._effort.poll, nodes, seconds)

    def _scouted(self, system: System, units: float) -> System:
        """Looks for a first solution among small values, where a big M need not be big."""
        near = system.within(_NEARBY).tightened(None, self._effort)
        if near and is_safe(near):
            self._take(near, self._briefly(near, units))
        return system.tightened(self._best, self._effort) or system

    def _take(self, system: System, said: Suggestion) -> bool:
        """Keeps HiGHS's integers and works out the reals. True if it costs what HiGHS said."""
        if said.rounded is None:
            return False
        point: Point | None = said.rounded
        if system.real:
            columns = [
                ends if x in system.real else (value, value)
                for x, (ends, value) in enumerate(zip(system.columns, said.rounded, strict=True))
            ]
            point = self._other(replace(system, columns=columns))
        if point is None or not self._offer(point):
            return False
        excess = value_of(system.cost, point) - value_of(system.cost, said.rounded)
        return excess <= said.offset + (0.5 if system.real.isdisjoint(system.cost) else 1e-6)


def _aimed(system: System) -> System:
    """With no cost to guide it, search heads for the ends that are nearest to zero."""
    cost: Terms = {
        x: 1 if abs(low) <= abs(high) else -1
        for x, (low, high) in enumerate(system.columns)
        if not (is_infinite(low) and is_infinite(high))
    }
    return system if system.cost else replace(system, cost=cost)
