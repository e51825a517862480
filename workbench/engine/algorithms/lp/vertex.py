"""Works out exactly the vertex at which HiGHS stopped, and proves it optimal by duality."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from heapq import heapify, heappop, heappush
from math import gcd

from workbench.engine.algorithms.lp.effort import Effort
from workbench.engine.algorithms.lp.simplex import combined
from workbench.engine.algorithms.lp.system import Point, System, Terms, value_of
from workbench.engine.core.linear import CONSTANT
from workbench.model.domain import Number


def optimal_vertex(system: System, ends: Mapping[int, int], effort: Effort) -> Point | None:
    """``ends`` has the value of each column, and then each row, that is outside the basis."""
    width = len(system.columns)
    tight = {i: row.terms for i, row in enumerate(system.rows, width) if i in ends}
    equations = [
        {x: c for x, c in terms.items() if x not in ends}
        | {CONSTANT: sum(c * ends.get(x, 0) for x, c in terms.items()) - ends[i]}
        for i, terms in tight.items()
    ]
    basic = _solution(equations, effort)
    point = [ends[x] if x in ends else basic.get(x, 0) for x in range(width)]
    if not system.holds(point):
        return None
    columns = [{CONSTANT: -system.cost.get(x, 0)} for x in range(width)]
    for i, terms in tight.items():
        for x, c in terms.items():
            columns[x][i] = c
    prices = _solution([terms for x, terms in enumerate(columns) if x not in ends], effort)
    # Whatever the rows' prices, the cost is a sum of rows and columns, each of which has a least.
    for x, terms in enumerate(columns):
        prices[x] = -sum(c * (1 if i == CONSTANT else prices.get(i, 0)) for i, c in terms.items())
    for j, price in prices.items():
        terms, low, high = ({j: 1}, *system.columns[j]) if j < width else system.rows[j - width]
        if price and value_of(terms, point) != (low if price > 0 else high):
            return None
    return point


def _solution(equations: list[Terms], effort: Effort) -> dict[int, Number]:
    """Makes each sum zero, if the system is regular. Eliminating by short rows keeps it sparse."""
    rows = {i: {x: c for x, c in terms.items() if c} for i, terms in enumerate(equations)}
    users: dict[int, set[int]] = defaultdict(set)
    for i, row in rows.items():
        for x in row:
            users[x].add(i)
    queue, solved = [(len(row), i) for i, row in rows.items()], []
    heapify(queue)
    while queue:
        length, i = heappop(queue)
        if i not in rows or len(rows[i]) != length:
            continue
        row = rows.pop(i)
        for x in row:
            users[x].discard(i)
        if not (unknowns := [x for x in row if x != CONSTANT]):
            continue
        x = min(unknowns, key=lambda y: len(users[y]))
        solved.append((x, row))
        for k in list(users[x]):
            effort.spend((len(row) + len(rows[k])) * (2 + row[x].bit_length() // 64))
            new = combined(rows[k], row[x], row, -rows[k][x])
            common = gcd(*new.values())
            rows[k] = {y: c // common for y, c in new.items()}
            for y in row:
                (users[y].add if y in new else users[y].discard)(k)
            heappush(queue, (len(new), k))
    values: dict[int, Number] = {CONSTANT: 1}
    for x, row in reversed(solved):
        effort.spend(10 * len(row))
        value = Fraction(-sum(c * values.get(y, 0) for y, c in row.items()), row[x])
        values[x] = value.numerator if value.denominator == 1 else value
    del values[CONSTANT]
    return values
