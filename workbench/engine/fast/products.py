"""A product of variables that equals a number, as in a KenKen's cage, listed by its divisors."""

from __future__ import annotations

from collections.abc import Sequence

from workbench.engine.fast.parts import Parts
from workbench.model.expression import Call, Const, Expr, Var

_MOST_ROWS = 30_000


def product_in(expr: Expr) -> tuple[list[str], int] | None:
    """The variables and the number, if they all differ in name and it is not 0."""
    match expr:
        case Call("=", (Call("*", factors), Const(number)) | (Const(number), Call("*", factors))):
            names = list(dict.fromkeys(x.name for x in factors if type(x) is Var))
            if type(number) is int and number and len(names) == len(factors) > 2:
                return names, number
    return None


def factorings(parts: Parts, scope: Sequence[int], number: int) -> list[tuple[int, ...]] | None:
    """Without those that break a not-equal known so far. ``None`` if there are too many."""
    if not all(parts.scales[x].whole for x in scope):
        return None
    divisors = [[a for a in parts.values(x) if a and not number % a] for x in scope]
    # What the variables from each place on can make, so that no row is a dead end for its product.
    makes = [{1}]
    for own in reversed(divisors):
        if len(own) * len(makes[0]) > _MOST_ROWS:
            return None
        makes.insert(0, {a * b for a in own for b in makes[0] if not number % (a * b)})
    rows: list[tuple[tuple[int, ...], int]] = [((), number)]
    for i, (x, own) in enumerate(zip(scope, divisors, strict=True)):
        near = set(parts.differing(x))
        apart = [j for j, y in enumerate(scope[:i]) if y in near]
        if len(rows) * len(own) > 10 * _MOST_ROWS:
            return None
        rows = [
            ((*row, a), left // a)
            for row, left in rows
            for used in [[row[j] for j in apart]]
            for a in own
            if not left % a and left // a in makes[i + 1] and a not in used
        ]
    return [row for row, _ in rows] if len(rows) <= _MOST_ROWS else None
