"""A level's own strip of picture, above the usual picture of the arc."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, clamp
from workbench.gui.pictures.arc import paint_arc


def reason_of(scene: Scene) -> object:
    """The step's reason. A single check has that of its revision, so that the picture stays put."""
    moment = scene.moment
    return moment.record.details.get(moment.index) if moment.check else moment.reason


def banner_above_arc(sheet: Sheet, rect: QRectF, scene: Scene, least: float, most: float) -> QRectF:
    """Paints the arc, and returns the room left for the banner."""
    height = clamp(rect.height() * 0.3, least, most)
    spare = max(0, rect.height() - height - 270) / 2
    rect = rect.adjusted(0, spare, 0, -spare)
    rule = QPointF(rect.left(), rect.top() + height + 2)
    sheet.line(rule, rule + QPointF(rect.width(), 0), sheet.theme.border)
    paint_arc(sheet, rect.adjusted(0, height + 4, 0, 0), scene)
    return QRectF(rect.left(), rect.top(), rect.width(), height)
