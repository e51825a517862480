"""The panels, with the sentence and the controls below them."""

from __future__ import annotations

from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.gui.controls.widgets import column, divider, frame
from workbench.gui.modes.watch.narration import Narration
from workbench.gui.modes.watch.panels import GAP, Panels
from workbench.gui.modes.watch.player import Player
from workbench.gui.modes.watch.transport import Transport
from workbench.gui.session import Session


class WatchPage(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.player = Player(session, self)
        self.panels = Panels(session)
        self.panels.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.narration = Narration(session, self.player)
        self.transport = Transport(session, self.player)
        footer = frame("card", column(self.narration, divider(), self.transport, gap=0))
        footer.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.setLayout(column(self.panels, footer, margins=(10, GAP, 10, GAP), gap=GAP))
