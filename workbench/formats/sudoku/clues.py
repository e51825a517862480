"""A Sudoku as a list of its clues: a row, a column and a digit on each line."""

from __future__ import annotations

import re
from dataclasses import replace

from workbench.formats.format import SAMPLE, SURE, UNLIKE, Evidence
from workbench.formats.sudoku.cells import COMMENT
from workbench.formats.sudoku.headings import stated_box
from workbench.formats.text import numbered_lines
from workbench.formats.titles import shown, squeezed
from workbench.kinds.sudoku import box_for, sudoku
from workbench.kinds.sudoku.clues import Grid
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

_TRIPLE = re.compile(r"[(\[]?([0-9]{1,2})[ ,;]++([0-9]{1,2})[ ,;]++([0-9]{1,2})[)\]]?").fullmatch
_FEWEST_CLUES = 17


def weigh(text: str) -> Evidence:
    """Weighted edges look the same, but they don't keep Sudoku's rules, and seldom loop."""
    try:
        size, _, cells = _cells(text)
    except PuzzleError:
        return UNLIKE
    clues = {i: digit for i, digit in cells.items() if digit}
    mirrored = any(
        cells.get(i % size * size + i // size, 0) not in (0, d) for i, d in clues.items()
    )
    unlike_edges = mirrored or any(i // size == i % size for i in cells)
    if size != 9 or len(clues) < _FEWEST_CLUES or Grid(box_for(size), clues).conflicts():
        return UNLIKE
    if unlike_edges or len({i // size < i % size for i in cells}) == 1:
        return SURE if unlike_edges else UNLIKE
    fix = "choose the format yourself (--as clues or --as edges)"
    return Evidence(1, PuzzleError("its lines could as well be edges with weights", fix))


def read(text: str) -> Document:
    size, first, cells = _cells(text)
    document = sudoku([cells.get(i, 0) for i in range(size * size)])
    note = f"each line is taken as a row and a column, counted from {first}, and a digit"
    return replace(document, notes=(note,))


def _cells(text: str) -> tuple[int, int, dict[int, int]]:
    """The size, the number of the first row, and each listed cell's digit."""
    if len(text) > SAMPLE:
        raise PuzzleError("the text is too long to be one Sudoku's clues")
    above, triples = [], []
    for number, line in numbered_lines(text):
        if found := _TRIPLE(squeezed(line)):
            triples.append((number, int(found[1]), int(found[2]), int(found[3])))
        elif re.match(COMMENT, line) or not squeezed(line):
            continue
        elif triples or re.search("(?i)source|weight", line):
            raise PuzzleError(f"{shown(line)} is not a row, a column and a digit", line=number)
        else:
            above.append((number, line))
    places = [place for _, row, column, _ in triples for place in (row, column)]
    first = 0 if 0 in places else 1
    most = max([*(place + 1 - first for place in places), *(t[3] for t in triples)], default=0)
    size = next((size for size in (4, 6, 9, 16, 25) if size >= most), 0)
    if not triples or not size:
        raise PuzzleError("there are no clues of a Sudoku up to 25×25", "write 1 3 7 for r1c3 = 7")
    if first and max(places) < size:
        raise PuzzleError("the rows could be counted from 0 or from 1", "write the grid out")
    if stated_box(above, size) not in (None, box_for(size)):
        raise PuzzleError("a list of clues can't have upright boxes", "write the grid out")
    cells: dict[int, int] = {}
    for number, row, column, digit in triples:
        if cells.setdefault((row - first) * size + column - first, digit) != digit:
            raise PuzzleError("this cell already has another digit", line=number)
    return size, first, cells
