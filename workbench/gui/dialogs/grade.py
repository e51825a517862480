"""The grade of the open puzzle. A worker finds it, so the window never waits."""

from __future__ import annotations

from functools import partial

from PySide6.QtWidgets import QWidget

from workbench.app.jobs.worker import Report
from workbench.app.jobs.worker_process import polled
from workbench.engine.levels import LEVELS
from workbench.gui.controls.dialog import Dialog
from workbench.gui.controls.job_runner import JobRunner
from workbench.gui.controls.widgets import button, column, label, row
from workbench.gui.mode import WATCH
from workbench.gui.session import Session
from workbench.kinds.grades import Grade
from workbench.kinds.hinting import grading
from workbench.kinds.hinting.steps import title_of
from workbench.model.wording import capitalised


def show_grade(window: QWidget, session: Session) -> None:
    GradeDialog(window, session).open()


class GradeDialog(Dialog):
    """Opens at once, and hears the answer later. Closing it ends the work."""

    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, "Grade")
        self.session, self._level = session, ""
        self.headline = label("Grading…", "title")
        self.text = label("Solving it from the clues, by hints and by each level.", wrap=True)
        self.easier, self.reason = label("", "muted", wrap=True), label("", "muted", wrap=True)
        self.level = label(wrap=True)
        self.watch_button = button("Watch it", self._watch, "primary")
        foot = row(None, button("Close", self.reject), self.watch_button)
        parts = (self.headline, 6, self.text, self.easier, 8, self.level, self.reason, None, foot)
        self.setLayout(column(*parts, margins=(18, 16, 18, 14), gap=4))
        self.watch_button.hide()
        self.resize(460, 240)
        self.worker = JobRunner(self, self._hear)
        self.worker.start(partial(polled, partial(grading.report, session.document)))
        session.changed.connect(self.reject)

    def _hear(self, report: Report) -> None:
        self.worker.close()
        found = report.payload
        if isinstance(found, grading.Report) and found.grade:
            self._show(found, found.grade)
            return
        self.headline.setText("No grade")
        if isinstance(found, grading.Report):
            self.text.setText(found.sentence)
            if self.session.document.assignments:
                self.easier.setText(
                    "That is from the clues alone, without the values assigned since."
                )
        else:
            self.text.setText(f"That could not be worked out: {report.cause}")

    def _show(self, found: grading.Report, grade: Grade) -> None:
        self._level, easier = grade.level, ", ".join(map(title_of, found.techniques[:-1]))
        self.headline.setText(found.word)
        self.text.setText(f"Hardest technique: {title_of(found.hardest) or 'none'}")
        self.easier.setText(f"Also used: {easier}." if easier else "")
        self.level.setText(f"Weakest level: {LEVELS[grade.level].title if grade.level else 'none'}")
        self.reason.setText(capitalised(grade.reason))
        self.watch_button.setVisible(bool(grade.level))
        if grade.level:
            self.watch_button.setFocus()

    def _watch(self) -> None:
        self.accept()
        self.session.set_levels(self._level)
        self.session.set_mode(WATCH)
