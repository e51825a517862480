"""A strip under the header with the setter's name and rules, which unfolds to show them all."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QScrollArea

from workbench.gui.controls.widgets import ElidedLabel, button, column, label, row
from workbench.gui.session import Session

_MOST_HEIGHT, _LONGEST_NAME = 150, 50


class SetterBar(QFrame):
    """It takes no room unless the puzzle has a setter."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setObjectName("header")
        self._session, self._wanted, self._unfolded = session, True, False
        self.setter, self.start = label(), ElidedLabel("muted")
        self.fold = button("", self._toggle)
        self.rules = label(wrap=True)
        self.rules.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.rules.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.rules.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._all = QScrollArea(widgetResizable=True)
        self._all.setAccessibleName("The setter’s rules")
        self._all.setFrameShape(QFrame.Shape.NoFrame)
        self._all.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._all.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self._all.setStyleSheet("QScrollArea, QScrollArea > * > QLabel { background: transparent }")
        self._all.setWidget(self.rules)
        self._all.viewport().setAutoFillBackground(False)
        line = row(self.setter, self.start, self.fold, gap=12)
        line.setStretchFactor(self.start, 1)
        self.setLayout(column(line, self._all, margins=(14, 3, 10, 4), gap=2))
        session.changed.connect(self._follow)
        self.hide()

    def allow(self, wanted: bool) -> None:
        self._wanted = wanted
        self._follow()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _toggle(self) -> None:
        self._unfolded = not self._unfolded
        self._follow()

    def _follow(self) -> None:
        board = self._session.layout.board
        setter = board.setter if board else ""
        self.setVisible(self._wanted and bool(setter))
        if not setter:
            return
        lines = [line.strip() for line in self._session.document.caption.splitlines()]
        rules = "\n".join(filter(None, lines))
        self.setter.setText(f"Set by {setter[:_LONGEST_NAME]}{'…' * (len(setter) > _LONGEST_NAME)}")
        self.start.setText("" if self._unfolded else " ".join(rules[:1000].split()))
        self.rules.setText(rules)
        self.fold.setText("Hide the rules" if self._unfolded else "Show the rules")
        self.fold.setVisible(bool(rules))
        self._all.setVisible(self._unfolded and bool(rules))
        self._fit()

    def _fit(self) -> None:
        self._all.setFixedHeight(
            min(_MOST_HEIGHT, self.rules.heightForWidth(self.width() - 24) + 4)
        )
