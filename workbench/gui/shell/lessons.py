"""Opens and saves the lesson, and adds the open puzzle's step to it."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QWidget

from workbench.app.document import course
from workbench.app.document.fingerprint import fingerprint
from workbench.app.document.rescue import Rescue
from workbench.app.document.versions import Versions
from workbench.formats import lesson as lesson_file
from workbench.gui.controls.background import in_background
from workbench.gui.controls.messages import complain
from workbench.gui.controls.settings import remember_file
from workbench.gui.controls.widgets import ElidedLabel, IconButton, button, label, row
from workbench.gui.lesson.book import Book
from workbench.gui.lesson.pages import add_page
from workbench.gui.session import Session
from workbench.gui.shell.autosave import Autosave, Slot
from workbench.gui.shell.disk_watch import DiskWatch
from workbench.gui.shell.keeping import Keeper
from workbench.model.errors import PuzzleError
from workbench.model.lesson import Lesson, Page

if TYPE_CHECKING:
    from workbench.gui.lesson.view import LessonView

_IN_SEARCH = ("board", "tree", "step")


class Lessons(Keeper):
    """One lesson is open at a time, and it stays open while puzzles come and go."""

    shown = Signal(object)  # with its view, for the window to show
    left = Signal()

    noun = "lesson"
    filters: ClassVar = {"Lesson (*.lesson)": lesson_file.EXTENSION}

    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window)
        self._session = session
        self.book = Book(self)
        self.autosave, self.disk_watch = Autosave(window, self), DiskWatch(window, self)
        self.book.opened.connect(self.opened)
        self.book.changed.connect(self.touched)
        self.filed.connect(lambda: self.book.go(self.book.index))

    @cached_property
    def view(self) -> LessonView:
        """Made when first needed, which keeps it out of the launch."""
        from workbench.gui.lesson.view import LessonView

        view = LessonView(self.book)
        view.left.connect(self.left)
        view.reader.finished.connect(self._finish)
        view.explored.connect(lambda document: self._session.open_requested.emit(document, False))
        self._session.closed.connect(view.stage.session.close)
        self.book.changed.emit()
        return view

    @property
    def history(self) -> Versions[Lesson]:
        return self.book.history

    @property
    def name(self) -> str:
        return self.book.name

    @property
    def is_own(self) -> bool:
        """Whether a lesson is open that is more than the course as it came."""
        book = self.book
        taken_up = book.editing or book.history.path is not None or book.history.modified
        return book.is_open and (taken_up or not book.shipped)

    def show(self) -> None:
        self.shown.emit(self.view)

    def new(self) -> None:
        if self.may_close():
            self._take(Versions(Lesson()))
            self.show()

    def close(self) -> None:
        if self.may_close():
            self.book.close()
            self.settled.emit()

    def open(self, source: str | Path, reloading: bool = False) -> None:
        path = Path(source).absolute()

        def read() -> Versions[Lesson]:
            seen = fingerprint(path)
            history = Versions(lesson_file.load(path), None if course.is_shipped(path) else path)
            history.fingerprint = seen
            return history

        def show(outcome: Future[Versions[Lesson]]) -> None:
            try:
                history = outcome.result()
            except PuzzleError as error:
                complain(self._window, "That lesson could not be opened.", str(error))
                return
            before = self.history.fingerprint
            if not (reloading or self.may_close()):
                return
            if path == self.history.path and self.history.fingerprint != before:
                self.open(path)  # the answer was to save to this file
                return
            self._take(history, None if history.path else path, self.book.index * reloading)
            if history.path:
                remember_file(path)
            if not reloading:
                self.show()

        in_background(self._window, "Opening the lesson…", read, show)

    def reload(self) -> None:
        if path := self.history.path:
            self.open(path, reloading=True)

    def rescue(self) -> tuple[Rescue, Lesson]:
        history = self.history
        return Rescue(self.name, str(history.path or ""), history.fingerprint), history.document

    def recover(self, lesson: Lesson, slot: Slot, rescue: Rescue) -> None:
        history = Versions(lesson, Path(rescue.path) if rescue.path else None, unsaved=True)
        history.fingerprint = rescue.fingerprint
        self.book.open(history)
        self.autosave.adopt(slot)
        self.book.set_editing(True)
        self.show()

    def add_step(self) -> None:
        """With no lesson of the user's own open, it starts one."""
        session = self._session
        session.hold_still()
        document = session.as_viewed()
        if not self.is_own:
            self._take(Versions(Lesson()))
        # The window may have chosen the story, and the step counts in what it chose.
        document = replace(document, plan=replace(document.plan, story=document.plan.story or None))
        path = session.history.path
        name = document.network.title or (path.stem if path else session.moment.level.title)
        title = self.book.lesson.unused_title(name)
        panels = session.panels or (_IN_SEARCH if session.moment.phase.searching else ())
        page = Page(title, "", document, document.step, panels=panels)
        add_page(self._window, self.book, page)

    def _finish(self, following: Path | None) -> None:
        if following:
            self.open(following)
        elif self.is_own:
            self.left.emit()
        else:
            self.close()

    def _take(self, history: Versions[Lesson], shipped: Path | None = None, index: int = 0) -> None:
        self.book.open(history, shipped, index)
        self.settled.emit()

    def _writer(self, path: Path) -> Callable[[], None]:
        return partial(lesson_file.save, self.book.lesson, path)


class LessonBar(QFrame):
    """Above a puzzle, or in the gallery, for as long as a lesson is open behind it."""

    def __init__(self, lessons: Lessons, in_gallery: bool = False) -> None:
        super().__init__()
        self.setObjectName("card" if in_gallery else "header")
        self._lessons, self._allowed, self._in_gallery = lessons, True, in_gallery
        self.text = ElidedLabel("")
        self.add = button("Add this step to the lesson", lessons.add_step)
        self.back = button("Back to the lesson", lessons.show)
        self.shut = IconButton("close", "Close the lesson", lessons.close, 26)
        parts = label("Lesson", "muted"), self.text, self.add, self.back, self.shut
        self.setLayout(row(*parts, margins=(12, 4, 10, 5), gap=10, stretch=self.text))
        self.hide()
        lessons.book.changed.connect(self._follow)

    def allow(self, allowed: bool) -> None:
        self._allowed = allowed
        self._follow()

    def _follow(self) -> None:
        book = self._lessons.book
        pages = len(book.lesson.pages)
        place = f"page {book.index + 1} of {pages}" if pages else "no pages yet"
        self.text.setText(f"{book.lesson.title or book.name} · {place}")
        self.add.setVisible(self._lessons.is_own and not self._in_gallery)
        self.setVisible(book.is_open and self._allowed)
