"""A unit as a table: where each value can still go, and how many places that is."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.constraints.units import union
from workbench.engine.core.bits import bits
from workbench.engine.levels.singles import HiddenSingle, NoSingle
from workbench.engine.levels.whole import Shortage
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import RIGHT, Sheet, clamp, text_width
from workbench.gui.pictures.levels.whole import by_value, caption, first_of, options_around
from workbench.trace.narration.levels.whole import reason_of, term_text, unit_of, unit_words
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Phrase, Words, count


def paint(sheet: Sheet, rect: QRectF, scene: Scene) -> bool:
    theme, reason = sheet.theme, reason_of(scene.moment)
    if not isinstance(reason, HiddenSingle | NoSingle | Shortage):
        return False
    unit = unit_of(scene.moment.problem, reason.unit)
    if (around := options_around(scene, unit)) is None:
        return False
    before, after = around
    every = bits(union(before))
    term, value = -1, -1
    name = unit_words(Speaker(scene.moment), unit.number)
    heading: Words = f"{name}: {count(len(every), 'value')} for {len(before):,} places"
    if isinstance(reason, HiddenSingle):
        term, value = reason.term, unit.values.index(reason.value)
        heading = [f"{reason.value} fits only in ", Phrase(term_text(unit, term), 0)]

    body = rect.adjusted(0, 24, 0, 0)
    unsettled = (t for t, own in enumerate(before) if own.bit_count() > 1)
    groups = [([term] if term >= 0 else []), unsettled, range(len(before))]
    terms = sorted(first_of(groups, max(3, int(body.height() / 13) - 2)))
    labels = [term_text(unit, t) for t in terms]
    margin = min(90, max(text_width(label, 12, 600) for label in [*labels, "places"])) + 10
    natural = max(
        (text_width(str(unit.values[v]), 11, 600) for v in (*every[:30], *every[-1:])), default=0
    )
    most = max(2, int((body.width() - margin) / (min(natural, 60) + 4)))
    own = bits(before[term]) if term >= 0 else ()
    values = by_value(unit, first_of([([value] if value >= 0 else []), own, every], most))
    caption(sheet, rect, heading, len(before) - len(terms), len(every) - len(values))

    down = min(34, body.height() / (len(terms) + 2))
    across = min(max(natural + 14, 2 * down), (body.width() - margin) / max(len(values), 1))
    left = body.center().x() - (across * len(values) - margin) / 2
    top = body.center().y() - down * len(terms) / 2
    size, radius = clamp(down * 0.72, 9, 14), clamp(min(down, across) * 0.22, 2, 6)
    for i, t in enumerate(terms):
        band = QRectF(left, top + i * down, across * len(values), down)
        sheet.box(band.adjusted(0, 0.6, 0, -0.6), theme.cell, None, 3)
        at, colour = QPointF(left - 7, band.center().y()), sheet.roles[t != term]
        sheet.text(at, labels[i], size, colour, 700 if t == term else 500, RIGHT, margin - 7)
        if len(unit.scopes[t]) == 1:
            sheet.spot(band.adjusted(-margin, 0, 0, 0), targets.term(unit.scopes[t]))
    foot = top + (len(terms) + 0.5) * down
    sheet.text(QPointF(left - 7, foot), "places", size, theme.muted, align=RIGHT)
    for j, v in enumerate(values):
        x, found = left + (j + 0.5) * across, v == value
        if found:
            column = QRectF(x - across / 2, top - down, across, down * (len(terms) + 2))
            sheet.box(column, sheet.soft(sheet.roles[0]), sheet.roles[0], 4, 1.5)
        ink = sheet.roles[0] if found else theme.ink
        sheet.text(QPointF(x, top - down / 2), str(unit.values[v]), size, ink, 600, most=across + 2)
        places = str(sum(own >> v & 1 for own in before))
        sheet.text(
            QPointF(x, foot), places, size, ink if found else theme.muted, 700 if found else 400
        )
        for i, t in enumerate(terms):
            at = QPointF(x, top + (i + 0.5) * down)
            if after[t] >> v & 1:
                placed = before[t].bit_count() == 1
                sheet.dot(
                    at, radius + found, ink if found else theme.faint if placed else theme.ink
                )
            elif before[t] >> v & 1:
                sheet.cross(at, radius, theme.removal, 2)
    return True
