"""The constraint graph."""

from __future__ import annotations

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.constraints.in_force import links_of
from workbench.engine.core.items import own_number
from workbench.engine.core.problem import link_count
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Picture, Scene, Viewport
from workbench.gui.paint.sheet import CENTRE, Sheet, around, grown
from workbench.gui.pictures.algorithms import paint_over, reshaping
from workbench.gui.pictures.graph_edges import is_crowded, paint_crowd, paint_edges, paint_labels
from workbench.gui.pictures.graph_handles import handles_hint, paint_handles
from workbench.gui.pictures.graph_labels import Lines, foldings, label_rect, place_near, write_lines
from workbench.gui.pictures.graph_nodes import (
    paint_captions,
    paint_card,
    paint_dot,
    paint_faded,
    paint_tags,
    place_tags,
)
from workbench.gui.pictures.graph_pairs import paint_pairs, pairs_hint, pairs_shown
from workbench.gui.pictures.graph_places import Fit, Places
from workbench.gui.pictures.graph_unary import paint_unary
from workbench.model.constraints import global_of
from workbench.model.language import pretty
from workbench.model.network import Constraint

MOST_BOXES = 40
MOST_NODES = 3000
HUB_SIZE, BARE_HUB = 11, 11


class _Hub(NamedTuple):
    """A constraint on three or more variables. With no room for its text, it has no lines."""

    number: int
    place: QRectF
    lines: Lines


class GraphPicture(Picture):
    title = "Graph"
    shows_values = True

    def __init__(self) -> None:
        self.viewport = Viewport()
        self._fit: Fit | None = None
        self._hubs: tuple[object, list[_Hub]] = None, []

    def hint(self, scene: Scene) -> str:
        if said := pairs_hint(scene):
            return said
        if is_crowded(scene) or len(scene.layout.boxes) > MOST_BOXES or _has_units(scene):
            return "only the edges in play"
        return handles_hint(scene)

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
        hubs = self._hubs_of(scene, places, taken, grown(rect, 6))
        taken += (hub.place for hub in hubs)
        colours = _paint_spokes(sheet, scene, places, hubs)
        routed = paint_edges(sheet, scene, places, reshaped)
        paint_node = paint_dot if places.radius else paint_card
        for x in visible:
            faded = x in reshaped.faded and x not in scene.moment.roles
            (paint_faded if faded else paint_node)(sheet, scene, places, x)
        for hub, colour in zip(hubs, colours, strict=True):
            constraint, scope = scene.layout.boxes[hub.number]
            sheet.box(hub.place, sheet.theme.cell, colour, 2, 1.3)
            write_lines(sheet, hub.place, hub.lines, HUB_SIZE, sheet.theme.ink)
            tip = f"{pretty(constraint.text)[:300]}. Click for its table."
            sheet.spot(grown(hub.place, 2), targets.Scope(scope), tip)
        if not sheet.thumbnail:
            handles = paint_handles(sheet, scene, places, routed)
            ties = pairs_shown(sheet, scene, places)
            paint_pairs(sheet, scene, places, ties)
            if not (ties and scene.subject):  # the labels would hide its lines
                paint_labels(sheet, routed, taken, handles, places, grown(rect, 8))
                paint_unary(sheet, scene, places, routed, taken, grown(rect, 8), reshaped.faded)
        if 0 < places.radius < 4:
            _paint_close_up(sheet, rect, scene, places)
        elif tagged:
            paint_captions(sheet, scene, places, visible, taken, rect)
            paint_tags(sheet, scene, tags)
        paint_over(sheet, scene, sheet.spots[first:], on_board=False)

    def _hubs_of(
        self, scene: Scene, places: Places, taken: list[QRectF], bounds: QRectF
    ) -> list[_Hub]:
        """Finding room is slow, so it is done again only when something has moved."""
        boxes = scene.layout.boxes
        revised = _revised(scene) if len(boxes) > MOST_BOXES else None
        shown = [
            number
            for number, (constraint, scope) in enumerate(boxes)
            if (revised is None or any(constraint is other for other in revised))
            and not _is_unit(scene, constraint, scope)
        ]
        if (key := (self._fit, places.centres[0], shown, shown and taken[:])) != self._hubs[0]:
            self._hubs = key, _place_hubs(scene, places, shown, taken[:], bounds)
        return self._hubs[1]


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


def _place_hubs(
    scene: Scene, places: Places, shown: list[int], taken: list[QRectF], bounds: QRectF
) -> list[_Hub]:
    hubs = []
    for number in shown:
        constraint, scope = scene.layout.boxes[number]
        label = constraint.name or pretty(constraint.text)
        if not constraint.name and len(label) > 14 and (whole := global_of(constraint.expr)):
            label = whole.name
        centre = sum((places.centres[x] for x in scope), QPointF()) / len(scope)
        inside = bounds if bounds.contains(centre) else None
        stride = 11 if len(shown) > 8 else 16
        for lines in foldings(label):
            if place := place_near(label_rect(centre, lines, HUB_SIZE), taken, inside, stride):
                break
        else:
            lines, bare = (), around(centre, BARE_HUB)
            place = place_near(bare, taken, inside, stride=6) or bare
        taken.append(place)
        hubs.append(_Hub(number, place, lines))
    return hubs


def _paint_spokes(sheet: Sheet, scene: Scene, places: Places, hubs: list[_Hub]) -> list[str]:
    """Returns each hub's colour."""
    theme, moment, colours = sheet.theme, scene.moment, []
    revised = _revised(scene) if hubs else []
    ink = theme.removal if moment.values_now or moment.wipeout else theme.ink
    for hub in hubs:
        constraint, scope = scene.layout.boxes[hub.number]
        lit = any(constraint is other for other in revised)
        for x in scope:
            spoke = (ink, 2.2) if lit and x in moment.roles else (sheet.soft(theme.faint, 0.7), 1)
            sheet.line(hub.place.center(), places.centres[x], *spoke)
        colours.append(ink if lit else theme.faint)
    return colours


def free_place(rect: QRectF, taken: list[QRectF], stride: float = 11) -> QRectF:
    return place_near(rect, taken, stride=stride) or rect
