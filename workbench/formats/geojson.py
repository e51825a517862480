"""GeoJSON and TopoJSON: each feature with an area is a region of a map to colour."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from workbench.formats import topojson
from workbench.formats.format import SAMPLE
from workbench.formats.json_text import parse_json
from workbench.formats.names import distinct, some, tidy
from workbench.formats.sizes import too_many
from workbench.kinds.colouring import DEFAULT_COLOURS, PLAN
from workbench.kinds.map import map_network
from workbench.model import limits
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.trace.narration.words import count

_START = re.compile(r"\s*+(?:\[\s*+)?\{")
_KEYS = re.compile(
    r'"type"\s*+:\s*+"(?:Topology|Feature|(?:Feature|Geometry)Collection|(?:Multi)?Polygon)"'
    r'|"features"\s*+:\s*+\[\s*+[\[{]|"(?:arcs|coordinates)"\s*+:\s*+\[\s*+\[\s*+\['
)
_NAME_KEYS = ("name", "name_en", "nom", "nombre", "nome", "naam", "admin", "title", "label", "gen")
_CODE = re.compile(r"(?:[A-Z]{2}[-.])?([A-Z]{1,3})")
_OTHER_SHAPES = ("Point", "MultiPoint", "LineString", "MultiLineString")

# By property: its text for each feature that has it.
Columns = dict[str, dict[int, str]]


def matches(text: str) -> bool:
    ours = '"constraint-workbench"' in text[:SAMPLE] + text[-SAMPLE:]
    return bool(_START.match(text) and not ours and _KEYS.search(text, 0, 16 * SAMPLE))


def read(text: str) -> Document:
    try:
        import shapely  # noqa: F401  (first, since it brings numpy with it)

        from workbench.kinds.map.shapes import atlas_of
    except ImportError as error:
        raise PuzzleError(f"reading a map needs shapely: {error}", "pip install shapely") from None
    data, notes = parse_json(text), list[str]()
    is_topology = isinstance(data, dict) and data.get("type") == "Topology"
    features = topojson.features_of(data, notes) if is_topology else _features(data)
    areas = [list(_polygons(f.get("geometry"), i, 0)) for i, f in enumerate(features, 1)]
    kept = [feature for feature, own in zip(features, areas, strict=True) if own]
    if len(kept) > limits.MAX_REGIONS:
        raise too_many(limits.MAX_REGIONS, "regions")
    if not kept:
        raise PuzzleError("the file has no polygons, so it has no regions to colour")
    if len(kept) < len(features):
        notes.append(f"left out {count(len(features) - len(kept), 'feature')} with no polygon")
    columns = _columns(kept)
    titles = _names(columns, len(kept))
    names = distinct(titles)
    if repeated := [title for title, name in zip(titles, names, strict=True) if title != name]:
        notes.append(f"regions that share a name are numbered: {some(dict.fromkeys(repeated))}")
    regions, borders, nodes = atlas_of(dict(zip(names, filter(None, areas), strict=True)))
    for i, code in _codes(columns, len(kept)).items():
        regions[names[i]]["code"] = code
    title = data.get("name") if isinstance(data, dict) else None
    place = tidy(title) if isinstance(title, str) else ""
    network = map_network(place, names, borders, DEFAULT_COLOURS)
    network = network if place else replace(network, title="")
    return Document(
        network, "map", {"regions": regions}, positions=nodes, plan=PLAN, notes=tuple(notes)
    )


def _features(data: Any) -> list[dict[str, Any]]:
    kind = data.get("type") if isinstance(data, dict) else None
    if not isinstance(data, dict):
        features = data
    elif kind == "GeometryCollection" and isinstance(data.get("geometries"), list):
        features = [{"geometry": geometry} for geometry in data["geometries"]]
    else:
        features = data.get("features", [data if "geometry" in data else {"geometry": data}])
    if not isinstance(features, list) or not all(isinstance(f, dict) for f in features):
        raise PuzzleError('"features" must be a list of objects')
    return features


def _polygons(geometry: Any, number: int, depth: int) -> Iterator[list[Any]]:
    """Each as its list of rings."""
    if geometry is None:
        return
    kind = geometry.get("type") if isinstance(geometry, dict) else None
    if kind in _OTHER_SHAPES:
        return
    if kind not in ("Polygon", "MultiPolygon", "GeometryCollection") or depth > 20:
        raise PuzzleError(f'feature {number} has no "type" of geometry that GeoJSON knows')
    parts = geometry.get("geometries" if kind == "GeometryCollection" else "coordinates")
    if not isinstance(parts, list):
        raise PuzzleError(f"the {kind} of feature {number} has no coordinates")
    if kind == "GeometryCollection":
        for part in parts:
            yield from _polygons(part, number, depth + 1)
    else:
        yield from filter(None, [parts] if kind == "Polygon" else parts)


def _columns(features: list[dict[str, Any]]) -> Columns:
    columns: Columns = {}
    for i, feature in enumerate(features):
        own = feature.get("properties")
        outer = {"feature id": feature.get("id"), "name": feature.get("name")}
        for key, value in (outer | (own if isinstance(own, dict) else {})).items():
            if type(value) in (str, int) and (name := tidy(str(value)[:80])):
                columns.setdefault(key, {})[i] = name
    return columns


def _codes(columns: Columns, size: int) -> dict[int, str]:
    """Postal or ISO codes, such as TX or the BY of DE-BY, where nearly every region has its own."""
    found: list[dict[int, str]] = []
    for key in sorted(columns, key=lambda key: not re.search("postal|iso|abbr|usps", key, re.I)):
        codes = {i: m[1] for i, text in columns[key].items() if (m := _CODE.fullmatch(text))}
        times = Counter(codes.values())
        found.append({i: code for i, code in codes.items() if times[code] == 1})
    return next((codes for codes in found if len(codes) >= 0.85 * size), {})


def _names(columns: Columns, size: int) -> list[str]:
    """From the property that best tells the regions apart, and is most like a name."""

    def merit(key: str) -> tuple[float, ...]:
        names, folded = columns[key].values(), key.lower()
        apart = len(set(names)) / size
        known = len(_NAME_KEYS) - _NAME_KEYS.index(folded) if folded in _NAME_KEYS else 0
        named = bool(known or re.search("nam|nom", folded)) and apart > 0.4
        worded = sum(any(map(str.isalpha, name)) for name in names) > len(names) / 2
        return named and worded, round(apart * 4), worded, known, "id" in folded, apart

    ranked = [columns[key] for key in sorted(columns, key=merit, reverse=True)[:3]]
    ranked = [c for c in ranked if len(set(c.values())) > 0.4 * len(c)]
    return [
        next((column[i] for column in ranked if i in column), f"Region {i + 1}")
        for i in range(size)
    ]
