"""What is worth trying once a level has ended."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from workbench.engine.core.events import Event
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.fc import ForwardChecking
from workbench.engine.levels.pc2 import PC2
from workbench.kinds import kind_of
from workbench.model.document import Document
from workbench.trace.narration.verdict import verdict_of
from workbench.trace.record.moment import Moment


class Offer(NamedTuple):
    """A level to continue with, or another puzzle to open."""

    label: str
    level: str = ""
    document: Document | None = None


def continued(document: Document, moment: Moment, level: str) -> Document:
    """The document with one more level after the one that has just ended."""
    done = moment.plan.levels[: moment.record.phases.index(moment.phase) + 1]
    return replace(document, plan=replace(document.plan, levels=(*done, level)), step=moment.index)


def can_continue(moment: Moment) -> bool:
    return moment.event is Event.VERDICT and verdict_of(moment).status == "open"


def offer(document: Document, moment: Moment) -> Offer | None:
    if not can_continue(moment):
        return None
    verdict, level = verdict_of(moment), moment.level
    if verdict.following:
        return None
    if verdict.lonely or level.strength <= ForwardChecking.strength:
        return Offer(f"Continue with {AC3.short}", AC3.name)
    if level.removes_tuples:
        return None
    if not level.removes_pairs:
        return Offer(f"Continue with {PC2.short}", PC2.name)
    if verdict.pairs or verdict.values:
        return None
    # Path consistency found nothing, so point to a neighbour where it bites.
    if not (neighbour := kind_of(document).offer(document)):
        return None
    label, other = neighbour
    plan = replace(document.plan, levels=(level.name,), first=(), order=())
    return Offer(label, document=replace(other, plan=plan))
