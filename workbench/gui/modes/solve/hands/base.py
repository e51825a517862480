"""What the mouse and the keys mean on a sort of board."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent

from workbench.gui.modes.solve.desk import Desk
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Picture
from workbench.gui.paint.targets import Target
from workbench.gui.pictures.boards import BoardPicture
from workbench.gui.pictures.graph import GraphPicture
from workbench.model.domain import Value

ERASERS = (Qt.Key.Key_Delete, Qt.Key.Key_Backspace)
MOST_ON_PAD = 36


class Hand:
    """This one suits any picture that shows values. One is made for each puzzle."""

    how = "Click a value to choose it, or right-click to pencil it."
    drags = False  # if so, a drag is the hand's own, and doesn't pan

    def __init__(self, desk: Desk) -> None:
        self.desk = desk

    def picture(self) -> Picture:
        return BoardPicture() if self.desk.session.layout.board else GraphPicture()

    def pad(self) -> Sequence[Value]:
        """The values on the pad, which go to the selected variables."""
        selected = self.desk.selected
        return self.desk.problem.values[selected[-1]][:MOST_ON_PAD] if selected else ()

    def point(self, target: Target | None) -> None:
        """The mouse, or the keyboard's ring, has come to rest here."""
        self.desk.session.point_at(target)
        self.desk.suppose((target.x, target.a) if isinstance(target, targets.Value) else None)

    def press(self, target: Target | None, event: QMouseEvent) -> None:
        """For a hand that ``drags``: a button went down, or was double-clicked."""

    def drag(self, target: Target | None) -> None:
        """The mouse has moved since ``press``."""

    def click(self, target: Target | None, other: bool = False) -> None:
        """A click, or Enter. ``other`` is the right button, or Shift."""
        desk = self.desk
        match target:
            case targets.Value(x, a):
                desk.select((x,))
                desk.enter(desk.problem.values[x][a], other)
            case targets.Variable(x):
                desk.select((x,))
            case _:
                desk.select(())

    def key(self, event: QKeyEvent, focused: Target | None) -> bool:
        """Says whether it took the key. If not, the arrows move the ring between targets."""
        if event.key() not in ERASERS:
            return False
        if isinstance(focused, targets.Value | targets.Variable):
            self.desk.select((focused.x,))
        self.desk.erase()
        return True

    def takes(self, letter: str) -> bool:
        """Whether a letter is typed on this board, and so is no shortcut."""
        return False
