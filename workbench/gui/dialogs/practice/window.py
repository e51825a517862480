"""What the quiz and the working share: the puzzle on the left, and a choice of level."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from concurrent.futures import Future
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QWidget

from workbench.engine.core.items import Item
from workbench.engine.core.state import Snapshot
from workbench.engine.levels import LEVELS
from workbench.gui.controls.background import in_background
from workbench.gui.controls.widgets import DropDown, ElidedLabel, column, frame, label, restyle, row
from workbench.gui.dialogs.compare.board import PuzzlePicture
from workbench.gui.dialogs.side_window import WorkWindow
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.speech import announce
from workbench.gui.paint.view import View
from workbench.gui.pictures.still import still
from workbench.gui.session import Session
from workbench.model.errors import PuzzleError
from workbench.model.pencil import pencilled
from workbench.trace.practice.reasons import PRACTISED, nearest_practised

Result = TypeVar("Result")


class PracticeWindow(WorkWindow):
    """It follows the open puzzle, and ``begin``s again when that changes."""

    def __init__(
        self, window: QWidget, session: Session, title: str, more: Mapping[str, str] | None = None
    ) -> None:
        super().__init__(window, session, title, 1100, 600)
        self.document, self.puzzle_layout = self.session.document, self.session.layout
        topics = {level: LEVELS[level].title for level in PRACTISED} | dict(more or {})
        self.topic = DropDown("What to practise", topics.items(), lambda _: self.begin())
        self.topic.show_key(nearest_practised(self.document.plan.levels))
        self.board = View(PuzzlePicture(), targets.Value, targets.Variable)
        self.board.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.heading, self.name = label("", "section"), ElidedLabel("section")
        self.feedback = label("", wrap=True)
        self.feedback.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._jobs = 0
        self.session.changed.connect(self._follow)
        self.finished.connect(self._end)

    def lay_out(self, right: QFrame) -> None:
        top = row(self.name, self.topic, stretch=self.name)
        left = frame("card", column(top, self.board, margins=(12, 10, 10, 6), gap=4))
        layout = row(left, right, margins=(12, 12, 12, 12), gap=10)
        layout.setStretch(0, 4)
        layout.setStretch(1, 5)
        self.setLayout(layout)

    def begin(self) -> None:
        raise NotImplementedError

    def draw(self, snapshot: Snapshot | None = None, item: Item = ()) -> Scene:
        self.name.setText(self.document.network.title or self.session.name)
        scene = still(self.document, self.puzzle_layout, snapshot, focus=item)
        self.board.show_scene(scene)
        return scene

    def say(self, heading: str, text: str = "", style: str = "section") -> None:
        self.heading.setText(heading)
        self.heading.setStyleSheet("font-size: 14px; font-weight: 600")
        restyle(self.heading, style)
        self.feedback.setText(text)
        announce(self.feedback, heading, text)

    def work(self, text: str, job: Callable[[], Result], then: Callable[[Result], None]) -> None:
        self._jobs += 1
        number = self._jobs

        def done(outcome: Future[Result]) -> None:
            if number == self._jobs:
                try:
                    then(outcome.result())
                except PuzzleError as error:
                    self.say("Not on this puzzle", error.sentence)

        in_background(self, text, job, done)

    def _follow(self) -> None:
        before, now = self.document, self.session.document
        settings = [
            (d.given, pencilled(d), d.plan.levels, d.plan.conventions) for d in (before, now)
        ]
        if before.network is not now.network or settings[0] != settings[1]:
            if before.network is not now.network or before.plan.levels != now.plan.levels:
                self.topic.show_key(nearest_practised(now.plan.levels))
            self.document, self.puzzle_layout = now, self.session.layout
            self.board.picture.reset()
            self.begin()

    def _end(self) -> None:
        self._jobs += 1
        self.session.changed.disconnect(self._follow)
