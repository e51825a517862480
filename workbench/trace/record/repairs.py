"""What a step of min-conflicts shows: the conflicts now, and how their number has gone."""

from __future__ import annotations

from functools import lru_cache

from workbench.engine.algorithms.min_conflicts import MinConflicts, Repair
from workbench.engine.constraints.conflicts import Conflicts
from workbench.engine.core.bits import bits
from workbench.engine.core.events import Event
from workbench.engine.core.problem import Problem
from workbench.trace.record.moment import Moment


@lru_cache(maxsize=1)
def _kept(problem: Problem) -> Conflicts:
    return Conflicts(problem)


def is_repairing(moment: Moment) -> bool:
    return moment.phase.searching and moment.algorithm is MinConflicts


def conflicts_at(moment: Moment) -> Conflicts:
    """Like the moment's state, it holds only until another step is asked about."""
    conflicts = _kept(moment.problem)
    conflicts.follow(moment.state.assigned)
    return conflicts


def counts_at(moment: Moment, x: int) -> dict[int, int]:
    """For each value that x has left, the conflicts that it would be in."""
    counts, _ = conflicts_at(moment).counts(x)
    return {a: counts[a] for a in bits(moment.state.domains[x])}


def broken_pairs(moment: Moment) -> list[tuple[int, int]]:
    """The variables, u < v, that break a constraint on just the two of them."""
    conflicts = conflicts_at(moment)
    scopes = (
        (u, others)
        for u, a in enumerate(conflicts.assigned)
        if conflicts.of[u]
        for others in conflicts.broken(u, a)
    )
    return sorted({(u, others[0]) for u, others in scopes if len(others) == 1 and u < others[0]})


def moves_made(moment: Moment) -> int:
    return MinConflicts.counts(moment.state, moment.counters)["moves"]


def can_move(moment: Moment) -> bool:
    """Whether the run has a turn after this step."""
    if moment.wipeout or moment.event is Event.END:
        return False
    unfinished = conflicts_at(moment).total > 0 and moves_made(moment) < moment.plan.max_steps
    return unfinished or -1 in moment.state.assigned


def last_turn(moment: Moment) -> int:
    """The step that gave the latest value, or that began the search."""
    return moment.record.previous((Event.MOVE, Event.SEARCH), moment.index + 1) or 0


def step_of(moment: Moment, move: int) -> int:
    """Once every variable has a value: the step of a move, or for 0 of the last first value."""
    return last_turn(moment) + 2 * (move - moves_made(moment))


def history(moment: Moment, most: int) -> dict[int, int]:
    """The conflicts after each move so far. Of more than ``most``, an even sample."""
    if -1 in moment.state.assigned:
        return {}
    made, first = moves_made(moment), step_of(moment, 0)
    moves = [*range(0, made, made // most + 1), made]
    details = ((move, moment.record.details.get(first + 2 * move)) for move in moves)
    return {move: each.total for move, each in details if isinstance(each, Repair)}
