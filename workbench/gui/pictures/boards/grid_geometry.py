"""Where a grid's cells, edges and margin lie, and which cell is at a point."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal, NamedTuple

from PySide6.QtCore import QPointF, QRectF

from workbench.gui.paint.sheet import around, clamp
from workbench.kinds.grid import GridBoard, MarginClue
from workbench.model.document import Point

Side = Literal["top", "bottom", "left", "right"]
NUMBERS = 16  # the room for the numbers of the rows and columns
MARGIN = 0.8  # in cells


class Margins(NamedTuple):
    """The room beside the cells, in cells."""

    left: float = 0
    top: float = 0
    right: float = 0
    bottom: float = 0


@lru_cache(maxsize=16)
def _places(left: float, top: float, cell: float, rows: int, columns: int) -> list[QRectF]:
    return [
        QRectF(left + column * cell, top + row * cell, cell, cell)
        for row in range(rows)
        for column in range(columns)
    ]


class GridGeometry:
    """``area`` is what the cells cover, ``cell`` is the side of one, and ``places`` are theirs."""

    def __init__(self, board: GridBoard, area: QRectF, margins: Margins | None = None) -> None:
        self.board, self.area, self.margins = board, area, margins or margins_of(board)
        self.cell = area.width() / board.columns
        self.places = _places(area.left(), area.top(), self.cell, board.rows, board.columns)

    def point(self, x: float, y: float) -> QPointF:
        """From cells, counted from the top left corner."""
        return self.area.topLeft() + QPointF(x, y) * self.cell

    def edge_centre(self, first: int, second: int) -> QPointF:
        return (self.places[first].center() + self.places[second].center()) / 2

    def margin_rect(self, side: Side, line: int) -> QRectF:
        rows, columns, out = self.board.rows, self.board.columns, MARGIN / 2
        upright = side in ("top", "bottom")
        along = clamp(line + 0.5, -out, (columns if upright else rows) + out)
        across = -out if side in ("top", "left") else (rows if upright else columns) + out
        centre = self.point(along, across) if upright else self.point(across, along)
        return around(centre, MARGIN * self.cell)

    def clue_rect(self, clue: MarginClue) -> QRectF:
        return self.margin_rect(clue.side, clue.index)

    def cell_at(self, point: QPointF) -> int | None:
        at = (point - self.area.topLeft()) / self.cell
        x, y = at.x(), at.y()
        inside = 0 <= x < self.board.columns and 0 <= y < self.board.rows
        return int(y) * self.board.columns + int(x) if inside else None


def margins_of(board: GridBoard, reserved: bool = False) -> Margins:
    """Room for the clues and notes outside the cells, or if ``reserved``, for any clue."""
    points = [note.at for note in board.notes]
    for clue in board.margin:
        along = clue.index + 0.5
        across = {"bottom": board.rows + 0.5, "right": board.columns + 0.5}.get(clue.side, -0.5)
        points.append((along, across) if clue.side in ("top", "bottom") else (across, along))

    def room(beyond: Iterable[float]) -> float:
        far = max(beyond, default=0)
        return clamp(far + 0.3, MARGIN, 2) if far > 0 else MARGIN * reserved

    return Margins(
        room(-x for x, _ in points),
        room(-y for _, y in points),
        room(x - board.columns for x, _ in points),
        room(y - board.rows for _, y in points),
    )


def fitted_area(board: GridBoard, rect: QRectF, margins: Margins, numbered: bool) -> QRectF:
    """As large as fits, with the margins and the numbers of the rows and columns."""
    numbers, (left, top, right, bottom) = NUMBERS * numbered, margins
    across, down = board.columns + left + right, board.rows + top + bottom
    room = (rect.width() - numbers - 3) / across, (rect.height() - numbers - 3) / down
    cell = max(min(room), 0.01)
    shift = QPointF(numbers, numbers) + QPointF(left - right, top - bottom) * cell
    return around(rect.center() + shift / 2, board.columns * cell, board.rows * cell)


@lru_cache(maxsize=512)
def outline(cells: tuple[int, ...], columns: int, inset: float) -> list[list[Point]]:
    """The corners of each loop round some cells, clockwise, in cells. The top left is first."""
    inside = {(cell % columns, cell // columns) for cell in cells}
    # Each side of a cell on the border, as where it starts and which way it runs.
    sides = {
        (y + j, x + i, dx, dy)
        for x, y in inside
        for i, j, dx, dy in ((0, 0, 1, 0), (1, 0, 0, 1), (1, 1, -1, 0), (0, 1, 0, -1))
        if (x + dy, y - dx) not in inside
    }
    loops = []
    while sides:
        side, loop = min(sides), []
        while side in sides:
            sides.remove(side)
            y, x, dx, dy = side
            x, y = x + dx, y + dy
            # Turning right first keeps apart two cells that meet only at a corner.
            for ex, ey in ((-dy, dx), (dx, dy), (dy, -dx)):
                left = math.floor(x + (ex + ey) / 2), math.floor(y + (ey - ex) / 2)
                if left not in inside:
                    right = math.floor(x + (ex - ey) / 2), math.floor(y + (ey + ex) / 2)
                    if right in inside:
                        break
            if (ex, ey) != (dx, dy):
                loop.append((x - (dy + ey) * inset, y + (dx + ex) * inset))
            side = y, x, ex, ey
        loops.append(loop[-1:] + loop[:-1])
    return loops
