"""Gets ready, in short turns after the launch, what the first use would otherwise wait for."""

from __future__ import annotations

import gc
import pkgutil
import sys
import threading
from collections.abc import Iterator
from importlib import import_module
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QStyle

from workbench.gui.shell.collecting import Collecting

if TYPE_CHECKING:
    from workbench.gui.shell.window import Window

TURN_MS = 10
# A thread that reads a file hands the interpreter back this soon, at each of painting's Qt calls.
SWITCH_SECONDS = 0.0005
_LIBRARIES = ("numpy", "networkx")
_LATER = ("lesson", "modes", "dialogs")
# Qt's own file dialog would search the desktop's icon theme for all of these at once.
_ICONS = """DialogOkButton DialogCancelButton DialogOpenButton DialogSaveButton ArrowBack
ArrowForward FileDialogToParent FileDialogNewFolder FileDialogListView FileDialogDetailedView"""


def warm_up(window: Window) -> QTimer:
    """The timer runs until all is ready."""
    sys.setswitchinterval(SWITCH_SECONDS)
    Collecting(window)
    turns, timer = _turns(window), QTimer(window, interval=TURN_MS)

    def turn() -> None:
        if not next(turns, None):
            timer.stop()

    timer.timeout.connect(turn)
    timer.start()
    return timer


def _turns(window: Window) -> Iterator[object]:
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
    yield window.lessons.view
    gc.freeze()
