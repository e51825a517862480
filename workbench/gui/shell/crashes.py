"""An unexpected error is logged and shown, and the program carries on."""

from __future__ import annotations

import faulthandler
import sys
import threading
import traceback
from contextlib import suppress
from types import TracebackType

from PySide6.QtCore import QMessageLogContext, QTimer, QtMsgType, qInstallMessageHandler
from PySide6.QtWidgets import QWidget

from workbench.app.system.log import log, log_path, open_log
from workbench.gui.controls.messages import complain, message_box
from workbench.startup.no_terminal import has_terminal, report_failure, wants_a_box

NO_START = "Constraint Workbench could not start."


def log_fatal_errors() -> None:
    """With no terminal, the log gets what would otherwise vanish: Qt's aborts, and crashes."""
    if has_terminal():
        return
    with suppress(OSError):
        faulthandler.enable(open_log())
    threading.excepthook = lambda failure: log(
        "".join(traceback.format_exception(failure.exc_value))
    )
    said: list[str] = []

    def hear(kind: QtMsgType, context: QMessageLogContext, text: str) -> None:
        with suppress(OSError):
            print(text, file=sys.stderr, flush=True)
        # The cause of an abort is in the warnings before it.
        said[:] = [*said[-4:], text]
        if kind == QtMsgType.QtFatalMsg:
            report_failure(f"Constraint Workbench has to stop.\n\n{text.strip()}", "\n".join(said))

    qInstallMessageHandler(hear)


def report_no_window(error: Exception) -> None:
    """For when Qt has started, but the window could not be made."""
    details = "".join(traceback.format_exception(error))
    print(details, file=sys.stderr)
    where = f"\n\nThe details are in {log_path()}." if log(details) else ""
    if wants_a_box():
        box = message_box(None, NO_START, f"{error}{where}")
        box.setDetailedText(details)
        box.exec()


def report_errors_in(window: QWidget) -> None:
    # A fault in painting comes back with every frame, and is worth saying only once.
    painted: set[str] = set()

    def report(
        kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        details = "".join(traceback.format_exception(kind, error, trace))
        if details in painted:
            return
        if "paintEvent" in details:
            painted.add(details)
        log(details)
        text = f"Your puzzle is still open, and can be saved. The details are in {log_path()}."
        QTimer.singleShot(
            0, window, lambda: complain(window, "Something went wrong.", text, details)
        )

    sys.excepthook = report
