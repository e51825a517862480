"""A constraint as a table of value indices, with its variables in declared order."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import islice, product

from workbench.engine.core.bits import bits
from workbench.engine.core.links import Link
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import State
from workbench.model.errors import PuzzleError
from workbench.model.expression import Table, Var
from workbench.model.limits import MAX_TABLE_BYTES

Scope = tuple[int, ...]
Row = tuple[int, ...]

# An estimate stops here: the true figure can have thousands of digits.
COUNTLESS = 10**6 * 2**30


def _listing(links: Iterable[Link]) -> Table | None:
    """The shortest of these constraints that spells out its allowed tuples."""
    tables = [
        table
        for link in links
        if isinstance(table := link.expr, Table)
        and table.allowed
        and all(isinstance(arg, Var) for arg in table.args)
    ]
    return min(tables, key=lambda table: len(table.rows), default=None)


def candidate_count(links: Sequence[Link], sizes: Iterable[int]) -> int:
    """At most how many tuples ``candidates`` gives."""
    total = 1
    for size in sizes:
        total = min(total * size, COUNTLESS)
    table = _listing(links)
    return min(total, len(table.rows)) if table else total


def candidates(
    problem: Problem,
    links: Sequence[Link],
    scope: Scope,
    domains: Sequence[int],
    most: int | None = None,
) -> Iterable[Row]:
    """In order, up to ``most`` tuples worth testing. ``domains`` follows the scope."""
    table = _listing(links)
    if table is None or len(table.rows) > candidate_count((), map(int.bit_count, domains)):
        return islice(product(*map(bits, domains)), most)
    columns = [
        (table.args.index(Var(problem.names[x])), {problem.values[x][a]: a for a in bits(domain)})
        for x, domain in zip(scope, domains, strict=True)
    ]
    rows = {
        tuple(index.get(row[column], -1) for column, index in columns)
        for row in islice(table.rows, most)
    }
    return sorted(row for row in rows if -1 not in row)


def written_test(links: Sequence[Link], scope: Scope) -> Callable[[Row], bool]:
    """Whether every one of these constraints allows a tuple."""
    parts = [
        (link.test, [(link.problem.values[x], scope.index(x)) for x in link.scope])
        for link in links
    ]

    def test(row: Row) -> bool:
        for allows, places in parts:
            if not allows([values[row[place]] for values, place in places]):
                return False
        return True

    return test


def removed_test(state: State, scope: Scope) -> Callable[[Row], bool]:
    """Whether a level has removed a tuple."""
    if len(scope) == 2:
        rows = state.banned_rows(*scope)
        return lambda row: bool(rows[row[0]] >> row[1] & 1)
    return state.nogoods.get(scope, frozenset()).__contains__


def live_rows(
    state: State, links: Sequence[Link], scope: Scope, poll: Callable[[], None]
) -> Iterable[Row]:
    """In order, the tuples that are allowed, not removed, and made of values that remain."""
    allowed, removed = written_test(links, scope), removed_test(state, scope)
    domains = [state.domains[x] for x in scope]
    for tried, row in enumerate(candidates(state.problem, links, scope, domains), 1):
        if not tried & 4095:
            poll()
        if not removed(row) and allowed(row):
            yield row


def starting_sizes(problem: Problem) -> list[int]:
    return [1 if x in problem.given else len(values) for x, values in enumerate(problem.values)]


def refuse_if_too_large(name: str, size: int, advice: str) -> None:
    if size > MAX_TABLE_BYTES:
        amount = "over a million" if size >= COUNTLESS else f"about {size / 2**30:,.1f}"
        raise PuzzleError(
            f"{name} would need {amount} GB on this network, and the limit is "
            f"{MAX_TABLE_BYTES / 2**30:g} GB",
            advice,
        )
