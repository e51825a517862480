"""The File menu."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu

from workbench.gui.controls.settings import recent_files
from workbench.gui.dialogs import builders
from workbench.gui.dialogs.export.menu import OF_LESSONS, RUNS, Exports
from workbench.gui.shell.files import Files
from workbench.gui.shell.keeping import Keeper
from workbench.gui.shell.lessons import Lessons
from workbench.gui.shell.menus.bar import MenuBar
from workbench.gui.shell.recovery import can_recover
from workbench.model.document import Document

Key = QKeySequence.StandardKey


def fill(
    menus: MenuBar,
    menu: QMenu,
    files: Files,
    exports: Exports,
    show_gallery: Callable[[], None],
    recover: Callable[[], object],
    on_show: Callable[[], Keeper],
    lessons: Lessons,
) -> None:
    menu.addMenu(menus.new)
    menus.add(menus.new, "&Empty canvas", lambda: files.open(Document()), Key.New)
    menus.new.addSeparator()
    for title, builder in builders.BUILDERS.items():
        menus.add(menus.new, title, menus.later(f"builders.{builder}"))
    menus.add(menu, "Puzzle &gallery", show_gallery, "Ctrl+G")
    menus.add(menu, "&Open…", files.choose_and_open, Key.Open)
    menus.add(menu, "O&pen as…", files.open_as)
    menu.addMenu(menus.recent)
    menus.recent.aboutToShow.connect(partial(_list_recent, menus, files))
    pasting = "Open from the clip&board"
    menus.add(menu, pasting, files.paste, Key.Paste, when=lambda: not menus.switcher.shows_editor())
    collection = menu.addMenu("&Collection")
    menus.add(collection, "&All puzzles…", files.browse, "Ctrl+L", when=files.has_collection)
    for text, by, key in (
        ("&Next puzzle", 1, "Alt+Right"),
        ("&Previous puzzle", -1, "Alt+Left"),
    ):
        menus.add(collection, text, partial(files.turn, by), key, when=partial(files.can_turn, by))
    menus.show(collection.menuAction(), files.has_collection)
    recovering = menus.add(menu, "Reco&ver unsaved work…", recover)
    menu.aboutToShow.connect(lambda: recovering.setVisible(can_recover()))
    menu.addSeparator()

    def has_work() -> bool:
        return menus.switcher.has_document() or menus.switcher.shows_lesson()

    menus.add(menu, "&Save", lambda: on_show().save(), Key.Save, when=has_work)
    save_as = Key.SaveAs, "Ctrl+Shift+S"
    menus.add(menu, "Save &as…", lambda: on_show().save_as(), *save_as, when=has_work)
    menu.addSeparator()
    export, opened = QMenu("&Export", menus.window), menus.switcher.has_document
    menu.addMenu(export)
    menus.add(export, "&Picture…", exports.ask_picture, when=opened)

    def export_run(title: str) -> None:
        if menus.switcher.shows_lesson():
            exports.ask_lesson(lessons.history, title)
        else:
            exports.ask_run(title)

    for title in RUNS:
        when = has_work if title in OF_LESSONS else opened
        menus.add(export, f"{title}…", partial(export_run, title), when=when)
    export.addSeparator()
    menus.add(export, "Puzzle in another &format…", exports.ask_format, when=opened)
    menus.add(menu, "Prin&t…", partial(exports.ask_picture, printing=True), Key.Print, when=opened)
    menu.addSeparator()
    menus.add(menu, "&Quit", menus.window.close, Key.Quit, "Ctrl+Q")


def _list_recent(menus: MenuBar, files: Files) -> None:
    menus.recent.clear()
    for path in recent_files():
        text = f"{path.name}  —  {path.parent}".replace("&", "&&")
        menus.recent.addAction(text, partial(files.open, path))
    if menus.recent.isEmpty():
        menus.recent.addAction("Nothing yet").setEnabled(False)
