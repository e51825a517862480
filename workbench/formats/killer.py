"""Killer Sudoku as one string: 81 characters that point at their cages, or JSudoku's numbers."""

from __future__ import annotations

import re
from string import ascii_lowercase, ascii_uppercase, digits

from workbench.formats.one_a_line import OneALine
from workbench.kinds.grids import GridPuzzle, Rule, boxes, document_of
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

_SUMS = digits + ascii_uppercase + ascii_lowercase[:10]
_POINTERS = {
    "<": (0, -1),
    ">": (0, 1),
    "^": (-1, 0),
    "v": (1, 0),
    "`": (-1, -1),
    "'": (-1, 1),
    ",": (1, -1),
    ".": (1, 1),
}
_POINTED = re.compile(r"[0-9A-Za-z<>^`',.]{70,90}").fullmatch
_NUMBERED = re.compile(r"([1-9])x([1-9]):(d?):k:(.*)", re.I).fullmatch
_TITLE = "Killer Sudoku"


def _fits(word: str) -> bool:
    """One of the wrong length is ours to refuse only if it could be nothing else."""
    if _POINTED(word):
        if len(word) == 81:
            return any(mark in word for mark in "<>^`")
        return sum(map(word.count, ("^", "<<", "`"))) >= 5
    return bool(_NUMBERED(word))


def _build(word: str) -> Document:
    numbered = _NUMBERED(word)
    return document_of(_numbered(*numbered.groups()) if numbered else _pointed(word))


def _pointed(word: str) -> GridPuzzle:
    grid = GridPuzzle("sudoku", 9, 9)
    if len(word) != 81:
        raise PuzzleError(f"this Killer string has {len(word)} characters, not 81", "copy it again")
    cages: dict[int, list[int]] = {}
    for cell in range(81):
        path = [cell]
        while move := _POINTERS.get(word[path[-1]]):
            onward = next(grid.around(path[-1], [move]), None)
            if onward is None:
                raise PuzzleError(f"{grid.name(path[-1])} points out of the grid")
            if onward in path:
                raise PuzzleError(f"the cage of {grid.name(cell)} points in a circle, at no sum")
            path.append(onward)
        head = path[-1]
        if word[head] not in _SUMS:
            cause = f"{grid.name(head)} holds “{word[head]}”, which is neither a sum nor a pointer"
            raise PuzzleError(cause)
        cages.setdefault(head, []).append(cell)
    totals = {head: _SUMS.index(word[head]) for head in cages}
    rules = (Rule("cage", tuple(cages[head]), total) for head, total in totals.items() if total)
    return GridPuzzle("sudoku", 9, 9, (*boxes(3, 3), *rules), title=_TITLE)


def _numbered(wide: str, high: str, diagonals: str, rest: str) -> GridPuzzle:
    """Each number is 256 × the sum + the cage."""
    size, numbers = int(wide) * int(high), [part.strip() for part in rest.rstrip(":, ").split(":")]
    if len(numbers) != size * size:
        cause = f"this Killer string has {len(numbers):,} numbers, not {size * size}"
        raise PuzzleError(cause, "copy it again")
    if wide != high:
        raise PuzzleError(f"a Killer string is read with square boxes, not {wide}x{high}")
    cages: dict[int, list[int]] = {}
    for cell, number in enumerate(numbers):
        if not re.fullmatch(r"[0-9]{1,6}", number):
            raise PuzzleError(f"entry {cell + 1} of the Killer string is not a cage's number")
        cages.setdefault(int(number), []).append(cell)
    rules = [Rule("cage", tuple(cells), key // 256) for key, cells in cages.items() if key >= 256]
    rules += [Rule("diagonal-"), Rule("diagonal+")] if diagonals else []
    return GridPuzzle("sudoku", size, size, (*boxes(int(high), int(wide)), *rules), title=_TITLE)


STRINGS = OneALine(_fits, _build, re.compile(r"[\d:]*:[\d:]*+").fullmatch)
