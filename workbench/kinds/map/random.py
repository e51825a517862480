"""Random maps: regions spread over an island of hexagons, then their outlines are smoothed.

Hexagons never meet at a point alone, so regions that look like neighbours are neighbours.
"""

from __future__ import annotations

import heapq
import math
from functools import lru_cache
from random import Random
from typing import Any

from workbench.kinds.map.tiles import Corner, Tiling, drawn_map, letters, region_of
from workbench.model.document import Document, Point
from workbench.model.errors import PuzzleError

MAX_REGIONS = 200

# A hexagon is named by its centre, on a lattice where every corner is whole too.
_CORNERS = ((0, -2), (1, -1), (1, 1), (0, 2), (-1, 1), (-1, -1))
_NEIGHBOURS = ((2, 0), (1, 3), (-1, 3), (-2, 0), (-1, -3), (1, -3))
_ACROSS = math.sqrt(3)


def random_map(regions: int, colours: int, seed: int) -> Document:
    if not 2 <= regions <= MAX_REGIONS:
        raise PuzzleError(f"a random map has from 2 to {MAX_REGIONS} regions, not {regions}")
    place = f"Random map of {regions} regions (seed {seed})"
    return drawn_map(place, *_outlines(regions, seed), colours)


@lru_cache(maxsize=4)
def _outlines(regions: int, seed: int) -> tuple[dict[str, Any], list[tuple[str, str]]]:
    # Only random() is used, as it alone is promised to stay the same in every Python.
    random = Random(seed)
    land = _island(random, 800 + 18 * regions)
    capitals = _capitals(random, land, regions)
    band = 1.2 * (max(y for _, y in land) - min(y for _, y in land)) / math.sqrt(regions)
    capitals.sort(key=lambda tile: (tile[1] // band, tile[0]))
    owners = _spread(random, land, capitals)
    names = [letters(i) for i in range(regions)]
    tiling = Tiling(
        (names[i], [(x + dx, y + dy) for dx, dy in _CORNERS]) for (x, y), i in owners.items()
    )
    places = _smoothed(tiling)
    inner: list[list[Point]] = [[] for _ in names]
    for (x, y), i in owners.items():
        inner[i].append((round(x * _ACROSS, 1), float(y)))
    outlines = {
        name: region_of([[places[c] for c in ring] for ring in tiling.rings[name]], inner[i])
        for i, name in enumerate(names)
    }
    return outlines, tiling.borders(names)


def _island(random: Random, size: int) -> list[Corner]:
    """About ``size`` hexagons in one piece, within a wavy coast."""
    radius = math.sqrt(size * 6 * _ACROSS / math.pi)
    waves = [(k, 0.3 * random.random() / k, math.tau * random.random()) for k in range(2, 14)]
    land, seen = [(0, 0)], {(0, 0)}
    for x, y in land:
        for tile in ((x + dx, y + dy) for dx, dy in _NEIGHBOURS):
            if tile not in seen:
                seen.add(tile)
                across, down = tile[0] * _ACROSS, tile[1]
                angle = math.atan2(down, across)
                coast = 1 + sum(height * math.sin(k * angle + turn) for k, height, turn in waves)
                if math.hypot(across, down) < radius * coast:
                    land.append(tile)
    return land


def _capitals(random: Random, land: list[Corner], count: int) -> list[Corner]:
    """Each is the loneliest of a few tries, so no region is squeezed out."""
    free, capitals = list(land), list[Corner]()

    def solitude(i: int) -> int:
        x, y = free[i]
        return min((3 * (x - u) ** 2 + (y - v) ** 2 for u, v in capitals), default=0)

    for _ in range(count):
        tries = [int(random.random() * len(free)) for _ in range(10)]
        capitals.append(free.pop(max(tries, key=solitude)))
    return capitals


def _spread(random: Random, land: list[Corner], capitals: list[Corner]) -> dict[Corner, int]:
    """Each hexagon goes to the capital that reaches it first, over uneven ground."""
    cost = {tile: 0.25 + random.random() ** 2 for tile in land}
    frontier = [(0.0, tile, i) for i, tile in enumerate(capitals)]
    heapq.heapify(frontier)
    owners: dict[Corner, int] = {}
    while frontier:
        far, (x, y), i = heapq.heappop(frontier)
        if (x, y) not in owners:
            owners[x, y] = i
            for tile in ((x + dx, y + dy) for dx, dy in _NEIGHBOURS):
                if tile in cost and tile not in owners:
                    heapq.heappush(frontier, (far + cost[tile], tile, i))
    return owners


def _smoothed(tiling: Tiling) -> dict[Corner, Point]:
    """Moves each corner once for all its regions. Junctions stay, so short borders stay seen."""
    places = {(x, y): complex(x * _ACROSS, y) for x, y in tiling.joined}
    for _ in range(3):
        places = {
            corner: (2 * places[corner] + sum(places[c] for c in sorted(near))) / 4
            if len(near) == 2
            else places[corner]
            for corner, near in tiling.joined.items()
        }
    return {corner: (round(z.real, 1), round(z.imag, 1)) for corner, z in places.items()}
