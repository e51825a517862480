"""How to search when only the answers matter."""

from __future__ import annotations

from math import prod

from workbench.engine.problem import Problem
from workbench.model.expression import Table
from workbench.model.plan import Strategy

# Past this many tuples in one constraint, looking for supports costs more than it saves.
_MOST_TUPLES_FOR_MAC = 100_000


def quick_strategy(problem: Problem) -> Strategy:
    sizes = [len(values) for values in problem.values]
    tuples = (
        prod(sizes[x] for x in link.scope)
        for link in problem.links
        if not (isinstance(link.expr, Table) and link.expr.allowed)
    )
    maintain = "ac3" if max(tuples, default=0) <= _MOST_TUPLES_FOR_MAC else "fc"
    return Strategy(maintain, "mrv", "objective")
