"""Consistent tuples, and the values of one more variable that extend them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import combinations

from workbench.engine.constraints.tuple_tables import Row, Scope, written_test
from workbench.engine.core.bits import bits
from workbench.engine.core.state import State


def relations_into(state: State, scope: Scope, w: int) -> list[Scope]:
    """The written or tightened relations on w that lie within the scope and w, shortest first."""
    groups, known = state.problem.groups, (state.problem.groups, state.banned, state.nogoods)
    if 2 ** len(scope) <= len(groups) + len(state.banned) + len(state.nogoods):
        subsets = (part for size in range(len(scope)) for part in combinations(scope, size + 1))
        keys = (tuple(sorted((*part, w))) for part in subsets)
        found = {key for key in keys if any(key in scopes for scopes in known)}
    else:
        within = {*scope, w}
        found = {
            key
            for scopes in known
            for key in scopes
            if len(key) > 1 and w in key and within.issuperset(key)
        }
    return sorted(found, key=lambda key: (len(key), key))


def extender(state: State, scope: Scope, w: int) -> Callable[[Row], int]:
    """For a tuple on the scope, the mask of w's consistent values. It holds until a removal."""
    domain, pairs, longer = state.domains[w], [], []
    for key in relations_into(state, scope, w):
        if len(key) == 2:
            x = key[0] + key[1] - w
            pairs.append((scope.index(x), state.relation(x, w)))
        else:
            links = state.problem.groups.get(key)
            places = [(*scope, w).index(x) for x in key]
            longer.append((places, links and written_test(links, key), state.nogoods.get(key, ())))

    def extensions(row: Row) -> int:
        mask = domain
        for place, rows in pairs:
            mask &= rows[row[place]]
        for c in bits(mask) if longer else ():
            whole = (*row, c)
            for places, allowed, removed in longer:
                part = tuple([whole[place] for place in places])
                if part in removed or (allowed and not allowed(part)):
                    mask ^= 1 << c
                    break
        return mask

    return extensions


def consistent_rows(
    state: State, scope: Scope, poll: Callable[[], None] = lambda: None
) -> Iterator[Row]:
    """In order, the tuples that satisfy every relation among their own variables."""
    steps = [extender(state, scope[:i], x) for i, x in enumerate(scope)]
    stack: list[Row] = [()]
    work = 0
    while stack:
        row = stack.pop()
        work += 1
        if not work & 255:
            poll()
        if len(row) == len(scope):
            yield row
        else:
            stack += [(*row, c) for c in reversed(bits(steps[len(row)](row)))]
