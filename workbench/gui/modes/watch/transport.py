"""The controls along the bottom: play, step, scrub, stop, and the counters."""

from __future__ import annotations

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.gui.controls.widgets import DropDown, IconButton, button, label, row, segments
from workbench.gui.live_view import LiveView
from workbench.gui.modes.watch.player import SPEEDS, Player
from workbench.gui.modes.watch.timeline import Timeline
from workbench.gui.pictures.counters import CountersPicture, counters_width
from workbench.gui.session import Session

LEAST_TIMELINE = 130
SIZES = {
    "check": "one check",
    "revision": "one revision",
    "removal": "next removal",
    "partner": "next value that loses its last partner",
    "node": "next node",
    "solution": "next solution",
}


class Transport(QWidget):
    def __init__(self, session: Session, player: Player) -> None:
        super().__init__()
        self._session, self._player = session, player
        self.start = IconButton("start", "To the start (Home)", player.to_start, 32, "ink")
        self.back = IconButton("back", "Step back (←)", player.back, 32, "ink")
        self.play = IconButton("play", "Play (Space)", player.toggle, 42, "card")
        self.play.setObjectName("play")
        self.forward = IconButton("forward", "Step forward (→)", player.forward, 32, "ink")
        self.end = IconButton(
            "end", "To the verdict, or the next solution (Shift+→)", player.to_milestone, 32, "ink"
        )
        self._sizes: list[str] = []
        self.size_choice = DropDown("Step size", [], player.set_size)
        self.speed_choice = DropDown(
            "Speed", [(float(s), f"{s:g}×") for s in SPEEDS], player.set_speed
        )
        self.story = button("The story", lambda: session.tell(True))
        self.story.setToolTip("Only the removals that lead somewhere, as a few moves (S)")
        self.every_step = button("Every step", lambda: session.tell(False))
        self.every_step.setToolTip("The textbook run, in the algorithm’s own order (S)")
        self._presenting = False
        self.timeline = Timeline(session, player)
        self.progress = label("", "muted")
        self.progress.setFixedWidth(112)
        self.progress.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.stop = button("Stop", player.stop)
        self.counters = LiveView(session, CountersPicture(), margins=(0, 0, 0, 0))
        self.setLayout(
            row(
                row(self.start, self.back, 2, self.play, 2, self.forward, self.end, gap=2),
                segments(self.story, self.every_step),
                self.size_choice,
                self.speed_choice,
                self.timeline,
                self.progress,
                self.stop,
                self.counters,
                margins=(10, 4, 6, 4),
            )
        )
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._slow = QTimer(self, singleShot=True, interval=250)
        self._slow.timeout.connect(self._show_progress)
        player.changed.connect(self._follow_player)
        session.opened.connect(self._follow_player)
        session.progressed.connect(self._follow_run)
        self._follow_player()

    def present(self, presenting: bool) -> None:
        self._presenting = presenting
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        """Short of room, the timeline keeps some, and what the menus also offer gives way."""
        playback, moment = self._session.playback, self._session.moment
        telling = moment.story is not None and not moment.phase.searching
        wanted: dict[QWidget, bool] = {
            self.size_choice: not (self._presenting or telling),
            self.speed_choice: not self._presenting,
            self.progress: not self.stop.isHidden(),
        }
        fixed: list[QWidget] = [
            self.start,
            self.back,
            self.play,
            self.forward,
            self.end,
            self.story,
        ]
        fixed += [self.every_step, *([self.stop] if not self.stop.isHidden() else [])]
        room = self.width() - self.counters.width() - LEAST_TIMELINE - sum(map(_width, fixed)) - 60
        # A key press that waits for its step would otherwise seem to have done nothing.
        for control in sorted(wanted, key=lambda c: not (c is self.progress and playback.waiting)):
            fits = wanted[control] and _width(control) + 8 <= room
            room -= fits * (_width(control) + 8)
            control.setVisible(fits)

    def _follow_player(self) -> None:
        player = self._player
        self.play.become(
            *(("pause", "Pause (Space)") if player.playing else ("play", "Play (Space)"))
        )
        if self._sizes != player.sizes:
            self._sizes = player.sizes
            titles = SIZES | {"partner": "last partner lost"}  # in full, it crowds the timeline
            self.size_choice.offer((size, f"Step: {titles[size]}") for size in self._sizes)
        self.size_choice.show_key(player.size)
        self.speed_choice.show_key(float(player.speed))

    def _follow_run(self) -> None:
        playback, scale = self._session.playback, self._session.scale
        width = counters_width(self._session.scene())
        self.counters.setFixedSize(round(width * scale), round(50 * scale))
        (self.story if self._session.telling.on else self.every_step).setChecked(True)
        self._fit()
        for control in (self.start, self.back):
            control.setEnabled(playback.moment.index > 0 or playback.moment.held)
        for control in (self.forward, self.end):
            control.setEnabled(not playback.at_end)
        if playback.status != "recording":
            self._slow.stop()
        if playback.status != "recording" or self.stop.isVisible():
            self._show_progress()
        elif not self._slow.isActive():
            self._slow.start()  # a quick run is over before its progress could be read

    def _show_progress(self) -> None:
        playback = self._session.playback
        doing = "Finding the step" if playback.waiting else "Working"
        self.progress.setText(f"{doing}…\n{playback.recorded:,} steps")
        self.stop.setVisible(playback.status == "recording")
        self._fit()


def _width(control: QWidget) -> int:
    return min(max(control.sizeHint().width(), control.minimumWidth()), control.maximumWidth())
