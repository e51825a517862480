"""The chess queen, as every board draws her."""

from __future__ import annotations

from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainterPath, QPolygonF, QTransform

from workbench.gui.paint.sheet import Sheet, around


@cache
def _queen() -> QPainterPath:
    """A queen, one unit tall, centred on the origin."""
    path = QPainterPath()
    path.setFillRule(Qt.FillRule.WindingFill)
    tips = [(-0.44, -0.22), (-0.23, -0.36), (0, -0.42), (0.23, -0.36), (0.44, -0.22)]
    dips = [(-0.22, 0.04), (-0.08, -0.01), (0.08, -0.01), (0.22, 0.04), (0.28, 0.25)]
    outline = [(-0.28, 0.25), *(point for pair in zip(tips, dips, strict=True) for point in pair)]
    path.addPolygon(QPolygonF([QPointF(*point) for point in outline]))
    path.closeSubpath()
    for tip in tips:
        path.addEllipse(QPointF(*tip), 0.065, 0.065)
    path.addRoundedRect(QRectF(-0.28, 0.29, 0.56, 0.07), 0.03, 0.03)
    path.addRoundedRect(QRectF(-0.34, 0.4, 0.68, 0.09), 0.04, 0.04)
    return path


def paint_queen(sheet: Sheet, centre: QPointF, height: float, colour: str) -> None:
    place = QTransform.fromTranslate(centre.x(), centre.y()).scale(height, height)
    rect = around(centre, height)
    sheet.stamp(("queen", colour), rect, lambda: sheet.path(place.map(_queen()), colour))
