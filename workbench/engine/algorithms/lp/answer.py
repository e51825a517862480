"""The LP solver's answer for a network: HiGHS's or exact search's, in the network's own values."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from workbench.engine.algorithms.lp.decision import Decision
from workbench.engine.algorithms.lp.model import Program
from workbench.engine.algorithms.lp.system import Point
from workbench.engine.core.driver import Poll
from workbench.engine.core.events import Reason
from workbench.engine.core.problem import Problem
from workbench.model.domain import Number, Value
from workbench.model.errors import PuzzleError
from workbench.model.evaluate import compile_value
from workbench.model.limits import MAX_LP_SECONDS

# A real is reported as a float.
_LARGEST_REAL = 10**300


@dataclass(frozen=True)
class Answer(Reason):
    """``status`` is solved, optimal, unsatisfiable, unbounded or stopped. ``note`` says why."""

    status: str
    values: tuple[Value | Number, ...] | None = None
    objective: Number | None = None
    note: str = ""

    @classmethod
    def at(cls, status: str, problem: Problem, values: tuple[Value | Number, ...]) -> Answer:
        objective = problem.network.objective
        value = compile_value(objective.expr, problem.names)(values) if objective else None
        return cls(status, values, None if isinstance(value, str) else value)

    def out_of_time(self, limit: int | None = None) -> Answer:
        when = "Time ran out" if limit is None else f"The limit of {limit} seconds was reached"
        note = f"{when} before an exact proof that this solution is the best. It does hold exactly."
        if self.values is None:
            note = f"{when} before a solution was found, or an exact proof that there is none."
        return replace(self, note=note)


class _OutOfTime(Exception):
    pass


def solve_linear(
    program: Program,
    seconds: float | None = None,
    poll: Poll = lambda: None,
    improved: Callable[[Answer], None] | None = None,
) -> Answer:
    """``improved`` hears of each better solution, and ``poll`` may raise Stopped."""
    deadline = time.monotonic() + (MAX_LP_SECONDS if seconds is None else seconds)

    def time_left() -> float:
        return deadline - time.monotonic()

    def watch() -> None:
        if time_left() < 0:
            raise _OutOfTime
        poll()

    def found(point: Point) -> None:
        if improved:
            improved(_answer("stopped", program, point))

    decision = Decision(program.system(), watch, time_left, found)
    try:
        status = decision.status()
    except _OutOfTime:
        answer = _answer("stopped", program, decision.point)
        return answer.out_of_time(MAX_LP_SECONDS if seconds is None else None)
    if status == "optimal" and not program.problem.network.objective:
        status = "solved"
    return _answer(status, program, decision.point)


def _answer(status: str, program: Program, point: Point | None) -> Answer:
    if point is None:
        return Answer(status)
    values = program.values_at(point)
    answer = Answer.at(status, program.problem, values)
    reals: list[Any] = [answer.objective or 0, *(values[x] for x in program.problem.real)]
    if program.problem.real and max(map(abs, reals)) > _LARGEST_REAL:
        raise PuzzleError(
            "a real number in the answer is over 10³⁰⁰, the limit", "use larger units"
        )
    return answer
