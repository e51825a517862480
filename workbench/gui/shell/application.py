"""Starts the window."""

from __future__ import annotations

import os
import signal
import sys
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer

from workbench.app.system.launcher.names import NAME, SLUG
from workbench.gui.controls.messages import complain
from workbench.gui.shell.crashes import log_fatal_errors, report_errors_in, report_no_window
from workbench.gui.shell.file_events import Application
from workbench.gui.shell.geometry import restore_geometry
from workbench.gui.shell.warming import warm_up
from workbench.gui.shell.window import Window
from workbench.model.gc_pause import gc_paused

if TYPE_CHECKING:
    from workbench.formats import Format

FIRST_PAINT_MS, WARM_UP_MS = 50, 600
COMPILE_LOOK_MS = 3000


def run(file: str | None = None, read_as: Format | None = None) -> int:
    log_fatal_errors()
    if os.environ.get("WORKBENCH_DESKTOP_THEME") == "off":  # under Wine 8, asking for it aborts Qt
        Application.setDesktopSettingsAware(False)
    application = Application(sys.argv[:1])
    application.setApplicationName(NAME)
    application.setDesktopFileName(SLUG)  # how Wayland finds the icon
    application.setStyle("Fusion")
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Qt's loop would swallow Ctrl-C
    try:
        with gc_paused():
            window = Window(bare=not file)
        restore_geometry(window)
    except Exception as error:
        report_no_window(error)
        return 1
    report_errors_in(window)
    application.send_files_to(window.open)
    window.show()
    QTimer.singleShot(0 if file else FIRST_PAINT_MS, window, lambda: _go_on(window, file, read_as))
    return application.exec()


def _go_on(window: Window, file: str | None, read_as: Format | None) -> None:
    try:
        more = window.furnish_a_little()
    except Exception as error:
        report_no_window(error)
        Application.exit(1)
        return
    if more:
        QTimer.singleShot(1, window, lambda: _go_on(window, file, read_as))
    elif window.isVisible():
        QTimer.singleShot(WARM_UP_MS, window, lambda: _warm_up(window))
        window.begin(file, read_as)


def _warm_up(window: Window) -> None:
    from workbench.engine.fast import compiler

    warm_up(window)
    compiler.start(tied=True)
    report_failed_compile(window)


def report_failed_compile(window: Window) -> None:
    """Keeps looking until the kernel is there, or never will be."""
    from workbench.engine.fast import compiler

    if failure := compiler.new_failure():
        complain(window, "Large puzzles will be slow", failure)
    elif compiler.is_pending():
        QTimer.singleShot(COMPILE_LOOK_MS, window, lambda: report_failed_compile(window))
