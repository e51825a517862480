"""The table from the slides: a column a variable, a row an assignment, and the values left."""

from __future__ import annotations

from itertools import accumulate, pairwise

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.bits import bits
from workbench.gui.paint import targets
from workbench.gui.paint.fitting import folded, write_name
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import LEFT, Sheet, around, clamp, text_width
from workbench.gui.paint.theme import legible, solid
from workbench.gui.pictures.values import domain_text, labels_of, removal_ink, strike
from workbench.trace.narration.words import count
from workbench.trace.record.tree import ROOT, Row, decision_text, path_of, rows_of, values_kept

HEADER = 26
WIDEST = 130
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
        if max(text_width(label, 11, 600) for label in labels) > rect.width() * 0.36:
            labels = [_label(scene, row, brief=True) for row in rows]
        widest = max(text_width(label, 11, 600) for label in labels)
        margin = clamp(widest + 10, 58, rect.width() * 0.42)
        room = rect.width() - margin
        columns, brief = _columns(scene, [above, *rows], room)
        widths = [_width(scene, x, brief) for x in columns]
        spare = (room - sum(widths)) / len(columns)
        edges = [*accumulate((width + spare for width in widths), initial=rect.left() + margin)]
        pitch = min(32, (rect.height() - HEADER - 14) / len(rows))
        for x, (left, right) in zip(columns, pairwise(edges), strict=True):
            _paint_heading(sheet, QRectF(left, rect.top(), right - left, HEADER), scene, x)
        for i, (row, label) in enumerate(zip(rows, labels, strict=True)):
            top = rect.top() + HEADER + i * pitch
            at = QPointF(rect.left(), top + pitch / 2)
            ink = theme.ink if row is rows[-1] else theme.muted
            if text_width(label, 11, 600) > margin - 4:  # the shaded cell has the value
                label = scene.name(moment.record.node(row.node).variable).text
            write_name(sheet, at, label, 11, ink, 600, LEFT, margin - 4, pitch)
            for x, (left, right) in zip(columns, pairwise(edges), strict=True):
                place = QRectF(left, top, right - left, pitch)
                _paint_cell(sheet, place, scene, x, row, above, brief)
            above = row
        if len(columns) < moment.problem.size:
            note = f"{len(columns)} of {moment.problem.size:,} variables"
            sheet.text(QPointF(rect.center().x(), rect.bottom() - 4), note, 11, theme.muted)


def _label(scene: Scene, row: Row, brief: bool = False) -> str:
    moment = scene.moment
    if row.node == ROOT:
        return "At first"
    if not brief:
        return decision_text(moment, row.node)
    x, kept = moment.record.node(row.node).variable, values_kept(moment.record, row.node)
    values = "..".join(labels_of(moment.problem, x, kept, brief))
    return f"{scene.name(x).text} {'in' if kept[1:] else '='} {values}"


def _spelled(labels: list[str], size: float) -> list[float]:
    """The room for each value. Words need a gap, and single letters hardly any."""
    gap = size * (0.55 if any(label[1:] for label in labels) else 0.14)
    return [text_width(label, size, 600) + gap for label in labels]


def _width(scene: Scene, x: int, brief: bool) -> float:
    """The least that holds the variable's name and its values."""
    problem = scene.moment.problem
    labels = labels_of(problem, x, range(min(MOST_SPELLED, len(problem.values[x]))), brief)
    values = sum(_spelled(labels, 9 if brief else 11)) + 4 * scene.colourful * len(labels)
    name = max(text_width(line, 10, 600) for line in folded(problem.names[x]))
    return max(42, min(values, WIDEST) + 5, name + 5)


def _paint_heading(sheet: Sheet, rect: QRectF, scene: Scene, x: int) -> None:
    name = scene.name(x)
    lines = folded(name.text) if text_width(name.text, 11, 600) > rect.width() - 5 else [name.text]
    for i, line in enumerate(lines):
        at = rect.center() + QPointF(0, (i - (len(lines) - 1) / 2) * 11 - 1)
        size = 10 if lines[1:] else 12
        sheet.words(at, name._replace(text=line), size, sheet.theme.muted, most=rect.width() - 4)
    sheet.spot(rect, targets.Variable(x))


def _columns(scene: Scene, rows: list[Row], room: float) -> tuple[list[int], bool]:
    """The variables that there is room for, and whether their values must be shortened."""
    most = max(1, int(room / 42))
    moment = scene.moment
    everyone = range(moment.problem.size)
    wanted = [*moment.roles, *(moment.record.node(node).variable for node in path_of(moment)[-2:])]
    for later, earlier in zip(rows[::-1], rows[-2::-1], strict=False):
        wanted += [x for x in everyone if later.domains[x] != earlier.domains[x]][:most]
    wanted += sorted(everyone, key=lambda x: moment.state.assigned[x] >= 0)[:most]
    wanted = [*dict.fromkeys(wanted)][:most]
    if sum(_width(scene, x, brief=False) for x in wanted) <= room:
        return sorted(wanted), False
    fitting = sum(end <= room for end in accumulate(_width(scene, x, brief=True) for x in wanted))
    return sorted(wanted[: max(1, fitting)]), True


def _paint_cell(
    sheet: Sheet, rect: QRectF, scene: Scene, x: int, row: Row, above: Row, brief: bool
) -> None:
    theme, moment = sheet.theme, scene.moment
    left = row.domains[x]
    lost = above.domains[x] & ~left & ~row.aside[x]
    chosen = row.node != ROOT and moment.record.node(row.node).variable == x
    fill = sheet.soft(theme.ink, 0.1) if chosen or x in scene.marked else theme.card
    empty = not left and x not in moment.problem.wide
    fill = sheet.soft(theme.removal) if empty else fill
    sheet.box(rect, fill, theme.border)
    shown = bits(left | lost)
    labels = labels_of(moment.problem, x, shown[: MOST_SPELLED + 1])
    if brief and (len(shown) > 1 or sum(_spelled(labels, 10)) > rect.width()):
        labels = labels_of(moment.problem, x, shown[: MOST_SPELLED + 1], brief)
    room = rect.width() - 4 - 4 * scene.colourful * len(labels)
    size = next((size for size in (12, 11, 10, 9) if sum(_spelled(labels, size)) <= room), 0)
    if len(shown) > MOST_SPELLED or not size or not shown:
        text = domain_text(moment, x, left)
        sheet.spot(rect, targets.Note(), text)
        if text_width(text, 11) > rect.width() - 4 and x not in moment.problem.wide:
            text = count(left.bit_count(), "value") if left & left - 1 else text
        sheet.words(rect.center(), text, 11, most=rect.width() - 4)
        return
    widths = _spelled(labels, size)
    spare = min(7, (rect.width() - 4 - sum(widths)) / len(shown))
    start = rect.center().x() - (sum(widths) + spare * len(shown)) / 2
    for a, label, width in zip(shown, labels, widths, strict=True):
        place = QRectF(start, rect.center().y() - 8, width + spare, 16)
        gone, swatch = lost >> a & 1, scene.swatch(x, a)
        ink = legible(theme.removal, fill) if gone else theme.ink
        if swatch:
            own, ink = (sheet.soft(swatch, 0.2), theme.ink) if gone else solid(swatch)
            sheet.box(place.adjusted(0.75, 0, -0.75, 0), own, None, 3)
        weight = 600 if chosen or swatch else 400
        sheet.text(place.center(), label, min(size, 10) if swatch else size, ink, weight)
        if gone:  # a steeper stroke would hide a 1
            across = around(place.center(), max(place.width() + 3, 11), min(16, size + 3))
            strike(sheet, across, False, removal_ink(sheet, scene))
        start = place.right()
    if brief and isinstance(moment.problem.values[x][shown[0]], str):
        sheet.spot(rect, targets.Note(), domain_text(moment, x, left))
