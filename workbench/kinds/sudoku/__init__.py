"""Sudoku: its rules and board, its solver and generator, its grades, hints and words."""

from workbench.kinds.kind import Kind
from workbench.kinds.sudoku import grades, hints, puzzle
from workbench.kinds.sudoku.puzzle import SIZES, Box, box_for, sudoku, units, with_marks

__all__ = ["KIND", "SIZES", "Box", "box_for", "sudoku", "units", "with_marks"]

KIND = Kind(
    puzzle.board,
    check=puzzle.box_in,
    recognise=puzzle.recognise,
    hint=hints.hint,
    grade=grades.grade_clues,
    compared=("fc", "ac3", "singles", "gac", "sac"),
    has_clues=True,
)
