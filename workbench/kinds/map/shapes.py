"""From outlines on the globe to a map's regions and borders."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
import shapely

from workbench.kinds.map.nodes import nodes_of
from workbench.kinds.map.projections import Points, suited_to
from workbench.model import limits
from workbench.model.document import Point
from workbench.model.errors import PuzzleError

WIDTH = 1000
# Outlines this near count as meeting, as a share of the smaller region's width.
TOLERANCE = 5e-4
# Around a single point they are that near too, so they must stay so for many times as far.
_SHORTEST_BORDER = 12
_FINEST_DETAIL = 0.12

Shapes = Any  # an array of shapely's geometries


def atlas_of(
    outlines: Mapping[str, list[Any]],
) -> tuple[dict[str, Any], list[tuple[str, str]], dict[str, Point]]:
    """The board's regions, the borders and the graph's nodes, from each region's polygons."""
    names = list(outlines)
    rings = [[_rings(polygon, name) for polygon in outlines[name]] for name in names]
    points = np.vstack([ring for region in rings for polygon in region for ring in polygon])
    in_degrees = bool((abs(points).max(axis=0) <= (361, 90.1)).all())
    try:
        pieces = [_pieces(own, in_degrees, name) for name, own in zip(names, rings, strict=True)]
        shapes = _joined(_gathered(pieces) if in_degrees else pieces)
        borders = [(names[a], names[b]) for a, b in borders_of(shapes, in_degrees)]
        drawn = _fitted(_cropped(_projected(shapes) if in_degrees else _flipped(shapes)))
        regions = dict(zip(names, map(_region, drawn), strict=True))
    except shapely.errors.ShapelyError as error:
        raise PuzzleError(f"the outlines are too tangled to read ({error})") from None
    anchors = {name: (r["anchor"][0], r["anchor"][1]) for name, r in regions.items()}
    return regions, borders, nodes_of(anchors, borders)


def _rings(polygon: Any, name: str) -> list[Points]:
    try:
        rings = [np.array([point[:2] for point in ring], dtype=float) for ring in polygon]
    except (TypeError, ValueError, KeyError, OverflowError):
        rings = []
    if not rings or any(r.shape[1:] != (2,) or not (abs(r) < 1e12).all() for r in rings):
        raise PuzzleError(f"the outline of {name} is not rings of [longitude, latitude] points")
    return rings


def _pieces(polygons: list[list[Points]], in_degrees: bool, name: str) -> Shapes:
    """Valid polygons, even from outlines that cross themselves."""
    made = []
    for rings in polygons:
        outer, *holes = (_unwrapped(ring) if in_degrees else ring for ring in rings)
        if len(outer) >= 3:
            middle = (outer[:, 0].min() + outer[:, 0].max()) / 2
            turns = [round((middle - hole[0, 0]) / 360) * in_degrees for hole in holes]
            holes = [h + np.array([360 * n, 0]) for h, n in zip(holes, turns, strict=True)]
            made.append(shapely.Polygon(outer, [hole for hole in holes if len(hole) >= 3]))
    pieces = _polygons(shapely.make_valid(made))
    if not len(pieces):
        raise PuzzleError(f"the outline of {name} encloses nothing")
    return pieces


def _polygons(shapes: Shapes) -> Shapes:
    parts = shapely.get_parts(shapely.get_parts(shapes))
    return parts[shapely.area(parts) > 0]


def _unwrapped(ring: Points) -> Points:
    """A ring that steps from 179° to −179° goes the short way. One around a pole stays as it is."""
    steps = np.diff(ring[:, 0], append=ring[0, 0])
    turns = np.where(abs(steps) > 270, -np.sign(steps), 0)
    if turns.sum() or not turns.any():
        return ring
    moved = ring.copy()
    moved[1:, 0] += 360 * np.cumsum(turns[:-1])
    return moved if 0 < np.ptp(moved[:, 0]) < 350 else ring


def _gathered(pieces: list[Shapes]) -> list[Shapes]:
    """Cuts the globe at its widest empty stretch, so that land across 180° is in one piece."""
    bounds = shapely.bounds(np.concatenate(pieces))
    west = (bounds[:, 0] + 180) % 360 - 180
    order = np.argsort(west)
    starts, ends = west[order], np.maximum.accumulate((west + bounds[:, 2] - bounds[:, 0])[order])
    gaps = starts - np.maximum(np.append(-np.inf, ends[:-1]), ends[-1] - 360)
    if gaps.max() < 25:  # the whole world, which people know as it is
        return pieces
    cut = starts[gaps.argmax()] - 1

    def moved(piece: Any) -> Any:
        shift = np.array([-360 * ((piece.bounds[0] - cut) // 360), 0])
        return shapely.transform(piece, lambda xy: xy + shift) if shift.any() else piece

    return [[moved(piece) for piece in own] for own in pieces]


def _joined(pieces: list[Shapes]) -> Shapes:
    return np.array([own[0] if len(own) == 1 else shapely.union_all(own) for own in pieces])


def borders_of(shapes: Shapes, wraps: bool = False) -> list[tuple[int, int]]:
    """The pairs that share a line, or overlap along one, or run within the tolerance of one."""
    owners = np.arange(len(shapes))
    tolerances = TOLERANCE * np.sqrt(shapely.area(shapes))
    if wraps:
        # On a map of the world, the left edge meets the right.
        bounds = shapely.bounds(shapes)
        edge = owners[bounds[:, 0] + 360 <= bounds[:, 2].max() + tolerances]
        shapes = np.append(
            shapes, shapely.transform(shapes[edge], lambda xy: xy + np.array([360, 0]))
        )
        owners = np.append(owners, edge)
    tree, found = shapely.STRtree(shapes), set()
    shapely.prepare(shapes)
    for a, shape in enumerate(shapes):
        x = owners[a]
        for b in tree.query(shape, "dwithin", tolerances[x]):
            y = owners[b]
            # The smaller of the two asks, since its tolerance is the one that counts.
            if (tolerances[x], x) < (tolerances[y], y) and _meet(shape, shapes[b], tolerances[x]):
                found.add((int(min(x, y)), int(max(x, y))))
        if len(found) > limits.MAX_CONSTRAINTS:
            raise PuzzleError(f"there are more than {limits.MAX_CONSTRAINTS:,} borders")
    return sorted(found)


def _meet(small: Any, large: Any, tolerance: float) -> bool:
    if shapely.relate_pattern(small, large, "F***1****"):
        return True
    around = shapely.buffer(shapely.envelope(small), 2 * tolerance, join_style="mitre")
    near = shapely.buffer(shapely.intersection(large, around), tolerance, quad_segs=2)
    stretches = shapely.get_parts(shapely.intersection(small, near))
    return bool(
        (2 * shapely.minimum_bounding_radius(stretches) > _SHORTEST_BORDER * tolerance).any()
    )


def _flipped(shapes: Shapes) -> Shapes:
    return shapely.transform(shapes, lambda xy: xy * (1, -1))


def _projected(shapes: Shapes) -> Shapes:
    centres = shapely.get_coordinates(shapely.centroid(shapes))
    project = suited_to(shapely.total_bounds(shapes), centres)
    # Parallels become curves, so long sides need points along them.
    return shapely.transform(shapely.segmentize(shapes, 1), project)


def _cropped(shapes: Shapes) -> Shapes:
    """As an atlas does: Europe is not shrunk to make room for Siberia and French Guiana."""
    shapes = shapely.make_valid(shapes)
    parts = [_polygons(shape) for shape in shapes]
    mainlands = np.array([own[shapely.area(own).argmax()] for own in parts if len(own)])
    if len(mainlands) < len(shapes):
        return shapes
    areas = shapely.area(mainlands)
    vast = (areas > areas.sum() / 2) & (len(shapes) >= 10)
    left, top, right, bottom = shapely.total_bounds(mainlands[~vast])
    margin = 0.08 * max(right - left, bottom - top)
    frame = shapely.box(left - margin, top - margin, right + margin, bottom + margin)
    cropped = shapely.intersection([shapely.multipolygons(own) for own in parts], frame)
    worth_it = frame.area < 0.5 * shapely.box(*shapely.total_bounds(shapes)).area
    return cropped if worth_it and shapely.area(cropped).all() else shapes


def _fitted(shapes: Shapes) -> Shapes:
    left, top, right, bottom = shapely.total_bounds(shapes)
    extent = max(right - left, bottom - top)
    if not min(right - left, bottom - top) > extent * 1e-5 > 1e-100:
        raise PuzzleError("the regions cover no area")
    return shapely.transform(shapes, lambda xy: (xy - (left, top)) * WIDTH / extent)


def _region(shape: Any) -> dict[str, Any]:
    """With no more detail than a zoomed board shows. The tiniest region keeps an outline."""
    parts = _polygons(shapely.make_valid(shapely.simplify(shape, _FINEST_DETAIL)))
    if not len(parts):
        parts = np.array([shapely.buffer(shapely.points(shape.bounds[:2]), 0.01, quad_segs=1)])
    areas = shapely.area(parts)
    largest = parts[areas.argmax()]
    circle = shapely.maximum_inscribed_circle(largest, max(largest.length / 2000, 1e-4))
    rings = shapely.get_rings(parts[areas >= min(areas.max(), _FINEST_DETAIL)])
    return {
        "anchor": np.round(circle.coords[0], 3).tolist(),
        "room": max(round(circle.length, 3), 0.001),
        "rings": [np.round(shapely.get_coordinates(ring)[:-1], 3).tolist() for ring in rings],
    }
