"""Makes a cryptarithm from its words."""

from __future__ import annotations

from PySide6.QtWidgets import QFrame, QLineEdit, QPlainTextEdit, QWidget

from workbench.gui.dialogs.builders.dialog import BuilderDialog
from workbench.gui.paint.theme import font
from workbench.gui.session import Session
from workbench.kinds.cryptarithm import cryptarithm
from workbench.model.document import Document

EXAMPLE = "SEND + MORE = MONEY"


def build_cryptarithm(window: QWidget, session: Session) -> None:
    CryptarithmDialog(window, session).open()


class CryptarithmDialog(BuilderDialog):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, session, "Cryptarithm")
        self.words = QLineEdit(EXAMPLE, placeholderText="CROSS + ROADS = DANGER")
        self.source = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.source.setAccessibleName("The puzzle as text")
        self.source.setFont(font(11, mono=True))
        self.source.setFrameShape(QFrame.Shape.NoFrame)
        self.add_field("Words, with +, - and =", self.words)
        self.form.addWidget(self.source, 1)
        self.stretch_form()
        self.words.textChanged.connect(lambda: self.refresh())
        self.words.selectAll()
        self.words.setFocus()
        self.refresh()

    def document(self) -> Document:
        return cryptarithm(self.words.text())

    def has_work(self) -> bool:
        return self.words.text().strip() not in ("", EXAMPLE)

    def review(self) -> None:
        self.source.clear()
        super().review()
        # The title only repeats the words.
        self.source.setPlainText(
            (self.document().network.source or "").partition("\n\n")[2].rstrip()
        )
