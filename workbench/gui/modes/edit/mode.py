"""Drawing and typing the puzzle. The canvas takes its own clicks and keys."""

from __future__ import annotations

from PySide6.QtWidgets import QMenu

from workbench.gui.controls.menus import Menus
from workbench.gui.controls.messages import ask
from workbench.gui.mode import EDIT, Mode
from workbench.gui.modes.edit.page import GRAPH, EditPage
from workbench.gui.session import Session


class EditMode(Mode):
    name = EDIT
    page: EditPage

    def __init__(self, session: Session) -> None:
        self._session = session
        self.page = EditPage(session)
        self.zoomed = self.page.canvas
        self.page.turned.connect(self._follow_tab)
        self.undoer = self.page.text  # what is still half typed is undone first

    def _follow_tab(self) -> None:
        self.zoomed = self.page.canvas if self.page.tab == GRAPH else None

    def fill_menu(self, title: str, menus: Menus, menu: QMenu) -> None:
        if title == "Edit":
            for group in self.page.commands.groups:
                menu.addSeparator()
                menu.addActions(group)

    def take_tool(self, title: str) -> None:
        if self.page.board and self.page.board.isVisible():
            self.page.board.take_tool(title)

    def may_leave(self) -> bool:
        text = self.page.text
        text.flush()
        if text.reads_as:
            text.open_mended()
            return False
        return self.may_leave_text_out("Run")

    def may_leave_text_out(self, deed: str) -> bool:
        """Whether to go on with the puzzle as drawn. If not, the user is taken to the error."""
        self.page.text.flush()
        if self._session.typed is None:
            return True
        text, answers = self.page.text.message.text(), []
        if self._session.document.network.variables:
            text += "\n\nThe puzzle as it is drawn can still be used. Your typing is kept."
            answers = [f"{deed} it as drawn"]
        window, headline = self.page.window(), "The text has an error."
        if ask(window, headline, text, *answers, cancel="Go to the error", cautious=True):
            return True
        self.show_error()
        return False

    def show_error(self) -> None:
        self._session.set_mode(EDIT)
        if not self.is_shown():  # the gallery is over it
            self._session.switched.emit()
        self.page.show_text()
        self.page.text.go_to_error()
