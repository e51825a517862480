"""The given values that break a rule before anything has run."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from workbench.engine.core.links import Link
from workbench.engine.core.problem import Problem
from workbench.model.constraints import global_of
from workbench.model.evaluate import compile_test
from workbench.model.expression import Call, Expr, Var, variables_of


def pieces(expr: Expr) -> Iterator[Expr]:
    """A global constraint's parts, so that a repeat in a cage shows before the cage is full."""
    if whole := global_of(expr):
        for part in whole.decompose():
            yield from pieces(part)
    else:
        yield expr


def _is_difference(expr: Expr) -> bool:
    """A large Sudoku has thousands, and they are not worth compiling."""
    return type(expr) is Call and expr.op == "!=" and all(type(arg) is Var for arg in expr.args)


@lru_cache(maxsize=2)
def given_clashes(problem: Problem) -> list[tuple[Link, tuple[int, ...]]]:
    """Each broken link, with the variables that break it."""
    values = {x: problem.values[x][a] for x, a in problem.given.items()}
    found = []
    for link in problem.links if values else ():
        if len(link.scope) == 2 and not (link.scope[0] in values and link.scope[1] in values):
            continue
        given = [values[x] for x in link.scope if x in values]
        if given and len(given) == len(link.scope):
            if given[0] == given[-1] if _is_difference(link.expr) else not link.test(given):
                found.append((link, link.scope))
        elif link.whole and given[1:]:
            for part in pieces(link.expr):
                scope = tuple(map(problem.variable, names := variables_of(part)))
                own = [values[x] for x in scope if x in values]
                if own and len(own) == len(scope) and not compile_test(part, names)(own):
                    found.append((link, scope))
    return found
