"""An arc under revision: each value of its tail, with its support or its lack of one."""

from __future__ import annotations

import time
from collections.abc import Sequence
from contextlib import suppress

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.constraints.in_force import rows_of
from workbench.engine.constraints.supports import Support, first_supports
from workbench.engine.core.bits import bits, lowest
from workbench.engine.core.driver import Stopped
from workbench.gui.paint.fitting import size_for, widest_of, write_name
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import LEFT, RIGHT, Sheet, around, clamp, text_width
from workbench.gui.pictures.values import chip, chip_width, labels_of
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Words, joined

MOST_FAINT_LINES = 90
# The window has to find supports again, and gives up on one that would cost it a frame.
SEARCH_SECONDS = 0.03


def paint_arc(sheet: Sheet, rect: QRectF, scene: Scene) -> None:
    moment = scene.moment
    text = Speaker(moment).heading(moment.focus) or "inferred relation"
    heading = QPointF(rect.center().x(), rect.top() + 12)
    write_name(sheet, heading, text, 14, None, most=rect.width(), tall=26)
    body = rect.adjusted(0, 30, 0, 0)
    (_paint_binary if len(moment.focus) == 3 else _paint_listed)(sheet, body, scene)


def _window(values: Sequence[int], wanted: int, most: int) -> Sequence[int]:
    """As many values as fit, starting near the first one that matters."""
    first = values.index(lowest(wanted)) if wanted else 0
    start = int(clamp(first - most // 3, 0, max(0, len(values) - most)))
    return values[start : start + most]


def _place(
    sheet: Sheet, row: QRectF, scene: Scene, x: int, values: Sequence[int], wanted: int
) -> dict[int, tuple[QRectF, str]]:
    problem = scene.moment.problem
    for brief in (False, True, False):  # short forms only where they let every value show
        natural = chip_width(labels_of(problem, x, (*values[:40], *values[-1:]), brief), 26)
        most = int(row.width() / (natural * 0.72 + 2))
        if len(values) <= max(most, 3 * brief):
            break
    most = max(3, most)
    shown = values if len(values) <= most else _window(values, wanted, most - 2)
    pitch = min(natural + 30, row.width() / (len(shown) + 2 * (shown is not values) or 1))
    scale = min(1.0, (pitch - 2) / natural)
    left, y = row.center().x() - pitch * (len(shown) - 1) / 2, row.center().y()
    for place, end in ((-1, 0), (len(shown), -1)):
        if shown and shown[end] != values[end]:
            sheet.text(QPointF(left + place * pitch, y), "…", 13, sheet.theme.muted)
    labels = labels_of(problem, x, shown, brief)
    return {
        a: (around(QPointF(left + i * pitch, y), natural * scale, 26 * scale), labels[i])
        for i, a in enumerate(shown)
    }


def _paint_binary(sheet: Sheet, rect: QRectF, scene: Scene) -> None:
    theme, moment = sheet.theme, scene.moment
    _, x, y = moment.focus
    rows, others = rows_of(moment.state, moment.focus), moment.state.domains[y]
    spare = rect.width() - max(len(moment.domain_before(x)), others.bit_count()) * 50
    named = widest_of((scene.name(z).text for z in (x, y)), 14, 600)
    margin = min(named, clamp(spare, 90, rect.width() * 0.3)) + 12
    narrow = rect.width() < 260 < rect.height()  # the names go above and below the values
    margin, height = 0 if narrow else margin, min(rect.height() - 24, 190)
    top = rect.top() + (rect.height() - 24 - height) / 2
    upper = QRectF(rect.left() + margin, top, rect.width() - margin - min(0.4 * margin, 16), 30)
    lower = upper.translated(0, height - 34)
    gone = moment.values_now.get(x, 0)
    wanted = 1 << moment.lit[x] if x in moment.lit else gone
    tails = _place(sheet, upper, scene, x, moment.domain_before(x), wanted)
    supports = {} if moment.held else {a: rows[a] & others for a in tails}
    first = next(filter(None, supports.values()), 0)
    heads = _place(
        sheet, lower, scene, y, bits(others), 1 << moment.lit[y] if moment.check else first
    )
    for z, row, down in ((x, upper, -32), (y, lower, 32)):
        name, at = scene.name(z), QPointF(rect.left(), row.center().y())
        ink = sheet.role(name.role)
        if narrow:
            write_name(sheet, row.center() + QPointF(0, down), name.text, 14, ink, most=row.width())
        else:
            write_name(sheet, at, name.text, 14, ink, 600, LEFT, margin - 8)

    def join(a: int, b: int, colour: str, width: float, dashed: bool = False) -> None:
        if b in heads:
            start, end = tails[a][0], heads[b][0]
            start_point = QPointF(start.center().x(), start.bottom())
            sheet.line(start_point, QPointF(end.center().x(), end.top()), colour, width, dashed)

    if not moment.check and sum(map(int.bit_count, supports.values())) <= MOST_FAINT_LINES:
        for a, mask in supports.items():
            for b in bits(mask):
                join(a, b, sheet.soft(theme.faint, 0.45), 1)
    for a, mask in supports.items():
        if moment.check and a >= moment.lit[x]:
            break
        if mask:
            join(a, lowest(mask), sheet.roles[0], 2)
        else:
            stub = QPointF(tails[a][0].center().x(), tails[a][0].bottom())
            sheet.line(stub, stub + QPointF(0, 20), theme.removal, 2, dashed=True)
            sheet.cross(stub + QPointF(0, 29), 4.5, theme.removal, 2.4)
    if check := moment.check:
        colour = theme.good if check.passed else theme.removal
        join(check.values[0], check.values[1], colour, 2.5, dashed=not check.passed)
    for z, placed in ((x, tails), (y, heads)):
        for a, (place, label) in placed.items():
            chip(sheet, place, scene, z, a, label)
    if moment.held:
        for place, _ in tails.values():
            sheet.text(QPointF(place.center().x(), place.bottom() + 16), "?", 16, theme.muted, 700)
    else:
        place = QRectF(rect.left(), rect.bottom() - 19, rect.width(), 20)
        sheet.keep("supports", place, lambda: _legend(sheet, place))


def _legend(sheet: Sheet, rect: QRectF) -> None:
    theme, sample = sheet.theme, 23
    lines = {"first support": (sheet.roles[0], 2), "others": (theme.faint, 1)}
    labels = [*lines, "no support"]
    size = size_for(["".join(labels)], 12, rect.width() - 3 * sample - 20)
    spare = rect.width() - sum(sample + text_width(label, size) for label in labels)
    gap = clamp(spare / 2 - 1, 6, 22)
    at = QPointF(rect.left() + spare / 2 - gap, rect.center().y())
    for label in labels:
        if label in lines:
            sheet.line(at, at + QPointF(18, 0), *lines[label])
        else:
            sheet.cross(at + QPointF(11, 0), 4, theme.removal, 2)
        at += QPointF(sample, 0)
        at += QPointF(sheet.text(at, label, size, theme.muted, align=LEFT) + gap, 0)


def _paint_listed(sheet: Sheet, rect: QRectF, scene: Scene) -> None:
    """For a constraint on one variable, or on three or more: a line for each value."""
    theme, moment = sheet.theme, scene.moment
    x, others = moment.focus[1], moment.focus[2:]
    gone = moment.values_now.get(x, 0)
    values = moment.domain_before(x)
    per_column = max(1, int(rect.height() / 21))
    columns = 2 if len(values) > per_column and len(others) <= 3 else 1
    wanted = 1 << moment.lit[x] if x in moment.lit else gone
    shown = _window(values, wanted, per_column * columns - (len(values) > per_column * columns))
    per_column = -(-(len(shown) + (len(shown) < len(values))) // columns)
    pitch, width = min(30, rect.height() / max(per_column, 1)), rect.width() / columns
    labels = labels_of(moment.problem, x, shown)
    size = chip_width(labels, pitch - 3)
    supports = _supports(scene) if others and not moment.held else {}
    named = text_width(scene.name(x).text, 12, 600)
    margin = min(named, max(60, width * 0.3)) + 16 + (columns == 1) * 20
    for i, a in enumerate([*shown, -1][: len(values)]):
        at = rect.topLeft() + QPointF(
            i // per_column * width + margin, (i % per_column + 0.5) * pitch
        )
        if a < 0:
            sheet.text(at, f"{len(values) - len(shown):,} more", 12, theme.muted, align=LEFT)
            break
        sheet.words(at - QPointF(4, 0), [scene.name(x), " ="], 12, theme.muted, RIGHT, margin)
        chip(sheet, around(at + QPointF(size / 2, 0), size, pitch - 3), scene, x, a, labels[i])
        words: Words = "has a support" if others else "satisfies it"
        if moment.held:
            words = "?"
        elif gone >> a & 1:
            words = "no support" if others else "breaks it"
        elif moment.check and a == moment.lit[x]:
            words = [joined((scene.choice(y, moment.lit[y]) for y in others), ", ", 9), "?"]
        elif moment.check and (a > moment.lit[x] or not supports.get(a)):
            words = "" if a > moment.lit[x] else "no support"
        elif support := supports.get(a):
            words = joined(map(scene.choice, others, support), ", ", 9)
        colour = theme.removal if gone >> a & 1 else theme.muted
        sheet.words(at + QPointF(size + 9, 0), words, 12, colour, LEFT, width - margin - size - 12)


def _supports(scene: Scene) -> dict[int, Support]:
    deadline = time.monotonic() + SEARCH_SECONDS

    def poll() -> None:
        if time.monotonic() > deadline:
            raise Stopped

    found = {}
    with suppress(Stopped):
        for a, support in first_supports(scene.moment.state, scene.moment.focus, poll):
            found[a] = support
            poll()
    return found
