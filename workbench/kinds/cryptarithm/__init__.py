"""A sum in words, where each letter is a digit."""

from workbench.kinds.cryptarithm.board import SumBoard, board, check, recognise
from workbench.kinds.cryptarithm.building import cryptarithm
from workbench.kinds.cryptarithm.words import SumWords
from workbench.kinds.kind import Kind

__all__ = ["KIND", "SumBoard", "cryptarithm"]

KIND = Kind(board, check, recognise, vocabulary=SumWords, adopts=True)
