"""Groups a record's removals into moves, as the record arrives."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field

from workbench.engine.core.events import Event, Reason
from workbench.engine.core.items import is_arc
from workbench.engine.core.state import SPAN, VALUES, split_key
from workbench.engine.levels import LEVELS
from workbench.engine.story.shortcut import Ending, takes_shortcut
from workbench.model.plan import Plan
from workbench.trace.record.record import Record

_TUPLES = (Event.PAIRS, Event.TUPLES)
_READ = (Event.BEGIN, Event.VALUES, *_TUPLES, Event.NOTE, Event.VERDICT)


@dataclass
class Move:
    """Steps of a record: some ``pairs`` (or tuples), the ``key`` removal, and what ``follows``.

    An opening move is arc consistency alone, so it has neither pairs nor a key.
    """

    start: int
    end: int
    pairs: list[int] = field(default_factory=list)
    key: int | None = None
    follows: list[int] = field(default_factory=list)
    followed: int = 0  # values, or ranges narrowed

    @property
    def is_opening(self) -> bool:
        return not self.pairs and self.key is None

    @property
    def leads(self) -> list[int]:
        """The steps that are not folded away."""
        return self.pairs if self.key is None else [*self.pairs, self.key]


class Story:
    """``end`` is the last level's verdict, once that is recorded."""

    def __init__(self, record: Record, plan: Plan) -> None:
        self.record, self.is_shortcut = record, takes_shortcut(plan)
        self._levels = 1 if self.is_shortcut else len(plan.levels)
        self.moves = [Move(0, 0)] if self.is_shortcut else []
        self.end: int | None = None
        self._read = self._verdicts = 0
        self._current = self.moves[0] if self.moves else None
        self._queue: int | None = None
        self._stops = [0]
        self._settled = 0  # moves whose stops are all listed
        self.update()

    def update(self) -> bool:
        """Reads what has been recorded since, and says whether the story grew."""
        record, before = self.record, self._read
        while self.end is None and (index := record.next(_READ, self._read)) is not None:
            self._read, event = index, record.event(index)
            if event is Event.BEGIN:
                self._queue, self._current = record.step(index).queue, None
            elif event is Event.VERDICT:
                self._verdicts += 1
                if self._verdicts == self._levels or record.step(index).entry >= 0:
                    self.end = index
            elif event is Event.NOTE:
                if self.is_shortcut:
                    self.moves[-1].end = index
            elif self._queue in (None, record.step(index).queue):  # not inside a trial
                self._add(index, event in _TUPLES)
        if self.end is None:
            self._read = max(self._read, len(record) - 1)
        return self._read > before

    def _add(self, index: int, of_tuples: bool) -> None:
        record, move = self.record, self._current
        gathering = move is not None and bool(move.pairs) and move.end == move.pairs[-1]
        if of_tuples:
            alike = move and (self.is_shortcut or record.touched(index) == record.touched(move.end))
            move = move if move and gathering and alike else self._begin(index)
            move.pairs.append(index)
        elif move and gathering and self.is_shortcut:
            move.key = index
        elif self._merely_follows(index):
            move = move or self._begin(index)
            move.follows.append(index)
            for change in record.changes_of(index):
                op = split_key(record.keys[change])[0]
                move.followed += record.payloads[change].bit_count() if op == VALUES else op == SPAN
        else:
            move = self._begin(index)
            move.key = index
        move.start, move.end = move.start or index, index

    def _merely_follows(self, index: int) -> bool:
        record = self.record
        level = LEVELS[record.phase(index).level]
        key = self._current.key if self._current else None
        if (idea := self._idea(index)) is not None:
            return not idea or (key is not None and idea == self._idea(key))
        return level.variant or is_arc(record.item(record.step(index).entry))

    def _idea(self, index: int) -> tuple[int, ...] | None:
        reason = self.record.details.get(index)
        return reason.idea() if isinstance(reason, Reason) else None

    def _begin(self, index: int) -> Move:
        self._current = Move(index, index)
        self.moves.append(self._current)
        return self._current

    @property
    def ending(self) -> Ending | None:
        """What a shortcut came to."""
        detail = self.record.details.get(self.end or 0)
        return detail if isinstance(detail, Ending) else None

    def is_over(self, move: Move) -> bool:
        """The newest move may still be growing, unless a step has closed it."""
        closed = self.record.event(move.end) is Event.NOTE if move.end else False
        return move is not self.moves[-1] or self.end is not None or closed

    def next_stop(self, index: int) -> int | None:
        stops = self.stops()
        place = bisect_right(stops, index)
        return stops[place] if place < len(stops) else None

    def previous_stop(self, index: int) -> int:
        stops = self.stops()
        return stops[max(0, bisect_left(stops, index) - 1)]

    def steps_between(self, first: int, last: int) -> list[int]:
        """Both ends and the stops between them. Past the story's end, each step is one."""
        told = (stop for stop in self.stops() if first < stop < last)
        return sorted({first, *told, *range(max(first, self.end or last), last), last})

    def number_at(self, index: int) -> int | None:
        """The place in ``moves`` of the move that a step belongs to, or has just ended."""
        number = bisect_right(self.moves, index, key=lambda move: move.start) - 1
        over = self.end is not None and index >= self.end
        return None if number < 0 or over or not index else number

    def stops(self) -> list[int]:
        """The steps worth stopping at: each move's leads, and its end in place of what follows."""
        self.update()
        stops = self._stops
        for move in self.moves[self._settled :]:
            over = self.is_over(move)
            for step in (*move.leads, *([move.end] if over else [])):
                if step > stops[-1]:
                    stops.append(step)
            self._settled += move is not self.moves[-1]
        if self.end and self.end > stops[-1]:
            stops.append(self.end)
        return stops
