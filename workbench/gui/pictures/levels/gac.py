"""A unit's value graph: the matching, and the Hall set that explains a removal."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.constraints.matching import match
from workbench.engine.constraints.units import union
from workbench.engine.core.bits import bits, lowest
from workbench.engine.levels.gac import HallSet, Matched
from workbench.engine.levels.whole import Shortage
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import LEFT, Sheet, around, clamp, grown, text_width
from workbench.gui.pictures.levels.whole import by_value, caption, first_of, options_around
from workbench.trace.narration.levels.whole import reason_of, term_text, unit_of, unit_words
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Phrase, Words, count

MOST_FAINT_LINES = 160


def paint(sheet: Sheet, rect: QRectF, scene: Scene) -> bool:
    theme, reason = sheet.theme, reason_of(scene.moment)
    if not isinstance(reason, HallSet | Matched | Shortage):
        return False
    unit = unit_of(scene.moment.problem, reason.unit)
    if (options := options_around(scene, unit)) is None:
        return False
    before, after = options
    matched, every = match(after)[0], bits(union(before))
    hall = () if isinstance(reason, Matched) else reason.terms
    losers = [reason.loser] if isinstance(reason, HallSet) else []
    used = union([before[t] for t in hall])
    heading: Words = f"A matching for {unit_words(Speaker(scene.moment), unit.number)}"
    if hall:
        verb = "share only" if isinstance(reason, Shortage) else "use up" if hall[1:] else "uses up"
        heading = [
            Phrase(count(len(hall), "variable"), 1),
            f" {verb} {count(used.bit_count(), 'value')}",
        ]

    # The Hall set is drawn together on the left, so that one band can hold it.
    natural = max(
        text_width(term_text(unit, t), 10, 600) for t in (*hall[:9], *range(len(before))[-25:])
    )
    unsettled = (t for t, own in enumerate(before) if own.bit_count() > 1)
    room = max(3, int((rect.width() - 8) / (min(natural, 70) + 7)))
    terms = first_of([losers, hall, unsettled, range(len(before))], room)
    terms.sort(key=lambda t: (t not in hall, t not in losers, t))
    natural = max(
        (text_width(str(unit.values[v]), 10, 600) for v in (*every[:30], *every[-1:])), default=0
    )
    partners = [lowest(matched[t]) for t in terms if matched[t]]
    most = max(3, int((rect.width() - 8) / (min(natural, 60) + 9)))
    shown = bits(union([before[t] for t in terms]))
    values = by_value(unit, first_of([partners, bits(used), shown], most))
    # Each value goes under its variable, which keeps the matching free of crossings.
    values.sort(key=lambda v: (not used >> v & 1, partners.index(v) if v in partners else most))
    caption(sheet, rect, heading, len(before) - len(terms), len(every) - len(values))

    aligned = max(len(terms), len(values)) <= room
    height = min(rect.height() - 62, 260)
    top = rect.top() + 31 + (rect.height() - 62 - height) / 2
    columns = max(len(terms), len(values))
    heads = _row(rect, terms, columns if aligned else len(terms), top + 12, 76)
    feet = _row(
        rect,
        values,
        columns if aligned else len(values),
        top + height - 12,
        max(34, min(natural, 60) + 18),
    )
    upper = [grown(heads[t], 2) for t in terms if t in hall]
    lower = [grown(feet[v], 2) for v in values if used >> v & 1]
    if upper and lower:
        band = [upper[0].bottomLeft(), upper[0].topLeft(), upper[-1].topRight()]
        band += [upper[-1].bottomRight(), lower[-1].topRight(), lower[-1].bottomRight()]
        band += [lower[0].bottomLeft(), lower[0].topLeft()]
        colour = theme.removal if isinstance(reason, Shortage) else sheet.roles[1]
        sheet.polygon(band, sheet.soft(colour, 0.12), sheet.soft(colour, 0.12))

    edges = [(t, v) for t in terms for v in values if before[t] >> v & 1]

    def style(t: int, v: int) -> tuple[float, str, bool]:
        if not after[t] >> v & 1:
            return 2.4, theme.removal, True
        if matched[t] >> v & 1:
            return 2.3, sheet.roles[1] if t in hall else theme.ink, False
        return (
            (1.2, sheet.roles[1], False) if t in hall else (1, sheet.soft(theme.faint, 0.5), False)
        )

    for t, v in sorted(edges, key=lambda edge: style(*edge)):
        width, colour, dashed = style(t, v)
        if width > 1 or len(edges) <= MOST_FAINT_LINES:
            start = QPointF(heads[t].center().x(), heads[t].bottom())
            sheet.line(start, QPointF(feet[v].center().x(), feet[v].top()), colour, width, dashed)
    for t, place in heads.items():
        role = 1 if t in hall else 0 if t in losers else None
        _node(sheet, place, term_text(unit, t), role, 5)
        if len(unit.scopes[t]) == 1:
            sheet.spot(place, targets.term(unit.scopes[t]))
    for v, place in feet.items():
        _node(sheet, place, str(unit.values[v]), 1 if used >> v & 1 else None, 12)
    _legend(sheet, QPointF(rect.center().x() - 140, rect.bottom() - 9))
    return True


def _row(
    rect: QRectF, keys: Sequence[int], columns: int, y: float, widest: float
) -> dict[int, QRectF]:
    pitch = min((rect.width() - 4) / max(columns, 1), 110)
    left = rect.center().x() - pitch * (columns - 1) / 2
    width = min(pitch - 3, widest)
    return {key: around(QPointF(left + i * pitch, y), width, 24) for i, key in enumerate(keys)}


def _node(sheet: Sheet, rect: QRectF, text: str, role: int | None, radius: float) -> None:
    stroke = sheet.role(role, sheet.theme.faint)
    sheet.box(rect, sheet.theme.card, stroke, radius, 1 if role is None else 1.6)
    size = int(clamp(12 * (rect.width() - 5) / max(text_width(text, 12, 600), 1), 9, 13))
    sheet.text(rect.center(), text, size, sheet.role(role), 600, most=rect.width())


def _legend(sheet: Sheet, at: QPointF) -> None:
    theme = sheet.theme
    keys = (
        ("matched", theme.ink, 2.3),
        ("possible", theme.faint, 1),
        ("removed", theme.removal, 2.4),
    )
    for label, colour, width in keys:
        sheet.line(at, at + QPointF(18, 0), colour, width, dashed=colour == theme.removal)
        at += QPointF(sheet.text(at + QPointF(25, 0), label, 12, theme.muted, align=LEFT) + 48, 0)
