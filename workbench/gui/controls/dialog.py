"""What dialogs share."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QPushButton, QTableView, QWidget

from workbench.gui.controls.widgets import button


class Dialog(QDialog):
    """It is deleted once it closes."""

    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)

    def default_button(self, text: str, action: Callable[[], object] | None = None) -> QPushButton:
        """The one that Enter presses. With no ``action``, it accepts."""
        made = button(text, action or self.accept, "primary")
        made.setDefault(True)
        return made


def set_up_as_list(table: QTableView, row_height: int) -> None:
    """Whole rows are chosen, one at a time, and nothing is edited."""
    table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
    table.setSelectionMode(QTableView.SelectionMode.SingleSelection)
    table.setEditTriggers(QTableView.EditTrigger.NoEditTriggers)
    table.setTabKeyNavigation(False)
    table.verticalHeader().hide()
    table.verticalHeader().setDefaultSectionSize(row_height)
