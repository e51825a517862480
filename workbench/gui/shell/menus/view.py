"""The View menu."""

from __future__ import annotations

from collections.abc import Callable
from typing import Protocol

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu

from workbench.gui.controls.settings import appearance, remember
from workbench.gui.mode import EDIT, SOLVE, WATCH, Zoomable
from workbench.gui.shell.menus.bar import MenuBar

Key = QKeySequence.StandardKey


class Display(Protocol):
    def let_go(self) -> None: ...

    def set_appearance(self, choice: str) -> None: ...

    def toggle_full_screen(self) -> None: ...

    def reset_settings(self) -> None: ...


def fill(menus: MenuBar, menu: QMenu, display: Display) -> None:
    session, opened = menus.session, menus.switcher.has_document

    def zoom(text: str, how: Callable[[Zoomable], None], *keys: str | Key) -> None:
        def run() -> None:
            if session.mode.zoomed:
                how(session.mode.zoomed)

        menus.add(menu, text, run, *keys, when=lambda: opened() and bool(session.mode.zoomed))

    def either(mode: str) -> None:
        session.choose_mode(WATCH if session.is_in(mode) else mode)

    def show_struck(struck: bool) -> None:
        remember("struck", struck)
        session.show_struck(struck)

    menus.add(menu, "&Edit or watch", lambda: either(EDIT), "Ctrl+E", when=opened)
    menus.add(menu, "Sol&ve or watch", lambda: either(SOLVE), "Ctrl+K", when=opened)
    menu.addSeparator()
    zoom("Zoom &in", lambda view: view.zoom_by(1.3), Key.ZoomIn, "Ctrl+=")
    zoom("Zoom &out", lambda view: view.zoom_by(1 / 1.3), Key.ZoomOut)
    zoom("&Fit the graph", lambda view: view.fit(), "Ctrl+0")
    menus.add(menu, "&Clear the selection", display.let_go, "Esc", when=menus.is_presentable)
    menu.addSeparator()
    menus.switch(menu, "&Struck candidates on big boards", lambda: session.struck, show_struck)
    looks = {"system": "Follow the system", "light": "Light", "dark": "Dark"}
    menus.choices(menu, "&Appearance", looks, appearance, display.set_appearance)
    menus.add(menu, "F&ull screen", display.toggle_full_screen, Key.FullScreen, "F11")
    menus.add(menu, "&Reset layout and settings", display.reset_settings)
