"""A crossword: a grid of ``_`` and ``#``, with its words below it or in a file of their own."""

from __future__ import annotations

import re
from collections.abc import Sequence

from workbench.formats.format import SURE, UNLIKE, Evidence, head
from workbench.formats.titles import objection
from workbench.kinds.crossword import crossword
from workbench.kinds.crossword.building import words_of
from workbench.kinds.crossword.slots import Grid, grid_of, slots_of
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.trace.narration.words import count

_IS_ROW = re.compile(r"[_#█]+").fullmatch
_IS_DAMAGED_ROW = re.compile(r"(?:[^\s_#█]*+[_#█]){2}\S*+").fullmatch
_IS_LIST = re.compile(r"[^=<>{}()|:]*+").fullmatch


class MissingWords(PuzzleError):
    """A grid came without its words."""


def split(text: str) -> tuple[Grid, tuple[str, ...]]:
    """The grid, and whatever words follow it."""
    lines = text.split("\n")
    if not (rows := _rows(lines)):
        fix = "write _ for a letter’s cell and # for a block"
        raise PuzzleError("this does not start with a crossword’s grid", fix)
    end = max(rows)
    return grid_of([*rows.values()], [*rows]), words_of("\n".join(lines[end:]), end + 1)


def _rows(lines: Sequence[str]) -> dict[int, str]:
    """By their lines' numbers. A title may come first."""
    rows = {}
    written = ((number, line.strip()) for number, line in enumerate(lines, 1) if line.strip())
    for i, (number, line) in enumerate(written):
        if _IS_ROW(line) or _IS_DAMAGED_ROW(line):
            rows[number] = line
        elif i or "_" in line or objection(line, 0):
            break
    return rows


def weigh(text: str) -> Evidence:
    lines = head(text)
    numbered = _rows(lines)
    rows, end = [*numbered.values()], max(numbered, default=0)
    clean = [row for row in rows if _IS_ROW(row)]
    is_grid = len(rows) > 1 and 2 * len(clean) > len(rows) and any("__" in row for row in clean)
    # A Sudoku may have _ for its blanks.
    is_grid = is_grid and not any(map(str.isdigit, "".join(rows)))
    return SURE if is_grid and all(map(_IS_LIST, lines[end:])) else UNLIKE


def read(text: str) -> Document:
    return joined(*split(text))


def joined(grid: Grid, words: Sequence[str]) -> Document:
    if not words:
        raise MissingWords(
            "this is a crossword’s grid, and it has no words",
            "list them below it, or open it together with a file of words",
        )
    return crossword(grid, words)


def describe(document: Document) -> str:
    return f"a crossword with {count(len(slots_of(document.board['grid'])), 'slot')}"
