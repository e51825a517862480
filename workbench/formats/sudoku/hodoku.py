"""HoDoKu's library lines: ``:technique:digits:cells:deleted candidates:`` and the step to find."""

from __future__ import annotations

import re
from dataclasses import replace

from workbench.formats.format import Collection, head
from workbench.formats.sizes import check_lines
from workbench.formats.sudoku.cells import COMMENT
from workbench.formats.sudoku.headings import stated_box
from workbench.formats.text import numbered_lines
from workbench.formats.titles import shown
from workbench.kinds.sudoku import sudoku, with_marks
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.trace.narration.words import count

_ENTRY = re.compile(
    r"\s*+:[0-9]{4}[-\w]{0,6}+:[0-9xX]{0,20}+:([0-9.+]{20,}+)(?::([^:]*+)|\s*+$)"
).match
_IS_COMMENT = re.compile(COMMENT).match


def matches(text: str) -> bool:
    return any(map(_ENTRY, head(text, 1000)))


def read(text: str) -> Collection:
    check_lines(text)
    lines = [(number, line) for number, line in numbered_lines(text) if not _IS_COMMENT(line)]
    stated_box([entry for entry in lines if not entry[1].lstrip().startswith(":")], 9)
    entries = [entry for entry in lines if entry[1].lstrip().startswith(":")]

    def build(index: int) -> Document:
        return _puzzle(*entries[index], f"Sudoku {index + 1:,}" if entries[1:] else "Sudoku")

    return Collection(len(entries), build, lambda index: entries[index][0])


def _puzzle(number: int, line: str, title: str) -> Document:
    found = _ENTRY(line)
    if not found:
        raise PuzzleError(f"{shown(line)} is not a line of a HoDoKu library", line=number)
    cells = found[1].replace("+", "").replace(".", "0")
    if len(cells) != 81:
        cause = f"this line has {count(len(cells), 'cell')}, and a 9×9 Sudoku has 81"
        raise PuzzleError(cause, line=number)
    marks: dict[int, set[int]] = {}
    for deleted in (found[2] or "").split():
        if not re.fullmatch("[1-9]{3}", deleted):
            cause = f"the deleted candidate {shown(deleted)} is not a digit, a row and a column"
            raise PuzzleError(cause, line=number)
        digit, row, column = map(int, deleted)
        if cells[cell := 9 * (row - 1) + column - 1] == "0":
            marks.setdefault(cell, set(range(1, 10))).discard(digit)
    document = sudoku([*map(int, cells)], None, title)
    document = with_marks(document, {cell: sorted(left) for cell, left in marks.items()})
    notes = ("the digits that HoDoKu marks as placed are taken as clues",) * ("+" in found[1])
    return replace(document, notes=notes)
