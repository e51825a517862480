"""As much of a constraint's table as can be listed between two frames."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from workbench.engine.constraints.tuple_tables import (
    Row,
    Scope,
    candidate_count,
    candidates,
    written_test,
)
from workbench.engine.core.bits import bits
from workbench.engine.core.links import Link
from workbench.engine.core.problem import Problem

_MOST_CELLS = 60_000


class Listing(NamedTuple):
    """The allowed tuples in order: all if it is ``whole``, or else as many as were found."""

    rows: list[Row]
    whole: bool


def most_tried(links: tuple[Link, ...], scope: Scope) -> int:
    return max(1, _MOST_CELLS // max(len(scope), sum(len(link.scope) for link in links)))


def fits(links: tuple[Link, ...], scope: Scope, domains: tuple[int, ...]) -> bool:
    most = most_tried(links, scope)
    return candidate_count(links, map(int.bit_count, domains)) <= most


@lru_cache(maxsize=8)
def listing(
    problem: Problem, links: tuple[Link, ...], scope: Scope, domains: tuple[int, ...]
) -> Listing:
    if any(len(link.scope) < len(scope) for link in links):
        return _grown(links, scope, domains)
    most = most_tried(links, scope)
    rows = filter(written_test(links, scope), candidates(problem, links, scope, domains, most))
    return Listing(list(rows), fits(links, scope, domains))


def _grown(links: tuple[Link, ...], scope: Scope, domains: tuple[int, ...]) -> Listing:
    """A value at a time, since nearly all of an ``alldifferent``'s candidates fail early."""
    places = {x: place for place, x in enumerate(scope)}
    due: list[list[Link]] = [[] for _ in scope]
    for link in links:
        due[max((places[x] for x in link.scope), default=0)].append(link)
    rows: list[Row] = []
    choices = [bits(domain)[::-1] for domain in domains]
    stack: list[Row] = [(a,) for a in choices[0]]
    work = 0
    while stack and work < _MOST_CELLS:
        row = stack.pop()
        work += 1 + len(due[len(row) - 1])
        if all(link.allows([row[places[x]] for x in link.scope]) for link in due[len(row) - 1]):
            if len(row) == len(scope):
                rows.append(row)
            else:
                work += len(choices[len(row)])
                stack += [(*row, a) for a in choices[len(row)]]
    return Listing(rows, not stack)


@lru_cache(maxsize=8)
def links_on(problem: Problem, scope: Scope) -> tuple[Link, ...]:
    """What is written on exactly these variables, an ``alldifferent`` as its pairs."""
    names = {problem.names[x] for x in scope}
    constraints = problem.network.constraints
    written = {id(c) for c in constraints if len(c.scope) == len(names) and names == set(c.scope)}
    own = problem.groups.get(scope, [])
    return tuple(link for link in problem.links if id(link.written) in written or link in own)
