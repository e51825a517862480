"""The table from the slides: a column a variable, a row an assignment, and the values left."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.bits import bits
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import LEFT, Sheet, around, clamp, text_width
from workbench.gui.pictures.values import domain_text, labels_of, strike
from workbench.trace.record.tree import ROOT, Row, decision_text, path_of, rows_of

HEADER = 22
MOST_SPELLED = 9


class TablePicture(Picture):
    title = "Table"

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        theme, moment = sheet.theme, scene.moment
        if not moment.problem.size:
            return
        rows = rows_of(moment, max(2, int((rect.height() - HEADER - 14) / 21)) + 1)
        # One row more than fits was fetched, to tell what the first one shown has lost.
        above = rows[0]
        if rows[0].node != ROOT or len(rows) * 21 > rect.height() - HEADER - 14:
            rows = rows[1:]
        labels = [_label(scene, row) for row in rows]
        margin = min(84, max(58, *(text_width(label, 11, 600) + 10 for label in labels)))
        longest = min(MOST_SPELLED, max(map(len, moment.problem.values)))
        room = rect.width() - margin
        columns = _columns(scene, [above, *rows], max(1, int(room / max(42, longest * 7 + 6))))
        width, pitch = room / len(columns), min(32, (rect.height() - HEADER - 14) / len(rows))
        for j, x in enumerate(columns):
            place = QRectF(rect.left() + margin + j * width, rect.top(), width, HEADER)
            sheet.words(place.center(), scene.name(x), 12, theme.muted, most=width - 2)
            sheet.spot(place, targets.Variable(x))
        for i, (row, label) in enumerate(zip(rows, labels, strict=True)):
            top = rect.top() + HEADER + i * pitch
            at = QPointF(rect.left(), top + pitch / 2)
            ink = theme.ink if row is rows[-1] else theme.muted
            sheet.text(at, label, 11, ink, 600, LEFT, margin - 4)
            for j, x in enumerate(columns):
                place = QRectF(rect.left() + margin + j * width, top, width, pitch)
                _paint_cell(sheet, place, scene, x, row, above)
            above = row
        if len(columns) < moment.problem.size:
            note = f"{len(columns)} of {moment.problem.size:,} variables"
            sheet.text(QPointF(rect.center().x(), rect.bottom() - 4), note, 11, theme.muted)


def _label(scene: Scene, row: Row) -> str:
    return "At first" if row.node == ROOT else decision_text(scene.moment, row.node)


def _columns(scene: Scene, rows: list[Row], most: int) -> list[int]:
    moment = scene.moment
    everyone = range(moment.problem.size)
    wanted = [*moment.roles, *(moment.record.node(node).variable for node in path_of(moment)[-2:])]
    for later, earlier in zip(rows[::-1], rows[-2::-1], strict=False):
        wanted += [x for x in everyone if later.domains[x] != earlier.domains[x]][:most]
    wanted += sorted(everyone, key=lambda x: moment.state.assigned[x] >= 0)[:most]
    return sorted(list(dict.fromkeys(wanted))[:most])


def _paint_cell(sheet: Sheet, rect: QRectF, scene: Scene, x: int, row: Row, above: Row) -> None:
    theme, moment = sheet.theme, scene.moment
    left = row.domains[x]
    lost = above.domains[x] & ~left & ~row.aside[x]
    chosen = row.node != ROOT and moment.record.node(row.node).variable == x
    fill = sheet.soft(theme.ink, 0.1) if chosen or x in scene.marked else theme.card
    empty = not left and x not in moment.problem.wide
    sheet.box(rect, sheet.soft(theme.removal) if empty else fill, theme.border)
    shown = bits(left | lost)
    labels = labels_of(moment.problem, x, shown[: MOST_SPELLED + 1])
    natural = max((text_width(label, 12, 600) for label in labels), default=0) + 4
    pitch = min(max(natural, 16), (rect.width() - 4) / max(len(shown), 1))
    if len(shown) > MOST_SPELLED or pitch < natural * 0.55 or not shown:
        sheet.text(rect.center(), domain_text(moment, x, left), 11, most=rect.width() - 4)
        return
    for i, (a, label) in enumerate(zip(shown, labels, strict=True)):
        at = rect.center() + QPointF((i - (len(shown) - 1) / 2) * pitch, 0)
        size, gone = clamp(13 * pitch / natural, 9, 12), lost >> a & 1
        ink = theme.removal if gone else theme.ink
        if (swatch := scene.swatch(x, a)) and not gone:
            sheet.box(around(at, pitch - 1.5, 16), swatch, None, 3)
            ink, size = "#ffffff", min(size, 10)
        sheet.text(at, label, size, ink, 700 if chosen or swatch else 400)
        if gone:
            strike(sheet, around(at, max(pitch + 3, 12), 15), now=False)
