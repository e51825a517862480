"""Looks for supports on an arc, counting checks as the pseudo-code would."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, product
from math import prod

from workbench.engine.constraints.global_supports import GlobalTuples
from workbench.engine.constraints.in_force import links_of, test_of
from workbench.engine.constraints.linear_supports import LinearTuples
from workbench.engine.core.bits import bits
from workbench.engine.core.items import Item
from workbench.engine.core.state import State
from workbench.model.expression import Table, Var

Support = tuple[int, ...] | None

# With masks this large one revision can take seconds, so it polls for Stop after each value.
LONG_ROW = 1 << 100
# Up to this many, trying each tuple is quicker than reasoning about sums.
FEW_TUPLES = 8


def checks_for(support: Support, domains: list[int]) -> int:
    """How many tuples are tried, in order, to reach this support."""
    if support is None:
        return prod(domain.bit_count() for domain in domains)
    rank = 0
    for b, domain in zip(support, domains, strict=True):
        rank = rank * domain.bit_count() + (domain & (1 << b) - 1).bit_count()
    return rank + 1


def first_supports(
    state: State, item: Item, poll: Callable[[], None]
) -> Iterator[tuple[int, Support]]:
    """Each value of the tail, with its first support among the other variables' values."""
    test = test_of(state, item)
    candidates = _candidates(state, item, poll)
    tried = 0
    for a in bits(state.domains[item[1]]):
        support = None
        for indices in candidates(a):
            tried += 1
            if not tried & 4095:
                poll()
            if test(indices):
                support = indices[1:]
                break
        yield a, support


def _candidates(
    state: State, item: Item, poll: Callable[[], None]
) -> Callable[[int], Iterable[tuple[int, ...]]]:
    """For a value of the tail, tuples in order, among which are all its supports."""
    if (listed := _listed_tuples(state, item)) is not None:
        return lambda a: listed.get(a, [])
    choices = [bits(state.domains[y]) for y in item[2:]]
    if prod(map(len, choices)) > FEW_TUPLES:
        for link in links_of(state, item):
            if link.has_filtering:
                return GlobalTuples(state, link, item[1:], poll).starting
        parts = (link.cases[0] for link in links_of(state, item) if link.cases and link.is_convex)
        if linear := max(chain(*parts), key=lambda part: part.op == "=", default=None):
            return LinearTuples(state, linear, item[1:], poll).starting
    return lambda a: product((a,), *choices)


def _listed_tuples(state: State, item: Item) -> dict[int, list[tuple[int, ...]]] | None:
    """Where a table lists what is allowed, its live rows in order, by the tail's value."""
    problem, scope = state.problem, item[1:]
    for link in links_of(state, item):
        table = link.expr
        if not (isinstance(table, Table) and table.allowed):
            continue
        if not all(isinstance(arg, Var) for arg in table.args):
            continue
        columns = [table.args.index(Var(problem.names[x])) for x in scope]
        live = [{problem.values[x][a]: a for a in bits(state.domains[x])} for x in scope]
        rows = {
            tuple(own.get(row[column], -1) for own, column in zip(live, columns, strict=True))
            for row in table.rows
        }
        by_value: dict[int, list[tuple[int, ...]]] = {}
        for row in sorted(row for row in rows if -1 not in row):
            by_value.setdefault(row[0], []).append(row)
        return by_value
    return None
