"""The shape of the constraint graph once some variables have values: its trees and its cycles."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import TYPE_CHECKING

from workbench.engine.core.driver import Poll
from workbench.engine.core.problem import Problem

if TYPE_CHECKING:
    import networkx as nx

Pair = tuple[int, int]


@dataclass(frozen=True)
class Shape:
    """What is left without the ``cutset`` and the assigned variables, as a spanning forest.

    It is a forest indeed if there is no ``cycle``.
    """

    cutset: tuple[int, ...]
    order: tuple[int, ...]  # each tree breadth first, so a parent comes before its children
    parent: dict[int, int]
    closing: tuple[Pair, ...]  # the edges outside the forest: each closes a cycle
    on_cycles: frozenset[Pair]
    cycle: tuple[int, ...]

    @property
    def roots(self) -> list[int]:
        return [x for x in self.order if x not in self.parent]


def graph_of(problem: Problem, order: Sequence[int], without: Collection[int] = ()) -> nx.Graph:
    """A constraint joins every two of its variables, so one on three is a cycle.

    A relation that a level inferred follows from the written ones, so it needs no edge.
    """
    import networkx as nx

    graph = nx.Graph()
    graph.add_nodes_from(x for x in order if x not in without and x not in problem.given)
    for scope in problem.groups:
        graph.add_edges_from(combinations([x for x in scope if x in graph], 2))
    return graph


def shape_of(problem: Problem, order: Sequence[int], cutset: Sequence[int] = ()) -> Shape:
    import networkx as nx

    graph, place = graph_of(problem, order, set(cutset)), {x: i for i, x in enumerate(order)}
    depth: dict[int, int] = {}
    parent: dict[int, int] = {}
    for root in graph:
        if root not in depth:
            depth[root] = 0
            for x, y in nx.bfs_edges(graph, root, sort_neighbors=_sorting(place)):
                parent[y], depth[y] = x, depth[x] + 1
    closing = [(u, v) for u, v in graph.edges if parent.get(u) != v and parent.get(v) != u]
    if not closing:
        return Shape(tuple(cutset), tuple(depth), parent, (), frozenset(), ())
    on_cycles = {_pair(*edge) for edge in graph.edges} - {_pair(*e) for e in nx.bridges(graph)}
    u, v = min(closing, key=lambda edge: depth[edge[0]] + depth[edge[1]])
    graph.remove_edge(u, v)
    cycle = nx.shortest_path(graph, u, v)
    start = min(range(len(cycle)), key=lambda i: place[cycle[i]])
    cycle = cycle[start:] + cycle[:start]
    if place[cycle[1]] > place[cycle[-1]]:
        cycle[1:] = cycle[:0:-1]
    closed = tuple(_pair(*edge) for edge in closing)
    return Shape(tuple(cutset), tuple(depth), parent, closed, frozenset(on_cycles), tuple(cycle))


def small_cutset(problem: Problem, order: Sequence[int], poll: Poll) -> list[int]:
    """Greedy: it takes the variable with most neighbours, until no cycle is left.

    No member can be spared, but a smaller cutset may exist: finding the smallest is NP-hard.
    """
    import networkx as nx

    graph = graph_of(problem, order)
    core, taken, loose = graph.copy(), [], list(graph)
    while True:
        while loose:  # a leaf is on no cycle
            if (x := loose.pop()) in core and len(core[x]) < 2:
                loose += core[x]
                core.remove_node(x)
        if not core:
            break
        poll()
        taken.append(x := max(core.degree, key=lambda entry: entry[1])[0])
        loose += core[x]
        core.remove_node(x)
    cutset, trees = set(taken), nx.utils.UnionFind()
    for edge in graph.edges:
        if cutset.isdisjoint(edge):
            trees.union(*edge)
    for x in reversed(taken):  # later choices may have broken all of its cycles
        touched = [trees[y] for y in graph[x] if y not in cutset]
        if len(set(touched)) == len(touched):
            cutset.remove(x)
            trees.union(x, *touched)
    return [x for x in order if x in cutset]


def _sorting(place: dict[int, int]) -> Callable[[Collection[int]], list[int]]:
    return lambda variables: sorted(variables, key=place.__getitem__)


def _pair(u: int, v: int) -> Pair:
    return (u, v) if u < v else (v, u)
