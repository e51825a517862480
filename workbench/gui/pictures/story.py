"""The story as a list of moves. The move under way is unfolded, and only what shows is worded."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from workbench.gui.paint import targets
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import LEFT, Sheet, around, clamp, paragraph_height, text_width
from workbench.gui.paint.targets import Target
from workbench.trace.narration import moves
from workbench.trace.narration.words import Phrase, Sentence, Words, phrases_of, sentence
from workbench.trace.record.cursor import Cursor
from workbench.trace.record.record import NEVER
from workbench.trace.record.story import Move, Story

INDENT, SIZE, SMALL, BAR = 28, 13, 12, 8
LINE = SIZE * 1.3


@dataclass(frozen=True)
class Fold(Target):
    """Opens or closes what merely follows in a move."""

    number: int


@dataclass(frozen=True)
class WayOn(Target):
    """What to do about a story that can't be told."""


class Part(Enum):
    HEADING = auto()
    LEAD = auto()
    FOLD = auto()
    FOLLOWER = auto()
    ENDING = auto()


class Row(NamedTuple):
    part: Part
    number: int  # of its move
    step: int


class Unfinished(NamedTuple):
    """Why a story has no ending yet, and the label of the way on, if there is one."""

    said: Sentence
    way_on: str = ""
    hint: str = ""


class StoryPicture(Picture):
    """It scrolls by rows, so that no row out of sight needs measuring."""

    title = "The story"

    def __init__(self, unfinished: Callable[[], Unfinished | None] = lambda: None) -> None:
        self._unfinished = unfinished
        self._story: Story | None = None
        self.reset()

    def reset(self) -> None:
        self.top = self.last_top = 0
        self.track = QRectF()  # of the scroll bar, if there is one
        self._opened: set[int] = set()
        self._followed: object = None
        self._listed: tuple[object, list[Row]] = (None, [])
        self._headings: dict[tuple[int, int], tuple[str, str, str]] = {}
        self._lines: dict[int, Sentence] = {}

    def hint(self, scene: Scene) -> Words:
        if scene.hides_future:
            return ""
        if story := scene.moment.story:
            story.update()
        if story and story.end is None:
            unfinished = self._unfinished()
            return unfinished.hint if unfinished else ""
        return moves.economy(story) if story else ""

    def click(self, target: Target) -> bool:
        if isinstance(target, Fold):
            self._opened ^= {target.number}
        return isinstance(target, Fold)

    def scroll_to(self, row: float) -> None:
        self.top = round(clamp(row, 0, self.last_top))

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        moment, theme = scene.moment, sheet.theme
        if (story := moment.story) is None:
            return
        if story is not self._story:
            self.reset()
            self._story = story
            self._cursor = Cursor(moment.record, moment.problem, moment.plan, story)
        story.update()
        self._index, self._current = moment.index, story.number_at(moment.index)
        self._known = moment.index if scene.hides_future else NEVER  # the last step to speak of
        note = [] if scene.hides_future else phrases_of(moves.disclaimer(moment, story))
        foot = paragraph_height(note, SMALL, rect.width())
        sheet.paragraph(rect.adjusted(0, rect.height() - foot - 1, 0, 0), note, SMALL, theme.muted)
        body, rows = rect.adjusted(0, 0, -BAR, -foot - 8), self._rows(story)
        self._scroll(story, rows, body)
        top = body.top()
        with sheet.within(body.adjusted(-4, 0, 4, 0)):
            showing = rows[self.top : self.top + int(body.height() / LINE) + 1]
            for row in (*_pinned(story, showing[0]), *showing):
                if top >= body.bottom():
                    break
                place = QRectF(body.left(), top, body.width(), self._height(story, row, body))
                ruled = top > body.top() and row.part in (Part.HEADING, Part.ENDING)
                if ruled:
                    sheet.line(place.topLeft(), place.topRight(), theme.border)
                self._paint_row(sheet, place, scene, story, row, place.intersected(body))
                top = place.bottom()
        self.track = QRectF()
        if self.last_top:
            rule = body.translated(0, 2)  # clear of a row that is partly scrolled away
            sheet.line(rule.bottomLeft(), rule.bottomRight(), theme.border)
            self.track = QRectF(rect.right() - 1, body.top(), BAR + 2, body.height())
            length = max(24, body.height() * (1 - self.last_top / len(rows)))
            down = (body.height() - length) * self.top / self.last_top
            thumb = QRectF(rect.right() + 1, body.top() + down, 5, length)
            sheet.box(thumb, theme.faint, None, 2.5)

    def _is_open(self, move: Move, number: int) -> bool:
        """A fold opens by itself while the cursor is inside it."""
        inside = bool(move.follows) and move.follows[0] <= self._index < move.end
        return inside or number in self._opened

    def _rows(self, story: Story) -> list[Row]:
        current = self._current
        inside = current is not None and self._is_open(story.moves[current], current)
        size = story.moves[-1].end if story.moves else 0
        key = (size, story.end, current, inside, frozenset(self._opened), self._known)
        if self._listed[0] != key:
            rows = []
            for number, move in enumerate(story.moves):
                if not move.end or (move.is_opening and not story.is_over(move)):
                    continue
                rows.append(_heading_row(story, number))
                if number == current and not move.is_opening:
                    rows += [Row(Part.LEAD, number, step) for step in move.leads]
                    rows += [Row(Part.FOLD, number, move.end)] if move.follows else []
                if (number == current or move.is_opening) and self._is_open(move, number):
                    rows += [Row(Part.FOLLOWER, number, step) for step in move.follows]
            rows = [row for row in rows if row.step <= self._known]
            self._listed = key, [*rows, Row(Part.ENDING, len(story.moves), story.end or 0)]
        return self._listed[1]

    def _scroll(self, story: Story, rows: list[Row], body: QRectF) -> None:
        def first_above(last: int) -> int:
            """The first row that can show together with this one."""
            room = body.height() - self._height(story, rows[last], body)
            while last:
                room -= self._height(story, rows[last - 1], body)
                if room < sum(self._height(story, r, body) for r in _pinned(story, rows[last - 1])):
                    break
                last -= 1
            return last

        self.last_top = first_above(len(rows) - 1)
        if self._followed != (place := (self._index, body.size())):
            self._followed = place
            own = [i for i, row in enumerate(rows) if row.number == self._current]
            if own:
                here = max(own, key=lambda i: (rows[i].step <= self._index, rows[i].step, i))
                here = here if rows[here].step <= self._index else own[0]
                # As much of the move as fits, and a glimpse of what comes next.
                wanted = max(first_above(here), min(first_above(own[-1] + 1), own[0]))
                self.top = max(min(self.top, own[0]), wanted)
            elif not self._index:
                self.top = 0
            elif story.end and self._index >= story.end:
                self.top = self.last_top
        self.top = min(self.top, self.last_top)

    def _heading(self, story: Story, row: Row) -> tuple[str, str, str]:
        move = story.moves[row.number]
        if (move.key or move.end) > self._known:
            return "Where does this lead?", "", ""
        if (key := (row.number, move.end)) not in self._headings:
            self._headings[key] = moves.heading(self._cursor, move)
        title, idea, size = self._headings[key]
        size = size if move.end <= self._known else ""
        return title, idea, size if move.is_opening or row.number != self._current else ""

    def _is_told(self, story: Story) -> bool:
        return story.end is not None and story.end <= self._known

    def _said(self, story: Story, row: Row) -> Sentence:
        if row.part is Part.ENDING and row.step > self._known:
            return sentence("…")
        if row.part is Part.ENDING and story.end is None:
            return (self._unfinished() or Unfinished(sentence("…"))).said
        if row.part is Part.FOLD:
            follow = moves.following(self._cursor.seek(row.step), story.moves[row.number])
            return sentence("", follow, " by arc consistency." if story.is_shortcut else ".")
        if row.step not in self._lines:
            said = (
                moves.ending(self._cursor, story)
                if row.part is Part.ENDING
                else moves.line(self._cursor.seek(row.step))
            )
            unbroken = [p._replace(text=p.text.replace(" = ", "\xa0=\xa0")) for p in said.phrases]
            self._lines[row.step] = said._replace(phrases=unbroken)
        return self._lines[row.step]

    def _way_on(self, story: Story) -> str:
        unfinished = self._unfinished() if story.end is None else None
        return unfinished.way_on if unfinished else ""

    def _height(self, story: Story, row: Row, body: QRectF) -> float:
        width = body.width() - INDENT
        if row.part is Part.HEADING:
            title, idea, size = self._heading(story, row)
            below = paragraph_height([Phrase(size)], SMALL, width) + 9 if size else 0
            return 14 + len(_wrapped(title, width - _tag_width(idea))) * (LINE + 1) + below
        said = self._said(story, row)
        if row.part is Part.ENDING:
            below = paragraph_height(said.phrases, SMALL, width) + 4 if said.text else 0
            return 38 + below + 36 * bool(self._way_on(story))
        label = _label_width(row, said)
        return paragraph_height(said.phrases, _size(row), width - label - 8) + _padding(row) * 2

    def _paint_row(
        self, sheet: Sheet, rect: QRectF, scene: Scene, story: Story, row: Row, seen: QRectF
    ) -> None:
        theme, target = sheet.theme, targets.Step(row.step)
        if row.part is Part.ENDING and not self._is_told(story):
            self._paint_ending(sheet, rect, scene, story, row)
            return
        opening = row.part is Part.HEADING and story.moves[row.number].is_opening
        stands_for_step = opening or row.part is not Part.HEADING
        here = stands_for_step and row.step == self._index and not scene.moment.held
        inset = 0 if row.part in (Part.HEADING, Part.ENDING) else INDENT - 8
        plate = rect.adjusted(inset, 2, 0, -2) if inset else rect.adjusted(-3, 4, 0, -3)
        if here and inset:
            sheet.box(plate, sheet.soft(theme.removal, 0.1), None, 6)
            sheet.box(QRectF(plate.left(), plate.top(), 3, plate.height()), theme.removal, None, 1)
        elif here or (scene.hover == target and stands_for_step):
            sheet.box(plate, theme.cell, theme.border if here else None, 6)
        if row.part is Part.HEADING:
            tip = self._paint_heading(sheet, rect, story, row)
        elif row.part is Part.ENDING:
            tip = self._paint_ending(sheet, rect, scene, story, row)
        else:
            said, ink = self._said(story, row), theme.ink if here else theme.muted
            text = rect.adjusted(INDENT + 2, _padding(row), -6, 0)
            if row.part is Part.LEAD and len(said.headline) <= len("Values"):
                at = QPointF(text.left(), text.top() + LINE / 2)
                sheet.text(at, said.headline, SIZE, theme.removal if here else ink, 600, LEFT)
            # Colours are those of the step on show, so only its own row has them.
            words: Words = said.phrases if here else said.text
            sheet.paragraph(text.adjusted(_label_width(row, said), 0, 0, 0), words, _size(row), ink)
            tip = said.text
        sheet.spot(seen, target, tip)
        if row.part is Part.FOLD or (opening and story.moves[row.number].follows):
            offset = QPointF(10, 20) if opening else QPointF(INDENT + 7, _padding(row) + LINE / 2)
            is_open = self._is_open(story.moves[row.number], row.number)
            _paint_chevron(sheet, rect.topLeft() + offset, is_open)
            if (handle := around(rect.topLeft() + offset, 24).intersected(seen)).height():
                sheet.spot(handle, Fold(row.number), "Fold" if is_open else "List each of them")

    def _paint_heading(self, sheet: Sheet, rect: QRectF, story: Story, row: Row) -> str:
        theme, (title, idea, size) = sheet.theme, self._heading(story, row)
        left, y, width = rect.left() + INDENT, rect.top() + 20, rect.width() - INDENT
        if not story.moves[row.number].is_opening:
            number = str(row.number + (not story.moves[0].is_opening))
            ink = theme.ink if row.number == self._current else theme.muted
            sheet.text(
                QPointF(rect.left() + 10, y), number, min(SIZE, 15 - len(number) * 1.4), ink, 700
            )
        if idea:
            tag = QRectF(rect.right() - _tag_width(idea) + 6, y - 10, _tag_width(idea) - 8, 20)
            sheet.box(tag, theme.cell, theme.border, 10)
            sheet.text(tag.center(), idea, 11, theme.muted)
        room = width - _tag_width(idea)
        for text in _wrapped(title, room):
            sheet.text(QPointF(left, y), text, SIZE, None, 600, LEFT, room)
            y += LINE + 1
        if size:
            sheet.paragraph(QRectF(left, y - 6, width, rect.height()), size, SMALL, theme.muted)
        return title

    def _paint_ending(
        self, sheet: Sheet, rect: QRectF, scene: Scene, story: Story, row: Row
    ) -> str:
        theme, said = sheet.theme, self._said(story, row)
        plain = theme.ink if self._is_told(story) else theme.muted
        colour = {"good": theme.good, "bad": theme.removal}.get(said.tone, plain)
        at, width = rect.topLeft() + QPointF(INDENT, 20), rect.width() - INDENT
        if self._is_told(story):
            sheet.diamond(QPointF(rect.left() + 10, at.y()), 7, colour)
        sheet.text(at, said.headline, SIZE, colour, 600, LEFT, width)
        if said.text:
            below = QRectF(at.x(), at.y() + 12, width, rect.height())
            sheet.paragraph(below, said.text, SMALL, theme.muted)
        if way_on := self._way_on(story):
            button = QRectF(at.x(), rect.bottom() - 32, text_width(way_on, SIZE, 600) + 24, 30)
            sheet.box(button, theme.ink, None, 7)
            sheet.text(button.center(), way_on, SIZE, theme.card, 600)
            sheet.spot(button, WayOn(), way_on)
        return said.headline


def _heading_row(story: Story, number: int) -> Row:
    move = story.moves[number]
    return Row(Part.HEADING, number, move.end if move.is_opening else move.start)


def _pinned(story: Story, first: Row) -> list[Row]:
    """A move's heading stays in sight above its steps."""
    return [] if first.part in (Part.HEADING, Part.ENDING) else [_heading_row(story, first.number)]


def _size(row: Row) -> int:
    return SMALL if row.part is Part.FOLLOWER else SIZE


def _padding(row: Row) -> int:
    return 4 if row.part is Part.FOLLOWER else 7


def _label_width(row: Row, said: Sentence) -> float:
    if row.part is not Part.LEAD:
        return 16
    return text_width("Values", SIZE, 600) + 2 if len(said.headline) <= len("Values") else 0


def _tag_width(idea: str) -> float:
    return text_width(idea, 11) + 26 if idea else 0


def _wrapped(title: str, width: float) -> list[str]:
    lines = [""]
    for word in title.split():
        if lines[-1] and text_width(f"{lines[-1]} {word}", SIZE, 600) > width:
            lines.append("")
        lines[-1] = f"{lines[-1]} {word}".lstrip()
    return lines


def _paint_chevron(sheet: Sheet, at: QPointF, is_open: bool) -> None:
    tip, wing = (QPointF(0, 2), QPointF(4, 0)) if is_open else (QPointF(2, 0), QPointF(0, 4))
    for end in (at - tip + wing, at - tip - wing):
        sheet.line(end, at + tip, sheet.theme.muted, 1.6)
