"""What the Board tab asks of an editor."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from workbench.gui.session import Session
from workbench.kinds import Board
from workbench.model.document import Document


class BoardEditor(QWidget):
    """Fills the Board tab. It is made when it is first needed, and keeps no undo of its own."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session

    @staticmethod
    def fits(document: Document, board: Board | None) -> bool:
        raise NotImplementedError

    def refresh(self) -> None:
        """Shows ``session.document``, which it fits. Called on opening and after each change."""
        raise NotImplementedError

    def take_tool(self, title: str) -> None:
        """Picks up the tool of that title, if there is one."""

    def apply(self, edit: Callable[[Document], Document], amend: bool = False) -> None:
        """One undoable step, or with ``amend`` more of the last. The edit's errors pass through."""
        self.session.held.emit()  # so that the edit sees what was just typed in the text
        before = self.session.document
        if (after := edit(before)) != before:
            self.session.change(after, amend)
