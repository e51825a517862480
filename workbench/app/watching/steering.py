"""Turns a click at some moment into a choice in the plan, which the run then replays."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from operator import attrgetter

from workbench.engine.core.driver import Driver
from workbench.engine.core.events import NODES, Event
from workbench.engine.core.items import TRIPLE, Item, is_arc
from workbench.engine.core.store import Store
from workbench.engine.levels import LEVELS
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.base import Level
from workbench.engine.levels.pc2 import PC2
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.pencil import pencilled
from workbench.model.plan import Decision, Plan, Revision
from workbench.trace.record.moment import REVISIONS, Moment
from workbench.trace.record.record import Record

Steered = tuple[Document, Callable[[Record], int | None]]


def is_steered(document: Document) -> bool:
    plan = document.plan
    return bool(plan.first or plan.revisions or plan.decisions)


def _takes(moment: Moment, level: str, variables: tuple[int, ...]) -> bool:
    store = Store(moment.problem)
    store.restore(moment.state.snapshot())
    return bool(LEVELS[level](Driver(store, moment.plan)).matching(variables))


def _revisions_done(moment: Moment) -> int:
    return moment.record.step(moment.last_done).revisions


def _level_for(moment: Moment, item: Item) -> type[Level] | None:
    """The level that has to follow, if this moment's has no such revision."""
    if _takes(moment, moment.phase.level, item[1:]):
        return None
    return PC2 if item[0] == TRIPLE else AC3


def _end_of_level(moment: Moment) -> int:
    record = moment.record
    end = record.next((Event.VERDICT, Event.WIPEOUT), moment.index - 1)
    if end is None or record.event(end) is Event.WIPEOUT:
        why = "has not reached its end" if end is None else "ends in a wipeout"
        raise PuzzleError(
            f"{moment.level.title} has no such revision, and {why}", "choose another level first"
        )
    return end


def _until(moment: Moment, done: int) -> Plan:
    """The plan, less the choices made after so many revisions, or after this moment's node."""
    plan = moment.plan
    return replace(
        plan,
        first=plan.first[:done],
        revisions=tuple(choice for choice in plan.revisions if choice.after < done),
        decisions=tuple(
            choice for choice in plan.decisions if choice.after < moment.counters.nodes
        ),
    )


def _steered(document: Document, moment: Moment, plan: Plan) -> Document:
    bookmarks = tuple(step for step in document.bookmarks if step <= moment.index)
    return replace(document, plan=plan, step=moment.index, bookmarks=bookmarks)


def revising(document: Document, moment: Moment, item: Item) -> Steered:
    """Revises this arc or triple next. Where the level has no such thing, one that does follows."""
    record, levels, variables = moment.record, moment.plan.levels, item[1:]
    done, level, start = _revisions_done(moment), moment.phase.level, moment.index
    ahead = record.next(
        (*NODES, Event.CHOOSE, Event.WIPEOUT, Event.NOTE, *REVISIONS, Event.SEED), moment.index
    )
    if moment.wipeout or (ahead and record.event(ahead) is Event.WIPEOUT):
        raise PuzzleError("this run has reached a wipeout", "step back to choose differently")
    if moment.phase.searching:
        if moment.event not in (Event.ASSIGN, Event.SEED, *REVISIONS) or not _takes(
            moment, level, variables
        ):
            raise PuzzleError("search has no such revision to make at this step")
    elif other := _level_for(moment, item):
        if not _takes(moment, other.name, variables):
            raise PuzzleError("there is no constraint between those variables")
        start = _end_of_level(moment)
        done = record.step(start).revisions
        levels = (*levels[: record.phases.index(moment.phase) + 1], other.name)
    plan = replace(_until(moment, done), levels=levels)
    names = tuple(moment.problem.names[x] for x in variables)
    choice = Revision(done, names, item[0] if is_arc(item) else None)

    def goal(record: Record) -> int | None:
        step = record.next(REVISIONS, max(0, start - 2))
        while step is not None and record.step(step).revisions <= done:
            step = record.next(REVISIONS, step)
        return step

    return _steered(document, moment, replace(plan, revisions=(*plan.revisions, choice))), goal


def detour(moment: Moment, before: Plan, after: Plan) -> str:
    """What to tell the user, if a revision chosen at this moment had to wait for another level."""
    if not (new := [each for each in after.revisions if each not in before.revisions]):
        return ""
    if after.levels == before.levels and new[0].after == _revisions_done(moment):
        return ""
    kind = "triples" if new[0].constraint is None else "arcs"
    return (
        f"{moment.level.short} revises no {kind}, so it runs to its end. "
        f"{LEVELS[after.levels[-1]].short} follows, and starts with the one you chose."
    )


def can_decide(moment: Moment, x: int) -> bool:
    """Whether search's next node hangs from this one, and may be on x."""
    record, node = moment.record, moment.record.step(moment.index).node
    step = record.next(NODES, moment.index)
    last_verdict = moment.event is Event.VERDICT and record.phase(moment.index + 1).searching
    if step is None or not (moment.phase.searching or last_verdict) or x in moment.problem.wide:
        return False
    following = record.node(record.step(step).node)
    if following.parent != node or moment.state.assigned[x] >= 0:
        return False
    return following.previous < 0 or following.variable == x


def deciding(document: Document, moment: Moment, x: int, a: int, split: bool = False) -> Steered:
    """Search tries x = a next or, with ``split``, the values of x up to and including a."""
    plan, nodes = _until(moment, _revisions_done(moment)), moment.counters.nodes
    choice = Decision(nodes, moment.problem.names[x], a, split)

    def goal(record: Record) -> int | None:
        return record.node(nodes).step if record.count(NODES, len(record)) > nodes else None

    return _steered(document, moment, replace(plan, decisions=(*plan.decisions, choice))), goal


def without_stale_steps(before: Document, after: Document) -> Document:
    """Steps chosen by hand, and bookmarks, belong to the run that they were made in."""
    old, new = before.plan, after.plan
    if not (new.revisions or new.decisions or after.bookmarks):
        return after
    # A new title or comment leaves the run as it was.
    same_start = replace(after.network, title=before.network.title) == before.network
    same_start &= after.given == before.given and pencilled(after) == pencilled(before)
    same_start &= (old.conventions, old.order, old.k) == (new.conventions, new.order, new.k)
    if not same_start or old.levels[0] != new.levels[0]:
        return replace(after, plan=replace(new, revisions=(), decisions=()), bookmarks=())
    search = attrgetter("algorithm", "strategy", "levels", "seed", "cutset")
    if search(old) != search(new):
        bookmarks = tuple(step for step in after.bookmarks if step <= after.step)
        return replace(after, plan=replace(new, decisions=()), bookmarks=bookmarks)
    return after
