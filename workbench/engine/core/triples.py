"""PC-2's first queue, which is too long to list before the first step is wanted."""

from __future__ import annotations

from array import array
from collections.abc import Collection, Iterator
from itertools import chain, combinations

from workbench.engine.core.items import TRIPLE, Item


class EveryTriple(Collection[Item]):
    """Some arcs, then every ⟨u,v,w⟩ on ``size`` variables in the order that tuples sort in."""

    def __init__(self, size: int, arcs: Collection[Item] = ()) -> None:
        self.size, self.arcs = size, arcs

    def __len__(self) -> int:
        return len(self.arcs) + self.size * (self.size - 1) * (self.size - 2) // 2

    def __contains__(self, item: object) -> bool:
        return isinstance(item, tuple) and (item[0] == TRIPLE or item in self.arcs)

    def __iter__(self) -> Iterator[Item]:
        return chain(self.arcs, self.triples())

    def triples(self) -> Iterator[Item]:
        variables = range(self.size)
        pairs = combinations(variables, 2)
        return ((TRIPLE, u, v, w) for u, v in pairs for w in variables if w != u and w != v)

    def place(self, item: Item) -> int:
        _, u, v, w = item
        pair = u * (2 * self.size - u - 1) // 2 + v - u - 1
        return len(self.arcs) + pair * (self.size - 2) + w - (w > u) - (w > v)

    def flat(self) -> array[int]:
        """The triples laid end to end."""
        flat, variables = array("i"), array("i", range(self.size))
        for u, v in combinations(variables, 2):
            block = array("i", (TRIPLE, u, v, 0)) * (self.size - 2)
            block[3::4] = variables[:u] + variables[u + 1 : v] + variables[v + 1 :]
            flat += block
        return flat
