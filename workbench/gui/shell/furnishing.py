"""All of the window but the gallery, which can be used meanwhile."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer

from workbench.gui.controls.kept_sizes import KeptSizes
from workbench.gui.dialogs.export.menu import Exports
from workbench.gui.mode import EDIT, WATCH
from workbench.gui.modes import MODES
from workbench.gui.modes.edit.mode import EditMode
from workbench.gui.modes.watch.mode import WatchMode
from workbench.gui.session import Session
from workbench.gui.shell.autosave import Autosave
from workbench.gui.shell.disk_watch import DiskWatch
from workbench.gui.shell.files import Files
from workbench.gui.shell.gallery_thumbnail import Thumbnail
from workbench.gui.shell.header import Header
from workbench.gui.shell.lessons import LessonBar, Lessons
from workbench.gui.shell.menus import edit, explore, file, help, run, teach, view
from workbench.gui.shell.menus.bar import MenuBar
from workbench.gui.shell.notices import DetourStrip, DroppedStrip, TypingStrip
from workbench.gui.shell.setter_bar import SetterBar
from workbench.gui.shell.source_bar import SourceBar

if TYPE_CHECKING:
    from workbench.gui.shell.window import Window


def furnish(window: Window) -> Iterator[object]:
    """Yields wherever the event loop may take a turn. Nothing can be reached until the last."""
    session = window.session = Session(window)
    for make in MODES:
        mode = make(session)
        session.modes[mode.name] = mode
        yield mode
    editor, watcher = session.modes[EDIT], session.modes[WATCH]
    assert isinstance(editor, EditMode) and isinstance(watcher, WatchMode)
    session.mode, window.edit, window.watch = watcher, editor.page, watcher.page
    files = window.files = Files(window, session, lambda: editor.page.text.flush())
    window.autosave, window.disk_watch = Autosave(window, files), DiskWatch(window, files)
    window.lessons = Lessons(window, session)
    _add_bars(window, editor)
    for mode in session.modes.values():  # after the bars, as Tab goes
        yield mode
        window.switcher.add_page(mode.page)
    yield window
    views = [panel.view for panel in window.watch.panels.all]
    _fill_menus(window, Exports(window, session, views, editor.may_leave_text_out))
    _connect(window)
    KeptSizes(window.edit.splitter).arrange("the editor", [7000, 3000])
    window.switcher.turned.emit()
    for card in window.gallery.cards:
        card.illustrate_with(Thumbnail)
    QTimer.singleShot(0, window, session.playback.warm)


def _add_bars(window: Window, editor: EditMode) -> None:
    session = window.session
    window.open_lesson = LessonBar(window.lessons, in_gallery=True)
    window.gallery.add_banner(window.open_lesson)
    book = window.lessons.book  # while one of the course's lessons is open, its bar is the way on
    book.changed.connect(lambda: window.invitation.setHidden(book.is_open and bool(book.shipped)))
    window.header = Header(session, window.show_gallery)
    window.lesson_bar = LessonBar(window.lessons)
    window.source_bar = SourceBar(session, window.files)
    window.left_out = TypingStrip(session, editor.show_error)
    window.dropped, window.detour = DroppedStrip(session), DetourStrip(session)
    window.setter_bar = SetterBar(window, session)
    strips = window.source_bar, window.left_out, window.dropped, window.detour, window.setter_bar
    window.switcher.follow(session, window.header, window.lesson_bar, *strips)


def _fill_menus(window: Window, exports: Exports) -> None:
    menus = window.menus = MenuBar(window, window.session, window.switcher, window.new_menu)
    files, lessons, top = window.files, window.lessons, iter(window.top_menus)
    asks = window.show_gallery, window.recover, window.on_show
    file.fill(menus, next(top), files, exports, *asks, lessons)
    edit.fill(menus, next(top), exports, lessons.book)
    run.fill(menus, next(top), window.header)
    explore.fill(menus, next(top))
    teach.fill(menus, next(top), lessons, window)
    view.fill(menus, next(top), window)
    help.fill(menus, next(top), files.open)


def _connect(window: Window) -> None:
    session, files, lessons, text = window.session, window.files, window.lessons, window.edit.text
    session.open_requested.connect(lambda made, only: files.open(made, unsaved=only))
    for signal in (window.switcher.turned, session.changed, session.marked):
        signal.connect(window.retitle)
    files.refused.connect(text.repair)
    text.mended.connect(lambda mended, format: files.open(mended, read_as=format))
    files.lesson_chosen.connect(lessons.open)
    lessons.shown.connect(window.show_lesson)
    lessons.left.connect(window.show_gallery)
    lessons.book.changed.connect(window.follow_lesson)
    text.editor.document().contentsChange.connect(window.autosave.soon)
