"""Directional AC: the variables in their order, with each arc running from earlier to later."""

from __future__ import annotations

from itertools import combinations

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath

from workbench.engine.core.events import Event
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import CENTRE, Sheet, around, clamp, text_width
from workbench.gui.pictures.levels.banner import banner_above_arc
from workbench.trace.narration.levels.dac import order_of
from workbench.trace.record.moment import Moment

MOST_SHOWN = 14


def paint(sheet: Sheet, rect: QRectF, scene: Scene) -> bool:
    moment = scene.moment
    if moment.on_arc and len(moment.focus) == 3:
        _paint_order(sheet, banner_above_arc(sheet, rect, scene, 62, 150), scene)
    elif moment.event is Event.BEGIN and moment.problem.size > 1:
        block = around(rect.center(), rect.width(), min(rect.height(), 280))
        boxes = _paint_order(sheet, block.adjusted(0, 0, 0, -70), scene)
        for box, end in ((boxes[0], "first"), (boxes[-1], "last")):
            sheet.text(QPointF(box.center().x(), box.bottom() + 10), end, 11, sheet.theme.muted)
        note = "Each arc runs one way: its earlier end needs support in its later end. "
        note += "The pass starts at the last variable."
        below = QRectF(block.left(), block.bottom() - 46, block.width(), 46)
        sheet.paragraph(below, note, 12, sheet.theme.muted, CENTRE, 0.5)
    else:
        return False
    return True


def _related(moment: Moment, u: int, v: int) -> bool:
    return bool(moment.problem.between(u, v)) or moment.state.is_tightened(u, v)


def _places(moment: Moment, order: list[int], most: int) -> list[int | None]:
    """The places in the order to show, with ``None`` for a gap: the arc's ends and those near."""
    if len(order) <= most:
        return [*range(len(order))]
    ends = [order.index(x) for x in moment.arc.scope] if moment.on_arc else [0, len(order) - 1]
    near = [end + side * step for step in range(most) for end in ends for side in (1, -1)]
    chosen: set[int] = set()
    places: list[int | None] = []
    for place in (p for p in near if 0 <= p < len(order)):
        chosen.add(place)
        wider: list[int | None] = [None] if 0 not in chosen else []
        for p in sorted(chosen):
            wider += [p] if p + 1 in chosen or p + 1 == len(order) else [p, None]
        if sum(0.4 if p is None else 1 for p in wider) > most and set(ends) <= set(places):
            break
        places = wider
    return places


def _paint_order(sheet: Sheet, rect: QRectF, scene: Scene) -> list[QRectF]:
    """Returns the boxes of the variables shown."""
    theme, moment = sheet.theme, scene.moment
    order, names = order_of(moment), moment.problem.names
    width = clamp(max(text_width(names[x], 12, 600) for x in order[:60]) + 12, 26, 84)
    places = _places(moment, order, min(MOST_SHOWN, int(rect.width() / (width + 5))))
    pitch = min(rect.width() / sum(0.4 if p is None else 1 for p in places), width + 90)
    left = rect.center().x() - pitch * sum(0.4 if p is None else 1 for p in places) / 2
    y, boxes = rect.bottom() - 14, {}
    for place in places:
        step = pitch * (0.4 if place is None else 1)
        if place is None:
            sheet.text(QPointF(left + step / 2, y), "…", 12, theme.muted)
        else:
            boxes[place] = around(QPointF(left + step / 2, y), min(width, pitch - 3), 22)
        left += step

    now = tuple(order.index(x) for x in moment.arc.scope) if moment.on_arc else (-1, len(order))
    arcs = [(i, j) for i, j in combinations(boxes, 2) if _related(moment, order[i], order[j])]
    for i, j in sorted(arcs, key=lambda arc: (arc == now, arc[1] == now[1])):
        colour, weight = theme.muted if j == now[1] or not moment.on_arc else theme.border, 1.3
        if (i, j) == now:
            colour, weight = theme.removal if moment.values_now else sheet.roles[0], 2.4
        _paint_arch(sheet, rect, boxes[i], boxes[j], colour, weight)
    for place, box in boxes.items():
        x = order[place]
        role, passed = moment.roles.get(x), place > now[1]
        colour = sheet.role(role, theme.muted if passed else theme.ink)
        fill = sheet.soft(colour) if role is not None else theme.cell if passed else theme.card
        sheet.box(box, fill, theme.border if role is None else colour, 6, 1.3)
        sheet.text(box.center(), names[x], 12, colour, 600, most=box.width() - 3)
        sheet.spot(box, targets.Variable(x))
    return list(boxes.values())


def _paint_arch(
    sheet: Sheet, rect: QRectF, tail: QRectF, head: QRectF, colour: str, weight: float
) -> None:
    # Longer arches rise higher and land nearer the middle, so that they nest.
    reach = (head.center().x() - tail.center().x()) / rect.width()
    inset = tail.width() * 0.42 * (1 - reach**0.6)
    start = QPointF(tail.center().x() + inset, tail.top())
    end = QPointF(head.center().x() - inset, head.top() - 1)
    rise = min((tail.top() - rect.top()) * 1.33 * reach**0.55, (end.x() - start.x()) * 0.6)
    lean = (end.x() - start.x()) * 0.15
    path, landing = QPainterPath(start), end + QPointF(-lean, -rise)
    path.cubicTo(start + QPointF(lean, -rise), landing, end)
    sheet.path(path, None, colour, weight)
    behind = path.pointAtPercent(path.percentAtLength(max(path.length() - 7, 0)))
    sheet.arrowhead(end, behind, colour, 5 + weight * 1.5)
