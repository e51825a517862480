"""Finds room on the canvas for new variables."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import count, product
from statistics import fmean

from workbench.app.document import positions as layout
from workbench.app.document.positions import SPACING, Positions
from workbench.kinds import board_of
from workbench.model.document import Document, Point
from workbench.model.network import Network

# Beyond these, an edit would no longer feel instant.
MOST_LAID_OUT = 150
MOST_PLACED_SINGLY = 50
_ACROSS, _DOWN = 1.25 * SPACING, SPACING


def pinned(document: Document) -> Document:
    """With every variable's place written down, so that adding one moves none."""
    names = document.network.index
    if all(name in document.positions for name in names):
        return document
    places = layout.positions_of(document, board_of(document))
    return replace(document, positions=dict(zip(names, places, strict=True)))


def laid_out(network: Network, names: Collection[str]) -> Positions:
    """These variables on their own."""
    wanted = set(names)
    part = Network(
        variables=tuple(v for v in network.variables if v.name in wanted),
        constraints=tuple(c for c in network.constraints if wanted.issuperset(c.scope)),
    )
    return layout.automatic(part) if 0 < len(wanted) <= MOST_LAID_OUT else layout.grid(part)


def centre(points: Collection[Point]) -> Point:
    return fmean(x for x, _ in points), fmean(y for _, y in points)


def centred(group: Mapping[str, Point], at: Point) -> Positions:
    x, y = centre(group.values())
    return _moved(group, round(at[0] - x), round(at[1] - y))


def clear_of(group: Mapping[str, Point], others: Collection[Point]) -> Positions:
    """The group, moved as a whole to a place nearby where it covers nothing."""
    room = _Room(others)
    for across, down in _outwards(4):
        dx, dy = across * _ACROSS, down * _DOWN
        if all(room.is_free((x + dx, y + dy)) for x, y in group.values()):
            return _moved(group, dx, dy)
    return _below(group, others)


def beside_neighbours(network: Network, positions: Mapping[str, Point]) -> Positions:
    """A free place for each variable that has none."""
    missing = [name for name in network.index if name not in positions]
    if not missing or not positions:
        return laid_out(network, missing)
    if len(missing) > MOST_PLACED_SINGLY:
        return _below(laid_out(network, missing), positions.values())
    placed, room = dict(positions), _Room(positions.values())
    for name in missing:
        scopes = (c.scope for c in network.constraints if name in c.scope)
        near = {placed[other] for scope in scopes for other in scope if other in placed}
        x, y = centre(near or placed.values())
        spots = ((round(x + i * _ACROSS / 2), round(y + j * _DOWN / 2)) for i, j in _outwards())
        placed[name] = next(filter(room.is_free, spots))
        room.take(placed[name])
    return {name: placed[name] for name in missing}


def _moved(group: Mapping[str, Point], dx: float, dy: float) -> Positions:
    return {name: (x + dx, y + dy) for name, (x, y) in group.items()}


def _below(group: Mapping[str, Point], others: Collection[Point]) -> Positions:
    dx = min(x for x, _ in others) - min(x for x, _ in group.values())
    dy = max(y for _, y in others) + _DOWN - min(y for _, y in group.values())
    return _moved(group, dx, dy)


def _outwards(rings: int | None = None) -> Iterator[tuple[int, int]]:
    """Cells in rings around the origin: the nearest first, and then below and to the right."""
    for ring in count() if rings is None else range(rings + 1):
        side = range(-ring, ring + 1)
        cells = {cell for i in side for j in (-ring, ring) for cell in ((i, j), (j, i))}
        yield from sorted(cells, key=lambda c: (abs(c[0]) + abs(c[1]), -c[1], -c[0]))


class _Room:
    def __init__(self, points: Iterable[Point]) -> None:
        self._cells: dict[Point, list[Point]] = {}
        for point in points:
            self.take(point)

    def take(self, point: Point) -> None:
        self._cells.setdefault((point[0] // SPACING, point[1] // SPACING), []).append(point)

    def is_free(self, point: Point) -> bool:
        x, y = point
        return not any(
            abs(x - u) < SPACING and abs(y - v) < 0.8 * SPACING
            for i, j in product((-1, 0, 1), repeat=2)
            for u, v in self._cells.get((x // SPACING + i, y // SPACING + j), ())
        )
