"""Short searches with restarts, which find one solution of a dense, roomy binary network."""

from __future__ import annotations

from collections.abc import Callable
from random import Random

from workbench.engine.core.bits import bits, mask_of
from workbench.engine.core.links import Rows
from workbench.engine.core.problem import Problem
from workbench.engine.core.store import Counters
from workbench.model.limits import MAX_LISTED_VALUES

RESTARTS = 60
_LEAST_VALUES = 26  # a 25×25 Sudoku is tight, and does better with arc consistency
_LEAST_DEGREE = 10

_Neighbours = list[list[tuple[int, Rows]]]


def dive(problem: Problem, counters: Counters, poll: Callable[[], None]) -> list[int] | None:
    """A solution, as value indices. ``None`` proves nothing. The seed is fixed."""
    links, most = problem.links, max(map(len, problem.values), default=0)
    if not _LEAST_VALUES <= most <= MAX_LISTED_VALUES or len(links) < _LEAST_DEGREE * problem.size:
        return None
    if any(len(link.scope) not in (1, 2) for link in links):
        return None
    domains = list(problem.full)
    for x, a in problem.given.items():
        domains[x] = 1 << a
    neighbours: _Neighbours = [[] for _ in domains]
    for link in links:
        if not link.id & 1023:
            poll()
        x, y = link.scope[0], link.scope[-1]
        if x == y:
            domains[x] = mask_of(a for a in bits(domains[x]) if link.allows((a,)))
        else:
            neighbours[x].append((y, link.rows(x)))
            neighbours[y].append((x, link.rows(y)))
    random = Random(0)
    for _ in range(RESTARTS):
        if found := _attempt(domains, neighbours, random, counters, poll):
            return found
    return None


def _attempt(
    start: list[int],
    neighbours: _Neighbours,
    random: Random,
    counters: Counters,
    poll: Callable[[], None],
) -> list[int] | None:
    """Forward checking on the smallest domain, with values in random order."""

    def frame(domains: list[int], free: list[int]) -> tuple[list[int], list[int], int, list[int]]:
        x = min(free, key=lambda y: domains[y].bit_count())
        values = list(bits(domains[x]))
        random.shuffle(values)
        return domains, [y for y in free if y != x], x, values

    stack = [frame(start, random.sample(range(len(start)), len(start)))]
    for _ in range(4 * len(start)):
        poll()
        while not stack[-1][3]:
            stack.pop()
            counters.backtracks += 1
            if not stack:
                return None
        before, free, x, values = stack[-1]
        domains, a = before[:], values.pop()
        domains[x] = 1 << a
        counters.nodes += 1
        for y, rows in neighbours[x]:
            domains[y] &= rows[a]
        if not all(domains):
            counters.dead_ends += 1
        elif free:
            stack.append(frame(domains, free))
        else:
            return [domain.bit_length() - 1 for domain in domains]
    return None
