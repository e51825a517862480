"""Fourier-Motzkin elimination, to see at once where narrowing would creep to a wipeout."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import combinations
from math import gcd

from workbench.engine.constraints.ranges.sums import Box, is_infinite, reach
from workbench.engine.core.linear import Case, Linear
from workbench.model.domain import Number

MOST_ROWS = 20_000
MOST_PAIRED = 8

_Rows = dict[frozenset[tuple[int, int]], Number]


def creeps_to_nothing(constraints: Iterable[list[Case]], box: Box) -> bool:
    """True only if bounds consistency on these constraints is sure to end in a wipeout.

    Where inequalities on two variables are bounds consistent, they all hold at the intervals'
    midpoints. So if not even fractions satisfy them, the only fixed point is the empty one.
    """
    rows: list[Linear] = []
    for cases in constraints:
        live = [case for case in cases if all(_may_hold(linear, box) for linear in case)]
        for terms, op, total in live[0] if len(live) == 1 else ():
            for sign in {"<=": (1,), "=": (1, -1)}.get(op, ()):
                rows += _on_pairs({x: sign * c for x, c in terms.items()}, sign * total, box)
    return is_contradictory(rows, box)


def _may_hold(linear: Linear, box: Box) -> bool:
    least, most = reach(linear.terms, box)
    return linear.op == "!=" or (
        least <= linear.total and (linear.op != "=" or linear.total <= most)
    )


def _on_pairs(terms: dict[int, int], total: Number, box: Box) -> Iterator[Linear]:
    """What an inequality says of each two variables, with the others at their most helpful."""
    least = reach(terms, box)[0]
    free = [x for x in terms if box[x][0] < box[x][1]]
    for pair in combinations(free[:MOST_PAIRED], 2):
        own = {x: terms[x] for x in pair}
        yield Linear(own, "<=", total - least + reach(own, box)[0])


def is_contradictory(constraints: Iterable[Linear], box: Box) -> bool:
    """True only if not even fractions within the box satisfy them all."""
    rows: _Rows = {}
    for terms, op, total in constraints:
        if op != "!=":
            _keep(rows, terms, total)
        if op == "=":
            _keep(rows, {x: -c for x, c in terms.items()}, -total)
    variables = sorted({x for row in rows for x, _ in row})
    for x in variables:
        for sign, end in zip((-1, 1), box[x], strict=True):
            if not is_infinite(end):
                _keep(rows, {x: sign}, sign * end)
    work = 0
    for x in variables:
        taken = [(terms, rows.pop(row)) for row in list(rows) if x in (terms := dict(row))]
        above = [row for row in taken if row[0][x] > 0]
        below = [row for row in taken if row[0][x] < 0]
        work += len(above) * len(below)
        if work > MOST_ROWS:
            break
        for one, most in above:
            for other, limit in below:
                p, q = -other[x], one[x]
                terms = {y: p * one.get(y, 0) + q * other.get(y, 0) for y in one | other}
                _keep(rows, terms, p * most + q * limit)
    return rows.get(frozenset(), 0) < 0


def _keep(rows: _Rows, terms: dict[int, int], total: Number) -> None:
    common = gcd(*terms.values()) or 1
    row = frozenset((x, c // common) for x, c in terms.items() if c)
    total = total if common == 1 else Fraction(total, common)
    rows[row] = min(total, rows.get(row, total))
