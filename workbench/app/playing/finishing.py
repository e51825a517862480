"""Whether a solver's own marks make a solution."""

from __future__ import annotations

from workbench.engine.core.problem import Problem
from workbench.model.domain import Value
from workbench.model.play import TICK, Position


def settled(problem: Problem, position: Position) -> dict[str, Value]:
    """The clues, the values placed, and those that ticks tie to them."""
    values = {problem.names[x]: problem.values[x][a] for x, a in problem.given.items()}
    values |= position.placed
    tied: dict[tuple[str, Value], list[tuple[str, Value]]] = {}
    for one, other in position.of(TICK):
        tied.setdefault(one, []).append(other)
        tied.setdefault(other, []).append(one)
    known = list(values.items())
    for choice in known:
        for name, value in tied.get(choice, ()):
            if name not in values:
                values[name] = value
                known.append((name, value))
    return values
