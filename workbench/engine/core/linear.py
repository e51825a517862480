"""Recognises linear constraints, and those that come apart into linear cases."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction
from itertools import product
from math import gcd, lcm, prod
from typing import NamedTuple

from workbench.model.domain import Interval, Number
from workbench.model.expression import Call, Const, Expr, Member, Var

MOST_CASES = 256
CONSTANT = -1
_OPPOSITE = {"=": "!=", "!=": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}

# Each variable's coefficient, and the constant term under ``CONSTANT``.
Form = dict[int, Number]


class Linear(NamedTuple):
    """The sum of ``terms`` is <=, = or != ``total``. Only with a real variable can it be <."""

    terms: dict[int, int]
    op: str
    total: Number


Case = list[Linear]
_Piece = tuple[Case, Form]


class _NotLinear(Exception):
    pass


class Linearizer:
    """``numeric`` has the index of each variable that holds only numbers."""

    def __init__(self, numeric: Mapping[str, int], real: Collection[int]) -> None:
        self._numeric, self._real = numeric, real

    def form(self, expr: Expr) -> Form | None:
        try:
            pieces = self._pieces(expr)
        except _NotLinear:
            return None
        return pieces[0][1] if len(pieces) == 1 else None

    def cases(self, expr: Expr) -> list[Case] | None:
        """The constraint holds just when all of some case does. ``None`` if it has no such form."""
        try:
            return self._cases(expr, True)
        except _NotLinear:
            return None

    def _cases(self, expr: Expr, holds: bool) -> list[Case]:
        match expr:
            case Call("not", (inner,)):
                return self._cases(inner, not holds)
            case Call("->", (premise, conclusion)):
                return self._cases(Call("or", (Call("not", (premise,)), conclusion)), holds)
            case Call("and" | "or" as op, args):
                parts = [self._cases(arg, holds) for arg in args]
                if (op == "and") != holds:
                    return [case for part in parts for case in part]
                _within_reason(map(len, parts))
                return [[one for case in cases for one in case] for cases in product(*parts)]
            case Call(op, (left, right)) if op in _OPPOSITE:
                op = op if holds else _OPPOSITE[op]
                pieces = self._pieces(Call("+", (left, Call("neg", (right,)))))
                return [[*case, self._compare(form, op)] for case, form in pieces]
            case Member(arg, Interval(low, high, real), allowed) if real or self._is_whole(arg):
                ends = [(">=", low), ("<=", high)]
                tests = [Call(op, (arg, Const(end))) for op, end in ends if end is not None]
                if tests:
                    return self._cases(Call("and", tuple(tests)), holds == allowed)
        raise _NotLinear

    def _is_whole(self, expr: Expr) -> bool:
        form = self.form(expr)
        return form is not None and all(
            c.denominator == 1 and x not in self._real for x, c in form.items()
        )

    def _pieces(self, expr: Expr) -> list[_Piece]:
        if isinstance(expr, Const) and not isinstance(expr.value, str):
            return [([], {CONSTANT: expr.value})]
        if isinstance(expr, Var) and expr.name in self._numeric:
            return [([], {self._numeric[expr.name]: 1})]
        if not (isinstance(expr, Call) and expr.args):
            raise _NotLinear
        if expr.op not in ("+", "neg", "*", "/", "abs", "min", "max"):
            raise _NotLinear
        parts = [self._pieces(arg) for arg in expr.args]
        _within_reason([*map(len, parts), len(parts) if expr.op in ("min", "max") else 1])
        return [
            ([*(one for case, _ in chosen for one in case), *conditions], form)
            for chosen in product(*parts)
            for conditions, form in self._apply(expr.op, [form for _, form in chosen])
        ]

    def _apply(self, op: str, forms: list[Form]) -> list[_Piece]:
        if op == "+":
            return [([], _sum(forms))]
        if op == "neg":
            return [([], _scaled(forms[0], -1))]
        if op == "abs":
            return self._apply("max", [forms[0], _scaled(forms[0], -1)])
        if op in ("min", "max"):
            sign = "<=" if op == "min" else ">="
            return [
                ([self._compare(_sum([a, _scaled(b, -1)]), sign) for b in forms if b is not a], a)
                for a in forms
            ]
        varying = [form for form in forms if form.keys() != {CONSTANT}]
        factors = [form[CONSTANT] for form in forms if form.keys() == {CONSTANT}]
        if op == "*" and len(varying) < 2:
            return [([], _scaled(varying[0] if varying else {CONSTANT: 1}, prod(factors)))]
        if op == "/" and forms[1].keys() == {CONSTANT} and factors[-1]:
            return [([], _scaled(forms[0], 1 / Fraction(factors[-1])))]
        raise _NotLinear

    def _compare(self, form: Form, op: str) -> Linear:
        """``form op 0``, with whole coefficients in lowest terms."""
        scale = lcm(*(c.denominator for c in form.values())) * (-1 if op[0] == ">" else 1)
        op = op.replace(">", "<")
        terms = {x: int(c * scale) for x, c in form.items() if c and x != CONSTANT}
        total, common = -int(form.get(CONSTANT, 0) * scale), gcd(*terms.values()) or 1
        terms = {x: c // common for x, c in terms.items()}
        if any(x in self._real for x in terms):
            return Linear(terms, op, Fraction(total, common))
        if op[0] == "<":
            return Linear(terms, "<=", (total - (op == "<")) // common)
        if total % common:
            return Linear({}, "<=", -1 if op == "=" else 0)
        return Linear(terms, op, total // common)


def _within_reason(counts: Iterable[int]) -> None:
    if prod(counts) > MOST_CASES:
        raise _NotLinear


def _scaled(form: Form, factor: Number) -> Form:
    return {x: c * factor for x, c in form.items()}


def _sum(forms: list[Form]) -> Form:
    total: Form = {}
    for form in forms:
        for x, c in form.items():
            total[x] = total.get(x, 0) + c
    return total


def drift(expr: Expr) -> Number | None:
    """How far the value moves when every variable goes up by one, if that is always the same."""
    if isinstance(expr, Var):
        return 1
    if isinstance(expr, Const):
        return None if isinstance(expr.value, str) else 0
    args = (expr.arg,) if isinstance(expr, Member) else expr.args
    drifts = [moved for arg in args if (moved := drift(arg)) is not None]
    op = expr.op if isinstance(expr, Call) else ""
    if len(drifts) < len(args):
        return None
    if op in ("+", "neg"):
        return sum(drifts) if op == "+" else -drifts[0]
    if op in _OPPOSITE and drifts[0] == drifts[1]:
        return 0
    return None if any(drifts) else 0
