"""TopoJSON, as the GeoJSON features that it stands for."""

from __future__ import annotations

from itertools import accumulate, pairwise
from typing import Any

from workbench.formats.names import some, tidy
from workbench.formats.sizes import too_many
from workbench.model import limits
from workbench.model.document import Point
from workbench.model.errors import PuzzleError

Feature = dict[str, Any]
Polygon = list[list[Point]]

_OTHER_SHAPES = (None, "Point", "MultiPoint", "LineString", "MultiLineString")
_DEEPEST = 20
# An arc has two sides in each layer. Far more uses only make a small file into a huge map.
_MOST_USES = 40
_WIDEST_SCREEN = 2000


def features_of(topology: dict[str, Any], notes: list[str]) -> list[Feature]:
    """Each has a MultiPolygon, which may be empty."""
    objects = topology.get("objects")
    if not isinstance(objects, dict):
        raise PuzzleError('this TopoJSON has no "objects"')
    arcs = _Arcs(topology)
    layers: dict[str, list[Feature]] = {}
    for name, layer in objects.items():
        is_one = not (isinstance(layer, dict) and layer.get("type") == "GeometryCollection")
        where = f"the object “{tidy(name[:40])}”"
        layers[name] = [
            {"name": name if is_one else None}
            | (member if isinstance(member, dict) else {})
            | {"geometry": {"type": "MultiPolygon", "coordinates": arcs.polygons(member, where)}}
            for member in ([layer] if is_one else _list(layer.get("geometries"), where))
        ]
    layers = {name: own for name, own in layers.items() if any(map(_polygons_of, own))}
    taken = _side_by_side(layers) if len(layers) > 1 else set(layers)
    if left_out := [tidy(name) for name in layers if name not in taken]:
        read = some(tidy(name) for name in layers if name in taken)
        notes.append(f"the file's objects overlap: read {read}, and left out {some(left_out)}")
    return [feature for name, own in layers.items() if name in taken for feature in own]


def _polygons_of(feature: Feature) -> list[Polygon]:
    polygons: list[Polygon] = feature["geometry"]["coordinates"]
    return polygons


def _side_by_side(layers: dict[str, list[Feature]]) -> set[str]:
    """Of layers that cover the same ground, as counties and states do, the one with most parts."""
    import shapely

    if sum(map(len, layers.values())) > 5 * limits.MAX_REGIONS:
        raise too_many(limits.MAX_REGIONS, "regions")
    shapes = {
        name: [shapely.Polygon(p[0], p[1:]) for feature in own for p in _polygons_of(feature)]
        for name, own in layers.items()
    }
    owners = [name for name, own in shapes.items() for _ in own]
    areas = shapely.STRtree([shape for own in shapes.values() for shape in own])
    middles = shapely.STRtree(shapely.point_on_surface(areas.geometries))
    taken, covered = set(), set()
    for name in sorted(layers, key=lambda name: -len(layers[name])):
        if name not in covered:
            taken.add(name)
            for shape in shapes[name]:
                around = areas.query(shapely.point_on_surface(shape), "within")
                covered |= {owners[i] for i in (*around, *middles.query(shape, "contains"))}
    return taken


class _Arcs:
    def __init__(self, topology: dict[str, Any]) -> None:
        transform = topology.get("transform")
        try:
            grid = transform and (_point(transform["scale"]), _point(transform["translate"]))
        except (TypeError, ValueError, KeyError):
            raise PuzzleError(
                '"transform" needs a "scale" and a "translate" of two numbers'
            ) from None
        self._arcs: list[list[Point]] = []
        for arc in _list(topology.get("arcs"), "the topology"):
            try:
                points = [_point(point) for point in arc]
            except (TypeError, ValueError, KeyError):
                raise PuzzleError(f"arc {len(self._arcs)} is not a list of [x, y] points") from None
            self._arcs.append(_unquantized(points, *grid) if grid else points)
        if grid and self._is_on_a_screen():
            self._arcs = [[(x, -y) for x, y in arc] for arc in self._arcs]
        self._room = 100_000 + _MOST_USES * sum(map(len, self._arcs))

    def _is_on_a_screen(self) -> bool:
        """An atlas that is projected already is in pixels, with y down."""
        lowest = max((y for arc in self._arcs for _, y in arc), default=0)
        return 91 < lowest < _WIDEST_SCREEN and all(
            min(point) > -lowest / 2 and point[0] < _WIDEST_SCREEN
            for arc in self._arcs
            for point in arc
        )

    def polygons(self, geometry: Any, where: str, depth: int = 0) -> list[Polygon]:
        """Without the rings that quantizing has squeezed flat."""
        kind = geometry.get("type") if isinstance(geometry, dict) else geometry and "unknown"
        if kind in _OTHER_SHAPES:
            return []
        if kind not in ("Polygon", "MultiPolygon", "GeometryCollection") or depth > _DEEPEST:
            raise PuzzleError(f'{where} has a "type" of geometry that TopoJSON does not know')
        if kind == "GeometryCollection":
            parts = _list(geometry.get("geometries"), where)
            return [one for part in parts for one in self.polygons(part, where, depth + 1)]
        listed, found = _list(geometry.get("arcs"), where), []
        for polygon in [listed] if kind == "Polygon" else listed:
            rings = [self._ring(ring, where) for ring in _list(polygon, where)]
            if rings and _has_area(rings[0]):
                found.append([rings[0], *filter(_has_area, rings[1:])])
        return found

    def _ring(self, indices: Any, where: str) -> list[Point]:
        """Arc −1 is arc 0 backwards, and each starts where the last one ended."""
        ring: list[Point] = []
        for index in _list(indices, where):
            if type(index) is not int or not -len(self._arcs) <= index < len(self._arcs):
                raise PuzzleError(f"{where} uses arc {str(index)[:20]}, which is not in the file")
            arc = self._arcs[index] if index >= 0 else self._arcs[~index][::-1]
            self._room -= len(arc)
            if self._room < 0:
                raise PuzzleError(f"arcs are used over {_MOST_USES} times each, which is the limit")
            ring += arc[1:] if ring[-1:] == arc[:1] else arc
        return ring


def _list(value: Any, where: str) -> list[Any]:
    if not isinstance(value, list):
        raise PuzzleError(f"{where} lacks a list of arcs or geometries, or nests it wrongly")
    return value


def _point(numbers: Any) -> Point:
    x, y, *_ = numbers
    if not (abs(x) < 1e12 and abs(y) < 1e12):
        raise ValueError
    return x, y


def _unquantized(steps: list[Point], scale: Point, shift: Point) -> list[Point]:
    """Each point is a step from the one before."""
    xs, ys = accumulate(x for x, _ in steps), accumulate(y for _, y in steps)
    return [(x * scale[0] + shift[0], y * scale[1] + shift[1]) for x, y in zip(xs, ys, strict=True)]


def _has_area(ring: list[Point]) -> bool:
    moved = [(x - ring[0][0], y - ring[0][1]) for x, y in ring]
    twice = sum(x * v - u * y for (x, y), (u, v) in pairwise(moved))
    return abs(twice) > 1e-9 * max((x * x + y * y for x, y in moved), default=0)
