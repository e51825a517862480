"""Refuses ranges that a level would spend minutes listing."""

from __future__ import annotations

from math import prod

from workbench.engine.core.links import Link
from workbench.engine.core.problem import Problem
from workbench.model.errors import PuzzleError
from workbench.model.expression import Table
from workbench.model.limits import (
    MAX_ENUMERATED_VALUES,
    MAX_LINEAR_VALUES,
    MAX_RANGE_TUPLES,
    MAX_SHORT_RANGE,
)

# These never try more than one variable's values at a time.
_ONE_AT_A_TIME = ("none", "node", "fc", "fc-singletons")
# These revise through ``supports``, which lists nothing for a linear constraint.
_BY_SUPPORTS = ("ac3", "ac1", "dac", "singles", "gac")
_FIX = "use bounds, which lists nothing"


def refuse_long_ranges(problem: Problem, level: str) -> None:
    if problem.infinite:
        raise PuzzleError(
            f"{problem.why_infinite(min(problem.infinite))}, so {level} can't list its values", _FIX
        )
    if problem.wide and level != "none":
        raise PuzzleError(
            f"{problem.names[min(problem.wide)]} has more than {MAX_ENUMERATED_VALUES:,} "
            f"values, too many for {level} to list",
            _FIX,
        )
    if level not in _ONE_AT_A_TIME and (link := too_long_to_list(problem, level)):
        raise PuzzleError(
            f"the ranges in {link.text} are too long for {level} to try their values together",
            _FIX,
            link.written.line,
        )


def too_long_to_list(problem: Problem, level: str) -> Link | None:
    sizes = [1 if x in problem.given else len(own) for x, own in enumerate(problem.values)]
    if max(sizes, default=0) <= MAX_SHORT_RANGE:
        return None
    for link in problem.links:
        own = [sizes[x] for x in link.scope]
        longest = max(own, default=0)
        if longest <= MAX_SHORT_RANGE or prod(own) <= MAX_RANGE_TUPLES:
            continue
        if len(own) > 2 and isinstance(link.expr, Table) and link.expr.allowed:
            continue
        quick = link.linear or (len(own) == 2 and link.is_sliding)
        if not (quick and level in _BY_SUPPORTS and longest <= MAX_LINEAR_VALUES):
            return link
    return None
