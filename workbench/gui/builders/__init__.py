"""The dialogs under File > New."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from workbench.gui.window import Window

BUILDERS: dict[str, Callable[[Window], None]] = {}
