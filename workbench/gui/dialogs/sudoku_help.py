"""The hint and the grade of the open Sudoku. A worker finds each, so the window never waits."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QDialog, QWidget

from workbench.app.jobs.sudoku import graded, hinted
from workbench.app.jobs.worker import Report
from workbench.app.jobs.worker_process import Job
from workbench.engine.core.bits import bits, mask_of
from workbench.engine.levels import LEVELS
from workbench.gui.controls.job_runner import JobRunner
from workbench.gui.controls.messages import complain
from workbench.gui.controls.widgets import button, column, frame, label, row
from workbench.gui.paint import targets, theme
from workbench.gui.paint.sheet import Sheet
from workbench.gui.pictures.boards.sudoku_hint import paint_hint
from workbench.gui.pictures.values import settled
from workbench.gui.session import Session
from workbench.kinds.sudoku import SudokuBoard, board, cell_names
from workbench.kinds.sudoku_grades import WORDS, Grade
from workbench.kinds.sudoku_hints import Hint, Position, Step
from workbench.trace.narration.words import Words


def sudoku_board(session: Session) -> SudokuBoard | None:
    document = session.document
    return board(document.network, document.board) if document.kind == "sudoku" else None


def show_hint(window: QWidget, session: Session) -> None:
    if found := _board_or_complaint(window, session):
        session.hold_still()
        HintDialog(window, session, found).open()


def show_grade(window: QWidget, session: Session) -> None:
    if _board_or_complaint(window, session):
        GradeDialog(window, session).open()


def _board_or_complaint(window: QWidget, session: Session) -> SudokuBoard | None:
    if (found := sudoku_board(session)) is None:
        complain(window, "The open puzzle is not a Sudoku.", "File > New makes one.")
    return found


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


class _HintView(QWidget):
    def __init__(self, position: Position) -> None:
        super().__init__()
        self.position = position
        self.step: Step | None = None
        self.words: Words = ""
        self.setMinimumSize(420, 440)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            sheet, rect = Sheet(painter, theme.current()), QRectF(self.rect())
            sheet.paragraph(QRectF(0, 0, rect.width(), 60), self.words, 15)
            paint_hint(sheet, rect.adjusted(0, 62, 0, 0), self.position, self.step)


class HintDialog(_JobDialog):
    def __init__(self, window: QWidget, session: Session, found: SudokuBoard) -> None:
        moment = session.moment
        digits = {
            i: settled(moment, x) for i, x in enumerate(found.cells) if x not in moment.values_now
        }
        # With pencil marks, a digit's place in its domain is not the digit less one.
        values = [[int(v) for v in moment.problem.values[x]] for x in found.cells]
        left = [bits(moment.state.domains[x]) for x in found.cells]
        position = Position(
            (found.box_rows, found.box_columns),
            {i: values[i][a] for i, a in digits.items() if a is not None},
            [mask_of(own[a] - 1 for a in kept) for own, kept in zip(values, left, strict=True)],
        )
        super().__init__(window, session, "Hint", partial(hinted, session.document, position))
        self._board, self._at = found, 0
        self.hint: Hint | None = None
        self.view = _HintView(position)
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
        self.view.words = why
        self.view.setAccessibleName(why)
        self.view.update()

    def _go(self, by: int) -> None:
        assert self.hint is not None
        steps, cell, digit = self.hint
        self._at += by
        step, last = steps[self._at], self._at == len(steps) - 1
        self.headline.setText(step.said.headline)
        self.place.setText(f"Step {self._at + 1} of {len(steps)}" if steps[1:] else "")
        self.view.step, self.view.words = step, step.said.phrases
        self.view.setAccessibleName(step.said.text)
        self.view.update()
        self.fill_button.setText(f"Fill in {cell_names(self._board.size)[cell]} = {digit}")
        self.back_button.setVisible(self._at > 0)
        self.next_button.setVisible(not last)
        self.fill_button.setVisible(last)
        onward = self.fill_button if last else self.next_button
        onward.setDefault(True)
        onward.setFocus()
        self.session.point_at(targets.Scope(tuple(self._board.cells[i] for i in step.roles)))

    def _fill(self) -> None:
        assert self.hint is not None
        x = self._board.cells[self.hint.cell]
        choice = targets.Value(x, self.session.moment.problem.values[x].index(self.hint.digit))
        self.accept()
        self.session.activate(choice)

    def done(self, result: int) -> None:
        self.session.point_at(None)
        super().done(result)


class GradeDialog(_JobDialog):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, session, "Grade", partial(graded, session.document))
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
        headline, _, text = answer.sentence.partition(": ")
        self.headline.setText(headline)
        self.text.setText(text[0].upper() + text[1:])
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
        self.session.set_editing(False)
