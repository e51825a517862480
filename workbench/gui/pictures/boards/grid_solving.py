"""What solving by hand adds to a grid: the selection, what it sees, and the clashes."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import grown
from workbench.gui.paint.solving import Solving
from workbench.gui.paint.theme import SWATCHES, mix
from workbench.gui.pictures.boards.grid_paper import GridPaper
from workbench.kinds.grid import GridBoard

LIKE = SWATCHES["yellow"]


def _seen_from(board: GridBoard, cell: int) -> set[int]:
    """Its units. A grid with none, such as a Kakuro, has its runs."""
    groups = [region.cells for region in board.regions] or [rule.cells for rule in board.rules]
    return {other for cells in groups if cell in cells for other in cells}


def solving_fills(
    paper: GridPaper, scene: Scene, solving: Solving, under: dict[int, str]
) -> dict[int, str]:
    """The colours ``under`` the cells, with each wash laid over them."""
    theme, board, cells = paper.sheet.theme, paper.board, paper.board.cell_of
    fills, values = paper.tints | under, scene.moment.problem.values

    def wash(cell: int, colour: str, share: float) -> None:
        fills[cell] = mix(colour, fills.get(cell, theme.card), round(share, 2))

    selected = [cells[x] for x in scene.selected if x in cells and not solving.finished]
    like = None if solving.finished else solving.like
    for cell in _seen_from(board, selected[0]) if len(selected) == 1 else ():
        wash(cell, theme.blue, 0.07)
    for x, cell in cells.items():
        if x in solving.clashes:
            fills[cell] = paper.sheet.soft(theme.removal, 0.2)
        elif x in solving.roles:
            fills[cell] = paper.sheet.soft(paper.sheet.roles[solving.roles[x]], 0.14)
        elif cell in selected:
            wash(cell, theme.blue, 0.13)
        elif x in solving.filled and values[x][solving.filled[x]] == like:
            wash(cell, LIKE, 0.26)
        if solving.finished:  # one wave, from corner to corner
            along = sum(divmod(cell, board.columns)) / (board.rows + board.columns)
            crest = max(0, 1 - 4 * abs(solving.cheer * 1.5 - 0.25 - along))
            wash(cell, theme.good, 0.08 + 0.3 * crest)
    return fills


def paint_selection(paper: GridPaper, scene: Scene, solving: Solving) -> None:
    """One outline round cells that touch, and a corner for each clash, which needs no colour."""
    sheet, board, cells = paper.sheet, paper.board, paper.board.cell_of
    selected = {divmod(cells[x], board.columns) for x in scene.selected if x in cells}
    width = max(2, round(paper.cell * 0.045))
    for row, column in selected:
        place = grown(paper.places[row * board.columns + column], 1)
        left, top, side = place.left(), place.top(), place.width()
        edges = {
            (row - 1, column): QRectF(left, top, side, width),
            (row + 1, column): QRectF(left, top + side - width, side, width),
            (row, column - 1): QRectF(left, top, width, side),
            (row, column + 1): QRectF(left + side - width, top, width, side),
        }
        for beyond, edge in edges.items():
            if beyond not in selected:
                sheet.fill(edge, sheet.theme.blue)
    for x in solving.clashes.keys() & cells.keys():
        corner, reach = grown(paper.places[cells[x]], -1).topRight(), paper.cell * 0.24
        points = [corner, corner - QPointF(reach, 0), corner + QPointF(0, reach)]
        sheet.polygon(points, sheet.theme.removal)
