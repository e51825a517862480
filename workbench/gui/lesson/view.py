"""The lesson's page of the window: the note or the editor, beside the stage."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QWidget

from workbench.gui.controls.formulas import literally
from workbench.gui.controls.note import SIZE, NoteView, note_document
from workbench.gui.controls.widgets import (
    DropDown,
    ElidedLabel,
    button,
    column,
    frame,
    icon,
    row,
    segments,
)
from workbench.gui.dialogs.export.notes import markdown_of
from workbench.gui.lesson.book import Book
from workbench.gui.lesson.form import PageForm
from workbench.gui.lesson.pages import PageList, page_names
from workbench.gui.lesson.reader import Reader
from workbench.gui.lesson.stage import Stage
from workbench.gui.modes.watch.panels import GAP
from workbench.model.lesson import Page

Key = Qt.Key

PRESENTING_SCALE = 1.15
ENLARGEMENTS = (1.6, 1.4, 1.2)  # of a presented page that has only words
STRIP_LINES, STRIP_BUTTONS = 2, 420  # the most of a note that a strip holds, and what is beside it
EDITING_SCALE = 0.8  # the stage is narrower, and should still look as it will be read
EMPTY = Page(
    "No pages yet",
    "Go to **Puzzles** and open one. At any step, press **Add this step to the lesson** in the "
    "bar above it.\n\nFor a page of words alone, press **Add a text page**.",
)


class LessonView(QWidget):
    left = Signal()  # for the puzzles
    explored = Signal(object)  # with the page's puzzle, at the step on show

    def __init__(self, book: Book) -> None:
        super().__init__()
        self._book, self._scale, self._presenting = book, 1.0, False
        self._shown: tuple[Page | None, int, bool] = None, 0, False
        self.stage = Stage()
        self.reader, self.form = Reader(book, self.stage), PageForm(book, self.stage)
        self.pages = PageList(book)
        self.preview = NoteView()
        self.preview.setAccessibleName("The page as it will be read")
        self._previewed = frame("card", column(self.preview, margins=(18, 14, 14, 10)))
        self.leave = button("Puzzles", self.left.emit)
        self.leave.setIcon(icon("left"))
        self.title = ElidedLabel("title")
        self.contents = DropDown("Page", [], book.go)
        self.contents.setFixedWidth(280)
        self.explore = button("Explore this puzzle", self._explore)
        self.read = button("Read", lambda: book.set_editing(False))
        self.edit = button("Edit", lambda: book.set_editing(True))
        parts = self.leave, 4, self.title, self.contents, self.explore, 8
        top = row(
            *parts, segments(self.read, self.edit), margins=(10, 7, 10, 8), stretch=self.title
        )
        self.header = frame("header", top)
        self._body = row(
            *(self.pages, self.form, self._previewed, self.reader, self.stage),
            margins=(10, GAP, 10, GAP),
            gap=GAP,
        )
        for widest in (self._previewed, self.stage):
            self._body.setStretchFactor(widest, 1)
        self.setLayout(column(self.header, self._body, gap=0, stretch=self._body))
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setAccessibleName("Lesson")
        book.opened.connect(self._forget)
        book.changed.connect(self._follow)
        self._fault = ""
        self.stage.changed.connect(self._make_room)

    def fit(self, scale: float, presenting: bool) -> None:
        if presenting and self._book.editing:
            self._book.set_editing(False)
        self.header.setVisible(not presenting)
        scale *= PRESENTING_SCALE if presenting else 1
        self._scale, self._presenting = scale, presenting
        self.stage.present(presenting)
        self._arrange()

    def _forget(self) -> None:
        self.stage.clear()
        self._shown = None, 0, False

    def _explore(self) -> None:
        if document := self.stage.page.puzzle:
            plan = replace(document.plan, story=bool(document.plan.story))
            step = self.stage.session.moment.index
            self.explored.emit(replace(document, plan=plan, step=step))

    def _follow(self) -> None:
        book, page = self._book, self._book.page or EMPTY
        self.title.setText((book.lesson.title or book.name) + " *" * book.history.modified)
        self.contents.offer(enumerate(page_names(book)))
        self.contents.show_key(book.index)
        (self.edit if book.editing else self.read).setChecked(True)
        before, *place = self._shown
        self._shown = page, book.index, book.editing
        same_place = place == [book.index, book.editing]
        if page is before and same_place:
            return
        self._arrange()
        if book.editing and book.page:
            self.form.show_page(page)
            if not page.puzzle:
                self._preview(page.as_read)
            if not (before and same_place and _staged(before) == _staged(page)):
                longer = before and same_place and before.last != page.last
                self.stage.show_page(
                    page, False, bool(before and longer and before.step == page.step)
                )
        else:
            self.reader.show_page(page.as_read)
            if self.isVisible():
                self.setFocus()

    def _preview(self, page: Page) -> None:
        bar = self.preview.verticalScrollBar()
        place = bar.value()
        self.preview.show_note(f"## {literally(page.title)}\n\n{markdown_of(page, False)}")
        bar.setValue(place)

    @staticmethod
    def _height(markdown: str, scale: float, width: float) -> float:
        document = note_document(markdown, round(SIZE * scale))
        document.setTextWidth(width)
        return document.size().height()

    def _note_in_strip(self) -> int | None:
        """Its height, if the page has so few words that the puzzle may take the whole width."""
        page, scale = (self._book.page or EMPTY).as_read, max(1, self._scale)
        if self._book.editing or page.question or self.stage.fault or not page.puzzle:
            return None
        if not page.note.strip():
            return 0
        if not self._presenting:
            return None
        height = self._height(page.note, scale, self.width() - STRIP_BUTTONS)
        return round(height) + 8 if height <= STRIP_LINES * 1.6 * SIZE * scale else None

    def _words_scale(self) -> float:
        """Presented words with no puzzle are as large as will fit."""
        page, usual = (self._book.page or EMPTY).as_read, max(1, self._scale)
        if page.puzzle or not self._presenting:
            return usual
        options = len(page.question.options) if page.question else 0
        for scale in (usual * by for by in ENLARGEMENTS):
            # Less the margins and buttons, the title, and each option's box with the verdict.
            room = self.height() - 100 - 36 * scale - (12 * options + 36 * scale) * bool(options)
            if self._height(markdown_of(page, False), scale, self.width() - 80) <= room:
                return scale
        return usual

    def _make_room(self) -> None:
        """A page's fault is words too."""
        if self._fault != self.stage.fault:
            self._arrange()

    def _arrange(self) -> None:
        book = self._book
        staged, writing = bool(book.page and book.page.puzzle), book.editing and bool(book.page)
        session, scale = self.stage.session, self._scale * (EDITING_SCALE if writing else 1)
        if session.scale != scale:
            session.scale = scale
            session.progressed.emit()
            session.pointed.emit()
        self.pages.setVisible(book.editing)
        self.form.setVisible(writing)
        self.reader.setVisible(not writing)
        self.stage.setVisible(staged)
        self.explore.setEnabled(staged)
        self.contents.setVisible(bool(book.page) and not book.editing)
        self._previewed.setVisible(writing and not staged)
        self.reader.set_scale(self._words_scale())
        line = self.width() if self._presenting else round(720 * max(1, self._scale))
        self.reader.set_width(max(330, self.width() * 31 // 100), 0 if staged else line)
        self._body.setStretchFactor(self.reader, int(not staged))
        self.form.setFixedWidth(max(360, self.width() * (28 if staged else 40) // 100))
        note, ways, self._fault = self._note_in_strip(), QBoxLayout.Direction, self.stage.fault
        self.reader.set_strip(note is not None, note or 0)
        self._body.setDirection(ways.LeftToRight if note is None else ways.BottomToTop)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, reading = event.key(), not self._book.editing
        if reading and key in (Key.Key_Right, Key.Key_PageDown, Key.Key_Space):
            self.reader.go_on()
        elif reading and key in (Key.Key_Return, Key.Key_Enter):
            self.reader.press_next()
        elif reading and key in (Key.Key_Left, Key.Key_PageUp):
            self.reader.go_back()
        elif reading and key in (Key.Key_Up, Key.Key_Down):
            self.reader.scroll_by(1 if key == Key.Key_Down else -1)
        elif reading and key in (Key.Key_Home, Key.Key_End):
            self._book.go(0 if key == Key.Key_Home else len(self._book.lesson.pages))
        elif reading and Key.Key_1 <= key <= Key.Key_9:
            self.reader.choose(key - Key.Key_1)
        else:
            super().keyPressEvent(event)


def _staged(page: Page) -> object:
    """What the stage shows of a page, so that typing a note leaves it where it is."""
    by_engine = page.question is not None and not page.question.options
    return id(page.puzzle), page.steps, page.panels, by_engine
