"""Constraints on one variable, each hung on its card."""

from __future__ import annotations

from collections.abc import Collection

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath

from workbench.engine.core.events import Event
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, grown
from workbench.gui.pictures.graph_edges import MOST_LABELLED, Edge, label_of
from workbench.gui.pictures.graph_labels import foldings, label_rect, write_lines
from workbench.gui.pictures.graph_places import Places

STEM = 7


def paint_unary(
    sheet: Sheet,
    scene: Scene,
    places: Places,
    routed: list[tuple[Edge, QPainterPath]],
    taken: list[QRectF],
    bounds: QRectF,
    faded: Collection[int],
) -> None:
    """Each goes on a free side, clear of the edges. Among many, only the one in play is drawn."""
    theme, moment, unary = sheet.theme, scene.moment, scene.layout.unary
    in_play = moment.item[1:2] if moment.event is Event.UNARY else ()
    few = len(unary) <= MOST_LABELLED and not places.radius
    shown = [x for x in (unary if few else in_play) if x in unary and x not in faded]
    points = [p.pointAtPercent(i / 20) for _, p in (routed if shown else ()) for i in range(1, 20)]
    size = max(10, min(13, 11 * places.scale))
    for x in shown:
        card = places.rect(x)
        text = label_of(unary[x], most=None)
        options = [
            (rect, lines)
            for lines in foldings(text)
            for rect in _sides(card, label_rect(card.center(), lines, size), bounds)
            if not any(map(grown(rect, 2).intersects, taken))
        ]
        if not options:
            continue
        clear = (each for each in options if not any(map(grown(each[0], 5).contains, points)))
        rect, lines = next(clear, options[0])
        ink = theme.removal if x in in_play else theme.muted
        stroke = ink if x in in_play else theme.faint
        foot = _nearest(card, rect.center())
        sheet.line(foot, _nearest(rect, foot), stroke, 1.2)
        sheet.box(rect, theme.card, ink if x in in_play else theme.border, size * 0.8, 1.2)
        write_lines(sheet, rect, lines, size, ink)
        sheet.spot(rect, targets.Variable(x))
        taken.append(rect)


def _sides(card: QRectF, label: QRectF, bounds: QRectF) -> list[QRectF]:
    """Above, below and beside the card, and then towards its corners. The outer side is first."""
    across = (card.width() + label.width()) / 2 + STEM
    down = (card.height() + label.height()) / 2 + STEM
    outwards = card.center() - bounds.center()
    sides = [QPointF(0, -down), QPointF(0, down), QPointF(-across, 0), QPointF(across, 0)]
    sides.sort(key=lambda side: -QPointF.dotProduct(side, outwards) / side.manhattanLength())
    for aside in (label.width() / 2 + 10, across - 24):
        sides += [QPointF(x, y) for y in (-down, down) for x in (-aside, aside)]
    return [rect for rect in map(label.translated, sides) if bounds.contains(rect)]


def _nearest(rect: QRectF, point: QPointF) -> QPointF:
    inner = rect.adjusted(9, 0, -9, 0) if not rect.top() < point.y() < rect.bottom() else rect
    x = min(max(point.x(), inner.left()), inner.right())
    return QPointF(x, min(max(point.y(), rect.top()), rect.bottom()))
