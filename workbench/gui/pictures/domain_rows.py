"""Some variables under a heading, one to a line, each with its values."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF

from workbench.gui.paint import targets
from workbench.gui.paint.fitting import widest_of, write_name
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import LEAST_SIZE, LEFT, RIGHT, Sheet, clamp, text_width
from workbench.gui.pictures.values import chip, chip_width, domain_text, labels_of
from workbench.trace.narration.words import Words, count

HEADING, CHIP, GAP, MOST_CHIPS, MOST_ROWS = 28, 22, 4, 12, 40


def room_in(rect: QRectF) -> int:
    """How many lines fit."""
    return int(clamp((rect.height() - HEADING) // (CHIP + 2), 0, MOST_ROWS))


def paint_heading(sheet: Sheet, rect: QRectF, words: Words) -> None:
    sheet.words(QPointF(rect.center().x(), rect.top() + 10), words, 13, most=rect.width())


def fitted_chips(
    scene: Scene, x: int, values: Sequence[int], room: float, shorten: bool = False
) -> tuple[list[str], float]:
    """The values' labels, and the width of a chip."""
    for brief in (shorten, True):
        labels = labels_of(scene.moment.problem, x, values, brief)
        if (width := chip_width(labels, CHIP)) <= (most := room / max(len(values), 1) - GAP):
            break
    return labels, min(width, most)


def paint_rows(sheet: Sheet, rect: QRectF, scene: Scene, heading: Words, rows: list[int]) -> None:
    paint_heading(sheet, rect, heading)
    room, theme = room_in(rect), sheet.theme
    shown = rows if len(rows) <= room else rows[: max(room - 1, 0)]
    rect = rect.adjusted(0, HEADING, 0, 0)
    pitch = clamp(rect.height() / max(len(rows), 1), CHIP + 2, 32)
    names = widest_of((scene.name(x).text for x in shown), 12, 600) + 12
    values = max((_width(scene, x) for x in shown), default=0)
    spare = rect.width() - names - values
    edge = rect.left() + (names + spare / 2 if spare > 0 else min(names, rect.width() * 0.4))
    brief = values > rect.right() - edge  # in every row, so that a value has one label
    for i, x in enumerate(shown):
        line, name = QRectF(rect.left(), rect.top() + i * pitch, rect.width(), pitch), scene.name(x)
        at, weight = QPointF(edge - 10, line.center().y()), 400 if name.role is None else 600
        most = at.x() - rect.left()
        write_name(sheet, at, name.text, 12, sheet.role(name.role), weight, RIGHT, most, pitch)
        sheet.spot(line, targets.Variable(x))
        place = QRectF(edge, at.y() - CHIP / 2, rect.right() - edge, CHIP)
        _paint_values(sheet, place, scene, x, brief)
    if more := len(rows) - len(shown):
        at = QPointF(edge, rect.top() + (len(shown) + 0.5) * pitch)
        sheet.text(at, f"and {more:,} more", 12, theme.muted, align=LEFT)


def _chips(scene: Scene, x: int) -> range:
    """The values, unless there are too many to draw."""
    problem = scene.moment.problem
    size = 0 if x in problem.wide else len(problem.values[x])
    return range(size if size <= MOST_CHIPS else 0)


def _width(scene: Scene, x: int) -> float:
    if values := _chips(scene, x):
        return (chip_width(labels_of(scene.moment.problem, x), CHIP) + GAP) * len(values)
    return text_width(domain_text(scene.moment, x), 12) + 1


def _paint_values(sheet: Sheet, rect: QRectF, scene: Scene, x: int, brief: bool) -> None:
    values = _chips(scene, x)
    labels, width = fitted_chips(scene, x, values, rect.width(), brief) if values else ([], 0)
    if labels and widest_of(labels, LEAST_SIZE, 700) < width - 1:
        for a, label in enumerate(labels):
            place = QRectF(rect.left() + a * (width + GAP), rect.top(), width, CHIP)
            chip(sheet, place, scene, x, a, label)
        return
    text, size = domain_text(scene.moment, x), scene.moment.state.size(x)
    if text_width(text, 12) > rect.width() and size > 1 and x not in scene.moment.problem.wide:
        sheet.spot(rect, targets.Variable(x), text)
        text = count(int(size), "value")
    at = QPointF(rect.left(), rect.center().y())
    sheet.words(at, text, 12, sheet.theme.muted, LEFT, rect.width())
