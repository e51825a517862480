"""The board, as large as it can be, and the panel beside it."""

from __future__ import annotations

from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QWidget

from workbench.gui.controls.widgets import column, frame, row
from workbench.gui.modes.solve.desk import Desk
from workbench.gui.modes.solve.hands import hand_for
from workbench.gui.modes.solve.panel import SidePanel
from workbench.gui.modes.solve.view import SolveView


class SolvePage(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.desk, self.view, self.panel = desk, SolveView(desk), SidePanel(desk)
        card = frame("card", column(self.view))
        self.setLayout(row(card, self.panel, margins=(10, 8, 10, 8)))
        self.setFocusProxy(self.view)
        self.panel.help.activated.connect(lambda: self.view.setFocus())
        desk.opened.connect(self._take_hand)

    def _take_hand(self) -> None:
        self.panel.take(hand_for(self.desk))
        self.view.take(self.panel.hand)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """A digit that a button has no use for still reaches the board."""
        if self.view.hasFocus() or not self.view.hand.key(event):
            super().keyPressEvent(event)
