"""Points out a network's independent parts."""

from __future__ import annotations

from functools import lru_cache
from math import prod

from workbench.engine.analysis.parts import independent_parts
from workbench.engine.core.problem import Problem
from workbench.trace.narration.words import amount, count, listed

# The window asks while it paints, and looking through more would hold it up.
MOST_CONSTRAINTS = 100_000


# Once for the words both before and after a run.
_parts_of = lru_cache(maxsize=1)(independent_parts)


@lru_cache(maxsize=2)
def about_parts(problem: Problem, ahead: bool = False) -> str:
    """Nothing, for a network that is all one part. ``ahead`` of a run, it gives no verdict."""
    small = len(problem.network.constraints) <= MOST_CONSTRAINTS
    parts = _parts_of(problem) if small else []
    if len(parts) < 2:
        return ""
    empty = next((part for part in parts if part.solutions == 0), None)
    apart = [empty] if empty and not ahead else parts[:-1]
    variables = [x for part in apart for x in part.variables]
    names = listed((problem.names[x] for x in variables), most=4)
    share, they = ("shares", "it") if len(variables) == 1 else ("share", "they")
    said = f"{names} {share} no constraint with the rest"
    if len(apart) > 1:
        said = f"The network has {count(len(parts), 'part')} that share no constraint"
        they = names
    one = they == "it"
    counts = [part.solutions for part in apart if part.solutions is not None]
    if empty and not ahead:
        return f"{said}, and {'has' if one else 'have'} no solution, so the whole has none."
    if len(counts) < len(apart) or 0 in counts:
        return f"{said}, so each part can be solved alone, and their counts multiply."
    times = (
        f"{'multiplies' if one else 'multiply'} the number of solutions by {amount(prod(counts))}"
    )
    return f"{said}{':' if len(apart) > 1 else ', so'} {they} {times}."
