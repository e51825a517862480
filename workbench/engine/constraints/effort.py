"""Refuses ranges that a level would spend minutes listing."""

from __future__ import annotations

from enum import Enum, auto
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

_FIX = "use bounds, which lists nothing"


class Listing(Enum):
    """The most that a level goes through one by one."""

    NOTHING = auto()
    VALUES = auto()  # one variable's at a time
    SUPPORTS = auto()  # tuples, but none for a linear constraint
    TUPLES = auto()


def refuse_long_ranges(problem: Problem, level: str, lists: Listing) -> None:
    if problem.infinite:
        raise PuzzleError(
            f"{problem.why_infinite(min(problem.infinite))}, so {level} can't list its values", _FIX
        )
    if problem.wide and lists is not Listing.NOTHING:
        raise PuzzleError(
            f"{problem.names[min(problem.wide)]} has more than {MAX_ENUMERATED_VALUES:,} "
            f"values, too many for {level} to list",
            _FIX,
        )
    if link := too_long_to_list(problem, lists):
        raise PuzzleError(
            f"the ranges in {link.text} are too long for {level} to try their values together",
            _FIX,
            link.written.line,
        )


def too_long_to_list(problem: Problem, lists: Listing) -> Link | None:
    if lists in (Listing.NOTHING, Listing.VALUES):
        return None
    sizes = [1 if x in problem.given else len(own) for x, own in enumerate(problem.values)]
    if max(sizes, default=0) <= MAX_SHORT_RANGE:
        return None
    pairs_are_few = max(sizes) ** 2 <= MAX_RANGE_TUPLES
    for link in problem.links:
        if pairs_are_few and len(link.scope) <= 2:
            continue
        own = [sizes[x] for x in link.scope]
        longest = max(own, default=0)
        if longest <= MAX_SHORT_RANGE or prod(own) <= MAX_RANGE_TUPLES:
            continue
        if len(own) > 2 and isinstance(link.expr, Table) and link.expr.allowed:
            continue
        quick = link.linear or (len(own) == 2 and link.is_sliding)
        if not (quick and lists is Listing.SUPPORTS and longest <= MAX_LINEAR_VALUES):
            return link
    return None
