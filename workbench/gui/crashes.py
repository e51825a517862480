"""An unexpected error is logged and shown, and the program carries on."""

from __future__ import annotations

import sys
import time
import traceback
from contextlib import suppress
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from workbench.app.folders import state_folder
from workbench.gui.messages import complain

MOST_LOG_BYTES = 1_000_000


def log_path() -> Path:
    return state_folder() / "errors.log"


def log(text: str) -> None:
    with suppress(OSError):
        path = log_path()
        path.parent.mkdir(parents=True, exist_ok=True)
        mode = "w" if path.exists() and path.stat().st_size > MOST_LOG_BYTES else "a"
        with path.open(mode, encoding="utf-8", errors="backslashreplace") as file:
            file.write(f"{time.strftime('%Y-%m-%d %H:%M:%S')}\n{text}\n")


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
