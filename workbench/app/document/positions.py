"""Places the variables of a graph that has no positions yet."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable
from itertools import combinations, count
from typing import Any

from workbench.kinds import Board
from workbench.model.document import Document, Point
from workbench.model.errors import PuzzleError
from workbench.model.network import Network

SPACING = 170.0
# Path consistency may join any two variables, and a circle has room for every such edge.
MOST_ON_A_CIRCLE = 8
MOST_FOR_SPRINGS = 600

Positions = dict[str, Point]


def positions_of(document: Document, board: Board | None) -> list[Point]:
    """The saved positions, with a place found for each variable that has none."""
    network = document.network
    names = [variable.name for variable in network.variables]
    placed = {name: document.positions[name] for name in names if name in document.positions}
    if not placed and board:
        placed = {names[x]: (i * SPACING, j * SPACING) for x, (i, j) in board.places().items()}
    if not placed and names:
        placed = automatic(network)
    missing = [name for name in names if name not in placed]
    left = min((x for x, _ in placed.values()), default=0.0)
    below = max((y for _, y in placed.values()), default=0.0) + SPACING
    placed |= {name: (left + x, below + y) for name, (x, y) in _in_rows(missing).items()}
    return [placed[name] for name in names]


def automatic(network: Network) -> Positions:
    size = len(network.variables)
    if size <= MOST_ON_A_CIRCLE or len(network.constraints) >= size * (size - 1) // 3:
        return circle(network)
    return spring(network) if size <= MOST_FOR_SPRINGS else grid(network)


def graph_of(network: Network) -> Any:
    import networkx as nx

    graph = nx.Graph()
    graph.add_nodes_from(network.index)
    for constraint in network.constraints:
        scope = constraint.scope
        # A long scope as a ring keeps its variables together without a quadratic of edges.
        ring = zip(scope, scope[1:] + scope[:1], strict=True)
        graph.add_edges_from(combinations(scope, 2) if len(scope) <= 4 else ring)
    return graph


def circle(network: Network) -> Positions:
    size = len(network.variables)
    if size < 3:
        return grid(network)
    radius = 1.6 * SPACING / (2 * math.sin(math.pi / size))
    # The first variable goes top left, and the rest follow clockwise.
    turn = complex(0, -radius) * complex(math.cos(math.pi / size), -math.sin(math.pi / size))
    if size % 2:
        turn *= complex(math.cos(math.pi / size), -math.sin(math.pi / size))
    order = _uncrossed(network) if size <= MOST_ON_A_CIRCLE else network.index
    points = {name: cmath.rect(1, math.tau * order[name] / size) * turn for name in network.index}
    return {name: (round(point.real), round(point.imag)) for name, point in points.items()}


def _uncrossed(network: Network) -> dict[str, int]:
    """Places round a circle. They leave the declared order only where that uncrosses edges."""
    edges = {frozenset(c.scope) for c in network.constraints if len(c.scope) == 2}

    def crossings(order: list[str]) -> int:
        chords = sorted(sorted(map(order.index, edge)) for edge in edges)
        return sum(a < c < b < d for (a, b), (c, d) in combinations(chords, 2))

    order = list(network.index)
    while now := crossings(order):
        changed = []
        for i, j in combinations(range(1, len(order)), 2):
            part = order[i : j + 1]
            for moved in (part[::-1], part[1:] + part[:1], part[-1:] + part[:-1]):
                changed.append(order[:i] + moved + order[j + 1 :])
        if crossings(best := min(changed, key=crossings)) >= now:
            break
        order = best
    return {name: place for place, name in enumerate(order)}


def grid(network: Network) -> Positions:
    return _in_rows(list(network.index))


def spring(network: Network) -> Positions:
    from workbench.app.document import springs

    return by_component(network, springs.layout)


def planar(network: Network) -> Positions:
    import networkx as nx

    if not nx.is_planar(graph_of(network)):
        raise PuzzleError("this graph can’t be drawn without crossings", "try the spring layout")
    return by_component(network, nx.planar_layout)


def tree(network: Network) -> Positions:
    """Each part hangs from its first variable, along its shortest paths."""
    import networkx as nx

    def lay_out(part: Any) -> Any:
        root = next(iter(part))
        spanning, depths = nx.bfs_tree(part, root), nx.shortest_path_length(part, root)
        across: dict[str, float] = {}
        leaves = count()
        for name in nx.dfs_postorder_nodes(spanning, root):
            below = [across[child] for child in spanning[name]]
            across[name] = (below[0] + below[-1]) / 2 if below else next(leaves)
        return {name: (x, depths[name] * 0.9) for name, x in across.items()}

    return by_component(network, lay_out)


LAYOUTS: dict[str, Callable[[Network], Positions]] = {
    "Spring": spring,
    "Circle": circle,
    "Grid": grid,
    "Planar": planar,
    "Tree": tree,
}


def by_component(network: Network, lay_out: Callable[[Any], Any]) -> Positions:
    """Lays out each connected part on its own, and sets the parts side by side in rows."""
    import networkx as nx

    graph = graph_of(network)
    width = 1.6 * SPACING * math.sqrt(len(graph))
    positions: Positions = {}
    left = top = bottom = 0.0
    for component in sorted(nx.connected_components(graph), key=len, reverse=True):
        names = sorted(component, key=network.index.__getitem__)
        part = nx.Graph()
        part.add_nodes_from(names)
        part.add_edges_from(graph.edges(names))
        points = _spaced(lay_out(part)) if len(names) > 2 else _in_rows(names)
        if left > width:
            left, top = 0.0, bottom + SPACING
        positions |= {name: (round(left + x), round(top + y)) for name, (x, y) in points.items()}
        left += max(x for x, _ in points.values()) + SPACING
        bottom = max(bottom, top + max(y for _, y in points.values()))
    return positions


def _spaced(layout: Any) -> Positions:
    """Scales a layout so that near neighbours have room, with its corner at the origin."""
    import numpy as np

    points = np.array(list(layout.values()), dtype=float)
    nearest = [
        np.hypot(*(np.delete(points, i, axis=0) - point).T).min()
        for i, point in enumerate(points[:400])
    ]
    points = (points - points.min(axis=0)) * SPACING / max(np.percentile(nearest, 25), 1e-3)
    return {name: (float(x), float(y)) for name, (x, y) in zip(layout, points, strict=True)}


def _in_rows(names: list[str]) -> Positions:
    across = max(1, math.ceil(math.sqrt(len(names))))
    return {n: (i % across * SPACING * 1.25, i // across * SPACING) for i, n in enumerate(names)}
