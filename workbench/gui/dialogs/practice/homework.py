"""Sets homework for a class, and marks the answers. A worker does both."""

from __future__ import annotations

import os
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import (
    QCheckBox,
    QFileDialog,
    QFormLayout,
    QLineEdit,
    QPlainTextEdit,
    QProgressBar,
    QSpinBox,
    QWidget,
)

from workbench.app.jobs.worker import Report
from workbench.app.jobs.worker_process import Job
from workbench.app.teaching.exercises import EXERCISES
from workbench.app.teaching.homework import (
    ALL_SHEETS,
    KEYS,
    STUDENTS,
    Homework,
    clashes,
    write_files,
)
from workbench.app.teaching.marking import MarkingFolder, Result, Scheme, marks_table, summary
from workbench.app.watching.playback import WorkerFailure
from workbench.engine.levels import LEVELS
from workbench.engine.levels.ac3 import AC3
from workbench.formats.atomic import write_atomically
from workbench.formats.roster import read_roster
from workbench.gui.controls.background import to_completion
from workbench.gui.controls.dialog import Dialog
from workbench.gui.controls.job_runner import JobRunner
from workbench.gui.controls.messages import ask
from workbench.gui.controls.settings import recall, remember
from workbench.gui.controls.widgets import DropDown, button, column, label, restyle, row
from workbench.gui.dialogs.export.handouts import SettingHomework, font_warning
from workbench.gui.dialogs.practice.exercise import LAST_SEED
from workbench.gui.dialogs.practice.marks import Marks
from workbench.gui.session import Session
from workbench.model.errors import PuzzleError
from workbench.trace.narration.words import count
from workbench.trace.practice.progress import RULES


class _JobDialog(Dialog):
    """A form, and a button that starts a job. While that runs, Cancel stops only the job."""

    def __init__(self, window: QWidget, title: str, verb: str) -> None:
        super().__init__(window, title)
        self.fields = QWidget()
        self.form = QFormLayout(self.fields)
        self.form.setContentsMargins(0, 0, 0, 0)
        self.status = label("", wrap=True)
        self.bar = QProgressBar(textVisible=False)
        self.bar.hide()
        self.go = self.default_button(verb, self._start)
        self.cancel = button("Close", self.reject)
        self.worker = JobRunner(self, self._hear)

    def add_path(self, name: str, hint: str, files: str = "") -> QLineEdit:
        """Of a folder, unless ``files`` says which kinds."""
        field = QLineEdit(placeholderText=hint)
        field.setAccessibleName(name)

        def browse() -> None:
            start = field.text() or str(Path.home())
            if files:
                chosen = QFileDialog.getOpenFileName(self, name, start, files)[0]
            else:
                chosen = QFileDialog.getExistingDirectory(self, name, start)
            field.setText(chosen or field.text())

        self.form.addRow(name, row(field, button("Choose…", browse)))
        return field

    @staticmethod
    def path(field: QLineEdit) -> Path:
        if not (text := field.text().strip()):
            raise PuzzleError(f"“{field.accessibleName()}” is empty", "choose it first")
        return Path(os.path.expanduser(text))

    def say(self, text: str, style: str = "") -> None:
        self.status.setText(text)
        restyle(self.status, style)

    def refuse(self, error: PuzzleError) -> None:
        self.say(error.sentence, "problem")

    def job(self) -> tuple[Job, int]:
        """With its number of steps, or 0 if that isn't known."""
        raise NotImplementedError

    def finish(self, made: Any) -> None:
        raise NotImplementedError

    def _show_running(self, running: bool) -> None:
        self.fields.setEnabled(not running)
        self.go.setEnabled(not running)
        self.bar.setVisible(running)
        self.cancel.setText("Cancel" if running else "Close")

    def _start(self) -> None:
        try:
            job, steps = self.job()
        except PuzzleError as error:
            return self.refuse(error)
        self.bar.setRange(0, steps)
        self.bar.setValue(0)
        self.say("")
        self._show_running(True)
        self.worker.start(job)

    def _hear(self, report: Report) -> None:
        kind, payload = report
        if kind == "data":
            return self.bar.setValue(payload)
        self._show_running(False)
        if kind == "failed":
            raise WorkerFailure(payload)
        try:
            if kind == "refused":
                raise payload
            self.finish(payload)
        except PuzzleError as error:
            self.refuse(error)

    def reject(self) -> None:
        if not self.worker.has_job:
            return super().reject()
        self.worker.close()
        self._show_running(False)
        self.say("Cancelled. Nothing was written.")


class SettingDialog(_JobDialog):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, "Set homework", "Write the files")
        self._document = document = session.document
        self._homework = Homework((), (), 0)
        lists = "Class lists (*.txt *.csv *.tsv);;All files (*)"
        self.roster = self.add_path("Class list", "Choose a file of names: text or CSV", lists)
        self.roster.textChanged.connect(self._count)
        sources = [("new", "New exercises"), ("open", "The open puzzle, renamed and reordered")]
        self.source = DropDown("Variants", sources[: 1 + bool(document.network.variables)])
        levels = [(name, LEVELS[name].title) for name in EXERCISES]
        self.level = DropDown("Level", levels, self._warn)
        current = document.plan.levels[-1]
        self.seed = QSpinBox(minimum=1, maximum=LAST_SEED)
        self.seed.setAccessibleName("Seed")
        self.question = QPlainTextEdit(tabChangesFocus=True)
        self.question.setObjectName("field")
        self.question.setPlaceholderText("Your own words, or leave it for the standard question")
        self.form.addRow("Variants", self.source)
        self.form.addRow("Level", self.level)
        another = label("Another seed gives the class other variants.", "muted")
        self.form.addRow("Seed", row(self.seed, another, None))
        self.form.addRow("Question", self.question)
        self.folder = self.add_path("Folder", "For each name: a puzzle, a PDF sheet and a key")
        self.level.show_key(current if current in EXERCISES and current in RULES else AC3.name)
        foot = row(None, self.cancel, self.go)
        self.setLayout(column(self.fields, self.status, self.bar, foot, margins=(16,) * 4, gap=10))
        self.resize(640, 380)

    def _warn(self, name: str) -> None:
        unmarked = LEVELS[name].revises and name not in RULES
        self.say(f"You will have to mark {LEVELS[name].short} by hand, from the keys." * unmarked)

    def _count(self) -> None:
        try:
            found = read_roster(self.roster.text()) if os.path.isfile(self.roster.text()) else []
        except PuzzleError as error:
            return self.refuse(error)
        names = "; ".join(own.name[:40] for own in found[:3]) + "…" * bool(found[3:])
        self.say(f"{count(len(found), 'name')}: {names}" * bool(found))

    def job(self) -> tuple[Job, int]:
        students = tuple(read_roster(str(self.path(self.roster))))
        self.path(self.folder)
        original = self._document if self.source.currentData() == "open" else None
        levels, question = (self.level.currentData(),), self.question.toPlainText()
        self._homework = Homework(students, levels, self.seed.value(), question, original)
        return SettingHomework(self._homework), 2 * len(students)

    def finish(self, made: dict[str, bytes]) -> None:
        folder = self.path(self.folder)
        if found := clashes(folder, made):
            headline = f"Replace {count(len(found), 'file')} in {folder.name}?"
            if not ask(self, headline, f"The first is {found[0]}.", "Replace", cautious=True):
                return self.say("Nothing was written.")
        to_completion(self, "Writing…", partial(write_files, folder, made))
        names = count(len(self._homework.students), "name")
        remember("homework", str(folder))
        wrote = (
            f"Wrote homework for {names} in {folder}. Print {ALL_SHEETS}, or share the folder "
            f"“{STUDENTS}”. The answers are in “{KEYS}”."
        )
        warning = font_warning(self._homework)
        self.say(f"{wrote} But {warning}." if warning else wrote, "problem" if warning else "good")


class MarkingDialog(_JobDialog):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window, "Mark homework", "Mark")
        self.results: list[Result] = []
        self.puzzles = self.add_path("Puzzles", "The folder that Set homework wrote")
        if isinstance(last := recall("homework"), str):
            self.puzzles.setText(last)
        self.answers = self.add_path("Answers", "A folder with a text file named for each student")
        self.queue = QCheckBox("Check the queue too")
        self.search = QCheckBox("The answers are backtracking traces")
        self.form.addRow("", row(self.queue, 12, self.search, None))
        self.marks = Marks()
        self.save = button("Save as CSV…", self._save)
        self.save.setEnabled(False)
        foot = row(self.save, None, self.cancel, self.go)
        parts = self.fields, self.marks, self.status, self.bar, foot
        self.setLayout(column(*parts, margins=(16,) * 4, gap=10, stretch=self.marks))
        self.resize(940, 580)
        (self.answers if self.puzzles.text() else self.puzzles).setFocus()

    def job(self) -> tuple[Job, int]:
        scheme = Scheme(None, self.queue.isChecked(), self.search.isChecked())
        return MarkingFolder(self.path(self.puzzles), self.path(self.answers), scheme), 0

    def finish(self, made: list[Result]) -> None:
        self.results = made
        self.marks.show_results(made)
        self.save.setEnabled(True)
        self.say(f"{summary(made).capitalize()}.")

    def _save(self) -> None:
        start = Path(self.puzzles.text()) / "marks.csv"
        name, _ = QFileDialog.getSaveFileName(self, "Save the marks", str(start), "CSV (*.csv)")
        if name:
            try:
                write_atomically(name, marks_table(self.results))
            except PuzzleError as error:
                return self.refuse(error)
            self.say(f"Saved {name}.", "good")


def show_setting(window: QWidget, session: Session) -> None:
    SettingDialog(window, session).open()


def show_marking(window: QWidget, _: Session) -> None:
    MarkingDialog(window).open()
