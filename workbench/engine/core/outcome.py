"""Reads a state: what is left, what went, and whether that solves the puzzle."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from workbench.engine.core.bits import bits, lowest
from workbench.engine.core.state import State
from workbench.engine.core.store import Store


def is_solved(state: State) -> bool:
    """One value each, and every constraint holds."""
    problem = state.problem
    if any(state.size(x) != 1 for x in range(problem.size)):
        return False
    chosen: list[Any] = [
        state.spans[x][0] if x in state.spans else values[lowest(state.domains[x])]
        for x, values in enumerate(problem.values)
    ]
    return all(link.test([chosen[x] for x in link.scope]) for link in problem.links)


def status_of(store: Store) -> str:
    return "wipeout" if store.wipeout else "solved" if is_solved(store) else "open"


def removed_pairs(state: State, u: int, v: int) -> Iterator[tuple[int, int]]:
    """The removed pairs of R(u, v) whose values both remain."""
    rows = state.banned_rows(u, v)
    for a in bits(state.domains[u]):
        for b in bits(rows[a] & state.domains[v]):
            yield a, b


def removed_tuples(state: State) -> Iterator[tuple[tuple[int, ...], tuple[int, ...]]]:
    """Each removed pair or longer tuple whose values all remain, with its variables."""
    for u, v in sorted(state.banned):
        yield from (((u, v), pair) for pair in removed_pairs(state, u, v))
    for scope, tuples in sorted(state.nogoods.items()):
        for values in sorted(tuples):
            if all(state.domains[x] >> a & 1 for x, a in zip(scope, values, strict=True)):
                yield scope, values


def tuples_gone(state: State) -> int:
    return sum(map(len, state.nogoods.values()))


def values_gone(state: State) -> int:
    """Values that a constraint removed. Those an assignment passed over don't count."""
    return sum(
        (full ^ domain ^ aside).bit_count()
        for full, domain, aside in zip(state.problem.full, state.domains, state.aside, strict=True)
    )


def ranges_cut(state: State) -> int:
    declared, given = State(state.problem).spans, state.problem.given
    return sum(span != declared[x] for x, span in state.spans.items() if x not in given)


def pairs_gone(state: State) -> int:
    return sum(matrix.bit_count() for matrix in state.banned.values())
