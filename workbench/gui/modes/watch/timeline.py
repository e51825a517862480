"""The whole run on one line: its phases, its removals and its solutions. Drag it to scrub."""

from __future__ import annotations

from bisect import bisect_left
from functools import partial
from itertools import accumulate

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.engine.core.events import Event
from workbench.engine.core.outcome import is_solved
from workbench.engine.levels import LEVELS
from workbench.gui.modes.watch.player import Player
from workbench.gui.paint import theme
from workbench.gui.paint.sheet import LEFT, Sheet, clamp, text_width
from workbench.gui.paint.speech import Voice
from workbench.gui.paint.view import OPAQUE, paint_card
from workbench.gui.session import Session
from workbench.model.wording import capitalised
from workbench.trace.record.cursor import Cursor
from workbench.trace.record.moment import REMOVALS
from workbench.trace.record.story import Story

MARGIN, TRACK = 11, 29
SEARCH_SHARE = 0.16  # of the line, after a story


class Timeline(QWidget):
    def __init__(self, session: Session, player: Player) -> None:
        super().__init__()
        self._session, self._player = session, player
        self._marks: tuple[tuple[object, int, int], list[float], list[float]] | None = None
        self._ended: tuple[Story, str] | None = None
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(OPAQUE)
        self.setAccessibleName("Timeline")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        Voice(self, lambda: f"Step {session.moment.index:,} of {session.playback.recorded - 1:,}")
        session.progressed.connect(self.update)

    def sizeHint(self) -> QSize:
        return QSize(300, 50)

    def minimumSizeHint(self) -> QSize:
        return QSize(120, 50)

    def _knots(self) -> list[tuple[int, float]]:
        """The step and the place at which each phase ends, after (0, the left end)."""
        record = self._session.playback.record
        if story := self._session.moment.story:
            return self._story_knots(story)
        ends = [phase.start - 1 for phase in record.phases[1:] if phase.start < len(record)]
        ends.append(len(record) - 1)
        # A short phase keeps some room beside one with a million steps.
        weights = [(end - start + 1) ** 0.3 for start, end in zip([0, *ends], ends, strict=False)]
        scale = (self.width() - 2 * MARGIN) / sum(weights)
        places = accumulate((weight * scale for weight in weights), initial=MARGIN)
        return list(zip([0, *ends], places, strict=True))

    def _story_knots(self, story: Story) -> list[tuple[int, float]]:
        """Its stops, evenly spaced, and then the end of what comes after them."""
        stops, last, width = story.stops(), len(story.record) - 1, self.width() - 2 * MARGIN
        after = [(last, float(MARGIN + width))] if last > stops[-1] or not last else []
        pitch = width * (1 - SEARCH_SHARE * bool(after)) / max(len(stops) - 1, 1)
        return [*((step, MARGIN + i * pitch) for i, step in enumerate(stops)), *after]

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
                story = self._session.moment.story
                index = (story.end or len(record)) if story else 0
                places_at = [(place, step) for step, place in knots]
                while (following := record.next(events, index)) is not None:
                    places.append(_along(knots, following))
                    index = max(following, int(_along(places_at, places[-1] + 3)))
            self._marks = key, found[0], found[1]
        return self._marks[1:]

    def paintEvent(self, event: QPaintEvent) -> None:
        record, moment, knots = self._session.playback.record, self._session.moment, self._knots()
        with QPainter(self) as painter:
            paint_card(self, painter)
            sheet = Sheet(painter, colours := theme.current())
            sheet.pixels = self.devicePixelRatioF()
            knob = QPointF(_along(knots, moment.index), TRACK)
            sheet.line(QPointF(MARGIN, TRACK), QPointF(knots[-1][1], TRACK), colours.border, 6)
            sheet.line(QPointF(MARGIN, TRACK), knob, colours.ink, 6)
            if self.hasFocus():
                sheet.box(QRectF(self.rect()).adjusted(1, 1, -1, -1), None, colours.blue, 5, 2)
            if moment.story:
                self._paint_moves(sheet, moment.story, knots)
            for i, phase in enumerate([] if moment.story else record.phases[: len(knots) - 1]):
                left, right = knots[i][1], knots[i + 1][1]
                name = moment.algorithm.title if phase.searching else LEVELS[phase.level].short
                at = QPointF(left + (7 if i else -3), 9)
                short = "Search" if phase.searching else name.removesuffix(" consistency")
                name = _fitting(right - at.x(), name, short)
                sheet.text(at, name, 11, colours.muted, align=LEFT)
                if i:
                    sheet.line(QPointF(left, 14), QPointF(left, 43), colours.muted, 1.5)
            removals, solutions = self._find_marks()
            if self._session.scene().hides_future:
                removals = [x for x in removals if x <= knob.x()]
                solutions = [x for x in solutions if x <= knob.x()]
            marks = partial(_paint_marks, sheet, removals, solutions)
            sheet.keep(("marks", tuple(removals), tuple(solutions)), QRectF(self.rect()), marks)
            for step in self._session.bookmarks:
                if step < len(record):
                    foot = QPointF(_along(knots, step), TRACK - 5)
                    sheet.polygon(
                        [foot, foot + QPointF(-5, -9), foot + QPointF(5, -9)], colours.amber
                    )
            sheet.dot(knob, 8, colours.card, colours.ink, 2.4)

    def _outcome(self, story: Story) -> str:
        """The name of the colour that the story ends in."""
        if self._ended is None or self._ended[0] is not story:
            moment = self._session.moment
            last = Cursor(story.record, moment.problem, moment.plan, story).seek(story.end or 0)
            good = "good" if is_solved(last.state) else "ink"
            self._ended = story, "removal" if last.wipeout else good
        return self._ended[1]

    def _paint_moves(self, sheet: Sheet, story: Story, knots: list[tuple[int, float]]) -> None:
        """A dot where each move starts, and its name, as far as there is room for them."""
        colours, free, dotted = sheet.theme, 0.0, -MARGIN
        end = _along(knots, story.end) if story.end else self.width()
        for number, move in enumerate(story.moves):
            x = _along(knots, move.start if number or not move.is_opening else 0)
            if x < dotted + 11:
                continue
            sheet.dot(QPointF(dotted := round(x), TRACK), 3.5, colours.muted)
            name = f"Move {number + (not story.moves[0].is_opening)}"
            if move.is_opening:
                name = "Arc consistency" if story.is_shortcut else ""
            if name and x >= free and x + text_width(name, 11) <= end + MARGIN:
                free = x + sheet.text(QPointF(x - 3, 9), name, 11, colours.muted, align=LEFT) + 14
        if story.end:
            scene = self._session.scene()
            hidden = scene.hides_future and scene.moment.index < story.end
            outcome = "muted" if hidden else self._outcome(story)
            sheet.diamond(QPointF(end, TRACK), 7, getattr(colours, outcome))
            if knots[-1][0] > story.end:
                at, room = QPointF(max(end + 10, free), 9), self.width() - max(end + 10, free)
                sheet.text(at, _fitting(room, "Search"), 11, colours.muted, align=LEFT)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._player.pause()
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        x, knots, story = event.position().x(), self._knots(), self._session.moment.story
        index = round(self._index_at(x, knots))
        if story and index < story.stops()[-1]:
            index = min(knots, key=lambda knot: abs(knot[1] - x))[0]
        self._session.seek(index)


def _paint_marks(sheet: Sheet, removals: list[float], solutions: list[float]) -> None:
    for x in removals:
        sheet.fill(QRectF(x - 0.7, TRACK + 9.5, 1.4, 6), sheet.theme.removal)
    for x in solutions:
        sheet.diamond(QPointF(x, TRACK), 8, sheet.theme.good)


def _fitting(room: float, *names: str) -> str:
    """The first that fits whole, or none: "A…" names nothing."""
    labels = map(capitalised, names)
    return next((label for label in labels if text_width(label, 11) <= room), "")


def _along(knots: list[tuple[int, float]] | list[tuple[float, int]], x: float) -> float:
    """Straight-line interpolation through the knots."""
    after = bisect_left(knots, x, lo=1, key=lambda knot: knot[0])
    if after >= len(knots):
        return knots[-1][1]
    (x0, y0), (x1, y1) = knots[after - 1], knots[after]
    return y0 + (y1 - y0) * clamp((x - x0) / ((x1 - x0) or 1), 0, 1)
