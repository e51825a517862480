"""Map colouring: a variable for each region, and ``!=`` across each border."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from workbench.kinds.kind import Board, Kind
from workbench.kinds.plain_data import from_plain
from workbench.kinds.rules import all_differ
from workbench.model.document import Document, Point
from workbench.model.domain import Listed
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Var
from workbench.model.language import quote
from workbench.model.network import Constraint, Network, Variable
from workbench.paths import RESOURCES

COLOURS = ("red", "green", "blue", "yellow", "purple", "orange", "pink", "brown")
MAX_COLOURS = 256
_COUNTS = ("one", "two", "three", "four", "five", "six", "seven", "eight")


@dataclass(frozen=True)
class Region:
    """In screen coordinates, y down. ``rings`` are filled even-odd, and close by themselves.

    ``anchor`` is the point furthest inside, and ``room`` its distance to the border. ``code``
    stands for a long name on the map.
    """

    variable: int
    title: str
    rings: tuple[tuple[Point, ...], ...]
    anchor: Point
    room: float
    code: str = ""


@dataclass(frozen=True)
class MapBoard(Board):
    """The regions fill the rectangle from (0, 0) to (``width``, ``height``)."""

    width: float
    height: float
    regions: tuple[Region, ...]

    def shows(self, x: int) -> bool:
        """Never for sure, since a region may be too small to see or to name."""
        return False

    def is_helper(self, x: int) -> bool:
        return False


@dataclass(frozen=True)
class _Outline:
    rings: tuple[tuple[Point, ...], ...]
    anchor: Point
    room: float
    title: str = ""
    code: str = ""


@dataclass(frozen=True)
class _Atlas:
    regions: Mapping[str, _Outline]
    title: str = ""
    borders: tuple[tuple[str, str], ...] = ()
    nodes: Mapping[str, Point] = field(default_factory=dict)


@dataclass(frozen=True)
class _Data:
    atlas: str | None = None
    regions: Mapping[str, _Outline] = field(default_factory=dict)


@cache
def atlases() -> tuple[str, ...]:
    """The names of the shipped maps."""
    return tuple(sorted(path.stem for path in (RESOURCES / "maps").glob("*.json")))


def atlas_title(atlas: str) -> str:
    return _shipped(atlas).title


def palette(colours: int) -> tuple[str, ...]:
    """The named colours, then ``colour9`` onward."""
    if not 1 <= colours <= MAX_COLOURS:
        raise PuzzleError(f"a map takes from 1 to {MAX_COLOURS} colours, not {colours}")
    return COLOURS[:colours] + tuple(f"colour{i + 1}" for i in range(len(COLOURS), colours))


def map_network(
    place: str, names: Iterable[str], borders: Iterable[tuple[str, str]], colours: int
) -> Network:
    domain = Listed(palette(colours))
    count = _COUNTS[colours - 1] if colours <= len(_COUNTS) else colours
    return Network(
        title=f"{place}, {count} colour{'s' * (colours > 1)}",
        variables=tuple(Variable(name, domain) for name in names),
        constraints=tuple(
            Constraint(Call("!=", (Var(a), Var(b))), f"{quote(a)} != {quote(b)}")
            for a, b in borders
        ),
    )


def map_puzzle(atlas: str, colours: int) -> Document:
    shipped = _shipped(atlas)
    return _document(map_network(shipped.title, shipped.regions, shipped.borders, colours), atlas)


def offer(document: Document) -> tuple[str, Document] | None:
    atlas = document.board.get("atlas")
    return ("Try two colours", map_puzzle(atlas, 2)) if atlas else None


def board(network: Network, data: Mapping[str, Any]) -> MapBoard | None:
    atlas = _atlas(data)
    if not _fits(network, atlas):
        return None
    left, top, right, bottom = _bounds(atlas.regions)
    regions = tuple(
        Region(
            network.index[name],
            outline.title or name,
            tuple(tuple((x - left, y - top) for x, y in ring) for ring in outline.rings),
            (outline.anchor[0] - left, outline.anchor[1] - top),
            outline.room,
            outline.code,
        )
        for name, outline in atlas.regions.items()
    )
    return MapBoard(right - left, bottom - top, regions)


def recognise(network: Network) -> Document | None:
    fitting = (name for name in atlases() if _fits(network, _shipped(name)))
    return next((_document(network, name) for name in fitting), None)


def _document(network: Network, atlas: str) -> Document:
    return Document(network, "map", {"atlas": atlas}, positions=dict(_shipped(atlas).nodes))


def _fits(network: Network, atlas: _Atlas) -> bool:
    return all(
        name in network.index and network.variables[network.index[name]].domain.size
        for name in atlas.regions
    ) and all_differ(network, atlas.borders)


@cache
def _shipped(name: str) -> _Atlas:
    if name not in atlases():
        raise PuzzleError(f'there is no atlas "{name}"', f"choose from {', '.join(atlases())}")
    return from_plain(_Atlas, json.loads((RESOURCES / "maps" / f"{name}.json").read_bytes()))


def _atlas(data: Mapping[str, Any]) -> _Atlas:
    read = from_plain(_Data, data, "board")
    if (read.atlas is None) == (not read.regions):
        raise PuzzleError('a map\'s "board" must hold either "atlas" or "regions"')
    if read.atlas is not None:
        return _shipped(read.atlas)
    for name, outline in read.regions.items():
        if not outline.rings or any(len(ring) < 3 for ring in outline.rings):
            raise PuzzleError(f'"board.regions.{name}.rings" must hold rings of 3 or more points')
        if outline.room <= 0:
            raise PuzzleError(f'"board.regions.{name}.room" must be above 0')
    left, top, right, bottom = _bounds(read.regions)
    if left == right or top == bottom:
        raise PuzzleError('"board.regions" cover no area')
    return _Atlas(read.regions)


def _bounds(regions: Mapping[str, _Outline]) -> tuple[float, float, float, float]:
    points = [point for outline in regions.values() for ring in outline.rings for point in ring]
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


KIND = Kind(board, check=_atlas, recognise=recognise, offer=offer)
