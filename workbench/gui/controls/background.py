"""Runs slow preparation, such as reading a large file, without holding up the window."""

from __future__ import annotations

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import TypeVar

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QProgressDialog, QWidget

from workbench.gui.controls.widgets import label

Result = TypeVar("Result")

# Anything quicker than this is done before the call returns, with no dialog.
PATIENCE_SECONDS = 0.2


def _start(work: Callable[[], Result]) -> Future[Result]:
    future: Future[Result] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return future


def to_completion(parent: QWidget, text: str, work: Callable[[], Result]) -> Result:
    """For work that can't be abandoned. The window keeps painting, but takes no input."""
    future = _start(work)
    if not wait([future], PATIENCE_SECONDS).done:
        dialog = QProgressDialog("", "", 0, 0, parent)
        dialog.setCancelButton(None)
        dialog.setLabel(label(text))
        dialog.setModal(True)
        dialog.show()
        loop = QEventLoop()
        timer = QTimer(loop, interval=30)
        timer.timeout.connect(loop.quit)
        timer.start()
        while not future.done():
            loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        dialog.hide()
        dialog.deleteLater()
    return future.result()


def in_background(
    parent: QWidget, text: str, work: Callable[[], Result], then: Callable[[Future[Result]], None]
) -> None:
    """Calls ``then`` with the outcome, unless the user cancels first."""
    future = _start(work)
    if wait([future], PATIENCE_SECONDS).done:
        then(future)
        return
    dialog = QProgressDialog("", "Cancel", 0, 0, parent)
    dialog.setLabel(label(text))
    dialog.setWindowModality(Qt.WindowModality.WindowModal)
    timer = QTimer(dialog, interval=30)

    def close() -> None:
        timer.stop()
        dialog.hide()
        dialog.deleteLater()

    def look() -> None:
        if future.done():
            close()
            then(future)

    timer.timeout.connect(look)
    dialog.canceled.connect(close)
    timer.start()
    dialog.show()
