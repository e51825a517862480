"""The tuples that satisfy a linear constraint, in order, without trying those that don't."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from workbench.engine.core.bits import bits
from workbench.engine.core.linear import Linear
from workbench.engine.core.state import State

# Past this spread, the sums that an equation's terms can make are not kept as a bit set.
MOST_SUMS = 1 << 20


class LinearTuples:
    """For an equation or an inequality. The first variable of ``scope`` is the arc's tail."""

    def __init__(
        self, state: State, linear: Linear, scope: Sequence[int], poll: Callable[[], None]
    ) -> None:
        self._total, self._equation, self._poll = int(linear.total), linear.op == "=", poll
        self._terms: list[dict[int, int]] = []
        for x in scope:
            c, values = linear.terms.get(x, 0), state.problem.values[x]
            self._terms.append({a: c * int(values[a]) for a in bits(state.domains[x])})
        # After each place: the least and greatest sum of the terms to come, and all their sums.
        self._rests = [(0, 0, 1)]
        for term in self._terms[:0:-1]:
            least, most, sums = self._rests[-1]
            low, high = min(term.values(), default=0), max(term.values(), default=0)
            wider = 0
            if self._equation and sums and most + high - least - low <= MOST_SUMS:
                for part in term.values():
                    wider |= sums << part - low
            self._rests.append((least + low, most + high, wider))
        self._rests.reverse()
        self._last: dict[int, list[int]] = {}
        for a, part in self._terms[-1].items():
            self._last.setdefault(part, []).append(a)
        self._dead: set[tuple[int, int]] = set()

    def _fits(self, depth: int, left: int) -> bool:
        least, most, sums = self._rests[depth]
        if not self._equation or left < least:
            return left >= least
        if sums:
            return bool(sums >> left - least & 1)
        return left <= most and (depth, left) not in self._dead

    def _steps(self, depth: int, left: int) -> Iterator[tuple[int, int]]:
        if self._equation and depth == len(self._terms) - 1:
            return ((a, 0) for a in self._last.get(left, ()))
        term = self._terms[depth].items()
        return ((a, left - part) for a, part in term if self._fits(depth, left - part))

    def starting(self, a: int) -> Iterator[tuple[int, ...]]:
        left = self._total - self._terms[0][a]
        if not self._fits(0, left):
            return
        found = 0
        stack = [(a, left, found, self._steps(1, left))]
        while stack:
            step = next(stack[-1][3], None)
            if step is None:
                _, left, before, _ = stack.pop()
                if found == before:
                    self._dead.add((len(stack), left))
                    self._poll()
            elif len(stack) == len(self._terms) - 1:
                found += 1
                yield (*(frame[0] for frame in stack), step[0])
            else:
                stack.append((*step, found, self._steps(len(stack) + 1, step[1])))
