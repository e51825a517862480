"""A network as a mixed-integer linear program."""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property
from itertools import product
from math import gcd, inf, lcm, prod

from workbench.engine.algorithms.lp.system import Point, Row, System
from workbench.engine.constraints.ranges.sums import End, Ends, is_infinite
from workbench.engine.constraints.ranges.unbounded import require_linear
from workbench.engine.core.linear import CONSTANT, Form, Linear
from workbench.engine.core.links import Link
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import State
from workbench.model.domain import Number, Value
from workbench.model.errors import PuzzleError
from workbench.model.expression import variables_of
from workbench.model.limits import MAX_LP_TUPLES


class Program:
    """Minimises ``cost``. The first columns are the network's variables.

    A variable with listed values, or in a constraint that is not linear, also has a 0-1 column
    for each value. Such a constraint becomes one row for each tuple that it forbids.
    """

    def __init__(self, problem: Problem) -> None:
        require_linear(problem)
        self.problem = problem
        state = State(problem)
        self.columns: list[Ends] = [state.span(x) or (0, 0) for x in range(problem.size)]
        self.rows: list[Linear] = []
        self.choices: dict[int, int] = {}  # the column of a variable's first value
        self._tuples = 0
        for x, values in enumerate(problem.values):
            if x not in problem.wide and not (values and isinstance(values, range)):
                self._choice(x)
        for x, a in problem.given.items():
            column, value = (self.choices[x] + a, 1) if x in self.choices else (x, None)
            self.rows.append(Linear({column: 1}, "=", value or int(problem.values[x][a])))
        for link in problem.links:
            if link.cases and link.is_convex:
                self.rows += link.cases[0]
            else:
                self._forbid(link)
        self.cost = self._cost()

    def system(self) -> System:
        """In whole numbers, with the reals counted in a unit that makes their bounds whole."""
        real, unit = self.problem.real, self._unit

        def scaled(end: End, by: int) -> End:
            return end if is_infinite(end) else int(end * by)

        rows = []
        for terms, op, total in self.rows:
            by = 1 if real.isdisjoint(terms) else unit
            terms = {x: c if x in real else c * by for x, c in terms.items() if c}
            rows.append(Row(terms, int(total * by) if op == "=" else -inf, int(total * by)))
        columns = [
            (scaled(low, by := unit if x in real else 1), scaled(high, by))
            for x, (low, high) in enumerate(self.columns)
        ]
        multiple = lcm(*(c.denominator for c in self.cost.values()))
        cost = {x: int(c * multiple * (1 if x in real else unit)) for x, c in self.cost.items()}
        common = gcd(*cost.values())
        return System(columns, real, rows, {x: c // common for x, c in cost.items()})

    def values_at(self, point: Point) -> tuple[Value | Number, ...]:
        """The network's values, at a solution of ``system``."""
        problem = self.problem
        values: list[Value | Number] = [
            Fraction(point[x], self._unit) if x in problem.real else int(point[x])
            for x in range(problem.size)
        ]
        for x, first in self.choices.items():
            values[x] = problem.values[x][point.index(1, first) - first]
        return tuple(values)

    @cached_property
    def _unit(self) -> int:
        ends = [end for x in self.problem.real for end in self.columns[x] if not is_infinite(end)]
        return lcm(*(n.denominator for n in (*ends, *(row.total for row in self.rows))))

    def _choice(self, x: int) -> int:
        if x not in self.choices:
            first = self.choices[x] = len(self.columns)
            values = dict(enumerate(self.problem.values[x], first))
            self.columns += [(0, 1)] * len(values)
            self.rows.append(Linear(dict.fromkeys(values, 1), "=", 1))
            numbers = {column: v for column, v in values.items() if isinstance(v, int)}
            if len(numbers) == len(values):
                self.rows.append(Linear(numbers | {x: -1}, "=", 0))
        return self.choices[x]

    def _forbid(self, link: Link) -> None:
        sizes = [len(self.problem.values[x]) for x in link.scope]
        self._tuples += prod(sizes)
        if self._tuples > MAX_LP_TUPLES or self.problem.wide.intersection(link.scope):
            raise PuzzleError(
                f"{link.text} is not linear, and the LP solver can take only {MAX_LP_TUPLES:,} "
                "tuples of such constraints",
                "give every variable a finite range of whole numbers",
                link.written.line,
            )
        firsts = [self._choice(x) for x in link.scope]
        for indices in product(*map(range, sizes)):
            if not link.allows(indices):
                columns = (first + a for first, a in zip(firsts, indices, strict=True))
                self.rows.append(Linear(dict.fromkeys(columns, 1), "<=", len(firsts) - 1))

    def _cost(self) -> Form:
        problem, objective = self.problem, self.problem.network.objective
        if not objective:
            return {}
        if (form := problem.linearizer.form(objective.expr)) is None:
            own = problem.infinite.intersection(map(problem.variable, variables_of(objective.expr)))
            raise PuzzleError(
                f"{problem.why_infinite(min(own or problem.infinite))}, so the objective must be "
                f"linear, and {objective.text} is not",
                "for a max or a min, add a variable that bounds each part",
            )
        sign = 1 if objective.sense == "minimize" else -1
        return {x: sign * c for x, c in form.items() if c and x != CONSTANT}
