"""A crossword's size and words, beside its pad, for the builder and for Edit."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, QTimer, Signal
from PySide6.QtWidgets import QFileDialog, QPlainTextEdit, QSpinBox, QWidget

from workbench import formats
from workbench.formats.crossword import split
from workbench.gui.controls.widgets import button, column, label, row
from workbench.gui.dialogs.builders.crossword_pad import CrosswordPad
from workbench.gui.paint.theme import font
from workbench.kinds.crossword.building import words_of
from workbench.kinds.crossword.slots import MAX_SIDE, Grid, drawn, open_cells, slots_of
from workbench.model.errors import PuzzleError
from workbench.trace.narration.words import count, listed

HOW = "Click or drag to set and clear blocks, or use the arrows and Space."
PAUSE_MS = 400


class CrosswordForm(QWidget):
    """Its owner places ``pad``."""

    changed = Signal()
    refused = Signal(object)  # a file, with this error

    def __init__(self) -> None:
        super().__init__()
        self.pad = CrosswordPad()
        self.rows, self.columns = self._side("Rows"), self._side("Columns")
        self.text = QPlainTextEdit(tabChangesFocus=True, placeholderText="One word on each line")
        self.text.setAccessibleName("Words")
        self.text.setFont(font(13, mono=True))
        self.grid_button = button("Open a grid…", self._open_grid)
        self.words_button = button("Open words…", self._open_words)
        self.setLayout(
            column(
                row(label("Rows", "muted"), self.rows, 6, label("Columns", "muted"), self.columns),
                label("Words", "muted"),
                self.text,
                row(self.grid_button, self.words_button),
            )
        )
        self._pause = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self._pause.timeout.connect(self._tell)
        self.text.textChanged.connect(self._pause.start)
        self.pad.finished.connect(self._tell)

    def _side(self, name: str) -> QSpinBox:
        box = QSpinBox(minimum=1, maximum=MAX_SIDE)
        box.setKeyboardTracking(False)
        box.setAccessibleName(name)
        box.valueChanged.connect(self._resize)
        return box

    def show_grid(self, grid: Grid) -> None:
        with QSignalBlocker(self.rows), QSignalBlocker(self.columns):
            self.rows.setValue(len(grid))
            self.columns.setValue(len(grid[0]))
        self.pad.show_grid(grid)

    def show_words(self, words: Sequence[str]) -> None:
        self.text.setPlainText("\n".join(words))
        self._pause.stop()

    def words(self) -> tuple[str, ...]:
        return words_of(self.text.toPlainText())

    def flush(self) -> None:
        """Tells of what was just typed, without waiting for a pause."""
        if self._pause.isActive():
            self._tell()

    def review(self, words: Sequence[str]) -> tuple[str, str]:
        """Tints the slots that no word fits. Returns a status and its style."""
        lengths = self.pad.lengths = {*map(len, words)}
        self.pad.update()
        slots = slots_of(self.pad.grid)
        said = f"{count(len(slots), 'slot')} and {count(len(words), 'word')}."
        if lacking := [slot.title for slot in slots if len(slot.cells) not in lengths]:
            return f"{said} No word has the length of {listed(lacking, ' or ', 4)}.", "problem"
        return said, ""

    def _tell(self) -> None:
        self._pause.stop()
        self.changed.emit()

    def _resize(self) -> None:
        self.pad.show_grid(
            drawn(open_cells(self.pad.grid), self.rows.value(), self.columns.value())
        )
        self._tell()

    def _open_grid(self) -> None:
        self._open("Open a grid", is_grid=True)

    def _open_words(self) -> None:
        self._open("Open a list of words", is_grid=False)

    def _open(self, title: str, is_grid: bool) -> None:
        name, _ = QFileDialog.getOpenFileName(self, title, "", "Text (*.txt);;All files (*)")
        if not name:
            return
        try:
            text = formats.text_of(name)
            grid, words = split(text) if is_grid else (self.pad.grid, words_of(text))
        except PuzzleError as error:
            self.refused.emit(error.in_file(name))
            return
        self.show_grid(grid)
        if words:
            self.show_words(words)
        self._tell()
