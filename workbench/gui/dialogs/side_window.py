"""A small window that stays over the main one and follows its run."""

from __future__ import annotations

from typing import Self

from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QWidget

from workbench.gui.session import Session


class SideWindow(QDialog):
    """As a tool window it leaves the main window's keys working, so the arrows still step."""

    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, Qt.WindowType.Tool)
        self.session = session
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        window.installEventFilter(self)

    @classmethod
    def present(cls, window: QWidget, session: Session) -> Self:
        """Opens it at the window's right, or raises the one that is open."""
        shown = next((each for each in window.findChildren(cls) if each.isVisible()), None)
        if shown is None:
            shown = cls(window, session)
            right = min(window.geometry().right() + 12 + shown.width(), _right_edge(window))
            room = window.screen().availableGeometry()
            title_bar = window.geometry().top() - window.frameGeometry().top()
            top = min(window.geometry().top() + 70, room.bottom() - 8 - title_bar - shown.height())
            shown.move(QPoint(right - shown.width(), max(room.top(), top)))
            shown.show()
        shown.raise_()
        shown.activateWindow()
        return shown

    def event(self, event: QEvent) -> bool:
        overriding = event.type() == QEvent.Type.ShortcutOverride
        if overriding and isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape:
            event.accept()  # so it closes this window, and isn't the main one's shortcut
            return True
        return super().event(event)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        # A close can be declined, and minimising is spontaneous.
        if event.type() == QEvent.Type.Hide and not event.spontaneous() and self.isVisible():
            self.reject()
        return False


class WorkWindow(SideWindow):
    """A large side window with keys of its own: Space and the arrows don't reach the run."""

    def __init__(
        self, window: QWidget, session: Session, title: str, width: int, height: int
    ) -> None:
        super().__init__(window, session)
        self.setWindowTitle(title)
        room = self.screen().availableGeometry()
        self.resize(min(width, room.width() - 16), min(height, room.height() - 110))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            held = Qt.KeyboardModifier.AltModifier | Qt.KeyboardModifier.ControlModifier
            if not event.modifiers() & held:
                event.accept()
                return True
        return super().event(event)


def _right_edge(window: QWidget) -> int:
    return window.screen().availableGeometry().right() - 8
