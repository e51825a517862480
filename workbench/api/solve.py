"""Searches for solutions."""

from __future__ import annotations

import time
from collections.abc import Mapping, Sequence
from dataclasses import replace

from workbench.api.options import Puzzle, document_with, plan_from, search_options, with_search
from workbench.engine.algorithms import ALGORITHMS, check_plan
from workbench.engine.core.problem import Problem
from workbench.engine.fast.jobs import problem_of
from workbench.engine.levels import LEVELS
from workbench.engine.levels.none import NoPropagation
from workbench.engine.solving import Solving
from workbench.model.domain import Value
from workbench.model.errors import PuzzleError
from workbench.model.pencil import posed
from workbench.model.plan import DEFAULT_ALGORITHM, Plan, Strategy
from workbench.trace.results.answers import SearchResult

_PLAINEST = Plan(strategy=Strategy(NoPropagation.name))


def solve(
    puzzle: Puzzle,
    level: str = "none",
    *,
    assign: Mapping[str, Value] | None = None,
    algorithm: str | None = None,
    maintain: str | None = None,
    variables: str | None = None,
    values: str | None = None,
    branch: str | None = None,
    backjump: bool = False,
    no_root_propagation: bool = False,
    cutset: Sequence[str] | None = None,
    seed: int | None = None,
    max_steps: int | None = None,
    limit: int | None = 1,
    count: bool = False,
    timeout: float | None = None,
    first: Sequence[Sequence[str]] | None = None,
    order: Sequence[str] | None = None,
    queue: str | None = None,
    requeue_reverse: bool | None = None,
    skip_assigned: bool | None = None,
    normalise: bool | None = None,
    skip_trivial: bool | None = None,
    k: int | None = None,
) -> SearchResult:
    """Enforces ``level``, then searches for up to ``limit`` solutions (``None`` for all).

    With ``count`` it counts every solution and lists none. With no ``algorithm``, ``maintain`` or
    ordering it uses whatever is quickest, and ``stats`` is empty. Real and unbounded domains go to
    an LP solver.
    """
    if limit is not None and limit < 1:
        raise PuzzleError("the limit must be at least 1")
    if timeout is not None and not timeout > 0:
        raise PuzzleError("the timeout must be above 0 seconds")
    document = document_with(puzzle, assign)
    arguments = locals()
    options = search_options(arguments)
    # Unlike the levels' options, search starts from the plainest and not from the saved plan.
    asked = with_search(_PLAINEST, **options) if options else _PLAINEST
    own = {name: getattr(asked, name) for name in ALGORITHMS[asked.algorithm].options}
    plan = plan_from(document.plan, arguments)
    plan = replace(plan, algorithm=asked.algorithm, strategy=asked.strategy, **own)
    chosen, started = bool(options or order), time.perf_counter()
    problem = (Problem if chosen else problem_of)(posed(document), document.given)
    linear = problem.infinite and plan.algorithm == DEFAULT_ALGORITHM
    if linear:
        check_plan(plan, problem.network)
        for name in (*plan.levels, plan.strategy.maintain):
            if name != NoPropagation.name:
                LEVELS[name].admit(problem, plan)
    solving = Solving(
        problem,
        plan,
        limit=None if count else limit,
        listing=not count,
        quickest=not chosen,
        deadline=None if timeout is None else started + timeout,
    )
    if linear and (order or options.keys() - {"algorithm"}):
        raise PuzzleError(
            f"{problem.why_infinite(min(problem.infinite))}, so backtracking can't try its values",
            "solve with no search options, which uses an LP solver",
        )
    found = solving.find()
    seconds = time.perf_counter() - started
    return SearchResult.of(found, problem, document.network.title, solving.notes, seconds)
