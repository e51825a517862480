"""Opens a puzzle."""

from __future__ import annotations

import os

from workbench import formats
from workbench.model.document import Document


def load(source: str | os.PathLike[str]) -> Document:
    """Opens a puzzle file, or a built-in puzzle such as ``queens:8``."""
    return formats.load(os.fspath(source))
