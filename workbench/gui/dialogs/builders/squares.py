"""A square grid with a cursor, which the mouse and the arrow keys move."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.gui.paint import theme
from workbench.gui.paint.sheet import RIGHT, Sheet, around, grown

MARGIN, CAPTION = 22, 26
_ARROWS: dict[int, tuple[int, int]] = {
    Qt.Key.Key_Left: (0, -1),
    Qt.Key.Key_Right: (0, 1),
    Qt.Key.Key_Up: (-1, 0),
    Qt.Key.Key_Down: (1, 0),
    Qt.Key.Key_PageUp: (-10, 0),
    Qt.Key.Key_PageDown: (10, 0),
    Qt.Key.Key_Home: (0, -1000),
    Qt.Key.Key_End: (0, 1000),
}


class Squares(QWidget):
    """``row`` and ``column`` are the cursor's, counted from 0."""

    changed = Signal()

    def __init__(self, name: str, across: int) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(380, 380)
        self.across = across
        self.row = self.column = 0

    def area(self) -> QRectF:
        side = min(self.width() - 2 * MARGIN, self.height() - MARGIN - CAPTION)
        return around(QRectF(self.rect()).center() + QPointF(0, (MARGIN - CAPTION) / 2), side)

    def square(self, row: int, column: int) -> QRectF:
        area = self.area()
        side = area.width() / self.across
        return QRectF(area.left() + column * side, area.top() + row * side, side, side)

    def go_to(self, row: int, column: int) -> None:
        self.row, self.column = (max(0, min(i, self.across - 1)) for i in (row, column))
        self.setAccessibleDescription(f"Row {self.row + 1}, column {self.column + 1}")
        self.update()

    def clicked(self) -> None:
        """The square at the cursor was clicked."""

    def paint(self, sheet: Sheet) -> None:
        raise NotImplementedError

    def caption(self) -> str:
        raise NotImplementedError

    def mousePressEvent(self, event: QMouseEvent) -> None:
        area = self.area()
        if event.button() == Qt.MouseButton.LeftButton and area.contains(event.position()):
            offset = (event.position() - area.topLeft()) * (self.across / area.width())
            self.go_to(int(offset.y()), int(offset.x()))
            self.clicked()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if step := _ARROWS.get(event.key()):
            self.go_to(self.row + step[0], self.column + step[1])
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        area, cursor = self.area(), self.square(self.row, self.column)
        with QPainter(self) as painter:
            sheet = Sheet(painter, colours := theme.current())
            self.paint(sheet)
            every = next((n for n in (1, 5, 10, 25) if n * cursor.width() >= 19 + n), 50)
            for i in range(every - 1, self.across, every):
                centre = self.square(i, i).center()
                sheet.text(QPointF(centre.x(), area.top() - 11), str(i + 1), 11, colours.muted)
                at = QPointF(area.left() - 6, centre.y())
                sheet.text(at, str(i + 1), 11, colours.muted, align=RIGHT)
            ring = grown(cursor, -1 if cursor.width() > 12 else 3)
            sheet.box(ring, None, colours.blue if self.hasFocus() else colours.faint, 3, 2.4)
            at = QPointF(area.center().x(), area.bottom() + 17)
            sheet.text(at, self.caption(), 12, colours.muted, most=self.width())
