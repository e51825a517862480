"""A logic grid's paper: the staircase of blocks, its headings, and room for clues and answer."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QTransform

from workbench.gui.paint.fitting import halves, widest_of, write_name
from workbench.gui.paint.sheet import LEAST_SIZE, LEFT, RIGHT, Sheet, clamp, text_width
from workbench.kinds.logic.reading import LogicBoard

PLACES = -1  # the first category, in place of a group
BAND, GAP, LARGEST = 15, 12, 64
SMALLEST, FOLDABLE = 14, 20  # squares: the least that names leave, and the least for two lines


class Staircase:
    """The places head the first row of blocks, and the other rows run through the groups backwards.

    A square is an item and a place in that first row, and elsewhere two items.
    """

    def __init__(self, board: LogicBoard, rect: QRectF, bare: bool = False) -> None:
        """A ``bare`` one has no headings, clues or answer."""
        self.board, self.bare = board, bare
        size, blocks = board.size, len(board.groups)
        self.rows = [PLACES, *range(blocks - 1, 0, -1)]
        aside = 0 if bare else clamp(rect.width() * 0.3, 120, 330) + GAP
        self.cell, self.letters, self.head = 1.0, 14.0, QPointF()
        self._usual = min(rect.width(), rect.height()) * 0.21
        room = rect.adjusted(0, 0, -aside, -2)
        self._fit(room, rect.height(), fold=True)
        if self.cell < FOLDABLE:
            self._fit(room, rect.height(), fold=False)
        self.block, head = self.cell * size, self.head
        side = self.block * blocks
        spare = QPointF((rect.width() - side) / 2 * bare, (rect.height() - head.y() - side) / 2)
        corner = rect.topLeft() + head + spare
        self.area = QRectF(corner.x(), corner.y(), side, side)

        self.line = clamp(rect.height() * 0.24 / (size + 2), 12, 26)
        height = self.line * (size + 2.3)
        top = min(rect.bottom() - 2, self.area.bottom() + height * (blocks > 1)) - height
        beside = math.ceil((self.area.bottom() - top + 4) / self.block)
        left = self.area.left() + min(beside, blocks) * self.block + GAP
        self.table = QRectF(left, top, rect.right() - left, height)
        highest = corner.y() - head.y() if len(board.listed) <= size * blocks / 2 else rect.top()
        start = QPointF(self.area.right() + GAP, highest)
        self.clues = QRectF(start, QPointF(rect.right(), top - 6))

    def _fit(self, room: QRectF, height: float, fold: bool) -> None:
        """Long names take room from the squares, for as long as those stay legible."""
        blocks, items = len(self.rows), self.board.puzzle.items
        squares = self.board.size * blocks
        fitting = 14 * self._usual / widest_of(items, 14, 700)

        def reach(groups: Iterable[int], length: float) -> float:
            names = [name for group in groups for name in self.items(group)]
            widest = widest_of(names, self.letters, 700)
            if fold and widest > self._usual:
                lines = (line for name in names for line in halves(name))
                widest = max(self._usual, widest_of(lines, self.letters - 1, 700))
            spare = length - squares * SMALLEST - BAND - 9
            return min(widest, max(self._usual, spare)) + BAND + 9

        for _ in range(3):  # the headings and the squares each depend on the other's size
            if not self.bare:
                self.head = QPointF(
                    reach(self.rows, room.width()), reach(range(blocks), room.height())
                )
            across, down = room.width() - self.head.x(), room.height() - self.head.y()
            self.cell = clamp(min(across, down) / squares, 1, max(LARGEST, down / 13))
            legible = min(11, self.cell * 0.72), max(14, min(self.cell, height / 12) * 0.4)
            self.letters = round(max(3, clamp(min(self.cell * 0.68, fitting), *legible)))

    def items(self, group: int) -> tuple[str, ...]:
        return self.board.puzzle.categories[group + 1].items

    def blocks(self) -> Iterator[tuple[int, int, QRectF]]:
        """The group down the side, the group along the top, and the block."""
        for r, row in enumerate(self.rows):
            for column in range(len(self.rows) - r):
                at = self.area.topLeft() + QPointF(column, r) * self.block
                yield row, column, QRectF(at.x(), at.y(), self.block, self.block)

    def _at(self, x: int) -> tuple[int, int]:
        group = self.board.group_of[x]
        return group, self.board.groups[group].index(x)

    def _top(self, group: int, i: int) -> float:
        return self.area.top() + self.rows.index(group) * self.block + i * self.cell

    def _left(self, group: int, i: int) -> float:
        return self.area.left() + group * self.block + i * self.cell

    def at_place(self, x: int, a: int) -> QRectF:
        return QRectF(self._left(*self._at(x)), self._top(PLACES, a), self.cell, self.cell)

    def between(self, u: int, v: int) -> QRectF | None:
        """Two items of one category have no square."""
        groups = self.board.group_of
        if u not in groups or v not in groups or groups[u] == groups[v]:
            return None
        column, row = sorted((self._at(u), self._at(v)))
        return QRectF(self._left(*column), self._top(*row), self.cell, self.cell)

    def strip(self, x: int) -> QRectF:
        """A variable's values: an item's column of places, or a dual's row of items."""
        if x in self.board.duals:
            group, a = self.board.duals[x]
            return QRectF(self._left(group, 0), self._top(PLACES, a), self.block, self.cell)
        return self.at_place(x, 0).adjusted(0, 0, 0, self.block - self.cell)

    def lanes(self, x: int) -> list[QRectF]:
        """An item's column, and its row if it has one."""
        group, i = self._at(x)
        long = (len(self.rows) - group) * self.block
        lanes = [QRectF(self._left(group, i), self.area.top(), self.cell, long)]
        if group:
            lanes.append(
                QRectF(self.area.left(), self._top(group, i), group * self.block, self.cell)
            )
        return lanes

    def paint_rules(self, sheet: Sheet) -> None:
        steps = [i * self.cell for i in range(1, self.board.size)]
        blocks = [block for _, _, block in self.blocks()]
        lines = [QLineF(b.x() + d, b.y(), b.x() + d, b.bottom()) for b in blocks for d in steps]
        lines += [QLineF(b.x(), b.y() + d, b.right(), b.y() + d) for b in blocks for d in steps]
        sheet.lines(lines, sheet.theme.border)
        for block in blocks:
            sheet.box(block, None, sheet.theme.muted, 0, 0.8 if self.bare else 1.3)

    def paint_headings(
        self, sheet: Sheet, ink: Callable[[int], str | None]
    ) -> list[tuple[QRectF, int]]:
        """``ink`` is the colour of an item that stands out. Returns where each item's name is."""
        theme, area, found = sheet.theme, self.area, []
        upright = QTransform().rotate(-90)

        def write(rect: QRectF, text: str, x: int | None, turned: bool) -> None:
            colour = None if x is None else ink(x)
            at = QPointF(rect.right() - 5, rect.center().y())
            if turned:
                drop = self.letters * 0.364  # turned letters blur unless their baseline is whole
                at = QPointF(round(5 - rect.bottom()), round(rect.center().x() + drop) - drop)
            most = (rect.height() if turned else rect.width()) - 6
            with sheet.within(transform=upright if turned else None):
                weight, align = 700 if colour else 400, LEFT if turned else RIGHT
                if text_width(text, self.letters, weight) <= most or self.letters < LEAST_SIZE:
                    sheet.text(at, text, self.letters, colour, weight, align, most)
                else:
                    write_name(
                        sheet, at, text, self.letters, colour, weight, align, most, self.cell
                    )
            if x is not None:
                found.append((rect, x))

        def band(rect: QRectF, group: int, turned: bool) -> None:
            sheet.box(rect, theme.cell, None, 4)
            middle, name = rect.center(), self.board.puzzle.categories[group + 1].name
            at = QPointF(-middle.y(), middle.x()) if turned else middle
            with sheet.within(transform=upright if turned else None):
                sheet.text(at, name, min(self.letters, 12), theme.muted, 600, most=self.block - 4)

        top, left = area.top() - self.head.y(), area.left() - self.head.x()
        for group, own in enumerate(self.board.groups):
            band(QRectF(self._left(group, 0) + 1, top, self.block - 2, BAND), group, False)
            for i, x in enumerate(own):
                rect = QRectF(self._left(group, i), top + BAND, self.cell, self.head.y() - BAND)
                write(rect, self.board.names[x], x, True)
        for group in self.rows:
            band(QRectF(left, self._top(group, 0) + 1, BAND, self.block - 2), group, True)
            for i, name in enumerate(self.items(group)):
                rect = QRectF(left + BAND, self._top(group, i), self.head.x() - BAND, self.cell)
                write(rect, name, None if group == PLACES else self.board.groups[group][i], False)
        return found


def paint_tick(sheet: Sheet, rect: QRectF, colour: str) -> None:
    side, middle = rect.width(), rect.center()
    foot, width = middle + QPointF(-0.07, 0.2) * side, clamp(side * 0.13, 1, 3.4)
    for end in (QPointF(-0.25, 0.01), QPointF(0.26, -0.22)):
        sheet.line(middle + end * side, foot, colour, width)


def paint_cross(sheet: Sheet, rect: QRectF, colour: str, bold: bool = False) -> None:
    side = rect.width()
    width = clamp(side * (0.12 if bold else 0.07), 0.7, 3 if bold else 1.8)
    sheet.cross(rect.center(), side * (0.2 if bold else 0.16), colour, width)
