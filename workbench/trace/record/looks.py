"""How each value stands at a step, and the step's cause, for whatever draws them."""

from __future__ import annotations

from enum import Enum, auto
from typing import NamedTuple

from workbench.engine.core.bits import bits, lowest
from workbench.engine.core.events import Event
from workbench.engine.story.shortcut import Followed
from workbench.trace.record.moment import Moment
from workbench.trace.record.repairs import broken_pairs, is_repairing

Candidate = tuple[int, int]
FEW_CONFLICTS = 5


class Look(Enum):
    LIVE = auto()
    LIT = auto()  # the value in play
    CHOSEN = auto()
    BACK = auto()  # restored at this step
    LONELY = auto()  # still there, with no partner in some relation
    NOW = auto()  # removed at this step
    GONE = auto()
    ASIDE = auto()  # passed over by an assignment


def going(moment: Moment, x: int) -> int:
    """The values that this step removes. The end of a story's move stands for all that followed."""
    if isinstance(moment.reason, Followed) and moment.reason.move:
        return moment.reason.gone.get(x, 0)
    return moment.values_now.get(x, 0)


def survivor(moment: Moment, x: int) -> int | None:
    """At a verdict, the one value that still has partners where the others have none."""
    if moment.event is not Event.VERDICT or moment.wipeout or not moment.lonely[x]:
        return None
    left = moment.state.domains[x] & ~moment.lonely[x]
    return lowest(left) if left.bit_count() == 1 else None


def look_of(moment: Moment, x: int, a: int) -> Look:
    state, bit = moment.state, 1 << a
    if not state.domains[x] & bit:
        if state.aside[x] & bit:
            return Look.ASIDE
        return Look.NOW if going(moment, x) & bit else Look.GONE
    if moment.lit.get(x) == a:
        return Look.LIT
    if state.assigned[x] >= 0:
        return Look.CHOSEN if state.assigned[x] == a else Look.ASIDE
    if moment.values_back.get(x, 0) & bit:
        return Look.BACK
    return Look.LONELY if moment.lonely[x] & bit else Look.LIVE


class Cause(NamedTuple):
    """``clashes`` are the pairs that can't stand together.

    ``blocked`` are the third variable's values, each with the half of the pair that blocks it.
    """

    clashes: list[tuple[Candidate, Candidate]]
    blocked: list[tuple[Candidate, Candidate]]


def conflict_lines(moment: Moment, most: int) -> Cause:
    """Every conflict of two variables, or past ``most`` only those of the variable in play."""
    held, pairs = moment.state.assigned, broken_pairs(moment)
    if len(pairs) > most:
        pairs = [pair for pair in pairs if not moment.roles.keys().isdisjoint(pair)]
    return Cause([((u, held[u]), (v, held[v])) for u, v in pairs], [])


def cause_at(moment: Moment) -> Cause:
    state = moment.state
    if is_repairing(moment):
        return conflict_lines(moment, FEW_CONFLICTS)
    lit = list(moment.lit.items())
    if moment.on_triple and lit:
        w = moment.focus[3]
        left, blocked = state.domains[w], []
        if moment.check:
            left &= (2 << moment.lit[w]) - 1
        # Written constraints come first, as they do in the sentence.
        for relation in (state.written_relation, state.relation):
            for x, a in lit[:2]:
                mask = left & ~relation(x, w)[a]
                blocked += [((x, a), (w, c)) for c in bits(mask)]
                left ^= mask
        pair = len(lit) > 1 and moment.reason is None
        return Cause([(lit[0], lit[1])] if pair else [], blocked)
    if len(lit) == 2 and (moment.broken or (moment.check and not moment.check.passed)):
        return Cause([(lit[0], lit[1])], [])
    if moment.on_arc and len(moment.focus) == 3:
        _, x, y = moment.focus
        gone = bits(moment.values_now.get(x, 0))
        if len(gone) * state.domains[y].bit_count() <= 6:
            return Cause([((x, a), (y, b)) for a in gone for b in bits(state.domains[y])], [])
    return Cause([], [])
