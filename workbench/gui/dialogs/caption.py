"""Edits the puzzle's caption."""

from __future__ import annotations

from PySide6.QtWidgets import QDialog, QPlainTextEdit, QWidget

from workbench.gui.controls.widgets import button, column, label, row
from workbench.gui.session import Session


def edit_caption(window: QWidget, session: Session) -> None:
    dialog = QDialog(window)
    dialog.setWindowTitle("Caption")
    text = QPlainTextEdit(session.document.caption, tabChangesFocus=True)
    text.setObjectName("field")
    text.setAccessibleName("Caption")
    about = label("What to watch for. It shows at the first step, and is saved with the puzzle.")
    buttons = row(None, button("Cancel", dialog.reject), button("OK", dialog.accept, "primary"))
    dialog.setLayout(column(about, text, buttons, margins=(14, 14, 14, 14)))
    dialog.resize(520, 220)

    def keep() -> None:
        if (caption := text.toPlainText().strip()) != session.document.caption:
            session.set_caption(caption)

    dialog.accepted.connect(keep)
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()
