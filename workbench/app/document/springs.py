"""Draws a connected graph so that distances on the page are near to distances along its edges."""

from __future__ import annotations

import math
from typing import Any

import networkx as nx
import numpy as np

# Stress majorisation looks at every pair of vertices.
MOST_FOR_STRESS = 600
_PIVOTS = 30
_MOST_ROUNDS, _MOST_PAIR_ROUNDS = 300, 15_000_000
_SETTLED = 1e-3


def layout(graph: Any) -> dict[str, tuple[float, float]]:
    """Points are complex numbers until the end."""
    if len(graph) <= MOST_FOR_STRESS:
        distances = np.array([_distances(graph, vertex) for vertex in graph])
        points = _least_stress(distances, _projected(distances))
    else:
        points = _on_a_grid(_projected(_from_pivots(graph)))
    return {vertex: (point.real, point.imag) for vertex, point in zip(graph, points, strict=True)}


def _distances(graph: Any, source: str) -> Any:
    lengths = nx.single_source_shortest_path_length(graph, source)
    return np.array([lengths[vertex] for vertex in graph], dtype=float)


def _from_pivots(graph: Any) -> Any:
    """The distances from a few vertices, each as far as can be from those before it."""
    vertices, rows, nearest = list(graph), [], np.full(len(graph), np.inf)
    for _ in range(_PIVOTS):
        rows.append(_distances(graph, vertices[nearest.argmax()]))
        nearest = np.minimum(nearest, rows[-1])
    return np.array(rows)


def _projected(distances: Any) -> Any:
    """Multidimensional scaling, at the scale of the distances."""
    squares = distances**2
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    values, vectors = np.linalg.eigh(squares @ squares.T)
    y, x = vectors[:, -2:].T @ squares / np.maximum(values[-2:, None], 1e-9) ** 0.25
    return (x + 1j * y) / math.sqrt(2)


def _least_stress(distances: Any, points: Any) -> Any:
    """Stress majorisation, which minimises the energy of Kamada and Kawai's springs."""
    size = len(points)
    # Vertices with the same neighbours start on one spot, where nothing would part them.
    points = points + 0.3 * np.exp(2j * np.pi * np.arange(size) / size)
    pull = np.divide(1, distances, out=np.zeros_like(distances), where=distances > 0)
    stiffness = pull**2
    inverse = np.linalg.inv(np.diag(stiffness.sum(axis=1)) - stiffness + 1 / size)
    for _ in range(min(_MOST_ROUNDS, _MOST_PAIR_ROUNDS // size**2)):
        apart = points[:, None] - points
        forces = (apart * (pull / np.maximum(abs(apart), 1e-9))).sum(axis=1)
        before, points = points, inverse @ forces.real + 1j * (inverse @ forces.imag)
        if abs(points - before).max() < _SETTLED:
            break
    return points


def _on_a_grid(points: Any) -> Any:
    """Keeps the order from left to right and from top to bottom, and gives each its own place."""
    height, order = math.isqrt(len(points)), np.argsort(points.real, kind="stable")
    placed = np.zeros_like(points)
    for x, start in enumerate(range(0, len(points), height)):
        column = order[start : start + height]
        column = column[np.argsort(points.imag[column], kind="stable")]
        placed[column] = x + 1j * np.arange(len(column))
    return placed
