"""A small arrow to click for each arc, beside its tail. It is solid while the arc waits.

With no queue to show, only the edge under the pointer has its arrows.
"""

from __future__ import annotations

import math

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath

from workbench.engine.core.events import Event
from workbench.engine.core.items import INFERRED
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, around, grown
from workbench.gui.pictures.graph_edges import MOST_LABELLED, Edge
from workbench.gui.pictures.graph_places import Places
from workbench.trace.record.waiting import waiting

SHORTEST_EDGE = 34


def shows_queue(scene: Scene) -> bool:
    level = scene.moment.level
    return level.revises_arcs and level.has_queue and scene.moment.event is not Event.START


def has_handles(scene: Scene) -> bool:
    moment = scene.moment
    on_arcs = moment.level.revises_arcs or not moment.level.revises
    wanted = shows_queue(scene) or (scene.clickable and on_arcs)
    return wanted and not (moment.wipeout or moment.phase.searching or scene.solving)


def handles_hint(scene: Scene) -> str:
    if not (0 < len(scene.layout.edges) <= MOST_LABELLED and has_handles(scene)):
        return ""
    if not shows_queue(scene):
        return "click the end of an edge to revise it"
    return "solid arrow: queued · hollow: not" + " · click one to revise" * scene.clickable


def paint_handles(
    sheet: Sheet, scene: Scene, places: Places, routed: list[tuple[Edge, QPainterPath]]
) -> list[QRectF]:
    """Returns the room that they take."""
    moment, theme = scene.moment, sheet.theme
    if places.radius or len(routed) > MOST_LABELLED or not has_handles(scene):
        return []
    queued = {item[1:]: item for item, _ in reversed(waiting(moment, 8 * MOST_LABELLED).front)}
    taken, pointed = [], {*scene.hover.lit_variables()} if scene.hover else set()
    for edge, path in routed:
        links = moment.problem.between(*edge.pair)
        if not links and not moment.state.is_tightened(*edge.pair):
            continue
        ends = [grown(places.rect(x), 1) for x in edge.pair]
        points = [path.pointAtPercent(i / 60) for i in range(61)]
        outside = [point for point in points if not any(end.contains(point) for end in ends)]
        if len(outside) < 2 or _length(outside[-1] - outside[0]) < SHORTEST_EDGE:
            continue
        shown = shows_queue(scene) or pointed == {*edge.pair}
        for variables, line in ((edge.pair, outside), (edge.pair[::-1], outside[::-1])):
            way = (line[1] - line[0]) / max(_length(line[1] - line[0]), 1e-6)
            side, base = QPointF(-way.y(), way.x()) * 5, line[0] + way * 2
            target = targets.ArcHandle(
                queued.get(variables, (links[0].id if links else INFERRED, *variables))
            )
            colour = theme.blue if scene.hover == target else theme.muted
            solid = variables in queued or scene.hover == target
            taken.append(around(base + way * 4, 10))
            # The arrowhead of the arc in play stands in for the handle at its end.
            if shown and (edge.tail != variables[1] or scene.hover == target):
                corners = [base + side, base + way * 9, base - side]
                sheet.polygon(corners, *((colour, colour) if solid else (theme.card, theme.faint)))
            sheet.spot(around(base + way * 4, 17), target)
    return taken


def _length(offset: QPointF) -> float:
    return math.hypot(offset.x(), offset.y())
