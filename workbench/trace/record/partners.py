"""What one value can no longer go with, and which removed pairs are worth a line."""

from __future__ import annotations

from typing import NamedTuple

from workbench.engine.core.bits import bits
from workbench.engine.core.events import Event
from workbench.engine.core.state import State
from workbench.trace.record.looks import Candidate
from workbench.trace.record.moment import Moment

FEW = 12  # more lines than this are a tangle


class Lost(NamedTuple):
    """Masks of one variable's remaining values. None is in both: a written rule comes first."""

    written: int = 0
    removed: int = 0


def lost_partners(state: State, x: int, a: int) -> dict[int, Lost]:
    """For each other variable that has any, the values that x = a can't go with."""
    problem, found = state.problem, {}
    for y, left in enumerate(state.domains):
        if y == x or not left:
            continue
        allowed = left
        for link in problem.between(x, y):
            allowed &= link.rows(x)[a]
        removed = _banned(state, x, a, y, allowed) if state.is_tightened(x, y) else 0
        if removed or allowed != left:
            found[y] = Lost(left ^ allowed, removed)
    return found


def _banned(state: State, x: int, a: int, y: int, among: int) -> int:
    """One row of ``State.banned_rows``, without the cost of the others."""
    values = state.problem.values
    if x < y:
        return state.banned[x, y] >> a * len(values[y]) & among
    matrix, width = state.banned[y, x], len(values[x])
    return sum(1 << b for b in bits(among) if matrix >> b * width + a & 1)


def is_removed(state: State, x: int, a: int, y: int, b: int) -> bool:
    return state.is_tightened(x, y) and bool(_banned(state, x, a, y, 1 << b))


def few_lost_pairs(moment: Moment, lost: dict[int, Lost]) -> list[Candidate]:
    """The other ends of one value's removed pairs. Of many, only those that say most."""
    ends = [(y, b) for y, (_, removed) in lost.items() for b in bits(removed)]
    if len(ends) <= FEW:
        return ends
    domains = moment.state.domains
    emptied = [y for y, (rule, pair) in lost.items() if pair and rule | pair == domains[y]]
    if emptied:
        # A written rule and an open variable make the plainest case of no partner left.
        y = min(emptied, key=lambda y: (not lost[y].written, domains[y].bit_count()))
        return [(y, b) for b in bits(lost[y].removed)[:FEW]]
    return [(y, b) for y, b in ends if not moment.lonely[y] >> b & 1][:FEW]


def removed_at_verdict(moment: Moment) -> int:
    """How many removed pairs lie between the values that a verdict leaves."""
    if moment.event is not Event.VERDICT or moment.wipeout or not moment.state.banned:
        return 0
    return moment.pairs.total - moment.pairs.left


def few_removed_pairs(moment: Moment) -> list[tuple[Candidate, Candidate]]:
    """Those pairs, unless they are too many to draw."""
    if not 0 < removed_at_verdict(moment) <= FEW:
        return []
    return [
        ((u, bit // pairs.width), (v, bit % pairs.width))
        for (u, v), pairs in sorted(moment.pairs.relations.items())
        for bit in bits(pairs.removed)
    ]
