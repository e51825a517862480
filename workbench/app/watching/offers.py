"""What is worth trying once a level has ended."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from workbench.engine.core.events import Event
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.fc import ForwardChecking
from workbench.engine.levels.pc2 import PC2
from workbench.engine.levels.strong_pc import StrongPC
from workbench.engine.story.shortcut import Ending, has_shortcut, takes_shortcut
from workbench.kinds import kind_of
from workbench.model.document import Document
from workbench.model.plan import Plan
from workbench.trace.narration.verdict import verdict_of
from workbench.trace.record.moment import Moment
from workbench.trace.record.record import Record

_SETTLING = {"solved": "Solve it with AC-3", "wipeout": "Wipe it out with AC-3"}


class Offer(NamedTuple):
    """A level to continue with, or another puzzle to open. One that ``settles`` ends the puzzle."""

    label: str
    level: str = ""
    document: Document | None = None
    settles: bool = False


def continued(document: Document, moment: Moment, level: str) -> Document:
    """The document with one more level after the one that has just ended."""
    plan = replace(document.plan, levels=(*_levels_done(moment), level))
    # A shortcut's steps are not the run's, so there only ``joint`` can find the place.
    same_steps = not (takes_shortcut(moment.plan) or takes_shortcut(plan))
    return replace(document, plan=plan, step=moment.index if same_steps else 0)


def _levels_done(moment: Moment) -> tuple[str, ...]:
    """A chain whose own run leaves the domains of this verdict."""
    levels, ending = moment.plan.levels, _ending(moment)
    if ending is None:
        return levels[: moment.record.phases.index(moment.phase) + 1]
    if not ending.further:
        return levels
    binary = all(len(scope) <= 2 for scope in moment.problem.groups)
    return (*levels, AC3.name if binary else StrongPC.name)


def joint(plan: Plan) -> Callable[[Record], int | None]:
    """Finds the step of a plan's record where all but its last level are done."""
    before = replace(plan, levels=plan.levels[:-1])
    if takes_shortcut(plan):
        closing = Event.VERDICT if has_shortcut(before) else Event.NOTE  # of the opening move
        return lambda record: record.next((closing,), 0)
    done = len(before.levels)
    return lambda record: next((i for i, end in record.ends.items() if end.levels == done), None)


def _ending(moment: Moment) -> Ending | None:
    detail = moment.record.details.get(moment.index)
    return detail if isinstance(detail, Ending) else None


def can_add(moment: Moment, level: str) -> bool:
    """A story has gone as far as the levels of a shortcut can."""
    return not (_ending(moment) and has_shortcut(Plan((*moment.plan.levels, level))))


def can_continue(moment: Moment) -> bool:
    return moment.event is Event.VERDICT and verdict_of(moment).status == "open"


def offer(document: Document, moment: Moment) -> Offer | None:
    if not can_continue(moment):
        return None
    verdict, level = verdict_of(moment), moment.level
    if verdict.following:
        return None
    if verdict.outlook:
        return Offer(_SETTLING[verdict.outlook.status], AC3.name, settles=True)
    if verdict.lonely or level.strength <= ForwardChecking.strength:
        return Offer(f"Continue with {AC3.short}", AC3.name)
    if level.removes_tuples:
        return None
    if not level.removes_pairs:
        return Offer(f"Continue with {PC2.short}", PC2.name)
    ending = _ending(moment)
    if verdict.pairs or verdict.values or (ending and ending.left_out != 0):
        return None
    # Path consistency found nothing, so point to a neighbour where it bites.
    if not (neighbour := kind_of(document).offer(document)):
        return None
    label, other = neighbour
    levels = moment.plan.levels if ending else (level.name,)
    plan = replace(document.plan, levels=levels, first=(), order=(), cutset=None)
    return Offer(label, document=replace(other, plan=plan))
