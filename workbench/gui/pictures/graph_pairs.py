"""Removed pairs as dashed lines between the graph's values. A click on one asks why."""

from __future__ import annotations

import math

from PySide6.QtCore import QPointF, QRectF

from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, grown
from workbench.gui.pictures.boards.overlay import Tie, paint_tie, ties_of
from workbench.gui.pictures.graph_places import Places
from workbench.trace.record.looks import Cause
from workbench.trace.record.partners import FEW, removed_at_verdict

LANE = 4.5


def pairs_hint(scene: Scene) -> str:
    if any(lost.removed for lost in scene.lost.values()):
        return "can’t go with it: solid by a rule, dashed by a removed pair"
    removed = 0 if scene.layout.board else removed_at_verdict(scene.moment)
    if 0 < removed <= FEW:
        return "a red dashed line is a removed pair" + ": click for why" * scene.clickable
    return (
        "dashed rings: values with no partner left" if removed and any(scene.moment.lonely) else ""
    )


def pairs_shown(sheet: Sheet, scene: Scene, places: Places) -> list[Tie]:
    """Those of the value pointed at, unless dots hide the values. A board takes a verdict's."""
    hidden = places.radius if scene.subject else scene.layout.board
    return [] if hidden else ties_of(sheet, scene, Cause([], []))


def paint_pairs(sheet: Sheet, scene: Scene, places: Places, ties: list[Tie]) -> None:
    for i, tie in enumerate(ties):
        sheet.spots += paint_tie(sheet, scene, tie, _route(places, tie, LANE * (i % 3) - 2))
    if ties:  # a line that crosses a value leaves it the mouse
        sheet.spots += [spot for spot in sheet.spots if isinstance(spot.target, targets.Value)]


def _route(places: Places, tie: Tie, drop: float) -> list[QPointF]:
    """A level line would strike through its values' neighbours, so it goes below their cards."""
    one, other = places.value_rect(*tie.one), places.value_rect(*tie.other)
    reach = other.center() - one.center()
    if abs(reach.y()) > 0.3 * abs(reach.x()) + one.height():
        return [_rim(one, reach), _rim(other, -reach)]

    def way_down(chip: QRectF, card: QRectF, rightwards: bool) -> list[QPointF]:
        x, y = chip.center().x(), chip.bottom()
        if card.bottom() - y > chip.height():  # between the chips of the rows below
            x, y = chip.right() + 1.5 if rightwards else chip.left() - 1.5, chip.center().y()
        return [QPointF(x, y), QPointF(x, card.bottom() + drop + 4 * bool(places.radius))]

    down = way_down(one, places.rect(tie.one[0]), reach.x() > 0)
    return down + way_down(other, places.rect(tie.other[0]), reach.x() < 0)[::-1]


def _rim(rect: QRectF, way: QPointF) -> QPointF:
    rect = grown(rect, 1)
    across = rect.width() / abs(way.x()) if way.x() else math.inf
    return rect.center() + way * min(across, rect.height() / abs(way.y())) / 2
