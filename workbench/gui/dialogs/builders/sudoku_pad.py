"""The grid that a Sudoku is typed into."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QKeyEvent

from workbench.gui.dialogs.builders.squares import Squares
from workbench.gui.paint.sheet import Sheet, grown
from workbench.gui.pictures.boards.grid_paper import GridPaper
from workbench.kinds.sudoku.entries import Grid
from workbench.kinds.sudoku.puzzle import blank

_COMMAND = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier


class SudokuPad(Squares):
    """``as_clues`` says what typing makes. ``wrong`` holds the entries to strike through."""

    def __init__(self, grid: Grid) -> None:
        super().__init__("Sudoku grid", grid.size)
        self.grid = grid
        self.as_clues = True
        self.wrong: tuple[int, ...] = ()
        self.past: list[tuple[Grid, int]] = []
        self.future: list[tuple[Grid, int]] = []
        self._tens = 0  # a digit just typed, which a second may follow
        self._steps_before = 0  # before that digit, so that both make one step

    @property
    def cell(self) -> int:
        return self.row * self.across + self.column

    def go_to(self, row: int, column: int) -> None:
        self._tens = 0
        super().go_to(row, column)

    def change(self, grid: Grid, amend: bool = False) -> None:
        """One undoable step, or with ``amend`` more of the last one."""
        if grid != self.grid:
            if not amend:
                self.past.append((self.grid, self.cell))
            self.future.clear()
            self._show(grid, self.cell if grid.size == self.across else 0)

    def undo(self) -> None:
        self._travel(self.past, self.future)

    def redo(self) -> None:
        self._travel(self.future, self.past)

    def _travel(self, source: list[tuple[Grid, int]], sink: list[tuple[Grid, int]]) -> None:
        if source:
            sink.append((self.grid, self.cell))
            self._show(*source.pop())

    def _show(self, grid: Grid, cell: int) -> None:
        self.grid, self.across, self.wrong = grid, grid.size, ()
        self.go_to(*divmod(cell, grid.size))
        self.changed.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, text = event.key(), "" if event.modifiers() & _COMMAND else event.text().upper()
        if key in (Qt.Key.Key_Backspace, Qt.Key.Key_Delete):
            if key == Qt.Key.Key_Backspace and self.cell not in self.grid.filled:
                self._advance(-1)
            self._write(0)
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and text:
            self.go_to(self.row + 1, 0)
        elif text in (" ", ".") and self._tens:
            self._advance(1)
        elif text in (" ", "."):
            self._type(0)
        elif text.isdecimal():
            self._type(int(text))
        elif len(text) == 1 and 0 <= ord(text) - ord("A") < self.across - 9:
            self._type(ord(text) - ord("A") + 10)
        else:
            super().keyPressEvent(event)

    def _type(self, number: int) -> None:
        if self._tens and number < 10 and self._tens * 10 + number <= self.across:
            self._write(self._tens * 10 + number, amend=len(self.past) > self._steps_before)
        elif number <= self.across:
            if self._tens:
                self._advance(1)
            self._steps_before = len(self.past)
            self._write(number)
            if 0 < number * 10 <= self.across:
                self._tens = number
                return
        else:
            return
        self._advance(1)

    def _write(self, digit: int, amend: bool = False) -> None:
        self.change(self.grid.written(self.cell, digit, self.as_clues), amend)

    def _advance(self, by: int) -> None:
        """Clues are copied in reading order, but entries are made here and there."""
        cell = max(0, min(self.cell + by * self.as_clues, self.across**2 - 1))
        self.go_to(*divmod(cell, self.across))

    def caption(self) -> str:
        if self._tens:
            return "Type a second digit, or Space to keep this one."
        if not self.as_clues and self.cell in self.grid.clues:
            return "This is a clue. Switch to Clues to change it."
        digits = f"1 to {self.across}"
        if self.across > 9:
            digits += f" (or A to {chr(ord('A') + self.across - 10)} from 10)"
        return f"Type {digits}. Space leaves a blank, and Backspace clears."

    def paint(self, sheet: Sheet) -> None:
        theme, grid = sheet.theme, self.grid
        clashing = {cell for pair in grid.conflicts() for cell in pair}
        faulty = clashing | set(self.wrong)
        paper = GridPaper(sheet, blank(grid.box), self.area())
        fills = dict.fromkeys(grid.clues, theme.cell)
        paper.paint([*(fills | dict.fromkeys(faulty, sheet.soft(theme.removal))).items()])
        for cell in clashing:
            _paint_flag(sheet, paper.places[cell])
        for cell, digit in grid.filled.items():
            clue = cell in grid.clues
            colour = theme.removal if cell in faulty else theme.ink if clue else theme.blue
            paper.paint_value(cell, str(digit), colour, 700 if clue else 500, ringed=not clue)
            if cell in self.wrong:
                inner = grown(paper.places[cell], -paper.cell * 0.14)
                sheet.line(inner.bottomLeft(), inner.topRight(), colour, 2)
        if self._tens:
            place = self.square(self.row, self.column)
            start = place.center() + QPointF(0.16, 0.22) * place.width()
            sheet.line(start, start + QPointF(place.width() * 0.2, 0), theme.blue, 1.5)


def _paint_flag(sheet: Sheet, place: QRectF) -> None:
    corner, side = place.topLeft(), place.width() * 0.3
    points = [corner, corner + QPointF(side, 0), corner + QPointF(0, side)]
    sheet.polygon(points, sheet.theme.removal)
