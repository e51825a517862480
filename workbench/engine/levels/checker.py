"""The network as a slide sees it: domains, relations, and one check at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from math import inf

from workbench.engine.constraints.in_force import test_of
from workbench.engine.core.bits import bits
from workbench.engine.core.driver import Stopped
from workbench.engine.core.items import Arc
from workbench.engine.core.state import State

Choice = tuple[int, int]  # a variable and one of its values


class Checker:
    """It serves one revision, and lists its ``checks``: the values tested, and whether they passed.

    It raises ``Stopped`` once it has made ``most``. A value is its place in the declared domain.
    """

    def __init__(self, state: State, most: float = inf) -> None:
        self.checks: list[tuple[tuple[int, ...], bool]] = []
        self._state, self._most = state, most
        self._test: Callable[[Sequence[int]], bool] | None = None

    def domain(self, x: int) -> tuple[int, ...]:
        return bits(self._state.domains[x])

    def tuples(self, variables: Sequence[int]) -> Iterator[tuple[int, ...]]:
        """Each way to give these variables a value, in order."""
        return product(*map(self.domain, variables))

    def pairs(self, u: int, v: int) -> Iterator[tuple[int, int]]:
        """R(u, v), in order."""
        rows, in_v = self._state.relation(u, v), self._state.domains[v]
        return ((a, b) for a in self.domain(u) for b in bits(rows[a] & in_v))

    def allows(self, arc: Arc, *values: int) -> bool:
        """One check: whether the arc's constraint allows these values, the tail's first."""
        self._test = self._test or test_of(self._state, arc)
        return self._checked(values, self._test(values))

    def suits(self, third: Choice, first: Choice, second: Choice) -> bool:
        """One check: whether (a, c) is in R(u, w) and (b, c) is in R(v, w)."""
        (u, a), (v, b), (w, c) = first, second, third
        both = self._state.relation(u, w)[a] & self._state.relation(v, w)[b]
        return self._checked((a, b, c), bool(both >> c & 1))

    def _checked(self, values: tuple[int, ...], passed: bool) -> bool:
        self.checks.append((values, passed))
        if len(self.checks) >= self._most:
            raise Stopped
        return passed
