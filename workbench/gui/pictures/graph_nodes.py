"""A variable in the graph: a card with its values, or a dot where there is no room for one."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.bits import bits
from workbench.engine.core.items import VARIABLE
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, around, grown, text_width
from workbench.gui.paint.theme import SWATCHES, ink_on, legible, tint
from workbench.gui.pictures.graph_places import CHIP, NAME, Places
from workbench.gui.pictures.values import chip, domain_text, entered, is_clashing, removal_ink
from workbench.trace.record.partners import removed_at_verdict

MOST_CAPTIONS = 60


def _colour(sheet: Sheet, scene: Scene, x: int) -> str | None:
    moment = scene.moment
    if moment.wipeout == (VARIABLE, x) or is_clashing(scene, x):
        return sheet.theme.removal
    return sheet.roles[moment.roles[x]] if x in moment.roles else None


def paint_card(sheet: Sheet, scene: Scene, places: Places, x: int) -> None:
    theme, scale, shape = sheet.theme, places.scale, places.shapes[x]
    rect, colour = places.rect(x), _colour(sheet, scene, x)
    if x in scene.marked:
        sheet.box(grown(rect, 3), None, theme.ink, 12 * scale, 1.5, dashed=x not in scene.selected)
    fill = sheet.soft(colour, 0.13) if colour else theme.card
    value = None if x in scene.moment.problem.wide else entered(scene, x)
    if swatch := None if value is None else scene.swatch(x, value):
        fill = tint(swatch, theme.card, 0.3 if colour else 0.45)
    sheet.box(rect, fill, colour or swatch or theme.faint, 9 * scale, 2 if colour else 1.1)
    sheet.spot(rect, targets.Variable(x))
    at = QPointF(rect.center().x(), rect.top() + (NAME / 2 + 0.5) * scale)
    ink = legible(colour, fill) if colour else ink_on(fill)
    sheet.text(at, scene.name(x).text, max(9, 13 * scale), ink, 600, most=rect.width() - 4)
    if x in scene.breakpoints:
        sheet.dot(rect.topLeft() + QPointF(3, 3), 5.5, theme.removal, theme.card, 1.5)
    if not shape.labels:
        text, at = domain_text(scene.moment, x), at + QPointF(0, CHIP * scale)
        sheet.text(at, text, max(9, 12 * scale), legible(theme.muted, fill), most=rect.width() - 8)
    for a, label in enumerate(shape.labels):
        chip(sheet, places.value_rect(x, a), scene, x, a, label)


def paint_dot(sheet: Sheet, scene: Scene, places: Places, x: int) -> None:
    theme, centre, radius = sheet.theme, places.centres[x], places.radius
    colour, value = _colour(sheet, scene, x), entered(scene, x)
    fill = theme.card if value is None else scene.swatch(x, value) or theme.border
    name = scene.name(x).text
    if x in scene.marked:
        sheet.dot(centre, radius + 3, None, theme.ink, 1.5)
    rect = places.rect(x)
    sheet.stamp(("dot", fill), rect, lambda: sheet.dot(centre, radius, fill, theme.faint))
    if scene.colourful and value is None:
        _paint_slices(sheet, scene, places, x)
    if colour:
        # Where values are colours, a filled dot would read as one.
        sheet.dot(centre, radius + 1.5, None if scene.colourful else colour, colour, 2.5)
    _paint_ring(sheet, scene, grown(rect, min(2, radius / 3)), x)
    if x in scene.breakpoints:
        sheet.dot(centre - QPointF(radius, radius) * 0.8, 4, theme.removal, theme.card, 1)
    if places.named:
        ink = theme.card if colour and not scene.colourful else ink_on(fill)
        sheet.text(centre, name, max(9, radius * 0.85), ink, 600)
    sheet.spot(grown(rect, 2), targets.Variable(x))


def paint_faded(sheet: Sheet, scene: Scene, places: Places, x: int) -> None:
    """A variable that an algorithm has taken out of the graph: an outline, with any value."""
    theme, rect, a = sheet.theme, places.rect(x), scene.moment.state.assigned[x]
    swatch = scene.swatch(x, a) if a >= 0 else None
    fill = sheet.soft(swatch, 0.18) if swatch else theme.card
    corner = places.radius or 9 * places.scale
    if x in scene.marked:
        sheet.box(grown(rect, 3), None, theme.ink, corner + 3, 1.5, dashed=x not in scene.selected)
    sheet.box(rect, fill, swatch or theme.faint, corner, 1.1, dashed=True)
    sheet.spot(rect, targets.Variable(x))
    ink, name = legible(theme.muted, fill), scene.name(x).text
    if places.radius:
        if places.named:
            sheet.text(rect.center(), name, max(9, places.radius * 0.85), ink)
        return
    size = max(9, 13 * places.scale)
    apart = QPointF(0, size * 0.7 * (a >= 0))
    sheet.text(rect.center() - apart, name, size, ink, 500, most=rect.width() - 4)
    if a >= 0:
        sheet.words(rect.center() + apart, scene.value(x, a), size, ink, most=rect.width() - 4)


def _paint_ring(sheet: Sheet, scene: Scene, rect: QRectF, x: int) -> None:
    """A dot wears the ring that its values would: for a lost partner, or for having none."""
    lost, moment = scene.lost.get(x), scene.moment
    doomed = not (scene.subject or scene.layout.board) and removed_at_verdict(moment)
    if (lost and lost.removed) or (doomed and moment.lonely[x]):
        sheet.box(rect, None, removal_ink(sheet, scene), rect.width() / 2, 1.4, dashed=True)
    elif lost:
        sheet.box(rect, None, sheet.theme.muted, rect.width() / 2, 1.4)


def _paint_slices(sheet: Sheet, scene: Scene, places: Places, x: int) -> None:
    """A slice for each colour that is left."""
    values = scene.moment.problem.values[x]
    if len(values) <= len(SWATCHES) and places.radius >= 4:
        for a in bits(scene.moment.state.domains[x]):
            swatch = scene.swatch(x, a) or sheet.theme.faint
            sheet.sector(grown(places.rect(x), -0.5), a, len(values), sheet.soft(swatch, 0.45))


def paint_captions(
    sheet: Sheet,
    scene: Scene,
    places: Places,
    visible: list[int],
    taken: list[QRectF],
    bounds: QRectF,
) -> None:
    """Names the other dots of a small graph, where there is room."""
    if len(visible) > MOST_CAPTIONS or sheet.thumbnail:
        return
    tagged = [*scene.moment.roles][:3] or [*scene.marked][:2]
    taken = [*taken, *(around(places.centres[x], 130, 44) for x in tagged)]
    for x in visible:
        name, reach = scene.name(x).text, places.radius + 8
        width = min(text_width(name, 10), 90) + 2
        for side in (QPointF(0, reach), QPointF(0, -reach), QPointF(reach + width / 2 - 5, 0)):
            place = around(places.centres[x] + side, width, 12)
            if bounds.contains(place) and not any(map(place.intersects, taken)):
                sheet.text(place.center(), name, 10, sheet.theme.muted, most=width)
                taken.append(place)
                break


def place_tags(scene: Scene, places: Places, bounds: QRectF) -> dict[int, QRectF]:
    """Where the dots in play are named, each on the side away from the others."""
    named = [*scene.moment.roles][:3] or [*scene.marked][:2]
    middle = sum((places.centres[x] for x in named), QPointF()) / max(len(named), 1)
    placed: dict[int, QRectF] = {}
    for x in named:
        centre, name = places.centres[x], scene.name(x).text[:16]
        if not bounds.contains(centre):
            continue
        width, reach = text_width(name, 11, 600) + 12, places.radius + 11
        sides = [QPointF(0, -reach), QPointF(0, reach)]
        sides += [QPointF(way * (reach + width / 2 - 8), 0) for way in (-1, 1)]
        sides.sort(key=lambda side: QPointF.dotProduct(side, middle - centre))
        tags = [QRectF(-width / 2, -9, width, 18).translated(centre + side) for side in sides]
        free = (
            t for t in tags if bounds.contains(t) and not any(map(t.intersects, placed.values()))
        )
        placed[x] = next(free, tags[0])
    return placed


def paint_tags(sheet: Sheet, scene: Scene, tags: dict[int, QRectF]) -> None:
    for x, place in tags.items():
        colour = _colour(sheet, scene, x) or sheet.theme.ink
        sheet.pill(place.center(), scene.name(x).text[:16], colour, colour)
