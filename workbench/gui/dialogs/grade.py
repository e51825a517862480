"""The grade of the open puzzle. A worker finds it, so the window never waits."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from workbench.app.jobs.hints import polled
from workbench.app.jobs.worker import Report
from workbench.app.jobs.worker_process import Job
from workbench.engine.levels import LEVELS
from workbench.gui.controls.job_runner import JobRunner
from workbench.gui.controls.widgets import button, column, label, row
from workbench.gui.mode import WATCH
from workbench.gui.session import Session
from workbench.kinds import kind_of
from workbench.kinds.grades import WORDS, Grade


def show_grade(window: QWidget, session: Session) -> None:
    if grade := kind_of(session.document).grade:
        GradeDialog(window, session, partial(polled, partial(grade, session.document))).open()


class _JobDialog(QDialog):
    """Opens at once, and hears the answer later. Closing it ends the work."""

    def __init__(self, window: QWidget, session: Session, title: str, job: Job) -> None:
        super().__init__(window)
        self.session = session
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.headline = label(style="title")
        self.close_button = button("Close", self.reject)
        self.worker = JobRunner(self, self._hear)
        self.worker.start(job)
        self.session.changed.connect(self.reject)

    def answered(self, answer: object) -> None:
        raise NotImplementedError

    def refused(self, why: str) -> None:
        raise NotImplementedError

    def _hear(self, report: Report) -> None:
        kind, payload = report
        self.worker.close()
        if kind == "done":
            self.answered(payload)
        elif kind == "refused":
            self.refused(f"{str(payload)[:1].upper()}{str(payload)[1:]}.")
        else:
            self.refused(f"That could not be worked out: {report.cause}")


class GradeDialog(_JobDialog):
    def __init__(self, window: QWidget, session: Session, job: Job) -> None:
        super().__init__(window, session, "Grade", job)
        self.grade: Grade | None = None
        self.headline.setText("Grading…")
        self.text = label("Trying each level on the clues, weakest first.", wrap=True)
        self.ladder = label(style="muted")
        self.watch_button = button("Watch it", self._watch, "primary")
        foot = row(None, self.close_button, self.watch_button)
        parts = (self.headline, self.text, self.ladder, None, foot)
        self.setLayout(column(*parts, margins=(18, 16, 18, 14), gap=10))
        self.watch_button.hide()
        self.resize(440, 270)

    def answered(self, answer: object) -> None:
        assert isinstance(answer, Grade)
        self.grade = answer
        self.headline.setText(answer.word)
        self.text.setText(answer.reason[0].upper() + answer.reason[1:])
        levels = list(WORDS)
        weaker = levels[: levels.index(answer.level)] if answer.level else levels
        failed = [f"\n   {LEVELS[name].title}" for name in weaker if name not in answer.untried]
        self.ladder.setText("These leave cells open:" + "".join(failed) if failed else "")
        self.watch_button.setVisible(bool(answer.level))
        if answer.level:
            self.watch_button.setFocus()

    def refused(self, why: str) -> None:
        self.headline.setText("No grade")
        self.text.setText(why)

    def _watch(self) -> None:
        assert self.grade is not None
        self.accept()
        self.session.set_plan(
            replace(self.session.document.plan, levels=(self.grade.level,), first=())
        )
        self.session.set_mode(WATCH)
