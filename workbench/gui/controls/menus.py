"""Adds items to menus, and keeps each enabled only while it applies."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

Condition = Callable[[], bool]


class Menus:
    """``actions`` holds each action by its text, without the mnemonic."""

    def __init__(self, window: QMainWindow) -> None:
        self.window = window
        self.actions: dict[str, QAction] = {}
        self._conditions: list[tuple[Callable[[bool], None], Condition]] = []

    def enable(self, action: QAction, when: Condition) -> None:
        self._conditions.append((action.setEnabled, when))

    def show(self, action: QAction, when: Condition) -> None:
        """For an item that would nearly always be grey. While it is hidden, its keys do nothing."""
        self._conditions.append((action.setVisible, when))

    def refresh(self) -> None:
        for apply, condition in self._conditions:
            apply(condition())

    def add(
        self,
        menu: QMenu,
        text: str,
        run: Callable[[], object],
        *keys: str | QKeySequence.StandardKey,
        when: Condition | None = None,
    ) -> QAction:
        action = menu.addAction(text)
        # macOS would guess from the text, and take "Options…" for the program's preferences.
        quits = QKeySequence.StandardKey.Quit in keys
        action.setMenuRole(QAction.MenuRole.QuitRole if quits else QAction.MenuRole.NoRole)
        action.triggered.connect(lambda: run())
        bindings = [
            [QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key)
            for key in keys
        ]
        unique = {key.toString(): key for binding in bindings for key in binding}
        action.setShortcuts(list(unique.values()))
        self.window.addAction(action)  # so that its keys work while the menu bar is hidden
        self.actions[text.replace("&", "")] = action
        if when:
            self.enable(action, when)
        return action

    def switch(
        self, menu: QMenu, text: str, current: Condition, turn: Callable[[bool], object], *keys: str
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
        when: Condition | None = None,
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
