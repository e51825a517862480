"""Chooses a level and a seed, and opens the exercise that they make."""

from __future__ import annotations

import random

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSpinBox, QWidget

from workbench.app.document.layout import PuzzleLayout
from workbench.app.teaching.exercises import EXERCISES, exercise
from workbench.engine.levels import LEVELS
from workbench.engine.levels.ac3 import AC3
from workbench.gui.controls.dialog import Dialog
from workbench.gui.controls.widgets import DropDown, button, column, frame, label, row
from workbench.gui.dialogs.compare.board import PuzzlePicture
from workbench.gui.paint import theme
from workbench.gui.paint.view import View
from workbench.gui.pictures.still import still
from workbench.gui.session import Session

LAST_SEED = 99_999


class ExerciseDialog(Dialog):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, "New exercise")
        self.level = DropDown("Level", [(n, LEVELS[n].title) for n in EXERCISES], self._make)
        current = session.document.plan.levels[-1]
        self.level.show_key(current if current in EXERCISES else AC3.name)
        self.seed = QSpinBox(minimum=1, maximum=LAST_SEED, value=random.randint(1, 999))
        self.seed.setAccessibleName("Seed")
        self.seed.valueChanged.connect(self._make)
        self.task, self.text = label("", "section", wrap=True), label("", wrap=True)
        self.text.setFont(theme.font(14, mono=True))
        self.text.setFixedWidth(240)
        self.text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.preview = View(PuzzlePicture())
        card = frame("card", row(self.text, self.preview, margins=(16, 8, 8, 8)))
        self.go = self.default_button("Open it")
        another = button("Another", lambda: self.seed.setValue(self.seed.value() % LAST_SEED + 1))
        top = row(
            label("Level", "muted"), self.level, 8, label("Seed", "muted"), self.seed, another, None
        )
        note = label("The same level and seed always give the same exercise.", "muted")
        bottom = row(note, None, button("Cancel", self.reject), self.go)
        layout = column(top, self.task, card, bottom, margins=(16, 14, 16, 14), gap=10)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self.resize(760, 470)
        self.accepted.connect(lambda: session.open_requested.emit(self.document, False))
        self._make()

    def _make(self, *_: object) -> None:
        self.document = document = exercise(self.level.currentData(), self.seed.value())
        given = [f"Assigned: {name} = {value}" for name, value in document.assignments]
        self.task.setText(document.caption)
        self.text.setText("\n".join([*(document.network.source or "").splitlines()[1:], *given]))
        self.preview.show_scene(still(document, PuzzleLayout.of(document)))


def show_exercise(window: QWidget, session: Session) -> None:
    ExerciseDialog(window, session).open()
