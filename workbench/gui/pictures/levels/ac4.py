"""AC-4: supports being counted, and counters falling as a value is withdrawn."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.constraints.in_force import rows_of
from workbench.engine.core.items import own_number
from workbench.engine.levels.ac4 import Counted, Exhausted, Tally, Withdrawn
from workbench.engine.levels.memory import shown_from
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import (
    CENTRE,
    LEFT,
    Sheet,
    around,
    clamp,
    grown,
    text_width,
    words_width,
)
from workbench.gui.pictures.levels.value_rows import ValueRows
from workbench.gui.pictures.values import chip, chip_width, labels_of
from workbench.trace.narration.words import Words, count, item_words
from workbench.trace.record.looks import Look

ROW = 42


def paint(sheet: Sheet, rect: QRectF, scene: Scene) -> bool:
    reason = scene.moment.reason
    if isinstance(reason, Counted):
        _paint_counting(sheet, rect, scene, reason)
    elif isinstance(reason, Withdrawn):
        _paint_withdrawal(sheet, rect, scene, reason)
    return isinstance(reason, Counted | Withdrawn)


def _paint_counting(sheet: Sheet, rect: QRectF, scene: Scene, reason: Counted) -> None:
    theme, moment, tally = sheet.theme, scene.moment, reason.tally
    counts = dict(zip(tally.values, tally.after, strict=True))
    gone = moment.values_now.get(tally.arc.tail, 0)
    rows = ValueRows(sheet, rect, scene, tally.arc, tally.values, gone, 60)
    sheet.text(QPointF(rows.note_left + 24, rows.y(-1)), "counter", 12, theme.muted)
    for i, a in enumerate(rows.values):
        if rows.columns:
            supports = rows_of(moment.state, tally.arc)[a] & moment.state.domains[tally.arc.head]
            for b in range(rows.columns):
                sheet.box(grown(cell := rows.cell(i, b), -1), theme.cell, None, 3)
                if supports >> b & 1:
                    sheet.dot(cell.center(), min(rows.pitch, rows.step) * 0.22, sheet.roles[0])
        elif counts[a]:
            length = (rows.note_left - rows.left - 14) * counts[a] / max(tally.after)
            bar = QRectF(rows.left + 4, rows.y(i) - rows.pitch / 4, length, rows.pitch / 2)
            sheet.box(bar, sheet.soft(sheet.roles[0], 0.6), None, 2)
        at, colour = QPointF(rows.note_left + 24, rows.y(i)), None if counts[a] else theme.removal
        sheet.text(at, f"{counts[a]:,}", rows.font + 1, colour, 700)
    note = "A counter is the number of tuples that support the value."
    if len(tally.arc) == 3:
        note = "Each dot is a support." if rows.columns else "A counter is a number of supports."
    sheet.text(QPointF(rect.center().x(), rows.legend_y), note, 11, theme.muted)


def _paint_withdrawal(sheet: Sheet, rect: QRectF, scene: Scene, reason: Withdrawn) -> None:
    theme, tallies = sheet.theme, reason.tallies
    value = scene.choice(reason.variable, own_number(scene.moment.focus) or 0)
    if not tallies:
        words: Words = ["No value that remains was counting on ", value, ", so no counter falls."]
        sheet.paragraph(rect, words, 13, theme.muted, CENTRE, 0.5)
        return
    arcs = [tally.arc for tally in tallies]
    current = reason.arc if isinstance(reason, Exhausted) else ()
    most = max(1, int((rect.height() - 38) / ROW))
    tallies = tallies[shown_from(arcs.index(current) if current else 0, len(arcs), most) :][:most]
    pitch = min((rect.height() - 38) / len(tallies), 150)
    top = rect.center().y() - pitch * len(tallies) / 2 + 2
    heading: Words = ["Without ", value, ", these counters fall"]
    sheet.words(QPointF(rect.center().x(), top - 12), heading, 13, most=rect.width())
    problem = scene.moment.problem
    labels = [item_words(problem, tally.arc, scene.moment.roles) for tally in tallies]
    margin = min(max(words_width(label, 12) for label in labels) + 14, rect.width() * 0.3)
    width = min(rect.width(), margin + 4 + max(_needed(scene, tally) for tally in tallies))
    for i, tally in enumerate(tallies):
        row = QRectF(rect.center().x() - width / 2, top + i * pitch, width, pitch)
        if tally.arc == current and len(tallies) > 1:
            sheet.box(row, None, sheet.roles[0], 6, 1.2)
        at = QPointF(row.left() + 5, row.center().y())
        sheet.words(at, labels[i], 12, theme.muted, LEFT, margin - 8)
        _paint_counters(sheet, row.adjusted(margin, 2, -2, -2), scene, tally)
    note = "Each number counts the supports that its value has left."
    if rest := reason.arcs - len(tallies):
        note = f"Counters also fall on {count(rest, 'more arc')}."
    sheet.text(QPointF(rect.center().x(), top + len(tallies) * pitch + 9), note, 11, theme.muted)


def _texts(tally: Tally) -> list[str]:
    return [
        f"{old:,}→{new:,}" if old != new else f"{new:,}"
        for old, new in zip(tally.before, tally.after, strict=True)
    ]


def _needed(scene: Scene, tally: Tally) -> float:
    """The width that shows all of an arc's counters at ease."""
    labels = labels_of(scene.moment.problem, tally.arc.tail, tally.values)
    widest = max(chip_width(labels, 26), *(text_width(text, 11, 700) for text in _texts(tally)))
    return (widest + 30) * len(labels)


def _paint_counters(sheet: Sheet, rect: QRectF, scene: Scene, tally: Tally) -> None:
    """Each value over its counter, and where there is room, under a pile of its supports."""
    theme, x = sheet.theme, tally.arc.tail
    labels = labels_of(scene.moment.problem, x, tally.values)
    texts = _texts(tally)
    height = clamp(rect.height() * 0.3, 20, 26)
    size = chip_width(labels, height)
    need = max(size, *(text_width(text, 11, 700) for text in texts)) + 4
    most = max(1, int(rect.width() / need))
    most -= 1 < most < len(texts)
    fell = [i for i, new in enumerate(tally.after) if new != tally.before[i]]
    first = shown_from(min(fell, key=tally.after.__getitem__), len(texts), most)
    shown = range(len(texts))[first : first + most]
    cut = len(shown) < max(len(texts), scene.moment.state.domains[x].bit_count())
    pitch = min(rect.width() / (len(shown) + 0.6 * cut), need + 26)
    pile = rect.height() - height - 24
    pile = pile if pile >= 20 else 0
    y = rect.center().y() + pile / 2 - 8
    for place, i in enumerate(shown):
        centre = QPointF(rect.left() + (place + 0.5) * pitch, y)
        old, new, a = tally.before[i], tally.after[i], tally.values[i]
        look = Look.LIVE if scene.moment.state.domains[x] >> a & 1 else None
        chip(sheet, around(centre, size, height), scene, x, a, labels[i], look)
        colour = theme.removal if not new else theme.ink if new < old else theme.muted
        below, font = centre + QPointF(0, height / 2 + 9), 13 if pitch > need * 1.25 else 11
        sheet.text(below, texts[i], font, colour, 700 if new < old else 400)
        if pile:
            room = QRectF(centre.x() - 9, y - height / 2 - 2 - pile, 18, pile)
            _paint_pile(sheet, room, old, new, max(tally.before))
    if cut:
        sheet.text(QPointF(rect.left() + (len(shown) + 0.3) * pitch, y), "…", 13, theme.muted)


def _paint_pile(sheet: Sheet, rect: QRectF, old: int, new: int, highest: int) -> None:
    unit = min(rect.height() / highest, 16)
    blocks = [(n, n + 1) for n in range(old)] if unit >= 4 else [(0, new), (new, old)]
    for low, high in blocks:
        block = QRectF(rect.left(), rect.bottom() - high * unit, rect.width(), (high - low) * unit)
        block.setBottom(block.bottom() - 2 * (unit >= 4))
        if low < min(new, high):
            sheet.box(block, sheet.soft(sheet.roles[0], 0.6), None, 2)
        elif low < high:
            sheet.box(block, sheet.soft(sheet.theme.removal), sheet.theme.removal, 2)
