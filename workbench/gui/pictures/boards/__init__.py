"""A painter for each shape of board."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QRectF

from workbench.gui.paint.scene import Picture, Scene, Viewport
from workbench.gui.paint.sheet import Sheet
from workbench.gui.pictures.algorithms import paint_over
from workbench.gui.pictures.boards.crossword import paint_crossword
from workbench.gui.pictures.boards.cryptarithm import paint_cryptarithm
from workbench.gui.pictures.boards.grid import paint_grid
from workbench.gui.pictures.boards.grid_rules import rule_names
from workbench.gui.pictures.boards.logic import LEGEND, paint_logic
from workbench.gui.pictures.boards.map import paint_map
from workbench.gui.pictures.boards.queens import paint_queens
from workbench.kinds.crossword import CrosswordBoard
from workbench.kinds.cryptarithm import SumBoard
from workbench.kinds.grid import GridBoard
from workbench.kinds.logic.reading import LogicBoard
from workbench.kinds.map import MapBoard
from workbench.kinds.queens import QueensBoard
from workbench.trace.narration.words import Words, count
from workbench.trace.record.looks import survivor
from workbench.trace.record.partners import FEW, removed_at_verdict

PAINTERS: dict[type, Callable[[Sheet, QRectF, Scene, Any], None]] = {
    LogicBoard: paint_logic,
    MapBoard: paint_map,
    QueensBoard: paint_queens,
    GridBoard: paint_grid,
    SumBoard: paint_cryptarithm,
    CrosswordBoard: paint_crossword,
}


class BoardPicture(Picture):
    title = "Board"
    shows_values = True

    def __init__(self) -> None:
        self.viewport = Viewport()

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        view = self.viewport or Viewport()
        zoomed = QRectF(view.apply(rect.topLeft(), rect), view.apply(rect.bottomRight(), rect))
        if board := scene.layout.board:
            first = len(sheet.spots)
            PAINTERS[type(board)](sheet, zoomed, scene, board)
            paint_over(sheet, scene, sheet.spots[first:], on_board=True)

    def hint(self, scene: Scene) -> Words:
        board = scene.layout.board
        if isinstance(board, GridBoard) and (named := rule_names(scene, board)):
            return named
        if isinstance(board, LogicBoard) and scene.moment.state.banned and not scene.lost:
            return LEGEND
        if any(lost.removed for lost in scene.lost.values()):
            return "solid: a rule · dashed: a removed pair"
        if scene.lost:
            return "struck: a rule forbids the pair"
        if not (removed := removed_at_verdict(scene.moment)):
            return ""
        if removed <= FEW:
            return "dashed: a removed pair" + ", click for why" * scene.clickable
        moment = scene.moment
        if any(survivor(moment, x) is not None for x in range(moment.problem.size)):
            return "ringed: no partner · green: survives"
        if any(moment.lonely):
            return "ringed: no partner left"
        said = f"{count(removed, 'removed pair')} still on the board"
        return f"{said}: point at a value" if scene.clickable else said
