"""The fast path's two jobs, each done by whichever engine is quicker."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from operator import getitem
from typing import Any

from workbench.engine.algorithms.findings import Findings
from workbench.engine.algorithms.lp.answer import Answer
from workbench.engine.algorithms.run import Run
from workbench.engine.core.driver import Poll, Stopped
from workbench.engine.core.problem import Problem
from workbench.engine.fast import library
from workbench.engine.fast.choice import Declined, EngineChoice, is_small
from workbench.engine.fast.implied import with_implied_sums
from workbench.engine.fast.quick import OneAnswer, has_long_range, quick_strategy, suits_lp
from workbench.engine.levels.none import NoPropagation
from workbench.engine.levels.pc2 import PC2
from workbench.model.document import Assignment
from workbench.model.network import Network
from workbench.model.plan import Plan

# The kernel polls about 100 times a second. After this many, a linear optimum goes to the LP.
_POLLS_BEFORE_LP = 50
_MOST_SMALL_PC2 = 12


def problem_of(network: Network, given: Iterable[Assignment]) -> Problem:
    """For a collection, this saves numbering the same network again."""
    if library.is_loaded():
        from workbench.engine.fast.model import last_model

        if model := last_model(network):
            return model.problem.given_instead(given)
    return Problem(network, given)


def propagated(problem: Problem, plan: Plan, poll: Poll = lambda: None) -> Run:
    """The run at its end, with the textbook's counters. It can't be undone."""

    def textbook(poll: Poll) -> Run:
        run = Run(problem, plan, poll=poll)
        run.propagate()
        return run

    def compiled(kernel: library.Kernel) -> Run:
        run = Run(problem, plan, poll=poll)
        _hand_over(run, kernel)
        run.propagate()
        return run

    if not _suits_kernel(plan):
        return textbook(poll)
    choice = EngineChoice(compiled, poll)
    eager = problem.size > _MOST_SMALL_PC2 or library.is_loaded()
    return (eager and choice.at_once()) or choice.after(textbook)


def speed_up(run: Run) -> bool:
    """Gives a large run's PC-2 to the kernel, if that is ready."""
    large = run.store.problem.size > _MOST_SMALL_PC2
    if kernel := large and _suits_kernel(run.plan) and library.load():
        _hand_over(run, kernel)
    return bool(kernel)


def scout_for(run: Run) -> None:
    """Lets the kernel pass over the idle revisions of a watched run's PC-2."""
    store = run.store
    large = store.problem.size > _MOST_SMALL_PC2
    if large and store.watcher and store.watcher.batched and _suits_kernel(run.plan):
        from workbench.engine.fast.paths import ScoutedDriver

        run.driver = ScoutedDriver(store, run.plan, run.driver.poll)


def _suits_kernel(plan: Plan) -> bool:
    """It takes triples in the written order only."""
    plain = plan.conventions.queue == "fifo" and not plan.conventions.skip_trivial
    return plain and PC2.name in plan.levels and not (plan.first or plan.revisions)


def _hand_over(run: Run, kernel: library.Kernel) -> None:
    from workbench.engine.fast.paths import CompiledDriver

    run.driver = CompiledDriver(kernel, run.driver)


class Quickest:
    """Up to ``limit`` solutions of a finite network. ``poll`` may read ``found``, or stop it."""

    def __init__(
        self,
        problem: Problem,
        limit: int | None,
        listing: bool,
        poll: Poll,
        time_left: Callable[[], float | None] = lambda: None,
    ) -> None:
        self._problem, self._limit, self._listing = problem, limit, listing
        self._poll, self._time_left = poll, time_left
        self.found = Findings()

    def find(self, tightened: Run | None = None) -> Findings:
        """The textbook engine goes on from ``tightened``, a run that has propagated."""
        problem = self._problem
        choice = EngineChoice(self._compiled, self._poll, self._compiled, self._limit is None)
        if library.is_loaded() or not is_small(problem):
            found = choice.at_once()
            # Which solution a small puzzle gets mustn't depend on what this process did before.
            if found and (self._is_the_only_answer(found) or not is_small(problem)):
                return self._in_order(found)
        return self._in_order(choice.after(lambda poll: self._textbook(poll, tightened)))

    def _is_the_only_answer(self, found: Findings) -> bool:
        everything = self._limit is None or found.count < self._limit
        return everything or found.status == "stopped"

    def _in_order(self, found: Findings) -> Findings:
        if found.status != "stopped" and len(found.solutions) > 1:
            if all(isinstance(values, range) for values in self._problem.values):
                found.solutions.sort()
            else:
                places: list[Any] = [
                    _Identity() if isinstance(own, range) else {v: a for a, v in enumerate(own)}
                    for own in self._problem.values
                ]
                found.solutions.sort(key=lambda values: list(map(getitem, places, values)))
        return found

    def _textbook(self, poll: Poll, run: Run | None) -> Findings:
        problem = self._problem
        self.found = found = Findings()

        def watchful() -> None:
            self.found = found
            poll()

        if run is None and not (is_small(problem) or problem.wide):
            with suppress(Stopped):
                problem = with_implied_sums(problem, watchful)
        if self._limit == 1 and run is None:
            one = OneAnswer(problem, watchful, self._time_left, lambda a: found.take(a, problem))
            found.take(one.find(), problem)
            return found
        run = run or Run(problem, Plan((NoPropagation.name,)))
        run.plan = run.driver.plan = replace(run.plan, strategy=quick_strategy(problem))
        run.driver.poll = watchful
        with suppress(Stopped):
            found.search(run, self._limit, self._listing)
        return found

    def _compiled(self, kernel: library.Kernel | None = None) -> Findings:
        from workbench.engine.fast.solver import Solver

        problem, limit, polls = self._problem, self._limit, 0
        if limit == 1 and has_long_range(problem):
            raise Declined  # halving intervals is quicker than any bitset
        self.found = found = Findings()

        def poll() -> None:
            nonlocal polls
            polls += 1
            if polls == _POLLS_BEFORE_LP and limit == 1 and suits_lp(problem):
                raise Declined
            self._poll()

        def counted(more: int) -> None:
            found.count += more

        with suppress(Stopped):
            solver = Solver(kernel, problem, poll)
            if problem.network.objective:
                for values in solver.improvements():
                    found.take(Answer.at("stopped", problem, values), problem)
                    found.solutions *= self._listing
                    self._poll()
                if limit == 1 or not found.count:
                    found.end(True)
                    return found
                found.count, found.solutions = 0, []
            if self._listing:
                for values in islice(solver.solutions(limit), limit):
                    found.solutions.append(values)
                    found.count += 1
            else:
                solver.count(counted)
            exhausted = found.count != limit or len(problem.given) == problem.size
            found.end(exhausted or found.best is not None)
        return found


class _Identity(dict[object, object]):
    def __missing__(self, value: object) -> object:
        return value
