"""Tells whether a file is still what it was."""

from __future__ import annotations

import hashlib
import os
from pathlib import Path

from workbench.model.limits import MAX_FILE_BYTES

GONE = ""


def fingerprint(path: str | Path) -> str:
    """Of the content, since syncing and backup programs touch files without changing them."""
    if not os.path.isfile(path):
        return GONE
    try:
        with open(path, "rb") as file:
            return hashlib.sha256(file.read(MAX_FILE_BYTES + 1)).hexdigest()
    except OSError:
        return "unreadable"


def glance(path: Path) -> tuple[int, ...]:
    """Cheap to get, and different once the file may have changed."""
    try:
        status = path.stat()
    except OSError:
        return ()
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
