"""A constraint as the engine sees it: over variable indices, with its rows as bit masks."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from workbench.model.domain import Value
from workbench.model.evaluate import compile_test
from workbench.model.expression import Call, Const, Expr, Member, Table, Var, walk
from workbench.model.language import write_expr
from workbench.model.network import Constraint

if TYPE_CHECKING:
    from workbench.engine.problem import Problem

Test = Callable[[Sequence[Value]], bool]


class Rows(dict[int, int]):
    """For each value of one variable, the mask of its partners in the other. Filled on demand."""

    def __init__(
        self, test: Test, own: Sequence[Value], other: Sequence[Value], flipped: bool
    ) -> None:
        self._test, self._own, self._other, self._flipped = test, own, other, flipped

    def __missing__(self, a: int) -> int:
        test, value = self._test, self._own[a]
        if self._flipped:
            digits = ["1" if test((b, value)) else "0" for b in self._other]
        else:
            digits = ["1" if test((value, b)) else "0" for b in self._other]
        row = self[a] = int("".join(reversed(digits)) or "0", 2)
        return row


class Link:
    """One written constraint, or one ``!=`` pair of an ``alldifferent``."""

    def __init__(
        self, problem: Problem, id: int, scope: tuple[int, ...], expr: Expr, written: Constraint
    ) -> None:
        self.problem = problem
        self.id = id
        self.scope = scope
        self.expr = expr
        self.written = written

    @property
    def text(self) -> str:
        return self.written.text if self.expr is self.written.expr else write_expr(self.expr)

    @cached_property
    def test(self) -> Test:
        """Tests values, in the order of ``scope``."""
        return compile_test(self.expr, [self.problem.names[x] for x in self.scope])

    def allows(self, indices: Sequence[int]) -> bool:
        values = self.problem.values
        return self.test([values[x][a] for x, a in zip(self.scope, indices, strict=True)])

    def rows(self, tail: int) -> Rows:
        """A binary link's rows, from ``tail`` to the other variable."""
        return self._rows[tail != self.scope[0]]

    @cached_property
    def _rows(self) -> tuple[Rows, Rows]:
        # Links that differ only in their variables' names share one table.
        problem = self.problem
        x, y = self.scope
        key = (_shape(self.expr, problem.names[x]), problem.domain_ids[x], problem.domain_ids[y])
        if key not in problem.shared_rows:
            first, second = problem.values[x], problem.values[y]
            problem.shared_rows[key] = (
                Rows(self.test, first, second, flipped=False),
                Rows(self.test, second, first, flipped=True),
            )
        return problem.shared_rows[key]


def _shape(expr: Expr, first: str) -> Hashable:
    shape: list[Hashable] = []
    for node in walk(expr):
        match node:
            case Var(name):
                shape.append(name == first)
            case Const():
                shape.append(node)
            case Call(op, args):
                shape.append((op, len(args)))
            case Member(_, domain, allowed):
                shape.append((domain, allowed))
            case Table(args, rows, allowed):
                shape.append((len(args), rows, allowed))
    return tuple(shape)
