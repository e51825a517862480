"""The graph in its rooted order, under the cutset. Any cycles that are left show in red."""

from __future__ import annotations

from dataclasses import replace
from math import prod

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainterPath

from workbench.engine.algorithms.base import Said
from workbench.engine.algorithms.shape import Shape
from workbench.engine.core.events import Event
from workbench.gui.paint import targets
from workbench.gui.paint.fitting import write_name
from workbench.gui.paint.scene import Picture, Scene, Viewport
from workbench.gui.paint.sheet import CENTRE, LEFT, Sheet, Spot, around, clamp, grown, text_width
from workbench.gui.paint.theme import legible
from workbench.gui.pictures.algorithms import Reshaping
from workbench.gui.pictures.algorithms.forest_places import FOLD, HEIGHT, Detail, Forest
from workbench.gui.pictures.algorithms.tree_step import paint_pass
from workbench.gui.pictures.graph_edges import paint_arrow
from workbench.gui.pictures.values import chip, chip_width
from workbench.trace.narration.words import count

MOST_CLOSING = 150
MOST_NODES = 3000


def _shape(scene: Scene) -> Shape | None:
    outline = scene.moment.outline
    return outline if isinstance(outline, Shape) else None


def _has_cutset(scene: Scene) -> bool:
    return "cutset" in scene.moment.algorithm.options


def _is_choosing(scene: Scene) -> bool:
    """Whether the run has yet to use the cutset."""
    return _has_cutset(scene) and scene.moment.index <= scene.moment.phase.start + 1


def _with_cutset(scene: Scene, cutset: list[int] | None) -> targets.Replan:
    names = None if cutset is None else tuple(scene.moment.problem.names[x] for x in cutset)
    return targets.Replan(replace(scene.document.plan, cutset=names), scene.moment.phase.start + 1)


def _toggling(scene: Scene, shape: Shape, x: int) -> targets.Replan:
    kept = [y for y in shape.cutset if y != x]
    return _with_cutset(scene, kept if x in shape.cutset else [*kept, x])


def click(scene: Scene, target: targets.Target) -> targets.Target | None:
    match target:
        case targets.Revision(item):  # the order of the pass is what makes it work
            return targets.Scope(item[1:])
        case targets.Variable(x) | targets.Value(x, _) if _is_choosing(scene):
            shape = _shape(scene)
            if shape and x not in scene.moment.problem.given:
                return _toggling(scene, shape, x)
    return None


def reshape(scene: Scene) -> Reshaping:
    if not (shape := _shape(scene)):
        return Reshaping()
    assigned = scene.moment.state.assigned
    faded = {x for x in shape.cutset if assigned[x] >= 0 or _is_choosing(scene)}
    written = scene.layout.edges
    lit = sorted(pair for pair in shape.on_cycles if pair in written)
    if len(lit) > 30:  # only the one that is named
        ring = zip(shape.cycle, (*shape.cycle[1:], shape.cycle[0]), strict=True)
        lit = [(min(pair), max(pair)) for pair in ring]
    return Reshaping({*faded, *scene.moment.problem.given}, lit=lit)


def paint_over(sheet: Sheet, scene: Scene, spots: list[Spot], on_board: bool) -> None:
    """While the cutset is being chosen, the board rings its variables."""
    if not (on_board and _is_choosing(scene) and (shape := _shape(scene))):
        return
    cutset, rings = set(shape.cutset), dict[int, QRectF]()
    # A close-up may repeat a value, so only its last place counts.
    for target, rect in {spot.target: spot.rect for spot in spots}.items():
        if isinstance(target, targets.Value) and target.x in cutset:
            rings[target.x] = rings.get(target.x, rect).united(rect)
    for ring in rings.values():
        sheet.box(grown(ring, 2), None, sheet.theme.ink, 6, 1.8)


def paint(sheet: Sheet, rect: QRectF, scene: Scene) -> bool:
    """At first, what the shape means for the work to come."""
    moment, shape, theme = scene.moment, _shape(scene), sheet.theme
    opening = moment.event is Event.SEARCH or isinstance(moment.reason, Said)
    if not shape:
        return False
    if not (opening and moment.index <= moment.phase.start + 1):
        return paint_pass(sheet, rect, scene, shape)
    figures = [(len(shape.roots), "tree"), (len(shape.parent), "edge")]
    text = "Each edge is revised once on the way up. The way down then meets no dead end."
    if shape.cycle:
        figures = [(len(shape.closing), "independent cycle")]
        text = "Round a cycle, values can suit each other in pairs and still not fit together."
    if _has_cutset(scene):
        ways = prod(moment.state.domains[x].bit_count() for x in shape.cutset)
        figures = [(ways, "cutset assignment"), figures[0]]
        if not shape.cycle:
            text = "The tree solver runs at most once for each assignment of the cutset."
        if scene.clickable:
            lead = "Each red edge is on a cycle." if shape.cycle else text
            text = f"{lead} Click a variable to put it in the cutset, or to take it out."
    pitch, top = min(170, rect.width() / len(figures)), rect.center().y() - 46
    for i, (number, noun) in enumerate(figures):
        at = QPointF(rect.center().x() + (i - (len(figures) - 1) / 2) * pitch, top)
        digits = int(number.bit_length() * 0.30103 - 0.30103)
        figure = f"{number:,}" if number < 10**9 else f"over 10^{digits}"
        colour = theme.removal if "cycle" in noun else theme.ink
        sheet.text(at, figure, 34 if len(figure) < 7 else 20, colour, 700, most=pitch - 8)
        sheet.text(at + QPointF(0, 30), noun + "s" * (number != 1), 12, theme.muted, most=pitch)
    below = QRectF(rect.left() + 8, top + 52, rect.width() - 16, rect.bottom() - top - 52)
    sheet.paragraph(below, text, 13, theme.muted, CENTRE)
    return True


class ForestPicture(Picture):
    title = "Forest"

    def __init__(self) -> None:
        self.viewport = Viewport()
        self._forest: Forest | None = None

    def hint(self, scene: Scene) -> str:
        shape = _shape(scene)
        if shape and shape.cycle:
            return f"{count(len(shape.closing), 'cycle')} left"
        return "roots at the top"

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        if not (shape := _shape(scene)):
            return
        if _has_cutset(scene):
            rect = rect.adjusted(0, _paint_cutset(sheet, rect, scene, shape), 0, 0)
        if not shape.order:
            sheet.paragraph(rect, "No variable is left.", 13, sheet.theme.muted, CENTRE, 0.5)
            return
        forest = self._forest
        if not (forest and forest.shape is shape and forest.rect == rect):
            forest = self._forest = Forest(scene.moment.problem, shape, rect)
        boxes, scale, detail = forest.places(self.viewport or Viewport())
        with sheet.within(grown(rect, 3)):
            _paint_edges(sheet, scene, shape, boxes)
            visible = [x for x, box in boxes.items() if box.intersects(rect)]
            in_play = [x for x in scene.moment.roles if x in boxes]
            cyclic = {x for pair in shape.on_cycles for x in pair}
            for x in (*visible[:: len(visible) // MOST_NODES + 1], *in_play):
                _paint_node(sheet, scene, forest, x, boxes[x], scale, detail, x in cyclic)
            for i, x in enumerate(
                [] if detail else sorted(in_play, key=lambda x: boxes[x].y())[:2]
            ):
                name, colour = scene.name(x).text, sheet.role(scene.moment.roles[x])
                reach = text_width(name, 11, 600) / 2 + 8
                across = clamp(boxes[x].center().x(), rect.left() + reach, rect.right() - reach)
                down = boxes[x].bottom() + 11 if i else max(boxes[x].top() - 11, rect.top() + 7)
                sheet.pill(QPointF(across, down), name, colour, colour)


def _paint_cutset(sheet: Sheet, rect: QRectF, scene: Scene, shape: Shape) -> float:
    """The cutset's variables in a row or two, and the ways to choose another. Gives the height."""
    theme, moment = sheet.theme, scene.moment
    y, right = rect.top() + 13, rect.right()
    used = sheet.text(QPointF(rect.left(), y), "Cutset", 12, theme.muted, 600, LEFT)
    offers: list[tuple[str, list[int] | None, str]] = []
    if scene.clickable and scene.document.plan.cutset is not None:
        offers.append(("Find one", None, "Lets the workbench choose the cutset"))
    if scene.clickable and shape.cutset:
        offers.append(("Clear", [], "Empties the cutset, so that you can click one together"))
    for text, cutset, tip in offers:
        place = QRectF(0, y - 11, text_width(text, 12, 600) + 10, 22)
        place.moveRight(right)
        sheet.text(place.center(), text, 12, theme.blue, 600)
        sheet.spot(place, _with_cutset(scene, cutset), tip)
        right = place.left() - 2
    left, rows = rect.left() + used + 8, 1
    if not shape.cutset:
        sheet.text(QPointF(left, y), "empty", 12, theme.faint, align=LEFT)
    for i, x in enumerate(shape.cutset):
        a = moment.state.assigned[x]
        text = scene.name(x).text if a < 0 else scene.choice(x, a).text
        width = min(text_width(text, 12, 600) + 14, rect.width())
        if left + width > right - (60 if rows == 2 and shape.cutset[i + 1 :] else 0):
            if rows == 2:
                more = f"{len(shape.cutset) - i:,} more"
                sheet.text(QPointF(left, y), more, 12, theme.muted, align=LEFT)
                break
            left, right, y, rows = rect.left(), rect.right(), y + 26, 2
        place, colour = QRectF(left, y - 11, width, 22), sheet.role(moment.roles.get(x))
        swatch = None if a < 0 else scene.swatch(x, a)
        fill = sheet.soft(swatch, 0.3) if swatch else theme.cell
        sheet.box(place, fill, colour, 11, 1.2)
        write_name(sheet, place.center(), text, 12, legible(colour, fill), most=width - 12, tall=0)
        sheet.spot(place, _toggling(scene, shape, x), "Click to take it out of the cutset")
        left += width + 4
    sheet.line(QPointF(rect.left(), y + 17), QPointF(rect.right(), y + 17), theme.border)
    return y + 23 - rect.top()


def _paint_edges(sheet: Sheet, scene: Scene, shape: Shape, boxes: dict[int, QRectF]) -> None:
    theme, moment = sheet.theme, scene.moment
    assigned = moment.state.assigned
    lines: dict[tuple[str, float], list[QLineF]] = {}
    for x, above in shape.parent.items():
        pen = (theme.good, 2.0) if assigned[x] >= 0 else (theme.faint, 1.2)
        if (min(x, above), max(x, above)) in shape.on_cycles:
            pen = theme.removal, 1.4
        lines.setdefault(pen, []).append(QLineF(boxes[above].center(), boxes[x].center()))
    for pen, drawn in lines.items():
        sheet.lines(drawn, *pen)
    for u, v in shape.closing[:MOST_CLOSING]:
        start, end = boxes[u].center(), boxes[v].center()
        path = QPainterPath(start)
        sag = min(44, abs(end.x() - start.x()) * 0.45) if abs(end.y() - start.y()) < 1 else 0
        path.quadTo((start + end) / 2 + QPointF(0, sag), end)
        sheet.path(path, None, theme.removal, 1.4, dashed=True)
    if moment.on_arc and len(moment.focus) == 3 and all(x in boxes for x in moment.focus[1:]):
        tail, head = (boxes[x] for x in moment.focus[1:])
        colour = theme.removal if moment.values_now or moment.wipeout else theme.ink
        sheet.line(tail.center(), head.center(), colour, 2.6)
        paint_arrow(sheet, [tail.center(), head.center()], head, colour)


def _paint_node(
    sheet: Sheet,
    scene: Scene,
    forest: Forest,
    x: int,
    box: QRectF,
    scale: float,
    detail: Detail | None,
    cyclic: bool,
) -> None:
    theme, moment = sheet.theme, scene.moment
    role, a = moment.roles.get(x), moment.state.assigned[x]
    colour = theme.removal if cyclic or not moment.state.domains[x] else None
    colour = colour or (None if role is None else sheet.roles[role])
    swatch = None if a < 0 else scene.swatch(x, a) or theme.good
    fill = sheet.soft(swatch, 0.3) if swatch else theme.card
    if x in scene.marked:
        sheet.box(grown(box, 3), None, theme.ink, 9, 1.5, dashed=x not in scene.selected)
    stroke = colour or swatch or theme.faint
    sheet.box(box, fill, stroke, min(7 * scale, box.height() / 2), 2 if role is not None else 1.1)
    tip = f"{scene.name(x).text}: click to put it in the cutset" if _is_choosing(scene) else ""
    sheet.spot(grown(box, 1), targets.Variable(x), tip if scene.clickable else "")
    if not detail:
        return
    labels = forest.labels(x, detail)
    width = chip_width(labels, HEIGHT - 6) * scale
    pitch = width + 2 * scale
    if detail.stacked and labels:
        named = box.adjusted(0, 3 * scale, 0, -(HEIGHT - 1) * scale)
        first = QPointF(box.center().x() - pitch * (len(labels) - 1) / 2, box.bottom() - 14 * scale)
    else:
        named = box.adjusted(0, 0, -pitch * len(labels) - scale * bool(labels), 0)
        first = QPointF(named.right() + width / 2, box.center().y())
    ink, lines = legible(colour or theme.ink, fill), forest.lines(x, detail)
    for i, line in enumerate(lines):
        at = named.center() + QPointF(0, (i - (len(lines) - 1) / 2) * FOLD * scale)
        sheet.text(at, line, 12 * scale, ink, 600, most=named.width() - 2)
    for b, label in enumerate(labels):
        place = around(first + QPointF(pitch * b, 0), width, (HEIGHT - 6) * scale)
        chip(sheet, place, scene, x, b, label)


PICTURE = ForestPicture
