"""The levels that have a picture of their own. A painter returns False for the usual one."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QRectF

from workbench.gui.scene import Scene
from workbench.gui.sheet import Sheet

PAINTERS: dict[str, Callable[[Sheet, QRectF, Scene], bool]] = {}
