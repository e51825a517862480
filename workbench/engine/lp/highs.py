"""Calls HiGHS, and checks what it says against the network itself."""

from __future__ import annotations

import time
from dataclasses import dataclass
from fractions import Fraction
from math import inf
from typing import Any

from workbench.engine.events import Reason
from workbench.engine.linear import Form
from workbench.engine.lp.model import Program
from workbench.engine.problem import Problem
from workbench.model.domain import Number, Value
from workbench.model.errors import PuzzleError
from workbench.model.evaluate import compile_value
from workbench.model.limits import MAX_LP_NUMBER, MAX_LP_SECONDS

_OPTIMAL, _OUT_OF_TIME, _INFEASIBLE, _UNBOUNDED = range(4)
_TOLERANCE = Fraction(1, 10**9)


@dataclass(frozen=True)
class Answer(Reason):
    """``status`` is solved, optimal, unsatisfiable, unbounded or stopped."""

    status: str
    values: tuple[Value | Number, ...] | None = None
    objective: Number | None = None

    @classmethod
    def at(cls, status: str, problem: Problem, values: tuple[Value | Number, ...]) -> Answer:
        objective = problem.network.objective
        value = compile_value(objective.expr, problem.names)(values) if objective else None
        return cls(status, values, None if isinstance(value, str) else value)


def solve_linear(program: Program, seconds: float | None = None) -> Answer:
    if program.largest_number() > MAX_LP_NUMBER:
        raise PuzzleError(
            f"the LP solver takes numbers up to {MAX_LP_NUMBER:,}, and this network needs more",
            "use larger units or fewer decimals, or inf for no bound",
        )
    if any(low > high for low, high in program.columns):
        return Answer("unsatisfiable")
    deadline = time.monotonic() + (MAX_LP_SECONDS if seconds is None else seconds)
    result = _call(program, program.cost, deadline)
    if result.status not in (_OPTIMAL, _OUT_OF_TIME) and program.cost:
        # HiGHS may know only that it is infeasible or unbounded. With no cost it can tell.
        plain = _call(program, {}, deadline)
        if plain.status != _OPTIMAL:
            result = plain
        elif _call(program, program.cost, deadline, relaxed=True).status == _UNBOUNDED:
            _verified(program, plain.x)
            return Answer("unbounded")
        else:
            raise PuzzleError("the LP solver could not find the optimum", "try rescaling")
    if result.status == _INFEASIBLE:
        return Answer("unsatisfiable")
    if result.status not in (_OPTIMAL, _OUT_OF_TIME):
        raise PuzzleError(f"the LP solver failed: {result.message}")
    if result.x is None:
        return Answer("stopped")
    status = "optimal" if program.problem.network.objective else "solved"
    status = "stopped" if result.status == _OUT_OF_TIME else status
    return Answer.at(status, program.problem, _verified(program, result.x))


def _call(program: Program, cost: Form, deadline: float, relaxed: bool = False) -> Any:
    try:
        from scipy.optimize import Bounds, LinearConstraint, milp
        from scipy.sparse import csr_matrix
    except ImportError as error:
        raise PuzzleError(
            f"the LP solver is part of SciPy, which could not be loaded ({error})",
            "install it with: python3 -m pip install scipy",
        ) from error
    rows, width = program.rows, len(program.columns)
    places = (
        [i for i, row in enumerate(rows) for _ in row.terms],
        [x for row in rows for x in row.terms],
    )
    entries = [float(c) for row in rows for c in row.terms.values()]
    constraints = LinearConstraint(
        csr_matrix((entries, places), shape=(len(rows), width)),
        [float(row.total) if row.op == "=" else -inf for row in rows],
        [float(row.total) for row in rows],
    )
    # HiGHS takes a very small cost for none at all.
    least = min([1.0, *(abs(float(c)) for c in cost.values())])
    return milp(
        [float(cost.get(x, 0)) / least for x in range(width)],
        integrality=[not relaxed and x not in program.problem.real for x in range(width)],
        bounds=Bounds(*([float(ends[side]) for ends in program.columns] for side in (0, 1))),
        constraints=constraints if rows else None,
        options={
            "mip_rel_gap": 0,
            "time_limit": max(deadline - time.monotonic(), 0.01),
            "presolve": not relaxed,
        },
    )


def _verified(program: Program, found: Any) -> tuple[Value | Number, ...]:
    """The answer in exact numbers. Only a constraint on reals may be out, by a rounding error."""
    problem = program.problem
    point: list[Any] = []
    for x, (low, high) in enumerate(program.columns):
        number = Fraction(float(found[x]))
        near = number.limit_denominator(10**6)
        tidy = near if abs(near - number) <= abs(number) / 10**13 + _TOLERANCE / 1000 else number
        point.append(max(low, min(tidy if x in problem.real else round(number), high)))
    for terms, op, total in program.rows:
        parts = [c * point[x] for x, c in terms.items()]
        excess = sum(parts) - total
        slack = _TOLERANCE * (1 + sum(map(abs, parts))) * (not problem.real.isdisjoint(terms))
        if (abs(excess) if op == "=" else excess) > slack:
            raise PuzzleError(
                "the LP solver's answer breaks a constraint, through rounding",
                "use units that bring the numbers closer in size",
            )
    for x, first in program.choices.items():
        point[x] = problem.values[x][point.index(1, first) - first]
    return tuple(point[: problem.size])
