"""The side list, which chooses, reorders, duplicates and deletes pages."""

from __future__ import annotations

from PySide6.QtCore import QModelIndex, QSignalBlocker, QSize, Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame, QLineEdit, QListWidget, QWidget

from workbench.gui.controls.messages import complain
from workbench.gui.controls.widgets import IconButton, button, column, label, row
from workbench.gui.lesson.book import Book
from workbench.model.errors import PuzzleError
from workbench.model.lesson import Page


def page_names(book: Book) -> list[str]:
    return [f"{n}. {page.title or 'Untitled'}" for n, page in enumerate(book.lesson.pages, 1)]


def add_page(parent: QWidget, book: Book, page: Page) -> None:
    try:
        book.add(page)
    except PuzzleError as error:
        complain(parent, "The page could not be added.", error.sentence)


class PageList(QFrame):
    def __init__(self, book: Book) -> None:
        super().__init__()
        self.setObjectName("card")
        self._book = book
        self.title = QLineEdit(placeholderText="The lesson’s title")
        self.title.setAccessibleName("The lesson’s title")
        self.title.textEdited.connect(book.retitle)
        self.title.editingFinished.connect(lambda: self.title.setCursorPosition(0))
        self.list = QListWidget()
        self.list.setObjectName("pages")
        self.list.setAccessibleName("Pages")
        self.list.setDragDropMode(QListWidget.DragDropMode.InternalMove)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.currentRowChanged.connect(self._choose)
        self.list.model().rowsMoved.connect(self._dragged)
        self.up = IconButton("up", "Move up", lambda: book.move(book.index, book.index - 1), 30)
        self.down = IconButton(
            "down", "Move down", lambda: book.move(book.index, book.index + 1), 30
        )
        self.add = button(
            "Add a text page",
            lambda: add_page(self, book, Page(book.lesson.unused_title("New page"))),
        )
        self.duplicate = button("Duplicate", lambda: add_page(self, book, book.page or Page()))
        self.delete = button("Delete", book.delete)
        order = row(label("Pages", "section"), None, self.up, self.down, gap=0)
        parts = self.title, order, self.list, self.add, row(self.duplicate, self.delete, gap=6)
        self.setLayout(column(*parts, margins=(10, 10, 10, 10), gap=6))
        self.setFixedWidth(206)
        self._shown: list[str] = []
        book.changed.connect(self._follow)

    def _choose(self, index: int) -> None:
        if index >= 0:
            self._book.go(index)

    def _dragged(self, _: QModelIndex, start: int, _end: int, _to: QModelIndex, to: int) -> None:
        self._shown = []
        # Later, since the list is still in the middle of its drop.
        QTimer.singleShot(0, self, lambda: self._book.move(start, to - (to > start)))

    def _follow(self) -> None:
        book, names = self._book, page_names(self._book)
        if self.title.text() != book.lesson.title:
            self.title.setText(book.lesson.title)
            self.title.setCursorPosition(0)
        with QSignalBlocker(self.list):
            if names != self._shown:
                self._shown = names
                self.list.clear()
                self.list.addItems(names)
                for index in range(len(names)):
                    self.list.item(index).setSizeHint(QSize(0, 28))
            self.list.setCurrentRow(book.index)
        self.up.setEnabled(book.index > 0)
        self.down.setEnabled(book.index + 1 < len(names))
        for control in (self.duplicate, self.delete):
            control.setEnabled(bool(names))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Delete and self.list.hasFocus():
            self.delete.click()
        else:
            super().keyPressEvent(event)
