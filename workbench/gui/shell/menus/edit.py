"""The Edit menu."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu

from workbench.app import edits
from workbench.gui.dialogs.export.menu import Exports
from workbench.gui.lesson.book import Book
from workbench.gui.mode import Undoable, Undoer
from workbench.gui.shell.importing.colours import change_colours
from workbench.gui.shell.menus.bar import MenuBar
from workbench.kinds.colouring import can_recolour
from workbench.model.pencil import pencilled, rubbed_out

Key = QKeySequence.StandardKey


def fill(menus: MenuBar, menu: QMenu, exports: Exports, book: Book) -> None:
    session = menus.session

    def undoer() -> Undoer:
        return book if menus.switcher.shows_lesson() else session.mode.undoer or session

    def history() -> Undoable:
        if menus.switcher.shows_lesson():
            return book.history
        return session.mode.history or session.history

    menus.add(menu, "&Undo", lambda: undoer().undo(), Key.Undo, when=lambda: history().can_undo)
    menus.add(menu, "&Redo", lambda: undoer().redo(), Key.Redo, when=lambda: history().can_redo)
    menus.add_modes_items(menu)
    menus.add(menu, "Copy p&icture", exports.copy, "Ctrl+Shift+C", when=menus.switcher.has_document)
    menu.addSeparator()
    caption = menus.later("caption.edit_caption")
    menus.add(menu, "Capti&on…", caption, when=menus.switcher.has_document)
    colours = menus.add(menu, "&Number of colours…", partial(change_colours, menus.window, session))
    menu.aboutToShow.connect(lambda: colours.setEnabled(can_recolour(session.document)))
    menus.add(
        menu,
        "Make it a plain &graph",
        lambda: session.change(edits.as_graph(session.document)),
        when=lambda: session.document.kind != "graph" and session.layout.board is not None,
    )
    menus.add(
        menu,
        "Take back all &assignments",
        lambda: session.change(replace(session.document, assignments=(), step=0)),
        when=lambda: bool(session.document.assignments),
    )
    menus.add(
        menu,
        "Rub out all pencil mar&ks",
        lambda: session.change(rubbed_out(session.document)),
        when=lambda: bool(pencilled(session.document)),
    )
