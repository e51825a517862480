"""Plays the run: a step at a time on a timer, pausing at each verdict and solution."""

from __future__ import annotations

import time

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from workbench.app.playback import MILESTONES, STEP_SIZES, Playback
from workbench.gui.session import Session
from workbench.gui.settings import recall_one_of, remember

SECONDS_PER_STEP = 1.2  # at 1×: long enough to read the sentence
FRAME_SECONDS = 1 / 60
SPEEDS = (0.5, 1, 2, 4, 10, 40, 400, 4000)


class Player(QObject):
    changed = Signal()

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self._session = session
        self._last = 0.0
        self._timer = QTimer(self, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._tick)
        session.changed.connect(self.pause)
        self.restore()

    def restore(self) -> None:
        """Takes the step size and the speed from the settings."""
        self.size = recall_one_of("step size", STEP_SIZES, "removal")
        self._use_speed(recall_one_of("speed", SPEEDS, 1.0))

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    def set_size(self, size: str) -> None:
        self.size = size
        remember("step size", size)
        self.changed.emit()

    def set_speed(self, speed: float) -> None:
        remember("speed", speed)
        self._use_speed(speed)

    def _use_speed(self, speed: float) -> None:
        self.speed = speed
        self._timer.setInterval(round(1000 * max(FRAME_SECONDS, SECONDS_PER_STEP / speed)))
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
        self._session.navigate(lambda playback: playback.forward(self.size))
        self._pause_at_milestone()

    def pause(self) -> None:
        self._timer.stop()
        self.changed.emit()

    def forward(self) -> None:
        self.pause()
        self._session.navigate(lambda playback: playback.forward(self.size))

    def back(self) -> None:
        self.pause()
        self._session.navigate(lambda playback: playback.back(self.size))

    def to_start(self) -> None:
        self.pause()
        self._session.seek(0)

    def to_milestone(self) -> None:
        self.pause()
        self._session.go_to_next(*MILESTONES)

    def to_end(self) -> None:
        self.pause()
        self._session.navigate(Playback.to_end)

    def stop(self) -> None:
        self.pause()
        self._session.navigate(Playback.stop)

    def _pause_at_milestone(self) -> bool:
        playback = self._session.playback
        if not playback.waiting and (playback.at_end or playback.moment.event in MILESTONES):
            self.pause()
        return not self.playing

    def _tick(self) -> None:
        now, last = time.monotonic(), self._last
        self._last = now
        if self._session.playback.waiting or self._pause_at_milestone():
            return
        # Faster than the screen, it skips frames rather than slow down.
        steps = max(1, round(min(now - last, 0.1) * self.speed / SECONDS_PER_STEP))
        self._session.navigate(lambda playback: self._advance(playback, steps))
        self._pause_at_milestone()

    def _advance(self, playback: Playback, steps: int) -> None:
        record, index = playback.record, playback.moment.index
        for _ in range(0 if self.size == "check" else steps - 1):
            following = record.next(STEP_SIZES[self.size], index)
            if following is None or record.event(following) in MILESTONES:
                break
            index = following
        if index != playback.moment.index:
            playback.seek(index)
        playback.forward(self.size)
