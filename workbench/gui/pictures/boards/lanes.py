"""Routes a grid's lines along the borders of its cells, where they cross no digit.

All lengths are in cells, from the grid's top left corner.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise, product
from typing import NamedTuple

Point = tuple[float, float]
Route = list[Point]
# What a turn costs, and each cell's length beside another line, in cells of detour.
TURN, SHARED = 0.3, 0.8
SHORTEST = 0.4  # less of a line can't be seen or clicked
LANES = (0, 1, -1)


class End(NamedTuple):
    """A value: its centre, half its side, and the centres of the other digits in its cell."""

    centre: Point
    half: float
    others: tuple[Point, ...] = ()


class _Run(NamedTuple):
    """A stretch of border. ``axis`` is the coordinate that stays at ``border`` along it."""

    axis: int
    border: float
    low: float
    high: float


@lru_cache(maxsize=64)
def routes(ends: tuple[tuple[End, End], ...], lane: float) -> list[Route]:
    """Lines that share a border lie ``lane`` apart."""
    taken: dict[tuple[int, float], list[tuple[_Run, int]]] = defaultdict(list)

    def beside(run: _Run, number: int | None = None) -> float:
        return sum(
            max(0, min(run.high, other.high) - max(run.low, other.low) + 2 * lane)
            for other, its in taken[run[:2]]
            if number in (None, its)
        )

    def best(ways: Iterator[Route]) -> Route:
        chosen, least = [], math.inf
        for cost, route in sorted((_cost(route), route) for route in ways):
            if cost >= least:
                break
            if (cost := cost + SHARED * sum(beside(run) for _, run in _runs(route))) < least:
                chosen, least = route, cost
        return chosen

    found = []
    for start, end in ends:
        route = best(_ways(start, end))
        for i, run in list(_runs(route)):
            number = min(LANES, key=lambda number: beside(run, number))
            taken[run[:2]].append((run, number))
            for j in (i, i + 1):
                route[j] = _with(route[j], run.axis, run.border + number * lane)
        found.append(route)
    return found


def _cost(route: Route) -> float:
    length = sum(map(math.dist, route, route[1:]))
    return (length if length >= SHORTEST else 3) + TURN * len(route)


def _with(point: Point, axis: int, value: float) -> Point:
    return (point[0], value) if axis else (value, point[1])


def _runs(route: Sequence[Point]) -> Iterator[tuple[int, _Run]]:
    for i, (p, q) in enumerate(pairwise(route)):
        for axis in (0, 1):
            if p[axis] == q[axis] and p[axis] % 1 == 0:
                yield i, _Run(axis, p[axis], *sorted((p[1 - axis], q[1 - axis])))


def _exits(end: End) -> Iterator[tuple[int, Route]]:
    """From a value's edge to each border of its cell: straight, or else between the digits."""
    centre, half = end.centre, end.half
    for axis, way in product((0, 1), (-1, 1)):
        across = 1 - axis
        edge = _with(centre, axis, centre[axis] + way * half)
        blocked = any(
            abs(other[across] - centre[across]) < half and (other[axis] - centre[axis]) * way > 0
            for other in end.others
        )
        border = math.floor(centre[axis]) + (way > 0)
        if not blocked:
            yield axis, [edge, _with(edge, axis, border)]
            continue
        for side in (-half, half):
            if abs(centre[across] % 1 + side - 0.5) < 0.4:  # or it would hug another border
                # It starts inside the corner, to show which of four candidates it belongs to.
                corner = _with(edge, across, centre[across] + side)
                inside = centre[0] * 0.3 + corner[0] * 0.7, centre[1] * 0.3 + corner[1] * 0.7
                yield axis, [inside, corner, _with(corner, axis, border)]


def _ways(start: End, end: End) -> Iterator[Route]:
    for (axis, out), (other_axis, back) in product(_exits(start), _exits(end)):
        p, q, across = out[-1], back[-1], 1 - axis
        if axis != other_axis:
            yield [*out, _with(q, axis, p[axis]), *back[::-1]]
        elif p == q:
            yield [*out[:-1], *back[-2::-1]]
        elif p[axis] == q[axis]:
            yield [*out, *back[::-1]]
        else:
            for k in sorted({math.floor(r[across]) + i for r in (p, q) for i in (0, 1)}):
                yield [*out, _with(p, across, k), _with(q, across, k), *back[::-1]]
