"""Puzzles written a row a line, with any titles, rules and comments between."""

from __future__ import annotations

import re
from collections.abc import Iterator
from math import isqrt
from typing import NamedTuple

from workbench.formats.format import Collection
from workbench.formats.sizes import check_lines
from workbench.formats.sudoku.cells import BLANKS, COMMENT, SIZES, is_cell, plain, puzzle
from workbench.formats.sudoku.headings import is_header, stated_box
from workbench.formats.sudoku.rows import box_width, cells_of, is_row
from workbench.formats.text import numbered_lines
from workbench.formats.titles import require_title
from workbench.kinds.sudoku import Box
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.trace.narration.words import count

_IS_COMMENT = re.compile(rf"{COMMENT}|\s*+(?:[\[\]{{}}][,;]?)\s*$").match
_IS_RULE = re.compile(r"(?=.*(?:--|==|-\+-|[─━═]))(?!.*[<>^∧∨])[\W_]*+").fullmatch
_TWO_LETTERS = re.compile(r"(?:[\W\d_xX]*+[^\W\d_xX]){2}").match
_WORD = re.compile(r"[^\W\d_]{3}").search
# SadMan files go on with the state of play, and books with the solution.
_NOT_A_PUZZLE = re.compile(r"\[(?:state|pencil ?marks|colou?rs)\]|\W*(?:solution|answer)\b", re.I)


class _Row(NamedTuple):
    """``gap`` and ``ruled`` say what stands between it and the row above."""

    line: int
    text: str
    gap: bool
    ruled: bool


class _Grid(NamedTuple):
    """``box`` is as a heading states it."""

    titles: list[tuple[int, str]]
    rows: list[_Row]
    box: Box | None = None


def size_of(sample: list[str]) -> int | None:
    """The size that most lines are rows of."""
    lines = [plain(line) for line in sample if line.strip(" \xa0") and not _IS_COMMENT(line)]
    lines = [line for line in lines if len(line) < 1000 and not _IS_RULE(line)][:120]
    found = []
    for size in SIZES:
        rows = [(line, cells_of(line, size)) for line in lines if not _is_title(line, size)]
        good = [(line, cells) for line, cells in rows if is_row(cells, size)]
        enough = len(good) >= max(0.6 * len(rows), 0.3 * len(lines), min(size / 2, 3))
        if enough and _is_plausible(good, len(rows), size):
            found.append((len(good), len(rows) % size == 0, -size))
    return -max(found)[2] if found else None


def _is_plausible(good: list[tuple[str, list[str]]], rows: int, size: int) -> bool:
    """Tells rows from a list of edges, and from 4×4 puzzles a line each."""
    filled = [[c for c in cells if c not in BLANKS and c != "0"] for _, cells in good]
    if rows > len(good) and not any(filled):  # a spreadsheet's empty rows, among other data
        return False
    if size == 16 and {cell for row in filled for cell in row} <= set("1234"):
        return rows % 16 == 0 and all(len(set(row)) == len(row) for row in filled)
    words = [
        line.split() for line, _ in good if line.replace(" ", "").replace("\t", "").isdecimal()
    ]
    grouped = [each for each in words if 1 < len(each) < size and "\t" * 2 not in good[0][0]]
    if len(grouped) == len(good) and all(all(cells) for _, cells in good):
        even = all(len(set(map(len, each))) == 1 for each in grouped)
        if not even or size == 4 or (len(grouped[0]) == 2 and (rows % size or len(good) < rows)):
            return False
    return rows <= size + 1 or rows % size == 0 or sum(map(len, filled)) < 0.75 * size * len(good)


def _is_title(line: str, size: int) -> bool:
    if is_header(line, size):
        return True
    if size <= 9 and _TWO_LETTERS(line):
        cells = cells_of(line, size)
        # A row with one spoilt cell is still a row, so that the error can name the cell.
        spoilt = len(cells) == size and is_cell(cells[0], size)
        spoilt = spoilt and sum(not is_cell(cell, size) for cell in cells) == 1
        return not (spoilt or is_row(cells, size))
    if size > 9 and _WORD(line) and not re.search(r"[._0]\W*[._0]", line):
        return not is_row(cells_of(line, size), size) and bool(re.search(r"[a-z]{2}|[Q-Z]", line))
    return len(line) < 2 * size and len(cells_of(line, size)) <= size // 2


def read(text: str, size: int) -> Collection:
    check_lines(text)
    every: list[_Grid] = []
    box = None
    for run in _runs(text, size):
        state = (
            i for i, (_, t) in enumerate(run.titles) if t[:1] == "[" and _NOT_A_PUZZLE.match(t)
        )
        box = stated_box(run.titles[: next(state, None)], size) or box
        _refuse_letter_grid(run.titles, size)
        every += [_Grid(run.titles, rows, box) for rows in _cut(run.rows, size)]
    grids = [g for g in every if not any(_NOT_A_PUZZLE.match(t) for _, t in g.titles[-1:])] or every
    _refuse_other_numbers(grids, size)
    if not grids:
        raise PuzzleError("there is no grid in that text")

    def build(index: int) -> Document:
        titles, rows, _ = grids[index]
        cells = [cells_of(row.text, size) for row in rows]
        if len(rows) != size:
            cause = (
                f"this grid has {count(len(rows), 'row')}, and a {size}×{size} Sudoku has {size}"
            )
            raise PuzzleError(cause, line=rows[0].line)
        for number, (row, own) in enumerate(zip(rows, cells, strict=True), 1):
            if len(own) != size:
                fault = f"{'short' if len(own) < size else 'long'}: {count(len(own), 'cell')}"
                raise PuzzleError(f"row {number} is {fault}, not {size}", line=row.line)
        named = [
            t for _, t in titles if _WORD(t) and t[0] != "[" and not re.search(r"[,;\t].*[,;\t]", t)
        ]
        title = " ".join(named[-1].split())[:80] if named else ""
        if len(grids) > 1 and (not title or (index and grids[index - 1].titles is titles)):
            title = f"Sudoku {index + 1:,}"
        flat = [cell for own in cells for cell in own]
        return puzzle(flat, title, [row.line for row in rows], _box(grids[index], size))

    return Collection(len(grids), build, lambda index: grids[index].rows[0].line)


def _refuse_letter_grid(titles: list[tuple[int, str]], size: int) -> None:
    rows = [number for number, line in titles if len(cells_of(line, size)) == size]
    if len(rows) >= size:
        cause = "this second grid, of cages or regions, is not part of a plain Sudoku"
        raise PuzzleError(cause, line=rows[0])


def _refuse_other_numbers(grids: list[_Grid], size: int) -> None:
    """Inequalities, cages and regions are written as numbers too, and are no damaged Sudoku."""
    for _, rows, _ in grids[:3]:
        cells = [cells_of(row.text, size) for row in rows]
        digits = [[c for c in own if c.isdecimal() and 0 < int(c[:9]) <= size] for own in cells]
        repeats = sum(len(set(own)) < len(own) for own in digits)
        if 2 * repeats > max(2, len(rows)) or (size == 4 and repeats and len(grids) == 2):
            raise PuzzleError("these lines repeat their digits, as no row can", line=rows[0].line)
        spare = len(grids) == 2 and len(rows) != size and size in (len(g.rows) for g in grids)
        if spare and (size == 4 or not any(is_row(own, size) for own in cells)):
            raise PuzzleError("these lines are not part of the grid", line=rows[0].line)


def _runs(text: str, size: int) -> Iterator[_Grid]:
    """The rows between one title and the next."""
    is_bare = re.compile(rf"[0-9.]{{{size}}}").fullmatch
    # Where dashes are blanks, a line of them may be an empty row.
    dashed = any(
        "-" in line and re.search("[1-9]", line) and is_row(cells_of(line, size), size)
        for line in text[:8192].split("\n")
    )
    run, previous, gap, ruled = _Grid([], []), 0, False, False
    for number, line in numbered_lines(text, keep="\t" * (size - 1)):
        gap, previous = gap or number > previous + 1, number
        if not is_bare(line):
            line = plain(line[:2000])
            if _IS_COMMENT(line):
                continue
            if _IS_RULE(line) and not (dashed and is_row(cells_of(line, size), size)):
                ruled = True
                continue
            if _is_title(line, size):
                if run.rows:
                    yield run
                    run = _Grid([], [])
                run.titles.append((number, line.strip(' \t,;"')))
                continue
        run.rows.append(_Row(number, line, gap, ruled))
        gap = ruled = False
    yield run


def _cut(rows: list[_Row], size: int) -> Iterator[list[_Row]]:
    """Into grids. Where they don't come out even, the damaged one stays apart from the rest."""
    if len(rows) % size:
        rows = _trimmed(rows, size)
    groups: list[list[_Row]] = []
    for row in rows:
        if row.gap or not groups:
            groups.append([])
        groups[-1].append(row)
    grid: list[_Row] = []
    for group in groups:
        if grid and len(grid) + len(group) > size:
            yield grid
            grid = []
        if len(group) % size == 0:
            yield from (group[i : i + size] for i in range(0, len(group), size))
        elif len(grid := grid + group) >= size:
            yield grid
            grid = []
    if grid:
        yield grid


def _trimmed(rows: list[_Row], size: int) -> list[_Row]:
    """Without a date above the grid, or a spreadsheet's spare rows, if that leaves whole grids."""

    def fits(row: _Row) -> bool:
        return is_row(cells_of(row.text, size), size)

    def is_used(row: _Row) -> bool:
        return bool(row.text.strip(' \t,;"'))

    start = next((i for i, row in enumerate(rows[:4]) if fits(row)), min(4, len(rows)))
    end = len(rows) - next((i for i, row in enumerate(rows[:-4:-1]) if fits(row)), 0)
    options = [rows[start:], rows[:end], rows[start:end], [row for row in rows if is_used(row)]]
    if is_used(rows[0]) and not any(map(is_used, rows[size:])):
        options.append(rows[:size])
    if is_used(rows[-1]) and not any(map(is_used, rows[:-size])):
        options.append(rows[-size:])
    kept = next((option for option in options if len(option) % size == 0), rows)
    for row in sorted(set(rows).difference(kept)):
        require_title(row.text, row.line)
    return kept


def _box(grid: _Grid, size: int) -> Box | None:
    """As it is drawn, or as a heading states it."""
    width = next(filter(None, (box_width(row.text, size) for row in grid.rows)), None)
    height = None
    for marks in ([row.ruled for row in grid.rows], [row.gap for row in grid.rows]):
        at = [i for i, marked in enumerate(marks) if marked and i]
        if at and at[0] > 1 and size % at[0] == 0 and at == list(range(at[0], size, at[0])):
            height = height or at[0]
    if width and height and width * height == size:
        if grid.box not in (None, (height, width), (width, height)):
            raise PuzzleError("the boxes are not drawn as the heading says", line=grid.rows[0].line)
        return height, width
    if isqrt(size) ** 2 == size:
        return grid.box
    if width and height:
        cause = f"the boxes are drawn {width} wide and {height} tall, which is not {size} cells"
        raise PuzzleError(cause, line=grid.rows[0].line)
    drawn = [(size // width, width)] if width else [(height, size // height)] if height else []
    return next((box for box in drawn if box[0] * box[1] == size), grid.box)
