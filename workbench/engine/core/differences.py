"""Recognises ``x != y + c`` and ``|x - y| != c``, which need no table.

A large puzzle has 100,000 of these, so the tests are spelt out: ``match`` takes thrice as long.
"""

from __future__ import annotations

from workbench.model.expression import Call, Const, Expr, Var
from workbench.model.family import Family

# The first variable minus the second is none of these numbers.
Difference = tuple[str, str, tuple[int, ...]]


def differences(expr: Expr) -> Difference | None:
    """What a ``!=`` says, or an ``and`` of several on the same two variables."""
    if type(expr) is not Call:
        return None
    if expr.op == "!=":
        left, right = expr.args
        if type(left) is Var and type(right) is Var:
            return left.name, right.name, (0,)
        return difference(left, right)
    if expr.op != "and" or not expr.args or not (whole := differences(expr.args[0])):
        return None
    x, y, gaps = whole
    for arg in expr.args[1:]:
        part = differences(arg)
        if not part or part[0] != x or part[1] != y:
            return None
        gaps += part[2]
    return x, y, gaps


def family_gaps(family: Family) -> dict[int, tuple[int, ...]] | None:
    """For each of its numbers, what the first variable minus the second may not be."""
    gaps = {}
    for number in set(family.numbers):
        found = differences(family.pattern(number))
        if not found or found[0] == found[1]:
            return None
        gaps[number] = found[2]
    return gaps


def difference(left: Expr, right: Expr) -> Difference | None:
    """What ``left != right`` says, if it is of this kind."""
    if type(left) is Const:
        left, right = right, left
    if type(right) is Const and type(left) is Call:
        gap, absolute = right.value, left.op == "abs"
        names = _subtraction(left.args[0] if absolute else left)
        if names is None or type(gap) is not int or (absolute and gap < 0):
            return None
        return names[0], names[1], (gap, -gap) if absolute else (gap,)
    one, other = shifted(left), shifted(right)
    return (one[0], other[0], (other[1] - one[1],)) if one and other else None


def shifted(expr: Expr) -> tuple[str, int] | None:
    """A variable plus a whole number."""
    if type(expr) is Var:
        return expr.name, 0
    if type(expr) is not Call or expr.op != "+" or len(expr.args) != 2:
        return None
    variable, number = expr.args if type(expr.args[0]) is Var else expr.args[::-1]
    sign = 1
    if type(number) is Call and number.op == "neg":
        sign, number = -1, number.args[0]
    if type(variable) is Var and type(number) is Const and type(number.value) is int:
        return variable.name, sign * number.value
    return None


def _subtraction(expr: Expr) -> tuple[str, str] | None:
    if type(expr) is Call and expr.op == "+" and len(expr.args) == 2:
        first, negated = expr.args
        if type(first) is Var and type(negated) is Call and negated.op == "neg":
            second = negated.args[0]
            if type(second) is Var:
                return first.name, second.name
    return None
