"""The Teach menu: lessons, presenting and homework."""

from __future__ import annotations

from functools import partial
from typing import Protocol

from PySide6.QtWidgets import QMenu

from workbench.gui.controls import presenting
from workbench.gui.shell.lessons import Lessons
from workbench.gui.shell.menus.bar import MenuBar
from workbench.model.panels import PANELS


class Projector(Protocol):
    def toggle_presenting(self) -> None: ...

    def presents_panel(self, name: str) -> bool: ...

    def present_panel(self, name: str, on: bool) -> None: ...

    def follow_presenting(self) -> None: ...


def fill(menus: MenuBar, menu: QMenu, lessons: Lessons, projector: Projector) -> None:
    switcher = menus.switcher

    def is_open() -> bool:
        return lessons.book.is_open

    def is_behind() -> bool:
        return is_open() and not switcher.shows_lesson()

    menus.add(menu, "&Present", projector.toggle_presenting, "F5", when=menus.is_presentable)
    _fill_presenting(menus, menu.addMenu("Present &shows"), projector)
    menu.addSeparator()
    menus.add(menu, "&New lesson", lessons.new)
    adding = "&Add this step to the lesson"
    menus.add(menu, adding, lessons.add_step, "Ctrl+Shift+A", when=switcher.shows_run)
    menus.show(menus.add(menu, "&Back to the lesson", lessons.show, "Ctrl+Shift+L"), is_behind)
    menus.show(menus.add(menu, "&Close the lesson", lessons.close), is_open)
    menu.addSeparator()
    menus.add(menu, "Set &homework…", menus.later("practice.homework.show_setting"))
    menus.add(menu, "&Mark homework…", menus.later("practice.homework.show_marking"))
    lessons.book.changed.connect(menus.refresh)


def _fill_presenting(menus: MenuBar, menu: QMenu, projector: Projector) -> None:
    def hold_back(on: bool) -> None:
        presenting.hold_back(on)
        projector.follow_presenting()

    digits = iter("1234567890")
    for name, title in PANELS.items():
        text, key = f"{title} panel", f"Alt+{'K' if name == 'working' else next(digits)}"
        shown = partial(projector.presents_panel, name)
        menus.switch(menu, text, shown, partial(projector.present_panel, name), key)
    menu.addSeparator()
    text = "Each removal only at the &next click"
    menus.switch(menu, text, presenting.holds_back, hold_back, "Alt+P")
