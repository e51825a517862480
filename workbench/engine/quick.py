"""How the textbook engine searches when only the answers matter."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from math import floor, prod

from workbench.engine.dives import dive
from workbench.engine.driver import Stopped
from workbench.engine.effort import too_long_to_list
from workbench.engine.intervals import span_of
from workbench.engine.lp.highs import Answer, solve_linear
from workbench.engine.lp.model import Program
from workbench.engine.problem import Problem
from workbench.engine.run import Run
from workbench.engine.state import State
from workbench.engine.store import Counters
from workbench.model.domain import Number
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Const, Table
from workbench.model.limits import MAX_LISTED_VALUES
from workbench.model.network import Constraint
from workbench.model.plan import Plan, Strategy

# Past this many tuples in one constraint, looking for supports costs more than it saves.
_MOST_TUPLES_FOR_MAC = 100_000
_SMALL_DOMAIN = 30
# Search gets this many revisions to prove an optimum before a heavier method is worth starting.
_FIRST_EFFORT = 10_000
# Up to here, the LP solver's rounding can't hide a difference of one.
_EXACT_IN_LP = 10**9


class _TooSlow(Exception):
    pass


def quick_strategy(problem: Problem) -> Strategy:
    sizes = [len(values) for values in problem.values]
    heavy = [
        link
        for link in problem.links
        if prod(sizes[x] for x in link.scope) > _MOST_TUPLES_FOR_MAC
        and not (isinstance(link.expr, Table) and link.expr.allowed)
    ]
    longest = max((sizes[x] for link in heavy for x in link.scope), default=0)
    if has_long_range(problem) or too_long_to_list(problem, "ac3"):
        return Strategy("bounds", "mrv", "objective", "split")
    if longest > _SMALL_DOMAIN and all(link.is_convex for link in heavy):
        return Strategy("bounds", "mrv", "objective", "split")
    return Strategy("ac3" if all(link.is_convex for link in heavy) else "fc", "mrv", "objective")


def has_long_range(problem: Problem) -> bool:
    ranges = (values for values in problem.values if isinstance(values, range))
    return bool(problem.wide) or any(len(values) > MAX_LISTED_VALUES + 1 for values in ranges)


def _is_linear(problem: Problem) -> bool:
    objective = problem.network.objective
    if objective is None or problem.linearizer.form(objective.expr) is None:
        return False
    return all(link.is_convex for link in problem.links)


def suits_lp(problem: Problem) -> bool:
    """Whether ``OneAnswer`` would hand a hard optimum to the LP solver."""
    return _is_linear(problem) and Program(problem).largest_number() <= _EXACT_IN_LP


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
        self._problem, self._poll, self._time_left = problem, poll, time_left
        self._strategy = quick_strategy(problem)
        self._best = Answer("stopped")
        self.counters = Counters()

    def find(self) -> Answer:
        problem = self._problem
        try:
            if problem.network.objective:
                return self._optimum()
            if found := dive(problem, self.counters, self._poll):
                return self._answer("solved", found)
            for found in self._search(problem):
                return self._answer("solved", found)
        except Stopped:
            return self._best
        return Answer("unsatisfiable")

    def _answer(self, status: str, indices: list[int]) -> Answer:
        values = tuple(own[a] for own, a in zip(self._problem.values, indices, strict=True))
        return Answer.at(status, self._problem, values)

    def _search(self, problem: Problem, effort: int | None = None) -> Iterator[list[int]]:
        def poll() -> None:
            self._poll()
            if effort and self.counters.revisions + self.counters.nodes > effort:
                raise _TooSlow

        run = Run(problem, Plan(("none",), strategy=self._strategy), poll=poll)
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
        problem, linear = self._problem, _is_linear(self._problem)
        halving = self._strategy.branch == "split"
        with suppress(_TooSlow):
            return self._branch_and_bound(_FIRST_EFFORT if linear or halving else None)
        if linear and (program := Program(problem)).largest_number() <= _EXACT_IN_LP:
            with suppress(PuzzleError):  # SciPy is missing, or its answer was not exact
                answer = solve_linear(program, self._time_left())
                if answer.status == "optimal":
                    self._offer(answer)
                    return self._proved()
                self._offer(replace(answer, status="stopped"))
                if answer.status == "unsatisfiable" and self._best.values is None:
                    return answer
        return self._bisect() if halving else self._branch_and_bound()

    def _bisect(self) -> Answer:
        """Makes the objective a constraint, so that it narrows ranges, and halves its limit."""
        problem, network = self._problem, self._problem.network
        assert network.objective
        cost = network.objective.expr
        cost = cost if network.objective.sense == "minimize" else Call("neg", (cost,))
        state = State(problem)
        least = span_of(cost, lambda name: state.span(network.index[name]))[0]
        given = [(problem.names[x], problem.values[x][a]) for x, a in problem.given.items()]
        while True:
            best = None if self._best.values is None else self._cost(self._best)
            middle = None
            if best is not None and not isinstance(least, float) and best - least > 2:
                middle = floor((best + least) // 2)
            limit = best if middle is None else middle
            # With no limit yet, the objective still has to have a value.
            test = Call("<=", (cost, cost)) if limit is None else Call("<", (cost, Const(limit)))
            constraints = (*network.constraints, Constraint(test, network.objective.text))
            limited = Problem(replace(network, constraints=constraints, objective=None), given)
            if (found := next(self._search(limited), None)) is not None:
                self._offer(self._answer("stopped", found))
            elif middle is None:
                return self._proved()
            else:
                least = middle
