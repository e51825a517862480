"""One pass that gives each variable its least possible value, as a scheduler would.

With ``sign`` -1 every variable is negated first, so each gets its greatest value.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from math import inf
from typing import NamedTuple

from workbench.engine.core.linear import CONSTANT, Case, Linear
from workbench.engine.core.links import Link
from workbench.engine.core.problem import Problem
from workbench.model.expression import Call


class Earliest(NamedTuple):
    """It ``is_least`` if no solution has a smaller value for any variable."""

    indices: list[int]
    is_least: bool


class _Rule(NamedTuple):
    scope: tuple[int, ...]
    cases: list[Case]
    is_convex: bool


def is_linear(problem: Problem) -> bool:
    """Whether it has only ranges, and constraints that come apart into linear cases."""
    return all(isinstance(own, range) for own in problem.values) and all(
        link.scope and link.cases is not None for link in problem.links
    )


def earliest(problem: Problem, poll: Callable[[], None], sign: int = 1) -> Earliest | None:
    """For a network that ``is_linear``. It never backtracks, so ``None`` proves nothing."""
    rules = [_rule(link, sign) for link in problem.links]
    order = _in_precedence(problem.size, rules)
    place = {x: i for i, x in enumerate(order)}
    due: list[list[_Rule]] = [[] for _ in order]
    for rule in rules:
        due[max(rule.scope, key=place.__getitem__)].append(rule)
    values, is_least = [0] * problem.size, True
    for x in order:
        own = problem.values[x]
        if not isinstance(own, range) or not own:
            return None
        ends = (own[problem.given[x]],) * 2 if x in problem.given else (own[0], own[-1])
        first, last = sorted(sign * end for end in ends)
        values[x], settled = first, False
        while not settled:
            poll()
            settled = True
            for rule in due[x]:
                least = min((_least(case, x, values) for case in rule.cases), default=inf)
                if least > last:
                    return None
                if least > values[x]:
                    values[x], settled = int(least), False
                    is_least = is_least and _only_pushes(rule, x)
    indices = [own.index(sign * value) for own, value in zip(problem.values, values, strict=True)]
    return Earliest(indices, is_least)


def favours_least(problem: Problem, sign: int = 1) -> bool:
    """Whether the objective never gains when a value rises."""
    objective = problem.network.objective
    assert objective
    expr, sign = objective.expr, sign if objective.sense == "minimize" else -sign
    parts = expr.args if type(expr) is Call and expr.op in ("max", "min") else (expr,)
    return all(
        form is not None and all(sign * c >= 0 for x, c in form.items() if x != CONSTANT)
        for form in map(problem.linearizer.form, parts)
    )


def _rule(link: Link, sign: int) -> _Rule:
    cases = link.cases or []
    if sign < 0:
        cases = [
            [Linear({x: -c for x, c in terms.items()}, op, total) for terms, op, total in case]
            for case in cases
        ]
    return _Rule(link.scope, cases, link.is_convex)


def _in_precedence(size: int, rules: list[_Rule]) -> list[int]:
    """Each variable after those that push it up. With a cycle of those, the declared order."""
    sorter = TopologicalSorter[int](dict.fromkeys(range(size), ()))
    for rule in rules:
        for terms, op, _ in rule.cases[0] if rule.is_convex else ():
            pushed = [x for x, factor in terms.items() if factor < 0]
            if op == "<=" and len(pushed) == 1:
                sorter.add(pushed[0], *(x for x, factor in terms.items() if factor > 0))
    with suppress(CycleError):
        return list(sorter.static_order())
    return list(range(size))


def _least(case: Case, x: int, values: list[int]) -> float:
    """The least value of x, from the one it has, that satisfies the case."""
    low, high, holes = values[x], inf, set()
    for terms, op, total in case:
        factor = terms.get(x, 0)
        left = total - sum(c * values[y] for y, c in terms.items() if y != x)
        if not factor:
            if not (left >= 0 if op == "<=" else (left == 0) == (op == "=")):
                return inf
            continue
        below, above = left // factor, -(-left // factor)
        if op == "!=":
            holes |= {below} & {above}
            continue
        if op == "=" or factor < 0:
            low = max(low, above)
        if op == "=" or factor > 0:
            high = min(high, below)
    while low in holes:
        low += 1
    return low if low <= high else inf


def _only_pushes(rule: _Rule, x: int) -> bool:
    """Whether greater values of the others could never let x be less."""
    if len(rule.scope) == 1:
        return True
    return rule.is_convex and all(
        op == "<=" and all(factor >= 0 for y, factor in terms.items() if y != x)
        for terms, op, _ in rule.cases[0]
    )
