"""The grid on which a map is painted."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.gui.paint import theme
from workbench.gui.paint.sheet import CENTRE, Sheet, around, grown
from workbench.gui.paint.theme import hue
from workbench.gui.pictures.boards.map_tags import Land
from workbench.kinds.map import MapBoard, Region
from workbench.kinds.map.painted import COLUMNS, ROWS, Cell, Painting, regions_of

_ARROWS: dict[int, Cell] = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, -1),
    Qt.Key.Key_Down: (0, 1),
}


class MapCanvas(QWidget):
    """A stroke that starts on a region extends it, and one on an empty cell makes a new one.

    ``tool`` is paint (as above), new (always a new region), extend (the ``current``) or erase.
    """

    changed = Signal()
    rename_wanted = Signal()

    def __init__(self, painting: Painting) -> None:
        super().__init__()
        self.painting = painting
        self.tool = "paint"
        self.current = painting.names[0] if painting.names else None
        self.cell: Cell = (COLUMNS // 2, ROWS // 2)
        self.past: list[Painting] = []
        self.future: list[Painting] = []
        self._before: Painting | None = None  # while a stroke lasts
        self._ink: str | None = None
        self._board: tuple[Painting, MapBoard] | None = None
        self.setAccessibleName("Painting grid")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def commit(self, painting: Painting) -> None:
        self._end()
        if painting != self.painting:
            self.past.append(self.painting)
            self.future.clear()
        self._show(painting)

    def undo(self) -> None:
        self._travel(self.past, self.future)

    def redo(self) -> None:
        self._travel(self.future, self.past)

    def _travel(self, source: list[Painting], other: list[Painting]) -> None:
        self._end()
        if source:
            other.append(self.painting)
            self._show(source.pop())

    def _show(self, painting: Painting) -> None:
        self.painting = painting
        if self.current not in painting.names:
            self.current = painting.names[-1] if painting.names else None
        self.update()
        self.changed.emit()

    def _begin(self, tool: str) -> None:
        self._end()
        self._before = self.painting
        chosen = {"paint": self.painting.cells.get(self.cell), "extend": self.current}.get(tool)
        self._ink = None if tool == "erase" else chosen or self.painting.next_name()
        self.current = self._ink or self.current
        self._move(self.cell)

    def _move(self, cell: Cell) -> None:
        """A stroke goes a side at a time, so a quick or slanting one stays in one piece."""
        (x, y), painting = self.cell, self.painting
        self.cell = cell
        if self._before is not None:
            across, down = abs(cell[0] - x), abs(cell[1] - y)
            painting = painting.painted((x, y), self._ink)
            while (x, y) != cell:
                if y == cell[1] or abs(cell[0] - x) * down > abs(cell[1] - y) * across:
                    x += 1 if cell[0] > x else -1
                else:
                    y += 1 if cell[1] > y else -1
                painting = painting.painted((x, y), self._ink)
            self._show(painting)
        owner = painting.cells.get(cell, "empty")
        self.setAccessibleDescription(f"Row {cell[1] + 1}, column {cell[0] + 1}: {owner}")
        self.update()

    def _end(self) -> None:
        before, self._before = self._before, None
        if before is not None and before != self.painting:
            self.past.append(before)
            self.future.clear()
            self.changed.emit()

    def _grid(self) -> QRectF:
        side = max(1, min((self.width() - 6) // COLUMNS, (self.height() - 6) // ROWS))
        return around(QRectF(self.rect()).center(), side * COLUMNS, side * ROWS)

    def rect_of(self, cell: Cell) -> QRectF:
        grid = self._grid()
        side = grid.width() / COLUMNS
        return QRectF(grid.left() + cell[0] * side, grid.top() + cell[1] * side, side, side)

    def _cell_at(self, point: QPointF) -> Cell:
        grid = self._grid()
        offset = (point - grid.topLeft()) * (COLUMNS / grid.width())
        return _on_grid(int(offset.x()), int(offset.y()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._grid().contains(event.position()):
            self._end()
            self.cell = self._cell_at(event.position())
            self._begin("erase" if event.button() == Qt.MouseButton.RightButton else self.tool)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.tool == "paint" and self._cell_at(event.position()) in self.painting.cells:
            self.rename_wanted.emit()
        else:
            self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() == Qt.MouseButton.NoButton:
            self._end()
        if (cell := self._cell_at(event.position())) != self.cell:
            self._move(cell)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._end()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if key in _ARROWS:
            if not event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
                self._end()
            elif self._before is None:
                self._begin(self.tool)
            self._move(_on_grid(self.cell[0] + _ARROWS[key][0], self.cell[1] + _ARROWS[key][1]))
        elif key in (Qt.Key.Key_Space, Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._begin(self.tool if key == Qt.Key.Key_Space else "erase")
            self._end()
        elif key == Qt.Key.Key_F2:
            self.current = self.painting.cells.get(self.cell, self.current)
            self._show(self.painting)
            self.rename_wanted.emit()
        else:
            super().keyPressEvent(event)

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Shift:
            self._end()

    def _outlines(self) -> MapBoard:
        if self._board is None or self._board[0] is not self.painting:
            regions = tuple(
                Region(i, name, region["rings"], region["anchor"], region["room"])
                for i, (name, region) in enumerate(regions_of(self.painting).items())
            )
            self._board = self.painting, MapBoard(COLUMNS, ROWS, regions)
        return self._board[1]

    def paintEvent(self, event: QPaintEvent) -> None:
        grid, board = self._grid(), self._outlines()
        side = grid.width() / COLUMNS
        with QPainter(self) as painter:
            sheet = Sheet(painter, theme.current())
            colours = sheet.theme
            sheet.box(grid, colours.cell, colours.faint)
            for x in (grid.left() + i * side for i in range(1, COLUMNS)):
                sheet.line(QPointF(x, grid.top()), QPointF(x, grid.bottom()), colours.border)
            for y in (grid.top() + i * side for i in range(1, ROWS)):
                sheet.line(QPointF(grid.left(), y), QPointF(grid.right(), y), colours.border)
            painter.save()
            painter.translate(grid.topLeft())
            painter.scale(side, side)
            paths = dict(zip(self.painting.names, Land(board).paths, strict=True))
            for i, path in enumerate(paths.values()):
                sheet.path(path, sheet.soft(hue(i), 0.35), colours.muted, 1.2 / side)
            if self.current in paths:
                sheet.path(paths[self.current], None, colours.ink, 2.6 / side)
            painter.restore()
            for region in board.regions:
                at, most = grid.topLeft() + QPointF(*region.anchor) * side, region.room * side
                sheet.text(at, region.title, 13, None, 700, most=max(2.4 * most, 2 * side))
            if not board.regions:
                sheet.paragraph(
                    grid, "Drag here to paint a region.", 16, colours.muted, CENTRE, 0.4
                )
            if self.hasFocus() or self.underMouse():
                sheet.box(grown(self.rect_of(self.cell), -1), None, colours.blue, 3, 2)


def _on_grid(x: int, y: int) -> Cell:
    return max(0, min(x, COLUMNS - 1)), max(0, min(y, ROWS - 1))
