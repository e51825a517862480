"""First solutions, counts and optima, from the kernel."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from operator import getitem

from workbench.engine.core.bits import mask_of
from workbench.engine.core.problem import Problem
from workbench.engine.fast.choice import Declined
from workbench.engine.fast.kernel import slots
from workbench.engine.fast.library import Kernel
from workbench.engine.fast.model import model_of
from workbench.engine.fast.searcher import Searcher, count_all
from workbench.engine.fast.symmetry import interchangeable, large_clique
from workbench.model.domain import Value

Values = tuple[Value, ...]

_OUTPUT_WORDS = 1 << 13
# With this many values, taking them in order crowds the early variables into one corner.
_ROOMY = 26
# What a failure adds to the weights of dom/wdeg. With 0, the order is MRV.
_WEIGHING = 4


def _stand_in(narrow: bool) -> Kernel:
    from workbench.engine.fast import compiler

    compiler.start()
    if kernel := compiler.stand_in(narrow):
        return kernel
    raise Declined


class Solver:
    """Raises Declined. Once ``improvements`` has ended, only the optima count as solutions."""

    def __init__(self, kernel: Kernel | None, problem: Problem, poll: Callable[[], None]) -> None:
        self._model = model = model_of(problem, poll)
        self._kernel, self._poll = kernel or _stand_in(model.narrow), poll
        scales = model.parts.scales
        self._values = model.values
        self._domains = domains = model.parts.domains[:]
        for x, a in problem.given.items():
            domains[x] &= 1 << scales[x].bit[problem.values[x][a]]
        self._best: int | None = None
        self._clique: list[int] | None = None

    def solutions(self, limit: int | None) -> Iterator[Values]:
        if self._model.parts.impossible:
            return
        room = max(1, _OUTPUT_WORDS // max(1, self._model.size))
        domains, fresh = self._within(self._best), range(0)
        # Swapping two values at most doubles the work, which is no more than this would cost.
        swaps = limit != 1 and len(self._interchangeable(domains)) > 2
        if swaps and not any(True for _ in self.solutions(1)):
            return  # listing every swap of the colours would be a slow way to learn this
        if limit == 1:
            fresh = self._interchangeable(domains)
        searcher = self._searcher(domains, fresh, min(room, limit or room), limit is not None)
        for solution in self._run(searcher):
            yield tuple(map(getitem, self._values, solution))

    def count(self, found: Callable[[int], None]) -> None:
        """Reports the solutions a batch at a time."""
        model, domains, choices = self._model, self._within(self._best), 1
        if model.parts.impossible:
            return
        fresh = self._interchangeable(domains)
        for x in model.loose:
            choices *= domains[x].bit_count()
            domains[x] &= -domains[x]

        def report(count: int) -> None:
            found(count * choices)
            self._poll()

        count_all(self._searcher(domains, fresh, 0, False), report)

    def improvements(self) -> Iterator[Values]:
        """Branch and bound: each solution is better than the last."""
        goal, scales = self._model.goal, self._model.parts.scales
        assert goal
        improved = not self._model.parts.impossible
        while improved:
            improved = False
            bound = None if self._best is None else self._best - 1
            domains = self._within(bound)
            searcher = self._searcher(domains, self._interchangeable(domains), 1, True, bound)
            for solution in self._run(searcher):
                costs = [c * scales[x].values[solution[x]] for x, c in goal.terms.items()]
                self._best = max(costs) if goal.peak else sum(costs)
                yield tuple(map(getitem, self._values, solution))
                if goal.peak:  # the new bound is on the domains, so start again from them
                    improved = True
                    break
                searcher.state[slots.BOUND] = self._best - 1

    def _within(self, bound: int | None) -> list[int]:
        goal, domains = self._model.goal, self._domains[:]
        if goal and goal.peak and bound is not None:
            for x, sign in goal.terms.items():
                values = self._model.parts.scales[x].values
                if sign > 0:
                    domains[x] &= (1 << bisect_right(values, bound)) - 1
                else:
                    domains[x] &= -1 << bisect_left(values, -bound)
        return domains

    def _interchangeable(self, domains: Sequence[int]) -> range:
        return interchangeable(domains) if self._model.only_differs else range(0)

    def _searcher(
        self, domains: list[int], fresh: range, room: int, few: bool, bound: int | None = None
    ) -> Searcher:
        model = self._model
        coloured = self._colour_clique(domains, fresh) if fresh and not model.parts.records else 0
        searcher = Searcher(self._kernel, model, domains, fresh, room)
        state = searcher.state
        state[slots.FRESH] += coloured
        bound = self._best if bound is None else bound
        if bound is not None:
            state[slots.BOUND] = bound
        state[slots.WEIGHING] = _WEIGHING if few or model.parts.records else 0
        if few:
            searcher.restart_until_solved(not (fresh or model.goal) and self._is_roomy())
        return searcher

    def _colour_clique(self, domains: list[int], fresh: range) -> int:
        """A clique's colours all differ, so they may as well be the first. Returns its size."""
        if self._clique is None:
            self._clique = large_clique(self._model.parts.edges, self._poll)
        colours = mask_of(fresh)
        members = [x for x in self._clique if not domains[x] & ~colours]
        for a, x in enumerate(members, fresh.start):
            domains[x] &= colours & 1 << a
        return len(members)

    def _is_roomy(self) -> bool:
        model = self._model
        return not model.parts.records and max(map(len, self._values), default=0) >= _ROOMY

    def _run(self, searcher: Searcher) -> Iterator[Sequence[int]]:
        while True:
            yield from searcher.advance().written()
            if searcher.finished:
                return
            self._poll()
