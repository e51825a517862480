"""A constraint as the engine sees it: over variable indices, with its rows as bit masks."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from workbench.engine.core.linear import Case, Linear, drift
from workbench.model.constraints import global_of
from workbench.model.constraints.base import GlobalConstraint
from workbench.model.domain import Value
from workbench.model.evaluate import compile_test, compile_value
from workbench.model.expression import (
    Call,
    Const,
    Expr,
    Var,
    shape_of,
    variables_of,
)
from workbench.model.language import write_expr
from workbench.model.network import Constraint

if TYPE_CHECKING:
    from workbench.engine.core.problem import Problem

Test = Callable[[Sequence[Value]], bool]

# Up to this many, testing each pair is as quick as sorting values by key.
_FEW_PAIRS = 400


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


class SlidingRows(Rows):
    """Where only the difference of two ranges' values matters, each row is a shift of one mask."""

    @cached_property
    def _diagonals(self) -> int:
        own, other = self._own, self._other
        pairs = [(a, other[0]) for a in own[:0:-1]] + [(own[0], b) for b in other]
        digits = [
            "1" if self._test(pair[::-1] if self._flipped else pair) else "0" for pair in pairs
        ]
        return int("".join(reversed(digits)), 2)

    def __missing__(self, a: int) -> int:
        row = self[a] = self._diagonals >> len(self._own) - 1 - a & (1 << len(self._other)) - 1
        return row


class KeyedRows(Rows):
    """Where a key of one value must equal a key of the other, or differ, each row is a look-up.

    A key is ``None`` where it is undefined, which no partner mends.
    """

    def __init__(self, own: Sequence[Hashable], other: Sequence[Hashable], equal: bool) -> None:
        self._keys, self._equal = own, equal
        self._having: dict[Hashable, int] = {}
        for b, key in enumerate(other):
            self._having[key] = self._having.get(key, 0) | 1 << b
        self._defined = (1 << len(other)) - 1 ^ self._having.get(None, 0)

    def __missing__(self, a: int) -> int:
        key = self._keys[a]
        same = self._having.get(key, 0)
        row = self[a] = 0 if key is None else same if self._equal else self._defined ^ same
        return row


class LinearRows(Rows):
    """For own·a + other·b against a total, where b is from a range, each row is arithmetic."""

    def __init__(self, linear: Linear, x: int, y: int, own: Sequence[Value], other: range) -> None:
        self._linear, self._own, self._size = linear, own, len(other)
        self._mine, self._theirs = linear.terms[x], linear.terms[y]
        self._total = int(linear.total) - self._theirs * other.start

    def __missing__(self, a: int) -> int:
        left, c = self._total - self._mine * int(self._own[a]), self._theirs
        size, op = self._size, self._linear.op
        if op == "<=":
            row = (1 << max(0, min(left // c + 1 if c > 0 else -(-left // c), size))) - 1
        else:
            row = 1 << left // c if not left % c and 0 <= left // c < size else 0
        if op == "!=" or (op == "<=" and c < 0):
            row ^= (1 << size) - 1
        self[a] = row
        return row


class Link:
    """One written constraint, or one part of a global constraint that counts as its parts."""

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

    @cached_property
    def whole(self) -> GlobalConstraint | None:
        return global_of(self.expr)

    @cached_property
    def arguments(self) -> list[tuple[int | None, Sequence[Any]]] | None:
        """For a global constraint, each argument's variable, and its value for each of those.

        A fixed argument has no variable and one value. ``None`` if some argument has several.
        """
        found: list[tuple[int | None, Sequence[Any]]] = []
        for arg in self.whole.args if self.whole else ():
            names = variables_of(arg)
            if len(names) > 1:
                return None
            x = self.problem.variable(names[0]) if names else None
            values: Sequence[Any] = [None] if x is None else self.problem.values[x]
            if type(arg) is not Var:
                value = compile_value(arg, names)
                values = [value((own,)) for own in values]
            found.append((x, values))
        return found

    @property
    def has_filtering(self) -> bool:
        """Whether it is a global constraint whose own ``supports`` can be used."""
        return bool(self.whole and self.whole.has_filtering() and self.arguments)

    @cached_property
    def cases(self) -> list[Case] | None:
        """The constraint as an ``or`` of ``and``s of linear ones, if it has such a form."""
        return self.problem.linearizer.cases(self.expr)

    @property
    def linear(self) -> Linear | None:
        cases = self.cases
        return cases[0][0] if cases and len(cases) == len(cases[0]) == 1 else None

    @property
    def is_convex(self) -> bool:
        """Whether it is one or more linear equations and inequalities."""
        cases = self.cases or []
        return len(cases) == 1 and all(linear.op != "!=" for linear in cases[0])

    @property
    def is_sliding(self) -> bool:
        """Whether it is on ranges, and adding one to every value never changes its truth."""
        domains = [self.problem.values[x] for x in self.scope]
        return all(own and isinstance(own, range) for own in domains) and drift(self.expr) == 0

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
        key = (self._shape(), problem.domain_ids[x], problem.domain_ids[y])
        if key not in problem.shared_rows:
            problem.shared_rows[key] = self._new_rows(x, y), self._new_rows(y, x)
        return problem.shared_rows[key]

    def _shape(self) -> Hashable:
        expr, names = self.expr, [self.problem.names[x] for x in self.scope]
        if type(expr) is Call and len(expr.args) == 2:
            left, right = expr.args
            if type(left) is Var and type(right) is Var:  # the commonest kind, without the walk
                return expr.op, expr.order, left.name == names[0]
        return shape_of(expr, names)

    def _new_rows(self, x: int, y: int) -> Rows:
        own, other = self.problem.values[x], self.problem.values[y]
        if isinstance(other, range) and (linear := self.linear) and len(linear.terms) == 2:
            return LinearRows(linear, x, y, own, other)
        is_long = not isinstance(other, range) and len(own) * len(other) > _FEW_PAIRS
        if is_long and (sides := _word_sides(self.expr)):
            left, right, equal = sides
            mine, theirs = (left, right) if x == self.scope[0] else (right, left)
            return KeyedRows(self._keys(mine, x), self._keys(theirs, y), equal)
        kind = SlidingRows if self.is_sliding else Rows
        return kind(self.test, own, other, flipped=x != self.scope[0])

    def _keys(self, side: Expr, x: int) -> list[Hashable]:
        key = compile_value(side, [self.problem.names[x]])
        return [key((value,)) for value in self.problem.values[x]]


class MemberLink(Link):
    """A member of the network's family. It has no expression until something reads that."""

    whole = None

    def __init__(self, problem: Problem, id: int, scope: tuple[int, ...]) -> None:
        self.problem = problem
        self.id = id
        self.scope = scope

    @cached_property
    def written(self) -> Constraint:  # type: ignore[override]
        return self.problem.network.constraints[self.id]

    @cached_property
    def expr(self) -> Expr:  # type: ignore[override]
        return self.written.expr

    def _shape(self) -> Hashable:
        assert self.problem.family
        return self.problem.family.numbers[self.id]


def _word_sides(expr: Expr) -> tuple[Expr, Expr, bool] | None:
    """Where each side is a variable or its letter: the sides, and whether they must be equal."""

    def is_plain(side: Expr) -> bool:
        match side:
            case Var() | Call("letter", (Var(), Const())):
                return True
        return False

    match expr:
        case Call("=" | "!=" as op, (left, right)) if is_plain(left) and is_plain(right):
            return left, right, op == "="
    return None
