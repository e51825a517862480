"""The gallery's offer of the course."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFrame, QMenu

from workbench.app.document import course
from workbench.gui.controls.widgets import button, frame, label, row

INVITATION = "New here? The course starts from nothing, in lessons of about five minutes."


def invitation(open_lesson: Callable[[Path], object]) -> QFrame:
    strip, lessons = frame("invitation"), course.lessons()
    start = button("Start the course", lambda: open_lesson(lessons[0]), "primary")
    choose = button("Go to a lesson")
    menu = QMenu(choose)
    for path in lessons:
        menu.addAction(course.title_of(path), partial(open_lesson, path))
    choose.setMenu(menu)
    strip.setLayout(row(label(INVITATION), None, start, choose, margins=(14, 7, 8, 7)))
    return strip
