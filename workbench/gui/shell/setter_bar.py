"""A strip under the header with the setter's name and the start of the rules."""

from __future__ import annotations

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QHideEvent, QMoveEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QWidget

from workbench.gui.controls.widgets import ElidedLabel, button, column, frame, label, row, scrolling
from workbench.gui.mode import EDIT
from workbench.gui.session import Session

_MOST_HEIGHT, _PADDING, _LONGEST_NAME = 340, 14, 50


class SetterBar(QFrame):
    """It takes no room unless the puzzle has a setter, nor in Edit, which has fields for both.

    The whole rules lie on a ``card`` over the right of the window, clear of the board.
    """

    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__()
        self.setObjectName("header")
        self._window, self._session, self._wanted, self._unfolded = window, session, True, False
        self.setter, self.start = label(), ElidedLabel("muted")
        self.fold = button("", self._toggle)
        self.rules = label(wrap=True)
        self.rules.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.rules.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.rules.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.rules.setMinimumWidth(1)
        scroll = scrolling(self.rules)
        scroll.setAccessibleName("The setter’s rules")
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        scroll.setStyleSheet("QScrollArea, QScrollArea > * > QLabel { background: transparent }")
        self.card = frame("floating", column(scroll, margins=(_PADDING,) * 4))
        self.card.setParent(window)
        self.card.hide()
        line = row(self.setter, self.start, self.fold, margins=(14, 2, 10, 3), gap=12)
        line.setStretchFactor(self.start, 1)
        self.setLayout(line)
        session.changed.connect(self._follow)
        session.opened.connect(self._fold_away)
        session.switched.connect(self._follow)
        self.hide()

    def allow(self, wanted: bool) -> None:
        self._wanted = wanted
        self._follow()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place_card()

    def moveEvent(self, event: QMoveEvent) -> None:
        self._place_card()

    def showEvent(self, event: QShowEvent) -> None:
        self._place_card()

    def hideEvent(self, event: QHideEvent) -> None:
        self.card.hide()

    def _toggle(self) -> None:
        self._unfolded = not self._unfolded
        self._follow()

    def _fold_away(self) -> None:
        self._unfolded = False
        self._follow()

    def _follow(self) -> None:
        board = self._session.layout.board
        setter = board.setter if board else ""
        self.setVisible(self._wanted and bool(setter) and not self._session.is_in(EDIT))
        if not setter:
            return
        rules = self._session.document.caption.strip()
        self._unfolded &= bool(rules)
        self.setter.setText(f"Set by {setter[:_LONGEST_NAME]}{'…' * (len(setter) > _LONGEST_NAME)}")
        self.start.setText(" ".join(rules[:1000].split()))
        self.rules.setText(rules if self._unfolded else "")
        self.fold.setText("Hide the rules" if self._unfolded else "Show the rules")
        self.fold.setVisible(bool(rules))
        self._place_card()

    def _place_card(self) -> None:
        self.card.setVisible(self._unfolded and self.isVisible())
        if self.card.isVisible():
            width, around = self.width() // 2 - 14, 2 * _PADDING + 6
            height = min(_MOST_HEIGHT, self.rules.heightForWidth(width - around) + around)
            corner = self.mapTo(self._window, QPoint(self.width() - width - 10, self.height() + 8))
            self.card.setGeometry(corner.x(), corner.y(), width, height)
            self.card.raise_()
