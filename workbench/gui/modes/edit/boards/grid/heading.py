"""The title, the setter and the rules in words."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QFrame, QLineEdit, QPlainTextEdit

from workbench.gui.controls.widgets import column, label
from workbench.kinds.grids import GRID_KINDS, GridPuzzle

_PAUSE = 400  # milliseconds


class Heading(QFrame):
    """``write`` takes a field of the puzzle, its text, and whether that goes on from the last."""

    def __init__(self, write: Callable[[str, str, bool], None]) -> None:
        super().__init__()
        self.setObjectName("card")
        self._write = write
        self._pending = self._last = ""
        self._writing = False
        self.title, self.setter, self.rules = QLineEdit(), QLineEdit(), QPlainTextEdit()
        self.rules.setObjectName("field")
        self.rules.setFixedHeight(66)
        self.rules.setTabChangesFocus(True)
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE)
        self._timer.timeout.connect(self.flush)
        self._fields: dict[str, QLineEdit | QPlainTextEdit] = {
            "title": self.title,
            "setter": self.setter,
            "rules_text": self.rules,
        }
        self.setLayout(layout := column(margins=(12, 10, 12, 12), gap=4))
        for caption, (name, field) in zip(
            ("Title", "Setter", "Rules in words"), self._fields.items(), strict=True
        ):
            field.setAccessibleName(caption)
            field.textChanged.connect(partial(self._typed, name))
            layout.addWidget(label(caption, "muted"))
            layout.addWidget(field)

    def show_puzzle(self, puzzle: GridPuzzle) -> None:
        if self._writing:
            return
        self.forget()
        kind = GRID_KINDS[puzzle.kind]
        self.title.setPlaceholderText(kind.title)
        self.rules.setPlaceholderText(kind.summary)
        self.rules.viewport().update()  # Qt would leave the old placeholder on show
        for name, field in self._fields.items():
            if self._text(name) != (text := getattr(puzzle, name)):
                field.blockSignals(True)
                (field.setText if isinstance(field, QLineEdit) else field.setPlainText)(text)
                field.blockSignals(False)
        if not self.title.hasFocus():
            self.title.setCursorPosition(0)

    def forget(self) -> None:
        self._pending = self._last = ""

    def _text(self, name: str) -> str:
        field = self._fields[name]
        return (field.text() if isinstance(field, QLineEdit) else field.toPlainText()).strip()

    def _typed(self, name: str, *_: object) -> None:
        if self._pending != name:
            self.flush()
        self._pending = name
        self._timer.start()

    def flush(self) -> None:
        name, self._pending = self._pending, ""
        if name:
            self._writing = True
            try:
                self._write(name, self._text(name), name == self._last)
            finally:
                self._writing, self._last = False, name
