"""The menu bar, and with it every shortcut."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, Any

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu

from workbench.gui.dialogs.export.menu import Exports
from workbench.gui.shell.menus import edit, explore, file, help, run, view

if TYPE_CHECKING:
    from workbench.gui.shell.window import Window

Always = Callable[[], bool]

_MENUS = {
    "&File": file.fill,
    "&Edit": edit.fill,
    "&Run": run.fill,
    "E&xplore": explore.fill,
    "&View": view.fill,
    "&Help": help.fill,
}


class Menus:
    """``actions`` holds each action by its text, without the mnemonic."""

    def __init__(self, window: Window) -> None:
        self._window = window
        self.actions: dict[str, QAction] = {}
        self._conditions: list[tuple[QAction, Always]] = []
        self.exports = Exports(
            window,
            window.session,
            [panel.view for panel in window.watch.panels.all],
            window.may_leave_text_out,
        )
        self.new = QMenu("&New", window)
        self.recent = QMenu("Open &recent", window)
        self.export = QMenu("&Export", window)
        self.all = [window.menuBar().addMenu(title) for title in _MENUS]
        for menu, fill in zip(self.all, _MENUS.values(), strict=True):
            fill(self, menu, window)
        window.session.changed.connect(self.refresh)
        window.session.moved.connect(self.refresh)
        window.session.progressed.connect(self.refresh)

    def later(self, function: str) -> Callable[[], object]:
        """Calls ``gui``'s ``module.function`` with the window. Its import would slow the launch."""
        module, _, name = f"workbench.gui.dialogs.{function}".rpartition(".")
        return lambda: getattr(import_module(module), name)(self._window, self._window.session)

    def enable(self, action: QAction, when: Always) -> None:
        self._conditions.append((action, when))

    def refresh(self) -> None:
        for action, condition in self._conditions:
            action.setEnabled(condition())

    def add(
        self,
        menu: QMenu,
        text: str,
        run: Callable[[], object],
        *keys: str | QKeySequence.StandardKey,
        when: Always | None = None,
    ) -> QAction:
        action = menu.addAction(text)
        action.triggered.connect(lambda: run())
        bindings = [
            [QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key)
            for key in keys
        ]
        unique = {key.toString(): key for binding in bindings for key in binding}
        action.setShortcuts(list(unique.values()))
        self._window.addAction(action)  # so that its keys work while the menu bar is hidden
        self.actions[text.replace("&", "")] = action
        if when:
            self.enable(action, when)
        return action

    def switch(
        self, menu: QMenu, text: str, current: Always, turn: Callable[[bool], object], *keys: str
    ) -> None:
        action = self.add(menu, text, lambda: turn(not current()), *keys)
        action.setCheckable(True)
        menu.aboutToShow.connect(lambda: action.setChecked(current()))

    def choices(
        self,
        parent: QMenu,
        title: str,
        options: Mapping[Any, str],
        current: Callable[[], object],
        choose: Callable[[Any], object],
        when: Always | None = None,
    ) -> None:
        menu = parent.addMenu(title)
        group = QActionGroup(menu)
        for key, text in options.items():
            action = self.add(menu, text, partial(choose, key))
            action.setCheckable(True)
            group.addAction(action)
            menu.aboutToShow.connect(lambda a=action, key=key: a.setChecked(key == current()))
        if when:
            self.enable(menu.menuAction(), when)
