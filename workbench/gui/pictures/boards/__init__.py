"""The board of each kind of puzzle."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QRectF

from workbench.gui.paint.scene import Picture, Scene, Viewport
from workbench.gui.paint.sheet import Sheet
from workbench.gui.pictures.boards.map import paint_map
from workbench.gui.pictures.boards.queens import paint_queens
from workbench.gui.pictures.boards.sudoku import paint_sudoku
from workbench.kinds import MapBoard, QueensBoard, SudokuBoard

PAINTERS: dict[type, Callable[[Sheet, QRectF, Scene, Any], None]] = {
    MapBoard: paint_map,
    QueensBoard: paint_queens,
    SudokuBoard: paint_sudoku,
}


class BoardPicture(Picture):
    title = "Board"

    def __init__(self) -> None:
        self.viewport = Viewport()

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        view = self.viewport or Viewport()
        zoomed = QRectF(view.apply(rect.topLeft(), rect), view.apply(rect.bottomRight(), rect))
        if board := scene.layout.board:
            PAINTERS[type(board)](sheet, zoomed, scene, board)
