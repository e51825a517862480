"""The Help menu."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu

from workbench.gui.dialogs import desktop
from workbench.gui.dialogs.manual import SHORTCUTS, show_help
from workbench.gui.shell.menus.bar import MenuBar

Key = QKeySequence.StandardKey


def fill(menus: MenuBar, menu: QMenu, start_tour: Callable[[], None]) -> None:
    window = menus.window
    menus.add(menu, "&Using the app", partial(show_help, window), Key.HelpContents, "F1")
    menus.add(menu, "The &language", partial(show_help, window, "language"))
    menus.add(menu, "&Consistency levels", partial(show_help, window, "levels"))
    menus.add(menu, "&Keyboard shortcuts", partial(show_help, window, SHORTCUTS), "Ctrl+/")
    menus.add(menu, "Take the &tour", start_tour)
    menu.addSeparator()
    menus.add(menu, "&Add to the application menu…", partial(desktop.offer_launcher, window))
    menus.add(menu, "&Open the log", partial(desktop.show_log, window))
    if desktop.NOTICES.is_file():
        menus.add(menu, "Third-party &notices", partial(desktop.show_notices, window))
