"""Whether arc consistency would settle a network that a level on pairs has left open."""

from __future__ import annotations

from collections import deque
from contextlib import suppress
from typing import NamedTuple

from workbench.engine.core.driver import Driver, Poll
from workbench.engine.core.outcome import is_solved, status_of, values_gone
from workbench.engine.core.store import Store
from workbench.engine.levels.ac3 import AC3, revise_in_parallel
from workbench.engine.levels.base import Level
from workbench.engine.levels.strong_pc import StrongPC
from workbench.model.errors import PuzzleError
from workbench.model.plan import Plan

# PC-2 leaves out the larger constraints, and one of those can have too many tuples to try. A poll
# stands for a few thousand. Counting them, and not seconds, gives the same answer everywhere.
MOST_POLLS = 50


class Outlook(NamedTuple):
    """``status`` is solved or wipeout. ``values`` go on the way there."""

    status: str
    values: int


class _TooLong(Exception):
    pass


def outlook_after(level: type[Level], store: Store, poll: Poll) -> Outlook | None:
    """What AC-3 would make of the store, if that is the end of the puzzle. The store stays."""
    tightened = level.removes_pairs or level.removes_tuples or store.banned or store.nogoods
    if not tightened or level in (AC3, StrongPC) or store.wipeout or is_solved(store):
        return None
    try:
        AC3.admit(store.problem, Plan())
    except PuzzleError:
        return None
    trial = Store(store.problem)
    trial.restore(store.snapshot())
    with suppress(_TooLong):
        _make_arc_consistent(trial, poll)
        if (status := status_of(trial)) != "open":
            return Outlook(status, values_gone(trial) - values_gone(store))
    return None


def _make_arc_consistent(store: Store, poll: Poll) -> None:
    polls = 0

    def rationed() -> None:
        nonlocal polls
        poll()
        if (polls := polls + 1) > MOST_POLLS:
            raise _TooLong

    level = AC3(Driver(store, Plan()))
    level.prepare()
    queue = deque(range(store.problem.size))
    while queue and not store.wipeout:
        for arc in level.arcs_into(queue.popleft()):
            if gone := revise_in_parallel(store, arc, poll if len(arc) == 3 else rationed)[0]:
                store.remove_values(arc.tail, gone)
                if store.wipeout:
                    return
                if arc.tail not in queue:
                    queue.append(arc.tail)
        poll()
