"""One puzzle a line, perhaps among other columns such as its solution or its rating."""

from __future__ import annotations

import re
from array import array
from collections import Counter
from typing import NamedTuple

from workbench.formats.format import Collection, head
from workbench.formats.sizes import check_lines
from workbench.formats.sudoku.cells import (
    BLANKS,
    COMMENT,
    SIZES,
    are_in_place,
    is_cell,
    plain,
    puzzle,
)
from workbench.formats.sudoku.headings import stated_box
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.trace.narration.words import count

_FIELD = re.compile(r"[^\s,;:|#=\"'\[\]]++")
_ROUNDED = re.compile(r"(?<![\w.])\d(?:[.,]\d++)?[Ee]\+\d{2,3}\b")
_PADDED = re.compile(r"[1-9]\d{14}0{40,}").fullmatch
_LONG_RUN = re.compile(r"[0-9.]{30}|(?=[0-9A-P._*x-]{60})[A-Px]{0,9}[0-9._*-]")
_SKIPPED = (
    rf"{COMMENT}|[\s,;\"\[\]]*?$|[^\S\n]*+(?:={{3,}}+|-{{3,}}+(?=[^\S\n]*$))(?<!-{{81}})"
    r"|[^\w\n]*+(?i:grid|puzzle|sudoku|quiz|level|easy|medium|hard|expert)(?![^\n]*[0-9.]{16})"
).replace(r"[\s,", r"[ \t\xa0,")
_ENTRY = re.compile(rf"^(?:(?=[0-9.])|(?!{_SKIPPED}))[^\n]++", re.M)
_TWO_COLUMNS = re.compile(r"(?i)(?:quiz|puzzle)\w*\"?[,;\t]\"?solution")
_FIX_ROUNDED = "go back to the original file, or import that column as text"


class _Layout(NamedTuple):
    """``column`` counts among the fields that are as long as a puzzle."""

    sizes: tuple[int, ...]
    column: int
    columns: int


def sizes_of(sample: list[str]) -> tuple[int, ...]:
    """The sizes that the lines hold, the usual one first. Damaged lines count too."""
    lines = [plain(line) for line in sample if _ENTRY.match(line)]
    sizes = Counter(filter(None, map(_size, lines)))
    if not sizes:
        sizes = Counter(filter(None, map(_likely_size, lines)))
    if 3 * sizes.total() < len(lines) - 6 or not sizes:
        return ()
    usual = sizes.most_common(1)[0][0]
    # A lone smaller one is a line that was cut short.
    return (usual, *(s for s in sizes if s > usual or (s < usual and sizes[s] > 1)))


def _size(line: str) -> int | None:
    for size in (9, *reversed(SIZES)) if len(line) >= 16 else ():
        for cells in _readings(line, size) if len(line) >= size * size else ():
            if len(cells) == size * size and (
                len(cells[0]) == size or all(is_cell(cell, size) for cell in cells)
            ):
                return size
    return None


def _likely_size(line: str) -> int | None:
    if rounded := _ROUNDED.search(line):
        length = int(rounded[0].rpartition("+")[2])
    elif _LONG_RUN.search(line):
        length = max(len(field) for field in _FIELD.findall(line))
    else:
        return None
    if length < 30 or length > 1000:
        return None
    return (
        9 if 45 <= length <= 95 or length > 680 else min(SIZES, key=lambda s: abs(s * s - length))
    )


def _long_fields(line: str, size: int) -> list[str]:
    least = size * size * 0.55
    return [
        field
        for field in _FIELD.findall(line)
        if len(field) >= least and sum(is_cell(c, size) for c in field[:200]) > min(least, 100) - 1
    ]


def _readings(line: str, size: int, column: int = 0) -> list[list[str]]:
    """The ways to cut a line into cells: one field, a field each, or with gaps between rows."""
    fields = _long_fields(line, size)
    if len(fields) > column:
        field = fields[column]
        if are_in_place(field, size, size * size):
            return [[field[i : i + size] for i in range(0, len(field), size)]]
        return [list(field)]
    bare = re.sub(r"[\[\]\"']", "", line).strip(" ")
    readings = [[cell.strip() for cell in bare.split(mark)] for mark in "\t,;" if mark in bare]
    readings += [cells[:-1] for cells in readings if not cells[-1]]
    words = re.sub(r"[,;|/]", " ", bare).split()
    even = len(set(map(len, words))) == 1
    return [*readings, words, *([list("".join(words))] if even else [])]


def read(text: str, sizes: tuple[int, ...]) -> Collection:
    check_lines(text)
    size, sample = sizes[0], [plain(line) for line in head(text) if _ENTRY.match(line)]
    rounded = [line for line in sample if _ROUNDED.search(line)]
    found = [fields for line in sample if (fields := _long_fields(line, size))]
    usual = Counter(map(len, found)).most_common(1)[0][0] if found else 0
    if any(map(_TWO_COLUMNS.search, head(text, 5))):
        usual = max(usual, 2)
    open_columns = (i for i in range(usual) for f in found[:1] if f[i:] and _has_blanks(f[i]))
    layout = _Layout(sizes, next(open_columns, 0), usual)
    starts = array("q", map(re.Match.start, _ENTRY.finditer(text)))

    def line_at(start: int) -> str:
        end = text.find("\n", start, start + 40_000)
        return plain(text[start : end if end >= 0 else start + 40_000])

    def is_title(start: int) -> bool:
        line = line_at(start)
        return not (_size(line) or _likely_size(line) or _long_fields(line, size))

    first = next((i for i, start in enumerate(starts[:200]) if not is_title(start)), 0)
    del starts[:first]
    above = enumerate(head(text[: starts[0]] if starts else ""), 1)
    box = stated_box([(n, line) for n, line in above if not re.match(COMMENT, line)], size)
    if len(starts) > 2 and all(map(is_title, starts[1:40:2])):  # each puzzle has a title
        starts = array("q", (s for s in starts if _LONG_RUN.search(line_at(s)) or not is_title(s)))
    if len(starts) == size and all(are_in_place(line_at(s).strip(), size, size) for s in starts):
        text = "".join(line_at(start).strip() for start in starts)  # pencil marks, a row a line
        starts = array("q", [0])
    last = [0, 1]

    def line(index: int) -> int:
        # Counting on from the last answer keeps a walk through the file linear.
        start, (at, number) = starts[index], last
        number += text.count("\n", at, start) - text.count("\n", start, at)
        last[:] = start, number
        return number

    def build(index: int) -> Document:
        title = f"Sudoku {index + 1:,}" if len(starts) > 1 else ""
        cells = _cells(line_at(starts[index]), layout, line(index))
        return puzzle(cells, title, [line(index)], box if len(cells) == size * size else None)

    if len(rounded) > len(found):
        build(0)  # one message for the whole file
    return Collection(len(starts), build, line)


def _has_blanks(field: str) -> bool:
    return not BLANKS.isdisjoint(field) or field.count("0") ** 2 > len(field)


def _cells(line: str, layout: _Layout, number: int) -> list[str]:
    size, fields = layout.sizes[0], _long_fields(line, layout.sizes[0])
    rounded = _ROUNDED.search(line)
    if rounded and not any(map(_has_blanks, fields)):
        cause = f"a spreadsheet has rounded this puzzle to the number {rounded[0]}, and it is lost"
        raise PuzzleError(cause, _FIX_ROUNDED, number)
    if len(fields) > 1 and all(map(_PADDED, fields)):
        cause = "a spreadsheet has rounded this puzzle to 15 digits, and the rest is lost"
        raise PuzzleError(cause, _FIX_ROUNDED, number)
    column = layout.column
    if 0 < len(fields) < layout.columns:
        column = 0
        if not _has_blanks(fields[0]):
            raise PuzzleError("this line has a solution, but no puzzle", line=number)
    for each in layout.sizes:
        for cells in _readings(line, each, column):
            if len(cells) == each * each:
                return cells
    if not fields and len(_FIELD.findall(line)) < size * size / 2 and not _LONG_RUN.search(line):
        cause = f"“{line.strip()[:30]}” is not a {size}×{size} Sudoku"
        raise PuzzleError(cause, "start a comment with #", number)
    length = min(map(len, _readings(line, size, column)), key=lambda n: abs(n - size * size))
    wanted = size**3 if length > size**3 * 0.8 else size * size
    cause = f"this line has {count(length, 'cell')}, and a {size}×{size} Sudoku has {size * size}"
    if wanted > size * size:
        cause = f"pencil marks take {wanted} characters, each a dot or the digit of its place"
    raise PuzzleError(cause, line=number)
