"""The puzzles that come with the program."""

from __future__ import annotations

import json
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from workbench import formats
from workbench.model.document import Document
from workbench.paths import PUZZLES


@dataclass(frozen=True)
class Entry:
    """A ``cover`` is a few lines of text that picture a puzzle better than its graph does."""

    path: Path
    title: str
    caption: str
    cover: list[str]

    @cached_property
    def document(self) -> Document:
        """Parsed when first wanted, so the cards below the first screen don't slow the launch."""
        return formats.load(self.path)


def sections() -> list[tuple[str, list[Entry]]]:
    listing = json.loads((PUZZLES / "gallery.json").read_bytes())
    return [
        (each["section"], [_entry(name, each.get("covers", {})) for name in each["files"]])
        for each in listing
    ]


def _entry(name: str, covers: dict[str, list[str]]) -> Entry:
    data = json.loads((PUZZLES / name).read_bytes())
    title = data["network"][0].removeprefix("title: ")
    return Entry(PUZZLES / name, title, data["caption"], covers.get(name, []))
