"""The constraint graph."""

from __future__ import annotations

import math

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.constraints.in_force import links_of
from workbench.engine.core.items import own_number
from workbench.engine.core.problem import link_count
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Picture, Scene, Viewport
from workbench.gui.paint.sheet import CENTRE, Sheet, around, grown, text_width
from workbench.gui.pictures.algorithms import paint_over, reshaping
from workbench.gui.pictures.graph_edges import (
    MOST_LABELLED,
    is_crowded,
    paint_crowd,
    paint_edges,
    paint_labels,
)
from workbench.gui.pictures.graph_handles import paint_handles
from workbench.gui.pictures.graph_nodes import (
    paint_captions,
    paint_card,
    paint_dot,
    paint_tags,
    place_tags,
)
from workbench.gui.pictures.graph_pairs import paint_pairs, pairs_hint, pairs_shown
from workbench.gui.pictures.graph_places import Fit, Places
from workbench.model.constraints import global_of
from workbench.model.language import pretty
from workbench.model.network import Constraint

MOST_BOXES = 40
MOST_NODES = 3000
FADED = 0.35


class GraphPicture(Picture):
    title = "Graph"

    def __init__(self) -> None:
        self.viewport = Viewport()
        self._fit: Fit | None = None

    def hint(self, scene: Scene) -> str:
        if said := pairs_hint(scene):
            return said
        if is_crowded(scene) or len(scene.layout.boxes) > MOST_BOXES or _has_units(scene):
            return "only the edges in play"
        steerable = (
            0 < len(scene.layout.edges) <= MOST_LABELLED
            and scene.moment.level.removes_only_values()
        )
        return (
            "click an arrow to revise its arc"
            if steerable and scene.clickable and not scene.moment.phase.searching
            else ""
        )

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        if not scene.moment.problem.size:
            sheet.paragraph(rect, "There are no variables.", 13, sheet.theme.muted, CENTRE, 0.5)
            return
        if self._fit is None or self._fit.layout is not scene.layout or self._fit.rect != rect:
            self._fit = Fit(scene.layout, rect)
        places = self._fit.places(self.viewport or Viewport())
        bounds = grown(rect, 120 * places.scale)
        visible = [x for x, centre in enumerate(places.centres) if bounds.contains(centre)]
        if len(visible) > MOST_NODES:
            visible = [*visible[:: len(visible) // MOST_NODES + 1], *scene.moment.roles]
        taken = [places.rect(x) for x in visible[:200]]
        reshaped, first = reshaping(scene), len(sheet.spots)
        paint_crowd(sheet, scene, places, reshaped)
        if _has_units(scene):
            _paint_units(sheet, scene, places)
        tagged = places.radius >= 4 and not places.named
        tags = place_tags(scene, places, grown(rect, 6)) if tagged else {}
        taken += tags.values()
        boxes = _place_boxes(sheet, scene, places, taken)
        routed = paint_edges(sheet, scene, places, reshaped)
        paint_node = paint_dot if places.radius else paint_card
        for x in visible:
            if x in reshaped.faded and x not in scene.moment.roles:
                with sheet.within(opacity=FADED):
                    paint_node(sheet, scene, places, x)
            else:
                paint_node(sheet, scene, places, x)
        for place, label, colour, index in boxes:
            constraint, scope = scene.layout.boxes[index]
            sheet.box(place, sheet.theme.cell, colour, 2, 1.3)
            sheet.text(place.center(), label, 11, most=place.width() - 6, weight=500)
            sheet.spot(
                place,
                targets.Scope(scope),
                f"{pretty(constraint.text)[:300]}. Click for its table.",
            )
        if not sheet.thumbnail:
            ties = pairs_shown(sheet, scene, places)
            if not (ties and scene.subject):  # its lines would run through the labels
                paint_labels(sheet, routed, taken, places)
            if not scene.solving:
                paint_handles(sheet, scene, places, routed)
            paint_pairs(sheet, scene, places, ties)
        if 0 < places.radius < 4:
            _paint_close_up(sheet, rect, scene, places)
        elif tagged:
            paint_captions(sheet, scene, places, visible, taken, rect)
            paint_tags(sheet, scene, tags)
        paint_over(sheet, scene, sheet.spots[first:], on_board=False)


def _paint_close_up(sheet: Sheet, rect: QRectF, scene: Scene, places: Places) -> None:
    """In a graph too large to read, the variables in play at full size, tied to their dots."""
    shown = [*scene.moment.roles][:3] or [*scene.selected][:3]
    if not shown:
        return
    shapes = [places.shapes[x] for x in shown]
    scale = min(1.0, rect.width() / sum(shape.width + 16 for shape in shapes))
    reach = max(shape.height for shape in shapes) * scale / 2 + 2
    above = places.centres[shown[0]].y() > rect.center().y()
    y = rect.top() + reach if above else rect.bottom() - reach
    close = Places(places.centres[:], places.shapes, scale)
    for i, x in enumerate(sorted(shown, key=lambda x: places.centres[x].x())):
        close.centres[x] = QPointF(rect.left() + rect.width() * (i + 0.5) / len(shown), y)
        colour = sheet.role(scene.moment.roles.get(x))
        sheet.line(places.centres[x], close.centres[x], colour, 1.2, dashed=True)
        sheet.dot(places.centres[x], 4, colour)
    for x in shown:
        paint_card(sheet, scene, close, x)


def _has_units(scene: Scene) -> bool:
    return bool(scene.layout.board and scene.layout.board.tiles)


def _is_unit(scene: Scene, constraint: Constraint, scope: tuple[int, ...]) -> bool:
    board = scene.layout.board
    return bool(board and link_count(constraint) > 1 and frozenset(scope) in board.tiles)


def _revised(scene: Scene) -> list[Constraint]:
    moment = scene.moment
    if own_number(moment.focus) is not None:
        in_play = set(moment.focus[1:])
        return [constraint for constraint, scope in scene.layout.boxes if in_play.issuperset(scope)]
    on_constraint = moment.on_arc or moment.broken
    return [link.written for link in links_of(moment.state, moment.focus)] if on_constraint else []


def _paint_units(sheet: Sheet, scene: Scene, places: Places) -> None:
    """A grid's rows and columns as lines and its boxes as tiles, in place of their pairs."""
    theme, revised = sheet.theme, _revised(scene)
    units = []
    for constraint, scope in scene.layout.boxes:
        if not _is_unit(scene, constraint, scope):
            continue
        first, *_, last = sorted(scope, key=lambda x: sum(scene.layout.positions[x]))
        unit = places.rect(first).united(places.rect(last))
        ends = places.centres[first], places.centres[last]
        straight = ends[0].x() == ends[1].x() or ends[0].y() == ends[1].y()
        units.append((any(constraint is c for c in revised), straight, unit, ends))
    for lit, straight, unit, ends in sorted(units, key=lambda unit: unit[:2]):
        if lit:
            sheet.box(grown(unit, 3), sheet.soft(theme.ink, 0.12), theme.muted, 8)
        elif straight:
            sheet.line(*ends, theme.border, 1.5)
        else:
            sheet.box(grown(unit, 2), theme.cell, None, 8)


def _place_boxes(
    sheet: Sheet, scene: Scene, places: Places, taken: list[QRectF]
) -> list[tuple[QRectF, str, str, int]]:
    """Finds room for each constraint on three or more variables, and draws its spokes."""
    theme, moment, boxes = sheet.theme, scene.moment, scene.layout.boxes
    revised, placed = _revised(scene), []
    for index, (constraint, scope) in enumerate(boxes):
        lit = any(constraint is other for other in revised)
        if _is_unit(scene, constraint, scope) or (len(boxes) > MOST_BOXES and not lit):
            continue
        label = constraint.name or pretty(constraint.text)
        if not constraint.name and len(label) > 14 and (whole := global_of(constraint.expr)):
            label = whole.name
        width = min(text_width(label, 11, 500) + 12, 150 * min(1, max(places.scale, 0.4)))
        centre = sum((places.centres[x] for x in scope), QPointF()) / len(scope)
        place = free_place(around(centre, width, 20), taken)
        taken.append(place)
        colour = (
            (theme.removal if moment.values_now or moment.wipeout else theme.ink) if lit else ""
        )
        for x in scope:
            strong = lit and x in moment.roles
            spoke = (colour, 2.2) if strong else (sheet.soft(theme.faint, 0.7), 1)
            sheet.line(place.center(), places.centres[x], *spoke)
        placed.append((place, label, colour or theme.faint, index))
    return placed


def free_place(rect: QRectF, taken: list[QRectF], stride: float = 11) -> QRectF:
    """The nearest place on a spiral where a rectangle touches nothing."""
    for turn in range(90):
        reach, angle = stride * math.sqrt(turn), turn * 2.4
        moved = rect.translated(reach * math.cos(angle), reach * math.sin(angle))
        if not any(map(grown(moved, 5).intersects, taken)):
            return moved
    return rect
