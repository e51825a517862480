"""This step, for the tree solver between revisions: the variables that it is about."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.algorithms.base import Said
from workbench.engine.algorithms.shape import Shape
from workbench.engine.core.bits import bits
from workbench.engine.core.events import Event
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, clamp
from workbench.gui.pictures.domain_rows import (
    CHIP,
    HEADING,
    MOST_CHIPS,
    MOST_ROWS,
    fitted_chips,
    paint_heading,
    paint_rows,
)
from workbench.gui.pictures.values import chip
from workbench.trace.narration.words import Words
from workbench.trace.record.looks import Look
from workbench.trace.record.waiting import waiting


def paint_pass(sheet: Sheet, rect: QRectF, scene: Scene, shape: Shape) -> bool:
    moment = scene.moment
    line = moment.reason.line if isinstance(moment.reason, Said) else ""
    heading: Words
    if line == "assign" and (x := moment.item[1]) in shape.parent:
        _paint_choice(sheet, rect, scene, shape.parent[x], x)
        return True
    if line == "assign":
        heading = ["The root ", scene.name(x), ", and its children"]
        rows = [x, *(y for y, above in shape.parent.items() if above == x)]
    elif line == "try":
        x = moment.item[1]
        heading = [scene.name(x), " and its neighbours"]
        rows = [x, *(y for y in shape.order if moment.problem.between(x, y))]
    elif line == "down":
        heading, rows = "To be assigned, roots first", [*shape.order]
    elif line == "up":
        heading = "To be revised, from the leaves up"
        rows = [shape.parent[x] for x in reversed(shape.order) if x in shape.parent]
    elif moment.event is Event.SEED:
        heading = "To be revised, in this order"
        rows = [item[1] for item, _ in waiting(moment, 10 * MOST_ROWS).front]
    else:
        return False
    paint_rows(sheet, rect, scene, heading, [*dict.fromkeys(rows)])
    return True


def _paint_choice(sheet: Sheet, rect: QRectF, scene: Scene, above: int, x: int) -> None:
    """The parent's value, over those of the child that suit it."""
    state = scene.moment.state
    a, left = state.assigned[above], state.domains[x] | state.aside[x]
    suiting = state.relation(above, x)[a] & left
    paint_heading(sheet, rect, ["The values that suit ", scene.choice(above, a)])
    middle = rect.center().y() + HEADING / 4
    reach = clamp(rect.height() / 5, 20, 44)
    full = scene.moment.problem.full[x]
    shown = bits(full if full.bit_count() <= MOST_CHIPS else suiting)
    if shown[MOST_CHIPS:]:
        shown = tuple(sorted({*shown[: MOST_CHIPS - 1], state.assigned[x]}))
    rows = []
    for y, values, down in ((above, (a,), middle - reach), (x, shown, middle + reach)):
        labels, width = fitted_chips(scene, y, values, rect.width())
        start = rect.center().x() - (width + 4) * len(values) / 2 + 2
        places = [
            QRectF(start + i * (width + 4), down - CHIP / 2, width, CHIP)
            for i in range(len(values))
        ]
        rows.append((y, values, labels, places))
        name = QPointF(rect.center().x(), down + (CHIP if y == x else -CHIP))
        sheet.words(name, scene.name(y), 12, sheet.theme.muted, most=rect.width())
    for b, place in zip(shown, rows[1][3], strict=True):
        if suiting >> b & 1:
            ink = (sheet.theme.ink, 2.2) if b == state.assigned[x] else (sheet.theme.faint, 1.2)
            sheet.line(rows[0][3][0].center(), place.center(), *ink)
    for y, values, labels, places in rows:
        for b, label, place in zip(values, labels, places, strict=True):
            other = y == x and b != state.assigned[x] and suiting >> b & 1
            chip(sheet, place, scene, y, b, label, Look.LIVE if other else None)
