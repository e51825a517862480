"""Sums that a network implies: what a Killer's players call innies and outies.

An alldifferent that uses up its values has a known total, and so has a union of separate ones.
Taking away the known sums that lie in it, or nearly, leaves the sum of a few variables.
Sets of variables are bitsets here.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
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


class Derivation(NamedTuple):
    """The totals of the ``whole`` alldifferents, less the ``known`` sums, leave an implied one."""

    whole: tuple[Sum, ...]
    known: tuple[Sum, ...]


def implied_sums(problem: Problem, poll: Callable[[], None]) -> list[Sum]:
    """Each holds in every solution. They are the shortest, and no more than the variables."""
    return list(derived_sums(problem, poll))


def derived_sums(problem: Problem, poll: Callable[[], None]) -> dict[Sum, Callable[[], Derivation]]:
    """The implied sums, each with a way to its derivation from the fewest alldifferents found."""
    full = _full_alldifferents(problem) if problem.size <= MOST_VARIABLES else []
    exprs = _conjuncts(problem.network.constraints if full else ())
    known = [*filter(None, (_known(problem, expr) for expr in exprs))]
    if not any(one.size > 1 for one in known):
        return {}
    known.sort(key=lambda one: -one.size)
    found, written = dict[Sum, Sum](), {*known, *full}
    parts: dict[Sum, tuple[Sum, ...]] = {one: (one,) for one in full}
    unions, effort, cost = full, _EFFORT, len(known) + len(full)
    while unions and effort > 0:
        poll()
        ranked = []
        for union in unions[: effort // cost + 1]:
            effort -= cost
            rests, reach = _rests(union, known)
            for rest in filter(_is_useful, rests):
                found.setdefault(_upright(rest), union)
            ranked.append((min(rest.size for rest in rests), union, reach))
        if sum(one.size <= _SHORT for one in found.keys() - written) >= problem.size:
            break
        if unions is not full:
            ranked = sorted(ranked)[:_BEAM]
        grown = {
            Sum(union.added | more.added, union.total + more.total): (*parts[union], more)
            for _, union, reach in ranked
            for more in full
            if more.added & reach and not more.added & union.added
        }
        unions, parts = list(grown), grown | parts

    def derivation(one: Sum) -> Derivation:
        union, used = found[one], list[Sum]()
        _rests(union, known, used)
        covered = union.added ^ (one.added | one.taken)
        return Derivation(parts[union], tuple(each for each in used if not each.added & ~covered))

    shortest = sorted(found.keys() - written, key=lambda one: (one.size, one))[: problem.size]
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
    union: Sum, known: Sequence[Sum], gone: list[Sum] | None = None
) -> tuple[list[Sum], int]:
    """What is left without the sums wholly in the union, mostly in it, and partly in it.

    Also gives the variables that share a sum with it, and adds the sums taken to ``gone``.
    """
    cells, total, _ = union
    used = reach = 0
    gone = [] if gone is None else gone
    mostly, partly = list[Sum](), list[Sum]()
    for one in known:
        if shared := one[0] & cells:
            if shared != one[0]:
                reach |= one[0]
                (mostly if 2 * shared.bit_count() > one[0].bit_count() else partly).append(one)
            elif not shared & used:
                used, total = used | shared, total - one[1]
                gone.append(one)
    rests = [Sum(cells & ~used, total)]
    for crossing in (mostly, partly):
        for one in crossing:
            if not one[0] & used:
                used, total = used | one[0], total - one[1]
                gone.append(one)
        rests.append(Sum(cells & ~used, total, used & ~cells))
    return rests, reach


def _is_useful(rest: Sum) -> bool:
    """An empty one is, if it is a contradiction."""
    if not rest.size:
        return rest.total != 0
    return rest.size <= (_MOST_ON_TWO_SIDES if rest.added and rest.taken else _MOST_ON_ONE_SIDE)


def _upright(one: Sum) -> Sum:
    return one if one.added >= one.taken else Sum(one.taken, -one.total, one.added)


def _conjuncts(constraints: Sequence[Constraint]) -> Iterator[Call]:
    waiting = [constraint.expr for constraint in reversed(constraints)]
    while waiting:
        expr = waiting.pop()
        if type(expr) is Call:
            if expr.op == "and":
                waiting += reversed(expr.args)
            else:
                yield expr


def _full_alldifferents(problem: Problem) -> list[Sum]:
    exprs = (constraint.expr for constraint in problem.others)
    chosen = (expr for expr in exprs if type(expr) is Call and expr.op == AllDifferent.name)
    return list(dict.fromkeys(filter(None, (_full(problem, expr) for expr in chosen))))


def _full(problem: Problem, expr: Call) -> Sum | None:
    """The total of an alldifferent with as many variables as values, all whole numbers."""
    index, count = problem.network.index, len(expr.args)
    scope = {index[arg.name] for arg in expr.args if type(arg) is Var}
    domains = {problem.domain_ids[x]: problem.values[x] for x in scope}.values()
    if len(scope) < max(2, count) or not all(0 < len(own) <= count for own in domains):
        return None
    values = set().union(*domains)
    whole = [value for value in values if type(value) is int]
    return Sum(mask_of(scope), sum(whole)) if len(whole) == len(values) == count else None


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
