"""Starts the window."""

from __future__ import annotations

import signal
import sys

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from workbench.gui.crashes import report_errors_in
from workbench.gui.geometry import restore_geometry
from workbench.gui.window import NAME, Window


def run(file: str | None = None) -> int:
    application = QApplication(sys.argv[:1])
    application.setApplicationName(NAME)
    application.setStyle("Fusion")
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Qt's loop would swallow Ctrl-C
    window = Window()
    report_errors_in(window)
    restore_geometry(window)
    window.show()
    QTimer.singleShot(0, window, lambda: window.begin(file))
    return application.exec()
