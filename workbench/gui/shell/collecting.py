"""Keeps the garbage collector's passes short, since each one stops the window."""

from __future__ import annotations

import gc
import sys
import time

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QGuiApplication

LONG_SECONDS = 0.02
AWAY_MS = 10_000
LOOK_MS = 2000
# In blocks, each about one object: what may pile up for a user who never leaves.
MOST_GROWTH = 2_000_000
# Fewer young collections than usual. Rarer full ones would each have too much garbage to clear.
THRESHOLDS = 5000, 3, 3


class Collecting(QObject):
    """What outlives a long pass is left out of later ones, until the user is in another program.

    It is still freed when its last reference goes. Only cycles wait, but those of a run hold its
    whole network, so one pass takes in everything if memory grows too far before that.
    """

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._began, self._hidden = 0.0, False
        self._blocks = sys.getallocatedblocks()
        looking = QTimer(self, interval=LOOK_MS)
        looking.timeout.connect(self._look)
        looking.start()
        self._away = QTimer(self, singleShot=True, interval=AWAY_MS)
        self._away.timeout.connect(self._sweep)
        application = QGuiApplication.instance()
        assert isinstance(application, QGuiApplication)
        application.applicationStateChanged.connect(self._follow)
        gc.set_threshold(*THRESHOLDS)
        gc.callbacks.append(self.hear)

    def hear(self, phase: str, info: dict[str, int]) -> None:
        """Called in whichever thread collects, so it leaves Qt alone."""
        if phase == "start":
            self._began = time.thread_time()
        elif info["generation"] and time.thread_time() - self._began > LONG_SECONDS:
            gc.freeze()
            self._hidden = True

    def _look(self) -> None:
        if self._hidden and sys.getallocatedblocks() > self._blocks + MOST_GROWTH:
            self._sweep()

    def _follow(self, state: Qt.ApplicationState) -> None:
        if self._hidden and state != Qt.ApplicationState.ApplicationActive:
            self._away.start()
        else:
            self._away.stop()

    def _sweep(self) -> None:
        gc.unfreeze()
        gc.collect()
        gc.freeze()
        self._blocks, self._hidden = sys.getallocatedblocks(), False
