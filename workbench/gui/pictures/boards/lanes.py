"""Routes a grid's lines past its digits: as curves, or with no room, along the cells' borders.

All lengths are in cells, from the grid's top left corner.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby, pairwise, product
from typing import NamedTuple

from workbench.gui.pictures.boards.curves import SHORTEST, Digit, End, Point, Room, Route, cell_of

# What a turn costs, and each cell's length beside another line, in cells of detour.
TURN, SHARED = 0.3, 0.8
LANES = (0, 1, -1)
MOST_CURVED = 8  # more would be a tangle, and slow to find


class _Run(NamedTuple):
    """A stretch of border. ``axis`` is the coordinate that stays at ``border`` along it."""

    axis: int
    border: float
    low: float
    high: float


@lru_cache(maxsize=64)
def routes(
    ends: tuple[tuple[End, End], ...],
    lane: float,
    digits: tuple[Digit, ...] = (),
    size: Point = (0, 0),
    styles: tuple[Hashable, ...] = (),
) -> list[Route]:
    """Lines that share a border lie ``lane`` apart. Curves need the grid's ``digits`` and ``size``.

    Three or more of one style, from one value to one cell, are a trunk that branches there.
    """
    room = Room(digits, size) if digits and len(ends) <= MOST_CURVED else None
    keys = [
        (start, cell_of(end.centre), style)
        for (start, end), style in zip(ends, styles or range(len(ends)), strict=True)
    ]
    alike = Counter(keys)
    trunks: dict[Hashable, dict[tuple[int, float], int]] = defaultdict(dict)
    firsts: dict[Hashable, Route] = {}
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
            cost += 2 * room.shared(route) if room else 0
            if (cost := cost + SHARED * sum(beside(run) for _, run in _runs(route))) < least:
                chosen, least = route, cost
        return chosen

    found = []
    for (start, end), key in zip(ends, keys, strict=True):
        branching = alike[key] > 2
        route = room.curve(start, end) if room and not branching else None
        if route is None:
            if branching and key in firsts:
                route = min(_branches(firsts[key], end), key=_cost)
            else:
                route = best(_ways(start, end))
                firsts[key] = route[:]
            lanes = trunks[key] if branching else {}
            for i, run in list(_runs(route)):
                number = min(LANES, key=lambda number: beside(run, number))
                number = lanes.setdefault(run[:2], number)
                taken[run[:2]].append((run, number))
                for j in (i, i + 1):
                    route[j] = _with(route[j], run.axis, run.border + number * lane)
        if room:
            room.take(route)
        found.append(route)
    return found


def _branches(trunk: Route, end: End) -> Iterator[Route]:
    """Along the trunk until it meets the end's cell, and then round that cell."""
    corner = cell_of(end.centre)

    def nearest(p: Point) -> Point:
        x, y = (min(max(p[i], corner[i]), corner[i] + 1) for i in (0, 1))
        return x, y

    meets = next((i for i, p in enumerate(trunk) if nearest(p) == p), len(trunk) - 1)
    fork = nearest(trunk[max(meets - 1, 0)])
    for axis, back in _exits(end):
        for route in _joins([*trunk[:meets], fork], int(fork[0] % 1 != 0), back, axis):
            yield [p for p, _ in groupby(route)]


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
        yield from _joins(out, axis, back, other_axis)


def _joins(out: Route, axis: int, back: Route, other_axis: int) -> Iterator[Route]:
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
