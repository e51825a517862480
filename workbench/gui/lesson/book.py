"""The open lesson, and the page that it is open at."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal

from workbench.app.document.versions import Versions
from workbench.formats.lesson import check_length, check_page
from workbench.model.lesson import Lesson, Page


class Book(QObject):
    """``add`` and ``edit`` raise a ``PuzzleError`` for what could not be saved."""

    opened = Signal()
    added = Signal()  # a page, which is now on show
    changed = Signal()  # the lesson, or which page is on show

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.history = Versions(Lesson())
        self.is_open = self.editing = False
        self.shipped: Path | None = None  # the course's file, of which this is a copy
        self.index = 0
        self._typing: object = None

    @property
    def lesson(self) -> Lesson:
        return self.history.document

    @property
    def page(self) -> Page | None:
        return self.lesson.pages[self.index] if self.lesson.pages else None

    @property
    def name(self) -> str:
        path = self.history.path
        return path.name if path else self.lesson.title or "Untitled lesson"

    def open(self, history: Versions[Lesson], shipped: Path | None = None, index: int = 0) -> None:
        self.history, self.shipped, self.is_open = history, shipped, True
        self.editing = not self.lesson.pages
        self.opened.emit()
        self.go(index)

    def close(self) -> None:
        self.open(Versions(Lesson()))
        self.is_open = False
        self.changed.emit()

    def go(self, index: int) -> None:
        self.index, self._typing = max(0, min(index, len(self.lesson.pages) - 1)), None
        self.changed.emit()

    def set_editing(self, editing: bool) -> None:
        self.editing = editing
        self.go(self.index)

    def retitle(self, title: str) -> None:
        self._type(replace(self.lesson, title=title), "the lesson's title")

    def edit(self, typing: object = None, **fields: Any) -> None:
        """A run of changes with the same ``typing`` is one step of Undo."""
        if self.page:
            check_page(page := replace(self.page, **fields))
            self._type(self.lesson.with_page(self.index, page), typing)

    def add(self, page: Page) -> None:
        """After the page on show."""
        check_length(len(self.lesson.pages) + 1)
        index = self.index + bool(self.lesson.pages)
        self._change(self.lesson.inserting(index, page), index)
        self.added.emit()

    def delete(self) -> None:
        self._change(self.lesson.without(self.index), self.index)

    def move(self, index: int, to: int) -> None:
        if index != to and 0 <= to < len(self.lesson.pages):
            self._change(self.lesson.moving(index, to), to)

    def undo(self) -> None:
        before = self.lesson
        self.history.undo()
        self._go_to_change(before)

    def redo(self) -> None:
        before = self.lesson
        self.history.redo()
        self._go_to_change(before)

    def _go_to_change(self, before: Lesson) -> None:
        old, new = before.pages, self.lesson.pages
        differing = (i for i, page in enumerate(new) if i >= len(old) or page is not old[i])
        self.go(next(differing, self.index))

    def _type(self, lesson: Lesson, field: object) -> None:
        if lesson != self.lesson:
            self.history.change(lesson, amend=field is not None and field == self._typing)
            self._typing = field
            self.changed.emit()

    def _change(self, lesson: Lesson, index: int) -> None:
        self.history.change(lesson)
        self.go(index)
