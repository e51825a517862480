"""A hint's arrows. On a grid they keep off the digits, and elsewhere they arch."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath

from workbench.gui.paint.hinting import Arrow, Sketch
from workbench.gui.paint.sheet import Sheet, grown
from workbench.gui.pictures.boards.curves import Digit, End, Point, Room, Route, cell_of
from workbench.gui.pictures.boards.lanes import routes
from workbench.kinds.grid import GridBoard
from workbench.kinds.hinting.steps import CAUSE, Choice

MOST_CURVED = 24  # the rest follow the borders, which are quicker to find
LANE, HEAD = 0.06, 8

Line = list[QPointF]


def paint_arrows(
    sheet: Sheet,
    sketch: Sketch,
    ends: Mapping[Choice, QRectF],
    grid: GridBoard | None,
    cells: Mapping[int, QRectF],
    values: Mapping[Choice, QRectF],
    filled: Collection[int],
) -> None:
    arrows = [a for a in sketch.arrows if a.start in ends and a.end in ends]
    boxes = [(ends[arrow.start], ends[arrow.end]) for arrow in arrows]
    if not arrows:
        return
    if grid:
        digits = [(rect, 0.4, 0.5) for (x, _), rect in values.items() if x not in filled]
        digits += [(rect, 0.24, 0.29) for x, rect in cells.items() if x in filled]
        lines = _between_digits(grid, cells, digits, boxes)
    else:
        lines = [_arched(*pair) for pair in boxes]
    numbered = {0}
    for arrow, line in zip(arrows, lines, strict=True):
        if line[1:] and (sketch.link is None or sketch.ahead or arrow.link <= sketch.link):
            with sheet.within(opacity=1 if sketch.link in (None, arrow.link) else 0.25):
                _paint_arrow(sheet, arrow, line, arrow.link not in numbered)
            numbered.add(arrow.link)


def _paint_arrow(sheet: Sheet, arrow: Arrow, line: Line, numbered: bool) -> None:
    theme, path = sheet.theme, QPainterPath(line[0])
    colour = theme.removal if arrow.crossed else sheet.roles[CAUSE]
    for point in line[1:]:
        path.lineTo(point)
    sheet.path(path, None, theme.card, 3.6)
    sheet.path(path, None, colour, 2, arrow.crossed)
    if not arrow.crossed:
        behind = path.pointAtPercent(path.percentAtLength(max(path.length() - HEAD, 0)))
        sheet.arrowhead(line[-1], behind, colour, HEAD)
    if numbered and path.length() > 4 * HEAD:
        middle = path.pointAtPercent(path.percentAtLength((path.length() - HEAD) / 2))
        sheet.dot(middle, 6.5, theme.ink, theme.card)
        sheet.text(middle, str(arrow.link), 9, theme.card, 700)


def _arched(start: QRectF, end: QRectF) -> Line:
    """Bent, so that it leaves the row of values that it starts in."""
    way = end.center() - start.center()
    length = max(math.hypot(way.x(), way.y()), 1)
    aside = QPointF(way.y(), -way.x()) * (min(14 + length * 0.1, 40) / length)
    points = (start.center() + way * t + aside * 4 * t * (1 - t) for t in _SHARES)
    return [p for p in points if not (start.contains(p) or grown(end, 1).contains(p))]


_SHARES = [i / 120 for i in range(121)]


def _between_digits(
    grid: GridBoard,
    cells: Mapping[int, QRectF],
    digits: Sequence[tuple[QRectF, float, float]],
    boxes: Sequence[tuple[QRectF, QRectF]],
) -> list[Line]:
    """Each of the ``digits`` has its rectangle, and how much of it is inked from the middle."""
    x, cell = next(iter(grid.cell_of.items()))
    side, (row, column) = cells[x].width(), divmod(cell, grid.columns)
    origin = cells[x].topLeft() - QPointF(column, row) * side

    def centre(rect: QRectF) -> Point:
        at = (rect.center() - origin) / side
        return round(at.x(), 3), round(at.y(), 3)

    inked = tuple(
        Digit(centre(r), round(r.width() * across / side, 3), round(r.height() * down / side, 3))
        for r, across, down in digits
    )
    within: dict[tuple[int, int], list[Point]] = defaultdict(list)
    for digit in inked:
        within[cell_of(digit.centre)].append(digit.centre)

    def end(rect: QRectF) -> End:
        at, half = centre(rect), round(min(rect.height() / side / 2, 0.36), 3)
        return End(at, half, tuple(other for other in within[cell_of(at)] if other != at))

    found = _routed(tuple((end(a), end(b)) for a, b in boxes), inked, (grid.columns, grid.rows))
    return [[origin + QPointF(*point) * side for point in route] for route in found]


@lru_cache(maxsize=16)
def _routed(
    ends: tuple[tuple[End, End], ...], digits: tuple[Digit, ...], size: Point
) -> list[Route]:
    room, curves = Room(digits, size), dict[int, Route]()
    for i, pair in enumerate(ends[:MOST_CURVED]):
        if curve := room.curve(*pair):
            room.take(curve)
            curves[i] = curve
    rest = iter(routes(tuple(pair for i, pair in enumerate(ends) if i not in curves), LANE))
    return [curves.get(i) or next(rest) for i in range(len(ends))]
