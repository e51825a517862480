"""A triple under revision, as three clusters of values and the triangle that has to close."""

from __future__ import annotations

import math

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.bits import bits, lowest
from workbench.gui.paint import targets
from workbench.gui.paint.fitting import halves, size_for, widest_of, write_name
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import CENTRE, LEFT, RIGHT, Sheet, around, clamp, grown, text_width
from workbench.gui.paint.theme import solid
from workbench.gui.pictures.triple import allowed_in_third, pair_in_play
from workbench.gui.pictures.values import labels_of, labels_within, mark_lost

MOST_BACKGROUND_PAIRS = 120


def paint_triangle(sheet: Sheet, rect: QRectF, scene: Scene) -> None:
    theme, state = sheet.theme, scene.moment.state
    _, u, v, w = scene.moment.focus
    width = min(rect.width(), rect.height() * 2.1)
    area = around(rect.center(), width, rect.height())

    def at(x: float, y: float) -> QPointF:
        return QPointF(area.left() + x * area.width(), area.top() + y * area.height())

    # Names too long to go beside their values go under them.
    under = widest_of((scene.name(x).text for x in (u, v)), 12, 600) > rect.width() * 0.18 - 36
    foot = 1 - 32 / max(rect.height(), 64) if under else 0.89
    spans = {
        u: (at(0.1, 0.36), at(0.26, foot)),
        v: (at(0.9, 0.36), at(0.74, foot)),
        w: (at(0.27, 0.11), at(0.73, 0.11)),
    }
    points: dict[int, dict[int, QPointF]] = {}
    radii: dict[int, float] = {}
    widths: dict[int, float] = {}
    labels: dict[int, list[str]] = {}
    for role, (x, (start, end)) in enumerate(spans.items()):
        shown = bits(state.domains[x])
        wanted = widest_of(labels_of(state.problem, x, shown), 12, 600) + 8
        points[x], radii[x], gap = _spread(shown, start, end, max(52, wanted + 6) if x == w else 52)
        # Side by side, values have only the gap between them. One above another, they have more.
        most = max(2 * radii[x], gap - 3 if x == w else min(width * 0.2, 110) * (gap > 24))
        labels[x] = labels_within(state.problem, x, shown, most - 3, 600)
        widths[x] = clamp(widest_of(labels[x], 12, 600) + 8, 2 * radii[x], most)
        if x == w:  # its values move over for its name
            row, half = [*points[x].values()], widths[x] / 2 + 7
            named = widest_of(halves(scene.name(x).text), 10, 600)
            lack = min(rect.left() + named + half - row[0].x(), rect.right() - half - row[-1].x())
            points[x] = {a: point + QPointF(max(lack, 0), 0) for a, point in points[x].items()}
        first, *_, last = [*points[x].values()] * 2
        soft = sheet.soft(sheet.roles[role], 0.14)
        sheet.line(first, last + QPointF(0.01, 0), soft, radii[x] * 2 + 11)
        outer = (first + last) / 2 + QPointF((widths[x] / 2 + 18) * (1 if x == v else -1), 10)
        name_at = first - QPointF(widths[x] / 2 + 12, 0) if x == w else outer
        room = rect.right() - name_at.x() if x == v else name_at.x() - rect.left()
        name, align = scene.name(x).text, LEFT if x == v else RIGHT
        if under and x != w:
            room, align = rect.width() / 2 - 14, CENTRE
            half = min(text_width(name, 13, 600), room) / 2
            ends = (
                (rect.left(), rect.center().x() - 6)
                if x == u
                else (rect.center().x() + 6, rect.right())
            )
            middle = clamp(last.x(), ends[0] + half, ends[1] - half)
            name_at = QPointF(middle, last.y() + radii[x] + 14)
        write_name(sheet, name_at, name, 13, sheet.roles[role], 600, align, room + 6, 28 * (x == w))

    if sum(state.pairs_left(*side) for side in ((u, v), (u, w), (v, w))) <= MOST_BACKGROUND_PAIRS:
        for x, y in ((u, v), (u, w), (v, w)):
            for a, start in points[x].items():
                for b in bits(state.relation(x, y)[a] & state.domains[y]):
                    sheet.line(start, points[y][b], theme.border)
    filled: dict[tuple[int, int], str] = {}
    pair = pair_in_play(scene)
    if pair:
        filled = _paint_pair(sheet, scene, pair, points)
    for role, x in enumerate(spans):
        short, radius = labels[x], radii[x]
        size = size_for(short, radius * 1.1, widths[x] - 6, 600)
        for i, (a, point) in enumerate(points[x].items()):
            fill, place = filled.get((x, a)), around(point, widths[x], 2 * radius)
            if radius < 6 or not short:
                sheet.dot(point, radius, fill or theme.faint)
            else:
                stroke, ink = fill or sheet.roles[role], theme.card if fill else theme.ink
                if fill and (swatch := scene.swatch(x, a)):
                    fill, ink = solid(swatch)
                sheet.box(place, fill or theme.card, stroke, radius, 1.3)
                sheet.text(point, short[i], size, ink, 600)
            mark_lost(sheet, grown(place, 1), scene, x, a, radius + 1)
            sheet.spot(place, targets.Value(x, a))


def _spread(
    values: tuple[int, ...], start: QPointF, end: QPointF, most: float
) -> tuple[dict[int, QPointF], float, float]:
    """The values' places, their radius, and the gap between them."""
    reach = end - start
    length = math.hypot(reach.x(), reach.y())
    gap = min(length / max(len(values) - 1, 1), most)
    middle, half = (start + end) / 2, (len(values) - 1) / 2
    points = {a: middle + reach * ((i - half) * gap / length) for i, a in enumerate(values)}
    return points, max(1.0, min(11.0, gap * 0.47)), gap


def _paint_pair(
    sheet: Sheet, scene: Scene, pair: tuple[int, int], points: dict[int, dict[int, QPointF]]
) -> dict[tuple[int, int], str]:
    """Draws the pair and its lines into w. Returns the colour of each value that they reach."""
    theme = sheet.theme
    _, u, v, w = scene.moment.focus
    ends = points[u][pair[0]], points[v][pair[1]]
    masks = allowed_in_third(scene, pair)
    common = masks[0] & masks[1]
    filled = {(u, pair[0]): sheet.roles[0], (v, pair[1]): sheet.roles[1]}
    if common:
        sheet.polygon([*ends, points[w][lowest(common)]], sheet.soft(theme.good, 0.14))
    for end, mask, colour in zip(ends, masks, sheet.roles, strict=False):
        for c in bits(mask):
            sheet.line(end, points[w][c], colour, 2)
            filled[w, c] = theme.good if common >> c & 1 else colour
    colour = theme.good if common else theme.removal
    sheet.line(*ends, colour, 2.5, dashed=not common)
    sheet.pill((ends[0] + ends[1]) / 2, "closes" if common else "won’t close", colour, colour)
    return filled
