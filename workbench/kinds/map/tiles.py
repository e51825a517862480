"""From tiles with owners to a map: outlines, borders and a place for each label."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from string import ascii_uppercase
from typing import Any

import numpy as np

from workbench.kinds.map import map_network
from workbench.kinds.map.nodes import nodes_of
from workbench.model.document import Document, Point

Corner = tuple[int, int]
Ring = list[Corner]


def letters(index: int) -> str:
    """A to Z, then AA, AB and so on."""
    return (letters(index // 26 - 1) if index >= 26 else "") + ascii_uppercase[index % 26]


class Tiling:
    """Each tile is its owner and its corners, clockwise. Only a shared side makes a border."""

    def __init__(self, tiles: Iterable[tuple[str, Sequence[Corner]]]) -> None:
        owners = {(ring[i - 1], ring[i]): name for name, ring in tiles for i in range(len(ring))}
        self.touching: set[frozenset[str]] = set()
        # The corners next to each corner along an outline. Three or more make a junction.
        self.joined: dict[Corner, set[Corner]] = defaultdict(set)
        onward: dict[str, dict[Corner, list[Corner]]] = defaultdict(dict)
        for (start, end), name in owners.items():
            other = owners.get((end, start))
            if other != name:
                onward[name].setdefault(start, []).append(end)
                self.joined[start].add(end)
                self.joined[end].add(start)
                if other is not None:
                    self.touching.add(frozenset((name, other)))
        self.rings = {name: _rings(sides) for name, sides in onward.items()}

    def borders(self, names: Sequence[str]) -> list[tuple[str, str]]:
        order = {name: i for i, name in enumerate(names)}
        pairs = sorted(sorted(order[name] for name in pair) for pair in self.touching)
        return [(names[a], names[b]) for a, b in pairs]


def _rings(onward: dict[Corner, list[Corner]]) -> list[Ring]:
    """Where a region touches itself either turn will do, since rings are filled even-odd."""
    rings = []
    for start in sorted(onward):
        while onward[start]:
            ring = [start]
            while (corner := onward[ring[-1]].pop()) != start:
                ring.append(corner)
            rings.append(ring)
    return rings


def region_of(rings: Sequence[Sequence[Point]], inner: Sequence[Point]) -> dict[str, Any]:
    """A region as it is saved. Its anchor is the one of the ``inner`` points with most room."""
    starts = np.array([complex(*point) for ring in rings for point in ring])
    ends = np.array([complex(*point) for ring in rings for point in (*ring[1:], ring[0])])
    points = np.array([complex(*point) for point in inner])
    along, offset = ends - starts, points[:, None] - starts
    share = np.clip((offset * along.conj()).real / np.maximum(abs(along) ** 2, 1e-9), 0, 1)
    room = abs(offset - share * along).min(axis=1)
    best = int(np.argmax(room - 1e-3 * abs(points - points.mean())))
    return {
        "rings": [[list(point) for point in ring] for ring in rings],
        "anchor": list(inner[best]),
        "room": round(float(room[best]), 2),
    }


def drawn_map(
    place: str, regions: Mapping[str, Any], borders: Sequence[tuple[str, str]], colours: int
) -> Document:
    network = map_network(place, regions, borders, colours)
    nodes = nodes_of({name: region["anchor"] for name, region in regions.items()}, borders)
    return Document(network, "map", {"regions": dict(regions)}, positions=nodes)
