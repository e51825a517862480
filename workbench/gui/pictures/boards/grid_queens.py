"""A grid of queens: each row is a variable, and each of its cells is one of its values."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.items import VARIABLE
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import grown
from workbench.gui.paint.solving import Solving
from workbench.gui.pictures.boards.grid_geometry import NUMBERS
from workbench.gui.pictures.boards.grid_paper import GridPaper
from workbench.gui.pictures.boards.grid_rules import lit_figures, lit_rules
from workbench.gui.pictures.boards.overlay import paint_lines
from workbench.gui.pictures.boards.queens import paint_square
from workbench.gui.pictures.boards.queens_solving import paint_tried_square
from workbench.trace.record.looks import Look, cause_at, look_of


def paint_grid_queens(paper: GridPaper, scene: Scene) -> None:
    sheet, board, moment = paper.sheet, paper.board, scene.moment
    squares: dict[tuple[int, int], QRectF] = {}
    rows: dict[int, QRectF] = {}
    for cell, x in enumerate(board.cells):
        if x is not None:
            rows[x] = rows.get(x, paper.places[cell]).united(paper.places[cell])
            values, symbol = moment.problem.values[x], board.symbols[cell % board.columns]
            if symbol in values:
                squares[x, values.index(symbol)] = paper.places[cell]

    def where(x: int, a: int) -> QPointF | None:
        return squares[x, a].center() if (x, a) in squares else None

    lit = lit_figures(lit_rules(sheet, scene, board), regions=True)
    paper.paint(lit=lit)
    paper.paint_numbers()
    if solving := scene.solving:
        attacked = _attacked(paper, scene, solving, squares)
        for at, square in squares.items():
            paint_tried_square(sheet, square, scene, solving, *at, at in attacked)
            sheet.spot(square, targets.Value(*at))
        paper.paint_marks(lit)
        return
    for x, row in rows.items():
        _paint_row(paper, scene, x, row)
    cause = cause_at(moment)
    lines = paint_lines(sheet, scene, cause, where, paper.cell * 0.2)
    blockers = {square: blocker[0] for blocker, square in cause.blocked}
    for (x, a), square in squares.items():
        look, blocker = look_of(moment, x, a), blockers.get((x, a))
        # The chessboard's small red cross is lost on these colours.
        crossed = look in (Look.GONE, Look.ASIDE) and blocker is None
        if crossed and not sheet.thumbnail:
            sheet.cross(square.center(), paper.cell * 0.08, sheet.theme.muted, 1.4)
        if not crossed or (x, a) in scene.pointed:
            paint_square(sheet, square, scene, x, a, blocker)
        sheet.spot(square, targets.Value(x, a))
    paper.paint_marks(lit)
    sheet.spots += lines


def _attacked(
    paper: GridPaper, scene: Scene, solving: Solving, squares: dict[tuple[int, int], QRectF]
) -> set[tuple[int, int]]:
    """The squares in a queen's row, column or region, and those that a rule on two rows denies."""
    cell_of = {at: paper.cell_at(square.center()) for at, square in squares.items()}
    found: set[tuple[int, int]] = set()
    for x, a in solving.filled.items() & squares.keys():
        regions = [region for region in paper.board.regions if cell_of[x, a] in region.cells]
        near = {cell for region in regions for cell in region.cells}
        partners = {y: scene.moment.state.written_relation(x, y)[a] for y in dict(cell_of.keys())}
        for (y, b), square in squares.items():
            in_line = y == x or square.left() == squares[x, a].left()
            if in_line or cell_of[y, b] in near or not partners[y] >> b & 1:
                found.add((y, b))
    return found


def _paint_row(paper: GridPaper, scene: Scene, x: int, row: QRectF) -> None:
    sheet, moment = paper.sheet, scene.moment
    role, inner = moment.roles.get(x), grown(row, -paper.heavy - 1)
    if moment.wipeout == (VARIABLE, x):
        sheet.box(inner, None, sheet.theme.removal, 4, 2.4)
    # The pair stands on its two squares, so only the third variable needs its row lit.
    elif role is not None and not (moment.on_triple and x in moment.lit and role < 2):
        sheet.box(inner, None, sheet.roles[role], 4, 2.4)
    elif x in scene.marked:
        sheet.box(inner, None, sheet.theme.ink, 4, 1.5, dashed=x not in scene.selected)
    sheet.spot(row.adjusted(-NUMBERS, 0, -row.width(), 0), targets.Variable(x))
