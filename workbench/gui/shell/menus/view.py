"""The View menu."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu

from workbench.gui.controls.settings import appearance
from workbench.gui.modes.edit.canvas import Canvas
from workbench.gui.paint.view import View

if TYPE_CHECKING:
    from workbench.gui.shell.menus.bar import Menus
    from workbench.gui.shell.window import Window

Key = QKeySequence.StandardKey


def fill(menus: Menus, menu: QMenu, window: Window) -> None:
    watching, graph = window.is_watching, window.watch.panels.graph.view
    session, opened = window.session, window.has_document

    def zoomed() -> View | Canvas:
        return window.edit.canvas if session.editing else graph

    menus.add(
        menu,
        "&Edit or watch",
        lambda: window.set_editing(not session.editing),
        "Ctrl+E",
        when=opened,
    )
    menu.addSeparator()
    menus.add(menu, "Zoom &in", lambda: zoomed().zoom_by(1.3), Key.ZoomIn, "Ctrl+=", when=opened)
    menus.add(menu, "Zoom &out", lambda: zoomed().zoom_by(1 / 1.3), Key.ZoomOut, when=opened)
    menus.add(menu, "&Fit the graph", lambda: zoomed().fit(), "Ctrl+0", when=opened)
    menus.add(menu, "&Clear the selection", window.let_go, "Esc", when=watching)
    menu.addSeparator()
    looks = {"system": "Follow the system", "light": "Light", "dark": "Dark"}
    menus.choices(menu, "&Appearance", looks, appearance, window.set_appearance)
    menus.add(menu, "&Present", window.toggle_presenting, "F5", when=watching)
    menus.add(menu, "F&ull screen", window.toggle_full_screen, Key.FullScreen, "F11")
    menus.add(menu, "&Reset layout and settings", window.reset_settings)
