"""Fourier-Motzkin elimination, to see at once where narrowing would creep to a wipeout."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from math import gcd

from workbench.engine.linear import Linear
from workbench.engine.ranges.sums import Box, is_infinite
from workbench.model.domain import Number

MOST_ROWS = 20_000

_Rows = dict[frozenset[tuple[int, int]], Number]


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
