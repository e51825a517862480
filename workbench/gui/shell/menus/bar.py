"""The menu bar, with what most menus need."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module

from PySide6.QtWidgets import QMainWindow, QMenu

from workbench.gui.controls.menus import Menus
from workbench.gui.session import Session
from workbench.gui.shell.switcher import Switcher


class MenuBar(Menus):
    def __init__(
        self, window: QMainWindow, session: Session, switcher: Switcher, new: QMenu
    ) -> None:
        super().__init__(window)
        self.session, self.switcher = session, switcher
        self.new = new
        self.recent = QMenu("Open &recent", window)
        signals = session.changed, session.marked, session.progressed
        for signal in (*signals, switcher.turned):
            signal.connect(self.refresh)

    def is_presentable(self) -> bool:
        return self.switcher.shows_run() or self.switcher.shows_lesson()

    def add_modes_items(self, menu: QMenu, only_in_mode: bool = False) -> None:
        for mode in self.session.modes.values():
            before = len(menu.actions())
            mode.fill_menu(menu.title().replace("&", ""), self, menu)
            for action in menu.actions()[before:] if only_in_mode else ():
                self.show(action, mode.is_shown)

    def later(self, function: str) -> Callable[[], object]:
        """Calls ``module.function`` of ``dialogs``, whose import would slow the launch."""
        function, *words = function.split()
        module, _, name = f"workbench.gui.dialogs.{function}".rpartition(".")
        return lambda: getattr(import_module(module), name)(self.window, self.session, *words)
