"""Paints a diagram, or part of one."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from itertools import islice

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainterPath

from workbench.gui.modes.edit.diagram import ARROW, Diagram
from workbench.gui.modes.edit.labels import LEADING, SIZE
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import LEFT, Sheet, grown, pen, text_width
from workbench.gui.pictures.graph_nodes import paint_card
from workbench.gui.pictures.graph_places import Places

# Zoomed out further, values and labels can't be read and are left out.
READABLE_ZOOM = 0.45
MOST_LABELS = 250


def paint_parts(
    sheet: Sheet,
    scene: Scene,
    diagram: Diagram,
    variables: Iterable[int],
    constraints: Collection[int],
    window: QRectF,
    zoom: float,
) -> bool:
    """Says whether it drew an arrowhead."""
    theme, centres = sheet.theme, diagram.centres
    window = grown(window, 120)
    in_sight = {x for x, centre in enumerate(centres) if window.contains(centre)}
    near = (i for i in constraints if not in_sight.isdisjoint(diagram.mark(i).scope))
    labelled = list(islice(near, MOST_LABELS + 1)) if zoom >= READABLE_ZOOM else []
    lines = []
    for index in constraints:
        scope = diagram.mark(index).scope
        if len(scope) > 2:
            box = diagram.label_rect(index).center()
            lines += [QLineF(box, centres[x]) for x in scope]
        elif len(scope) == 2 and diagram.is_straight(index):
            lines.append(QLineF(centres[scope[0]], centres[scope[1]]))
        elif len(scope) == 2:
            sheet.path(diagram.path(index), None, theme.faint, 1.5)
    # Hairlines are many times quicker to draw.
    sheet.painter.setPen(pen(theme.faint, 1.5 if len(diagram.marks) <= MOST_LABELS else 0))
    sheet.painter.drawLines(lines)
    labelled = labelled if len(labelled) <= MOST_LABELS else []
    for index in labelled:
        _paint_marks(sheet, diagram, index, theme.muted)
    for index in labelled:
        paint_label(sheet, diagram, index, theme.muted)
    places = Places(centres, diagram.shapes, 1.0)
    for x in variables:
        if x in in_sight and zoom >= READABLE_ZOOM:
            paint_card(sheet, scene, places, x)
        elif x in in_sight:
            sheet.box(diagram.rect(x), theme.card, theme.muted, 9 * (zoom > 0.2), 0)
            if zoom > 0.2:
                sheet.text(
                    centres[x], scene.name(x).text, 30, weight=600, most=diagram.shapes[x].width
                )
    return any(diagram.label(index).directed for index in labelled)


def _paint_marks(sheet: Sheet, diagram: Diagram, index: int, colour: str) -> None:
    """An edge's arrowhead, and the thread to a label that has stepped aside."""
    if len(diagram.mark(index).scope) != 2:
        return
    if diagram.label(index).directed:
        sheet.arrowhead(*diagram.arrow(index), colour, ARROW)
    anchor, rect = diagram.anchor(index), diagram.label_rect(index)
    if not rect.contains(anchor):
        sheet.line(anchor, rect.center(), colour, 1, dashed=True)
        sheet.dot(anchor, 2.5, colour)


def paint_label(
    sheet: Sheet, diagram: Diagram, index: int, colour: str, width: float = 1.1
) -> None:
    rect, lines = diagram.label_rect(index), diagram.label(index).lines
    radius = 2 if len(diagram.mark(index).scope) > 2 else SIZE * 0.85
    sheet.box(rect, sheet.theme.card, colour if width > 1.1 else sheet.theme.faint, radius, width)
    for i, line in enumerate(lines):
        down = (i - (len(lines) - 1) / 2) * LEADING
        sheet.text(rect.center() + QPointF(0, down), line, SIZE, weight=600)


def paint_legend(sheet: Sheet, area: QRectF) -> None:
    said, theme = "reads from the first variable to the second", sheet.theme
    at = area.bottomLeft() + QPointF(6, -10)
    sheet.box(QRectF(at.x() - 6, at.y() - 10, text_width(said, 12) + 46, 20), theme.card, None, 6)
    sheet.line(at, at + QPointF(20, 0), theme.faint, 1.5)
    sheet.arrowhead(at + QPointF(26, 0), at, theme.muted, 10)
    sheet.text(at + QPointF(33, 0), said, 12, theme.muted, align=LEFT)


def paint_highlight(sheet: Sheet, diagram: Diagram, index: int, colour: str) -> None:
    scope = diagram.mark(index).scope
    sheet.painter.save()
    clip = QPainterPath()
    clip.addRect(grown(diagram.bounds(scope), 400))
    for x in scope[:40]:
        clip.addRect(diagram.rect(x))
    # It passes under the labels that it meets, as it does unlit.
    for other in diagram.placed:
        clip.addRect(diagram.label_rect(other))
    sheet.painter.setClipPath(clip)
    if len(scope) == 2:
        sheet.path(diagram.path(index), None, colour, 2.6)
    for x in scope if len(scope) > 2 else ():
        sheet.line(diagram.label_rect(index).center(), diagram.centres[x], colour, 2.2)
    _paint_marks(sheet, diagram, index, colour)
    sheet.painter.restore()
    paint_label(sheet, diagram, index, colour, 2)


def paint_left_out(sheet: Sheet, centre: QPointF, count: int) -> None:
    text = f"{count:,} constraints are too many to draw"
    sheet.pill(centre, text, sheet.theme.muted, sheet.theme.faint, 14)


def paint_waiting(sheet: Sheet, centre: QPointF) -> None:
    """The canvas is empty because the text can't be read."""
    sheet.text(centre + QPointF(0, -24), "The text can’t be drawn yet", 18, weight=600)
    advice = "The message under it, on the right, says what to do."
    sheet.text(centre + QPointF(0, 10), advice, 14, sheet.theme.muted)


def paint_welcome(sheet: Sheet, centre: QPointF) -> None:
    """An empty canvas says how to begin."""
    theme, top = sheet.theme, centre + QPointF(0, -90)
    sheet.line(top - QPointF(70, 0), top + QPointF(70, 0), theme.faint, 1.5, dashed=True)
    sheet.pill(top, "≠", theme.muted, theme.faint, 12)
    for name, side in (("A", -90), ("B", 90)):
        rect = QRectF(top.x() + side - 34, top.y() - 22, 68, 44)
        sheet.box(rect, theme.card, theme.faint, 9, 1.3, dashed=True)
        sheet.text(rect.center(), name, 15, theme.muted, 600)
    sheet.text(centre + QPointF(0, -24), "Double-click anywhere to add a variable", 18, weight=600)
    steps = (
        "Drag from one variable to another to add a constraint.",
        "Or type the puzzle on the right. Then press Watch.",
    )
    for i, step in enumerate(steps):
        sheet.text(centre + QPointF(0, 10 + 22 * i), step, 14, theme.muted)
