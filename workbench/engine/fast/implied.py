"""Sums that a network implies: what a Killer's players call innies and outies.

An alldifferent that uses up its values has a known total, and so has a union of separate ones.
Taking away the known sums that lie in it, or nearly, leaves the sum of a few variables.
Sets of variables are bitsets here.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from workbench.engine.core.bits import bits, mask_of
from workbench.engine.core.linear import CONSTANT, NotLinear, form_of
from workbench.engine.core.problem import Problem
from workbench.model.constraints.alldifferent import AllDifferent
from workbench.model.constraints.distinctsum import DistinctSum
from workbench.model.expression import Call, Const, Expr, Var
from workbench.model.network import Constraint

# Past this, bitsets of variables are too long to be quick.
MOST_VARIABLES = 4096
# Longer sums than these seldom remove a value.
_MOST_ON_ONE_SIDE, _MOST_ON_TWO_SIDES = 8, 6
# The same, for the textbook engine: with distinct values, and without.
_MOST_DISTINCT, _MOST_PLAIN = 5, 4
# Once there are enough as short as this, larger unions are not tried.
_SHORT = 4
# Of the unions of each number of alldifferents, only the most promising grow further.
_BEAM = 16
# In comparisons of a union with a known sum or an alldifferent.
_EFFORT = 200_000


class Sum(NamedTuple):
    """The ``added`` variables, less the ``taken`` ones, make ``total``."""

    added: int
    total: int
    taken: int = 0

    @property
    def size(self) -> int:
        return (self.added | self.taken).bit_count()


# A ``Sum`` as a plain tuple, which is several times quicker to make.
_Bare = tuple[int, int, int]


class Derivation(NamedTuple):
    """The totals of the ``whole`` alldifferents, less the ``known`` sums, leave an implied one."""

    whole: tuple[Sum, ...]
    known: tuple[Sum, ...]


def implied_sums(problem: Problem, poll: Callable[[], None]) -> list[Sum]:
    """Each holds in every solution. They are the shortest, and no more than the variables."""
    return list(derived_sums(problem, poll))


def derived_sums(problem: Problem, poll: Callable[[], None]) -> dict[Sum, Callable[[], Derivation]]:
    """The implied sums, each with a way to its derivation from the fewest alldifferents found."""
    if problem.size > MOST_VARIABLES or not any(_alldifferents(problem)):
        return {}
    exprs = _conjuncts(problem.network.constraints)
    known = [*filter(None, (_known(problem, expr) for expr in exprs))]
    if not any(one.size > 1 for one in known):
        return {}
    known.sort(key=lambda one: -one.size)
    full = _full_alldifferents(problem)
    wholes = [(one.added, one.total, one) for one in full]
    halved = [(one.added, one.total, one.size // 2) for one in known]
    found, written = dict[_Bare, _Bare](), {*known, *full}
    parts: dict[_Bare, tuple[Sum, ...]] = {one: (one,) for one in full}
    unions: Sequence[_Bare] = full
    effort, cost, short = _EFFORT, len(known) + len(full), 0
    while unions and effort > 0:
        poll()
        ranked = []
        for union in unions[: effort // cost + 1]:
            effort -= cost
            rests, reach = _rests(union, halved)
            least = problem.size
            for added, total, taken in rests:
                if (size := (added | taken).bit_count()) < least:
                    least = size
                most = _MOST_ON_TWO_SIDES if added and taken else _MOST_ON_ONE_SIDE
                if size <= most and (size or total):  # an empty one may be a contradiction
                    rest = (added, total, taken) if added >= taken else (taken, -total, added)
                    if rest not in found:
                        found[rest] = union
                        short += size <= _SHORT and rest not in written
            ranked.append((least, union, reach))
        if short >= problem.size:
            break
        if unions is not full:
            ranked = sorted(ranked)[:_BEAM]
        grown = {
            (union[0] | added, union[1] + total, 0): (*parts[union], more)
            for _, union, reach in ranked
            for added, total, more in wholes
            if added & reach and not added & union[0]
        }
        unions, parts = list(grown), grown | parts

    def derivation(one: Sum) -> Derivation:
        union, used = found[one], list[tuple[int, int]]()
        _rests(union, halved, used)
        covered = union[0] ^ (one.added | one.taken)
        return Derivation(
            parts[union], tuple(Sum(*each) for each in used if not each[0] & ~covered)
        )

    ordered = sorted([((one[0] | one[2]).bit_count(), one) for one in found.keys() - written])
    shortest = (Sum(*one) for _, one in ordered[: problem.size])
    return {one: partial(derivation, one) for one in shortest}


def with_implied_sums(problem: Problem, poll: Callable[[], None]) -> Problem:
    """The same solutions, for the textbook engine. Each revision is dear, so it gets few sums."""
    network, sums = problem.network, implied_sums(problem, poll)
    if not sums:
        return problem
    cliques = [one.added for one in _full_alldifferents(problem)]
    extra = []
    for one in sums:
        poll()
        added, taken = ([Var(problem.names[x]) for x in bits(side)] for side in one[::2])
        distinct = not taken and any(not one.added & ~clique for clique in cliques)
        if distinct and 0 < one.size <= _MOST_DISTINCT:
            expr = Call(DistinctSum.name, (Const(one.total), *added))
        elif one.size <= _MOST_PLAIN:
            sides = Call("+", (*added, Const(0))), Call("+", (*taken, Const(one.total)))
            expr = Call("=", sides)
        else:
            continue
        extra.append(Constraint(expr, "an implied sum"))
    given = [(problem.names[x], problem.values[x][a]) for x, a in problem.given.items()]
    return Problem(replace(network, constraints=(*network.constraints, *extra)), given)


def _rests(
    union: _Bare, known: Sequence[tuple[int, int, int]], gone: list[tuple[int, int]] | None = None
) -> tuple[list[_Bare], int]:
    """What is left without the sums wholly in the union, mostly in it, and partly in it.

    Each known sum is its variables, its total and half its size. Also gives the variables that
    share a sum with the union, and adds the sums taken to ``gone``.
    """
    cells, total, _ = union
    used = reach = 0
    gone = [] if gone is None else gone
    mostly: list[tuple[int, int]] = []
    partly: list[tuple[int, int]] = []
    for own, amount, half in known:
        if shared := own & cells:
            if shared != own:
                reach |= own
                (mostly if shared.bit_count() > half else partly).append((own, amount))
            elif not shared & used:
                used, total = used | shared, total - amount
                gone.append((own, amount))
    rests = [(cells & ~used, total, 0)]
    for crossing in (mostly, partly):
        before = used
        for one in crossing:
            if not one[0] & used:
                used, total = used | one[0], total - one[1]
                gone.append(one)
        if used != before:
            rests.append((cells & ~used, total, used & ~cells))
    return rests, reach


def _conjuncts(constraints: Sequence[Constraint]) -> Iterator[Call]:
    waiting = [constraint.expr for constraint in reversed(constraints)]
    while waiting:
        expr = waiting.pop()
        if type(expr) is Call:
            if expr.op == "and":
                waiting += reversed(expr.args)
            else:
                yield expr


def _alldifferents(problem: Problem) -> Iterator[Call]:
    exprs = (constraint.expr for constraint in problem.others)
    return (expr for expr in exprs if type(expr) is Call and expr.op == AllDifferent.name)


def _full_alldifferents(problem: Problem) -> list[Sum]:
    """The total of each alldifferent with as many variables as values, all whole numbers."""
    index, ids = problem.network.index, problem.domain_ids
    values_of = dict(zip(ids, problem.values, strict=True))

    @cache
    def total_of(domains: frozenset[int], count: int) -> int | None:
        if not all(0 < len(values_of[i]) <= count for i in domains):
            return None
        values = set().union(*(values_of[i] for i in domains))
        whole = [value for value in values if type(value) is int]
        return sum(whole) if len(whole) == len(values) == count else None

    full: dict[Sum, None] = {}
    for expr in _alldifferents(problem):
        scope = {index[arg.name] for arg in expr.args if type(arg) is Var}
        if len(scope) >= max(2, len(expr.args)):
            total = total_of(frozenset([ids[x] for x in scope]), len(scope))
            if total is not None:
                full[Sum(mask_of(scope), total)] = None
    return list(full)


def _known(problem: Problem, expr: Call) -> Sum | None:
    """The constraint as a plain sum of whole numbers, if it is one."""
    left: Expr
    if expr.op == DistinctSum.name:
        left, right = Call("+", expr.args[1:]), expr.args[0]
    elif expr.op == "=":
        left, right = expr.args
    else:
        return None

    def unknown(part: Expr) -> int:
        if type(part) is not Var:
            raise NotLinear
        values = problem.values[x := problem.network.index[part.name]]
        if not values or not (type(values) is range or all(type(v) is int for v in values)):
            raise NotLinear
        return x

    try:
        form = form_of(Call("+", (left, Call("neg", (right,)))), unknown)
    except NotLinear:
        return None
    constant, factors = form.pop(CONSTANT, 0), set(form.values())
    if len(factors) != 1 or not (factor := factors.pop()) or constant % factor:
        return None
    return Sum(mask_of(form), int(-constant // factor))
