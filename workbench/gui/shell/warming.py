"""Gets ready, in short turns after the launch, what the first use would otherwise wait for."""

from __future__ import annotations

import gc
import pkgutil
import sys
import threading
from collections.abc import Iterator
from importlib import import_module

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QStyle, QWidget

TURN_MS = 10
# A thread that reads a file hands the interpreter back this soon, at each of painting's Qt calls.
SWITCH_SECONDS = 0.0005
# Fewer young collections than usual. Rarer full ones would each have too much garbage to clear.
_THRESHOLDS = 5000, 3, 3
_LIBRARIES = ("numpy", "networkx")
_LATER = ("lesson", "modes", "dialogs")
# Qt's own file dialog would search the desktop's icon theme for all of these at once.
_ICONS = """DialogOkButton DialogCancelButton DialogOpenButton DialogSaveButton ArrowBack
ArrowForward FileDialogToParent FileDialogNewFolder FileDialogListView FileDialogDetailedView"""


def warm_up(window: QWidget) -> QTimer:
    """The timer runs until all is ready."""
    sys.setswitchinterval(SWITCH_SECONDS)
    gc.set_threshold(*_THRESHOLDS)
    turns, timer = _turns(), QTimer(window, interval=TURN_MS)

    def turn() -> None:
        if not next(turns, None):
            timer.stop()

    timer.timeout.connect(turn)
    timer.start()
    return timer


def _turns() -> Iterator[object]:
    gc.freeze()  # or each full collection would spend 80 ms on the program itself
    for name in _LIBRARIES:
        thread = threading.Thread(target=import_module, args=(name,), daemon=True)
        thread.start()
        while thread.is_alive():
            yield thread
    for name in _LATER:
        package = import_module(f"workbench.gui.{name}")
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            if module.name not in sys.modules:
                yield import_module(module.name)
    for name in _ICONS.split():
        QApplication.style().standardIcon(QStyle.StandardPixmap[f"SP_{name}"])
        yield name
    gc.freeze()
