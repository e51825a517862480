"""Every relation at once, shrinking as pairs go."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QImage

from workbench.gui.paint import targets
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import CENTRE, LEFT, RIGHT, Sheet, grown, text_width
from workbench.gui.paint.targets import Target
from workbench.gui.pictures.matrix import Matrix, legend

SIDE = 128
SHADES = 12


class OverviewPicture(Picture):
    title = "All pairs"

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
        detailed = _paint_matrices(sheet, area, scene)
        if not detailed:
            _paint_shades(sheet, area, scene)
        at = QPointF(rect.right() - SIDE, rect.center().y() - 66)
        key = at + QPointF(0, 48)
        if tall:
            at = QPointF(rect.center().x() - SIDE - 10, rect.bottom() - 62)
            key = QPointF(rect.center().x() + 20, rect.bottom() - 90)
        sheet.text(at, f"{moment.pairs.left:,}", 28, weight=700, align=LEFT)
        total = f"of {moment.pairs.total:,} pairs left"
        sheet.text(at + QPointF(0, 26), total, 12, theme.muted, align=LEFT)
        if detailed:
            legend(sheet, key)
            return
        for i, (shade, label) in enumerate(((0, "none removed"), (6, "half"), (SHADES, "all"))):
            place = QRectF(key.x(), key.y() + i * 22, 16, 16)
            sheet.box(place, _shade(sheet, shade), theme.border)
            sheet.text(place.center() + QPointF(15, 0), label, 12, theme.muted, align=LEFT)


def _frame(sheet: Sheet, scene: Scene, pair: tuple[int, int], rect: QRectF) -> None:
    moment = scene.moment
    if moment.on_triple and moment.focus[1:3] == pair:
        colour = sheet.theme.removal if moment.pairs_now else sheet.theme.ink
        sheet.box(grown(rect, 1), None, colour, 2, 1.8)
    elif scene.marked == set(pair):
        sheet.box(grown(rect, 1), None, sheet.theme.ink, 2, 1.5)


def _paint_matrices(sheet: Sheet, rect: QRectF, scene: Scene) -> bool:
    """The upper triangle of matrices, unless their cells would be too small to see."""
    moment, gap = scene.moment, 4
    size = moment.problem.size
    declared = [len(values) for values in moment.problem.values]
    margin = min(46, max(text_width(name, 11, 600) for name in moment.problem.names[:-1])) + 6
    gaps = gap * (size - 2)
    counts = [domain.bit_count() for domain in moment.state.domains]
    cell = min(
        (rect.width() - margin - gaps) / max(sum(counts[1:]), 1),
        (rect.height() - 18 - gaps) / max(sum(counts[:-1]), 1),
        34,
    )
    if cell < 3 or size > 12 or max(declared) > 60:
        return False
    left = rect.left() + margin + (rect.width() - margin - gaps - cell * sum(counts[1:])) / 2
    top = rect.top() + 16 + (rect.height() - 18 - gaps - cell * sum(counts[:-1])) / 2
    for u in range(size - 1):
        y = top + cell * sum(counts[:u]) + gap * u
        for v in range(u + 1, size):
            matrix = Matrix(scene, u, v)
            matrix.paint(sheet, QPointF(left + cell * sum(counts[1:v]) + gap * (v - 1), y), cell)
            place, muted = matrix.rect, sheet.theme.muted
            _frame(sheet, scene, (u, v), place)
            if u == 0:
                at = QPointF(place.center().x(), top - 9)
                sheet.words(at, scene.name(v), 11, muted, most=place.width() + gap)
            if v == u + 1:
                at = QPointF(place.left() - 5, place.center().y())
                sheet.words(at, scene.name(u), 11, muted, RIGHT, 46)
    return True


def _shade(sheet: Sheet, shade: int) -> str:
    return (
        sheet.soft(sheet.theme.removal, 0.1 + 0.9 * shade / SHADES) if shade else sheet.theme.border
    )


def _paint_shades(sheet: Sheet, rect: QRectF, scene: Scene) -> None:
    """One cell for each relation, darker as it loses pairs."""
    moment = scene.moment
    size = moment.problem.size - 1
    whole = size + 1
    data = QImage(bytes(moment.pairs.gone), whole, whole, whole, QImage.Format.Format_Indexed8)
    image = data.copy(1, 0, size, size)
    image.setColorCount(256)
    shades = [_shade(sheet, i) for i in range(SHADES + 1)]
    colours = [None, *(shades[-(-gone * SHADES // 254)] for gone in range(255))]
    side = min(rect.width(), rect.height()) - 8
    area = QRectF(rect.center().x() - side / 2, rect.center().y() - side / 2, side, side)
    cell = side / size
    sharp = image.scaled(size * 4, size * 4, mode=Qt.TransformationMode.FastTransformation)
    sheet.image(area, sharp, colours)
    note = QRectF(area.left(), area.bottom() - side * 0.3, side * 0.56, side * 0.3)
    sheet.paragraph(note, "A cell for each two variables", 11, sheet.theme.muted, down=1)
    for u, v in {
        moment.focus[1:3] if moment.on_triple else (0, 0),
        (*sorted(scene.marked), 0, 0)[:2],
    }:
        if u < v:
            place = QRectF(area.left() + (v - 1) * cell, area.top() + u * cell, cell, cell)
            sheet.box(grown(place, 2), None, sheet.theme.ink, 2, 1.5)

    def edge_at(point: QPointF) -> Target | None:
        u, v = int((point.y() - area.top()) / cell), int((point.x() - area.left()) / cell) + 1
        return targets.Edge((u, v)) if u < v <= size else None

    sheet.spot(area, edge_at)
