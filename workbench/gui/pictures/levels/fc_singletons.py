"""Forward checking through singletons: the chain of forced values that leads to this arc."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.bits import lowest
from workbench.engine.levels.fc_singletons import Cascade, Early
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import CENTRE, Sheet, around, text_width
from workbench.gui.pictures.levels.banner import banner_above_arc, reason_of

GAP = 22


def paint(sheet: Sheet, rect: QRectF, scene: Scene) -> bool:
    moment, cascade = scene.moment, reason_of(scene)
    if isinstance(cascade, Early):
        note = "This arc waits until every other variable on its constraint has one value left."
        sheet.paragraph(rect, note, 13, sheet.theme.muted, CENTRE, 0.5)
        return True
    if not (moment.on_arc and isinstance(cascade, Cascade)):
        return False
    _paint_chain(sheet, banner_above_arc(sheet, rect, scene, 48, 56), scene, cascade)
    return True


def _link(scene: Scene, x: int) -> tuple[str, str]:
    """A variable's label, and how it stands."""
    state = scene.moment.state
    size = state.domains[x].bit_count()
    if size != 1:
        return scene.name(x).text, f"{size:,} left" if size else "none left"
    label = scene.choice(x, lowest(state.domains[x])).text
    return label, "assigned" if state.assigned[x] >= 0 else "one left"


def _paint_chain(sheet: Sheet, rect: QRectF, scene: Scene, cascade: Cascade) -> None:
    theme, moment = sheet.theme, scene.moment
    chain = [*cascade.variables, moment.arc.tail]
    links = {x: _link(scene, x) for x in chain}
    widths = {x: min(text_width(links[x][0], 12, 600) + 16, 140) for x in chain}
    cut = cascade.cut
    while (total := sum(widths[x] + GAP for x in chain) - GAP + 36 * cut) > rect.width():
        if len(chain) == 2:
            break
        chain, cut = chain[1:], True
    left, y = rect.center().x() - total / 2, rect.center().y() - 8
    if cut:
        sheet.text(QPointF(left + 5, y), "…", 13, theme.muted)
        left += 36
    for i, x in enumerate(chain):
        if i or cut:
            start, tip = QPointF(left - GAP + 4, y), QPointF(left - 3, y)
            sheet.line(start, tip - QPointF(3, 0), theme.muted, 1.4)
            sheet.arrowhead(tip, start, theme.muted, 6)
        box = around(QPointF(left + widths[x] / 2, y), widths[x], 23)
        colour, (label, standing) = sheet.role(moment.roles.get(x), theme.muted), links[x]
        assigned, empty = moment.state.assigned[x] >= 0, not moment.state.domains[x]
        sheet.box(box, colour if assigned else sheet.soft(colour), colour, 6, 1.3)
        ink = theme.card if assigned else sheet.role(moment.roles.get(x))
        sheet.text(box.center(), label, 12, ink, 600, most=box.width() - 6)
        below = QPointF(box.center().x(), box.bottom() + 9)
        sheet.text(below, standing, 11, theme.removal if empty else theme.muted)
        sheet.spot(box, targets.Variable(x))
        left += widths[x] + GAP
