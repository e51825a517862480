"""The hint and the grade of the open puzzle. A worker finds each, so the window never waits."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtWidgets import QDialog, QWidget

from workbench.app.jobs.hints import polled
from workbench.app.jobs.worker import Report
from workbench.app.jobs.worker_process import Job
from workbench.engine.levels import LEVELS
from workbench.gui.controls.job_runner import JobRunner
from workbench.gui.controls.widgets import button, column, frame, label, row
from workbench.gui.mode import WATCH
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import Sheet
from workbench.gui.paint.view import View
from workbench.gui.pictures.boards import paint_hint
from workbench.gui.pictures.values import settled
from workbench.gui.session import Session
from workbench.kinds import kind_of
from workbench.kinds.grades import WORDS, Grade
from workbench.kinds.hints import Hint, Position, Step
from workbench.trace.narration.words import Words


def show_hint(window: QWidget, session: Session) -> None:
    if hint := kind_of(session.document).hint:
        session.hold_still()
        moment = session.moment
        values = {x: settled(moment, x) for x in range(moment.problem.size)}
        filled = {x: a for x, a in values.items() if a is not None and x not in moment.values_now}
        position = Position(filled, list(moment.state.domains))
        job = partial(polled, partial(hint, session.document, position))
        HintDialog(window, session, position, job).open()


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


class _HintPicture(Picture):
    def __init__(self, position: Position) -> None:
        self.position = position
        self.step: Step | None = None
        self.words: Words = ""

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        sheet.paragraph(QRectF(0, 0, rect.width(), 60), self.words, 15)
        paint_hint(sheet, rect.adjusted(0, 62, 0, 0), scene, self.position, self.step)


class HintDialog(_JobDialog):
    def __init__(self, window: QWidget, session: Session, position: Position, job: Job) -> None:
        super().__init__(window, session, "Hint", job)
        self._at = 0
        self.hint: Hint | None = None
        self.picture = _HintPicture(position)
        self.view = View(self.picture, margins=(0, 0, 0, 0))
        self.view.setMinimumSize(420, 440)
        self.view.show_scene(session.scene())
        self.headline.setText("Looking for a hint…")
        self.place = label(style="muted")
        self.back_button = button("Back", partial(self._go, -1))
        self.next_button = button("Next", partial(self._go, 1), "primary")
        self.fill_button = button("Fill it in", self._fill, "primary")
        buttons = (self.back_button, self.next_button, self.fill_button)
        card = frame("card")
        inside = column(row(self.headline, None, self.place), self.view, margins=(16, 12, 16, 12))
        inside.setStretch(1, 1)
        card.setLayout(inside)
        foot = row(self.close_button, None, *buttons)
        self.setLayout(column(card, foot, margins=(12, 12, 12, 12), gap=10))
        for each in buttons:
            each.hide()
        self.resize(520, 640)

    def answered(self, answer: object) -> None:
        assert isinstance(answer, Hint)
        self.hint = answer
        self._go(0)

    def refused(self, why: str) -> None:
        self.headline.setText("No hint")
        self.picture.words = why
        self.view.setAccessibleName(why)
        self.view.update()

    def _go(self, by: int) -> None:
        assert self.hint is not None
        steps, x, value = self.hint
        self._at += by
        step, last = steps[self._at], self._at == len(steps) - 1
        self.headline.setText(step.said.headline)
        self.place.setText(f"Step {self._at + 1} of {len(steps)}" if steps[1:] else "")
        self.picture.step, self.picture.words = step, step.said.phrases
        self.view.setAccessibleName(step.said.text)
        self.view.update()
        self.fill_button.setText(f"Fill in {self.session.scene().name(x).text} = {value}")
        self.back_button.setVisible(self._at > 0)
        self.next_button.setVisible(not last)
        self.fill_button.setVisible(last)
        onward = self.fill_button if last else self.next_button
        onward.setDefault(True)
        onward.setFocus()
        self.session.point_at(targets.Scope(tuple(step.roles)))

    def _fill(self) -> None:
        assert self.hint is not None
        _, x, value = self.hint
        choice = targets.Value(x, self.session.moment.problem.values[x].index(value))
        self.accept()
        self.session.mode.click(choice)

    def done(self, result: int) -> None:
        self.session.point_at(None)
        super().done(result)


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
