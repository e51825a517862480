"""Where a run has caught up with a solver's position."""

from __future__ import annotations

from collections.abc import Collection

from workbench.engine.core.events import Event
from workbench.engine.core.items import is_arc
from workbench.trace.record.record import Record

_IDLE = (Event.BEGIN, Event.SEED, Event.KEPT)


class PastTheMarks:
    """A goal: the last of the opening steps that only apply strikes and ``given`` values."""

    def __init__(self, given: Collection[int]) -> None:
        self._given, self._next, self._applied = {*given}, 1, 0

    def __call__(self, record: Record) -> int | None:
        while self._next < len(record):
            event = record.event(self._next)
            item = record.item(record.step(self._next).entry) if event is Event.VALUES else ()
            if event is Event.UNARY or (item and is_arc(item) and self._given >= {*item[2:]}):
                self._applied = self._next
            elif event not in _IDLE:
                return self._applied
            self._next += 1
        return None
