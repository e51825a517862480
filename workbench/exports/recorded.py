"""Records as much of a run as an export asks for, and refuses as soon as that is too much."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from workbench.engine.core.driver import Poll
from workbench.engine.core.events import CHOICES, Event
from workbench.engine.core.items import Item
from workbench.engine.core.problem import Problem
from workbench.engine.solving import Solving
from workbench.engine.story.shortcut import takes_shortcut
from workbench.exports.order import Extent, PastLimit
from workbench.kinds import vocabulary_of
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.limits import MAX_RECORDED_STEPS
from workbench.model.pencil import posed
from workbench.trace.narration.words import count
from workbench.trace.record.by_hand import chosen_steps
from workbench.trace.record.cursor import Cursor
from workbench.trace.record.moment import REVISIONS
from workbench.trace.record.record import Record
from workbench.trace.record.recorder import Recorder
from workbench.trace.record.story import Story


class Limit(NamedTuple):
    """At most so many steps of these kinds. With ``whole``, a revision is one however long."""

    most: int
    what: str
    events: Collection[Event]
    whole: bool = False


def events_shown(only_removals: bool) -> frozenset[Event]:
    return frozenset(Event) - ({Event.KEPT, Event.SEED} if only_removals else set())


@dataclass(frozen=True)
class RecordedRun:
    """``last`` is the step asked for. The record may go on to the end of that step's revision."""

    document: Document
    problem: Problem
    record: Record
    last: int
    poll: Poll

    def cursor(self) -> Cursor:
        return Cursor(self.record, self.problem, self.document.plan)

    def marked(self) -> set[int]:
        """The steps chosen by hand or bookmarked, which count in the full run."""
        plan = self.document.plan
        bookmarks = () if takes_shortcut(plan) else self.document.bookmarks
        return {*bookmarks, *chosen_steps(self.record, self.problem, plan)}

    def steps(self, only_removals: bool) -> list[int]:
        shown, events = events_shown(only_removals), self.record.events
        told: list[int] = []
        if self.document.plan.story:
            told = Story(self.record, self.document.plan).stops()
        rest = range(told[-1] + 1 if told else 0, self.last)
        kept = {*told, *(i for i in rest if events[i] in shown)}
        return [*sorted(i for i in kept | self.marked() if i < self.last), self.last]


class _Arrived(Exception):
    """The run has reached the step asked for."""


class _Bounded(Recorder):
    """``arrival`` is the step that reached the extent. The run ends there only if ``armed``."""

    batched = False  # it may have to stop at any revision

    def __init__(self, extent: Extent, limit: Limit | None) -> None:
        super().__init__()
        self._extent, self._limit = extent, limit
        self._counted, self.revisions, self.nodes = 1, 0, 0  # the first step always shows
        self.armed = False
        self.arrival: int | None = None

    def revised(self, item: Item, joined: Sequence[Item]) -> None:
        before = self.steps
        super().revised(item, joined)
        self.revisions += 1
        whole = self._limit and self._limit.whole
        self._wrote(1 if whole else self.steps - before)

    def step(self, event: Event, item: Item = (), detail: object = None) -> None:
        super().step(event, item, detail)
        self.nodes += event in CHOICES
        self._wrote(1)

    def _wrote(self, steps: int) -> None:
        limit = self._limit
        if limit and self.armed and self._chunk.events[-1] in limit.events:
            self._counted += steps
            if self._counted > limit.most:
                raise PastLimit.of(limit.most, limit.what, could_skip=Event.KEPT in limit.events)
        if self.steps > MAX_RECORDED_STEPS:
            raise PastLimit.of(MAX_RECORDED_STEPS, "recorded steps")
        if self.arrival is None and self._has_arrived():
            self.arrival = self.steps - 1
        if self.armed and self.arrival is not None:
            raise _Arrived

    def _has_arrived(self) -> bool:
        extent = self._extent
        return (
            (extent.step is not None and self.steps > extent.step)
            or self.revisions == extent.revision
            or self.nodes == extent.node
        )


def record_run(
    document: Document, extent: Extent, limit: Limit | None = None, poll: Poll = lambda: None
) -> RecordedRun:
    """The same steps as the window records, with the same numbers."""
    recorder, record = _Bounded(extent, limit), Record(vocabulary_of(document))
    problem = Problem(posed(document), document.given)

    solving = Solving(problem, document.plan, poll, watcher=recorder)
    # A story is recorded whole, since it lists the moves to come, and counted once it is folded.
    story = bool(document.plan.story)
    recorder.armed = not story
    if story or recorder.arrival is None:
        with suppress(_Arrived):
            # The verdict comes first, so the milestone numbered n is the nth solution.
            for found, _ in enumerate(solving.milestones()):
                recorder.armed = True
                if found == extent.solutions or recorder.arrival is not None:
                    break
    for asked, made, noun in (
        (extent.revision, recorder.revisions, "revision"),
        (extent.node, recorder.nodes, "node"),
    ):
        if asked and recorder.arrival is None:
            raise PuzzleError(f"there is no {noun} {asked:,}", f"this run has {count(made, noun)}")
    record.extend(recorder.flush())
    last = len(record) - 1 if recorder.arrival is None else recorder.arrival
    last = last if extent.step is None else min(extent.step, last)
    run = RecordedRun(document, problem, record, last, poll)
    if story and limit and _shown_of_story(run, limit) > limit.most:
        raise PastLimit.of(limit.most, limit.what)
    return run


def _shown_of_story(run: RecordedRun, limit: Limit) -> int:
    """A table has a row for each removal. Anything else shows what follows as one step."""
    if limit.whole:
        return run.record.count(events_shown(True), run.last)
    return sum(run.record.events[i] in limit.events for i in run.steps(False))


def ends_revision(record: Record, index: int) -> bool:
    """One revision may remove things in several steps."""
    if index + 1 == len(record) or record.events[index + 1] not in REVISIONS:
        return True
    this, following = record.step(index), record.step(index + 1)
    return (this.entry, this.revisions) != (following.entry, following.revisions)
