"""The Edit menu."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu

from workbench.app import edits
from workbench.gui.dialogs.builders import EDITORS
from workbench.gui.modes.edit.text_pane import TextPane
from workbench.gui.session import Session
from workbench.gui.shell.importing.colours import change_colours
from workbench.kinds.colouring import can_recolour

if TYPE_CHECKING:
    from workbench.gui.shell.menus.bar import Menus
    from workbench.gui.shell.window import Window

Key = QKeySequence.StandardKey


def fill(menus: Menus, menu: QMenu, window: Window) -> None:
    session = window.session
    text = window.edit.text

    def undoer() -> Session | TextPane:
        """Text that is still half typed is undone first."""
        return text if session.editing else session

    menus.add(
        menu, "&Undo", lambda: undoer().undo(), Key.Undo, when=lambda: session.history.can_undo
    )
    menus.add(
        menu, "&Redo", lambda: undoer().redo(), Key.Redo, when=lambda: session.history.can_redo
    )
    for group in window.edit.commands.groups:
        menu.addSeparator()
        menu.addActions(group)
    menus.add(menu, "Copy p&icture", menus.exports.copy, "Ctrl+Shift+C", when=window.has_document)
    menu.addSeparator()

    def has_board(kind: str) -> bool:
        return session.document.kind == kind and session.layout.board is not None

    for kind, (title, opener) in EDITORS.items():
        menus.add(menu, title, menus.later(f"builders.{opener}"), when=partial(has_board, kind))
    colours = menus.add(menu, "&Number of colours…", partial(change_colours, window, session))
    menu.aboutToShow.connect(lambda: colours.setEnabled(can_recolour(session.document)))
    menus.add(
        menu,
        "Make it a plain &graph",
        lambda: session.change(edits.as_graph(session.document)),
        when=lambda: session.layout.board is not None,
    )
    menus.add(
        menu,
        "Take back all &assignments",
        lambda: session.change(replace(session.document, assignments=(), step=0)),
        when=lambda: bool(session.document.assignments),
    )
