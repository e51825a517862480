"""One answer, from the LP solver or the quick search, as a result."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from workbench.engine.lp.highs import Answer
from workbench.engine.problem import Problem
from workbench.engine.store import Counters
from workbench.model.expression import variables_of
from workbench.trace.results import SearchResult

_COUNTED = ("nodes", "dead_ends", "backtracks", "revisions", "checks")


def result_of(
    answer: Answer, problem: Problem, counters: Counters, notes: Sequence[str]
) -> SearchResult:
    solutions: list[dict[str, Any]] = []
    if answer.values is not None:
        values = (float(v) if x in problem.real else v for x, v in enumerate(answer.values))
        solutions.append(dict(zip(problem.names, values, strict=True)))
    best: object = None
    if (objective := problem.network.objective) and (value := answer.objective) is not None:
        real = any(problem.variable(name) in problem.real for name in variables_of(objective.expr))
        best = float(value) if real else int(value) if value.denominator == 1 else str(value)
    nothing_to_choose = len(problem.given) == problem.size
    return SearchResult(
        answer.status,
        len(solutions),
        answer.status != "stopped" and (answer.status != "solved" or nothing_to_choose),
        solutions,
        best,
        name=problem.network.title,
        notes=list(notes),
        stats={name: asdict(counters)[name] for name in _COUNTED},
    )
