"""The page as a learner reads it: the note, the question, and the way on."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QRadioButton, QWidget

from workbench.app.document import course
from workbench.gui.controls.note import SIZE, NoteView
from workbench.gui.controls.settings import remember
from workbench.gui.controls.widgets import (
    button,
    column,
    divider,
    label,
    restyle,
    row,
    scrolling,
)
from workbench.gui.dialogs.export.deck import ENGINE_ASKS
from workbench.gui.dialogs.practice.quiz import MOST_REASONS
from workbench.gui.lesson.book import Book
from workbench.gui.lesson.stage import Stage
from workbench.gui.paint.speech import announce, is_listening, speakable
from workbench.model.lesson import Page
from workbench.model.limits import MAX_OPTIONS
from workbench.model.wording import as_sentence
from workbench.trace.narration.words import listed
from workbench.trace.practice.quiz import Quiz

NO_LIMIT = (1 << 24) - 1  # Qt's, on a widget's size
Verdict = tuple[str, str, str]  # a heading, its style, and the reasons


def _missed(quiz: Quiz) -> list[str]:
    question = quiz.question
    shape = "({})" if question.kind == "pairs" else "{}"
    left = [shape.format(question.options[i].label) for i in sorted(question.answer - quiz.picked)]
    if (more := len(left) - MOST_REASONS) > 1:
        left[MOST_REASONS:] = [f"{more} more"]
    return [f"You missed {listed(left)}."] if left else []


class _Words(NoteView):
    """As tall as its text, so that the whole card scrolls as one."""

    def __init__(self) -> None:
        super().__init__()
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def _render(self) -> None:
        super()._render()
        self.setVisible(bool(self.markdown))
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        self.document().setTextWidth(self.viewport().width())
        self.setFixedHeight(round(self.document().size().height()) + 4)


class Option(QFrame):
    """A radio button whose text wraps."""

    def __init__(self) -> None:
        super().__init__()
        self.radio, self.text = QRadioButton(), label(wrap=True)
        self.radio.setAutoExclusive(False)
        self.radio.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.mark = label()  # so that right and wrong differ by more than colour
        parts = self.radio, self.text, self.mark
        self.setLayout(row(*parts, margins=(10, 7, 10, 7), gap=4, stretch=self.text))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.radio.click()


class Reader(QFrame):
    finished = Signal(object)  # with the course's next lesson, if there is one

    def __init__(self, book: Book, stage: Stage) -> None:
        super().__init__()
        self.setObjectName("card")
        self._book, self._stage = book, stage
        self._page: Page | None = None
        self._picked: int | None = None
        self._answered: dict[int, tuple[Page, int | None, Verdict]] = {}
        self._going_back = False
        self._scale = 0.0
        self.title, self.note = label(wrap=True), _Words()
        self.asked, self.explanation = _Words(), _Words()
        self.options = [Option() for _ in range(MAX_OPTIONS)]
        for index, option in enumerate(self.options):
            option.radio.clicked.connect(partial(self.choose, index))
        self.verdict, self.reasons = label(), label(wrap=True)
        self.fault = label("", "problem", wrap=True)
        self._rule = divider()
        self._words = QWidget()
        self._words.setObjectName("words")
        question = self._rule, self.asked, *self.options, self.verdict, self.reasons
        parts = self.title, self.note, *question, self.explanation, self.fault, None
        self._words.setLayout(column(*parts, margins=(18, 14, 14, 4), gap=7))
        self._scroll = scrolling(self._words)
        self.back, self.place = button("Back", self.go_back), label("", "muted")
        self.next = button("Next", self.press_next, "primary")
        self.next.setMinimumWidth(130)
        buttons = row(self.back, None, self.place, None, self.next, margins=(12, 0, 10, 10))
        self._foot = QWidget()
        self._foot.setLayout(buttons)
        self._parts = column(
            self._scroll, self._foot, margins=(2, 4, 2, 2), gap=4, stretch=self._scroll
        )
        self._buttons = buttons
        self.setLayout(self._parts)
        self.set_scale(1)
        book.opened.connect(self._answered.clear)
        stage.changed.connect(self._follow)

    def set_strip(self, strip: bool, note: int = 0) -> None:
        """A page with few words needs only its title, a ``note`` so tall, and the buttons."""
        ways = QBoxLayout.Direction
        self._parts.setDirection(ways.LeftToRight if strip else ways.TopToBottom)
        self._buttons.setContentsMargins(12, 0, 10, 2 if strip else 10)
        if words := self._words.layout():
            words.setContentsMargins(18, 6 if strip else 14, 14, 4)
        self.title.setWordWrap(not strip)
        self.title.ensurePolished()
        self.setMaximumHeight(self.title.fontMetrics().height() + 26 + note if strip else NO_LIMIT)
        self.setMinimumHeight(self.maximumHeight() * strip)
        if strip:
            self.setMinimumWidth(0)
            self.setMaximumWidth(NO_LIMIT)

    def set_width(self, width: int, words: int = 0) -> None:
        """Wider ``words`` widen the card. Its buttons stay put, so a second click finds Next."""
        self.setMinimumWidth(width)
        self.setMaximumWidth(NO_LIMIT if words else width)
        self._words.setMaximumWidth(words or NO_LIMIT)
        self._foot.setMaximumWidth(width - 4 - 2 * self.frameWidth() if words else NO_LIMIT)

    def set_scale(self, scale: float) -> None:
        if scale == self._scale:
            return
        self._scale = scale
        self.title.setStyleSheet(f"font-size: {round(20 * scale)}px; font-weight: 700")
        self.verdict.setStyleSheet(f"font-size: {round(16 * scale)}px; font-weight: 700")
        self.reasons.setStyleSheet(f"font-size: {round(SIZE * scale)}px")
        for each in (part for option in self.options for part in (option.text, option.mark)):
            each.setStyleSheet(f"font-size: {round(14 * scale)}px")
        for words in (self.note, self.asked, self.explanation):
            words.set_scale(scale)

    @property
    def _answer(self) -> tuple[Page, int | None, Verdict] | None:
        """It lasts while the lesson is open, unless the page is changed."""
        answer = self._answered.get(self._book.index)
        return answer if answer and answer[0] is self._page else None

    def show_page(self, page: Page) -> None:
        self._page = page
        self._picked = answer[1] if (answer := self._answer) else None
        self.title.setText(page.title)
        self.note.show_note(page.note)
        question = page.question
        words = question.text if question else ""
        if question and not words and not question.options:
            words = ENGINE_ASKS
        self.asked.show_note(words)
        for index, option in enumerate(self.options):
            option.setVisible(bool(question and index < len(question.options)))
            if question and index < len(question.options):
                option.text.setText(question.options[index])
                option.radio.setAccessibleName(speakable(question.options[index]))
        self._show_answer()
        self._scroll.verticalScrollBar().setValue(0)
        self._stage.show_page(page, bool(question) and not answer, self._going_back)
        if is_listening():
            options = [
                f"{i + 1}: {text}" for i, text in enumerate(question.options if question else ())
            ]
            written = self.note.toPlainText(), self.asked.toPlainText()
            announce(self, f"Page {self._book.index + 1}", page.title, *written, *options)

    def choose(self, index: int, _checked: bool = False) -> None:
        if not self._answer and self._page and self._page.question:
            self._picked = index if index < len(self._page.question.options) else self._picked
        self._show_answer()
        self._follow()

    def go_on(self, answering: bool = False) -> None:
        """Answers, then steps, then turns the page. So a clicker needs only the one key."""
        book, stage = self._book, self._stage
        if not stage.ready:
            return
        if stage.hiding and not answering and self._picked is None and self.scroll_by(1):
            return  # to a question that was out of sight
        if stage.hiding:
            self._mark(answering)
        elif stage.can_step(1):
            stage.step(1)
        elif book.index + 1 < len(book.lesson.pages):
            book.go(book.index + 1)

    def scroll_by(self, way: int) -> bool:
        """Half the card's height, and whether there was any more."""
        bar = self._scroll.verticalScrollBar()
        before = bar.value()
        bar.setValue(before + way * bar.pageStep() // 2)
        return bar.value() != before

    def go_back(self) -> None:
        if self._stage.can_step(-1):
            self._stage.step(-1)
        elif self._book.index:
            self._going_back = True
            self._book.go(self._book.index - 1)
            self._going_back = False

    def _mark(self, answering: bool) -> None:
        """With nothing picked, a clicker only reveals, and the button says that nothing goes."""
        page, quiz = self._stage.page, self._stage.quiz
        assert page.question
        right: bool | None = None
        reasons, shown = [], ""
        if quiz:
            reasons = quiz.mark()
            right = quiz.marks[-1].right if answering or quiz.picked else None
            if page.question.explanation:  # it and the step's sentence already say why they go
                reasons = reasons[: len(quiz.picked - quiz.question.answer)]
            if (more := len(reasons) - MOST_REASONS) > 0:
                reasons[MOST_REASONS:] = [f"And {more} more."]
            if page.question.explanation and right is False:
                reasons += _missed(quiz)
        elif page.question.options:
            right = None if self._picked is None else self._picked == page.question.right
            shown = "" if right else f"The answer is: {page.question.options[page.question.right]}"
        words = {True: ("Right", "good"), False: ("Not quite", "problem"), None: ("", "")}
        self._answered[self._book.index] = page, self._picked, (*words[right], "\n".join(reasons))
        self._show_answer()
        if is_listening():
            announce(self, words[right][0], shown, *reasons, self.explanation.toPlainText())
        self._stage.reveal()
        self._follow()
        QTimer.singleShot(0, self, self._scroll_to_answer)

    def _scroll_to_answer(self) -> None:
        bar = self._scroll.verticalScrollBar()
        bar.setValue(min(bar.maximum(), self._rule.y()))

    def _show_answer(self) -> None:
        question, answer = self._page.question if self._page else None, self._answer
        heading, style, reasons = answer[2] if answer else ("", "", "")
        restyle(self.verdict, style)
        for shown, text in ((self.verdict, heading), (self.reasons, reasons)):
            shown.setText(text)
            shown.setVisible(bool(text))
        self.explanation.show_note(question.explanation if question and answer else "")
        for index, option in enumerate(self.options):
            picked, right = index == self._picked, bool(question and index == question.right)
            option.radio.setChecked(picked)
            marked = "optionRight" if right else "optionWrong" if picked else "option"
            restyle(option, marked if answer else "optionPicked" if picked else "option")
            option.mark.setText("✓" if right else "✗")
            option.mark.setVisible(bool(answer) and (right or picked))
            restyle(option.mark, "good" if right else "problem")

    def _follow(self) -> None:
        book, stage = self._book, self._stage
        # While the engine's question is open, its own card asks it.
        asking = bool(stage.page.question) and not (stage.hiding and stage.quiz)
        self._rule.setVisible(asking)
        self.asked.setVisible(asking)
        if stage.hiding and stage.quiz:
            way_on = "Check" if stage.quiz.picked else "Nothing goes"
        elif stage.hiding:
            way_on = "Show the answer" if self._picked is None else "Check"
        elif stage.can_step(1):
            way_on = "Next step"
        elif not self.at_end:
            way_on = "Next"
        else:
            way_on = "Next lesson" if self._following else "Finish"
        self.next.setText(way_on)
        # With nothing picked, the question is what asks for a click.
        unpicked = not stage.quiz.picked if stage.quiz else self._picked is None
        restyle(self.next, "" if stage.hiding and unpicked else "primary")
        self._foot.setVisible(bool(book.page))
        self.next.setEnabled(stage.ready)
        self.back.setEnabled(book.index > 0 or stage.can_step(-1))
        self.place.setText(f"Page {book.index + 1} of {len(book.lesson.pages)}")
        self.fault.setText(as_sentence(stage.fault))
        self.fault.setVisible(bool(stage.fault))

    @property
    def at_end(self) -> bool:
        last = self._book.index + 1 >= len(self._book.lesson.pages)
        return last and self._stage.ready and not (self._stage.hiding or self._stage.can_step(1))

    @property
    def _following(self) -> Path | None:
        return course.following(self._book.shipped) if self._book.shipped else None

    def press_next(self) -> None:
        """Only the button leaves the lesson: a clicker may be pressed once too often."""
        if self.at_end:
            if shipped := self._book.shipped:
                remember(course.FINISHED, shipped.name)
            self.finished.emit(self._following)
        else:
            self.go_on(answering=True)
