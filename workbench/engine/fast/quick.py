"""How the textbook engine searches when only the answers matter."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import count
from math import floor, inf, prod

from workbench.engine.algorithms.lp.answer import Answer, solve_linear
from workbench.engine.algorithms.lp.model import Program
from workbench.engine.algorithms.run import Run
from workbench.engine.constraints.effort import too_long_to_list
from workbench.engine.constraints.intervals import span_of
from workbench.engine.core.driver import Stopped
from workbench.engine.core.links import Link
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import State
from workbench.engine.core.store import Counters
from workbench.engine.fast.dives import dive
from workbench.engine.fast.earliest import earliest, favours_least, is_linear
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.bounds import Bounds
from workbench.engine.levels.fc import ForwardChecking
from workbench.engine.levels.none import NoPropagation
from workbench.engine.levels.singles import Singles
from workbench.model.constraints import global_of
from workbench.model.constraints.distinctsum import DistinctSum
from workbench.model.constraints.skyline import Skyline
from workbench.model.document import Assignment
from workbench.model.domain import Number
from workbench.model.expression import Call, Const, Table
from workbench.model.limits import MAX_LISTED_VALUES
from workbench.model.network import Constraint
from workbench.model.plan import Plan, Strategy

# Past this many tuples in one constraint, looking for supports costs more than it saves.
_MOST_TUPLES_FOR_MAC = 100_000
_SMALL_DOMAIN = 30
_FEW_VALUES = 12
# Search gets this many revisions to prove an optimum before a heavier method is worth starting.
_FIRST_EFFORT = 10_000
# One revision of an equation can take any time, so each poll counts too, as this many.
_POLL_EFFORT = 16


class _TooSlow(Exception):
    pass


def quick_strategy(problem: Problem) -> Strategy:
    sizes = [len(values) for values in problem.values]
    looked_up = {link for link in problem.links if _is_looked_up(problem, link)}
    heavy = [
        link
        for link in problem.links
        if prod(sizes[x] for x in link.scope) > _MOST_TUPLES_FOR_MAC
        and not (isinstance(link.expr, Table) and link.expr.allowed)
        and link not in looked_up
    ]
    longest = max((sizes[x] for link in heavy for x in link.scope), default=0)
    if has_long_range(problem) or too_long_to_list(problem, AC3.lists):
        return Strategy(Bounds.name, "mrv", "objective", "split")
    if longest > _SMALL_DOMAIN and all(link.is_convex for link in heavy):
        return Strategy(Bounds.name, "mrv", "objective", "split")
    if not all(link.is_convex for link in heavy):
        return Strategy(ForwardChecking.name, "mrv", "objective")
    return Strategy(Singles.name if looked_up else AC3.name, "mrv", "objective")


def _is_looked_up(problem: Problem, link: Link) -> bool:
    """With few values, these find their supports without listing tuples."""
    return isinstance(global_of(link.expr), DistinctSum | Skyline) and all(
        len(problem.values[x]) <= _FEW_VALUES for x in link.scope
    )


def has_long_range(problem: Problem) -> bool:
    if problem.wide or max(map(len, problem.values), default=0) <= MAX_LISTED_VALUES + 1:
        return bool(problem.wide)
    return any(type(own) is range and len(own) > MAX_LISTED_VALUES + 1 for own in problem.values)


def suits_lp(problem: Problem) -> bool:
    """Whether ``OneAnswer`` would hand the network to the LP solver, if search found it hard."""
    objective = problem.network.objective
    if (
        problem.linearizer.form(objective.expr) is None
        if objective
        else not has_long_range(problem)
    ):
        return False
    return all(link.is_convex for link in problem.links)


def _given(problem: Problem) -> list[Assignment]:
    return [(problem.names[x], problem.values[x][a]) for x, a in problem.given.items()]


class OneAnswer:
    """One solution, or one optimum, of a finite network, by whatever means is quickest."""

    def __init__(
        self,
        problem: Problem,
        poll: Callable[[], None],
        time_left: Callable[[], float | None],
        improved: Callable[[Answer], None] = lambda answer: None,
    ) -> None:
        self._improved = improved
        self._schedules = has_long_range(problem) and is_linear(problem)
        # Only the ends of a range will move, and a mask costs its length.
        self._widest = MAX_LISTED_VALUES + 1 if self._schedules else None
        if self._schedules:
            problem = Problem(problem.network, _given(problem), self._widest)
        self._problem, self._poll, self._time_left = problem, poll, time_left
        self._strategy = quick_strategy(problem)
        self._best = Answer("stopped")
        self.counters = Counters()

    def find(self) -> Answer:
        problem = self._problem
        try:
            if self._schedules and (scheduled := self._scheduled()):
                return scheduled
            if problem.network.objective:
                return self._optimum()
            if found := dive(problem, self.counters, self._poll):
                return self._answer("solved", found)
            with suppress(_TooSlow):
                for found in self._search(problem, self._effort_before_lp()):
                    return self._answer("solved", found)
                return Answer("unsatisfiable")
            return self._by_lp()
        except Stopped:
            return self._best

    def _scheduled(self) -> Answer | None:
        problem = self._problem
        if not problem.network.objective:
            first = earliest(problem, self._poll)
            return first and self._answer("solved", first.indices)
        for sign in (1, -1):
            first = earliest(problem, self._poll, sign) if favours_least(problem, sign) else None
            if first and first.is_least:
                return self._answer("optimal", first.indices)
        return None

    def _answer(self, status: str, indices: list[int]) -> Answer:
        values = tuple(own[a] for own, a in zip(self._problem.values, indices, strict=True))
        return Answer.at(status, self._problem, values)

    def _search(self, problem: Problem, effort: int | None = None) -> Iterator[list[int]]:
        polls = count(step=_POLL_EFFORT)

        def poll() -> None:
            self._poll()
            if effort and max(self.counters.revisions + self.counters.nodes, next(polls)) > effort:
                raise _TooSlow

        run = Run(problem, Plan((NoPropagation.name,), strategy=self._strategy), poll=poll)
        run.store.counters = self.counters
        return run.search().solutions()

    def _branch_and_bound(self, effort: int | None = None) -> Answer:
        for found in self._search(self._problem, effort):
            self._offer(self._answer("stopped", found))
        return self._proved()

    def _offer(self, answer: Answer) -> None:
        best = self._best
        if answer.values is not None and (
            best.values is None or self._cost(answer) < self._cost(best)
        ):
            self._best = answer
            self._improved(replace(answer, status="stopped"))

    def _cost(self, answer: Answer) -> Number:
        objective = self._problem.network.objective
        assert objective and answer.objective is not None
        return answer.objective if objective.sense == "minimize" else -answer.objective

    def _proved(self) -> Answer:
        return replace(
            self._best, status="unsatisfiable" if self._best.values is None else "optimal"
        )

    def _optimum(self) -> Answer:
        before_lp, halving = self._effort_before_lp(), self._strategy.branch == "split"
        with suppress(_TooSlow):
            return self._branch_and_bound(before_lp or (_FIRST_EFFORT if halving else None))
        return self._by_lp() if before_lp else self._bisect()

    def _effort_before_lp(self) -> int | None:
        """Revising a long sum takes as long as revising many short ones."""
        if not suits_lp(self._problem):
            return None
        longest = max((len(link.scope) for link in self._problem.links), default=0)
        return _FIRST_EFFORT // max(1, longest // 2) or 1

    def _by_lp(self) -> Answer:
        """The network is finite, so like any search this goes on until it is told to stop."""
        left, optimising = self._time_left(), self._problem.network.objective
        seconds, improved = inf if left is None else left, self._offer if optimising else None
        try:
            answer = solve_linear(Program(self._problem), seconds, self._poll, improved)
        except Stopped:
            answer = self._best
        if answer.status == "stopped":
            return self._best.out_of_time()
        if self._best.values is None:
            return answer
        if answer.values is None or self._cost(self._best) < self._cost(answer):
            return self._bisect()  # search has already beaten HiGHS's verdict
        return self._proved()

    def _bisect(self) -> Answer:
        """Makes the objective a constraint, so that it narrows ranges, and halves its limit."""
        problem, network = self._problem, self._problem.network
        assert network.objective
        cost = network.objective.expr
        cost = cost if network.objective.sense == "minimize" else Call("neg", (cost,))
        state = State(problem)
        least = span_of(cost, lambda name: state.span(network.index[name]))[0]
        while True:
            best = None if self._best.values is None else self._cost(self._best)
            middle = None
            if best is not None and not isinstance(least, float) and best - least > 2:
                middle = floor((best + least) // 2)
            limit = best if middle is None else middle
            # With no limit yet, the objective still has to have a value.
            test = Call("<=", (cost, cost)) if limit is None else Call("<", (cost, Const(limit)))
            constraints = (*network.constraints, Constraint(test, network.objective.text))
            bounded = replace(network, constraints=constraints, objective=None)
            limited = Problem(bounded, _given(problem), self._widest)
            if (found := next(self._search(limited), None)) is not None:
                self._offer(self._answer("stopped", found))
            elif middle is None:
                return self._proved()
            else:
                least = middle
