"""The Edit menu."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu

from workbench.app import edits
from workbench.gui.controls.menus import Condition
from workbench.gui.dialogs.export.menu import Exports
from workbench.gui.lesson.book import Book
from workbench.gui.mode import Undoable, Undoer
from workbench.gui.shell.importing.colours import change_colours
from workbench.gui.shell.menus.bar import MenuBar
from workbench.kinds.colouring import can_recolour
from workbench.model.document import Document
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
    menus.add_modes_items(menu, only_in_mode=True)
    menu.addSeparator()
    opened = menus.switcher.has_document
    menus.add(menu, "Copy p&icture", exports.copy, "Ctrl+Shift+C", when=opened)
    menus.add(menu, "Capti&on…", menus.later("caption.edit_caption"), when=opened)
    colours = menus.add(menu, "&Number of colours…", partial(change_colours, menus.window, session))
    menu.aboutToShow.connect(
        lambda: colours.setVisible(opened() and can_recolour(session.document))
    )

    def offer(text: str, edit: Callable[[Document], Document], applies: Condition) -> None:
        action = menus.add(menu, text, lambda: session.change(edit(session.document)))
        menus.show(action, lambda: opened() and applies())

    offer(
        "Make it a plain &graph",
        edits.as_graph,
        lambda: session.document.kind != "graph" and session.layout.board is not None,
    )
    offer(
        "Take back all &assignments",
        lambda document: replace(document, assignments=(), step=0),
        lambda: bool(session.document.assignments),
    )
    offer("Rub out all pencil mar&ks", rubbed_out, lambda: bool(pencilled(session.document)))
