"""Plays the run: a step at a time on a timer, pausing at each verdict and solution."""

from __future__ import annotations

import time

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from workbench.app.watching.playback import (
    STEP_SIZES,
    Playback,
    next_stop,
    previous_stop,
    step_sizes,
)
from workbench.engine.core.events import CHOICES, DEAD_ENDS, MILESTONES, Event
from workbench.gui.controls.settings import recall_one_of, remember
from workbench.gui.session import Session
from workbench.trace.record.by_hand import chosen_steps
from workbench.trace.record.moment import HOLDABLE, REMOVALS
from workbench.trace.record.record import NEVER, Record
from workbench.trace.record.story import Story

SECONDS_PER_STEP = 1.2  # at 1×: long enough to read the sentence
FRAME_SECONDS = 1 / 60
SPEEDS = (0.5, 1, 2, 4, 10, 40, 400, 4000)
WATCHED = (*REMOVALS, *CHOICES)  # by a breakpoint
# The events that playing can pause at, and whether it does at first.
PAUSES = {"pause on solution": ((Event.SOLUTION,), True), "pause on failure": (DEAD_ENDS, False)}


class Player(QObject):
    changed = Signal()

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self._session = session
        self._last = 0.0
        self._timer = QTimer(self, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._tick)
        session.changed.connect(self.pause)
        session.held.connect(self.pause)
        self.restore()

    def restore(self) -> None:
        """Takes the step size and the speed from the settings."""
        self._size = recall_one_of("step size", STEP_SIZES, "removal")
        self.pausing = {
            name: recall_one_of(name, (True, False), on) for name, (_, on) in PAUSES.items()
        }
        self._use_speed(recall_one_of("speed", SPEEDS, 1.0))

    def is_pausing(self, name: str) -> bool:
        return self.pausing[name]

    def set_pausing(self, name: str, on: bool) -> None:
        self.pausing[name] = on
        remember(name, on)

    def _stops(self) -> set[Event]:
        """Where playing pauses."""
        chosen = (events for name, (events, _) in PAUSES.items() if self.pausing[name])
        return {Event.VERDICT, Event.END}.union(*chosen)

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    @property
    def sizes(self) -> list[str]:
        return step_sizes(self._session.document.plan)

    @property
    def size(self) -> str:
        return self._size if self._size in self.sizes else "removal"

    @property
    def in_story(self) -> bool:
        """Whether the next step is the story's next stop, whatever the step size."""
        moment = self._session.moment
        return moment.story is not None and moment.index < (moment.story.end or NEVER)

    def set_size(self, size: str) -> None:
        self._size = size
        remember("step size", size)
        self.changed.emit()

    def set_speed(self, speed: float) -> None:
        remember("speed", speed)
        self._use_speed(speed)

    def _use_speed(self, speed: float) -> None:
        self.speed = speed
        self._timer.setInterval(int(1000 * max(FRAME_SECONDS, SECONDS_PER_STEP / speed)))
        self.changed.emit()

    def change_speed(self, by: int) -> None:
        self.set_speed(SPEEDS[max(0, min(SPEEDS.index(self.speed) + by, len(SPEEDS) - 1))])

    def toggle(self) -> None:
        if self.playing:
            self.pause()
        else:
            self.play()

    def play(self) -> None:
        if self._session.playback.at_end:
            self._session.seek(0)
        self._timer.start()
        self.changed.emit()
        self._last = time.monotonic()
        self._session.navigate(lambda playback: self._advance(playback, 1))
        self._pause_at_milestone()

    def pause(self) -> None:
        self._timer.stop()
        self.changed.emit()

    def forward(self) -> None:
        self.pause()
        self._session.navigate(self._step)

    def back(self) -> None:
        self.pause()
        self._session.navigate(self._back)

    def _marks(self, record: Record) -> set[int]:
        """The steps that are never stepped over: those chosen by hand, and bookmarks."""
        session = self._session
        chosen = chosen_steps(record, session.layout.problem, session.playback.plan)
        return {step for step in (*chosen, *session.bookmarks) if step < len(record)}

    def _or_mark(self, record: Record, index: int, stop: int | None) -> int | None:
        ahead = [step for step in self._marks(record) if step > index]
        return min(ahead if stop is None else [*ahead, stop], default=None)

    def _back(self, playback: Playback) -> None:
        moment = playback.moment
        story, index = moment.story, moment.index + moment.held
        told = story and index <= (story.end or NEVER) and not moment.check
        if self.size == "check" and not (told or moment.held):
            playback.previous_check()
            stop = playback.moment.index
        elif self._session.holding and moment.event in HOLDABLE and not moment.held:
            playback.seek(index, hold=True)
            return
        else:
            record = playback.record
            if story and told:
                stop = story.previous_stop(index)
            else:
                stop = previous_stop(record, self.size, index)
            stop = max([stop, *(step for step in self._marks(record) if step < index)])
            playback.seek(stop)
        # From search, a long step back ends at the story's end, and not inside it.
        if story and story.end and not told and stop < story.end:
            playback.seek(story.end)

    def _step(self, playback: Playback) -> None:
        moment, hold = playback.moment, self._session.holding
        if moment.held:
            playback.seek(moment.index + 1)
        elif self.in_story:
            self._advance_story(playback, 1, hold)
        elif self.size == "check":
            playback.next_check()
        else:
            size, index = self.size, moment.last_done
            playback.go(lambda r: self._or_mark(r, index, next_stop(r, size, index)), hold)

    def to_start(self) -> None:
        self.pause()
        self._session.seek(0)

    def to_milestone(self) -> None:
        self.pause()
        self._session.go_to_next(*MILESTONES)

    def to_end(self) -> None:
        self.pause()
        self._session.navigate(Playback.to_end)

    def previous_solution(self) -> None:
        self.pause()
        record, index = self._session.playback.record, self._session.moment.index
        if (step := record.previous((Event.SOLUTION,), index)) is not None:
            self._session.seek(step)

    def find_all(self) -> None:
        self.pause()
        self._session.go_to_next(Event.END)

    def stop(self) -> None:
        self.pause()
        self._session.navigate(Playback.stop)

    def _is_stop(self, record: Record, index: int) -> bool:
        event, breakpoints = record.event(index), self._session.breakpoints
        watched = breakpoints and event in WATCHED
        return bool(watched and breakpoints & record.touched(index)) or event in self._stops()

    def _pause_at_milestone(self) -> bool:
        playback = self._session.playback
        if not playback.waiting and (
            playback.at_end or self._is_stop(playback.record, playback.moment.index)
        ):
            self.pause()
        return not self.playing

    def _tick(self) -> None:
        now, last = time.monotonic(), self._last
        self._last = now
        if self._session.playback.waiting or self._pause_at_milestone():
            return
        # Faster than the screen, it skips frames rather than slow down.
        steps = max(1, round(min(now - last, 0.1) * self.speed / SECONDS_PER_STEP))
        self._session.hurrying = SECONDS_PER_STEP / self.speed <= 2 * FRAME_SECONDS
        try:
            self._session.navigate(lambda playback: self._advance(playback, steps))
        finally:
            self._session.hurrying = False
        if self._pause_at_milestone():
            self._session.pointed.emit()  # every view shows where it stopped

    def _advance_story(self, playback: Playback, steps: int, hold: bool = False) -> None:
        moment, breakpoints = playback.moment, self._session.breakpoints

        def goal(record: Record) -> int | None:
            # Until its first steps arrive, the record on show is another.
            story = playback.moment.story
            story = story if story and story.record is record else Story(record, moment.plan)
            index = moment.index
            for _ in range(steps):
                if (stop := story.next_stop(index)) is None:
                    break
                for step in range(index + 1, stop + 1) if breakpoints and self.playing else ():
                    if self._is_stop(record, step):
                        return step
                index = stop
            found = index if index > moment.index else None
            return self._or_mark(record, moment.index, found)

        playback.go(goal, hold)

    def _advance(self, playback: Playback, steps: int) -> None:
        if self.in_story:
            self._advance_story(playback, steps)
            return
        if self.size == "check":
            playback.next_check()
            return
        record, index, stops = playback.record, playback.moment.last_done, self._stops()
        size, also = self.size, {*stops, *(WATCHED if self._session.breakpoints else ())}
        for _ in range(steps - 1):
            following = next_stop(record, size, index, also)
            if following is None or self._is_stop(record, following):
                break
            index = following
        start = playback.moment.last_done
        playback.go(lambda r: self._or_mark(r, start, next_stop(r, size, index, also)))
