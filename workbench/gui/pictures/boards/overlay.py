"""The lines between values, on any board: solid for a written rule, dashed for a removed pair."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainterPath, QPolygonF

from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, Spot, around, clamp, grown
from workbench.trace.record.looks import Candidate, Cause
from workbench.trace.record.partners import few_lost_pairs, few_removed_pairs, is_removed

Where = Callable[[int, int], QPointF | None]
Way = Callable[[QPointF, QPointF, float], list[QPointF]]
REACH = 4.5  # how near a click must be
BEND = 14


class Tie(NamedTuple):
    """A line between two values. It is dashed if it has a ``pair``, which can be asked about."""

    one: Candidate
    other: Candidate
    colour: str
    width: float
    pair: targets.Pair | None


def ties_of(sheet: Sheet, scene: Scene, cause: Cause) -> list[Tie]:
    """The step's cause, or a verdict's pairs, and the pairs of the value that is pointed at."""
    moment, red = scene.moment, sheet.theme.removal

    def tie(one: Candidate, other: Candidate, colour: str, width: float) -> Tie:
        removed = is_removed(moment.state, *one, *other)
        return Tie(one, other, colour, width, targets.Pair(*one, *other) if removed else None)

    ties = [tie(*ends, red, 2.4) for ends in cause.clashes]
    ties += [tie(*ends, sheet.role(moment.roles.get(ends[0][0])), 2.1) for ends in cause.blocked]
    if not scene.subject:
        return ties + [tie(*ends, red, 1.8) for ends in few_removed_pairs(moment)]
    drawn = [{each.one, each.other} for each in ties]
    return ties + [
        Tie(scene.subject, other, red, 1.8, targets.LostPair(*scene.subject, *other))
        for other in few_lost_pairs(moment, scene.lost)
        if {scene.subject, other} not in drawn
    ]


def paint_lines(
    sheet: Sheet, scene: Scene, cause: Cause, where: Where, gap: float, way: Way | None = None
) -> list[Spot]:
    """``gap`` keeps each line clear of the values at its ends. With no ``way``, it is straight."""
    spots = []
    for tie in reversed(ties_of(sheet, scene, cause)):
        start, end = where(*tie.one), where(*tie.other)
        if start is not None and end is not None:
            spots += paint_tie(sheet, scene, tie, (way or _straight)(start, end, gap))
    return spots


def _straight(start: QPointF, end: QPointF, gap: float) -> list[QPointF]:
    trim = (end - start) * min(0.4, gap / max(_length(end - start), 1))
    return [start + trim, end - trim]


def clear_of_rows(start: QPointF, end: QPointF, gap: float) -> list[QPointF]:
    """A shallow line would pass under the next values in a row, and seem to end at the last."""
    across, down = abs(end.x() - start.x()), end.y() - start.y()
    if abs(down) >= across:
        return _straight(start, end, gap)
    out = QPointF(0, gap)
    if abs(down) < 4 * gap:
        under = max(start.y(), end.y()) + 1.7 * gap
        return [start + out, QPointF(start.x(), under), QPointF(end.x(), under), end + out]
    out *= math.copysign(1, down)
    return [start + out, start + out * 1.7, end - out * 1.7, end - out]


def paint_tie(
    sheet: Sheet,
    scene: Scene,
    tie: Tie,
    points: Sequence[QPointF],
    cased: bool = False,
    head: float = 0,
) -> list[Spot]:
    """A ``cased`` line hides the rule that it runs along. ``head`` is its arrowhead's size.

    Returns where it can be clicked.
    """
    path, width = _rounded(points), tie.width + 1.4 * bool(tie.pair and tie.pair == scene.hover)
    if cased:
        sheet.path(path, None, sheet.theme.card, width + 1.6)
    sheet.path(path, None, tie.colour, width, dashed=bool(tie.pair))
    ends = [points[0]] if head else [points[0], points[-1]]
    for end in ends if cased or tie.pair else ():
        sheet.dot(end, width * 0.6 + 0.9, tie.colour)
    if head:
        behind = path.pointAtPercent(path.percentAtLength(max(path.length() - head, 0)))
        sheet.arrowhead(points[-1], behind, tie.colour, head)
    if not tie.pair:
        return []
    start, end = max(pairwise(points), key=lambda leg: _length(leg[1] - leg[0]))
    if cased:  # a curve's middle, or where a branch leaves the trunk that it shares
        start = end = points[len(points) // 2 if _length(end - start) < BEND else -2]
    bounds = grown(QPolygonF(list(points)).boundingRect(), REACH)
    handle = around((start + end) / 2, REACH * 1.5)  # where the keyboard stops
    return [Spot(bounds, partial(_hit, tie.pair, points), ""), Spot(handle, tie.pair, "")]


def _length(reach: QPointF) -> float:
    return math.hypot(reach.x(), reach.y())


def _rounded(points: Sequence[QPointF]) -> QPainterPath:
    path = QPainterPath(points[0])
    plain = [(point.x(), point.y()) for point in points]  # a QPointF's sums are slow
    for (p, q), (x, y), (r, s) in zip(plain, plain[1:], plain[2:], strict=False):
        back = min(0.5, BEND / max(math.hypot(p - x, q - y), 1))
        on = min(0.5, BEND / max(math.hypot(r - x, s - y), 1))
        path.lineTo(x + (p - x) * back, y + (q - y) * back)
        path.quadTo(x, y, x + (r - x) * on, y + (s - y) * on)
    path.lineTo(points[-1])
    return path


def _hit(pair: targets.Pair, points: Sequence[QPointF], at: QPointF) -> targets.Pair | None:
    for start, end in pairwise(points):
        leg = end - start
        along = clamp(QPointF.dotProduct(at - start, leg) / max(_length(leg) ** 2, 1e-9), 0, 1)
        if _length(start + leg * along - at) <= REACH:
            return pair
    return None
