"""Division by zero in a part of an expression that does not matter.

In XCSP3, ``if(eq(y,0),0,div(x,y))`` and ``or(eq(y,0),eq(div(x,y),2))`` allow y = 0. Our language
forbids a tuple on which any part is undefined. So each such divisor is kept from zero, and a
condition says where the whole has a value.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from workbench.engine.constraints.intervals import span_of
from workbench.engine.core.state import Span
from workbench.formats.expressions import (
    TRUE,
    ZERO,
    all_of,
    any_of,
    call,
    condition,
    negated,
    operands,
    product,
    total,
)
from workbench.formats.xcsp3.variables import Variables
from workbench.model.domain import Interval
from workbench.model.evaluate import is_condition
from workbench.model.expression import Call, Const, Expr, Member, Var, walk

_FLAT = {"+": total, "*": product, "and": all_of, "or": any_of}
_LAZY = ("if", "and", "or", "->")


class _Part(NamedTuple):
    """``value`` is always defined, and is the right one wherever ``defined`` holds."""

    value: Expr
    defined: Expr = TRUE


def choice(test: Expr, then: Expr, otherwise: Expr) -> Expr:
    """``if``, for branches that are always defined."""
    test = condition(test)
    if is_condition(then) and is_condition(otherwise):
        return all_of([call("->", test, then), any_of([test, otherwise])])
    return total([product([test, then]), product([negated(test), otherwise])])


def may_be_zero(expr: Expr, variables: Variables) -> bool:
    """At a glance."""
    if isinstance(expr, Var):
        return 0 in variables.domains[expr.name]
    return not isinstance(expr, Const) or expr == ZERO


def guarded(expr: Expr, variables: Variables, is_constraint: bool) -> Expr:
    """``expr`` may hold ``if`` as a call of that name."""
    guard = _Guard(variables)
    if is_constraint:
        parts = operands("and", expr)
        return guard.paid(all_of(guard.holds(p) if guard.is_needed(p) else p for p in parts))
    if not guard.is_needed(expr):
        return expr
    value, defined = guard.part(expr)
    return guard.paid(value if defined is TRUE else call("quot", value, defined))


class _Guard:
    def __init__(self, variables: Variables) -> None:
        self._variables = variables
        # By identity, with the node to keep it alive: parts are shared until they are written out.
        self._sizes: dict[int, tuple[Expr, int]] = {}
        self._spans: dict[int, tuple[Expr, Span]] = {}

    def is_needed(self, expr: Expr) -> bool:
        calls = [node for node in walk(expr) if isinstance(node, Call)]
        ops = {node.op for node in calls}
        return "if" in ops or (
            not ops.isdisjoint(_LAZY) and any(self._fault(c.op, c.args) for c in calls)
        )

    def paid(self, expr: Expr) -> Expr:
        self._variables.charge(self._size(expr))
        return expr

    def _size(self, expr: Expr) -> int:
        if id(expr) not in self._sizes:
            args = (expr.arg,) if isinstance(expr, Member) else getattr(expr, "args", ())
            self._sizes[id(expr)] = expr, 1 + sum(map(self._size, args))
        return self._sizes[id(expr)][1]

    def holds(self, expr: Expr) -> Expr:
        """That it is defined and true."""
        match expr:
            case Call("and" | "or" as op, args):
                return _FLAT[op]([self.holds(arg) for arg in args])
            case Call("->", (test, then)):
                return any_of([self.holds(negated(test)), self.holds(then)])
        value, defined = self.part(expr)
        return all_of([defined, condition(value)])

    def part(self, expr: Expr) -> _Part:
        if isinstance(expr, Member):
            value, defined = self.part(expr.arg)
            return _Part(Member(value, expr.domain, expr.allowed), defined)
        if not isinstance(expr, Call):
            return _Part(expr)
        op, parts = expr.op, [self.part(arg) for arg in expr.args]
        values, defined = [p.value for p in parts], all_of(p.defined for p in parts)
        if op == "if":
            test = self.paid(condition(values[0]))
            taken = _either(negated(test), parts[1].defined), _either(test, parts[2].defined)
            return _Part(choice(*values), self.paid(all_of([parts[0].defined, *taken])))
        if op in _LAZY and defined is not TRUE:
            # One side that is defined may settle it.
            wanted = [op == "or" or (op == "->" and i == 1) for i in range(len(parts))]
            settles = (
                all_of([part.defined, part.value if truth else negated(part.value)])
                for part, truth in zip(parts, wanted, strict=True)
            )
            defined = self.paid(any_of([defined, *settles]))
        elif (fault := self._fault(op, values)) is not None:
            place = int(op != "**")
            values[place] = self.paid(total([values[place], fault]))
            defined = all_of([defined, negated(fault)])
        return _Part(_FLAT[op](values) if op in _FLAT else Call(op, tuple(values)), defined)

    def _fault(self, op: str, args: Sequence[Expr]) -> Expr | None:
        """When the call divides by zero, if it can."""
        if op in ("quot", "rem") and self._may_be_zero(args[1]):
            return call("=", args[1], ZERO)
        if op == "**" and self._may_be_zero(args[0]) and self._span(args[1])[0] < 0:
            return all_of([call("=", args[0], ZERO), call("<", args[1], ZERO)])
        return None

    def _may_be_zero(self, expr: Expr) -> bool:
        low, high = self._span(expr)
        return low <= 0 <= high and may_be_zero(expr, self._variables)

    def _span(self, expr: Expr) -> Span:
        if not isinstance(expr, Call):
            return (0, 1) if isinstance(expr, Member) else span_of(expr, self._ends)
        if id(expr) not in self._spans:
            spans = {str(i): self._span(arg) for i, arg in enumerate(expr.args)}
            self._spans[id(expr)] = expr, span_of(call(expr.op, *map(Var, spans)), spans.get)
        return self._spans[id(expr)][1]

    def _ends(self, name: str) -> Span | None:
        domain = self._variables.domains[name]
        if isinstance(domain, Interval):
            low, high = domain.low, domain.high
            return -inf if low is None else low, inf if high is None else high
        # An instance's numbers are listed in order.
        ends = [end for end in (*domain.values[:1], *domain.values[-1:]) if isinstance(end, int)]
        return (ends[0], ends[1]) if ends else None


def _either(one: Expr, other: Expr) -> Expr:
    return TRUE if other is TRUE or negated(one) == other else any_of([one, other])
