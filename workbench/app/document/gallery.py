"""The puzzles that come with the program."""

from __future__ import annotations

import json
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from workbench.paths import PUZZLES

if TYPE_CHECKING:
    from workbench.model.document import Document

_OTHERS = "Graphs"
# The kinds of puzzle, grouped as people look for them.
FAMILIES = {
    "Sudoku": ("sudoku", "sudoku-variant"),
    "Number grids": ("kenken", "futoshiki", "skyscrapers", "kakuro", "magic-square"),
    "Logic grids": ("logic",),
    "Crosswords": ("crossword",),
    "Cryptarithms": ("cryptarithm",),
    "Queens": ("queens", "region-queens"),
    "Maps": ("map",),
    _OTHERS: (),
}


@dataclass(frozen=True)
class Entry:
    path: Path
    title: str
    caption: str
    family: str

    @cached_property
    def document(self) -> Document:
        """Parsed when first wanted, so that the gallery can show before the readers are loaded."""
        from workbench import formats

        return formats.load(self.path)


def sections() -> list[tuple[str, list[Entry]]]:
    listing = json.loads((PUZZLES / "gallery.json").read_bytes())
    return [(each["section"], [_entry(name) for name in each["files"]]) for each in listing]


def _entry(name: str) -> Entry:
    data = json.loads((PUZZLES / name).read_bytes())
    title = data["network"][0].removeprefix("title: ")
    family = next((key for key, kinds in FAMILIES.items() if data["kind"] in kinds), _OTHERS)
    return Entry(PUZZLES / name, title, data["caption"], family)
