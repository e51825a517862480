"""The list of a collection. Only the rows on show are ever read."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QSpinBox, QTableView, QWidget

from workbench.app.document.source import Source
from workbench.formats import Collection
from workbench.gui.controls.dialog import Dialog, set_up_as_list
from workbench.gui.controls.widgets import ElidedLabel, button, column, frame, label, row
from workbench.gui.dialogs.builders.preview import Preview
from workbench.gui.paint import theme
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.trace.narration.words import count

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_COLUMNS = ("Puzzle", "Clues", "Line")
_ROOT = QModelIndex()


class _Puzzles(QAbstractTableModel):
    def __init__(self, puzzles: Collection, parent: QWidget) -> None:
        super().__init__(parent)
        self._puzzles = puzzles
        self.at = lru_cache(maxsize=256)(self._read)

    def _read(self, index: int) -> tuple[Document | PuzzleError, int | None]:
        try:
            return self._puzzles[index], self._puzzles.line(index)
        except PuzzleError as error:
            return error, self._puzzles.line(index)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._puzzles)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(_COLUMNS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        if role == Role.TextAlignmentRole:
            return _aligned(section)
        return _COLUMNS[section % len(_COLUMNS)] if role == Role.DisplayRole else None

    def data(self, index: Index, role: int = 0) -> object:
        if role == Role.TextAlignmentRole:
            return _aligned(index.column())
        if role not in (Role.DisplayRole, Role.ForegroundRole):
            return None
        found, line = self.at(index.row())
        if isinstance(found, Document):
            texts, ink = (found.network.title, str(len(found.clues))), None
        else:
            texts, ink = ("Can’t be read", ""), QColor(theme.current().removal)
        return (*texts, f"{line or 0:,}")[index.column()] if role == Role.DisplayRole else ink


def _aligned(column: int) -> Qt.AlignmentFlag:
    across = Qt.AlignmentFlag.AlignRight if column else Qt.AlignmentFlag.AlignLeft
    return across | Qt.AlignmentFlag.AlignVCenter


class Browser(Dialog):
    def __init__(self, parent: QWidget, source: Source, chosen: Callable[[int], object]) -> None:
        super().__init__(parent, "Choose a puzzle")
        self._model = _Puzzles(source.puzzles, self)
        table = self.table = QTableView()
        table.setAccessibleName("Puzzles")
        set_up_as_list(table, 26)
        table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        table.setModel(self._model)
        table.horizontalHeader().setDefaultSectionSize(78)
        table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        table.horizontalHeader().setHighlightSections(False)
        table.horizontalHeader().setSectionsClickable(False)
        table.setShowGrid(False)
        table.setFixedWidth(340)
        # Typing would search, and so read, every row.
        table.keyboardSearch = lambda text: self._type(text)  # type: ignore[method-assign]
        table.doubleClicked.connect(self.accept)
        table.selectionModel().currentRowChanged.connect(lambda now: self._show(now.row()))
        self.preview = Preview()
        card = frame("card", column(self.preview, margins=(8, 8, 8, 8)))
        self.number = QSpinBox(minimum=1, maximum=len(source.puzzles))
        self.number.setAccessibleName("Go to puzzle number")
        self.number.valueChanged.connect(lambda number: table.selectRow(number - 1))
        self.open_button = self.default_button("Open")
        title = ElidedLabel("title")
        where = source.path.name if source.path else "what was pasted"
        title.setText(f"{count(len(source.puzzles), 'puzzle')} in {where}")
        foot = row(
            label("Go to", "muted"),
            self.number,
            None,
            button("Close", self.reject),
            self.open_button,
        )
        self.setLayout(
            column(title, row(table, card, gap=10), foot, margins=(16, 14, 16, 14), gap=10)
        )
        self.resize(800, 520)
        table.selectRow(source.index)
        table.setFocus()
        self.accepted.connect(lambda: chosen(self.number.value() - 1))

    def _type(self, text: str) -> None:
        if text.isascii() and text.isdecimal():
            self.number.setFocus()
            self.number.lineEdit().setText(text)

    def _show(self, index: int) -> None:
        if self.number.value() != index + 1:
            self.number.setValue(index + 1)
        found, _ = self._model.at(index)
        self.open_button.setEnabled(isinstance(found, Document))
        if isinstance(found, Document):
            self.preview.show_document(found)
        else:
            self.preview.show_note(PuzzleError(found.cause, found.fix, found.line).sentence)
