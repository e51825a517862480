"""Turns an expression into a function of a tuple of values.

An expression is undefined on a tuple if any part of it is, so ``and`` and ``or`` never stop early.
Unary plus guards arithmetic: it raises TypeError on a word, which ``+`` and ``*`` would accept.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from workbench.model.constraints import GLOBALS
from workbench.model.domain import Listed, Number, Value
from workbench.model.errors import PuzzleError
from workbench.model.expression import COMPARISONS, Call, Const, Expr, Member, Var, walk
from workbench.model.limits import MAX_NUMBER_DIGITS
from workbench.model.order import Order, key_of

_Row = Sequence[Any]
_Function = Callable[[_Row], Any]

TOO_LARGE = 10**MAX_NUMBER_DIGITS
_UNDEFINED = (TypeError, ZeroDivisionError, IndexError)
_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_CONDITIONS = {*COMPARISONS, "not", "and", "or", "->", "odd", "even"}


def is_condition(expr: Expr) -> bool:
    if isinstance(expr, Call):
        return expr.op in _CONDITIONS or expr.op in GLOBALS
    return not isinstance(expr, Var | Const)


def compile_test(expr: Expr, scope: Sequence[str]) -> Callable[[Sequence[Value]], bool]:
    """Whether a tuple, in the order of ``scope``, is allowed. An undefined one is not."""
    match expr:
        case Call("=" | "!=" as op, (Var(left), Var(right))):
            i, j = scope.index(left), scope.index(right)
            return (lambda t: t[i] == t[j]) if op == "=" else (lambda t: t[i] != t[j])
    holds = _truth(expr, _compile(expr, scope))

    def test(values: Sequence[Value]) -> bool:
        try:
            result: bool = holds(values)
        except _UNDEFINED:
            return False
        return result

    return test


def compile_value(
    expr: Expr, scope: Sequence[str]
) -> Callable[[Sequence[Value | Number]], Value | Number | None]:
    """The value on a tuple, or ``None`` where undefined. A whole number is always an ``int``."""
    function = _compile(expr, scope)

    def value(values: Sequence[Value | Number]) -> Value | Number | None:
        try:
            result: Value | Number = function(values)
        except _UNDEFINED:
            return None
        return result if isinstance(result, str) or result.denominator != 1 else int(result)

    return value


def _power(base: Number, exponent: Number) -> Number:
    if exponent.denominator != 1:
        raise TypeError("the result would not be exact")
    whole = exponent.numerator
    bits = max(abs(base.numerator), base.denominator).bit_length() - 1
    if bits * abs(whole) <= TOO_LARGE.bit_length():
        result: Number = base**whole if whole >= 0 else Fraction(base) ** whole
        if abs(result.numerator) < TOO_LARGE and result.denominator < TOO_LARGE:
            return result
    raise PuzzleError(
        f"a power has more than {MAX_NUMBER_DIGITS:,} digits, which is the limit",
        "use a smaller base or exponent",
    )


def _quot(a: Number, b: Number) -> int:
    return a // b if (a < 0) == (b < 0) else -(-a // b)


def _letter(word: Value, place: Number) -> str:
    if not isinstance(word, str) or place < 1 or place.denominator != 1:
        raise IndexError("no such letter")
    return word[place.numerator - 1]


_ARITHMETIC: dict[str, Callable[[Any, Any], Any]] = {
    "/": Fraction,
    "//": operator.floordiv,
    "%": operator.mod,
    "**": _power,
    "quot": _quot,
    "rem": lambda a, b: a - b * _quot(a, b),
}


def _compile(expr: Expr, scope: Sequence[str]) -> _Function:
    """Builds from the leaves up, so that depth costs no recursion."""
    places = {name: i for i, name in enumerate(scope)}
    done: list[_Function] = []
    for node in reversed(list(walk(expr))):
        if isinstance(node, Var):
            done.append(operator.itemgetter(places[node.name]))
        elif isinstance(node, Const):
            done.append(_constant(node.value))
        elif isinstance(node, Member):
            done.append(_member(node, done.pop()))
        elif isinstance(node, Call):
            done.append(_call(node, [done.pop() for _ in node.args]))
        else:
            done.append(_table(frozenset(node.rows), node.allowed, [done.pop() for _ in node.args]))
    return done[0]


def _constant(value: Value | Number) -> _Function:
    return lambda t: value


def _member(node: Member, arg: _Function) -> _Function:
    values = frozenset(node.domain.values) if isinstance(node.domain, Listed) else node.domain
    return (lambda t: arg(t) in values) if node.allowed else (lambda t: arg(t) not in values)


def _table(rows: frozenset[tuple[Value, ...]], allowed: bool, args: list[_Function]) -> _Function:
    return lambda t: (tuple([arg(t) for arg in args]) in rows) is allowed


def _truth(node: Expr, function: _Function) -> _Function:
    """A number holds unless it is zero."""
    return function if is_condition(node) else lambda t: +function(t) != 0


def _call(node: Call, args: list[_Function]) -> _Function:
    op = node.op
    if op in ("and", "or", "not", "->"):
        return _logic(op, [_truth(*pair) for pair in zip(node.args, args, strict=True)])
    if op in ("+", "*"):
        return _sum(args) if op == "+" else _product(args)
    if op in ("min", "max"):
        return _extreme(min if op == "min" else max, args, node.order)
    if op in _ORDERS:
        return _comparison(op, args[0], args[1], node.order)
    if op in GLOBALS:
        test = GLOBALS[op].test
        return lambda t: test([arg(t) for arg in args])
    return _unary(op, *args) if len(args) == 1 else _binary(op, *args)


def _unary(op: str, a: _Function) -> _Function:
    functions: dict[str, _Function] = {
        "neg": lambda t: -a(t),
        "abs": lambda t: abs(a(t)),
        "odd": lambda t: +a(t) % 2 == 1,
        "even": lambda t: +a(t) % 2 == 0,
    }
    return functions[op]


def _binary(op: str, a: _Function, b: _Function) -> _Function:
    if op == "=":
        return lambda t: a(t) == b(t)
    if op == "!=":
        return lambda t: a(t) != b(t)
    if op == "letter":
        return lambda t: _letter(a(t), b(t))
    apply = _ARITHMETIC[op]
    return lambda t: apply(+a(t), +b(t))


def _comparison(op: str, a: _Function, b: _Function, order: Order) -> _Function:
    ordered, key = _ORDERS[op], key_of(order)

    def compare(t: _Row) -> Any:
        x, y = a(t), b(t)
        if type(x) is str and type(y) is str:
            return ordered(key(x), key(y))
        return ordered(x, y)

    return compare


def _logic(op: str, args: list[_Function]) -> _Function:
    if op == "not":
        (only,) = args
        return lambda t: not only(t)
    if len(args) == 2:
        a, b = args
        if op == "->":
            return lambda t: a(t) <= b(t)
        return (lambda t: a(t) & b(t)) if op == "and" else (lambda t: a(t) | b(t))
    needed = len(args) if op == "and" else 1

    def enough(t: _Row) -> bool:
        count = 0
        for arg in args:
            count += arg(t)
        return count >= needed

    return enough


def _sum(args: list[_Function]) -> _Function:
    if len(args) == 2:
        a, b = args
        return lambda t: +a(t) + b(t)

    def total(t: _Row) -> Any:
        result = 0
        for arg in args:
            result += arg(t)
        return result

    return total


def _product(args: list[_Function]) -> _Function:
    if len(args) == 2:
        a, b = args
        return lambda t: +a(t) * +b(t)

    def product(t: _Row) -> Any:
        result = 1
        for arg in args:
            result *= +arg(t)
        return result

    return product


def _extreme(pick: Callable[..., Any], args: list[_Function], order: Order) -> _Function:
    key = key_of(order)

    def extreme(t: _Row) -> Any:
        values = [arg(t) for arg in args]
        best = pick(values, default=None)
        if best is None:
            raise IndexError("no values")
        return pick(values, key=key) if type(best) is str else best

    return extreme
