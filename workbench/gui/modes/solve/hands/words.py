"""Crosswords, where a slot takes a word, and cryptarithms, where a letter takes a digit."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtGui import QKeyEvent

from workbench.gui.modes.solve.desk import Desk
from workbench.gui.modes.solve.hands.base import Hand
from workbench.gui.modes.solve.hands.keys import is_plain
from workbench.gui.paint import targets
from workbench.gui.paint.view import ARROWS
from workbench.kinds.crossword import CrosswordBoard
from workbench.kinds.cryptarithm import SumBoard
from workbench.model.domain import Value


class ListHand(Hand):
    """The arrows go through the variables in ``order``, and Enter to the next that is empty."""

    order: Sequence[int]

    def _from_here(self, way: int) -> list[int]:
        order, selected = list(self.order)[::way], self.desk.selected
        start = order.index(selected[-1]) + 1 if selected and selected[-1] in order else 0
        return order[start:] + order[:start]

    def key(self, event: QKeyEvent) -> bool:
        if way := ARROWS.get(event.key()):
            ahead = self._from_here(round(way.x() + way.y()))
            self.reach(targets.Variable(ahead[0]) if ahead else None)
            return True
        return super().key(event)

    def confirm(self, other: bool) -> None:
        empty = [x for x in self._from_here(1) if self.desk.value(x) is None]
        self.reach(targets.Variable(empty[0]) if empty else None)


class CrosswordHand(ListHand):
    how = "Click a slot, and type its word or pick one. Arrows and Enter go from slot to slot."
    most_on_pad = 12

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        board = desk.session.layout.board
        assert isinstance(board, CrosswordBoard)
        self.order = board.variables

    def takes(self, letter: str) -> bool:
        return bool(self.desk.selected)


class SumHand(ListHand):
    how = "Click or type a letter, and then type its digit. Shift with a digit pencils it."

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        board = desk.session.layout.board
        assert isinstance(board, SumBoard)
        self._letters, self.order = board.letters, list(board.letters.values())

    def pad(self) -> Sequence[Value]:
        return range(10)

    def key(self, event: QKeyEvent) -> bool:
        if is_plain(event) and self.takes(event.text()):
            self.reach(targets.Variable(self._letters[event.text().upper()]))
            return True
        return super().key(event)

    def takes(self, letter: str) -> bool:
        return letter.upper() in self._letters
