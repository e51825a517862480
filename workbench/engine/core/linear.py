"""Recognises linear constraints, and those that come apart into linear cases."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from fractions import Fraction
from itertools import product
from math import gcd, lcm, prod
from typing import NamedTuple

from workbench.model.constraints import global_of
from workbench.model.domain import Interval, Number
from workbench.model.evaluate import compile_value
from workbench.model.expression import Call, Const, Expr, Member, Var, walk

MOST_CASES = 256
# A global constraint with more parts than this is quicker to test than to reason about.
MOST_PARTS = 64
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


class NotLinear(Exception):
    pass


def form_of(expr: Expr, unknown: Callable[[Expr], int]) -> Form:
    """Multiplies out. ``unknown`` numbers each variable or other part, or raises ``NotLinear``."""
    form: Form = {}
    stack: list[tuple[Expr, Number]] = [(expr, 1)]
    while stack:
        node, weight = stack.pop()
        if type(node) is Var:
            x = unknown(node)
        elif type(node) is Call and node.op == "+":
            stack += [(arg, weight) for arg in reversed(node.args)]
            continue
        elif type(node) is Call and (found := as_multiple(node)):
            stack.append((found[0], weight * found[1]))
            continue
        elif (number := _number(node)) is not None:
            x, weight = CONSTANT, weight * number
        else:
            x = unknown(node)
        form[x] = form.get(x, 0) + weight
    return form


def as_multiple(expr: Call) -> tuple[Expr, Number] | None:
    """The expression as something times a number."""
    if expr.op == "neg":
        return expr.args[0], -1
    if expr.op == "/":
        return (expr.args[0], 1 / Fraction(by)) if (by := _number(expr.args[1])) else None
    if expr.op != "*":
        return None
    if len(expr.args) == 2:  # the commonest kind, without the lists
        first, second = expr.args
        if type(first) is Const and type(first.value) is int and type(second) is Var:
            return second, first.value
    numbers = [_number(arg) for arg in expr.args]
    others = [arg for arg, number in zip(expr.args, numbers, strict=True) if number is None]
    return (others[0], prod(n for n in numbers if n is not None)) if len(others) == 1 else None


def _number(expr: Expr) -> Number | None:
    """Its value, if that is a fixed number."""
    if type(expr) is Const:
        return None if isinstance(expr.value, str) else expr.value
    if type(expr) is Var or any(type(node) is Var for node in walk(expr)):
        return None
    value = compile_value(expr, ())(())
    return None if isinstance(value, str) else value


def whole_terms(form: Form) -> tuple[dict[int, int], Number]:
    """A positive multiple of the form that has whole coefficients, and its constant."""
    multiple = lcm(*(c.denominator for x, c in form.items() if x != CONSTANT))
    terms = {x: int(c * multiple) for x, c in form.items() if c and x != CONSTANT}
    return terms, form.get(CONSTANT, 0) * multiple


class Linearizer:
    """``numeric`` has the index of each variable that holds only numbers."""

    def __init__(self, numeric: Mapping[str, int], real: Collection[int]) -> None:
        self._numeric, self._real = numeric, real

    def form(self, expr: Expr) -> Form | None:
        try:
            pieces = self._pieces(expr)
        except NotLinear:
            return None
        return pieces[0][1] if len(pieces) == 1 else None

    def cases(self, expr: Expr) -> list[Case] | None:
        """The constraint holds just when all of some case does. ``None`` if it has no such form."""
        try:
            return self._cases(expr, True)
        except NotLinear:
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
            case Call() if (whole := global_of(expr)) and whole.part_count() <= MOST_PARTS:
                return self._cases(whole.decomposed(), holds)
            case Member(arg, Interval(low, high, real), allowed) if real or self._is_whole(arg):
                ends = [(">=", low), ("<=", high)]
                tests = [Call(op, (arg, Const(end))) for op, end in ends if end is not None]
                if tests:
                    return self._cases(Call("and", tuple(tests)), holds == allowed)
        raise NotLinear

    def _is_whole(self, expr: Expr) -> bool:
        form = self.form(expr)
        return form is not None and all(
            c.denominator == 1 and x not in self._real for x, c in form.items()
        )

    def _pieces(self, expr: Expr) -> list[_Piece]:
        """A form for each way that every ``abs``, ``min`` and ``max`` can go."""
        bends: list[list[_Piece]] = []

        def unknown(part: Expr) -> int:
            if type(part) is Var and part.name in self._numeric:
                return self._numeric[part.name]
            if not (type(part) is Call and part.op in ("abs", "min", "max") and part.args):
                raise NotLinear
            bends.append(self._bend(part))
            return CONSTANT - len(bends)

        form = form_of(expr, unknown)
        if not bends:
            return [([], form)]
        _within_reason(map(len, bends))
        pieces = []
        for chosen in product(*bends):
            parts = (
                _scaled(chosen[CONSTANT - 1 - x][1], c) if x < CONSTANT else {x: c}
                for x, c in form.items()
            )
            pieces.append(([one for case, _ in chosen for one in case], _sum(parts)))
        return pieces

    def _bend(self, call: Call) -> list[_Piece]:
        parts = [self._pieces(arg) for arg in call.args]
        _within_reason([*map(len, parts), len(parts)])
        sign, pieces = "<=" if call.op == "min" else ">=", []
        for chosen in product(*parts):
            given, forms = [one for case, _ in chosen for one in case], [f for _, f in chosen]
            if call.op == "abs":
                forms.append(_scaled(forms[0], -1))
            for a in forms:
                leads = (_sum([a, _scaled(b, -1)]) for b in forms if b is not a)
                pieces.append(([*given, *(self._compare(lead, sign) for lead in leads)], a))
        return pieces

    def _compare(self, form: Form, op: str) -> Linear:
        """``form op 0``, with whole coefficients in lowest terms."""
        terms, constant = whole_terms(form)
        common = (gcd(*terms.values()) or 1) * (-1 if op[0] == ">" else 1)
        terms, op = {x: c // common for x, c in terms.items()}, op.replace(">", "<")
        if any(x in self._real for x in terms):
            return Linear(terms, op, Fraction(-constant, common))
        total, rest = divmod(-constant, common)
        if op[0] == "<":
            return Linear(terms, "<=", total - 1 if op == "<" and not rest else total)
        return Linear({}, "<=", -1 if op == "=" else 0) if rest else Linear(terms, op, total)


def _within_reason(counts: Iterable[int]) -> None:
    if prod(counts) > MOST_CASES:
        raise NotLinear


def _scaled(form: Form, factor: Number) -> Form:
    return {x: c * factor for x, c in form.items()}


def _sum(forms: Iterable[Form]) -> Form:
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
