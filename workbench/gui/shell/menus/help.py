"""The Help menu."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu

from workbench.app.document import course
from workbench.formats.glossary import GLOSSARY
from workbench.gui.dialogs import desktop
from workbench.gui.dialogs.manual import SHORTCUTS, show_help
from workbench.gui.shell.menus.bar import MenuBar

Key = QKeySequence.StandardKey


def fill(menus: MenuBar, menu: QMenu, open_lesson: Callable[[Path], object]) -> None:
    window, lessons = menus.window, menu.addMenu("Cou&rse")
    for path in course.lessons():
        menus.add(lessons, f"&{course.title_of(path)}", partial(open_lesson, path))
    menus.add(menu, "&Using the app", partial(show_help, window), Key.HelpContents, "F1")
    menus.add(menu, "The &language", partial(show_help, window, "language"))
    menus.add(menu, "&Consistency levels", partial(show_help, window, "levels"))
    menus.add(menu, "&Glossary", partial(show_help, window, GLOSSARY.stem))
    menus.add(menu, "&Keyboard shortcuts", partial(show_help, window, SHORTCUTS), "Ctrl+/")
    menu.addSeparator()
    menus.add(menu, "&Add to the application menu…", partial(desktop.offer_launcher, window))
    menus.add(menu, "&Open the log", partial(desktop.show_log, window))
    if desktop.NOTICES.is_file():
        menus.add(menu, "Third-party &notices", partial(desktop.show_notices, window))
