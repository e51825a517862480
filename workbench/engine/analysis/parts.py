"""The independent parts of a network: sets of variables that share no constraint."""

from __future__ import annotations

from itertools import chain, product
from typing import NamedTuple

from workbench.engine.constraints.tuple_tables import candidate_count
from workbench.engine.core.problem import Problem
from workbench.model.evaluate import compile_test
from workbench.model.network import Constraint

# Counting is an aside, so all the parts together get only this many checks.
MOST_CHECKS = 20_000


class Part(NamedTuple):
    """``solutions`` is ``None`` where there are too many assignments to try at once."""

    variables: tuple[int, ...]
    solutions: int | None


def independent_parts(problem: Problem) -> list[Part]:
    """The smallest first. One that is wholly assigned is left out, and an objective ties all."""
    network = problem.network
    whole = [Part(tuple(range(problem.size)), None)]
    if network.objective:
        return whole
    # Every ``solve`` asks, and importing networkx would take longer than most of them.
    part_of = {x: [x] for x in range(problem.size)}
    written = ([network.index[name] for name in each.scope] for each in problem.others)
    for scope in chain(problem.pairs, written):
        for x in scope[1:]:
            one, other = part_of[scope[0]], part_of[x]
            if one is not other:
                small, large = sorted((one, other), key=len)
                large += small
                part_of |= dict.fromkeys(small, large)
                if len(large) == problem.size:
                    return whole
    groups = [sorted(part) for x, part in part_of.items() if part[0] == x]
    groups = [part for part in groups if not problem.given.keys() >= set(part)]
    if len(groups) < 2:
        return [Part(tuple(part), None) for part in groups]
    rules: dict[int, list[Constraint]] = {}
    for constraint in network.constraints:
        if constraint.scope:
            rules.setdefault(part_of[network.index[constraint.scope[0]]][0], []).append(constraint)
    parts, left = [], MOST_CHECKS
    for part in sorted(groups, key=lambda part: (len(part), part)):
        own = rules.get(part_of[part[0]][0], [])
        sizes = (1 if x in problem.given else len(problem.values[x]) for x in part)
        cost = candidate_count((), sizes) * max(1, len(own))
        countable = cost <= left and problem.wide.isdisjoint(part)
        left -= cost * countable
        parts.append(Part(tuple(part), _count(problem, part, own) if countable else None))
    return parts


def _count(problem: Problem, part: list[int], rules: list[Constraint]) -> int:
    names, given = [problem.names[x] for x in part], problem.given
    tests = [compile_test(rule.expr, names) for rule in rules]
    domains = ([problem.values[x][given[x]]] if x in given else problem.values[x] for x in part)
    return sum(all(test(values) for test in tests) for values in product(*domains))
