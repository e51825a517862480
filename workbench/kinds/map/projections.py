"""From degrees to the page, y down. Each takes and gives an array of points."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]


def albers(degrees: Points, meridian: float, south: float, north: float) -> Points:
    """Keeps areas, so that the far north doesn't crowd out the rest."""
    longitude, latitude = np.radians(degrees - (meridian, 0)).T
    south, north = np.radians([south, north])
    n = (np.sin(south) + np.sin(north)) / 2
    square = np.cos(south) ** 2 + 2 * n * (np.sin(south) - np.sin(latitude))
    radius = np.sqrt(np.maximum(square, 0)) / n
    return np.column_stack([radius * np.sin(n * longitude), radius * np.cos(n * longitude)])


def mercator(degrees: Points) -> Points:
    """Keeps local shapes, and keeps borders along parallels and meridians straight."""
    longitude, latitude = np.radians(degrees).T
    return np.column_stack([longitude, -np.log(np.tan(np.pi / 4 + latitude / 2))])


def kavrayskiy(degrees: Points, meridian: float) -> Points:
    """His seventh projection, a compromise for the whole world."""
    longitude, latitude = np.radians(degrees - (meridian, 0)).T
    across = 1.5 * longitude * np.sqrt(1 / 3 - (latitude / np.pi) ** 2)
    return np.column_stack([across, -latitude])


def suited_to(bounds: Points, centres: Points) -> Callable[[Points], Points]:
    """North is up at the typical region, and not at the middle of one vast or far away."""
    west, south, east, north = bounds
    meridian = float(np.median(centres[:, 0]))
    low, high = np.percentile(centres[:, 1], (10, 90))
    if east - west > 270 or north - south > 110:
        return partial(kavrayskiy, meridian=(west + east) / 2)
    if abs(low + high) < 30 and max(-south, north) < 60:
        return mercator
    if abs(low + high) < 2:
        return partial(kavrayskiy, meridian=meridian)
    return partial(albers, meridian=meridian, south=low, north=high)
