"""The values as buttons, for the mouse."""

from __future__ import annotations

import math
from collections.abc import Sequence

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QContextMenuEvent, QEnterEvent, QGuiApplication
from PySide6.QtWidgets import QGridLayout, QPushButton, QSizePolicy, QWidget

from workbench.gui.controls.widgets import restyle
from workbench.gui.modes.solve.desk import Desk
from workbench.gui.paint.sheet import text_width
from workbench.gui.paint.tooltip import tooltip
from workbench.model.domain import Value

WIDTH, GAP, REST_MS = 290, 5, 200


class Key(QPushButton):
    def __init__(self, desk: Desk, value: Value) -> None:
        super().__init__(str(value).replace("&", "&&"))
        self._desk, self.value = desk, value
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.setToolTip(tooltip(str(value)) if len(str(value)) > 20 else "")
        self.clicked.connect(lambda: self._enter())

    def _enter(self) -> None:
        held = QGuiApplication.keyboardModifiers()
        if held & Qt.KeyboardModifier.ControlModifier:
            self._desk.narrow(self.value)
        else:
            self._desk.enter(self.value, bool(held & Qt.KeyboardModifier.ShiftModifier))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self._desk.enter(self.value, other=True)

    def enterEvent(self, event: QEnterEvent) -> None:
        desk = self._desk
        if len(desk.selected) == 1:
            x = desk.selected[0]
            if self.value in (values := desk.problem.values[x]):
                desk.suppose_soon((x, values.index(self.value)), REST_MS)

    def leaveEvent(self, event: QEvent) -> None:
        self._desk.suppose(None)

    def follow(self) -> None:
        """A value that the help has removed from every selected variable is dimmed."""
        desk = self._desk
        empty = [x for x in desk.selected if desk.value(x) is None and x not in desk.problem.wide]
        out = desk.helped and empty and not any(desk.can_pencil(x, self.value) for x in empty)
        restyle(self, "key" + "Pencil" * desk.pencilling + "Out" * bool(out))


class Pad(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self.keys: list[Key] = []
        self.hide()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(GAP)

    def show_values(self, values: Sequence[Value]) -> None:
        if list(values) != [key.value for key in self.keys]:
            for key in self.keys:
                key.hide()
                self._grid.removeWidget(key)
                key.deleteLater()
            self.keys = [Key(self._desk, value) for value in values]
            widest = max((text_width(str(value), 18, 600) for value in values), default=0)
            rows = math.ceil(len(values) / max(1, int(WIDTH / (widest + 30))))
            rows = max(rows, min(3, math.isqrt(len(values))), 1)
            for place, key in enumerate(self.keys):
                self._grid.addWidget(key, *divmod(place, math.ceil(len(values) / rows)))
            self.setMaximumHeight(rows * 52)
            self.setVisible(bool(values))
        for key in self.keys:
            key.follow()
