"""The Run menu."""

from __future__ import annotations

from functools import partial

from PySide6.QtWidgets import QMenu

from workbench.gui.dialogs.result import show_result
from workbench.gui.shell.header import Header
from workbench.gui.shell.menus.bar import MenuBar


def fill(menus: MenuBar, menu: QMenu, header: Header) -> None:
    session = menus.session
    menus.add_modes_items(menu)
    level = menus.add(
        menu, "Choose the &level", header.level.showPopup, "L", when=menus.switcher.shows_run
    )
    menu.insertAction(menus.actions["Continue as offered"], level)
    skip = partial(show_result, menus.window, session)
    menus.add(menu, "S&kip to the result…", skip, "Ctrl+R", when=menus.switcher.has_document)
    menus.add(
        menu,
        "&Count the solutions…",
        partial(show_result, menus.window, session, counting=True),
        when=menus.switcher.has_document,
    )
    menu.addSeparator()
    menus.add(menu, "&Options…", header.show_options, "Ctrl+,", when=menus.switcher.has_document)
