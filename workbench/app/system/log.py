"""The log of errors, for a user with no terminal to read them in."""

from __future__ import annotations

import time
from contextlib import suppress
from pathlib import Path
from typing import TextIO

from workbench.app.system.folders import state_folder

MOST_LOG_BYTES = 1_000_000


def log_path() -> Path:
    return state_folder() / "errors.log"


def open_log() -> TextIO:
    path = log_path()
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.exists() and path.stat().st_size > MOST_LOG_BYTES:
        path.write_bytes(b"")
    # Always appending, since other copies of the program write here too.
    return path.open("a", buffering=1, encoding="utf-8", errors="backslashreplace")


def log(text: str) -> bool:
    """Whether it could be written."""
    with suppress(OSError), open_log() as file:
        file.write(f"{time.strftime('%Y-%m-%d %H:%M:%S')}\n{text}\n")
        return True
    return False
