"""Every relation at once, shrinking as pairs go. It zooms from all of them down to one."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QImage

from workbench.gui.paint import targets
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import CENTRE, LEFT, Sheet, around, grown
from workbench.gui.paint.targets import Target
from workbench.gui.pictures.matrix import FINE, Matrix, can_draw, legend
from workbench.gui.pictures.overview_labels import paint_labels
from workbench.gui.pictures.overview_places import LABELLED, Grid, Lens

SIDE = 128
SHADES = 12
MOST_MATRICES = 250  # in one frame
KEY_STOPS = 7  # along each side


class Block(targets.Edge):
    """A relation to zoom in on: its row, then its column."""


@dataclass(frozen=True)
class ShowAll(Target):
    """The way back out."""


class OverviewPicture(Picture):
    title = "All pairs"
    viewport: Lens

    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self.viewport = Lens()
        self._grid: Grid | None = None

    def hint(self, scene: Scene) -> str:
        large = scene.moment.table.available and sum(map(len, scene.moment.problem.values)) > 40
        return "click or scroll to zoom" if large and scene.clickable else ""

    def click(self, target: Target) -> bool:
        if isinstance(target, ShowAll):
            self.reset()
        elif isinstance(target, Block) and self._grid:
            self._grid.close_in(*target.variables)
            self._grid = None  # it is out of date until the next frame
        return isinstance(target, ShowAll | Block)

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        theme, moment = sheet.theme, scene.moment
        if not moment.table.available or moment.problem.size < 2:
            why = (
                "has too many values to show every pair" if moment.problem.size > 1 else "has none"
            )
            text = f"This network {why}."
            if scene.clickable:
                text += " Click two variables for their relation."
            sheet.paragraph(rect, text, 13, theme.muted, CENTRE, 0.5)
            return
        tall = rect.height() > rect.width()
        area = rect.adjusted(0, 0, 0, -100) if tall else rect.adjusted(0, 0, -SIDE - 10, 0)
        grid = self._grid = Grid(scene, rect, area, self.viewport)
        shown = len(grid.shown_rows) * len(grid.shown_columns)
        legible = grid.cell >= FINE or (grid.cell >= 1 and grid.cell * max(grid.counts) >= 40)
        detailed = grid.small or (legible and shown <= MOST_MATRICES)
        sheet.keep(("keys", grid.look), QRectF(), lambda: _offer_to_keys(sheet, grid))
        sheet.spot(grid.window, lambda point: _block_at(grid, point))
        with sheet.within(grown(grid.window, 1)):
            (_paint_matrices if detailed else _paint_shades)(sheet, scene, grid)
            _paint_frames(sheet, scene, grid, detailed)
        paint_labels(sheet, rect, scene, grid)
        _paint_key(sheet, rect, scene, grid, tall, detailed)


def _paint_key(
    sheet: Sheet, rect: QRectF, scene: Scene, grid: Grid, tall: bool, detailed: bool
) -> None:
    theme, pairs = sheet.theme, scene.moment.pairs
    top = max(rect.center().y() - 80, rect.top())
    at, gap = QPointF(rect.right() - SIDE, top + 14), min(22, (rect.bottom() - top - 76) / 3)
    key = at + QPointF(0, 44)
    if tall:
        left = max(rect.center().x() - SIDE - 10, rect.left())
        at, gap = QPointF(left, rect.bottom() - 62), 22
        key = QPointF(min(rect.center().x() + 20, rect.right() - 116), rect.bottom() - 90)
    if grid.zoomed:
        back = QRectF(at.x(), at.y() - 13, SIDE - 14, 25)
        hovered = isinstance(scene.hover, ShowAll)
        sheet.box(back, sheet.soft(theme.blue, 0.2 if hovered else 0.08), theme.blue, 6)
        sheet.text(back.center(), "‹ Show all", 12, theme.blue, 600)
        sheet.spot(back, ShowAll(), "Back to every relation (0)")
        total = f"{pairs.left:,} pairs left"
    else:
        sheet.text(at, f"{pairs.left:,}", 28, weight=700, align=LEFT)
        total = f"of {pairs.total:,} pairs left"
    sheet.text(at + QPointF(0, 26), total, 12, theme.muted, align=LEFT)
    if detailed:
        legend(sheet, key, gap, grid.cell)
        return
    place = QRectF(key.x() - 4, key.y() - 4, SIDE + 20, 3 * max(gap, 0) + 28)
    sheet.keep(("shades", gap), place, lambda: _paint_shade_key(sheet, key, gap))


def _paint_shade_key(sheet: Sheet, key: QPointF, gap: float) -> None:
    theme = sheet.theme
    sheet.text(key + QPointF(0, 8), "Each relation has lost", 12, theme.muted, align=LEFT)
    for i, (shade, label) in enumerate(((0, "no pairs"), (6, "half"), (SHADES, "all")), 1):
        place = QRectF(key.x(), key.y() + i * gap, 16, 16)
        sheet.box(place, _shade(sheet, shade), theme.border)
        sheet.text(place.center() + QPointF(15, 0), label, 12, theme.muted, align=LEFT)


def _block_at(grid: Grid, point: QPointF) -> Target | None:
    u, v = grid.rows.at(point.y()), grid.columns.at(point.x())
    return Block((u, v)) if grid.holds(u, v) else None


def _offer_to_keys(sheet: Sheet, grid: Grid) -> None:
    """Stops for the arrows, spread over what shows. Enter on one at the edge moves along."""
    rows, columns = (
        sorted({*shown[:: -(-len(shown) // KEY_STOPS)], shown[-1]})
        for shown in (grid.shown_rows, grid.shown_columns)
    )
    for u, v in product(rows, columns):
        if grid.holds(u, v):
            sheet.spot(grid.block(u, v).intersected(grid.window), Block((u, v)))


def _paint_frames(sheet: Sheet, scene: Scene, grid: Grid, detailed: bool) -> None:
    moment, theme = scene.moment, sheet.theme
    frames = [(tuple(scene.marked), theme.ink)] if len(scene.marked) == 2 else []
    if moment.on_triple:
        frames.append((moment.focus[1:3], theme.removal if moment.pairs_now else theme.ink))
    for pair, colour in frames:
        for u, v in (pair, pair[::-1]):
            if grid.holds(u, v):
                place = grid.matrix(u, v) if detailed else grid.block(u, v)
                sheet.box(grown(place, 1 if place.width() > 6 else 2), None, colour, 2, 1.7)


def _paint_rules(sheet: Sheet, grid: Grid, colour: str) -> None:
    window = grid.window
    xs = [grid.columns.lane(v)[0] for v in grid.shown_columns[1:]]
    ys = [grid.rows.lane(u)[0] for u in grid.shown_rows[1:]]
    rules = [QLineF(x, window.top(), x, window.bottom()) for x in xs]
    sheet.lines(rules + [QLineF(window.left(), y, window.right(), y) for y in ys], colour)


def _paint_matrices(sheet: Sheet, scene: Scene, grid: Grid) -> None:
    if not grid.small:
        _paint_rules(sheet, grid, sheet.theme.border)
        sheet.box(grid.window, None, sheet.theme.border)
    for u, v in product(grid.shown_rows, grid.shown_columns):
        if not grid.holds(u, v):
            continue
        place = grid.matrix(u, v)
        if not can_draw(scene.moment, u, v):
            sheet.box(place, None, sheet.theme.border)
            text = "Too large for a matrix"
            sheet.paragraph(
                place.intersected(grid.window), text, 11, sheet.theme.muted, CENTRE, 0.5
            )
            continue
        # While its cells are too small to aim at, a click zooms in.
        near = grid.cell >= (FINE if grid.triangle else LABELLED + 3) or grid.nearness(u, v) < 1.05
        reach = grid.window if near else QRectF()
        Matrix(scene, u, v).paint(sheet, place.topLeft(), grid.cell, reach=reach)


def _shade(sheet: Sheet, shade: int) -> str:
    return (
        sheet.soft(sheet.theme.removal, 0.1 + 0.9 * shade / SHADES) if shade else sheet.theme.border
    )


def _paint_shades(sheet: Sheet, scene: Scene, grid: Grid) -> None:
    """One cell for each relation, darker as it loses pairs."""
    size, gone = scene.moment.problem.size, scene.moment.pairs.gone
    rows, columns = grid.shown_rows, grid.shown_columns
    lines = (gone[u : u * size : size] + gone[u * size + u : (u + 1) * size] for u in rows)
    data = b"".join(line[columns.start : columns.stop] for line in lines)
    across, down = len(columns), len(rows)
    image = QImage(data, across, down, across, QImage.Format.Format_Indexed8).copy()
    image.setColorCount(256)
    shades = [_shade(sheet, i) for i in range(SHADES + 1)]
    colours = [None, *(shades[-(-lost * SHADES // 254)] for lost in range(255))]
    first = grid.block(rows[0], columns[0])
    sharp = image.scaled(across * 4, down * 4, mode=Qt.TransformationMode.FastTransformation)
    sheet.image(first.united(grid.block(rows[-1], columns[-1])), sharp, colours)
    if first.width() >= 6:
        _paint_rules(sheet, grid, sheet.theme.card)
    if scene.subject:
        _paint_lost(sheet, scene, grid, scene.subject[0])


def _paint_lost(sheet: Sheet, scene: Scene, grid: Grid, x: int) -> None:
    """Along the row of the value pointed at, the variables where it has lost a partner."""
    if x not in grid.shown_rows:
        return
    theme, window = sheet.theme, grid.window
    height = max(grid.block(x, x).height(), 7)
    row = around(QPointF(window.center().x(), grid.rows.middle(x)), window.width(), height)
    with sheet.within(opacity=0.7):
        sheet.fill(window, theme.card)
    sheet.box(row, theme.card, theme.ink)
    for y, lost in scene.lost.items():
        if y in grid.shown_columns:
            block = grid.block(x, y)
            mark = around(block.center(), block.width() * 0.8, height * 0.7)
            sheet.fill(mark, theme.removal if lost.removed else theme.muted)
