"""An adjacency matrix: a square of 0s and 1s, perhaps with names along its sides."""

from __future__ import annotations

import re
from collections.abc import Iterator

from workbench.formats.format import SAMPLE, SURE, UNLIKE, Evidence, head
from workbench.formats.graphs.settings import Settings, size_of
from workbench.formats.graphs.sketch import Sketch
from workbench.formats.names import tidy
from workbench.formats.text import numbered_lines
from workbench.formats.titles import require_title, shown
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

_SEPARATORS = re.compile(r'[\s,;|\[\]{}"]++|\.0++\b')
_IS_ROW = re.compile("[01]{3,}").fullmatch
_NAMED = re.compile(r"\s*+(\"[^\"]*+\"|[^\W\d][^,;\t|:]*?(?=[,;\t|:]| [\s01]*+$)|\d++\b):?(.*)")


def weigh(text: str) -> Evidence:
    """Only if it is symmetric and has a row with two 1s, which no Sudoku is meant to."""
    sample = head(_row_a_line(text[: SAMPLE + 1]))
    lines = [line for line in sample if _SEPARATORS.sub("", line) and line.lstrip()[0] != "#"]
    readings = [[_split(line, named)[1] for line in lines] for named in (False, True)]
    for rows in ([row for row in each if _IS_ROW(row)] for each in readings):
        size = min(len(rows), *map(len, rows)) if rows else 0
        if size < max(3, len(lines) - 4) or not any(row.count("1") > 1 for row in rows):
            continue
        if all(rows[a][b] == rows[b][a] for a in range(size) for b in range(a)):
            return SURE
        if {len(rows)} == {*map(len, rows)} and all(rows[a][a] == "0" for a in range(size)):
            fix = "to take each 1 as an edge, choose the format yourself (--as matrix)"
            return Evidence(1, PuzzleError("it is not symmetric", fix))
    return UNLIKE


def read(text: str) -> Document:
    sketch, settings, a, number = Sketch(), Settings(), 0, 0
    for number, name, row in _rows(_row_a_line(text), settings):
        for x in range(0 if a else len(row)):
            sketch.vertex(str(x + 1))
        if a == len(sketch.ids) or len(row) != len(sketch.ids) or not _IS_ROW(row):
            fix = f"a matrix has {len(sketch.ids)} rows, each of as many 0s and 1s"
            raise PuzzleError(f"row {a + 1} does not fit", fix, number)
        if name:
            sketch.labels[a] = name
        for one in re.finditer("1", row):
            sketch.edge(a, one.start())
        a += 1
    if not a:
        raise PuzzleError("there is no row of 0s and 1s")
    if a < len(sketch.ids):
        raise PuzzleError(f"the matrix ends after {a} of its {len(sketch.ids)} rows", line=number)
    return settings.document(sketch)


def describe(document: Document) -> str:
    return f"an adjacency matrix: {size_of(document)}"


def _row_a_line(text: str) -> str:
    """Of a matrix written as a list of lists."""
    text = re.sub(r"(?m)^\w++ ?= ?(?:np\.array\()?(?=\[)|(?<=\])\)", "", text)
    return re.sub(r"\], ?\[", "]\n[", text)


def _split(line: str, named: bool) -> tuple[str, str]:
    """A row's name and its digits."""
    found = _NAMED.match(line, 0, 200) if named else None
    name, rest = (found[1], line[found.start(2) :]) if found else ("", line)
    return tidy(name.strip('"')), _SEPARATORS.sub("", rest)


def _rows(text: str, settings: Settings) -> Iterator[tuple[int, str, str]]:
    lines = [
        (number, line)
        for number, line in numbered_lines(text)
        if _SEPARATORS.sub("", line) and line.lstrip()[0] != "#" and not settings.take(line, number)
    ]
    named = bool(lines) and not _IS_ROW(_split(lines[-1][1], False)[1])
    rows = [(number, *_split(line, named)) for number, line in lines]
    first = next((i for i, row in enumerate(rows) if _IS_ROW(row[2])), len(rows))
    names = _SEPARATORS.sub("", "".join(name for _, name, _ in rows[first:]))
    for number, line in lines[:first]:
        bare = _SEPARATORS.sub("", line)
        if bare.isdecimal() and bare not in (names, str(len(rows) - first)):
            cause = f"{shown(line)} is not the number of rows"
            raise PuzzleError(cause, "write colours = 3, or start a remark with #", number)
        if not (names and bare.endswith(names)):
            if named and len(names) > 2 and sorted(bare) == sorted(names):
                raise PuzzleError("the columns are not in the order of the rows", line=number)
            require_title(line, number)
            settings.take_title(line, number)
    yield from rows[first:]
