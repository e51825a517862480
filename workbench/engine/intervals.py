"""Interval arithmetic: bounds that an expression's value is sure to lie within."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from math import inf

from workbench.engine.state import Span
from workbench.model.domain import Number
from workbench.model.expression import Call, Const, Expr, Var

ANYTHING: Span = (-inf, inf)
_CONDITIONS = frozenset({"=", "!=", "<", "<=", ">", ">=", "and", "or", "not", "->", "odd", "even"})


def span_of(expr: Expr, spans: Callable[[str], Span | None]) -> Span:
    if isinstance(expr, Const):
        return ANYTHING if isinstance(expr.value, str) else (expr.value, expr.value)
    if isinstance(expr, Var):
        return spans(expr.name) or ANYTHING
    if not isinstance(expr, Call) or expr.op in _CONDITIONS:
        return 0, 1
    parts = [span_of(arg, spans) for arg in expr.args]
    if not parts:
        return ANYTHING
    lows, highs = zip(*parts, strict=True)
    match expr.op:
        case "+":
            return _total(lows), _total(highs)
        case "neg":
            return -highs[0], -lows[0]
        case "*":
            return reduce(_times, parts)
        case "/" if lows[1] > 0 or highs[1] < 0:
            return _times(parts[0], (_inverse(highs[1]), _inverse(lows[1])))
        case "abs":
            return max(lows[0], -highs[0], 0), max(-lows[0], highs[0])
        case "min":
            return min(lows), min(highs)
        case "max":
            return max(lows), max(highs)
    return ANYTHING


def _total(numbers: tuple[Number | float, ...]) -> Number | float:
    # A float is an infinity, and adding a very large integer to one would overflow.
    return next((n for n in numbers if isinstance(n, float)), None) or sum(numbers)


def _product(a: Number | float, b: Number | float) -> Number | float:
    if a and b and (isinstance(a, float) or isinstance(b, float)):
        return inf if (a > 0) == (b > 0) else -inf
    return a * b if a and b else 0


def _times(one: Span, other: Span) -> Span:
    corners = [_product(a, b) for a in one for b in other]
    return min(corners), max(corners)


def _inverse(number: Number | float) -> Number:
    return 0 if isinstance(number, float) else 1 / Fraction(number)
