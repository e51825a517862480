"""What both comparisons let the user choose: the goal, the time for each, and when to stop."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtWidgets import QPushButton, QSpinBox

from workbench.engine.analysis.comparison import SECONDS_A_LEVEL
from workbench.gui.controls.widgets import DropDown, button


def run_controls(
    noun: str, restart: Callable[..., object], stop_or_rerun: Callable[[], object]
) -> tuple[DropDown, QSpinBox, QPushButton]:
    goals = [(False, "the first solution"), (True, "every solution")]
    limit = QSpinBox(minimum=1, maximum=3600, value=int(SECONDS_A_LEVEL), suffix=" s")
    limit.setAccessibleName(f"Time limit for each {noun}")
    limit.setKeyboardTracking(False)
    limit.valueChanged.connect(restart)
    stop = button("Stop", stop_or_rerun)
    stop.setMinimumWidth(96)
    return DropDown("Search for", goals, restart), limit, stop
