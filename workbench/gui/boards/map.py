"""The map: each region with the colours it has left."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath, QPolygonF, QTransform

from workbench.engine.items import VARIABLE
from workbench.gui.boards.overlay import cause_of, paint_lines
from workbench.gui.pictures.values import chip, chip_width, domain_text, labels_of, settled
from workbench.gui.scene import Scene
from workbench.gui.sheet import Sheet, Target, around, clamp
from workbench.gui.theme import SWATCHES
from workbench.kinds import MapBoard, Region

MOST_CHIPS = 8

_outlines: dict[int, tuple[MapBoard, list[QPainterPath]]] = {}


def _outlines_of(board: MapBoard) -> list[QPainterPath]:
    if id(board) not in _outlines:
        if len(_outlines) > 8:
            _outlines.clear()
        paths = [QPainterPath() for _ in board.regions]
        for path, region in zip(paths, board.regions, strict=True):
            for ring in region.rings:
                path.addPolygon(QPolygonF([QPointF(*point) for point in ring]))
                path.closeSubpath()
        _outlines[id(board)] = board, paths  # holding the board keeps its id its own
    return _outlines[id(board)][1]


def paint_map(sheet: Sheet, rect: QRectF, scene: Scene, board: MapBoard) -> None:
    theme, moment = sheet.theme, scene.moment
    scale = min(rect.width() / board.width, (rect.height() - 14) / board.height)
    area = around(rect.center() - QPointF(0, 5), board.width * scale, board.height * scale)
    transform = QTransform.fromTranslate(area.left(), area.top()).scale(scale, scale)
    outlines = {
        region.variable: transform.map(path)
        for region, path in zip(board.regions, _outlines_of(board), strict=True)
    }
    for region in board.regions:
        x = region.variable
        value, fill = settled(moment, x), theme.cell
        if value is not None:
            swatch = SWATCHES.get(scene.value(x, value), theme.faint)
            fill = sheet.soft(swatch, 0.55 if moment.state.assigned[x] >= 0 else 0.25)
        sheet.path(outlines[x], fill, theme.faint, 1.1)

        def inside(point: QPointF, x: int = x) -> Target | None:
            return Target("variable", (x,)) if outlines[x].contains(point) else None

        sheet.spot(outlines[x].boundingRect(), inside, region.title)
    for x in scene.marked & outlines.keys():
        sheet.path(outlines[x], None, theme.ink, 1.8, dashed=x not in scene.selected)
    for x in reversed([x for x in moment.roles if x in outlines]):
        wiped = moment.wipeout == (VARIABLE, x)
        sheet.path(outlines[x], None, theme.removal if wiped else sheet.roles[moment.roles[x]], 3)
    if sheet.thumbnail:
        return

    chips: dict[tuple[int, int], tuple[QRectF, str]] = {}
    few = len(board.regions) <= 12
    for region in board.regions:
        anchor = transform.map(QPointF(*region.anchor))
        chips |= _label(sheet, scene, region, anchor, region.room * scale, few)
    cause = cause_of(scene)
    centres = {choice: place.center() for choice, (place, _) in chips.items()}
    paint_lines(sheet, scene, cause, lambda x, a: centres.get((x, a)), 9)
    for (x, a), (place, label) in chips.items():
        chip(sheet, place, scene, x, a, label)


def _label(
    sheet: Sheet, scene: Scene, region: Region, anchor: QPointF, room: float, few: bool
) -> dict[tuple[int, int], tuple[QRectF, str]]:
    """Names a region and places its chips. On a crowded map, a small one has them only in play."""
    x, values = region.variable, scene.moment.problem.values[region.variable]
    wanted = (
        few or x in scene.moment.roles or x in scene.marked or any(y == x for y, _ in scene.pointed)
    )
    height = clamp(room * 2.4 / max(len(values), 3), 17 if wanted else 0, 24)
    name = scene.name(x)
    colour = sheet.role(name.role)
    if height < 10:
        if room >= 6:
            sheet.text(anchor, name.text, clamp(room * 0.8, 8, 11), colour, 500, most=room * 2.8)
        sheet.spot(around(anchor, max(8, room)), Target("variable", (x,)), region.title)
        return {}
    size = clamp(height * 0.62, 9, 14)
    sheet.text(
        anchor - QPointF(0, size * 0.85), name.text, size, colour, 700, most=max(room * 3, 70)
    )
    middle = anchor + QPointF(0, height * 0.45)
    if len(values) > MOST_CHIPS:
        sheet.text(middle, domain_text(scene.moment, x), 10, most=max(room * 2, 50))
        return {}
    labels = labels_of(values)
    width = chip_width(labels, height)
    return {
        (x, a): (
            around(middle + QPointF((a - (len(labels) - 1) / 2) * (width + 2), 0), width, height),
            label,
        )
        for a, label in enumerate(labels)
    }
