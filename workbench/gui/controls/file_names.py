"""Names for the files that the user saves."""

from __future__ import annotations

import os
import re
from pathlib import Path

from PySide6.QtWidgets import QWidget

from workbench.gui.controls.messages import ask


def stem_for(name: str, path: Path | None) -> str:
    """The file's own, or else as much of the name as any system takes."""
    return path.stem if path else re.sub(r'[\\/:*?"<>|]', "", name)[:80]


def may_write(parent: QWidget, path: Path, typed: str) -> bool:
    """Asks before replacing a file, since the dialog only asked about the name as ``typed``."""
    if path == Path(typed) or not os.path.exists(path):
        return True
    return bool(ask(parent, f"“{path.name}” already exists.", "Replace it?", "Replace"))
