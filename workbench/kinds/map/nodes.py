"""Places a map's graph: like the map, but with room for every node."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from workbench.model.document import Point

# Nodes are wider than they are tall.
_SPACING = (185, 140)
_CLEAR_OF_EDGES = 0.6
_ROUNDS = 150
_MOST_MOVED = 300


def nodes_of(anchors: Mapping[str, Point], borders: Sequence[tuple[str, str]]) -> dict[str, Point]:
    """Starts from the anchors. Nodes push each other and edges away, and long edges pull."""
    if len(anchors) < 2:
        return dict.fromkeys(anchors, (0.0, 0.0))
    index = {name: i for i, name in enumerate(anchors)}
    points = np.array([complex(*anchor) for anchor in anchors.values()])
    sample = points[:: 1 + len(points) // _MOST_MOVED]
    nearest = np.partition(abs(sample[:, None] - points), 1, axis=1)[:, 1]
    points /= max(np.median(nearest), abs(points - points[0]).max() / 10_000, 1e-9)
    a, b = np.array([(index[x], index[y]) for x, y in borders], dtype=int).reshape(-1, 2).T
    home, edges = points.copy(), np.arange(len(a))
    # The cost is nodes × edges a round, and a big graph is drawn as dots anyway.
    rounds = _ROUNDS if len(points) <= 60 else _ROUNDS // 10
    for _ in range(rounds if len(points) <= _MOST_MOVED and len(a) <= 4 * _MOST_MOVED else 0):
        apart = points[:, None] - points
        gap = np.maximum(abs(apart), 1e-6)
        move = (apart / gap * np.maximum(0, 1.1 - gap)).sum(axis=1) + 0.03 * (home - points)
        along = points[b] - points[a]
        length = np.maximum(abs(along), 1e-6)
        pull = 0.12 * along / length * np.maximum(0, length - 1.4)
        offset = points[:, None] - points[a]
        share = np.clip((offset * along.conj()).real / length**2, 0, 1)
        away = offset - share * along
        push = away / np.maximum(abs(away), 1e-6) * np.maximum(0, _CLEAR_OF_EDGES - abs(away))
        push[a, edges] = push[b, edges] = 0
        np.add.at(move, a, pull - (push * (1 - share)).sum(axis=0))
        np.add.at(move, b, -pull - (push * share).sum(axis=0))
        points += 0.25 * (move + push.sum(axis=1))
    xs, ys = points.real - points.real.min(), points.imag - points.imag.min()
    return {
        name: (float(round(x * _SPACING[0])), float(round(y * _SPACING[1])))
        for name, x, y in zip(anchors, xs, ys, strict=True)
    }
