"""Sudoku as text, however it was typed, drawn or copied: one puzzle or a collection."""

from __future__ import annotations

import re

from workbench.formats.format import SAMPLE, SURE, Collection, Evidence, head
from workbench.formats.sudoku import grids, labels, lines, spaces
from workbench.kinds.sudoku.clues import Grid
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.trace.narration.words import count, listed

EXTENSIONS = (".sdk", ".sdm", ".ss", ".sku", ".marks", ".csv", ".tsv", ".txt")

_LIKE_A_ROW = re.compile(r"(?:[\s,;|<>]*+[0-9._]){4,}+[\s,;|]*+").fullmatch


def weigh(text: str) -> Evidence:
    text = spaces.filled(labels.unlabelled(text))
    sample = head(text)
    if size := grids.size_of(sample):
        try:
            grids.read(text[: text.rfind("\n", 0, SAMPLE)] if len(text) > SAMPLE else text, size)
        except PuzzleError as error:
            return Evidence(1, error)
        return SURE
    if lines.sizes_of(sample):
        return SURE
    used = [line for line in sample if line.strip()]
    likeness = (
        (0.95 if used[3:] else 0.5) * sum(map(bool, map(_LIKE_A_ROW, used))) / max(1, len(used))
    )
    cause = "its lines are not the rows of a grid from 4×4 to 25×25"
    return Evidence(likeness, PuzzleError(cause, "give each row all its cells, with . for a blank"))


def read(text: str) -> Collection:
    text = spaces.filled(labels.unlabelled(text))
    sample = head(text)
    if size := grids.size_of(sample):
        return grids.read(text, size)
    if sizes := lines.sizes_of(sample):
        return lines.read(text, sizes)
    raise PuzzleError(
        "there is no grid in that text", "give each row all its cells, with . for a blank"
    )


def describe(document: Document) -> str:
    rows, columns = document.board["box"]
    size = rows * columns
    boxes = f", boxes {columns} wide and {rows} tall" * (rows != columns)
    return f"a Sudoku: {size}×{size}{boxes}, {count(len(document.clues), 'clue')}"


def read_grid(text: str, sizes: tuple[int, ...]) -> Grid:
    """The clues of one pasted puzzle."""
    found = read(text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n"))
    if len(found) > 1:
        raise PuzzleError(f"that is {len(found):,} puzzles", "paste one of them")
    grid = Grid.of(found[0])
    if grid.size not in sizes:
        fix = f"paste one of size {listed(map(str, sizes), ' or ')}"
        raise PuzzleError(f"that is a {grid.size}×{grid.size} Sudoku", fix)
    return grid
