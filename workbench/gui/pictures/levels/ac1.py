"""AC-1: a row for each sweep, with a cell for each arc, marked where it removed something."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.events import Event
from workbench.engine.levels.ac1 import Sweep
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import LEFT, RIGHT, Sheet, around, grown, text_width
from workbench.gui.pictures.levels.banner import banner_above_arc, reason_of
from workbench.trace.narration.words import count
from workbench.trace.record.moment import REVISIONS, Moment

PITCH = 18
_REMOVED = bytes([Event.VALUES])


def paint(sheet: Sheet, rect: QRectF, scene: Scene) -> bool:
    moment, sweep = scene.moment, reason_of(scene)
    if not (moment.on_arc and isinstance(sweep, Sweep)):
        return False
    room = banner_above_arc(sheet, rect, scene, 3 * PITCH + 2, 8 * PITCH + 2)
    rows = _sweeps(moment, sweep)[-int(room.height() / PITCH) :]
    margin = text_width(f"Sweep {sweep.number:,}", 12, 600) + 8
    top = room.center().y() - PITCH * len(rows) / 2
    for i, events in enumerate(rows):
        current, number = i == len(rows) - 1, sweep.number - len(rows) + 1 + i
        row = QRectF(room.left(), top + i * PITCH, room.width(), PITCH)
        ink, y = sheet.theme.ink if current else sheet.theme.muted, row.center().y()
        sheet.text(QPointF(row.left(), y), f"Sweep {number:,}", 12, ink, 600, LEFT)
        changes = events.count(_REMOVED)
        colour = sheet.theme.removal if changes else sheet.theme.muted
        tally = count(changes, "change") if changes else "no change"
        sheet.text(QPointF(row.right(), y), tally, 11, colour, 500, RIGHT)
        cells = row.adjusted(margin, 2.5, -78, -2.5)
        _paint_cells(sheet, cells, events, max(sweep.arcs, len(events)), current)
    return True


def _sweeps(moment: Moment, sweep: Sweep) -> list[bytes]:
    """The events of each sweep so far. Every revision of AC-1 is one step."""
    record = moment.record
    last = record.previous(REVISIONS, moment.index + 1) or 0
    offset = last + 1 - record.step(last).revisions
    starts = [start + offset for start in sweep.starts]
    rows = [bytes(record.events[a:b]) for a, b in zip(starts, [*starts[1:], last + 1], strict=True)]
    if moment.check:  # nothing has been removed yet
        rows[-1] = rows[-1][:-1] + bytes([Event.KEPT])
    return rows


def _paint_cells(sheet: Sheet, rect: QRectF, events: bytes, arcs: int, current: bool) -> None:
    theme, pitch = sheet.theme, rect.width() / arcs
    done = sheet.soft(theme.muted, 0.4)

    def cell(i: int) -> QRectF:
        centre = QPointF(rect.left() + (i + 0.5) * pitch, rect.center().y())
        return around(centre, max(pitch - 2, 1.5), rect.height())

    if pitch >= 5:
        for i in range(arcs):
            fill = theme.removal if events[i : i + 1] == _REMOVED else done
            sheet.box(cell(i), fill if i < len(events) else theme.cell, None, 2)
    else:
        sheet.box(rect, theme.cell, None, 2)
        sheet.box(rect.adjusted(0, 0, (len(events) - arcs) * pitch, 0), done, None, 2)
        i = events.find(_REMOVED)
        while i >= 0:  # at most one mark a pixel
            sheet.box(cell(i), theme.removal)
            i = events.find(_REMOVED, i + max(1, int(1 / pitch)))
    if current:
        sheet.box(grown(cell(len(events) - 1), 1), None, theme.ink, 3, 1.5)
