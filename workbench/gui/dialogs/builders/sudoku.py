"""Starts a Sudoku: blank, pasted or generated. It says whether the clues can be solved."""

from __future__ import annotations

from functools import partial

from PySide6.QtGui import QGuiApplication, QKeySequence, QShortcut
from PySide6.QtWidgets import QWidget

from workbench.app.jobs.sudoku import Progress, generated, graded_after_verdict
from workbench.app.jobs.worker import Report
from workbench.formats.sudoku import read_grid
from workbench.gui.controls.job_runner import JobRunner
from workbench.gui.controls.widgets import DropDown, button, column, label, row
from workbench.gui.dialogs.builders.dialog import seed_box
from workbench.gui.dialogs.builders.grid import GridDialog
from workbench.gui.session import Session
from workbench.kinds.grades import Grade
from workbench.kinds.sudoku.entries import Grid, Verdict
from workbench.kinds.sudoku.grades import MADE, TITLES
from workbench.kinds.sudoku.puzzle import box_for
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

SIZES = (4, 6, 9, 16)  # that can be pasted and generated
_VERDICTS = (
    ("No solution: these clues can’t be completed.", "problem"),
    ("Exactly one solution.", "good"),
    ("Several solutions. A proper Sudoku has one.", ""),
)


def build_sudoku(window: QWidget, session: Session) -> None:
    SudokuDialog(window, session).open()


class SudokuDialog(GridDialog):
    """``grid`` is what was pasted or generated, if anything."""

    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, session, "sudoku")
        self.grid: Grid | None = None
        self._generated_seed: int | None = None
        self._seed = 0  # of the puzzle being made
        self._making = False
        self.worker = JobRunner(self, self._hear)
        self.paste_button = button("Paste a grid", self.paste)
        self.clear_button = button("Clear the grid", partial(self._show, None))
        self.seed = seed_box()
        self.seed.setPrefix("Seed ")
        self.generate_button = button("Generate", self._generate)
        grades = [("", "Any grade"), *((level, TITLES[level]) for level in MADE)]
        self.wanted = DropDown("Grade", grades, self._want)
        self.grade = label(wrap=True)
        self.form.addLayout(row(self.paste_button, self.clear_button))
        making = row(self.seed, self.generate_button)
        making.setStretch(0, 1)
        making.setStretch(1, 1)
        self.add_field("A new 4×4, 6×6, 9×9 or 16×16 puzzle", column(self.wanted, making))
        self.form.addWidget(self.grade)
        QShortcut(QKeySequence.StandardKey.Paste, self).activated.connect(self.paste)
        self.create_button.setFocus()  # a field would keep Ctrl+V to itself
        self.refresh()

    def document(self) -> Document:
        return self.grid.document() if self.grid else super().document()

    def has_work(self) -> bool:
        return self.grid is not None and self._generated_seed is None

    def paste(self) -> None:
        try:
            pasted = read_grid(QGuiApplication.clipboard().text(), SIZES)
        except PuzzleError as error:
            # A verdict on its way would replace the message before it is read.
            self._stop_work()
            self.refuse(error)
            return
        self._generated_seed = None
        self.sizes.show_key(pasted.size)
        self._show(pasted)

    def resize_grid(self, size: int) -> None:
        self._show(self.grid if self.grid and self.grid.size == size else None)

    def _show(self, grid: Grid | None) -> None:
        self.grid = grid
        self.refresh()

    def _want(self, level: str) -> None:
        if self._making:
            self.refresh()

    def _set_making(self, making: bool) -> None:
        self._making = making
        self.generate_button.setText("Stop" if making else "Generate")

    def _generate(self) -> None:
        if self._making:
            self.refresh()
            return
        # Pressing it again should give another puzzle.
        if self.seed.value() == self._generated_seed and self.grid:
            self.seed.stepUp()
        self.say("Making a puzzle…", "muted")
        self.grade.clear()
        self._set_making(True)
        self._seed, box = self.seed.value(), box_for(self.sizes.currentData())
        self.worker.start(partial(generated, box, self._seed, self.wanted.currentData()))

    def review(self) -> None:
        self._stop_work()
        super().review()
        self.generate_button.setEnabled(self.sizes.currentData() in SIZES)
        self.clear_button.setEnabled(self.grid is not None)
        if not (grid := self.grid):
            return
        if clashes := grid.conflicts():
            both = " and ".join(grid.names[cell] for cell in clashes[0])
            digit = grid.clues[clashes[0][0]]
            self.say(f"No solution: the clues {both} are both {digit}.", "problem")
        else:
            self.say("Looking for solutions…", "muted")
            self.worker.start(partial(graded_after_verdict, grid))

    def _stop_work(self) -> None:
        self.worker.stop()
        self._set_making(False)
        self.grade.clear()

    def _hear(self, report: Report) -> None:
        if report.kind != "data":
            self._set_making(False)
        if isinstance(report.payload, Progress):
            self.say(f"Making a puzzle… {report.payload.tried:,} tried so far.", "muted")
        elif isinstance(report.payload, Grade):
            self.grade.setText(report.payload.sentence)
        elif isinstance(report.payload, Grid):
            self._generated_seed = self._seed
            self._show(report.payload)
        elif isinstance(report.payload, Verdict):
            self.say(*_VERDICTS[report.payload.solutions])
            self.grade.setText("Grading…" if report.payload.solutions == 1 else "")
        elif report.kind == "refused":
            self.refuse(report.payload)
        elif report.kind == "failed":
            self.say(f"That could not be worked out: {report.cause}", "problem")
