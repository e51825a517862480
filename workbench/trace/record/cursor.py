"""Moves one state to any step of a record."""

from __future__ import annotations

from bisect import bisect_right

from workbench.engine.core.bits import bits
from workbench.engine.core.events import Event
from workbench.engine.core.items import RELATION, VARIABLE
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import PAIRS, SPAN, TUPLES, VALUES, State, split_key
from workbench.engine.levels import LEVELS
from workbench.engine.story.shortcut import Followed
from workbench.model.plan import Plan
from workbench.trace.record.checks import checks_of
from workbench.trace.record.moment import HOLDABLE, REMOVALS, REVISIONS, WIPEOUTS, Check, Moment
from workbench.trace.record.pairs import PairTable
from workbench.trace.record.record import Record
from workbench.trace.record.story import Story

# Stepping by single checks goes no further into one revision than this.
MAX_STEPPED_CHECKS = 10_000

# Any other wipeout is no effect of the step before it.
_EMPTIED_BY = {VARIABLE: (Event.UNARY, Event.VALUES), RELATION: (Event.PAIRS, Event.TUPLES)}


class Cursor:
    def __init__(
        self, record: Record, problem: Problem, plan: Plan, story: Story | None = None
    ) -> None:
        """``story`` is another cursor's on the same record, which saves reading it again."""
        self.record = record
        self.story = story or (Story(record, plan) if plan.story else None)
        self._plan = plan
        self._state = State(problem)
        self._table = PairTable(problem)
        self._applied = 0

    def seek(self, index: int) -> Moment:
        """The state once step ``index`` is done."""
        record = self.record
        self._move(record.step(index).changes)
        moment = self._moment(index)
        cause = index
        if moment.event in WIPEOUTS and moment.item:
            cause -= 2 if moment.event is Event.VERDICT else 1
            if record.event(cause) not in _EMPTIED_BY.get(moment.item[0], ()):
                return moment
            moment.focus = record.item(record.step(cause).entry)
        moment.reason = record.details.get(cause)
        self._read_changes(moment, cause)
        if isinstance(moment.reason, Followed) and moment.reason.move:
            moment.values_now = moment.reason.gone  # the opening's hundreds would hide its result
        return moment

    def seek_held(self, index: int) -> Moment:
        """The step before ``index``, with that revision in focus. Any other step is just shown."""
        record = self.record
        if record.event(index) not in HOLDABLE:
            return self.seek(index)
        self._move(record.step(index - 1).changes)
        moment = self._moment(index - 1)
        moment.item = moment.focus = record.item(record.step(index).entry)
        moment.event, moment.held = Event.KEPT, True
        return moment

    def checks(self, index: int) -> list[Check]:
        """The checks that come just before a step. Only a revision's first step has any."""
        record = self.record
        if (
            record.event(index) not in REVISIONS
            or not LEVELS[record.phase(index).level].plain_checks
        ):
            return []
        step, before = record.step(index), record.step(index - 1)
        if step.revisions == before.revisions or record.checks[index] == record.checks[index - 1]:
            return []
        self._move(before.changes)
        checks = checks_of(self._state, record.item(step.entry), MAX_STEPPED_CHECKS)
        return [Check(number, *check) for number, check in enumerate(checks)]

    def seek_check(self, index: int, check: Check) -> Moment:
        """Inside the revision that step ``index`` begins, before it has removed anything."""
        self._move(self.record.step(index - 1).changes)
        moment = self._moment(index)
        moment.check = check
        return moment

    def _moment(self, index: int) -> Moment:
        record = self.record
        item = record.item(record.step(index).entry)
        if self.story:
            self.story.update()
        event = record.event(index)
        return Moment(
            record, self._state, self._plan, self._table, index, event, item, item, story=self.story
        )

    def _read_changes(self, moment: Moment, index: int) -> None:
        record = self.record
        removing = record.event(index) in REMOVALS
        values = moment.values_now if removing else moment.values_back
        for change in record.changes_of(index):
            op, x, _, a = split_key(record.keys[change])
            if op == VALUES:
                values[x] = values.get(x, 0) ^ record.payloads[change]
            elif op == PAIRS and removing:
                moment.pairs_now += [(a, b) for b in bits(record.payloads[change])]
            elif op == TUPLES and removing:
                moment.tuples_now.append(record.payloads[change])
            elif op == SPAN and removing:
                moment.spans_before.setdefault(x, record.payloads[change][0])

    def _move(self, target: int) -> None:
        record, state = self.record, self._state
        frame = bisect_right(record.keyframes, target, key=lambda keyframe: keyframe[0]) - 1
        start, snapshot = record.keyframes[frame]
        # Restoring also drops the cached relations, so it has to save a good deal.
        if abs(target - self._applied) > target - start + 1000:
            state.restore(snapshot)
            self._applied = start
        backwards = target < self._applied
        changes = range(target, self._applied)[::-1] if backwards else range(self._applied, target)
        for change in changes:
            state.toggle(record.keys[change], record.payloads[change])
        self._applied = target
