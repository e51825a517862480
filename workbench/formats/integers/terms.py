"""Arithmetic on expressions that know their bounds, with only division toward zero."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import inf

from workbench.engine.constraints.intervals import span_of
from workbench.engine.core.state import Span
from workbench.formats import expressions
from workbench.model.evaluate import compile_value, is_condition
from workbench.model.expression import Call, Const, Expr, Var

_FLAT = {"+": expressions.total, "*": expressions.product}
_LARGEST = 2**4000


class Inexpressible(Exception):
    """The expression has no form here. Its argument says why."""


@dataclass(frozen=True, slots=True)
class Term:
    """``size`` counts its nodes once written out, and ``peak`` bounds every number in it."""

    expr: Expr
    span: Span
    size: int = 1
    peak: float = 0
    real: bool = False

    @property
    def constant(self) -> int | None:
        expr = self.expr
        return expr.value if isinstance(expr, Const) and isinstance(expr.value, int) else None


def leaf(expr: Expr, span: Span, real: bool = False) -> Term:
    peak = max((max(end, -end) for end in span if not isinstance(end, float)), default=0)
    if peak > _LARGEST:
        raise Inexpressible("its numbers are too large")
    return Term(expr, span, 1, float(min(peak, 2**100)), real)


def whole(number: int) -> Term:
    return leaf(Const(number), (number, number))


NOUGHT, UNIT = whole(0), whole(1)


def joined(expr: Expr, args: Sequence[Term], span: Span = (0, 1), real: bool = False) -> Term:
    peak = max(leaf(expr, span).peak, *(arg.peak for arg in args))
    return Term(expr, span, 1 + sum(arg.size for arg in args), peak, real)


def apply(op: str, *args: Term) -> Term:
    """Fixed numbers are worked out, since some solvers refuse a call that has no variable."""
    call = Call(op, tuple(arg.expr for arg in args))
    if all(isinstance(arg, Const) for arg in call.args):
        value = compile_value(call, ())(())
        if isinstance(value, str):
            return next(arg for arg in args if arg.expr == Const(value))
        assert isinstance(value, int)
        return whole(value)
    if is_condition(call):
        return joined(call, args)
    real = any(arg.real for arg in args)
    if real and op in ("quot", "rem", "**"):
        raise Inexpressible("it rounds a real number, or raises one to a power")
    stand_ins = Call(op, tuple(Var(str(i)) for i in range(len(args))))
    span = span_of(stand_ins, lambda name: args[int(name)].span)
    return joined(_FLAT[op](call.args) if op in _FLAT else call, args, span, real)


def add(*args: Term) -> Term:
    kept = [arg for arg in args if arg.constant != 0]
    return apply("+", *kept) if len(kept) > 1 else kept[0] if kept else NOUGHT


def subtract(left: Term, right: Term) -> Term:
    return add(left, apply("neg", right))


def times(*args: Term) -> Term:
    fixed = 1
    for arg in args:
        fixed *= 1 if arg.constant is None else arg.constant
    kept = ([whole(fixed)] if fixed != 1 else []) + [arg for arg in args if arg.constant is None]
    return NOUGHT if not fixed else apply("*", *kept) if len(kept) > 1 else (kept or [UNIT])[0]


def truth(term: Term) -> Term:
    return term if is_condition(term.expr) else apply("!=", term, NOUGHT)


def every(args: Iterable[Term]) -> Term:
    return _logic("and", args, UNIT, NOUGHT)


def some(args: Iterable[Term]) -> Term:
    return _logic("or", args, NOUGHT, UNIT)


def _logic(op: str, args: Iterable[Term], neutral: Term, deciding: Term) -> Term:
    kept = [arg for arg in map(truth, args) if arg.constant != neutral.constant]
    if any(arg.constant is not None for arg in kept):
        return deciding
    if len(kept) < 2:
        return kept[0] if kept else neutral
    flat = tuple(part for arg in kept for part in expressions.operands(op, arg.expr))
    return joined(Call(op, flat), kept)


def sign(term: Term) -> Term:
    """1 or -1, where the term is not zero."""
    low, high = term.span
    if low >= 0 or high <= 0:
        return UNIT if low >= 0 else whole(-1)
    return subtract(times(whole(2), apply(">", term, NOUGHT)), UNIT)


def magnitude(term: Term) -> Term:
    """The absolute value, but 1 for 0, so that dividing by it is always defined."""
    low, high = term.span
    size = term if low >= 0 else apply("abs", term)
    return size if low > 0 or high < 0 else apply("max", size, UNIT)


def divide(op: str, dividend: Term, divisor: Term) -> Term:
    """``quot`` or ``rem``, by a divisor from 1 up."""
    if divisor.constant == 1 and not dividend.real:
        return dividend if op == "quot" else NOUGHT
    return apply(op, dividend, divisor)


def floored(dividend: Term, divisor: Term) -> tuple[Term, Term]:
    """Python's ``//`` and ``%``, by a divisor from 1 up.

    The dividend is lifted above zero where it can be, as solvers differ on negative ones.
    """
    low = dividend.span[0]
    if low == -inf:
        short = apply("<", divide("rem", dividend, divisor), NOUGHT)
        quotient = subtract(divide("quot", dividend, divisor), short)
        return quotient, add(divide("rem", dividend, divisor), times(short, divisor))
    lift = whole(max(0, int(-(low // max(1, divisor.span[0])))))
    lifted = add(dividend, times(lift, divisor))
    return subtract(divide("quot", lifted, divisor), lift), divide("rem", lifted, divisor)
