"""Enforces a level."""

from __future__ import annotations

import time
from collections.abc import Mapping, Sequence
from dataclasses import replace

from workbench.api.options import Puzzle, document_with, plan_from
from workbench.engine.algorithms.run import Run
from workbench.engine.core.problem import Problem
from workbench.engine.fast.jobs import propagated
from workbench.model.document import Document
from workbench.model.domain import Value
from workbench.model.pencil import posed
from workbench.model.plan import Plan
from workbench.trace.results.answers import Propagation, propagation_of
from workbench.trace.results.revisions import Revisions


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
    plan = plan_from(document.plan, locals())
    return propagation(document, plan, trace)


def propagation(document: Document, plan: Plan, trace: bool, ahead: bool = False) -> Propagation:
    """Only with ``ahead`` does it spend the time to find the result's ``outlook``."""
    started = time.perf_counter()
    problem = Problem(posed(document), document.given)
    revisions = Revisions() if trace else None
    if revisions:
        run = Run(problem, plan, revisions)
        run.propagate()
    else:
        run = propagated(problem, plan)
    result = propagation_of(run, revisions, time.perf_counter() - started)
    outlook = run.outlook() if ahead else None
    return replace(result, outlook=outlook.status) if outlook else result
