"""Sets up N queens, with some placed by hand."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QSpinBox, QWidget

from workbench.gui.controls.widgets import button, label
from workbench.gui.dialogs.builders.chessboard import Chessboard
from workbench.gui.dialogs.builders.dialog import BuilderDialog
from workbench.gui.session import Session
from workbench.kinds.queens import attacked, attacks, with_queens
from workbench.model.document import Document
from workbench.model.limits import MAX_QUEENS


def build_queens(window: QWidget, session: Session) -> None:
    QueensDialog(window, session).open()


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
