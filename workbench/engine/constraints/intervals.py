"""Interval arithmetic: bounds that an expression's value is sure to lie within."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import reduce
from math import floor, inf, trunc

from workbench.engine.core.linear import MOST_PARTS
from workbench.engine.core.state import Span
from workbench.model.constraints import global_of
from workbench.model.domain import Interval, Listed, Number, Value
from workbench.model.expression import Const, Expr, Member, Table, Var

ANYTHING: Span = (-inf, inf)
_MAYBE: Span = (0, 1)
_ORDERS = {"<": False, "<=": False, ">": True, ">=": True}  # whether to swap the sides
_LARGEST_POWER = 64


def span_of(
    expr: Expr, spans: Callable[[str], Span | None], words: Mapping[str, str] | None = None
) -> Span:
    """A condition is 0 or 1. ``words`` has the variables known to be one word."""
    if isinstance(expr, Const):
        return ANYTHING if isinstance(expr.value, str) else (expr.value, expr.value)
    if isinstance(expr, Var):
        return spans(expr.name) or ANYTHING
    if isinstance(expr, Member):
        return _member(expr, span_of(expr.arg, spans, words))
    if whole := global_of(expr):
        few = whole.part_count() <= MOST_PARTS
        return span_of(whole.decomposed(), spans, words) if few else _MAYBE
    parts = [span_of(arg, spans, words) for arg in expr.args]
    if isinstance(expr, Table):
        fits = any(all(map(_may_be, row, parts)) for row in expr.rows)
        return _MAYBE if fits else _known(not expr.allowed)
    if not parts:
        return ANYTHING
    if words and expr.op in ("=", "!="):
        left, right = (_word(arg, words) for arg in expr.args)
        if left is not None and right is not None:
            return _known((left == right) == (expr.op == "="))
    return _condition(expr.op, parts) or _arithmetic(expr.op, parts)


def _word(expr: Expr, words: Mapping[str, str]) -> str | None:
    if isinstance(expr, Const) and isinstance(expr.value, str):
        return expr.value
    return words.get(expr.name) if isinstance(expr, Var) else None


def _known(truth: bool) -> Span:
    return int(truth), int(truth)


def _may_be(value: Value, span: Span) -> bool:
    return span == ANYTHING if isinstance(value, str) else span[0] <= value <= span[1]


def _member(member: Member, span: Span) -> Span:
    domain, (low, high) = member.domain, span
    if isinstance(domain, Listed):
        meets = any(_may_be(value, span) for value in domain.values)
    else:
        meets = (domain.low is None or domain.low <= high) and (
            domain.high is None or low <= domain.high
        )
    if not meets:
        return _known(not member.allowed)
    whole = isinstance(member.arg, Var) and isinstance(domain, Interval)
    inside = (whole or low == high) and low in domain and high in domain
    return _known(member.allowed) if inside else _MAYBE


def _condition(op: str, parts: list[Span]) -> Span | None:
    if op in _ORDERS:
        (low, high), (least, most) = parts[::-1] if _ORDERS[op] else parts
        if len(op) == 1:
            return int(high < least), int(low < most)
        return int(high <= least), int(low <= most)
    if op in ("=", "!="):
        (low, high), (least, most) = parts
        if high < least or most < low:
            return _known(op == "!=")
        return _known(op == "=") if low == high == least == most else _MAYBE
    if op in ("odd", "even"):
        low, high = parts[0]
        return _known(low % 2 == (op == "odd")) if low == high else _MAYBE
    if op not in ("and", "or", "not", "->"):
        return None
    truths = [(int(low > 0 or high < 0), int(not low == high == 0)) for low, high in parts]
    if op in ("not", "->"):
        truths[0] = 1 - truths[0][1], 1 - truths[0][0]
    pick = min if op == "and" else max
    return pick(low for low, _ in truths), pick(high for _, high in truths)


def _arithmetic(op: str, parts: list[Span]) -> Span:
    lows, highs = zip(*parts, strict=True)
    match op:
        case "+":
            return _total(lows), _total(highs)
        case "neg":
            return -highs[0], -lows[0]
        case "*":
            return reduce(_times, parts)
        case "/" | "//" | "quot" if lows[1] > 0 or highs[1] < 0:
            low, high = _times(parts[0], (_inverse(highs[1]), _inverse(lows[1])))
            if op == "/" or isinstance(low, float) or isinstance(high, float):
                return (low, high) if op == "/" else ANYTHING
            return (floor(low), floor(high)) if op == "//" else (trunc(low), trunc(high))
        case "%" | "rem":
            return _remainder(op, *parts)
        case "**":
            return _power(*parts)
        case "abs":
            return max(lows[0], -highs[0], 0), max(-lows[0], highs[0])
        case "min":
            return min(lows), min(highs)
        case "max":
            return max(lows), max(highs)
    return ANYTHING


def _remainder(op: str, dividend: Span, divisor: Span) -> Span:
    low, high = _arithmetic("//" if op == "%" else "quot", [dividend, divisor])
    if low == high:
        least, most = _times((-low, -low), divisor)
        return _total((dividend[0], least)), _total((dividend[1], most))
    if op == "%":
        return min(divisor[0], 0), max(divisor[1], 0)
    largest = max(-divisor[0], divisor[1])
    return -largest if dividend[0] < 0 else 0, largest if dividend[1] > 0 else 0


def _power(base: Span, exponent: Span) -> Span:
    first, last = exponent
    if not (isinstance(first, int) and isinstance(last, int) and 0 <= first <= _LARGEST_POWER):
        return ANYTHING
    if any(isinstance(end, float) for end in base):
        return ANYTHING
    if first == last:
        low, high = base if first % 2 else _arithmetic("abs", [base])
        return low**first, high**first
    if base[0] < 1:
        return ANYTHING
    return base[0] ** first, base[1] ** last if last <= _LARGEST_POWER else inf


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
