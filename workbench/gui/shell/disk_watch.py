"""Notices when another program changes or removes the open file."""

from __future__ import annotations

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication, QWidget

from workbench.app.document.fingerprint import GONE, fingerprint, glance
from workbench.gui.controls.background import is_waiting
from workbench.gui.controls.messages import ask
from workbench.gui.shell.keeping import Keeper

POLL_MS = 500


class DiskWatch(QObject):
    """It polls: system notices miss network drives, and files that are saved by replacing."""

    def __init__(self, window: QWidget, files: Keeper) -> None:
        super().__init__(window)
        self._window, self._files = window, files
        self._glanced: tuple[int, ...] | None = None
        self._examined: tuple[int, ...] | None = None
        self._told: str | None = None
        self.timer = QTimer(self, interval=POLL_MS)
        self.timer.timeout.connect(self._look)
        self.timer.start()
        files.opened.connect(self._start_over)

    def _start_over(self) -> None:
        self._glanced = self._examined = self._told = None

    def _may_interrupt(self) -> bool:
        return (
            self._window.isActiveWindow()
            and not is_waiting()
            and not (QApplication.activeModalWidget() or QApplication.activePopupWidget())
            and QApplication.mouseButtons() == Qt.MouseButton.NoButton
        )

    def _look(self) -> None:
        history = self._files.history
        if history.path is None or not self._may_interrupt():
            return
        before, self._glanced = self._glanced, glance(history.path)
        # Two looks must agree, or the other program may be halfway through saving.
        if self._glanced != before or self._glanced == self._examined:
            return
        self._examined = self._glanced
        told, self._told = self._told, fingerprint(history.path)
        if self._told in (history.fingerprint, told):
            return
        if self._told == GONE:
            self._tell_gone()
        else:
            self._tell_changed()

    def _tell_gone(self) -> None:
        self._keep_mine()
        headline = f"“{self._files.name}” was moved or deleted."
        text = f"The {self._files.noun} is still open here. Save it to keep it."
        if ask(self._window, headline, text, "Save as…", cancel="Not now"):
            self._files.save_as()

    def _tell_changed(self) -> None:
        unsaved = self._files.has_unsaved_work()
        headline = f"“{self._files.name}” was changed by another program."
        text = "Reloading drops your unsaved changes." if unsaved else "Reload it?"
        reload = ask(self._window, headline, text, "Reload", cancel="Keep mine", cautious=unsaved)
        self._keep_mine()  # even for a reload, which may fail
        if reload:
            self._files.reload()

    def _keep_mine(self) -> None:
        self._files.history.mark_unsaved()
        self._files.filed.emit()
