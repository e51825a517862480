"""AC-2001: each value's remembered support, and how far its search went on from there."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.constraints.supports import Support
from workbench.engine.core.bits import mask_of
from workbench.engine.levels.ac2001 import Remembered
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import LEFT, Sheet, grown, text_width
from workbench.gui.pictures.levels.value_rows import ValueRows
from workbench.trace.narration.words import Words, count, joined

MARKS = ("remembered", "lost", "new", "failed check")


def paint(sheet: Sheet, rect: QRectF, scene: Scene) -> bool:
    theme, moment, memory = sheet.theme, scene.moment, scene.moment.reason
    if not (moment.on_arc and isinstance(memory, Remembered)):
        return False
    entries = {a: (old, new, checks) for a, old, new, checks in memory.values}
    moved = mask_of(a for a, (old, new, _) in entries.items() if old != new)
    wanted = moment.values_now.get(moment.arc.tail, moved)
    rows = ValueRows(sheet, rect, scene, moment.focus, list(entries), wanted, 84)
    for i, a in enumerate(rows.values):
        old, new, checks = entries[a]
        if rows.columns:
            _paint_scan(sheet, rows, i, moment.state.domains[moment.arc.head], old, new)
        else:
            at, most = QPointF(rows.left + 4, rows.y(i)), rows.note_left - rows.left - 10
            sheet.words(at, _in_words(scene, old, new), 12, theme.muted, LEFT, most)
        colour = theme.removal if new is None else theme.ink if checks else theme.muted
        cost = count(checks, "check") if checks else "no check"
        sheet.text(QPointF(rows.note_left, rows.y(i)), cost, rows.font, colour, 500, LEFT, 84)
    if rows.columns:
        left = rect.center().x() - sum(text_width(mark, 11) + 30 for mark in MARKS) / 2 + 12
        for mark in MARKS:
            _paint_mark(sheet, at := QPointF(left, rows.legend_y), 4.5, mark)
            left += sheet.text(at + QPointF(10, 0), mark, 11, theme.muted, align=LEFT) + 30
    else:
        heading = ["last support in ", joined(map(scene.name, moment.arc.heads), ", ", 4)]
        sheet.words(QPointF(rows.left + 4, rows.y(-1)), heading, 12, theme.muted, LEFT, 270)
    return True


def _in_words(scene: Scene, old: Support, new: Support) -> Words:
    def spelt(support: tuple[int, ...]) -> str:
        text = ", ".join(map(scene.value, scene.moment.arc.heads, support))
        return text if len(support) == 1 else f"({text})"

    if old and old == new:
        return f"still {spelt(old)}"
    found = spelt(new) if new else "none"
    return f"{spelt(old)} lost → {found}" if old else f"finds {found}"


def _paint_scan(
    sheet: Sheet, rows: ValueRows, i: int, live: int, old: Support, new: Support
) -> None:
    start, end = old[0] if old else -1, new[0] if new else rows.columns
    for b in range(rows.columns):
        cell, mark = rows.cell(i, b), ""
        # What lies before the remembered support was ruled out for good, so it gets no cell.
        if b >= start:
            sheet.box(grown(cell, -1), sheet.theme.cell, None, 3)
        if b == start:
            mark = "remembered" if start == end else "lost"
        elif b == end:
            mark = "new"
        elif start < b < end and live >> b & 1:
            mark = "failed check"
        _paint_mark(sheet, cell.center(), min(rows.pitch, rows.step) * 0.27, mark)


def _paint_mark(sheet: Sheet, at: QPointF, radius: float, mark: str) -> None:
    theme = sheet.theme
    if mark == "remembered":
        sheet.dot(at, radius, sheet.roles[0])
    elif mark == "lost":
        sheet.dot(at, radius, None, theme.removal, 1.8)
    elif mark == "new":
        sheet.diamond(at, radius * 1.3, theme.good)
    elif mark:
        sheet.cross(at, radius * 0.65, theme.muted, 1.4)
