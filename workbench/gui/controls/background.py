"""Runs slow preparation, such as reading a large file, without holding up the window."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import TypeVar

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QProgressDialog, QWidget

from workbench.gui.controls.widgets import label

Result = TypeVar("Result")

# Anything quicker than this is done before the call returns, with no dialog.
PATIENCE_SECONDS = 0.2
# After this much of that, the window goes on painting.
STILL_SECONDS = 0.05
_waits: list[QEventLoop] = []


def is_waiting() -> bool:
    """Timers still fire during a wait. A dialog opened by one would get the keys held back."""
    return bool(_waits)


def _start(work: Callable[[], Result]) -> Future[Result]:
    future: Future[Result] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return future


def _paint_until(future: Future[Result], seconds: float) -> bool:
    """Says whether it is done. Input waits meanwhile."""
    end, loop = time.monotonic() + seconds, QEventLoop()
    wait([future], min(seconds, STILL_SECONDS))
    timer = QTimer(loop, interval=10)
    timer.timeout.connect(loop.quit)
    timer.start()
    _waits.append(loop)
    while not future.done() and time.monotonic() < end:
        loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    _waits.pop()
    timer.stop()
    return future.done()


def to_completion(parent: QWidget, text: str, work: Callable[[], Result]) -> Result:
    """For work that can't be abandoned. The window keeps painting, but takes no input."""
    future = _start(work)
    if not _paint_until(future, PATIENCE_SECONDS):
        dialog = QProgressDialog("", "", 0, 0, parent)
        dialog.setCancelButton(None)
        dialog.setLabel(label(text))
        dialog.setModal(True)
        dialog.show()
        _paint_until(future, math.inf)
        dialog.hide()
        dialog.deleteLater()
    return future.result()


def with_wait_cursor(work: Callable[[], Result]) -> Result:
    """As ``to_completion``, for the middle of typing or a gesture: no dialog takes the focus."""
    future = _start(work)
    if not _paint_until(future, PATIENCE_SECONDS):
        QGuiApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        _paint_until(future, math.inf)
        QGuiApplication.restoreOverrideCursor()
    return future.result()


def in_background(
    parent: QWidget, text: str, work: Callable[[], Result], then: Callable[[Future[Result]], None]
) -> None:
    """Calls ``then`` with the outcome, unless the user cancels first."""
    future = _start(work)
    if _paint_until(future, PATIENCE_SECONDS):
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
