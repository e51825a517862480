"""The names and values along the top and side of All pairs. They stay put while it moves."""

from __future__ import annotations

import math
from bisect import bisect_left
from functools import partial

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.bits import bits
from workbench.gui.paint import targets
from workbench.gui.paint.fitting import size_for, write_name, write_on_end
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import LEAST_SIZE, RIGHT, Sheet, around, clamp, grown
from workbench.gui.pictures.overview_places import LABELLED, NAMES, SHORT, VALUES, Axis, Grid
from workbench.gui.pictures.values import labels_within
from workbench.trace.narration.speaker import Speaker

LINE, GAP = 12, 2


def paint_labels(sheet: Sheet, rect: QRectF, scene: Scene, grid: Grid) -> None:
    window = grid.window
    unlike = grid.shown_columns if grid.small else grid.shown_columns[:1]
    lane = min(grid.block(grid.shown_rows[0], v).width() for v in unlike)
    on_end = grid.name_height > NAMES and lane < grid.name_width
    least = (grid.widest * LEAST_SIZE / 11 + GAP + 0.2) * (grid.widest <= SHORT)
    need = LINE if on_end else least if grid.triangle else grid.name_width
    rows = _named(scene, grid, grid.rows, grid.shown_rows, (window.top(), window.bottom()), LINE)
    ends = window.left(), window.right()
    columns = _named(scene, grid, grid.columns, grid.shown_columns, ends, need)
    speaker, pointed = Speaker(scene.moment), _pointed(scene)
    names = ((x, speaker.name(x), x in pointed) for x in (*rows, *columns))
    draw = partial(_paint_names, sheet, rect, scene, grid, rows, columns, on_end, need)
    sheet.keep(("names", grid.look, len(rows), *names), grown(rect, 12), draw)
    if grid.valued:
        _paint_values(sheet, scene, grid)


def _paint_names(
    sheet: Sheet,
    rect: QRectF,
    scene: Scene,
    grid: Grid,
    rows: dict[int, float],
    columns: dict[int, float],
    on_end: bool,
    need: float,
) -> None:
    window = grid.window
    for u, y in rows.items():
        at = QPointF(_row_start(grid, u) - grid.value_width - 4, y)
        ink, weight = _style(sheet, scene, u)
        top, bottom = grid.rows.lane(u)
        most, tall = at.x() - rect.left(), bottom - top
        write_name(sheet, at, scene.name(u).text, 11, ink, weight, RIGHT, most + 4, tall)
    ends, foot = (window.left(), window.right()), window.top() - grid.value_height * grid.valued
    for v, x in columns.items():
        name, (ink, weight) = scene.name(v).text, _style(sheet, scene, v)
        left, right = grid.columns.lane(v)
        if on_end:
            most = foot - 4 - rect.top()
            write_on_end(sheet, QPointF(x, foot - 4), name, 11, ink, weight, most, right - left)
        elif grid.triangle:
            apart = min((abs(x - at) for y, at in columns.items() if y != v), default=math.inf)
            room = max(apart, need) - GAP if need else right - left - 3
            write_name(sheet, QPointF(x, foot - 8), name, 11, ink, weight, most=room, tall=0)
        else:
            room = max(need - 4, min(right, ends[1]) - max(left, ends[0]))
            sheet.text(QPointF(x, foot - 9), name, 11, ink, weight, most=room)
        if right - left < need:
            sheet.line(QPointF(x, foot - 3), QPointF(x, foot), sheet.theme.faint)


def _style(sheet: Sheet, scene: Scene, x: int) -> tuple[str, int]:
    role = scene.moment.roles.get(x)
    if role is None and x not in _pointed(scene):
        return sheet.theme.muted, 400
    return sheet.role(role), 600


def _pointed(scene: Scene) -> set[int]:
    return scene.marked | {value[0] for value in scene.pointed}


def _row_start(grid: Grid, u: int) -> float:
    return grid.matrix(u, u + 1).left() if grid.triangle else grid.window.left()


def _named(
    scene: Scene, grid: Grid, axis: Axis, shown: range, ends: tuple[float, float], need: float
) -> dict[int, float]:
    """Where the names go: those pointed at first, then every so many, as there is room."""
    start, end = axis.lane(shown[0])
    size, least = len(grid.counts), 1 if grid.small else math.ceil(need / (end - start))
    # A stride that divides the count falls on the starts of a grid puzzle's rows.
    side = math.isqrt(size)
    stride = -(-least // side) * side if side * side == size and least > side / 2 else least
    placed: dict[int, float] = {}
    taken: list[float] = []
    order = [*shown[1:], shown[0]] if grid.zoomed else shown  # the first is usually cut short
    for x in (*sorted(_pointed(scene)), *(x for x in order if not x % max(stride, 1))):
        if x in shown:
            start, end = axis.lane(x)
            at = (clamp(start, *ends) + clamp(end, *ends)) / 2
            i = bisect_left(taken, at)
            if all(abs(at - other) >= need - 0.5 for other in taken[max(i - 1, 0) : i + 1]):
                placed[x] = at
                taken.insert(i, at)
    return placed


def _paint_values(sheet: Sheet, scene: Scene, grid: Grid) -> None:
    window, cell, domains = grid.window, grid.cell, scene.moment.state.domains
    stride = 1 if cell >= LABELLED else math.ceil(15 / cell)
    room = cell * stride
    size, on_end = clamp(room * 0.85, LEAST_SIZE, 10), grid.value_height > VALUES
    for axis, shown in ((grid.rows, grid.shown_rows), (grid.columns, grid.shown_columns)):
        for x in shown:
            first = axis.middle(x) - (grid.counts[x] - 1) * cell / 2
            flat = axis is grid.columns and not on_end
            left = bits(domains[x])
            heads = labels_within(scene.moment.problem, x, left, room - 1, 400) if flat else []
            narrow = size_for(heads, size, room - 2)
            for i, (a, label) in enumerate(zip(left, grid.labels[x], strict=True)):
                if i % stride:
                    continue
                along, lit = first + i * cell, (x, a) in scene.pointed
                ink, weight = (sheet.theme.ink, 700) if lit else (sheet.theme.muted, 400)
                if axis is grid.rows and window.top() + 3 < along < window.bottom() - 3:
                    right, width = _row_start(grid, x), grid.value_width
                    at = QPointF(right - 3, along)
                    write_name(sheet, at, label, size, ink, weight, RIGHT, width - 2, room)
                    place = QRectF(right - width, along - cell / 2, width, cell)
                elif axis is grid.columns and window.left() + 3 < along < window.right() - 3:
                    height = grid.value_height
                    place = around(QPointF(along, window.top() - height / 2 - 0.5), cell, height)
                    if on_end:
                        foot = QPointF(along, window.top() - 3)
                        write_on_end(sheet, foot, label, size, ink, weight, height - 4, room)
                    elif heads:
                        sheet.text(place.center(), heads[i], narrow, ink, weight)
                else:
                    continue
                sheet.spot(place, targets.Value(x, a))
