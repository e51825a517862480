"""Finds the directions in which a region is thin, by basis reduction (Lenstra's idea).

With large coefficients a region can be long in every column and still hold few whole points, or
none. Branching on a column then creeps along it, and branching across it ends at once.
"""

from __future__ import annotations

from dataclasses import replace

from workbench.engine.algorithms.lp.effort import Effort
from workbench.engine.algorithms.lp.simplex import Tableau, combined
from workbench.engine.algorithms.lp.system import System, Terms
from workbench.model.domain import Number

MOST_COLUMNS = 64
MOST_ROWS = 100


def thin_directions(system: System, best: Number | None, effort: Effort) -> list[Terms]:
    """Sums with whole coefficients, the thinnest first. ``best`` is the cost to beat."""
    region = system.costing(best)
    real = [x for x in sorted(system.real) if system.columns[x][0] < system.columns[x][1]]
    order = [*real, *system.whole]
    sums = [*({x: 1} for x in order), *(row.terms for row in region.rows)]
    # Each sum is weighted by one over its width, which makes the region roughly round.
    widths = [_width(region, terms, effort) for terms in sums]
    # A width of zero or infinity has to outweigh any determinant of the rows.
    digits = 8 + max(abs(c) for terms in sums for c in terms.values()).bit_length()
    margin = digits * (2 + min(len(region.rows), len(order)))
    sizes = {w: w.numerator.bit_length() - w.denominator.bit_length() for w in widths if w}
    flat, infinite = min([0, *sizes.values()]) - margin, max([0, *sizes.values()]) + margin
    shifts = [0 if w is None else infinite - sizes.get(w, flat) for w in widths]
    vectors = [
        [terms.get(x, 0) << shift for terms, shift in zip(sums, shifts, strict=True)] for x in order
    ]
    return _reduced(vectors, [{x: 1} for x in order], len(real), effort)[len(real) :][::-1]


def least(system: System, terms: Terms, effort: Effort) -> Number | None:
    tableau = Tableau(replace(system, cost=terms), effort)
    return tableau.cost() if tableau.start() and tableau.solve() else None


def _width(system: System, terms: Terms, effort: Effort) -> Number | None:
    low, high = (least(system, {x: s * c for x, c in terms.items()}, effort) for s in (1, -1))
    return None if low is None or high is None else -high - low


def _reduced(
    vectors: list[list[int]], coordinates: list[Terms], kept: int, effort: Effort
) -> list[Terms]:
    """The coordinates in an LLL-reduced basis. The first ``kept`` vectors are projected out.

    It works in integers: d holds the Gram determinants, and m[k][j] is d[j + 1] times μ.
    """
    d, m = [1], list[list[int]]()
    for k, vector in enumerate(vectors):
        m.append([])
        effort.spend(k * (len(vector) + k))
        for j in range(k + 1):
            u = sum(a * b for a, b in zip(vector, vectors[j], strict=True))
            for i in range(j):
                u = (d[i + 1] * u - m[k][i] * m[j][i]) // d[i]
            (m[k] if j < k else d).append(u)

    def shorten(k: int, j: int) -> None:
        if q := (2 * m[k][j] + d[j + 1]) // (2 * d[j + 1]):
            effort.spend(5 + k)
            coordinates[j] = combined(coordinates[j], 1, coordinates[k], q)
            m[k][j] -= q * d[j + 1]
            for i in range(j):
                m[k][i] -= q * m[j][i]

    k = kept + 1
    while k < len(vectors):
        effort.spend(2 * len(vectors))
        shorten(k, k - 1)
        u = m[k][k - 1]
        if 100 * (d[k + 1] * d[k - 1] + u * u) >= 99 * d[k] * d[k]:
            for j in range(k - 2, kept - 1, -1):
                shorten(k, j)
            k += 1
            continue
        coordinates[k - 1], coordinates[k] = coordinates[k], coordinates[k - 1]
        m[k - 1], m[k] = m[k][:-1], [*m[k - 1], u]
        new = (d[k - 1] * d[k + 1] + u * u) // d[k]
        for row in m[k + 1 :]:
            t = row[k]
            row[k] = (d[k + 1] * row[k - 1] - u * t) // d[k]
            row[k - 1] = (new * t + u * row[k]) // d[k + 1]
        d[k], k = new, max(kept + 1, k - 1)
    return coordinates
