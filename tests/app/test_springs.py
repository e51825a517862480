"""The spring layout keeps neighbours near, and gives each vertex its own place."""

import math
from itertools import combinations
from statistics import mean

import networkx as nx
import pytest

from workbench.app.document import springs


def lengths(points, pairs):
    return [math.dist(points[u], points[v]) for u, v in pairs]


def test_a_path_is_straight_and_a_cycle_is_round():
    path = springs.layout(nx.path_graph(10))
    assert math.dist(path[0], path[9]) == pytest.approx(9, rel=0.02)
    cycle = springs.layout(nx.cycle_graph(12))
    across = lengths(cycle, [(i, i + 6) for i in range(6)])
    assert max(across) == pytest.approx(min(across), rel=0.02)


@pytest.mark.parametrize(
    "graph",
    [
        nx.path_graph(3),
        nx.complete_graph(9),
        nx.star_graph(20),
        nx.complete_bipartite_graph(3, 7),
        nx.balanced_tree(3, 4),
        nx.star_graph(springs.MOST_FOR_STRESS),
    ],
    ids=str,
)
def test_vertices_with_the_same_neighbours_are_parted(graph):
    assert min(lengths(springs.layout(graph), combinations(graph, 2))) > 0.1


@pytest.mark.parametrize("height", [8, 40])
def test_a_mesh_is_unfolded(height):
    mesh = nx.grid_2d_graph(height, 25)
    assert mean(lengths(springs.layout(mesh), mesh.edges)) < 2  # at random, above 7
