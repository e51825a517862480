"""The order of elimination, and what it will cost. Both follow from the graph alone."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from heapq import heapify, heappop, heappush
from itertools import combinations
from typing import NamedTuple

from workbench.engine.algorithms.base import Unsuited
from workbench.engine.algorithms.elimination.tables import constrained, most_rows, unassigned
from workbench.engine.constraints.tuple_tables import COUNTLESS, Scope, candidate_count
from workbench.engine.core.driver import Poll
from workbench.engine.core.state import State
from workbench.model.limits import MAX_ELIMINATION_ROWS, MAX_JOINED_ROWS


class Turn(NamedTuple):
    """One variable's elimination. ``fill`` are the edges it adds, and ``rows`` bounds its join."""

    variable: int
    neighbours: Scope
    fill: tuple[tuple[int, int], ...]
    rows: int


def width_of(turns: Iterable[Turn]) -> int:
    return max((len(turn.neighbours) for turn in turns), default=0)


class FillGraph:
    """The constraint graph as variables leave it. ``fill`` counts the edges that each would add."""

    def __init__(self, variables: Iterable[int], scopes: Iterable[Scope]) -> None:
        import networkx as nx

        graph = nx.Graph()
        graph.add_nodes_from(variables)
        graph.add_edges_from(pair for scope in scopes for pair in combinations(scope, 2))
        self.neighbours: dict[int, set[int]] = {x: set(graph[x]) for x in graph}
        triangles = nx.triangles(graph)
        self.fill = {x: d * (d - 1) // 2 - triangles[x] for x, d in graph.degree}
        self._best: list[tuple[int, int]] = [(fill, x) for x, fill in self.fill.items()]
        heapify(self._best)

    def fewest_fill(self) -> int:
        """Ties go to the first declared."""
        while self.fill.get(self._best[0][1]) != self._best[0][0]:
            heappop(self._best)
        return self._best[0][1]

    def eliminate(self, x: int) -> tuple[tuple[int, int], ...]:
        """Ties x's neighbours together, takes x out, and gives the new edges."""
        around, fill = self.neighbours, self.fill
        own, changed = around[x], set(around[x])
        added = tuple((u, v) for u, v in combinations(sorted(own), 2) if v not in around[u])
        for u, v in added:
            changed |= (common := around[u] & around[v])
            for w in common:
                fill[w] -= 1
            for end, other in ((u, v), (v, u)):
                fill[end] += len(around[end]) - len(common)
                around[end].add(other)
        for y in own:
            fill[y] -= len(around[y]) - len(own)
            around[y].remove(x)
        del around[x], fill[x]
        for y in changed - {x}:
            heappush(self._best, (fill[y], y))
        return added


def turns(state: State, first: Sequence[int], poll: Poll = lambda: None) -> Iterator[Turn]:
    """Those named ``first``, and then by fewest fill edges. It refuses tables too large."""
    free = unassigned(state, range(state.problem.size))
    first = unassigned(state, dict.fromkeys(first))
    tables = [(unassigned(state, scope), most_rows(state, scope)) for scope in constrained(state)]
    on: dict[int, set[int]] = {x: set() for x in free}
    for number, (scope, _) in enumerate(tables):
        for x in scope:
            on[x].add(number)

    def combinations_of(variables: Iterable[int]) -> int:
        return candidate_count((), (state.domains[x].bit_count() or 1 for x in variables))

    def bound(x: int) -> tuple[set[int], int]:
        """A join has no more rows than its variables have tuples, or than its tables multiplied."""
        scope = {x}.union(*(tables[number][0] for number in on[x]))
        sizes = [combinations_of([x]), *(max(1, tables[number][1]) for number in on[x])]
        return scope - {x}, min(combinations_of(scope), candidate_count((), sizes))

    def refuse_if_too_large(x: int, neighbours: set[int], rows: int) -> None:
        if rows > MAX_JOINED_ROWS:
            amount = "over 10^15" if rows >= COUNTLESS else f"up to {rows:,}"
            others = "choose another order" if first else "enforce a stronger level first"
            raise Unsuited(
                f"eliminating {state.problem.names[x]} would join {len(neighbours) + 1:,} "
                f"variables in a table of {amount} rows, and the limit is {MAX_JOINED_ROWS:,}",
                f"{others}, or use backtracking",
            )

    # In a dense graph counting the fill edges is slow, and no variable can go first anyway.
    if free and all(bound(x)[1] > MAX_JOINED_ROWS for x in first[:1] or free):
        refuse_if_too_large(x := (first or free)[0], *bound(x))
    graph, total = FillGraph(free, (scope for scope, _ in tables)), 0
    for place in range(len(free)):
        x = first[place] if place < len(first) else graph.fewest_fill()
        neighbours, rows = bound(x)
        refuse_if_too_large(x, neighbours, rows)
        if (total := total + rows) > MAX_ELIMINATION_ROWS:
            raise Unsuited(
                f"the tables could have over {MAX_ELIMINATION_ROWS:,} rows in all, the limit",
                "enforce a stronger level first, or use backtracking",
            )
        for y in neighbours:
            on[y] -= on[x]
            on[y].add(len(tables))
        tables.append((tuple(sorted(neighbours)), min(rows, combinations_of(neighbours))))
        yield Turn(x, tables[-1][0], graph.eliminate(x), rows)
        poll()
