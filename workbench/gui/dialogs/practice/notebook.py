"""Keeps typed working in the state folder, so that neither closing nor a crash loses it."""

from __future__ import annotations

import hashlib
import json
from pathlib import Path

from workbench.app.system.folders import state_folder
from workbench.formats.atomic import write_atomically
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

_unwritten: dict[Path, str] = {}  # what the disk refused still lasts until the program ends


def page_for(document: Document) -> Path:
    """It goes by the variables' names, so mending a constraint doesn't hide the working."""
    names = json.dumps(sorted(variable.name for variable in document.network.variables))
    return state_folder() / "working" / f"{hashlib.sha256(names.encode()).hexdigest()[:16]}.txt"


def read_page(page: Path) -> str:
    try:
        return _unwritten[page] if page in _unwritten else page.read_text("utf-8", "replace")
    except OSError:
        return ""


def write_page(page: Path, text: str) -> bool:
    try:
        if text:
            page.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(page, text.encode(errors="replace"))
        else:
            page.unlink(missing_ok=True)
    except (OSError, PuzzleError):
        _unwritten[page] = text
        return False
    _unwritten.pop(page, None)
    return True
