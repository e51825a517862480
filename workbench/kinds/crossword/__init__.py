"""A grid to fill from a list of words. Each variable is a slot."""

from workbench.kinds.crossword.board import CrosswordBoard, board, check, recognise
from workbench.kinds.crossword.building import crossword
from workbench.kinds.crossword.words import CrosswordWords
from workbench.kinds.kind import Kind

__all__ = ["KIND", "CrosswordBoard", "crossword"]

KIND = Kind(board, check, recognise, vocabulary=CrosswordWords, adopts=True)
