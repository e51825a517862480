"""The chessboard: a column for each variable, a row for each value."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QTransform

from workbench.engine.core.bits import bits, mask_of
from workbench.engine.core.events import Event
from workbench.engine.core.items import VARIABLE
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import RIGHT, Sheet, around, grown
from workbench.gui.paint.solving import Solving
from workbench.gui.paint.targets import Target
from workbench.gui.paint.theme import mix
from workbench.gui.pictures.boards.overlay import paint_lines
from workbench.gui.pictures.boards.queen_figure import paint_queen
from workbench.gui.pictures.boards.queens_solving import paint_tried_square
from workbench.gui.pictures.values import entered, is_lost, mark_lost, settled
from workbench.kinds.queens import QueensBoard
from workbench.trace.narration.words import Words
from workbench.trace.record.looks import (
    Cause,
    Look,
    cause_at,
    conflict_lines,
    going,
    look_of,
    survivor,
)
from workbench.trace.record.repairs import is_repairing

SMALLEST_DETAILED = 11
MOST_ATTACKS = 100


def paint_queens(sheet: Sheet, rect: QRectF, scene: Scene, board: QueensBoard) -> None:
    theme, size = sheet.theme, board.size
    margin, caption = (0, 0) if sheet.thumbnail else (22, 0 if scene.solving else 26)
    side = min(rect.width() - margin, rect.height() - margin - caption)
    area = around(rect.center() + QPointF(margin / 2, (margin - caption) / 2), side)
    cell, column_of = side / size, {x: i for i, x in enumerate(board.columns)}

    def where(x: int, a: int) -> QPointF | None:
        if x not in column_of:
            return None
        return area.topLeft() + QPointF(column_of[x] + 0.5, a + 0.5) * cell

    def square_at(point: QPointF) -> Target:
        offset = (point - area.topLeft()) / cell
        return targets.Value(board.columns[int(offset.x())], int(offset.y()))

    sheet.box(area, sheet.soft(theme.cell, 0.5))
    stripes = mask_of(range(1, size, 2)), mask_of(range(0, size, 2))
    sheet.mask_image(area, [stripes[row % 2] for row in range(size)], size, theme.border)
    sheet.box(area, None, theme.faint)
    sheet.spot(grown(area, -0.01), square_at)
    for x, i in column_of.items():
        column = QRectF(area.left() + i * cell, area.top(), cell, side)
        _paint_column(
            sheet,
            column,
            scene,
            x,
            labelled=margin > 0 and cell >= 13 and (cell >= 17 or i % 2 == 0),
        )
    for a in range(size) if margin and cell >= 13 else ():
        at = QPointF(area.left() - 7, area.top() + (a + 0.5) * cell)
        sheet.text(at, str(a + 1), min(12, cell * 0.7), theme.muted, align=RIGHT)
    attacks = conflict_lines(scene.moment, MOST_ATTACKS) if is_repairing(scene.moment) else None
    if cell < SMALLEST_DETAILED:
        _paint_fine(sheet, area, scene, board)
        sheet.spots += paint_lines(sheet, scene, attacks or Cause([], []), where, 0)
        return

    if scene.solving:
        _paint_tries(sheet, area, scene, scene.solving, board)
        return
    cause = attacks or cause_at(scene.moment)
    lines = paint_lines(sheet, scene, cause, where, cell * 0.16)
    blockers = {square: blocker[0] for blocker, square in cause.blocked}
    shown = sheet.visible(area).translated(-area.topLeft())
    rows = range(int(shown.top() / cell), min(size, int(shown.bottom() / cell) + 1))
    for i in range(int(shown.left() / cell), min(size, int(shown.right() / cell) + 1)):
        x, corner = board.columns[i], area.topLeft() + QPointF(i * cell, 0)
        _paint_squares(sheet, QRectF(corner, QSizeF(cell, side)), scene, x, rows, blockers)
    sheet.spots += lines
    if caption:
        at = QPointF(area.center().x(), area.bottom() + 18)
        sheet.words(at, _caption(scene), 13, theme.muted, most=rect.width())


def _paint_tries(
    sheet: Sheet, area: QRectF, scene: Scene, solving: Solving, board: QueensBoard
) -> None:
    cell = area.width() / board.size
    queens = [(i, solving.filled[x]) for i, x in enumerate(board.columns) if x in solving.filled]
    files, ranks = {i for i, _ in queens}, {a for _, a in queens}
    rising, falling = {i + a for i, a in queens}, {i - a for i, a in queens}
    shown = sheet.visible(area).translated(-area.topLeft())
    for i in range(int(shown.left() / cell), min(board.size, int(shown.right() / cell) + 1)):
        for a in range(int(shown.top() / cell), min(board.size, int(shown.bottom() / cell) + 1)):
            x, square = (
                board.columns[i],
                QRectF(area.x() + i * cell, area.y() + a * cell, cell, cell),
            )
            attacked = i in files or a in ranks or i + a in rising or i - a in falling
            paint_tried_square(sheet, square, scene, solving, x, a, attacked)
            sheet.spot(square, targets.Value(x, a))


def _paint_column(sheet: Sheet, rect: QRectF, scene: Scene, x: int, labelled: bool) -> None:
    moment = scene.moment
    role = moment.roles.get(x)
    colour = sheet.theme.removal if moment.wipeout == (VARIABLE, x) else sheet.role(role)
    if x in scene.clashing and not scene.solving:
        role, colour = 0, sheet.theme.removal
    # The pair stands on its two squares, so only the third variable needs its column lit.
    if role is not None and not (moment.on_triple and x in moment.lit and role < 2):
        with sheet.within(opacity=0.14):
            sheet.box(rect, colour)
        sheet.box(rect, None, colour, 3, 2)
    elif x in scene.marked:
        sheet.box(rect, None, sheet.theme.ink, 3, 1.5, dashed=x not in scene.selected)
    if labelled:
        heading = QRectF(rect.left(), rect.top() - 22, rect.width(), 21)
        name = scene.name(x)
        name = name if rect.width() >= 27 else name._replace(text=name.text[1:])
        sheet.words(heading.center(), name, min(13, rect.width() * 0.7), sheet.theme.muted)
        sheet.spot(heading, targets.Variable(x))


def _paint_squares(
    sheet: Sheet,
    column: QRectF,
    scene: Scene,
    x: int,
    rows: range,
    blockers: dict[tuple[int, int], int],
) -> None:
    left, top, cell = column.left(), column.top(), column.width()
    moment, state = scene.moment, scene.moment.state
    struck = moment.problem.full[x] ^ state.domains[x] ^ state.aside[x]
    # Most squares are blank or struck, and need no closer look.
    plain = not (x in moment.roles or going(moment, x) or x in moment.values_back)
    plain &= not (moment.lonely[x] or scene.pointed or blockers)
    queen = settled(moment, x)
    for a in rows:
        if cell >= 20 or not plain or a == queen or struck >> a & 1:
            square = QRectF(left, top + a * cell, cell, cell)
            if plain and struck >> a & 1:
                sheet.stamp("struck square", square, partial(_strike, sheet, square))
            else:
                paint_square(sheet, square, scene, x, a, blockers.get((x, a)))
            if cell >= 20:
                sheet.spot(square, targets.Value(x, a))


def _strike(sheet: Sheet, rect: QRectF) -> None:
    colour = mix(sheet.theme.removal, sheet.theme.border, 0.55)
    sheet.cross(rect.center(), rect.width() * 0.07 + 1, colour, 1.5)


def paint_square(
    sheet: Sheet, rect: QRectF, scene: Scene, x: int, a: int, blocker: int | None
) -> None:
    theme, moment = sheet.theme, scene.moment
    look, centre, cell = look_of(moment, x, a), rect.center(), rect.width()
    colour = sheet.role(moment.roles.get(x))
    if blocker is not None:
        colour = sheet.role(moment.roles.get(blocker))
        sheet.dot(centre, cell * 0.1 + 4, theme.card, colour, 1.8)
        sheet.cross(centre, cell * 0.04 + 1.5, colour, 2)
    elif look is Look.LIT:
        sheet.dot(centre, cell * 0.36 + 1, theme.card, colour, 2.4)
        paint_queen(sheet, centre, cell * 0.47, colour)
    elif look is Look.CHOSEN:
        paint_queen(sheet, centre, cell * 0.64, colour)
    elif look is Look.NOW:
        sheet.dot(centre, cell * 0.22 + 2, sheet.soft(theme.removal), theme.removal, 2)
        sheet.cross(centre, cell * 0.1, theme.removal, 2.6)
    elif look is Look.GONE:
        sheet.stamp("struck square", rect, partial(_strike, sheet, rect))
    elif look is Look.BACK:
        sheet.dot(centre, cell * 0.14 + 1, sheet.soft(theme.good), theme.good, 2)
    elif (x, a) == scene.subject and look is not Look.ASIDE:
        paint_queen(sheet, centre, cell * 0.56, theme.muted)
    elif look is Look.LONELY and not is_lost(scene, x, a):
        sheet.box(around(centre, cell * 0.3), None, theme.removal, cell * 0.15, 1.4, dashed=True)
    elif look is Look.LIVE and settled(moment, x) == a:
        paint_queen(sheet, centre, cell * 0.56, sheet.role(moment.roles.get(x), theme.muted))
    elif survivor(moment, x) == a:
        paint_queen(sheet, centre, cell * 0.6, theme.good)
    if x in scene.lost:
        mark_lost(sheet, around(centre, cell * 0.56), scene, x, a, cell * 0.1)
    if (x, a) in scene.pointed:
        sheet.box(grown(rect, -1.5), None, theme.ink, 3, 1.5)


def _paint_fine(sheet: Sheet, area: QRectF, scene: Scene, board: QueensBoard) -> None:
    theme, moment, state = sheet.theme, scene.moment, scene.moment.state
    cell = area.width() / board.size
    gone = [moment.problem.full[x] ^ state.domains[x] ^ state.aside[x] for x in board.columns]
    # A mask is a column of the board, so the image is drawn transposed.
    image = QRectF(0, 0, area.width(), area.height())
    with sheet.within(transform=QTransform(0, 1, 1, 0, area.left(), area.top())):
        sheet.mask_image(image, gone, board.size, sheet.soft(theme.removal, 0.35))
        for kind, colour in enumerate((theme.muted, theme.removal) if scene.lost else ()):
            lost = [scene.lost[x][kind] if x in scene.lost else 0 for x in board.columns]
            sheet.mask_image(image, lost, board.size, colour)
    for i, x in enumerate(board.columns):
        marks = [(a, theme.removal) for a in bits(going(moment, x))]
        if (a := moment.lit.get(x, entered(scene, x))) is not None:
            marks.append((a, sheet.role(moment.roles.get(x))))
        for a, colour in marks:
            sheet.dot(
                area.topLeft() + QPointF(i + 0.5, a + 0.5) * cell, max(cell * 0.45, 1.8), colour
            )


def _caption(scene: Scene) -> Words:
    moment = scene.moment
    if moment.on_triple and moment.pairs_now and moment.reason is None:
        return ["These two queens leave ", scene.name(moment.focus[3]), " no square."]
    if moment.broken:
        return "These two queens can’t both stand."
    if any(moment.lonely):
        return "A dashed ring marks a square with no partner left."
    invited = moment.event is Event.START and scene.clickable
    return "Click a square to place a queen." if invited else ""
