"""Reads a state: what is left, what went, and whether that solves the puzzle."""

from __future__ import annotations

from collections.abc import Iterator

from workbench.engine.bits import bits, lowest
from workbench.engine.state import State


def is_solved(state: State) -> bool:
    """One value each, and every constraint holds."""
    if any(domain.bit_count() != 1 for domain in state.domains):
        return False
    chosen = [lowest(domain) for domain in state.domains]
    return all(link.allows([chosen[x] for x in link.scope]) for link in state.problem.links)


def removed_pairs(state: State, u: int, v: int) -> Iterator[tuple[int, int]]:
    """The removed pairs of R(u, v) whose values both remain."""
    rows = state.banned_rows(u, v)
    for a in bits(state.domains[u]):
        for b in bits(rows[a] & state.domains[v]):
            yield a, b


def values_gone(state: State) -> int:
    """Values that a constraint removed. Those an assignment passed over don't count."""
    return sum(
        (full ^ domain ^ aside).bit_count()
        for full, domain, aside in zip(state.problem.full, state.domains, state.aside, strict=True)
    )


def pairs_gone(state: State) -> int:
    return sum(matrix.bit_count() for matrix in state.banned.values())
