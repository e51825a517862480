"""Interchangeable values, and the clique to colour first."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import pairwise

from workbench.engine.core.bits import bits

# Steps of the search for a clique, for each edge.
_EFFORT = 2
_MOST_VERTICES = 2_000


def interchangeable(domains: Sequence[int]) -> range:
    """The longest run of bits that every domain holds all or none of."""
    steps = used = 0
    for domain in set(domains):
        steps |= domain ^ domain << 1
        used |= domain
    best, ends = range(0), bits(steps)
    for start, stop in pairwise(ends):
        if stop - start > 1 and stop - start > len(best) and used >> start & 1:
            best = range(start, stop)
    return best


def large_clique(edges: Sequence[Sequence[int]], poll: Callable[[], None]) -> list[int]:
    """Branch and bound with a colouring bound (Tomita's), given up after a fixed effort."""
    degrees = [*map(len, edges)]
    order = sorted(range(len(edges)), key=degrees.__getitem__, reverse=True)
    del order[min(_MOST_VERTICES, len(degrees) - degrees.count(0)) :]
    bit = [0] * len(edges)
    for i, x in enumerate(order):
        bit[x] = 1 << i
    near = [sum(map(bit.__getitem__, set(edges[x]))) for x in order]
    effort = _EFFORT * sum(map(int.bit_count, near))
    best: list[int] = []
    clique: list[int] = []
    everyone = (1 << len(order)) - 1
    stack = [(everyone, _coloured(everyone, near))]
    while stack and (effort > 0 or not best):
        candidates, waiting = stack[-1]
        if not waiting or len(clique) + waiting[-1][1] <= len(best):
            stack.pop()
            del clique[-1:]
            continue
        x = waiting.pop()[0]
        stack[-1] = candidates & ~(1 << x), waiting
        if inside := candidates & near[x]:
            poll()
            effort -= inside.bit_count()
            clique.append(x)
            stack.append((inside, _coloured(inside, near)))
        elif len(clique) >= len(best):
            best = [*clique, x]
    return [order[i] for i in best]


def _coloured(vertices: int, near: Sequence[int]) -> list[tuple[int, int]]:
    """Each vertex with a greedy colour, from 1, in the order of the colours."""
    coloured, colour = [], 0
    while vertices:
        free, colour = vertices, colour + 1
        while free:
            bit = free & -free
            x = bit.bit_length() - 1
            free &= ~(near[x] | bit)
            vertices ^= bit
            coloured.append((x, colour))
    return coloured
