"""Starts a grid puzzle of any kind, blank, to be set on its board."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from workbench.app.document.layout import PuzzleLayout
from workbench.gui.controls.widgets import DropDown, label
from workbench.gui.dialogs.builders.dialog import BuilderDialog
from workbench.gui.mode import EDIT
from workbench.gui.paint import theme
from workbench.gui.paint.sheet import Sheet
from workbench.gui.pictures.boards.grid_paper import GridPaper
from workbench.gui.session import Session
from workbench.kinds.grid import GridBoard
from workbench.kinds.grids import GRID_KINDS, GridPuzzle, blank, document_of, puzzle_of
from workbench.model.document import Document


def build_grid(window: QWidget, session: Session, kind: str) -> None:
    dialog = GridDialog(window, session, kind)
    dialog.refresh()
    dialog.open()


class PrintedGrid(QWidget):
    """As on paper: the givens, and no candidates."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Preview")
        self._board: GridBoard | None = None
        self._givens: tuple[tuple[int, int], ...] = ()

    def show_document(self, document: Document) -> None:
        board, puzzle = PuzzleLayout.of(document).board, puzzle_of(document)
        assert puzzle and isinstance(board, GridBoard)
        self._board, self._givens = board, puzzle.givens
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._board:
            with QPainter(self) as painter:
                sheet = Sheet(painter, theme.current())
                sheet.pixels = self.devicePixelRatioF()
                paper = GridPaper.fitted(sheet, self._board, QRectF(self.rect()))
                paper.paint()
                paper.paint_numbers()
                for cell, value in self._givens:
                    paper.paint_value(cell, str(value), sheet.theme.ink, 700, ringed=False)
                paper.paint_marks()


class GridDialog(BuilderDialog):
    """``sizes`` has the number of rows, and ``widths`` that of columns, where they can differ."""

    def __init__(self, window: QWidget, session: Session, kind: str, title: str = "") -> None:
        self.kind = own = GRID_KINDS[kind]
        self.printed = PrintedGrid()
        super().__init__(window, session, title or own.title, self.printed)
        self.form.addWidget(label(own.summary, wrap=True))
        sizes = [(n, f"{n}×{n}" if own.is_square else str(n)) for n in own.sizes]
        self.sizes = self.widths = DropDown("Size", sizes, self.resize_grid)
        self.add_field("Size" if own.is_square else "Rows", self.sizes)
        if not own.is_square:
            self.widths = DropDown("Columns", sizes, self.resize_grid)
            self.add_field("Columns", self.widths)
        for choice in (self.sizes, self.widths):
            choice.show_key(own.usual_size)
        self.hint.setText("Digits and rules are drawn on the board afterwards, in Edit mode.")
        self.accepted.connect(self._start_setting)

    def resize_grid(self, size: int) -> None:
        self.refresh()

    def puzzle(self) -> GridPuzzle:
        rows, columns = self.sizes.currentData(), self.widths.currentData()
        square = blank(self.kind.key, max(rows, columns))
        places = map(square.place, square.blocked)
        blocked = tuple(y * columns + x for y, x in places if y < rows and x < columns)
        return replace(square, rows=rows, columns=columns, blocked=blocked)

    def document(self) -> Document:
        return document_of(self.puzzle())

    def review(self) -> None:
        self.printed.show_document(self.document())
        self.say("Create opens the blank grid, with the tools to set it.", "muted")

    def _start_setting(self) -> None:
        if not self.session.document.clues:
            self.session.set_mode(EDIT)
