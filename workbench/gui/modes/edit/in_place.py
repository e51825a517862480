"""A text field laid over a variable, for its name or its values."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QLineEdit

from workbench.gui.modes.edit.canvas import Canvas
from workbench.gui.paint.sheet import around, clamp, text_width


class InPlace(QLineEdit):
    """Enter or a click elsewhere applies it, and Esc leaves things as they were."""

    def __init__(self, canvas: Canvas) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self._commit: Callable[[str], bool] | None = None
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.hide()
        canvas.editor.session.switched.connect(lambda: self._finish(apply=False))

    def ask(self, x: int, line: int, text: str, commit: Callable[[str], bool]) -> None:
        """``line`` is 0 for the name and 1 for the values."""
        canvas, self._commit = self._canvas, commit
        rect = canvas.diagram.rect(x)
        centre = canvas.to_screen(QPointF(rect.center().x(), rect.top() + 10 + 26 * line))
        width = clamp(text_width(text, 13) + 70, 130, max(canvas.width() - 20, 130))
        centre.setX(clamp(centre.x(), width / 2, canvas.width() - width / 2))
        centre.setY(clamp(centre.y(), 16, canvas.height() - 16))
        self.setAccessibleName("Values" if line else "Name")
        self.setGeometry(around(centre, width, 32).toRect())
        self.setText(text)
        self.selectAll()
        self.show()
        self.setFocus()

    def _finish(self, apply: bool, insist: bool = False) -> None:
        commit, self._commit = self._commit, None
        if commit is None:
            return
        if apply and self.isModified() and not commit(self.text()) and insist:
            self._commit = commit
            return
        if self.hasFocus():
            self._canvas.setFocus()
        self.hide()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._finish(apply=False)
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._finish(apply=True, insist=True)
        else:
            super().keyPressEvent(event)
            event.accept()  # the arrows must not reach the canvas and nudge

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self._finish(apply=True)
