"""From the text of each cell to a Sudoku: blanks, digits, letters and pencil marks."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, lru_cache
from math import isqrt
from string import ascii_uppercase

from workbench.kinds import sudoku as kind
from workbench.kinds.sudoku import Box
from workbench.kinds.sudoku.clues import Grid
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

# A prime size has no boxes.
SIZES = tuple(size for size in kind.SIZES if kind.box_for(size)[0] > 1)
SYMBOLS = "123456789" + ascii_uppercase[:16]
NO_MARKS = "∅"
BLANKS = frozenset(["", ".", "..", "_", "__", "-", "--", "*", "?", "x", "X", "·", "•", "–", "—"])
COMMENT = r"[^\S\n]*+\"?(?:[#%]|//|```|sep=.$)"
_NUMBER = re.compile(r"[.0_]?([0-9]{1,2})(?:[.,]0+)?").fullmatch


def plain(line: str) -> str:
    """With ordinary spaces, digits and dots."""
    return line if line.isascii() else unicodedata.normalize("NFKC", line).replace("\u200b", "")


@lru_cache(maxsize=4096)
def is_cell(cell: str, size: int) -> bool:
    if cell in BLANKS:
        return True
    if number := _NUMBER(cell):
        return int(number[1]) <= size
    return size > 9 and len(cell) == 1 and cell.upper() in ascii_uppercase[:size]


@lru_cache(maxsize=4096)
def is_marks(cell: str, size: int) -> bool:
    """Candidates in rising order: ``137``, or each in its place: ``1.3...7..``."""
    return (
        cell == NO_MARKS
        or bool(cell and _rising(size).fullmatch(cell))
        or are_in_place(cell, size, 1)
    )


@cache
def _rising(size: int) -> re.Pattern[str]:
    return re.compile("?".join(SYMBOLS[:size]) + "?", re.I)


def are_in_place(text: str, size: int, cells: int) -> bool:
    return len(text) == size * cells and all(
        set(text[a::size].upper()) <= {SYMBOLS[a], ".", "0", "_", "-"} for a in range(size)
    )


def puzzle(
    cells: Sequence[str], title: str, lines: Sequence[int], box: Box | None = None
) -> Document:
    """``lines`` holds the line of each row, or one for them all."""
    size = isqrt(len(cells))
    wide = [cell for cell in cells if len(cell) > 1 and not is_cell(cell, size)]
    marked = NO_MARKS in cells or 2 * sum(is_marks(cell, size) for cell in wide) > len(wide)
    # Among numbers, one such as 17 is a slip.
    marked &= size <= 9 or any(not cell.isdecimal() or len(cell) > 2 for cell in wide)
    symbols, notes = ({}, []) if marked else _symbols(cells, size)
    digits, marks = [], {}
    for i, cell in enumerate(cells):
        number = _NUMBER(cell)
        digit = symbols.get(str(int(number[1])) if number else cell.upper())
        if marked and is_marks(cell, size):
            marks[i] = [SYMBOLS.index(c) + 1 for c in cell.upper() if c in SYMBOLS]
            digit = marks.pop(i)[0] if len(marks[i]) == 1 else 0
        elif digit is None and (cell in BLANKS or cell == "0"):
            digit = 0
        if digit is None:
            raise PuzzleError(
                f"row {i // size + 1}, column {i % size + 1} holds “{cell[:12]}”",
                f"use 1 to {size}, and a dot or 0 for a blank",
                lines[i // size % len(lines)],
            )
        digits.append(digit)
    if box is None and isqrt(size) ** 2 != size:
        notes += _doubts_about_boxes(digits, size)
    document = kind.with_marks(kind.sudoku(digits, box, title or "Sudoku"), marks)
    return replace(document, notes=tuple(notes))


def _symbols(cells: Sequence[str], size: int) -> tuple[dict[str, int], list[str]]:
    """Large grids come in numbers, in 1 to G, in 0 to F and in A to P."""
    numbers = {str(n): n for n in range(size + 1)}
    if size <= 9:
        return numbers, []
    blanks = (
        BLANKS - {"x", "X"} if size >= 24 and BLANKS.intersection(cells) - {"x", "X"} else BLANKS
    )
    used = {cell.upper() for cell in cells if cell not in blanks}
    usual = numbers | {symbol: n for n, symbol in enumerate(SYMBOLS[:size], 1)}
    letters = used - {"0"}
    if letters and all(map(str.isalpha, letters)) and not letters <= usual.keys():
        found = {symbol: n for n, symbol in enumerate(ascii_uppercase[:size], 1)}
        if sum(cell in ("x", "X") for cell in cells) > size:
            found.pop("X", 0)
        return found, [f"the letters A to {ascii_uppercase[size - 1]} are read as 1 to {size}"]
    zeros = sum(cell in ("0", "00") for cell in cells)
    top = {str(size), SYMBOLS[size - 1]}
    # A 0 is a value where something else marks the blanks, or where the grid is full.
    as_value = any(cell in blanks for cell in cells) or len(used) == size == zeros
    if 0 < zeros <= size and as_value and top.isdisjoint(used):
        found = {symbol: n + 1 for symbol, n in usual.items() if n < size}
        return found, [f"the symbols count from 0, and are read as 1 to {size}"]
    return usual, []


def _doubts_about_boxes(digits: list[int], size: int) -> list[str]:
    rows, columns = kind.box_for(size)
    clues = {i: digit for i, digit in enumerate(digits) if digit}
    if not Grid((rows, columns), clues).conflicts() or Grid((columns, rows), clues).conflicts():
        return []
    return [
        f"the clues clash in boxes {columns} wide and {rows} tall; "
        "if the boxes stand upright, draw the grid with | between them"
    ]
