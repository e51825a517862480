"""Replays one revision check by check. Single checks are too many to record."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from workbench.engine.constraints.in_force import test_of
from workbench.engine.core.bits import bits
from workbench.engine.core.items import TRIPLE, Item, is_arc
from workbench.engine.core.state import State


def checks_of(state: State, item: Item) -> Iterator[tuple[tuple[int, ...], bool]]:
    """Each tuple that revising this item tests, and whether it passes."""
    domains = [bits(state.domains[x]) for x in item[1:]]
    if is_arc(item):
        test = test_of(state, item)
        for a in domains[0]:
            for values in product((a,), *domains[1:]):
                yield values, (passed := test(values))
                if passed:
                    break
    elif item[0] == TRIPLE:
        _, u, v, w = item
        uv, uw, vw = state.relation(u, v), state.relation(u, w), state.relation(v, w)
        for a in domains[0]:
            for b in bits(uv[a] & state.domains[v]):
                for c in domains[2]:
                    yield (a, b, c), (passed := bool((uw[a] & vw[b]) >> c & 1))
                    if passed:
                        break
