"""Types, pastes or generates a Sudoku, and says whether it can be solved."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from PySide6.QtGui import QGuiApplication, QKeySequence, QShortcut
from PySide6.QtWidgets import QButtonGroup, QWidget

from workbench.app.jobs.sudoku import Progress, generated, graded_after_verdict
from workbench.app.jobs.worker import Report
from workbench.formats.sudoku import read_grid
from workbench.formats.sudoku.writing import write_grid
from workbench.gui.controls.job_runner import JobRunner
from workbench.gui.controls.messages import complain
from workbench.gui.controls.widgets import DropDown, button, column, label, row
from workbench.gui.dialogs.builders.dialog import BuilderDialog, seed_box
from workbench.gui.dialogs.builders.sudoku_pad import SudokuPad
from workbench.gui.session import Session
from workbench.kinds.grades import Grade
from workbench.kinds.sudoku.entries import Grid, Verdict
from workbench.kinds.sudoku.grades import MADE, TITLES
from workbench.kinds.sudoku.puzzle import box_for, unmarked
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.trace.narration.words import count, joined, phrases_of

SIZES = (4, 6, 9, 16)


def build_sudoku(window: QWidget, session: Session) -> None:
    SudokuDialog(window, session).open()


def edit_sudoku(window: QWidget, session: Session) -> None:
    """Opens the builder on the open Sudoku's clues and entries."""
    try:
        dialog = SudokuDialog(window, session, unmarked(session.document))
    except PuzzleError:
        complain(window, "The open puzzle is not a Sudoku.", "File > New makes one.")
    else:
        dialog.open()


class SudokuDialog(BuilderDialog):
    """With a ``base`` it changes that document, and otherwise makes a new one."""

    def __init__(self, window: QWidget, session: Session, base: Document | None = None) -> None:
        self._base = base
        self._start = Grid.of(base) if base else Grid(box_for(9))
        self._generated: Grid | None = None
        self._generated_seed: int | None = None
        self._making = False
        self.pad = SudokuPad(self._start)
        super().__init__(window, session, "Edit the Sudoku" if base else "Sudoku", self.pad)
        self.worker = JobRunner(self, self._hear)
        self._sizes = (self._start.size,) if base else SIZES
        self._fill_form()
        if base:
            self.create_button.setText("Apply")
            self.hint.setText("Constraints that you added stay, and count in the verdict.")
            self.plain.hide()
        for keys, action in (
            (QKeySequence.StandardKey.Paste, self.paste),
            (QKeySequence.StandardKey.Copy, self.copy),
            (QKeySequence.StandardKey.Undo, self.pad.undo),
            (QKeySequence.StandardKey.Redo, self.pad.redo),
        ):
            QShortcut(keys, self).activated.connect(action)
        self.pad.changed.connect(self.refresh)
        self.pad.setFocus()
        self.refresh()

    def _fill_form(self) -> None:
        self.sizes = DropDown("Size", [(n, f"{n}×{n}") for n in self._sizes], self._resize_grid)
        self.sizes.setEnabled(self._base is None)
        self.clues = button("Clues", partial(self._type_clues, True), "left")
        self.entries = button("My entries", partial(self._type_clues, False), "right")
        group = QButtonGroup(self)
        for each in (self.clues, self.entries):
            each.setCheckable(True)
            group.addButton(each)
        self.clues.setChecked(True)
        self.paste_button = button("Paste a grid", self.paste)
        self.clear_button = button("Clear the grid", self._clear)
        self.undo_button = button("Undo", self.pad.undo)
        self.redo_button = button("Redo", self.pad.redo)
        self.seed = seed_box()
        self.seed.setPrefix("Seed ")
        self.generate_button = button("Generate", self._generate)
        grades = [("", "Any grade"), *((level, TITLES[level]) for level in MADE)]
        self.wanted = DropDown("Grade", grades, self._want)
        self.tally = label(style="muted")
        self.grade = label(wrap=True)
        self.add_field("Size", self.sizes)
        self.add_field("I am typing", row(self.clues, self.entries, gap=0))
        self.form.addLayout(row(self.paste_button, self.clear_button))
        self.form.addLayout(row(self.undo_button, self.redo_button))
        making = row(self.seed, self.generate_button)
        making.setStretch(0, 1)
        making.setStretch(1, 1)
        self.add_field("A new puzzle with one solution", column(self.wanted, making))
        self.form.addLayout(column(self.tally, self.grade, gap=4))

    def document(self) -> Document:
        return self.pad.grid.document(self._base)

    def has_work(self) -> bool:
        grid = self.pad.grid
        return grid not in (self._start, self._generated) and bool(grid.filled or self._base)

    def create_puzzle(self) -> None:
        if self._base is None:
            super().create_puzzle()
            return
        if self.pad.grid != self._start:
            self.session.change(self.document())
        self.accept()

    def paste(self) -> None:
        try:
            pasted = read_grid(QGuiApplication.clipboard().text(), self._sizes)
        except PuzzleError as error:
            # A verdict on its way would replace the message before it is read.
            self._stop_work()
            self.refuse(error)
            return
        grid, digits = self.pad.grid, pasted.clues
        same = pasted.size == grid.size
        drawn_as_usual = pasted.box == box_for(pasted.size) or len(self._sizes) == 1
        if same and not self.pad.as_clues:
            entries = {cell: digit for cell, digit in digits.items() if cell not in grid.clues}
            self._replace_grid(replace(grid, entries=entries))
        else:
            self._replace_grid(Grid(grid.box if same and drawn_as_usual else pasted.box, digits))

    def copy(self) -> None:
        grid = self.pad.grid
        digits = grid.clues if self.pad.as_clues else grid.filled
        QGuiApplication.clipboard().setText(write_grid(grid.size, digits))

    def _replace_grid(self, grid: Grid) -> None:
        if grid == self.pad.grid:
            self.refresh()
        self.pad.change(grid)
        self.pad.setFocus()

    def _resize_grid(self, size: int) -> None:
        self._replace_grid(self.pad.grid if size == self.pad.across else Grid(box_for(size)))

    def _clear(self) -> None:
        grid = self.pad.grid
        self._replace_grid(Grid(grid.box, {} if self.pad.as_clues else grid.clues))

    def _type_clues(self, clues: bool) -> None:
        self.pad.as_clues = clues
        self.clear_button.setText("Clear the grid" if clues else "Clear entries")
        self.pad.setFocus()
        self.pad.go_to(self.pad.row, self.pad.column)

    def _want(self, level: str) -> None:
        self._generated_seed = None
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
        if self.seed.value() == self._generated_seed and self.pad.grid == self._generated:
            self.seed.stepUp()
        self._generated_seed = self.seed.value()
        self.say("Making a puzzle…", "muted")
        self.grade.clear()
        self._set_making(True)
        level = self.wanted.currentData()
        self.worker.start(partial(generated, self.pad.grid.box, self.seed.value(), level))

    def review(self) -> None:
        grid = self.pad.grid
        self.sizes.show_key(grid.size)
        self.undo_button.setEnabled(bool(self.pad.past))
        self.redo_button.setEnabled(bool(self.pad.future))
        entries = f"{len(grid.entries)} {'entry' if len(grid.entries) == 1 else 'entries'}"
        self.tally.setText(f"{count(len(grid.clues), 'clue')} and {entries} of yours")
        self._stop_work()
        if clashes := Grid(grid.box, grid.clues).conflicts():
            both = f"{self._cells(clashes[0])} are both {grid.clues[clashes[0][0]]}"
            self.say(f"No solution: the clues {both}.", "problem")
        elif not grid.filled and self._base is None:
            self.say("Type the clues, paste a grid, or generate a puzzle.", "muted")
        else:
            self.say("Looking for solutions…", "muted")
            self.worker.start(partial(graded_after_verdict, grid, self._base))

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
            self._generated = report.payload
            self._replace_grid(report.payload)
        elif isinstance(report.payload, Verdict):
            self.pad.wrong = report.payload.wrong
            self.pad.update()
            self.say(*self._sentence(report.payload))
            self.grade.setText("Grading…" if report.payload.solutions == 1 else "")
        elif report.kind == "refused":
            self.refuse(report.payload)
        elif report.kind == "failed":
            self.say(f"That could not be worked out: {report.cause}", "problem")

    def _sentence(self, verdict: Verdict) -> tuple[str, str]:
        grid = self.pad.grid
        if not verdict.solutions:
            blame = " The puzzle itself is broken, whatever you enter." * bool(grid.entries)
            return f"No solution: these clues can’t be completed.{blame}", "problem"
        unique = verdict.solutions == 1
        found = "Exactly one solution" if unique else "Several solutions"
        if wrong := verdict.wrong:
            yours = "entry {} is" if len(wrong) == 1 else "entries {} are"
            return f"{found}, but your {yours.format(self._cells(wrong))} wrong.", "problem"
        if grid.entries:
            finished = len(grid.filled) == grid.size**2
            progress = "you have solved it" if finished else "your entries are right so far"
            return f"{found}, and {progress}.", "good" if unique or finished else ""
        return (f"{found}.", "good") if unique else (f"{found}. A proper Sudoku has one.", "")

    def _cells(self, cells: Iterable[int]) -> str:
        names = self.pad.grid.names
        return "".join(span.text for span in phrases_of(joined(names[cell] for cell in cells)))
