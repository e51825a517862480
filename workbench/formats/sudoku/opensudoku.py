"""OpenSudoku's XML: a ``<game data="…"/>`` for each puzzle."""

from __future__ import annotations

import re
from dataclasses import replace

from workbench.formats.format import Collection
from workbench.formats.sudoku.cells import puzzle
from workbench.formats.xml_tree import Element, parse_xml, root_tag
from workbench.model.document import Document
from workbench.trace.narration.words import count

# A game in play has these fields for each cell: its digit first, and last whether it is editable.
# Between them are pencil marks, from version 4 a second set, and from 5 a colour.
_FIELDS = {1: 3, 2: 3, 3: 3, 4: 4, 5: 5}
_VERSION = re.compile(r"\s*+version:\s*+([0-9]{1,9})\s")


def matches(text: str) -> bool:
    return root_tag(text) in ("opensudoku", "opensudoku2")


def read(text: str) -> Collection:
    root = parse_xml(text)
    games = [element for element in root.walk() if element.tag == "game"]
    if not games:
        raise root.error("there is no <game> in the file")
    name = " ".join(root.text_of("name").split()) or "Sudoku"

    def build(index: int) -> Document:
        game = games[index]
        cells, entered = _cells(game)
        if len(cells) != 81:
            raise game.error(f"this game has {count(len(cells), 'cell')}, not 81")
        document = puzzle(cells, f"{name}, {index + 1:,}" if len(games) > 1 else name, [game.line])
        notes = (
            [f"left out {count(entered, 'digit')} that the player entered"] if entered > 0 else []
        )
        return replace(document, notes=(*document.notes, *notes))

    return Collection(len(games), build, lambda index: games[index].line)


def _cells(game: Element) -> tuple[list[str], int]:
    """The clues, and how many other cells hold a digit."""
    data = game.get("data") or game.get("cells_data")
    if not (saved := _VERSION.match(data)):
        return list("".join(data.split())), 0
    if not (width := _FIELDS.get(int(saved[1]))):
        cause = f"this game is in version {saved[1]}, and only 1 to {max(_FIELDS)} are read"
        raise game.error(cause, "export it as .sdm")
    fields = data[saved.end() :].replace("|", " ").split()
    digits, editable = fields[::width], fields[width - 1 :: width]
    if len(fields) % width or not {*editable} <= {"0", "1"}:
        raise game.error(f"this game's cells do not have the {width} fields of version {saved[1]}")
    cells = [digit if free == "0" else "0" for digit, free in zip(digits, editable, strict=True)]
    return cells, cells.count("0") - digits.count("0")
