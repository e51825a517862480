"""OpenSudoku's XML: a ``<game data="…"/>`` for each puzzle."""

from __future__ import annotations

import re

from workbench.formats.format import Collection
from workbench.formats.sudoku.cells import puzzle
from workbench.formats.xml_tree import parse_xml, root_tag
from workbench.model.document import Document
from workbench.trace.words import count


def matches(text: str) -> bool:
    return root_tag(text) == "opensudoku"


def read(text: str) -> Collection:
    root = parse_xml(text)
    games = [element for element in root.walk() if element.tag == "game"]
    if not games:
        raise root.error("there is no <game> in the file")
    name = " ".join(root.text_of("name").split()) or "Sudoku"

    def build(index: int) -> Document:
        data = games[index].get("data")
        if saved := re.match(r"\s*version: *(\d+)\s", data):
            # A game in play has value|notes|editable| for each cell. Clues aren't editable.
            fields = data[saved.end() :].strip().split("|")
            cells = [
                v if e == "0" else "0" for v, e in zip(fields[::3], fields[2::3], strict=False)
            ]
        else:
            cells = list("".join(data.split()))
        if len(cells) != 81:
            raise games[index].error(f"this game has {count(len(cells), 'cell')}, not 81")
        return puzzle(cells, f"{name}, {index + 1:,}" if games[1:] else name, [games[index].line])

    return Collection(len(games), build, lambda index: games[index].line)
