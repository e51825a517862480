"""A Sudoku with one step of a hint marked on it."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.gui.paint.sheet import RIGHT, Sheet, around
from workbench.gui.pictures.boards.sudoku import SMALLEST_CANDIDATE, paint_grid
from workbench.kinds.sudoku_hints import Position, Step


def paint_hint(sheet: Sheet, rect: QRectF, position: Position, step: Step | None) -> None:
    theme, box = sheet.theme, position.box
    size, across, down = box[0] * box[1], max(box), min(box)
    area = around(rect.center() + QPointF(8, 8), min(rect.width(), rect.height()) - 20)
    cell = area.width() / size
    small = (cell - 3) / across
    cells = [
        QRectF(area.left() + x % size * cell, area.top() + x // size * cell, cell, cell)
        for x in range(size * size)
    ]
    roles = step.roles if step else {}
    for x in step.unit if step else ():
        sheet.box(cells[x], sheet.soft(theme.faint, 0.2))
    for x, role in roles.items():
        sheet.box(cells[x], sheet.soft(sheet.roles[role]))
    paint_grid(sheet, area, size, *box)
    for i in range(size):
        along = (i + 0.5) * cell
        sheet.text(area.topLeft() + QPointF(along, -9), str(i + 1), 10, theme.muted)
        sheet.text(area.topLeft() + QPointF(-5, along), str(i + 1), 10, theme.muted, align=RIGHT)
    for x, digit in position.filled.items():
        sheet.text(cells[x].center(), str(digit), cell * 0.54, weight=600)
    for x, role in roles.items():
        sheet.box(cells[x], None, sheet.roles[role], 3, 2.2)
    if step is None or small < SMALLEST_CANDIDATE:
        return
    for x, own in enumerate(step.candidates):
        for a in range(size) if x not in position.filled else ():
            if not own >> a & 1:
                continue
            offset = QPointF(a % across - (across - 1) / 2, a // across - (down - 1) / 2)
            place, text = around(cells[x].center() + offset * small, small), str(a + 1)
            removed, ink = step.removes.get(x, 0) >> a & 1, theme.muted
            if removed or step.shown.get(x, 0) >> a & 1:
                sheet.box(place, theme.removal if removed else sheet.roles[roles[x]], None, 3)
                ink = theme.card
            sheet.text(place.center(), text, small * (0.62 if text[1:] else 0.78), ink, 500)
            if removed:
                sheet.line(place.bottomLeft(), place.topRight(), theme.card, 1)
