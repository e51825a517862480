"""Writes one constraint: by an operator or a distance, as an expression, or by ticking cells."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLineEdit, QWidget

from workbench.app import edits
from workbench.gui.controls.widgets import button, column, label, row
from workbench.gui.modes.edit.distance_row import DistanceRow
from workbench.gui.modes.edit.ticks import Ticks
from workbench.gui.paint.theme import font
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.language import pretty, quote
from workbench.model.network import Constraint

OPERATORS = ("!=", "=", "<", "<=", ">", ">=")


def comparison(names: Sequence[str], operator: str) -> str:
    return f"{quote(names[0])} {operator} {quote(names[1])}"


class ConstraintDialog(QDialog):
    """``commit`` takes the text, and says whether it was accepted."""

    def __init__(
        self, parent: QWidget, document: Document, text: str, commit: Callable[[str], bool]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Constraint")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._document, self._commit = document, commit
        self._constraint: Constraint | None = None
        self.field = QLineEdit(maxLength=2**30)
        self.field.setAccessibleName("Constraint")
        self.field.setFont(font(14, mono=True))
        self.problem = label("", "problem", wrap=True)
        self.problem.setMinimumHeight(20)
        self.operators = {op: button(pretty(op), partial(self._compare, op)) for op in OPERATORS}
        self.flip = button("Flip", self._flip)
        self.flip.setToolTip("Exchange the two variables")
        self._pair_tools = QWidget()
        self._pair_tools.setLayout(row(*self.operators.values(), None, self.flip, gap=5))
        self.distance = DistanceRow(document.network)
        self.distance.written.connect(self._show)
        self.caption = label("", "muted", wrap=True)
        self.ticks = Ticks(document.network)
        self.ok = button("OK", self.accept, "primary")
        self.ok.setDefault(True)
        layout = column(
            self._pair_tools,
            self.distance,
            self.field,
            self.problem,
            self.caption,
            self.ticks,
            row(None, button("Cancel", self.reject), self.ok),
            margins=(16, 16, 16, 14),
        )
        layout.setStretchFactor(self.ticks, 1)
        self.setLayout(layout)
        self.resize(560, 480)
        self.ticks.ticked.connect(self._show)
        self.field.textChanged.connect(self._read)
        self._show(text)
        self.field.setFocus()

    def suggest(self) -> None:
        """The text is only a suggestion, so typing replaces it, or its distance."""
        self.field.setSelection(len(self.field.text()), -len(self.field.text()))
        if self.distance.manner.currentData():
            self.distance.gap.setFocus()
            self.distance.gap.selectAll()

    def _show(self, text: str) -> None:
        self.field.setText(text)
        self.field.setCursorPosition(0)  # or a long one would show only its end

    def _read(self, text: str) -> None:
        try:
            self._constraint = constraint = edits.read_constraint(self._document, text)
            self.caption.setText(self.ticks.show_constraint(constraint))
            self._pair_tools.setVisible(len(constraint.scope) == 2)
            self.distance.show_constraint(constraint)
            self.problem.setText("")
        except PuzzleError as error:
            place = f"At character {error.column}: " if error.column else ""
            self.problem.setText(place + "; ".join(filter(None, (error.cause, error.fix))))
        for control in (self.ok, self.flip):
            control.setEnabled(not self.problem.text())

    def _compare(self, operator: str) -> None:
        if self._constraint:
            self._show(comparison(self._constraint.scope, operator))

    def _flip(self) -> None:
        scratch = edits.add_constraint(self._document, self.field.text())
        last = len(scratch.network.constraints) - 1
        self._show(edits.flipped(scratch, last).network.constraints[last].text)

    def accept(self) -> None:
        if self.ok.isEnabled() and self._commit(self.field.text()):
            super().accept()
