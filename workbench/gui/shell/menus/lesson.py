"""The Lesson menu."""

from __future__ import annotations

from PySide6.QtWidgets import QMenu

from workbench.gui.dialogs.export.menu import Exports
from workbench.gui.shell.lessons import Lessons
from workbench.gui.shell.menus.bar import MenuBar


def fill(menus: MenuBar, menu: QMenu, lessons: Lessons, exports: Exports) -> None:
    def is_open() -> bool:
        return lessons.book.is_open

    def export(ending: str) -> None:
        exports.ask_lesson(lessons.book.lesson, ending)

    menus.add(menu, "&New lesson", lessons.new)
    adding = "&Add this step to the lesson"
    menus.add(menu, adding, lessons.add_step, "Ctrl+Shift+A", when=menus.switcher.shows_run)
    menus.add(menu, "&Show the lesson", lessons.show, "Ctrl+Shift+L", when=is_open)
    menu.addSeparator()
    menus.add(menu, "Sa&ve the lesson", lessons.save, when=is_open)
    menus.add(menu, "&Export as slides…", lambda: export(".pdf"), when=is_open)
    menus.add(menu, "Export as a &replay page…", lambda: export(".html"), when=is_open)
    menus.add(menu, "&Close the lesson", lessons.close, when=is_open)
    lessons.book.changed.connect(menus.refresh)
