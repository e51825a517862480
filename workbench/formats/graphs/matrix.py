"""An adjacency matrix: a square of 0s and 1s."""

from __future__ import annotations

import re

from workbench.formats.format import head
from workbench.formats.graphs.sketch import Sketch
from workbench.formats.text import numbered_lines
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

_SEPARATORS = re.compile(r'[\s,;\[\]"]+')
_IS_ROW = re.compile("[01]{3,}").fullmatch


def matches(text: str) -> bool:
    """Only if it is symmetric and has a row with two 1s, which no Sudoku is meant to."""
    lines = [line for line in (_SEPARATORS.sub("", line) for line in head(text)) if line]
    rows = [line for line in lines if _IS_ROW(line)]
    size = min(len(rows), *map(len, rows)) if rows else 0
    return (
        size >= max(3, len(lines) - 3)
        and any(row.count("1") > 1 for row in rows)
        and all(rows[a][b] == rows[b][a] for a in range(size) for b in range(a))
    )


def read(text: str) -> Document:
    sketch, a, number = Sketch(), 0, 0
    for number, line in numbered_lines(text):
        row = _SEPARATORS.sub("", line)
        if not row or row[0] == "#" or not (a or _IS_ROW(row)):
            continue
        for x in range(0 if a else len(row)):
            sketch.vertex(str(x + 1))
        if a == len(sketch.ids) or len(row) != len(sketch.ids) or not _IS_ROW(row):
            fix = f"a matrix has {len(sketch.ids)} rows, each of as many 0s and 1s"
            raise PuzzleError(f"row {a + 1} does not fit", fix, number)
        for one in re.finditer("1", row):
            sketch.edge(a, one.start())
        a += 1
    if a < len(sketch.ids):
        raise PuzzleError(f"the matrix ends after {a} of its {len(sketch.ids)} rows", line=number)
    return sketch.document()
