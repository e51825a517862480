"""Sudoku as text, however it was typed, drawn or copied: one puzzle or a collection."""

from __future__ import annotations

from workbench.formats import csp
from workbench.formats.format import Collection, head
from workbench.formats.sudoku import grids, lines
from workbench.kinds.sudoku_grid import Grid
from workbench.model.errors import PuzzleError
from workbench.trace.words import joined, spans_of

EXTENSIONS = (".sdk", ".sdm", ".ss", ".sku", ".marks", ".csv", ".tsv", ".txt")


def matches(text: str) -> bool:
    sample = head(text)
    return not csp.declares(sample) and bool(grids.size_of(sample) or lines.sizes_of(sample))


def read(text: str) -> Collection:
    sample = head(text)
    if size := grids.size_of(sample):
        return grids.read(text, size)
    if sizes := lines.sizes_of(sample):
        return lines.read(text, sizes)
    raise PuzzleError("there is no grid in that text", "copy one first")


def read_grid(text: str, sizes: tuple[int, ...]) -> Grid:
    """The clues of one pasted puzzle."""
    found = read(text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n"))
    if len(found) > 1:
        raise PuzzleError(f"that is {len(found):,} puzzles", "paste one of them")
    grid = Grid.of(found[0])
    if grid.size not in sizes:
        listed = "".join(span.text for span in spans_of(joined(map(str, sizes), " or ")))
        raise PuzzleError(
            f"that is a {grid.size}×{grid.size} Sudoku", f"paste one of size {listed}"
        )
    return grid
