"""The story panel's view, which scrolls, and what it says while the story has no ending."""

from __future__ import annotations

from PySide6.QtCore import QPointF
from PySide6.QtGui import QMouseEvent, QWheelEvent

from workbench.engine.constraints.effort import too_long_to_list
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.base import Level
from workbench.engine.levels.bounds import Bounds
from workbench.gui.live_view import LiveView
from workbench.gui.paint.scene import Picture
from workbench.gui.pictures.story import StoryPicture, Unfinished
from workbench.gui.session import Session
from workbench.trace.narration.words import sentence

NOTCH = 60  # of the wheel's angle, for each row


def lighter_level(session: Session) -> type[Level]:
    """One that takes a network too large for a story."""
    problem = session.layout.problem
    return Bounds if problem.wide or too_long_to_list(problem, AC3.lists) else AC3


def unfinished(session: Session) -> Unfinished:
    playback = session.playback
    if playback.refusal:
        said = sentence("The story can’t go on", playback.refusal.sentence, tone="bad")
        way_on = f"Use {lighter_level(session).short} instead"
        return Unfinished(said, way_on if session.in_shortcut else "")
    if playback.status == "stopped":
        return Unfinished(
            sentence("Stopped", "The moves so far can still be watched."), "Run again"
        )
    return Unfinished(sentence("Working…"), hint="working…")


class StoryView(LiveView):
    picture: StoryPicture

    def __init__(self, session: Session, picture: Picture) -> None:
        super().__init__(session, picture)
        self._angle, self._on_bar = 0, False
        session.progressed.connect(self._follow)

    def _scroll_to(self, row: float) -> None:
        self.picture.scroll_to(row)
        self.update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._angle += event.angleDelta().y()
        rows = int(self._angle / NOTCH)
        self._angle -= rows * NOTCH
        self._scroll_to(self.picture.top - rows)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._on_bar = self.picture.track.contains(event.position() / self.scale)
        if self._on_bar:
            self.mouseMoveEvent(event)
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._on_bar and (track := self.picture.track).height():
            share = (event.position().y() / self.scale - track.top()) / track.height()
            self._scroll_to(share * self.picture.last_top)
        else:
            super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._on_bar = False
        super().mouseReleaseEvent(event)

    def _move_focus(self, way: QPointF, to_lines: bool) -> None:
        """Past the first or last row in sight, the list scrolls."""
        before = self.focused
        super()._move_focus(way, to_lines)
        if way.y() and self.focused == before:
            self._scroll_to(self.picture.top + way.y())
            self.repaint()
            super()._move_focus(way, to_lines)
