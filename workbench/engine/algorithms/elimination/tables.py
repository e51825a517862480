"""Tables of value indices, and the two operations on them: join and project."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from heapq import nsmallest
from itertools import islice
from typing import NamedTuple

from workbench.engine.constraints.tuple_tables import (
    Row,
    Scope,
    candidate_count,
    candidates,
    removed_test,
    written_test,
)
from workbench.engine.core.driver import Poll
from workbench.engine.core.state import State
from workbench.engine.core.store import Store

# A step keeps this many rows of a table, which is more than a panel has room for.
SAMPLE = 24


class Sample(NamedTuple):
    """The first rows of a table of ``size`` rows, each with its ways."""

    scope: Scope
    rows: list[tuple[Row, int]]
    size: int
    source: int | None


class Table(NamedTuple):
    """Each row has its ways: how many assignments of the eliminated variables it stands for.

    ``source`` is the variable whose elimination made it. A written constraint has none.
    """

    scope: Scope
    rows: dict[Row, int]
    source: int | None = None

    def sample(self) -> Sample:
        return Sample(self.scope, nsmallest(SAMPLE, self.rows.items()), len(self.rows), self.source)

    def sample_by_rest(self) -> Sample:
        """With the first column moved last, so that rows which differ only there are together."""
        rows = nsmallest(SAMPLE, ((row[1:] + row[:1], ways) for row, ways in self.rows.items()))
        return Sample(self.scope[1:] + self.scope[:1], rows, len(self.rows), self.source)


def constrained(state: State) -> list[Scope]:
    """Each set of variables with a constraint, written or inferred."""
    scopes = (*state.problem.groups, *sorted(state.banned), *sorted(state.nogoods))
    return list(dict.fromkeys(scopes))


def unassigned(state: State, scope: Iterable[int]) -> Scope:
    return tuple(x for x in scope if state.assigned[x] < 0)


def options(state: State, x: int) -> int:
    a = state.assigned[x]
    return state.domains[x] if a < 0 else state.domains[x] & 1 << a


def most_rows(state: State, scope: Scope) -> int:
    sizes = (options(state, x).bit_count() for x in scope)
    return candidate_count(state.problem.groups.get(scope, ()), sizes)


def table_of(store: Store, scope: Scope, poll: Poll) -> Table:
    """All the constraints on these variables as one table, less the columns that are assigned."""
    links = store.problem.groups.get(scope, ())
    allowed, removed = written_test(links, scope), removed_test(store, scope)
    kept = [place for place, x in enumerate(scope) if store.assigned[x] < 0]
    tried = iter(candidates(store.problem, links, scope, [options(store, x) for x in scope]))
    rows: dict[Row, int] = {}
    while some := list(islice(tried, 4096)):
        store.counters.checks += len(some)
        rows |= {
            tuple(row[i] for i in kept): 1 for row in some if not removed(row) and allowed(row)
        }
        poll()
    return Table(unassigned(store, scope), rows)


def join(one: Table, other: Table, poll: Poll) -> Table:
    """Every row of one with every row of the other that agrees on the variables they share."""
    shared = [x for x in other.scope if x in one.scope]
    added = [x for x in other.scope if x not in one.scope]
    mine, theirs, new = _columns(one, shared), _columns(other, shared), _columns(other, added)
    agreeing: dict[Row, list[tuple[Row, int]]] = {}
    for row, ways in _polled(other, poll):
        agreeing.setdefault(theirs(row), []).append((new(row), ways))
    rows = {
        row + rest: ways * more
        for row, ways in _polled(one, poll)
        for rest, more in agreeing.get(mine(row), ())
    }
    return Table((*one.scope, *added), rows)


def project(table: Table, x: int, poll: Poll) -> Table:
    """The table without x's column. Rows that then look alike become one, and their ways add up."""
    scope = tuple(y for y in table.scope if y != x)
    rest = _columns(table, scope)
    rows: dict[Row, int] = {}
    for row, ways in _polled(table, poll):
        key = rest(row)
        rows[key] = rows.get(key, 0) + ways
    return Table(scope, rows, x)


def _columns(table: Table, variables: Iterable[int]) -> Callable[[Row], Row]:
    places = [table.scope.index(x) for x in variables]
    return lambda row: tuple([row[place] for place in places])


def _polled(table: Table, poll: Poll) -> Iterable[tuple[Row, int]]:
    rows = iter(table.rows.items())
    while some := list(islice(rows, 1024)):
        poll()
        yield from some
