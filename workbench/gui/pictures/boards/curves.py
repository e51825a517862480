"""Finds a straight line or a smooth curve between a grid's digits. Lengths are in cells."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import pairwise, product
from typing import NamedTuple

Point = tuple[float, float]
Route = list[Point]
STEP = 0.06  # between the points of a curve: less than any digit's width
SHORTEST = 0.4  # less of a line can't be seen or clicked
NEAR = 0.1  # to a border or another line, which it would then merge with
OFFSETS = (0, 0.2, -0.2, 0.4, -0.4, 0.6, -0.6, 0.85, -0.85, 1.15, -1.15, 1.5, -1.5)
# How far along and how far aside each control point is, the plainest curve first.
SHAPES = sorted(
    (0.5 * (abs(a) + abs(b)) + 0.4 * abs(a - b) + (0.3 - along), along, a, b)
    for along, a, b in product((0.3, 0.12, 0), OFFSETS, OFFSETS)
    if a * b >= 0 or abs(a - b) < 1
)


def _probes(along: float, a: float, b: float) -> list[Point]:
    """How far along and aside some points of a curve are, its middle first."""
    return [
        (
            round(3 * s * t * (s * along + t * (1 - along)) + t**3, 6),
            round(3 * s * t * (s * a + t * b), 6),
        )
        for t, s in ((i / 16, 1 - i / 16) for i in (8, 4, 12, 2, 14, 6, 10, 3, 13, 5, 11))
    ]


@cache
def _probed_shapes() -> list[tuple[float, tuple[float, float, float], list[Point]]]:
    return [(cost, (along, a, b), _probes(along, a, b)) for cost, along, a, b in SHAPES]


class End(NamedTuple):
    """A value: its centre, half its side, and the centres of the other digits in its cell."""

    centre: Point
    half: float
    others: tuple[Point, ...] = ()


class Digit(NamedTuple):
    """What a line keeps out of: a centre, and half the width and height."""

    centre: Point
    across: float
    down: float


def cell_of(point: Point) -> tuple[int, int]:
    return math.floor(point[0]), math.floor(point[1])


def _is_clear(x: float, y: float, end: End) -> bool:
    return abs(x - end.centre[0]) >= end.half or abs(y - end.centre[1]) >= end.half


def _patches(route: Sequence[Point]) -> Iterator[tuple[int, int]]:
    for (x, y), (p, q) in pairwise(route):
        steps = math.ceil(math.hypot(p - x, q - y) / NEAR)
        for t in (i / steps for i in range(steps)):
            yield round((x + (p - x) * t) / NEAR), round((y + (q - y) * t) / NEAR)


class Room:
    """The paper between the digits of a grid of ``size``, and the lines already on it."""

    def __init__(self, digits: Iterable[Digit], size: Point) -> None:
        self._size = size
        self._digits: dict[tuple[int, int], list[Digit]] = defaultdict(list)
        self._used: set[tuple[int, int]] = set()
        self._routes: list[Sequence[Point]] = []
        for digit in digits:
            x, y = digit[0]
            self._digits[int(x), int(y)].append(digit)

    def take(self, route: Sequence[Point]) -> None:
        self._routes.append(route)

    def shared(self, route: Sequence[Point]) -> float:
        """How much of a route is on or beside another line."""
        while self._routes:  # only now, since nothing is ever measured against the last line
            for x, y in _patches(self._routes.pop()):
                self._used.update(product((x - 1, x, x + 1), (y - 1, y, y + 1)))
        return NEAR * len(self._used.intersection(_patches(route))) if self._used else 0

    def curve(self, start: End, end: End) -> Route | None:
        """The plainest that touches no digit and keeps apart from borders and other lines."""
        chosen, least = None, 3.5
        (x0, y0), (x3, y3) = start.centre, end.centre
        dx, dy, length = x3 - x0, y3 - y0, math.dist(start.centre, end.centre)

        taken: set[Point] = set()
        clear: set[Point] = set()

        def is_taken(probe: Point) -> bool:
            if probe in clear:
                return False
            on, aside = probe[0], probe[1] / length
            x, y = x0 + dx * on + dy * aside, y0 + dy * on - dx * aside
            found = self._blocked(x, y) and _is_clear(x, y, start) and _is_clear(x, y, end)
            (taken if found else clear).add(probe)
            return found

        for cost, shape, probes in _probed_shapes():
            if cost >= least:
                break
            # Most are blocked, which a few points show sooner than a walk from the start.
            if not taken.isdisjoint(probes) or any(map(is_taken, probes)):
                continue
            route = self._trace(start, end, *shape)
            if route and (cost := cost + self._merging(route)) < least:
                chosen, least = route, cost
        return chosen

    def _trace(self, start: End, end: End, along: float, a: float, b: float) -> Route | None:
        (x0, y0), (x3, y3) = start.centre, end.centre
        dx, dy, length = x3 - x0, y3 - y0, math.dist(start.centre, end.centre)
        x1, y1 = x0 + dx * along + dy / length * a, y0 + dy * along - dx / length * a
        x2, y2 = x3 - dx * along + dy / length * b, y3 - dy * along - dx / length * b
        route, t = [], 0.0
        while t < 1:
            s = 1 - t
            x = s * s * (s * x0 + 3 * t * x1) + t * t * (3 * s * x2 + t * x3)
            y = s * s * (s * y0 + 3 * t * y1) + t * t * (3 * s * y2 + t * y3)
            speed = 3 * math.hypot(
                s * s * (x1 - x0) + 2 * s * t * (x2 - x1) + t * t * (x3 - x2),
                s * s * (y1 - y0) + 2 * s * t * (y2 - y1) + t * t * (y3 - y2),
            )
            t += min(STEP / max(speed, 1e-9), 0.03)
            if max(abs(x - x3), abs(y - y3)) < end.half:
                break
            if max(abs(x - x0), abs(y - y0)) >= start.half:
                if self._blocked(x, y):
                    return None
                route.append((x, y))
        return route if sum(map(math.dist, route, route[1:])) >= SHORTEST else None

    def _blocked(self, x: float, y: float) -> bool:
        for (p, q), across, down in self._digits.get((int(x), int(y)), ()):
            if -across < x - p < across and -down < y - q < down:
                return True
        return not (0 < x < self._size[0] and 0 < y < self._size[1])

    def _merging(self, route: Route) -> float:
        cost = 2 * self.shared(route)
        for (x, y), (p, q) in pairwise(route):
            step = math.hypot(p - x, q - y)
            if (abs(x - p) < step * 0.2 and abs(x - round(x)) < NEAR * 0.7) or (
                abs(y - q) < step * 0.2 and abs(y - round(y)) < NEAR * 0.7
            ):
                cost += step * 0.7
        return cost
