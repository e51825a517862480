"""The one choice of how a network is answered: propagation, the LP, the fast path or the plan."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from functools import cached_property

from workbench.engine.algorithms import ALGORITHMS, check_plan
from workbench.engine.algorithms.findings import Findings
from workbench.engine.algorithms.lp.answer import Answer, solve_linear
from workbench.engine.algorithms.lp.model import Program
from workbench.engine.algorithms.run import LevelEnd, Run
from workbench.engine.core.driver import Stopped
from workbench.engine.core.events import Event, Watcher
from workbench.engine.core.outcome import is_solved
from workbench.engine.core.problem import Problem
from workbench.engine.fast.jobs import Quickest, scout_for, speed_up
from workbench.engine.levels.bounds import Bounds
from workbench.engine.levels.none import NoPropagation
from workbench.model.errors import PuzzleError
from workbench.model.plan import DEFAULT_ALGORITHM, Plan


class Solving:
    """Looks for up to ``limit`` solutions, until ``deadline`` by ``time.perf_counter``.

    With ``quickest`` only the answers matter, so any strategy may stand in for the plan's. With a
    ``watcher`` the steps matter: every level runs, and the run goes on for as long as it is read.
    ``poll`` may read ``found``, or raise. The run starts ``after`` that verdict, if there is one.
    """

    def __init__(
        self,
        problem: Problem,
        plan: Plan,
        poll: Callable[[], object] = lambda: None,
        *,
        limit: int | None = 1,
        listing: bool = True,
        quickest: bool = False,
        deadline: float | None = None,
        watcher: Watcher | None = None,
        after: LevelEnd | None = None,
    ) -> None:
        check_plan(plan, problem.network)
        self._problem, self._plan, self._heed, self._watcher = problem, plan, poll, watcher
        self._limit, self._listing, self._deadline = limit, listing, deadline
        self._after = after
        self._algorithm = algorithm = ALGORITHMS[plan.algorithm]
        self._linear = bool(problem.infinite) and plan.algorithm == DEFAULT_ALGORITHM
        self._quick = quickest and not self._linear
        self._quickest: Quickest | None = None
        self._found = Findings()
        self.notes: list[str] = []
        if limit != 1 and self._linear:
            why = problem.why_infinite(min(problem.infinite))
            raise PuzzleError(f"{why}, so the solutions can't be counted or listed", "ask for one")
        if limit != 1 and not algorithm.exhaustive:
            raise PuzzleError(f"{algorithm.title} can't count or list solutions", "ask for one")
        if watcher:
            _ = self.run  # the watcher hears the first step at once
        elif not self._linear:
            algorithm.admit(problem, plan)

    @cached_property
    def run(self) -> Run:
        run = Run(self._problem, self._plan, self._watcher, self._poll, self._after)
        self.notes = run.notes
        return run

    @property
    def found(self) -> Findings:
        """What has been found so far."""
        if self._quickest:
            return self._quickest.found
        if not (self._quick or self._linear):
            store = self.run.store
            self._found.counters = store.counters
            self._found.counts = self._algorithm.counts(store, store.counters)
        return self._found

    def find(self) -> Findings:
        try:
            for _ in self.milestones():
                pass
        except Stopped:
            if self._deadline is None:  # it is the caller's own
                raise
        return self.found

    def milestones(self) -> Iterator[Event]:
        """Runs, and yields a verdict where propagation leaves work to do, then each solution."""
        plan, watched = self._plan, self._watcher is not None
        # The LP and the fast path narrow bounds for themselves.
        idle = (
            self._quick
            and plan.levels in ((NoPropagation.name,), (Bounds.name,))
            and not plan.first
        )
        propagating = watched or not (self._linear or idle)
        if propagating:
            if self._quick:
                speed_up(self.run)
            scout_for(self.run)
            if not self.run.propagate():
                self._found.end(True)
                return
            if watched and is_solved(self.run.store):
                return
            yield Event.VERDICT
        if self._linear:
            self._by_lp()
        elif self._quick:
            self._quickest = quickest = Quickest(
                self._problem, self._limit, self._listing, self._poll, self._time_left
            )
            quickest.found = quickest.find(self.run if propagating else None)
        else:
            search = self.run.search(ties=self._limit != 1)
            limit, listing = (None, False) if watched else (self._limit, self._listing)
            for _ in self._found.follow(search, limit, listing):
                yield Event.SOLUTION

    def _by_lp(self) -> None:
        def take(answer: Answer) -> None:
            self._found.take(answer, self._problem)

        def poll() -> None:  # the LP keeps the time itself, and says what it had proved by then
            self._heed()

        take(answer := solve_linear(Program(self._problem), self._time_left(), poll, take))
        if self._watcher:
            self.run.driver.step(Event.NOTE, (), answer)

    def _time_left(self) -> float | None:
        return None if self._deadline is None else self._deadline - time.perf_counter()

    def _poll(self) -> None:
        self._heed()
        if self._deadline is not None and time.perf_counter() > self._deadline:
            raise Stopped
