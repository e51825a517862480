"""Whether a full board is a solution."""

from __future__ import annotations

import time

from workbench.app.playing.written import Values
from workbench.engine.core.problem import Problem
from workbench.engine.levels.bounds import Bounds
from workbench.engine.solving import Solving
from workbench.model.errors import PuzzleError
from workbench.model.plan import Plan

SECONDS = 1.0


def completes(problem: Problem, values: Values) -> bool | None:
    """Whether helper variables can be filled in to suit. ``None`` if that is too hard to tell."""
    if len(values) == problem.size:
        chosen = [values[name] for name in problem.names]
        return all(link.test([chosen[x] for x in link.scope]) for link in problem.links)
    plan = Plan((Bounds.name,)) if problem.wide else Plan()
    deadline = time.perf_counter() + SECONDS
    try:
        found = Solving(problem.given_instead(values.items()), plan, deadline=deadline).find()
    except PuzzleError:
        return None
    return True if found.count else None if time.perf_counter() > deadline else False
