"""Starts a grid puzzle of any kind, blank, to be set on its board."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from workbench.gui.controls.widgets import DropDown, label
from workbench.gui.dialogs.builders.dialog import BuilderDialog
from workbench.gui.mode import EDIT
from workbench.gui.session import Session
from workbench.kinds.grids import GRID_KINDS, GridPuzzle, blank, document_of
from workbench.model.document import Document


def build_grid(window: QWidget, session: Session, kind: str) -> None:
    dialog = GridDialog(window, session, kind)
    dialog.refresh()
    dialog.open()


class GridDialog(BuilderDialog):
    """``sizes`` has the number of rows, and ``widths`` that of columns, where they can differ."""

    def __init__(self, window: QWidget, session: Session, kind: str) -> None:
        self.kind = own = GRID_KINDS[kind]
        super().__init__(window, session, own.title)
        self.form.addWidget(label(own.summary, wrap=True))
        sizes = [(n, f"{n}×{n}" if own.is_square else str(n)) for n in own.sizes]
        self.sizes = self.widths = DropDown("Size", sizes, self.resize_grid)
        self.add_field("Size" if own.is_square else "Rows", self.sizes)
        if not own.is_square:
            self.widths = DropDown("Columns", sizes, self.resize_grid)
            self.add_field("Columns", self.widths)
        for choice in (self.sizes, self.widths):
            choice.show_key(own.usual_size)
        self.hint.setText("Digits and rules are drawn on the board afterwards, in Edit mode.")
        self.accepted.connect(self._start_setting)

    def resize_grid(self, size: int) -> None:
        self.refresh()

    def puzzle(self) -> GridPuzzle:
        rows, columns = self.sizes.currentData(), self.widths.currentData()
        square = blank(self.kind.key, max(rows, columns))
        places = map(square.place, square.blocked)
        blocked = tuple(y * columns + x for y, x in places if y < rows and x < columns)
        return replace(square, rows=rows, columns=columns, blocked=blocked)

    def document(self) -> Document:
        return document_of(self.puzzle())

    def describe(self, document: Document) -> str:
        return "Create opens the blank grid, with the tools to set it."

    def _start_setting(self) -> None:
        if not self.session.document.clues:
            self.session.set_mode(EDIT)
