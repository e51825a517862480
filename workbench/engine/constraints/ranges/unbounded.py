"""What a real or unbounded variable asks of its constraints."""

from __future__ import annotations

from workbench.engine.core.problem import Problem
from workbench.model.errors import PuzzleError


def require_linear(problem: Problem) -> None:
    """Raises unless each constraint on a real or unbounded variable is one an LP can hold."""
    unbounded = {x for x in problem.infinite if problem.network.variables[x].domain.size is None}
    for link in problem.links if unbounded else ():
        if not (own := unbounded.intersection(link.scope)):
            continue
        if not link.is_convex:
            raise PuzzleError(
                f"{problem.why_infinite(min(own))}, so its constraints must be linear, and "
                f"{link.text} is not",
                "compare sums with <=, >= or =, or give it a finite range of whole numbers",
                link.written.line,
            )
        if link.cases and any(linear.op == "<" for linear in link.cases[0]):
            raise PuzzleError(
                f"{problem.why_infinite(min(own & problem.real))}, so its constraints can't be "
                f"strict, and {link.text} is",
                "use <= or >=",
                link.written.line,
            )
