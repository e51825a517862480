"""The controls along the bottom: play, step, scrub, stop, and the counters."""

from __future__ import annotations

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QWidget

from workbench.gui.controls.widgets import DropDown, IconButton, button, label, row
from workbench.gui.live_view import LiveView
from workbench.gui.modes.watch.player import SPEEDS, Player
from workbench.gui.modes.watch.timeline import Timeline
from workbench.gui.pictures.counters import CountersPicture
from workbench.gui.session import Session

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
        self.timeline = Timeline(session, player)
        self.progress = label("", "muted")
        self.progress.setFixedWidth(112)
        self.progress.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.stop = button("Stop", player.stop)
        self.counters = LiveView(session, CountersPicture(), margins=(0, 0, 0, 0))
        self.counters.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setLayout(
            row(
                row(self.start, self.back, 2, self.play, 2, self.forward, self.end, gap=2),
                self.size_choice,
                self.speed_choice,
                self.timeline,
                self.progress,
                self.stop,
                self.counters,
                margins=(10, 4, 6, 4),
            )
        )
        self._slow = QTimer(self, singleShot=True, interval=250)
        self._slow.timeout.connect(self._show_progress)
        player.changed.connect(self._follow_player)
        session.opened.connect(self._follow_player)
        session.moved.connect(self._follow_run)
        session.progressed.connect(self._follow_run)
        self._follow_player()

    def present(self, presenting: bool) -> None:
        for control in (self.size_choice, self.speed_choice):
            control.setVisible(not presenting)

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
        self.counters.setFixedSize(round(288 * scale), round(50 * scale))
        for control in (self.start, self.back):
            control.setEnabled(playback.moment.index > 0)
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
        # A key press that waits for its step would otherwise seem to have done nothing.
        doing = "Finding the step" if playback.waiting else "Working"
        self.progress.setText(f"{doing}…\n{playback.recorded:,} steps")
        for control in (self.progress, self.stop):
            control.setVisible(playback.status == "recording")
