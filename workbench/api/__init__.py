"""The functions behind the public API and the command line."""

from __future__ import annotations

import os
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from workbench import formats
from workbench.engine.algorithms import check_plan
from workbench.engine.algorithms.findings import Findings
from workbench.engine.algorithms.lp.highs import solve_linear
from workbench.engine.algorithms.lp.model import Program
from workbench.engine.algorithms.run import Run
from workbench.engine.core.driver import Stopped
from workbench.engine.core.problem import Problem
from workbench.engine.fast.jobs import Quickest, problem_of, propagated, speed_up
from workbench.engine.levels import LEVELS
from workbench.formats import csp
from workbench.model.document import Document
from workbench.model.domain import Value
from workbench.model.errors import PuzzleError
from workbench.model.plan import Plan, Strategy
from workbench.trace.results.answers import Propagation, SearchResult, propagation_of
from workbench.trace.results.revisions import Revisions

Puzzle = Document | str | os.PathLike[str]


def load(source: str | os.PathLike[str]) -> Document:
    """Opens a puzzle file, or a built-in puzzle such as ``queens:8``."""
    return formats.load(os.fspath(source))


def parse(text: str) -> Document:
    """Reads a puzzle from text in the ``.csp`` language."""
    return csp.read(text)


def propagate(
    puzzle: Puzzle,
    level: str | None = None,
    *,
    assign: Mapping[str, Value] | None = None,
    trace: bool = False,
    first: Sequence[Sequence[str]] | None = None,
    order: Sequence[str] | None = None,
    queue: str | None = None,
    requeue_reverse: bool | None = None,
    skip_assigned: bool | None = None,
    normalise: bool | None = None,
    skip_trivial: bool | None = None,
    k: int | None = None,
) -> Propagation:
    """Enforces a level, or a chain like ``ac3+pc2``. Anything left out is as the puzzle has it."""
    document = document_with(puzzle, assign)
    plan = plan_with(
        document.plan,
        level,
        first,
        order,
        k,
        queue=queue,
        requeue_reverse=requeue_reverse,
        skip_assigned=skip_assigned,
        normalise=normalise,
        skip_trivial=skip_trivial,
    )
    started = time.perf_counter()
    problem = Problem(document.network, document.given)
    revisions = Revisions() if trace else None
    if revisions:
        run = Run(problem, plan, revisions)
        run.propagate()
    else:
        run = propagated(problem, plan)
    return propagation_of(run, revisions, time.perf_counter() - started)


def solve(
    puzzle: Puzzle,
    level: str = "none",
    *,
    assign: Mapping[str, Value] | None = None,
    maintain: str | None = None,
    variables: str | None = None,
    values: str | None = None,
    branch: str | None = None,
    backjump: bool = False,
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

    With ``count`` it counts every solution and lists none. With no ``maintain`` and no ordering
    it uses whatever is quickest, and ``stats`` is empty. Real and unbounded domains go to an LP
    solver.
    """
    if limit is not None and limit < 1:
        raise PuzzleError("the limit must be at least 1")
    if timeout is not None and not timeout > 0:
        raise PuzzleError("the timeout must be above 0 seconds")
    document = document_with(puzzle, assign)
    plan = plan_with(
        document.plan,
        level,
        first,
        order,
        k,
        queue=queue,
        requeue_reverse=requeue_reverse,
        skip_assigned=skip_assigned,
        normalise=normalise,
        skip_trivial=skip_trivial,
    )
    started = time.perf_counter()
    chosen = bool(maintain or variables or values or branch or backjump or order)
    limit = None if count else limit
    problem = (Problem if chosen else problem_of)(document.network, document.given)
    maintained = (maintain or "none").strip().lower()
    strategy = Strategy(
        maintained, variables or "static", values or "static", branch or "assign", backjump
    )

    def time_left() -> float | None:
        return None if timeout is None else started + timeout - time.perf_counter()

    def poll() -> None:
        if timeout is not None and time.perf_counter() - started > timeout:
            raise Stopped

    found, notes = Findings(), list[str]()
    quickest = Quickest(problem, limit, not count, poll, time_left)
    plan = replace(plan, strategy=strategy)
    check_plan(plan, problem.network)
    if problem.infinite:
        _require_lp_options(problem, plan, maintained, chosen, limit == 1)
        found.take(solve_linear(Program(problem), time_left()), problem)
    elif not chosen and plan.levels in (("none",), ("bounds",)) and not plan.first:
        found = quickest.find()
    else:
        run = Run(problem, plan, poll=poll)
        if not chosen:
            speed_up(run)
        found.counters, notes = run.store.counters if chosen else None, run.notes
        with suppress(Stopped):
            if not run.propagate():
                found.end(True)
            elif chosen:
                found.search(run, limit, not count)
            else:
                found = quickest.find(run)
    seconds = time.perf_counter() - started
    return SearchResult.of(found, problem, document.network.title, notes, seconds)


def _require_lp_options(
    problem: Problem, plan: Plan, maintain: str, searching: bool, one: bool
) -> None:
    for level in (*plan.levels, maintain):
        if level != "none":
            LEVELS[level].admit(problem, plan)
    why = problem.why_infinite(min(problem.infinite))
    if not one:
        raise PuzzleError(f"{why}, so the solutions can't be counted or listed", "ask for one")
    if searching:
        raise PuzzleError(
            f"{why}, so backtracking can't try its values",
            "solve with no search options, which uses an LP solver",
        )


def document_with(puzzle: Puzzle, assign: Mapping[str, Value] | None) -> Document:
    document = puzzle if isinstance(puzzle, Document) else load(puzzle)
    if not assign:
        return document
    return replace(document, assignments=(*document.assignments, *assign.items()))


def plan_with(
    saved: Plan,
    level: str | None,
    first: Sequence[Sequence[str]] | None = None,
    order: Sequence[str] | None = None,
    k: int | None = None,
    **conventions: str | bool | None,
) -> Plan:
    """The saved plan, with each option that is not ``None`` in place of its own."""
    levels = tuple(part.strip().lower() for part in level.split("+")) if level else saved.levels
    given = {name: value for name, value in conventions.items() if value is not None}
    if first is None:
        # Steps chosen by hand belong to the levels that they were chosen under.
        first = saved.first if levels == saved.levels else ()
    plan = replace(
        saved,
        levels=levels,
        k=saved.k if k is None else k,
        order=saved.order if order is None else tuple(order),
        conventions=replace(saved.conventions, **given) if given else saved.conventions,  # type: ignore[arg-type]
        first=tuple(map(tuple, first)),
    )
    steered = plan.revisions or plan.decisions
    return replace(plan, revisions=(), decisions=()) if steered and plan != saved else plan
