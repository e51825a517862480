"""A tuple, the variable it has to extend to, and what rules out each of that variable's values."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.bits import bits, mask_of
from workbench.engine.core.events import Event
from workbench.engine.levels.k import Extension
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import RIGHT, Sheet, around, clamp, text_width, words_width
from workbench.gui.pictures.values import chip, chip_width, labels_of
from workbench.trace.narration.levels.k import Obstacle, noun, obstacles
from workbench.trace.narration.words import Words, count, joined
from workbench.trace.record.looks import Look

_TUPLE, _VERDICT = 62, 22
_NARROWEST = 13  # a narrower cell is drawn as part of a strip


def paint(sheet: Sheet, rect: QRectF, scene: Scene) -> bool:
    theme, moment = sheet.theme, scene.moment
    step = moment.reason
    if not isinstance(step, Extension) or not step.row:
        return False
    found = obstacles(moment.state, step)
    open_values = moment.state.domains[step.further]
    for obstacle in found:
        open_values &= ~obstacle.blocked
    scale = clamp(min(rect.width() / 400, rect.height() / 230), 1, 1.5)
    room = rect.height() - (_TUPLE + _VERDICT) * scale
    rows = [(_caption(scene, obstacle), obstacle.blocked) for obstacle in found]
    if len(rows) > (most := max(2, int(room / 20) - 1)):
        rest = 0
        for _, blocked in rows[most - 1 :]:
            rest |= blocked
        rows[most - 1 :] = [(f"{len(rows) - most + 1} more reasons", rest)]
    pitch = min(28 * scale, room / (len(rows) + 1))
    height = pitch * (len(rows) + 1)
    top = rect.top() + (room - height) / 2.5
    _paint_tuple(sheet, QRectF(rect.left(), top, rect.width(), 50 * scale), scene, step)
    grid = QRectF(rect.left(), top + _TUPLE * scale, rect.width(), height)
    _paint_grid(sheet, grid, scene, step.further, rows, open_values)

    kind, w = noun(step.scope), scene.name(step.further)
    verdict: Words = ["No value of ", w, f" is open, so the {kind} goes."]
    if moment.event is Event.KEPT:
        others = f", as {'does' if step.left == 2 else 'do'} {count(step.left - 1, 'other')}"
        verdict = [f"This {kind} extends to ", w, others * (step.left > 1), "."]
    at = QPointF(rect.center().x(), grid.bottom() + 14 * scale)
    colour = theme.good if open_values else theme.removal
    sheet.words(at, verdict, 12 * scale, colour, most=rect.width())
    return True


def _caption(scene: Scene, obstacle: Obstacle) -> Words:
    given = joined((scene.choice(*pair) for pair in obstacle.given.items()), ", ", 3)
    return obstacle.text or ["clashes with " if obstacle.link else "removed with ", given]


def _paint_tuple(sheet: Sheet, rect: QRectF, scene: Scene, step: Extension) -> None:
    """The tuple's values under their names, and an arrow to the further variable."""
    theme, problem, unit = sheet.theme, scene.moment.problem, rect.height() / 50
    removed, chosen = scene.moment.event is not Event.KEPT, list(step.lit().items())
    texts = [text for x, a in chosen for text in (problem.names[x], scene.value(x, a))]
    cell = clamp(max(text_width(text, 13, 600) for text in texts) + 16, 36, 84) * unit
    further = problem.names[step.further]
    end, arrow = min(text_width(further, 13, 600) + 20, 90) * unit, 48 * unit
    room = rect.width() - end - arrow - 12
    fitting = max(2, int(room / 30))
    chosen = chosen if len(chosen) <= fitting else chosen[: fitting - 1]
    slots = min(len(step.scope), fitting)
    cell = min(cell, room / slots)
    frame = QRectF(0, rect.top(), cell * slots + 8, rect.height())
    frame.moveLeft(rect.center().x() - (frame.width() + arrow + end) / 2)
    look = Look.NOW if removed and slots == 1 else Look.LIT
    hue = theme.removal if removed else sheet.roles[0]
    sheet.box(frame, sheet.soft(hue, 0.1), hue, 8, 1.5)
    for i in range(slots):
        middle = frame.left() + 4 + (i + 0.5) * cell
        place = around(QPointF(middle, rect.top() + 34 * unit), cell - 6, 22 * unit)
        if i == len(chosen):
            sheet.text(place.center(), "…", 13, theme.muted)
            break
        x, a = chosen[i]
        at = QPointF(middle, rect.top() + 12 * unit)
        sheet.words(at, scene.name(x), 12 * unit, most=cell - 2)
        chip(sheet, place, scene, x, a, scene.value(x, a), look)
    start = QPointF(frame.right() + 6, frame.center().y())
    tip, colour = start + QPointF(arrow - 12, 0), theme.removal if removed else theme.good
    sheet.line(start, tip - QPointF(6, 0), colour, 1.8, dashed=removed)
    sheet.arrowhead(tip, start, colour, 9)
    target = around(tip + QPointF(6 + end / 2, 0), end, 28 * unit)
    sheet.box(target, sheet.soft(sheet.roles[1]), sheet.roles[1], 8, 1.5)
    sheet.words(target.center(), scene.name(step.further), 13 * unit, most=end - 6)


def _paint_grid(
    sheet: Sheet, rect: QRectF, scene: Scene, w: int, rows: list[tuple[Words, int]], free: int
) -> None:
    """A column for each of w's values, and a row of crosses for each obstacle."""
    theme, moment = sheet.theme, scene.moment
    shown, pitch = bits(moment.state.domains[w]), rect.height() / (len(rows) + 1)
    size = clamp(pitch * 0.5, 12, 16)
    heading: Words = [count(len(shown), "value"), " of ", scene.name(w)]
    captions = [heading, *(caption for caption, _ in rows)]
    margin = min(max(words_width(words, size) for words in captions), rect.width() * 0.5)
    room = rect.width() - margin - 10
    strip = room / len(shown) < _NARROWEST
    labels = [] if strip else labels_of(moment.problem, w, shown)
    cell = room / len(shown) if strip else min(chip_width(labels, pitch - 4) + 4, room / len(shown))
    left = rect.left() + (room - cell * len(shown)) / 2 + margin + 10
    for line, (caption, mask) in enumerate([(heading, free), *rows]):
        y = rect.top() + (line + 0.5) * pitch
        sheet.words(QPointF(left - 10, y), caption, size, theme.muted, RIGHT, margin + 1)
        if strip:
            band = QRectF(left, y - pitch / 2 + 3, room, pitch - 6)
            sheet.box(band, theme.cell, theme.border)
            sample = shown[:: len(shown) // 1000 + 1]
            cells = mask_of(i for i, c in enumerate(sample) if mask >> c & 1)
            sheet.mask_image(band, [cells], len(sample), theme.removal if line else theme.good)
            continue
        for i, c in enumerate(shown):
            place = around(QPointF(left + (i + 0.5) * cell, y), cell * 0.9, pitch - 4)
            if line:
                hit = mask >> c & 1
                sheet.box(place, sheet.soft(theme.removal) if hit else theme.cell, None, 4)
                if hit:
                    sheet.cross(place.center(), min(cell, pitch) * 0.17, theme.removal, 1.8)
            else:
                place = around(place.center(), place.width(), min(place.height(), cell * 1.3))
                chip(
                    sheet, place, scene, w, c, labels[i], Look.BACK if mask >> c & 1 else Look.LIVE
                )
