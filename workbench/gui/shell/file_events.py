"""macOS sends a double-clicked file as an event, which may come before there is a window."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QEvent, QTimer
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from workbench.gui.controls.background import is_waiting


class Application(QApplication):
    # Not an event filter, which would put Python in the way of every widget's every event.
    def __init__(self, arguments: list[str]) -> None:
        super().__init__(arguments)
        self._waiting = ""  # a window holds one puzzle, so the last file wins
        self._open: Callable[[str], object] | None = None
        self._timer = QTimer(self, interval=50)
        self._timer.timeout.connect(self._deliver)

    def send_files_to(self, open: Callable[[str], object]) -> None:
        self._open = open

    def event(self, event: QEvent) -> bool:
        if not (isinstance(event, QFileOpenEvent) and event.file()):
            return super().event(event)
        self._waiting = event.file()
        self._timer.start()
        return True

    def _deliver(self) -> None:
        # An open question is about the document that this would replace.
        if self._open and not (self.activeModalWidget() or is_waiting()):
            self._timer.stop()
            self._open(self._waiting)
