"""What a key press types."""

from __future__ import annotations

import sys

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

Modifier = Qt.KeyboardModifier
COMMANDS = Modifier.ControlModifier | Modifier.AltModifier | Modifier.MetaModifier

# Shift turns a digit into a sign that depends on the layout, so the key's place says which it was.
_PLACE_OF_ONE = {"linux": 10, "win32": 2}.get(sys.platform)
_SHIFTED = dict(zip('!@#$%^&*()"£§', "1234567890233", strict=True))


def typed_by(event: QKeyEvent) -> str:
    if Qt.Key.Key_0 <= event.key() <= Qt.Key.Key_9:
        return chr(event.key())
    if not event.modifiers() & Modifier.ShiftModifier:
        return event.text()
    if _PLACE_OF_ONE and 0 <= (place := event.nativeScanCode() - _PLACE_OF_ONE) < 10:
        return "1234567890"[place]
    return _SHIFTED.get(event.text(), event.text())


def is_shifted(event: QKeyEvent) -> bool:
    """Where the digits themselves need Shift, as in France, it doesn't ask for the pencil."""
    needed = event.nativeScanCode() and event.text().isdigit()
    needed = needed and not event.modifiers() & Modifier.KeypadModifier
    return bool(event.modifiers() & Modifier.ShiftModifier) and not needed


def is_plain(event: QKeyEvent) -> bool:
    """Whether it types a character, and is no shortcut."""
    return bool(event.text()) and event.text().isprintable() and not event.modifiers() & COMMANDS
