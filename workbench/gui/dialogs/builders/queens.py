"""Sets up N queens, with some placed by hand."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QSpinBox, QWidget

from workbench.engine.core.bits import bits, mask_of
from workbench.gui.controls.widgets import button, label
from workbench.gui.dialogs.builders.dialog import BuilderDialog
from workbench.gui.dialogs.builders.squares import Squares
from workbench.gui.paint.sheet import Sheet
from workbench.gui.pictures.boards.queen_figure import paint_queen
from workbench.gui.pictures.boards.queens import SMALLEST_DETAILED
from workbench.gui.session import Session
from workbench.kinds.queens import attacked, attacks, with_queens
from workbench.model.document import Document
from workbench.model.limits import MAX_QUEENS


def build_queens(window: QWidget, session: Session) -> None:
    QueensDialog(window, session).open()


class Chessboard(Squares):
    def __init__(self, across: int) -> None:
        super().__init__("Chessboard", across)
        # Queens off the board are kept, since typing 12 for the size passes through 1.
        self._queens: dict[int, int] = {}

    @property
    def placed(self) -> dict[int, int]:
        return {x: row for x, row in self._queens.items() if max(x, row) < self.across}

    def set_across(self, across: int) -> None:
        self.across = across
        self.go_to(self.row, self.column)
        self.changed.emit()

    def clear(self) -> None:
        self._queens.clear()
        self.changed.emit()

    def clicked(self) -> None:
        if self._queens.pop(self.column, None) != self.row:
            self._queens[self.column] = self.row
        self.changed.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space:
            self.clicked()
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._queens.pop(self.column, None)
            self.changed.emit()
        else:
            super().keyPressEvent(event)

    def caption(self) -> str:
        verb = "lifts" if self._queens.get(self.column) == self.row else "places"
        return (
            f"Click a square, or use the arrows: Space {verb} Q{self.column + 1} = {self.row + 1}."
        )

    def paint(self, sheet: Sheet) -> None:
        theme, area, size, placed = sheet.theme, self.area(), self.across, self.placed
        side, covered = area.width() / size, attacked(size, placed)
        sheet.box(area, sheet.soft(theme.cell, 0.5))
        if side >= 4:
            stripes = mask_of(range(1, size, 2)), mask_of(range(0, size, 2))
            sheet.mask_image(area, [stripes[row % 2] for row in range(size)], size, theme.border)
        if side < SMALLEST_DETAILED:
            sheet.mask_image(area, covered, size, sheet.soft(theme.muted, 0.55))
        for row, columns in enumerate(covered) if side >= SMALLEST_DETAILED else ():
            for x in bits(columns):
                if placed.get(x) != row:
                    sheet.dot(self.square(row, x).center(), 1 + side * 0.05, theme.muted)
        sheet.box(area, None, theme.faint)
        centres = {x: self.square(row, x).center() for x, row in placed.items()}
        pairs = attacks(placed)
        for a, b in pairs:
            sheet.line(centres[a], centres[b], theme.removal, 2.4, dashed=True)
        fighting = {x for pair in pairs for x in pair}
        for x, centre in centres.items():
            if x in fighting:
                sheet.dot(centre, max(side * 0.42, 7), theme.card, theme.removal, 2)
                paint_queen(sheet, centre, max(side * 0.52, 9), theme.removal)
            else:
                paint_queen(sheet, centre, max(side * 0.64, 10), theme.ink)


class QueensDialog(BuilderDialog):
    def __init__(self, window: QWidget, session: Session) -> None:
        self.board = Chessboard(8)
        super().__init__(window, session, "N queens", self.board)
        self.number = QSpinBox(minimum=1, maximum=MAX_QUEENS, value=self.board.across)
        self.clear_button = button("Clear the board", self.board.clear)
        self.add_field(f"Number of queens, up to {MAX_QUEENS}", self.number)
        about = (
            "Each column is a variable, and its value is the row of its queen. Queens that you "
            "place start out assigned. A dot marks a square under attack."
        )
        self.form.addWidget(label(about, "muted", wrap=True))
        self.form.addWidget(self.clear_button)
        self.number.valueChanged.connect(self.board.set_across)
        self.board.changed.connect(self.refresh)
        self.number.setFocus()
        self.refresh()

    def recipe(self) -> Callable[[], Document]:
        return partial(with_queens, self.board.across, self.board.placed)

    def document(self) -> Document:
        return self.recipe()()

    def has_work(self) -> bool:
        return bool(self.board.placed)

    def review(self) -> None:
        placed, size = self.board.placed, self.board.across
        self.board.update()
        self.clear_button.setEnabled(bool(placed))
        free = 0
        for columns in attacked(size, placed):
            free |= ~columns
        stuck = [x for x in range(size) if x not in placed and not free >> x & 1]
        if pairs := attacks(placed):
            others = ", and so do others" * (len(pairs) > 1)
            self.say(
                f"Q{pairs[0][0] + 1} and Q{pairs[0][1] + 1} attack each other{others}.", "problem"
            )
        elif stuck:
            self.say(f"These queens leave Q{stuck[0] + 1} no safe square.", "problem")
        elif len(placed) == size:
            self.say("Every queen is placed and safe: a solution.", "good")
        elif placed:
            self.say(f"{len(placed)} of {size} placed, with no attacks.")
        else:
            self.say("Place some queens, or leave the board empty.", "muted")
