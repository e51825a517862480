"""Where the program keeps its own files."""

from __future__ import annotations

import os
from pathlib import Path

import platformdirs


def state_folder() -> Path:
    """For settings, autosaves and the log. ``WORKBENCH_STATE`` moves it."""
    chosen = os.environ.get("WORKBENCH_STATE")
    return Path(chosen) if chosen else platformdirs.user_state_path("constraint-workbench", False)
