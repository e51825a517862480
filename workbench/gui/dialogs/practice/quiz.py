"""Asks what each step of a run does, and keeps the score."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QPushButton, QWidget

from workbench.engine.core.bits import mask_of
from workbench.gui.controls.widgets import button, column, frame, label, row
from workbench.gui.dialogs.practice.exercise import ExerciseDialog
from workbench.gui.dialogs.practice.picture import Answer, QuestionPicture
from workbench.gui.dialogs.practice.window import PracticeWindow
from workbench.gui.paint import targets
from workbench.gui.paint.targets import Target
from workbench.gui.paint.view import View
from workbench.gui.session import Session
from workbench.trace.practice.questions import Question
from workbench.trace.practice.quiz import MRV, Quiz, questions_for

MOST_REASONS = 3
KEYS = "Click to pick, or use the arrows and Space. Enter checks, and H gives a hint."


def show_quiz(window: QWidget, session: Session) -> QuizWindow:
    return QuizWindow.present(window, session)


class QuizWindow(PracticeWindow):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, session, "Practise", {MRV: "Choosing a variable (MRV)"})
        self.quiz: Quiz | None = None
        self.picture = QuestionPicture()
        self.sheet = View(self.picture, Answer)
        self.sheet.picked.connect(self._pick)
        self.board.picked.connect(self._pick)
        self.progress = label("", "muted")
        self.hint = button("Hint", self._hint)
        self.go = button("Check", self._go, "primary")
        self.go.setMinimumWidth(130)
        self.another = button("New exercise…", lambda: ExerciseDialog(self, session).open())
        self.feedback.setFixedHeight(88)
        buttons = row(self.another, self.progress, None, self.hint, self.go)
        parts = self.sheet, self.heading, self.feedback, buttons
        self.lay_out(frame("card", column(*parts, margins=(12, 8, 12, 12), gap=4)))
        QTimer.singleShot(0, self, self.begin)

    def begin(self) -> None:
        self.quiz = self.picture.quiz = None
        self.sheet.show_scene(self.draw())
        self.say("")
        self._refresh()
        job = partial(questions_for, self.document, self.topic.currentData())
        self.work("Choosing the questions…", job, self._start)

    def _start(self, questions: list[Question]) -> None:
        self.quiz = self.picture.quiz = Quiz(questions)
        self._ask(self.quiz)

    def _ask(self, quiz: Quiz) -> None:
        if quiz.over:
            self.say("")
            self.sheet.voice.follow()
        else:
            question = quiz.question
            self.sheet.show_scene(self.draw(question.snapshot, question.item))
            self.say("", "" if quiz.index else KEYS)
        self.sheet.setFocus()
        self._refresh()

    def _refresh(self) -> None:
        quiz = self.quiz
        asking = quiz is not None and not quiz.over and not quiz.marked
        self.hint.setEnabled(asking and quiz is not None and quiz.hints < len(quiz.question.hints))
        self.hint.setText("Another hint" if quiz and quiz.hints else "Hint")
        self.go.setEnabled(quiz is not None)
        self.progress.setText("")
        self.sheet.update()
        if quiz is None:
            return
        if quiz.over:
            self.go.setText("Try again")
            return
        question, total = quiz.question, len(quiz.questions)
        self.progress.setText(f"Question {quiz.index + 1} of {total} · {quiz.score()[0]} right")
        if quiz.marked:
            self.go.setText("Next" if quiz.index + 1 < total else "See the score")
        elif question.kind == "variable":
            self.go.setText("Check")
            self.go.setEnabled(bool(quiz.picked))
        else:
            nothing = "None of them" if question.kind == "queue" else "Nothing goes"
            self.go.setText("Check" if quiz.picked else nothing)
        if self.board.scene:
            self._mirror(quiz)

    def _mirror(self, quiz: Quiz) -> None:
        """The board strikes the values picked, and once marked, shows what really goes."""
        question, scene = quiz.question, self.board.scene
        if question.kind == "values" and scene:
            x, shown = question.item[1], question.answer if quiz.marked else quiz.picked
            mask = mask_of(question.options[i].key[0] for i in shown)
            scene.moment.values_now = {x: mask} if mask else {}
            scene.moment.state.domains[x] = question.snapshot.domains[x] & ~mask
            self.board.update()
        elif question.kind == "pairs" and quiz.marked and question.answer:
            a, b = question.options[min(question.answer - quiz.picked or question.answer)].key
            self.draw(question.snapshot, question.item).moment.pairs_now = [(a, b)]

    def _pick(self, target: Target) -> None:
        if (quiz := self.quiz) is None or quiz.over:
            return
        question = quiz.question
        keys = [option.key for option in question.options]
        key = None
        if question.kind == "variable" and isinstance(target, targets.Value | targets.Variable):
            key = (target.x,)
        elif question.kind == "values" and isinstance(target, targets.Value):
            key = (target.a,) if (target.x,) == question.item[1:2] else None
        if isinstance(target, Answer):
            quiz.toggle(target.index)
        elif key and key in keys:
            quiz.toggle(keys.index(key))
        self._refresh()

    def _hint(self) -> None:
        if self.quiz and self.hint.isEnabled():
            hints = self.quiz.hint()
            self.say(f"Hint {len(hints)} of {len(self.quiz.question.hints)}", "\n".join(hints))
            self.sheet.setFocus()
            self._refresh()

    def _go(self) -> None:
        if (quiz := self.quiz) is None or not self.go.isEnabled():
            return
        if quiz.over:
            self._start(quiz.questions)
        elif quiz.marked:
            quiz.advance()
            self._ask(quiz)
        else:
            reasons = quiz.mark()
            if len(reasons) > MOST_REASONS:
                reasons[MOST_REASONS:] = ["Point at any other for its reason."]
            heading, style = ("Right", "good") if quiz.marks[-1].right else ("Not quite", "problem")
            self.say(heading, "\n".join(reasons), style)
            self._refresh()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        focused = self.focusWidget()
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            (focused if isinstance(focused, QPushButton) else self.go).click()
        elif event.key() == Qt.Key.Key_H:
            self._hint()
        else:
            super().keyPressEvent(event)
