"""Names a cryptarithm's columns as one does when adding by hand."""

from __future__ import annotations

from workbench.kinds.cryptarithm.board import SumBoard
from workbench.trace.narration.speaker import Vocabulary


class SumWords(Vocabulary):
    def __init__(self, board: SumBoard) -> None:
        self._board = board

    def rule(self, constraint: int) -> str:
        return self._board.rules.get(constraint, "")
