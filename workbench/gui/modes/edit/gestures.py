"""What a drag on the canvas does, one class each. Points are in the document's units."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF, QRectF

from workbench.gui.paint.sheet import Sheet, grown

if TYPE_CHECKING:
    from workbench.gui.modes.edit.canvas import Canvas


class Gesture:
    """``moving`` are the variables that are drawn afresh each frame; the rest stay as they were."""

    moving: frozenset[int] = frozenset()

    def __init__(self, canvas: Canvas, start: QPointF) -> None:
        self.canvas = canvas
        self.start = self.point = start

    def drag(self, point: QPointF) -> None:
        self.point = point

    def drop(self) -> None:
        """The button was released."""

    def cancel(self) -> None:
        """Puts back whatever the drag had moved."""

    def paint(self, sheet: Sheet) -> None:
        """Draws over the diagram."""


class Pan(Gesture):
    def drag(self, point: QPointF) -> None:
        self.canvas.offset += (point - self.start) * self.canvas.zoom


class RubberBand(Gesture):
    def __init__(self, canvas: Canvas, start: QPointF) -> None:
        super().__init__(canvas, start)
        self._kept = list(canvas.editor.names)

    def drag(self, point: QPointF) -> None:
        super().drag(point)
        diagram, band = self.canvas.diagram, QRectF(self.start, point).normalized()
        names = diagram.layout.problem.names
        inside = [name for x, name in enumerate(names) if band.intersects(diagram.rect(x))]
        self.canvas.editor.select(self._kept + inside)

    def paint(self, sheet: Sheet) -> None:
        band = QRectF(self.start, self.point).normalized()
        sheet.painter.setOpacity(0.1)
        sheet.box(band, sheet.theme.blue)
        sheet.painter.setOpacity(1)
        sheet.box(band, None, sheet.theme.blue, 0, 1 / self.canvas.zoom)


class Connect(Gesture):
    """Draws a constraint from one variable to another."""

    def __init__(self, canvas: Canvas, start: QPointF, source: int) -> None:
        super().__init__(canvas, start)
        self.source = source
        self.target: int | None = None

    def drag(self, point: QPointF) -> None:
        super().drag(point)
        self.target = self.canvas.diagram.variable_at(point, skip=self.source)

    def drop(self) -> None:
        if self.target is not None:
            names = self.canvas.diagram.layout.problem.names
            self.canvas.editor.select([names[self.source], names[self.target]])
            self.canvas.connected.emit()

    def paint(self, sheet: Sheet) -> None:
        diagram, colour = self.canvas.diagram, sheet.theme.blue
        sheet.line(diagram.centres[self.source], self.point, colour, 2.2, dashed=True)
        sheet.arrowhead(self.point, diagram.centres[self.source], colour, 13)
        if self.target is not None:
            sheet.box(grown(diagram.rect(self.target), 3), None, colour, 12, 2.2)


class Move(Connect):
    """Moves the selection. A single variable dropped on another connects to it instead."""

    def __init__(self, canvas: Canvas, start: QPointF, source: int) -> None:
        super().__init__(canvas, start, source)
        self.moving = frozenset(canvas.editor.variables)
        self._homes = {x: canvas.diagram.centres[x] for x in self.moving}

    def drag(self, point: QPointF) -> None:
        super().drag(point)
        if len(self.moving) > 1:
            self.target = None
        self._shift(point - self.start if self.target is None else QPointF())

    def _shift(self, by: QPointF) -> None:
        for x, home in self._homes.items():
            self.canvas.diagram.centres[x] = home + by

    def cancel(self) -> None:
        self._shift(QPointF())

    def drop(self) -> None:
        self.cancel()
        if self.target is None:
            self.canvas.editor.move((self.point - self.start).x(), (self.point - self.start).y())
        super().drop()

    def paint(self, sheet: Sheet) -> None:
        if self.target is not None:
            super().paint(sheet)
