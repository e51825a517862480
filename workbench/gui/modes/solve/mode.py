"""Solving the puzzle by hand, with as much help as is wanted."""

from __future__ import annotations

from PySide6.QtWidgets import QMenu

from workbench.gui.controls.menus import Menus
from workbench.gui.mode import SOLVE, Mode
from workbench.gui.modes.solve.desk import Desk
from workbench.gui.modes.solve.page import SolvePage
from workbench.gui.session import Session


class SolveMode(Mode):
    name = SOLVE
    has_plan = False
    page: SolvePage

    def __init__(self, session: Session) -> None:
        self.desk = self.undoer = self.history = Desk(session)
        self.page = SolvePage(self.desk)
        self.zoomed = self.page.view

    def fill_menu(self, title: str, menus: Menus, menu: QMenu) -> None:
        desk, mistake = self.desk, self.page.panel.mistake

        def begun() -> bool:
            return self.is_shown() and bool(desk.position.marks)

        if title == "Edit":
            menu.addSeparator()
            menus.switch(menu, "Pencil", lambda: desk.pencilling, desk.set_pencilling, "P")
            menus.enable(
                menus.actions["Pencil"], lambda: self.is_shown() and self.page.view.hand.has_pencil
            )
            menus.add(menu, "Start again", desk.start_again, when=begun)
        elif title == "Explore":
            menus.add(menu, "&Hint", self._hint, "H", "Ctrl+I", when=self._may_hint)
            menus.add(menu, "Where did I go wrong?", mistake.look, "?", when=begun)

    def _may_hint(self) -> bool:
        mode = self.desk.session.mode
        return mode.is_shown() and (mode is self or mode.has_run)

    def _hint(self) -> None:
        """From Watch too, since a hint is for whoever is solving."""
        self.desk.session.set_mode(SOLVE)
        self.page.panel.hints.ask.click()
