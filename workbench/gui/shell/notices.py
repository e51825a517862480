"""Strips under the header, for what a change did unasked, and work that is not on show."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFrame, QWidget

from workbench.app.document.dropped import dropped
from workbench.app.watching.steering import detour
from workbench.gui.controls.widgets import IconButton, button, label, row
from workbench.gui.mode import EDIT
from workbench.gui.paint.speech import Voice, sentences
from workbench.gui.session import Session
from workbench.model.document import Document
from workbench.model.plan import Plan


class _Strip(QFrame):
    def __init__(self, sign: str, *controls: QWidget) -> None:
        super().__init__()
        self.setObjectName("header")
        self.text = label(wrap=True)
        layout = row(label(sign, "problem"), self.text, *controls, margins=(10, 4, 10, 5), gap=10)
        layout.setStretchFactor(self.text, 1)
        self.setLayout(layout)
        self.hide()
        self._voice = Voice(self, lambda: sentences(sign, self.text.text()), always=True)

    def showEvent(self, event: QShowEvent) -> None:
        self.setAccessibleDescription("")  # the same notice may come twice
        self._voice.follow()


class _Drop(NamedTuple):
    depth: int  # of the history, before the change
    before: Document
    what: str


class DroppedStrip(_Strip):
    """Says what a change dropped, until that is back or the user lets it go."""

    def __init__(self, session: Session) -> None:
        self.undo = button("Undo", self._undo)
        self.dismiss = IconButton("close", "Dismiss the notice", self._forget, 26)
        super().__init__("Dropped", self.undo, self.dismiss)
        self._session = session
        self._drops: list[_Drop] = []
        session.replaced.connect(self._note)
        session.opened.connect(self._forget)
        session.changed.connect(self._follow)
        session.marked.connect(self._follow)

    def _note(self, before: Document) -> None:
        if what := dropped(before, self._session.document):
            self._drops.append(_Drop(self._session.history.depth - 1, before, what))

    def _forget(self) -> None:
        self._drops.clear()
        self._follow()

    def _follow(self) -> None:
        history = self._session.history
        self._drops = [
            drop
            for drop in self._drops
            if history.can_return_to(drop.depth) and dropped(drop.before, history.document)
        ]
        self.setVisible(bool(self._drops))
        if self._drops:
            depth, _, what = self._drops[-1]
            steps = history.depth - depth
            self.text.setText(f"{what}, which no longer fitted after your change.")
            self.undo.setText("Undo" if steps == 1 else f"Undo {steps} changes")

    def _undo(self) -> None:
        self._session.undo(self._session.history.depth - self._drops[-1].depth)


class DetourStrip(_Strip):
    """Says why a revision chosen by hand came later, until the plan next changes."""

    def __init__(self, session: Session) -> None:
        self.undo = button("Undo", lambda: session.undo(session.history.depth - self._depth))
        self.dismiss = IconButton("close", "Dismiss the notice", lambda: self.hide(), 26)
        super().__init__("Skipped ahead", self.undo, self.dismiss)
        self._session, self._depth = session, 0
        self._plan: Plan | None = None
        session.replaced.connect(self._note)
        session.opened.connect(self.hide)
        session.changed.connect(self._follow)

    def _note(self, before: Document) -> None:
        session = self._session
        self._plan, self._depth = session.document.plan, session.history.depth - 1
        said = detour(session.moment, before.plan, self._plan)
        self.text.setText(said)
        self.setVisible(bool(said))

    def _follow(self) -> None:
        if self._session.document.plan != self._plan:
            self.hide()


class TypingStrip(_Strip):
    """Shows for as long as a run leaves out text that has an error."""

    def __init__(self, session: Session, repair: Callable[[], object]) -> None:
        self.repair = button("Go to the error", repair)
        super().__init__("Text left out", self.repair)
        self._session = session
        self.text.setText("Your latest typing has an error. This is the puzzle as it was before.")
        session.marked.connect(self._follow)
        session.switched.connect(self._follow)

    def _follow(self) -> None:
        self.setVisible(self._session.typed is not None and not self._session.is_in(EDIT))
