"""A board on which the mouse or the keys place queens."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.engine.core.bits import bits, mask_of
from workbench.gui.paint import theme
from workbench.gui.paint.sheet import RIGHT, Sheet, around, grown
from workbench.gui.pictures.boards.queen_figure import paint_queen
from workbench.gui.pictures.boards.queens import SMALLEST_DETAILED
from workbench.kinds.queens import attacked, attacks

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


class Chessboard(QWidget):
    """``row`` and ``column`` are the cursor's, counted from 0."""

    changed = Signal()

    def __init__(self, across: int) -> None:
        super().__init__()
        self.setAccessibleName("Chessboard")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(380, 380)
        self.across = across
        self.row = self.column = 0
        # Queens off the board are kept, since typing 12 for the size passes through 1.
        self._queens: dict[int, int] = {}

    @property
    def placed(self) -> dict[int, int]:
        return {x: row for x, row in self._queens.items() if max(x, row) < self.across}

    def set_across(self, across: int) -> None:
        self.across = across
        self.go_to(self.row, self.column)
        self.changed.emit()

    def clear(self) -> None:
        self._queens.clear()
        self.changed.emit()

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

    def _toggle(self) -> None:
        if self._queens.pop(self.column, None) != self.row:
            self._queens[self.column] = self.row
        self.changed.emit()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        area = self.area()
        if event.button() == Qt.MouseButton.LeftButton and area.contains(event.position()):
            offset = (event.position() - area.topLeft()) * (self.across / area.width())
            self.go_to(int(offset.y()), int(offset.x()))
            self._toggle()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if step := _ARROWS.get(event.key()):
            self.go_to(self.row + step[0], self.column + step[1])
        elif event.key() == Qt.Key.Key_Space:
            self._toggle()
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._queens.pop(self.column, None)
            self.changed.emit()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        area, cursor = self.area(), self.square(self.row, self.column)
        with QPainter(self) as painter:
            sheet = Sheet(painter, colours := theme.current())
            self._paint_board(sheet)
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

    def caption(self) -> str:
        verb = "lifts" if self._queens.get(self.column) == self.row else "places"
        return (
            f"Click a square, or use the arrows: Space {verb} Q{self.column + 1} = {self.row + 1}."
        )

    def _paint_board(self, sheet: Sheet) -> None:
        colours, area, size, placed = sheet.theme, self.area(), self.across, self.placed
        side, covered = area.width() / size, attacked(size, placed)
        sheet.box(area, sheet.soft(colours.cell, 0.5))
        if side >= 4:
            stripes = mask_of(range(1, size, 2)), mask_of(range(0, size, 2))
            sheet.mask_image(area, [stripes[row % 2] for row in range(size)], size, colours.border)
        if side < SMALLEST_DETAILED:
            sheet.mask_image(area, covered, size, sheet.soft(colours.muted, 0.55))
        for row, columns in enumerate(covered) if side >= SMALLEST_DETAILED else ():
            for x in bits(columns):
                if placed.get(x) != row:
                    sheet.dot(self.square(row, x).center(), 1 + side * 0.05, colours.muted)
        sheet.box(area, None, colours.faint)
        centres = {x: self.square(row, x).center() for x, row in placed.items()}
        pairs = attacks(placed)
        for a, b in pairs:
            sheet.line(centres[a], centres[b], colours.removal, 2.4, dashed=True)
        fighting = {x for pair in pairs for x in pair}
        for x, centre in centres.items():
            if x in fighting:
                sheet.dot(centre, max(side * 0.42, 7), colours.card, colours.removal, 2)
                paint_queen(sheet, centre, max(side * 0.52, 9), colours.removal)
            else:
                paint_queen(sheet, centre, max(side * 0.64, 10), colours.ink)
