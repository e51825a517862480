"""The gallery's offer of the course, from where the learner has got to."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFrame, QMenu

from workbench.app.document import course
from workbench.gui.controls.settings import recall
from workbench.gui.controls.widgets import button, label, row

INVITATION = "New here? The course starts from nothing, in lessons of about five minutes."


class Invitation(QFrame):
    def __init__(self, open_lesson: Callable[[Path], object]) -> None:
        super().__init__()
        self.setObjectName("invitation")
        self._lessons = course.lessons()
        self._next = self._lessons[0]
        self.text = label(INVITATION)
        self.start = button("Start the course", lambda: open_lesson(self._next), "primary")
        choose = button("Go to a lesson")
        menu = QMenu(choose)
        for path in self._lessons:
            menu.addAction(course.title_of(path), partial(open_lesson, path))
        choose.setMenu(menu)
        self.setLayout(row(self.text, None, self.start, choose, margins=(14, 7, 8, 7)))

    def showEvent(self, event: QShowEvent) -> None:
        finished, lessons = recall(course.FINISHED), self._lessons
        done = next((i for i, path in enumerate(lessons, 1) if path.name == finished), 0)
        self._next = lessons[done % len(lessons)]
        text, action = INVITATION, "Start the course"
        if done == len(lessons):
            text, action = "You have finished the course.", "Start again"
        elif done:
            text, action = f"Next lesson: {course.title_of(self._next)}", "Continue the course"
        self.text.setText(text)
        self.start.setText(action)
