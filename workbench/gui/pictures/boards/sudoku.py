"""The Sudoku grid, with candidates."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.items import VARIABLE
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import RIGHT, Sheet, Spot, around, grown
from workbench.gui.pictures.boards.overlay import cause_of, paint_lines
from workbench.gui.pictures.values import looks_key, settled, strike
from workbench.kinds import SudokuBoard
from workbench.model.domain import Value
from workbench.trace.record.looks import Look, look_of

SMALLEST_CANDIDATE = 6.5


def paint_grid(sheet: Sheet, area: QRectF, size: int, box_rows: int, box_columns: int) -> None:
    cell = area.width() / size
    for heavy in (False, True):
        colour, width = (sheet.theme.muted, 1.6) if heavy else (sheet.theme.border, 1)
        # As boxes, which paint many times faster than lines.
        corner = area.topLeft() - QPointF(width, width) / 2
        for i in range(size + 1):
            x, y = corner.x() + i * cell, corner.y() + i * cell
            if (i % box_columns == 0) == heavy:
                sheet.fill(QRectF(x, corner.y(), width, area.height() + width), colour)
            if (i % box_rows == 0) == heavy:
                sheet.fill(QRectF(corner.x(), y, area.width() + width, width), colour)


def paint_sudoku(sheet: Sheet, rect: QRectF, scene: Scene, board: SudokuBoard) -> None:
    theme, moment, size = sheet.theme, scene.moment, board.size
    margin = 0 if sheet.thumbnail else 16
    side = min(rect.width(), rect.height()) - margin - 2
    area = around(rect.center() + QPointF(margin, margin) / 2, side)
    cell = side / size
    cells = {
        x: QRectF(area.left() + i % size * cell, area.top() + i // size * cell, cell, cell)
        for i, x in enumerate(board.cells)
    }
    across, down = max(board.box_rows, board.box_columns), min(board.box_rows, board.box_columns)
    small = (cell - 3) / across
    clues = {moment.problem.variable(name) for name, _ in scene.document.clues}

    def large(x: int) -> int | None:
        return None if x in moment.values_now else settled(moment, x)

    def spots_of(x: int) -> list[Spot]:
        digits = moment.problem.values[x]
        return _candidate_spots(x, digits, cells[x].getRect(), small, across, down)

    def where(x: int, a: int) -> QPointF | None:
        if x not in cells or large(x) is not None or small < SMALLEST_CANDIDATE:
            return cells[x].center() if x in cells else None
        return spots_of(x)[a].rect.center()

    outlines = {x: sheet.roles[role] for x, role in moment.roles.items() if x in cells}
    if moment.wipeout[:1] == (VARIABLE,) and moment.wipeout[1] in cells:
        outlines[moment.wipeout[1]] = theme.removal
    for x in clues & cells.keys():
        sheet.box(cells[x], theme.cell)
    for x, colour in outlines.items():
        sheet.box(cells[x], sheet.soft(colour, 0.14))
    paint_grid(sheet, area, size, board.box_rows, board.box_columns)
    for i in range(size) if margin and cell > 14 else ():
        along = (i + 0.5) * cell
        sheet.text(QPointF(area.left() + along, area.top() - 9), str(i + 1), 10, theme.muted)
        at = QPointF(area.left() - 5, area.top() + along)
        sheet.text(at, str(i + 1), 10, theme.muted, align=RIGHT)

    cause = cause_of(scene)
    blockers: dict[int, dict[int, int]] = {}
    for blocker, (x, blocked) in cause.blocked:
        blockers.setdefault(x, {})[blocked] = moment.roles[blocker[0]]
    for x, place in cells.items():
        sheet.spot(place, targets.Variable(x))
        if (a := large(x)) is not None:
            _paint_digit(sheet, place, scene, x, a, x in clues)
        elif small >= SMALLEST_CANDIDATE and not sheet.thumbnail:
            _paint_candidates(sheet, place, scene, x, spots_of(x), blockers.get(x, {}))
        elif not sheet.thumbnail:
            left = str(moment.state.domains[x].bit_count())
            sheet.text(place.center(), f"({left})", cell * 0.36, theme.faint)
    for x, colour in outlines.items():
        sheet.box(cells[x], None, colour, 3, 2.2)
    for x in scene.marked & cells.keys():
        sheet.box(grown(cells[x], -1), None, theme.ink, 3, 1.5, dashed=x not in scene.selected)
    paint_lines(sheet, scene, cause._replace(blocked=[]), where, small * 0.7)


@lru_cache(maxsize=1024)
def _candidate_spots(
    x: int,
    digits: Sequence[Value],
    cell: tuple[float, float, float, float],
    side: float,
    across: int,
    down: int,
) -> list[Spot]:
    first = QRectF(*cell).center() - QPointF(across - 1, down - 1) * side / 2
    places = (divmod(int(digit) - 1, across) for digit in digits)
    centres = (first + QPointF(column, row) * side for row, column in places)
    return [Spot(around(at, side), targets.Value(x, a), "") for a, at in enumerate(centres)]


def _paint_candidates(
    sheet: Sheet, rect: QRectF, scene: Scene, x: int, spots: list[Spot], blockers: dict[int, int]
) -> None:
    values, aside = scene.moment.problem.values[x], scene.moment.state.aside[x]

    def draw() -> None:
        for a, spot in enumerate(spots):
            _paint_candidate(sheet, spot.rect, scene, x, a, blockers.get(a))

    sheet.stamp(("candidates", values, looks_key(scene, x), *blockers.items()), rect, draw)
    sheet.spots += [spot for a, spot in enumerate(spots) if not aside >> a & 1] if aside else spots


def _paint_digit(sheet: Sheet, rect: QRectF, scene: Scene, x: int, a: int, clue: bool) -> None:
    theme, moment = sheet.theme, scene.moment
    assigned = moment.state.assigned[x] >= 0
    colour = sheet.role(moment.roles.get(x), theme.ink if assigned else theme.muted)
    if assigned and not clue:
        sheet.dot(rect.center(), rect.width() * 0.39, None, colour, 1.3)
    weight = 700 if clue else 500 if assigned else 400
    sheet.text(rect.center(), scene.value(x, a), rect.width() * 0.54, colour, weight)
    if not clue:
        sheet.spot(grown(rect, -rect.width() * 0.2), targets.Value(x, a))
    if (x, a) in scene.pointed:
        sheet.box(grown(rect, -3), None, theme.ink, 3, 1.2)


def _paint_candidate(
    sheet: Sheet, rect: QRectF, scene: Scene, x: int, a: int, blocker: int | None
) -> None:
    theme, look = sheet.theme, look_of(scene.moment, x, a)
    ink, weight = theme.ink, 400
    if look is Look.ASIDE:
        return
    if look in (Look.LIT, Look.NOW, Look.BACK):
        own = sheet.role(scene.moment.roles.get(x))
        fill = {Look.NOW: theme.removal, Look.BACK: theme.good}.get(look, own)
        sheet.box(grown(rect, 0.5), fill, None, 3)
        ink, weight = theme.card, 700
    elif blocker is not None:
        ink, weight = sheet.roles[blocker], 700
    elif look is Look.GONE:
        ink = sheet.soft(theme.faint, 0.6)
    elif look is Look.LONELY:
        sheet.box(grown(rect, -0.7), None, sheet.soft(theme.removal, 0.6), 3, 0.8, dashed=True)
        ink = theme.faint
    text = scene.value(x, a)
    sheet.text(rect.center(), text, rect.width() * (0.78 if len(text) == 1 else 0.62), ink, weight)
    inner = grown(rect, -rect.width() * 0.2)
    if look is Look.NOW:
        strike(sheet, grown(rect, rect.width() * 0.45), now=True)
        sheet.line(inner.bottomLeft(), inner.topRight(), theme.card, 1)
    elif look is Look.GONE or blocker is not None:
        sheet.line(inner.bottomLeft(), inner.topRight(), ink, 1)
    if (x, a) in scene.pointed:
        sheet.box(rect, None, theme.ink, 3, 1.2)
