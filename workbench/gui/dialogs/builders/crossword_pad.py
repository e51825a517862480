"""A crossword's grid, on which a click or a drag sets and clears blocks."""

from __future__ import annotations

from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.gui.paint import theme
from workbench.gui.paint.sheet import Sheet, grown
from workbench.gui.paint.speech import Voice
from workbench.gui.paint.view import ARROWS
from workbench.gui.pictures.boards.crossword import crossword_paper, paint_slot_numbers, place_of
from workbench.gui.pictures.boards.grid_paper import GridPaper
from workbench.kinds.crossword.slots import OPEN, Cell, Grid, drawn, open_cells, slots_of


class CrosswordPad(QWidget):
    """Slots whose length is not among ``lengths`` are tinted, since no word fits them."""

    finished = Signal()  # a stroke

    def __init__(self) -> None:
        super().__init__()
        self.grid: Grid = (OPEN,)
        self.lengths: set[int] = set()
        self.paper: GridPaper | None = None
        self._cell: Cell = (0, 0)
        self._opening: bool | None = None
        self.setAccessibleName("Grid")
        self._voice = Voice(self, self._spoken)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def _spoken(self) -> str:
        state = "white" if self._cell in open_cells(self.grid) else "black"
        return f"Row {self._cell[0] + 1}, column {self._cell[1] + 1}: {state}"

    def show_grid(self, grid: Grid) -> None:
        self.grid = grid
        self._go(*self._cell)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            sheet, slots = Sheet(painter, theme.current()), slots_of(self.grid)
            paper = self.paper = crossword_paper(sheet, grown(QRectF(self.rect()), -4), self.grid)
            lacking = {c for s in slots if len(s.cells) not in self.lengths for c in s.cells}
            tint = sheet.soft(sheet.theme.removal)
            paper.paint([(r * len(self.grid[0]) + c, tint) for r, c in lacking])
            paint_slot_numbers(paper, slots)
            if self.hasFocus():
                sheet.box(grown(place_of(paper, self._cell), -2), None, sheet.theme.blue, 3, 2.2)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (cell := self._under(event)):
            self._opening = cell not in open_cells(self.grid)
            self._set(cell, self._opening)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._opening is not None and (cell := self._under(event)):
            self._set(cell, self._opening)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._opening is not None:
            self._opening = None
            self.finished.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if (way := ARROWS.get(event.key())) is not None:
            self._go(self._cell[0] + int(way.y()), self._cell[1] + int(way.x()))
        elif event.key() == Qt.Key.Key_Space:
            self._set(self._cell, self._cell not in open_cells(self.grid))
            self.finished.emit()
        else:
            super().keyPressEvent(event)

    def _under(self, event: QMouseEvent) -> Cell | None:
        if not self.paper or (index := self.paper.cell_at(event.position())) is None:
            return None
        return divmod(index, self.paper.board.columns)

    def _go(self, row: int, column: int) -> None:
        self._cell = (
            max(0, min(row, len(self.grid) - 1)),
            max(0, min(column, len(self.grid[0]) - 1)),
        )
        self._voice.follow()
        self.update()

    def _set(self, cell: Cell, opened: bool) -> None:
        cells = open_cells(self.grid)
        self._cell = cell
        cells = cells | {cell} if opened else cells - {cell}
        self.show_grid(drawn(cells, len(self.grid), len(self.grid[0])))
