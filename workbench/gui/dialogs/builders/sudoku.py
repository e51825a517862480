"""Starts a Sudoku: blank or pasted. It says whether the clues can be solved."""

from __future__ import annotations

from functools import partial

from PySide6.QtGui import QGuiApplication, QKeySequence, QShortcut
from PySide6.QtWidgets import QWidget

from workbench.app.jobs.setting import Reviewing
from workbench.app.jobs.worker import Report
from workbench.formats.sudoku import read_grid
from workbench.gui.controls.job_runner import JobRunner
from workbench.gui.controls.widgets import button, label, row
from workbench.gui.dialogs.builders.grid import GridDialog
from workbench.gui.session import Session
from workbench.kinds.setting.review import Review
from workbench.kinds.setting.words import DOING, graded, headline
from workbench.kinds.sudoku.clues import Grid
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

SIZES = (4, 6, 9, 16)  # that can be pasted


def build_sudoku(window: QWidget, session: Session) -> None:
    SudokuDialog(window, session).open()


class SudokuDialog(GridDialog):
    """``grid`` is what was pasted, if anything."""

    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, session, "sudoku")
        self.grid: Grid | None = None
        self.worker = JobRunner(self, self._hear)
        self.paste_button = button("Paste a grid", self.paste)
        self.clear_button = button("Clear the grid", partial(self._show, None))
        self.grade = label(wrap=True)
        self.form.addLayout(row(self.paste_button, self.clear_button))
        self.form.addWidget(self.grade)
        QShortcut(QKeySequence.StandardKey.Paste, self).activated.connect(self.paste)
        self.create_button.setFocus()  # a field would keep Ctrl+V to itself
        self.refresh()

    def document(self) -> Document:
        return self.grid.document() if self.grid else super().document()

    def has_work(self) -> bool:
        return self.grid is not None

    def paste(self) -> None:
        try:
            pasted = read_grid(QGuiApplication.clipboard().text(), SIZES)
        except PuzzleError as error:
            # A verdict on its way would replace the message before it is read.
            self._stop_work()
            self.refuse(error)
            return
        self.sizes.show_key(pasted.size)
        self._show(pasted)

    def resize_grid(self, size: int) -> None:
        self._show(self.grid if self.grid and self.grid.size == size else None)

    def _show(self, grid: Grid | None) -> None:
        self.grid = grid
        self.refresh()

    def review(self) -> None:
        self._stop_work()
        super().review()
        self.clear_button.setEnabled(self.grid is not None)
        if not (grid := self.grid):
            return
        if clashes := grid.conflicts():
            both = " and ".join(grid.names[cell] for cell in clashes[0])
            digit = grid.clues[clashes[0][0]]
            self.say(f"No solution: the clues {both} are both {digit}.", "problem")
        else:
            self.say("Looking for solutions…", "muted")
            self.worker.start(Reviewing(grid.document()))

    def _stop_work(self) -> None:
        self.worker.stop()
        self.grade.clear()

    def _hear(self, report: Report) -> None:
        if isinstance(review := report.payload, Review):
            self.say(headline(review), {0: "problem", 1: "good"}.get(review.solutions, ""))
            grade = graded(review)
            waiting = DOING["techniques"] if review.solutions == 1 and review.doing else ""
            self.grade.setText(f"{grade.heading}. {grade.text}" if grade else waiting)
        elif report.kind == "refused":
            self.refuse(report.payload)
        elif report.kind == "failed":
            self.say(f"That could not be worked out: {report.cause}", "problem")
