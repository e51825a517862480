"""The whole run on one line: its phases, its removals and its solutions. Drag it to scrub."""

from __future__ import annotations

from itertools import accumulate, pairwise

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.engine.core.events import Event
from workbench.engine.levels import LEVELS
from workbench.gui.modes.watch.player import Player
from workbench.gui.paint import theme
from workbench.gui.paint.sheet import LEFT, Sheet, clamp
from workbench.gui.session import Session
from workbench.trace.record.moment import REMOVALS

MARGIN, TRACK = 11, 29


class Timeline(QWidget):
    def __init__(self, session: Session, player: Player) -> None:
        super().__init__()
        self._session, self._player = session, player
        self._marks: tuple[tuple[object, int, int], list[float], list[float]] | None = None
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAccessibleName("Timeline")
        session.moved.connect(self.update)
        session.progressed.connect(self.update)

    def sizeHint(self) -> QSize:
        return QSize(300, 50)

    def minimumSizeHint(self) -> QSize:
        return QSize(120, 50)

    def _knots(self) -> list[tuple[int, float]]:
        """The step and the place at which each phase ends, after (0, the left end)."""
        record = self._session.playback.record
        ends = [phase.start - 1 for phase in record.phases[1:] if phase.start < len(record)]
        ends.append(len(record) - 1)
        # A short phase keeps some room beside one with a million steps.
        weights = [(end - start + 1) ** 0.3 for start, end in zip([0, *ends], ends, strict=False)]
        scale = (self.width() - 2 * MARGIN) / sum(weights)
        places = accumulate((weight * scale for weight in weights), initial=MARGIN)
        return list(zip([0, *ends], places, strict=True))

    def place_of(self, index: int) -> float:
        return _along(self._knots(), index)

    def _index_at(self, x: float, knots: list[tuple[int, float]]) -> float:
        return _along([(place, index) for index, place in knots], x)

    def _find_marks(self) -> tuple[list[float], list[float]]:
        """Where removals and solutions are, at most one every few pixels."""
        record, knots = self._session.playback.record, self._knots()
        key = (record, len(record), self.width())
        if self._marks is None or self._marks[0] != key:
            found: list[list[float]] = [[], []]
            for places, events in zip(found, (REMOVALS, (Event.SOLUTION,)), strict=True):
                index = 0
                while (following := record.next(events, index)) is not None:
                    places.append(_along(knots, following))
                    index = max(following, int(self._index_at(places[-1] + 3, knots)))
            self._marks = key, found[0], found[1]
        return self._marks[1:]

    def paintEvent(self, event: QPaintEvent) -> None:
        record, moment, knots = self._session.playback.record, self._session.moment, self._knots()
        with QPainter(self) as painter:
            sheet = Sheet(painter, colours := theme.current())
            knob = QPointF(_along(knots, moment.index), TRACK)
            sheet.line(QPointF(MARGIN, TRACK), QPointF(knots[-1][1], TRACK), colours.border, 6)
            sheet.line(QPointF(MARGIN, TRACK), knob, colours.ink, 6)
            for i, phase in enumerate(record.phases[: len(knots) - 1]):
                left, right = knots[i][1], knots[i + 1][1]
                name = moment.algorithm.title if phase.searching else LEVELS[phase.level].short
                at = QPointF(left + (7 if i else -3), 9)
                name = name[0].upper() + name[1:]
                sheet.text(at, name, 11, colours.muted, align=LEFT, most=right - left - 8)
                if i:
                    sheet.line(QPointF(left, 14), QPointF(left, 43), colours.muted, 1.5)
            (removals, solutions), tick = self._find_marks(), QColor(colours.removal)
            for x in removals:  # as boxes, which paint many times faster than round-ended lines
                painter.fillRect(QRectF(x - 0.7, TRACK + 9.5, 1.4, 6), tick)
            for x in solutions:
                sheet.diamond(QPointF(x, TRACK), 8, colours.good)
            for step in self._session.document.bookmarks:
                if step < len(record):
                    foot = QPointF(_along(knots, step), TRACK - 5)
                    sheet.polygon(
                        [foot, foot + QPointF(-5, -9), foot + QPointF(5, -9)], colours.amber
                    )
            sheet.dot(knob, 8, colours.card, colours.ink, 2.4)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._player.pause()
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._session.seek(round(self._index_at(event.position().x(), self._knots())))


def _along(knots: list[tuple[int, float]] | list[tuple[float, int]], x: float) -> float:
    """Straight-line interpolation through the knots."""
    for (x0, y0), (x1, y1) in pairwise(knots):
        if x <= x1:
            return y0 + (y1 - y0) * clamp((x - x0) / ((x1 - x0) or 1), 0, 1)
    return knots[-1][1]
