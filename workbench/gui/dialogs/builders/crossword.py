"""Makes a crossword from a grid and a list of words."""

from __future__ import annotations

from PySide6.QtWidgets import QWidget

from workbench.gui.controls.widgets import label
from workbench.gui.dialogs.builders.crossword_form import HOW, CrosswordForm
from workbench.gui.dialogs.builders.dialog import BuilderDialog
from workbench.gui.session import Session
from workbench.kinds.crossword import crossword
from workbench.model.document import Document

GRID = ("_____", "_#_#_", "_____", "_#_#_", "_____")
WORDS = ("CHESS", "CLAIM", "EAGER", "ANGLE", "MERIT", "SWEPT", "LOGIC", "PROOF", "SOLVE")


def build_crossword(window: QWidget, session: Session) -> None:
    CrosswordDialog(window, session).open()


class CrosswordDialog(BuilderDialog):
    def __init__(self, window: QWidget, session: Session) -> None:
        fields = CrosswordForm()
        super().__init__(window, session, "Crossword", fields.pad)
        self.fields = fields
        self.form.addWidget(fields, 1)
        self.stretch_form()
        self.picture_side.addWidget(label(HOW, "muted"))
        fields.show_grid(GRID)
        fields.show_words(WORDS)
        fields.changed.connect(self.refresh)
        fields.refused.connect(self.refuse)
        fields.pad.setFocus()
        self.refresh()

    def document(self) -> Document:
        return crossword(self.fields.pad.grid, self.fields.words())

    def create_puzzle(self) -> None:
        self.fields.flush()
        if self.create_button.isEnabled():
            super().create_puzzle()

    def has_work(self) -> bool:
        return (self.fields.pad.grid, self.fields.text.toPlainText().split()) != (GRID, [*WORDS])

    def review(self) -> None:
        self.say(*self.fields.review(self.fields.words()))
        self.document()
