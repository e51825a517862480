"""Sudoku: its rules and board, and its words."""

from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.fc import ForwardChecking
from workbench.engine.levels.gac import GAC
from workbench.engine.levels.sac import SAC
from workbench.engine.levels.singles import Singles
from workbench.kinds.kind import Kind
from workbench.kinds.sudoku import puzzle, words
from workbench.kinds.sudoku.puzzle import SIZES, Box, box_for, sudoku, units, with_marks

__all__ = ["KIND", "SIZES", "Box", "box_for", "sudoku", "units", "with_marks"]

KIND = Kind(
    puzzle.board,
    check=puzzle.box_in,
    recognise=puzzle.recognise,
    vocabulary=words.PlayersWords,
    compared=(ForwardChecking.name, AC3.name, Singles.name, GAC.name, SAC.name),
    has_clues=True,
)
