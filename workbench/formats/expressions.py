"""Builds expressions in the shape that the parser would give their text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from workbench.model.domain import Domain, Interval, Listed, Value
from workbench.model.evaluate import is_condition
from workbench.model.expression import Call, Const, Expr, Member

ZERO, ONE = Const(0), Const(1)
TRUE, FALSE = Call("=", (ONE, ONE)), Call("=", (ZERO, ONE))


def call(op: str, *args: Expr) -> Call:
    return Call(op, args)


def condition(expr: Expr) -> Expr:
    """A number holds unless it is zero."""
    return expr if is_condition(expr) else call("!=", expr, ZERO)


def operands(op: str, expr: Expr) -> tuple[Expr, ...]:
    """What ``op`` joins, or else the expression alone."""
    return expr.args if isinstance(expr, Call) and expr.op == op else (expr,)


def _flat(op: str, parts: Iterable[Expr], empty: Expr) -> Expr:
    args = tuple(arg for part in parts if part is not empty for arg in operands(op, part))
    return Call(op, args) if len(args) > 1 else args[0] if args else empty


def all_of(parts: Iterable[Expr]) -> Expr:
    return _flat("and", parts, TRUE)


def any_of(parts: Iterable[Expr]) -> Expr:
    return _flat("or", parts, FALSE)


def total(parts: Iterable[Expr]) -> Expr:
    return _flat("+", parts, ZERO)


def product(parts: Iterable[Expr]) -> Expr:
    return _flat("*", parts, ONE)


def minus(left: Expr, right: Expr) -> Expr:
    return total([left, call("neg", right)])


def weighted(terms: Sequence[Expr], weights: Sequence[Expr]) -> Expr:
    """Written as a person would: ``3 * a + b - 2 * c``."""
    parts: list[Expr] = []
    for term, weight in zip(terms, weights, strict=True):
        match weight:
            case Const(1):
                parts.append(term)
            case Const(-1):
                parts.append(call("neg", term))
            case Const(int(number)) if number < 0 and parts:
                parts.append(call("neg", product([Const(-number), term])))
            case _:
                parts.append(product([weight, term]))
    return total(parts)


def among(expr: Expr, options: Sequence[Expr]) -> Expr:
    """Whether ``expr`` equals one of the options."""
    values = [o.value for o in options if isinstance(o, Const) and isinstance(o.value, int | str)]
    if len(values) == len(options) > 1:
        return Member(expr, Listed(tuple(dict.fromkeys(values))))
    return any_of(call("=", expr, option) for option in options)


def negated(expr: Expr) -> Expr:
    match expr:
        case Member(arg, domain, allowed):
            return Member(arg, domain, not allowed)
        case Call("=" | "!=" as op, args):
            return Call("!=" if op == "=" else "=", args)
    return call("not", expr)


def domain_of(values: Iterable[Value]) -> Domain:
    """The distinct values in their order, as a range where they are one."""
    distinct = tuple(dict.fromkeys(values))
    low = distinct[0] if len(distinct) > 1 else None
    if isinstance(low, int) and distinct == tuple(range(low, low + len(distinct))):
        return Interval(low, low + len(distinct) - 1)
    return Listed(distinct)
