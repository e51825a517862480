"""The map: each region with the colours it has left."""

from __future__ import annotations

from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath, QTransform

from workbench.engine.core.bits import bits
from workbench.engine.core.items import VARIABLE
from workbench.engine.core.problem import Problem
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, around, clamp, grown, text_width
from workbench.gui.paint.targets import Target
from workbench.gui.paint.theme import SWATCHES, hue, ink_on, legible, numbered_swatch, tint
from workbench.gui.pictures.boards.map_tags import MOST_VALUES, SMALLEST_CHIP, Tag, land_of
from workbench.gui.pictures.boards.overlay import clear_of_rows, paint_lines
from workbench.gui.pictures.values import (
    chip,
    domain_text,
    entered,
    is_clashing,
    is_pencilled,
    labels_of,
    look_in,
    mark_lost,
)
from workbench.kinds.map import MapBoard, Region
from workbench.model.domain import Value
from workbench.trace.record.looks import Look, cause_at

MOST_STRIPES = 8
# A smaller one is marked by a dot, so that it can be seen and clicked.
SMALLEST_REGION = 4
# Under the map, the regions in play.
FOOT, MOST_IN_PLAY = 44, 3
MOST_PAINTS = 9  # one for each digit key


@dataclass(frozen=True)
class Paint(Target):
    """A colour of the solver's palette."""

    number: int


def palette(problem: Problem, board: MapBoard) -> dict[Value, tuple[int, int]]:
    """The colours, each with some region's choice of it."""
    found: dict[Value, tuple[int, int]] = {}
    for x in (region.variable for region in board.regions):
        found |= {value: (x, a) for a, value in enumerate(problem.values[x][:MOST_PAINTS])}
    return dict([*found.items()][:MOST_PAINTS])


def _swatch(scene: Scene, x: int, a: int) -> str:
    """A value that names no colour gets one, the same in every region."""
    text = scene.value(x, a)
    number = text.removeprefix("colour")
    if not (number.isdecimal() and len(number) < 6):
        return SWATCHES.get(text) or hue(sum(i * ord(c) for i, c in enumerate(text, 1)))
    return numbered_swatch(int(number))


def _labels(scene: Scene, x: int) -> list[str]:
    labels = labels_of(scene.moment.problem, x, brief=True)
    values = map(str, scene.moment.problem.values[x])
    pairs = zip(values, labels, strict=True)
    return [v.removeprefix("colour") if v.startswith("colour") else short for v, short in pairs]


def _fill(sheet: Sheet, scene: Scene, x: int) -> str:
    moment, value = scene.moment, entered(scene, x)
    if value is not None:
        share = 0.55 if moment.state.assigned[x] >= 0 else 0.25
        return tint(_swatch(scene, x, value), sheet.theme.card, share)
    return sheet.theme.cell


def paint_map(sheet: Sheet, rect: QRectF, scene: Scene, board: MapBoard) -> None:
    theme, moment, land = sheet.theme, scene.moment, land_of(board)
    foot = FOOT if scene.solving or (not sheet.thumbnail and rect.height() > 260) else 0
    frame = rect.adjusted(0, 0, 0, -foot)
    scale = min((frame.width() - 8) / board.width, (frame.height() - 8) / board.height)
    if scale <= 0:
        return
    area = around(frame.center(), board.width * scale, board.height * scale)
    transform = QTransform.fromTranslate(area.left(), area.top()).scale(scale, scale)
    regions = {region.variable: region for region in board.regions}
    outlines = {x: transform.map(path) for x, path in zip(regions, land.paths, strict=True)}
    codes = {x: region.code or scene.name(x).text for x, region in regions.items()}
    tags: dict[int, Tag] = {}
    if not sheet.thumbnail:
        labels = tuple((codes[x], max(1, len(moment.problem.values[x]))) for x in regions)
        placed = land.tags(scale, frame.translated(-area.topLeft()), labels)
        for x, tag in zip(regions, placed, strict=True):
            if tag:
                tags[x] = tag._replace(rect=tag.rect.translated(area.topLeft()))

    for x, outline in outlines.items():
        fill: str | None = _fill(sheet, scene, x)
        if not sheet.thumbnail and x not in tags and _stripes(sheet, scene, x, outline):
            fill = None
        sheet.path(outline, fill, theme.faint, 1.1 if len(regions) < 30 else 0.9)

        def inside(point: QPointF, x: int = x) -> Target | None:
            return targets.Variable(x) if outlines[x].contains(point) else None

        sheet.spot(outline.boundingRect(), inside, regions[x].title)
    for x in scene.marked & outlines.keys():
        sheet.path(outlines[x], None, theme.ink, 1.8, dashed=x not in scene.selected)
    for x in reversed([x for x in moment.roles if x in outlines]):
        sheet.path(outlines[x], None, _ink(sheet, scene, x), 3 if len(regions) < 30 else 2.4)
    for x in [x for x in outlines if is_clashing(scene, x)]:
        sheet.path(outlines[x], None, theme.removal, 3.5)
    if sheet.thumbnail:
        return

    if foot and not scene.solving:
        top = min(frame.bottom(), area.bottom() + 44) + 4
        _list_in_play(sheet, scene, QRectF(rect.left(), top, rect.width(), foot), regions)
    for i, piece in land.outposts:
        box = transform.mapRect(piece)
        name = around(box.center(), box.width(), 12)
        free = not any(tag.rect.intersects(name) for tag in tags.values())
        if min(box.width(), box.height()) >= 24 and free:
            text = codes[board.regions[i].variable]
            quiet = legible(theme.muted, _fill(sheet, scene, board.regions[i].variable))
            sheet.text(box.center(), text, 9, quiet, 600, most=box.width())
    anchors = {x: transform.map(QPointF(*region.anchor)) for x, region in regions.items()}
    for x, tag in tags.items():
        if tag.aside and not tag.rect.contains(anchors[x]):
            sheet.line(anchors[x], tag.rect.center(), _ink(sheet, scene, x) or theme.muted, 0.8)
            sheet.dot(anchors[x], 1.4, theme.muted)
    for x, region in regions.items():
        if x in tags and tags[x].aside:
            ink = _ink(sheet, scene, x)
            fill = _fill(sheet, scene, x)
            sheet.box(grown(tags[x].rect, 1), fill, ink or theme.faint, 4, 1.6 if ink else 0.7)
        box = outlines[x].boundingRect()
        if x not in tags and max(box.width(), box.height()) < SMALLEST_REGION:
            ink = _ink(sheet, scene, x) or theme.muted
            sheet.dot(anchors[x], SMALLEST_REGION / 2, _fill(sheet, scene, x), ink, 0.7)
        place = tags[x].rect if x in tags else around(anchors[x], clamp(region.room * scale, 6, 20))
        sheet.spot(place, targets.Variable(x), region.title)

    def where(x: int, a: int) -> QPointF | None:
        shown = x in tags and tags[x].values <= MOST_VALUES
        return tags[x].place(a).center() if shown else anchors.get(x)

    gap = min((tag.side for tag in tags.values()), default=0) / 2 + 2
    sheet.spots += paint_lines(sheet, scene, cause_at(scene.moment), where, gap, clear_of_rows)
    for x, tag in tags.items():
        _paint_tag(sheet, scene, x, tag, codes[x])
    if scene.solving:
        shown = sheet.visible(rect)
        _paint_palette(sheet, scene, shown.adjusted(0, shown.height() - FOOT + 8, 0, 0), board)


def _paint_palette(sheet: Sheet, scene: Scene, rect: QRectF, board: MapBoard) -> None:
    colours = palette(scene.moment.problem, board)
    pitch = min(116, rect.width() / max(len(colours), 1))
    for i, (value, (x, a)) in enumerate(colours.items()):
        at = rect.center() + QPointF((i - (len(colours) - 1) / 2) * pitch, 0)
        pot, swatch = around(at, pitch - 10, rect.height() - 6), _swatch(scene, x, a)
        held = scene.solving is not None and scene.solving.brush == value
        fill = tint(swatch, sheet.theme.card, 0.55 if held else 0.25)
        sheet.box(pot, fill, swatch, 8)
        if held:
            sheet.box(grown(pot, 2), None, sheet.theme.ink, 10, 2)
        text = str(value) if str(value) == str(i + 1) else f"{i + 1}  {value}"
        sheet.text(at, text, 13, ink_on(fill), 600, most=pot.width() - 6)
        sheet.spot(pot, Paint(i))


def _ink(sheet: Sheet, scene: Scene, x: int) -> str | None:
    """The colour of a region that is in play."""
    if scene.moment.wipeout == (VARIABLE, x) or is_clashing(scene, x):
        return sheet.theme.removal
    return sheet.roles[scene.moment.roles[x]] if x in scene.moment.roles else None


def _stripes(sheet: Sheet, scene: Scene, x: int, outline: QPainterPath) -> bool:
    """A region with no room for a tag is striped in the colours left, once it has lost one."""
    domain, fewest = scene.moment.state.domains[x], 0 if scene.solving else 1
    if scene.solving and not scene.solving.helped:
        domain = scene.solving.notes.get(x, 0)
    narrowed = (
        fewest < domain.bit_count() < min(len(scene.moment.problem.values[x]), MOST_STRIPES + 1)
    )
    if not narrowed or entered(scene, x) is not None:
        return False
    box, left = outline.boundingRect(), bits(domain)
    width = box.width() / len(left)
    with sheet.within(outline):
        for i, a in enumerate(left):
            stripe = QRectF(box.left() + i * width, box.top(), width + 1, box.height())
            sheet.box(stripe, tint(_swatch(scene, x, a), sheet.theme.card, 0.4))
    return True


def _paint_tag(sheet: Sheet, scene: Scene, x: int, tag: Tag, code: str) -> None:
    name, top = scene.name(x), QPointF(tag.rect.center().x(), tag.rect.top() + tag.font / 2 + 1)
    # A role's hue would pass for a colour on a coloured region, and the outline has it anyway.
    fill = _fill(sheet, scene, x)
    ink = ink_on(fill) if entered(scene, x) is not None else sheet.role(name.role)
    if x in scene.moment.roles:  # or its line would seem to strike the name out
        width = min(text_width(code, tag.font, 700), tag.rect.width())
        sheet.box(around(top, width + 3, tag.font), fill, None, 3)
    sheet.text(top, code, tag.font, ink, 700, most=tag.rect.width())
    if tag.values > MOST_VALUES:
        value, left = entered(scene, x), scene.moment.state.domains[x].bit_count()
        text = f"{left} left" if value is None else scene.value(x, value)
        below = top + QPointF(0, tag.font + 2)
        sheet.text(
            below, text, tag.font, legible(sheet.theme.muted, fill), most=tag.rect.width() + 6
        )
        return
    if solving := scene.solving:
        # The dots lie under the region, so that all of it takes the colour in hand.
        spots = len(sheet.spots)
        for a in () if x in solving.filled else range(len(scene.moment.problem.values[x])):
            dot = grown(tag.place(a), -tag.side * 0.12)
            if solving.helped or is_pencilled(scene, x, a):
                _pip(sheet, dot, scene, x, a)
        sheet.spots[:] = sheet.spots[spots:] + sheet.spots[:spots]
        return
    for a, label in enumerate(_labels(scene, x)):
        if tag.side >= SMALLEST_CHIP:
            chip(sheet, tag.place(a), scene, x, a, label)
        else:
            _pip(sheet, tag.place(a), scene, x, a)


def _pip(sheet: Sheet, rect: QRectF, scene: Scene, x: int, a: int) -> None:
    """A value too small for a letter: a dot while it lasts, a cross as it goes, then a speck."""
    theme, look = sheet.theme, look_in(scene, x, a)
    centre, radius, swatch = rect.center(), rect.width() / 2, _swatch(scene, x, a)
    if look is Look.GONE and is_pencilled(scene, x, a):
        sheet.cross(centre, radius * 0.7, swatch, 1.8)
    elif look in (Look.GONE, Look.ASIDE):
        sheet.dot(centre, radius * 0.3, theme.faint)
    elif look is Look.NOW:
        sheet.dot(centre, radius + 2, sheet.soft(swatch, 0.3), swatch, 1.2)
        sheet.cross(centre, radius * 0.75, theme.ink, 1.8)
    elif look is Look.LONELY:
        sheet.dot(centre, radius - 0.7, theme.card, swatch, 1.4)
    else:
        sheet.dot(centre, radius, swatch)
    mark_lost(sheet, grown(rect, 1), scene, x, a, radius + 1)
    if look in (Look.LIT, Look.BACK) or (x, a) in scene.pointed:
        sheet.dot(centre, radius + 1, None, theme.ink, 1.3)
    sheet.spot(grown(rect, 0.5), targets.Value(x, a))


def _list_in_play(sheet: Sheet, scene: Scene, rect: QRectF, regions: dict[int, Region]) -> None:
    """The regions in play, or picked, with their full titles and full-size chips."""
    moment = scene.moment
    wanted = (*scene.selected, *moment.roles, *sorted(scene.marked))
    shown = [x for x in dict.fromkeys(wanted) if x in regions][:MOST_IN_PLAY]
    width = min(rect.width() / max(len(shown), 1), 230)
    for i, x in enumerate(shown):
        values, name, title = len(moment.problem.values[x]), scene.name(x), regions[x].title
        top = QPointF(rect.center().x() + (i - (len(shown) - 1) / 2) * width, rect.top() + 8)
        text = name.text if title == name.text else f"{name.text} · {title}"
        sheet.text(top, text, 12, sheet.role(name.role), 600, most=width - 8)
        below, pitch = top + QPointF(0, 21), min(22, (width - 8) / max(values, 1))
        if pitch < SMALLEST_CHIP or not values:
            sheet.text(below, domain_text(moment, x), 11, most=width - 8)
            continue
        for a, label in enumerate(_labels(scene, x)):
            centre = below + QPointF((a - (values - 1) / 2) * pitch, 0)
            chip(sheet, around(centre, pitch - 2), scene, x, a, label)
