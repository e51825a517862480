"""The puzzles that come with the program."""

from __future__ import annotations

import json

from workbench import formats
from workbench.model.document import Document
from workbench.paths import PUZZLES


def sections() -> list[tuple[str, list[Document]]]:
    listing = json.loads((PUZZLES / "gallery.json").read_bytes())
    return [
        (entry["section"], [formats.load(PUZZLES / name) for name in entry["files"]])
        for entry in listing
    ]
