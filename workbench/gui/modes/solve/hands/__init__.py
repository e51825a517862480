"""A hand for each sort of board."""

from __future__ import annotations

from workbench.gui.modes.solve.desk import Desk
from workbench.gui.modes.solve.hands.base import Hand
from workbench.gui.modes.solve.hands.colours import ColoursHand
from workbench.gui.modes.solve.hands.digits import DigitsHand
from workbench.gui.modes.solve.hands.logic import LogicHand
from workbench.gui.modes.solve.hands.squares import QueensHand, RegionQueensHand
from workbench.gui.modes.solve.hands.words import CrosswordHand, SumHand
from workbench.kinds.crossword import CrosswordBoard
from workbench.kinds.cryptarithm import SumBoard
from workbench.kinds.grid import GridBoard
from workbench.kinds.logic.reading import LogicBoard
from workbench.kinds.map import MapBoard
from workbench.kinds.queens import QueensBoard

HANDS: dict[type, type[Hand]] = {
    GridBoard: DigitsHand,
    LogicBoard: LogicHand,
    QueensBoard: QueensHand,
    MapBoard: ColoursHand,
    CrosswordBoard: CrosswordHand,
    SumBoard: SumHand,
}


def hand_for(desk: Desk) -> Hand:
    board = desk.session.layout.board
    if isinstance(board, GridBoard) and board.queens:
        return RegionQueensHand(desk)
    return HANDS.get(type(board), Hand)(desk)
