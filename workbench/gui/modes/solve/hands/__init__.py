"""A hand for each sort of board."""

from __future__ import annotations

from workbench.gui.modes.solve.desk import Desk
from workbench.gui.modes.solve.hands.base import Hand
from workbench.gui.modes.solve.hands.digits import DigitsHand
from workbench.kinds.grid import GridBoard

HANDS: dict[type, type[Hand]] = {
    GridBoard: DigitsHand,
}


def hand_for(desk: Desk) -> Hand:
    board = desk.session.layout.board
    if isinstance(board, GridBoard) and board.queens:
        return Hand(desk)
    return HANDS.get(type(board), Hand)(desk)
