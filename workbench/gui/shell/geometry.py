"""The window's size and place."""

from __future__ import annotations

from PySide6.QtCore import QByteArray, QMargins, QRect, QSize, Qt
from PySide6.QtWidgets import QWidget

from workbench.gui.controls.settings import recall, remember

WIDTH, HEIGHT = 1280, 720
# The title bar and borders have no known size until the window is on screen.
_FRAME = QMargins(4, 36, 4, 8)


def default_geometry(screen: QRect) -> QRect:
    room = screen.marginsRemoved(_FRAME)
    geometry = QRect(room.topLeft(), QSize(WIDTH, HEIGHT).boundedTo(room.size()))
    geometry.moveCenter(room.center())
    return geometry


def reset_geometry(window: QWidget) -> None:
    window.setWindowState(Qt.WindowState.WindowNoState)
    window.setGeometry(default_geometry(window.screen().availableGeometry()))


def restore_geometry(window: QWidget) -> None:
    stored = recall("window")
    data = stored.encode(errors="ignore") if isinstance(stored, str) else b""
    if not window.restoreGeometry(QByteArray.fromHex(data)):
        reset_geometry(window)


def remember_geometry(window: QWidget) -> None:
    remember("window", bytes(window.saveGeometry().data()).hex())
