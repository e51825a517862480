"""Branch and bound: the best solution so far, and whether a node can still beat it."""

from __future__ import annotations

from typing import NamedTuple

from workbench.engine.constraints.intervals import span_of
from workbench.engine.core.state import Span, State
from workbench.model.domain import Number
from workbench.model.errors import PuzzleError
from workbench.model.evaluate import compile_value
from workbench.model.expression import variables_of
from workbench.model.network import Objective


class Bound(NamedTuple):
    """Why a node was pruned. ``hope`` is ``None`` where the objective has no value at all."""

    hope: Number | float | None
    best: Number | None


class Incumbent:
    def __init__(self, state: State, objective: Objective, ties: bool) -> None:
        self._state, self._objective, self._ties = state, objective, ties
        names = variables_of(objective.expr)
        self.scope = [state.problem.variable(name) for name in names]
        self._value = compile_value(objective.expr, names)
        self._sign = 1 if objective.sense == "minimize" else -1
        self.best: Number | None = None

    def value(self) -> Number | None:
        """The objective, once all its variables are assigned."""
        state = self._state
        value = self._value([state.problem.values[x][state.assigned[x]] for x in self.scope])
        if isinstance(value, str):
            raise PuzzleError(f"the objective is the word {value}", "it has to be a number")
        return int(value) if isinstance(value, bool) else value

    def cost_with(self, x: int, span: Span) -> Number | float:
        """How good the objective might be with x in this span. Lower is better."""
        return self._sign * self._hope({x: span})

    def _hope(self, supposed: dict[int, Span]) -> Number | float:
        state = self._state

        def span(name: str) -> Span | None:
            x = state.problem.network.index[name]
            a = state.assigned[x]
            if a >= 0 and isinstance(value := state.problem.values[x][a], int):
                return value, value
            return supposed.get(x) or state.span(x)

        return span_of(self._objective.expr, span)[self._sign < 0]

    def hopeless(self) -> Bound | None:
        hope: Number | float | None
        if all(self._state.assigned[x] >= 0 for x in self.scope):
            if (hope := self.value()) is None:
                return Bound(None, self.best)
        elif self.best is not None:
            hope = self._hope({})
        if self.best is None or hope is None:
            return None
        worse = self._sign * hope > self._sign * self.best
        return Bound(hope, self.best) if worse or (hope == self.best and not self._ties) else None
