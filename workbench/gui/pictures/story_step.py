"""A step of a shortcut: what is supposed, what that rules out, and why it matters."""

from __future__ import annotations

from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF

from workbench.engine.core.bits import bits, lowest
from workbench.engine.core.events import Event
from workbench.engine.story.shortcut import Followed
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import (
    CENTRE,
    LEFT,
    RIGHT,
    Sheet,
    around,
    clamp,
    grown,
    paragraph_height,
    text_width,
)
from workbench.gui.paint.theme import SWATCHES, legible
from workbench.gui.pictures.values import chip, labels_of
from workbench.gui.pictures.variable_list import paint_variables
from workbench.trace.narration import story
from workbench.trace.narration.moves import is_partnerless, why_it_matters
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Words, count, phrases_of, values
from workbench.trace.record.counters import still_open
from workbench.trace.record.looks import Look
from workbench.trace.record.moment import Moment

CHIP, GAP, BOX = 26, 8, 72
PARTNER = (
    "A value’s partners are the values of another {noun} that can go with it. "
    "A value with no partner in some {noun} can’t be right."
)


class Blow(NamedTuple):
    """The values that ``x = a`` rules out, by a written rule or by pairs removed earlier."""

    x: int
    a: int
    mask: int
    by_pairs: bool


def paint_story_step(sheet: Sheet, rect: QRectF, scene: Scene) -> bool:
    """Says whether the step was one of those that a shortcut shows its own way."""
    moment = scene.moment
    if not moment.in_shortcut:
        return False
    if moment.event is Event.START:
        _paint_introduction(sheet, rect, scene)
    elif isinstance(moment.reason, Followed) and not moment.reason.gone:
        _paint_untouched(sheet, rect, scene)
    elif isinstance(moment.reason, Followed):
        _paint_followed(sheet, rect, scene, moment.reason)
    elif moment.event is Event.PAIRS and moment.on_triple:
        body = rect if scene.hides_future else _above(sheet, rect, why_it_matters(moment))
        _paint_supposing(sheet, body, scene, story.supposed(moment), moment.focus[3])
    elif _loses_one_value(moment):
        _, x, y = moment.focus
        supposed = [(x, lowest(moment.values_now[x]))]
        _paint_supposing(sheet, _above(sheet, rect, why_it_matters(moment)), scene, supposed, y)
    else:
        return False
    return True


def _loses_one_value(moment: Moment) -> bool:
    """For want of a partner. A wipeout goes on showing the removal that caused it."""
    binary = moment.on_arc and len(moment.focus) == 3 and not moment.problem.wide
    if not (is_partnerless(moment) or (moment.wipeout and binary)):
        return False
    return moment.values_now.get(moment.focus[1], 0).bit_count() == 1


def _above(
    sheet: Sheet, rect: QRectF, paragraphs: list[Words], heading: str = "Why it matters"
) -> QRectF:
    """Writes at the foot, and returns the room that is left."""
    heights = [paragraph_height(phrases_of(words), 14, rect.width()) + 7 for words in paragraphs]
    top = rect.bottom() - max(sum(heights), 76) - 36
    if top < rect.top() + 230:  # the sentence below the panels says enough
        return rect
    sheet.line(QPointF(rect.left(), top), QPointF(rect.right(), top), sheet.theme.border)
    sheet.text(QPointF(rect.left(), top + 20), heading, 13, weight=700, align=LEFT)
    y = top + 36
    for words, height in zip(paragraphs, heights, strict=True):
        sheet.paragraph(QRectF(rect.left(), y, rect.width(), height), words, 14)
        y += height
    return QRectF(rect.left(), rect.top(), rect.width(), top - rect.top() - 6)


def _paint_introduction(sheet: Sheet, rect: QRectF, scene: Scene) -> None:
    noun = Speaker(scene.moment).vocabulary.variable
    parts = [
        ("Partners", PARTNER.format(noun=noun)),
        (
            "Moves",
            "Arc consistency removes all such values. Each move then finds pairs of values that "
            "can’t go together, just enough to cost one more value its last partner.",
        ),
        ("What to watch for", scene.watch_for),
    ]
    top = rect.top() + 4
    for heading, text in parts:
        if text and top + 50 < rect.bottom():
            sheet.text(QPointF(rect.left(), top + 9), heading, 14, weight=600, align=LEFT)
            body = QRectF(rect.left(), top + 22, rect.width(), rect.bottom() - top - 22)
            top += sheet.paragraph(body, text, 13, sheet.theme.muted) + 38


def _blows(scene: Scene, supposed: list[tuple[int, int]], w: int) -> list[Blow]:
    """Each value of w once, by a written rule wherever there is one."""
    state, blows = scene.moment.state, []
    left = state.domains[w]
    for by_pairs in (False, True):
        for x, a in supposed:
            banned = state.banned_rows(x, w)[a]
            if mask := left & (banned if by_pairs else ~banned & ~state.relation(x, w)[a]):
                blows.append(Blow(x, a, mask, by_pairs))
                left &= ~mask
    return sorted(blows, key=lambda blow: supposed.index((blow.x, blow.a)))


def _paint_supposing(
    sheet: Sheet, rect: QRectF, scene: Scene, supposed: list[tuple[int, int]], w: int
) -> None:
    theme, middle, both = sheet.theme, rect.center().x(), len(supposed) == 2
    box_height = BOX if rect.height() > 250 else BOX - 10
    height = min(rect.height(), 360)
    top = rect.top() + (rect.height() - height) / 2
    opening = "Suppose both of these…" if both else "Suppose this…"
    sheet.text(QPointF(middle, top + 10), opening, 14, theme.muted)
    room = min((rect.width() - 62) / 2, 190) if both else min(rect.width(), 300)
    chosen = {}
    for side, (x, a) in enumerate(supposed):
        shown = _window(scene, x, a, room - GAP)
        width = _box_width(scene, x, len(shown) * (_chip_width(scene, x, shown) + GAP), room)
        left = (middle + 31 if side else middle - 31 - width) if both else middle - width / 2
        chosen[x] = _paint_chosen(
            sheet, QRectF(left, top + 26, width, box_height), scene, x, a, shown
        )
    if both:
        (u, a), (v, b) = supposed
        y, ends = chosen[u].center().y(), (middle - 31, middle + 31)
        sheet.line(QPointF(ends[0], y), QPointF(ends[1], y), theme.removal, 2.2, dashed=True)
        sheet.text(QPointF(middle, y - 14), "not both", 12, theme.removal, 700)
        sheet.spot(around(QPointF(middle, y - 6), 60, 30), targets.Pair(u, a, v, b))
    foot = QRectF(rect.left(), top + height - 30 - box_height, rect.width(), box_height)
    blows = _blows(scene, supposed, w)
    landings = _paint_struck(sheet, foot, scene, w, blows)
    lines = [
        QLineF(QPointF(chosen[blow.x].center().x(), chosen[blow.x].bottom()), end)
        for blow, end in zip(blows, landings, strict=True)
    ]
    for blow, line in zip(blows, lines, strict=True):
        colour = sheet.role(scene.moment.roles.get(blow.x))
        sheet.line(line.p1(), line.p2(), colour, 1.8, dashed=blow.by_pairs)
    between = QRectF(rect.left(), top + 28 + box_height, rect.width(), 0)
    between.setBottom(foot.top() - 2)
    for side in range(2):
        own = [i for i, b in enumerate(blows) if (b.x == supposed[side][0] if both else i == side)]
        for place, i in enumerate(own):
            slot = between.height() / len(own)
            band = QRectF(between.left(), between.top() + place * slot, between.width(), slot)
            _paint_label(sheet, band, scene, w, blows[i], lines[i], [lines[j] for j in own], side)
    closing = f"…and nothing is left for {scene.name(w).text}"
    if not both:
        closing = f"…and no partner is left in {scene.name(w).text}"
    size = 14 if text_width(closing, 14, 700) <= rect.width() else 12
    at = QPointF(middle, foot.bottom() + 18)
    sheet.text(at, closing, size, theme.removal, 700, most=rect.width())


def _paint_label(
    sheet: Sheet,
    band: QRectF,
    scene: Scene,
    w: int,
    blow: Blow,
    line: QLineF,
    near: list[QLineF],
    side: int,
) -> None:
    """On the outer side of the lines ``near`` it or, with no room there, across its own line."""

    def crossing(line: QLineF, y: float) -> float:
        return line.pointAt((y - line.y1()) / (line.dy() or 1)).x()

    half, y, many = band.width() / 2 - 4, band.center().y(), blow.mask.bit_count() > 1
    out = values(scene.moment.problem, w, blow.mask)
    if any(text_width(f"{word},", 13) > half for word in out.split()):
        out = "these" if many else "this"
    said = f"rules out {out}"
    if blow.by_pairs:
        said += f", by {'pairs' if many else 'a pair'} removed earlier"
    colour = sheet.role(scene.moment.roles.get(blow.x))
    edges = [crossing(each, y + reach) for each in near for reach in (-24, 24)]
    place = QRectF(band)
    if side:
        place.setLeft(max(edges) + 8)
    else:
        place.setRight(min(edges) - 8)
    if place.width() >= max(
        min(text_width(said, 13), 96), *(text_width(t, 13) for t in said.split())
    ):
        sheet.paragraph(place, said, 13, colour, LEFT if side else RIGHT, 0.5)
        return
    width = min(text_width(said, 13) + 4, half)
    height = min(paragraph_height(phrases_of(said), 13, width) + 4, band.height())
    first = band.left() + side * (half + 8) + width / 2
    place = around(QPointF(clamp(crossing(line, y), first, first + half - width), y), width, height)
    sheet.box(place, sheet.theme.card, None, 4)
    sheet.paragraph(place, said, 13, colour, CENTRE, 0.5)


def _labels(scene: Scene, x: int, shown: list[int]) -> list[str]:
    return labels_of(scene.moment.problem, x, shown)


def _chip_width(scene: Scene, x: int, shown: list[int]) -> float:
    widest = max((text_width(label, 14, 700) for label in _labels(scene, x, shown)), default=0)
    return clamp(widest + 12, CHIP, 136)


def _box_width(scene: Scene, x: int, chips: float, room: float) -> float:
    return min(max(chips + 2 * GAP, text_width(scene.name(x).text, 14, 700) + 20, 96), room)


def _window(scene: Scene, x: int, a: int, room: float) -> list[int]:
    """All of x's values if they fit, or else only the one supposed."""
    shown = list(scene.moment.domain_before(x))
    if len(shown) < 10 and len(shown) * (_chip_width(scene, x, shown) + 2) <= room:
        return shown
    return [a]


def _paint_frame(sheet: Sheet, box: QRectF, scene: Scene, x: int, name_at: float) -> None:
    colour = sheet.role(scene.moment.roles.get(x))
    sheet.box(box, sheet.soft(colour), colour, 12, 1.8)
    name = scene.name(x).text
    size = 14 if text_width(name, 14, 700) <= box.width() - 10 else 11
    sheet.text(QPointF(box.center().x(), name_at), name, size, colour, 700, most=box.width() - 8)
    sheet.spot(box, targets.Variable(x))


def _paint_chosen(
    sheet: Sheet, box: QRectF, scene: Scene, x: int, a: int, shown: list[int]
) -> QRectF:
    """Returns where the supposed value is."""
    _paint_frame(sheet, box, scene, x, box.top() + 16)
    width = min(_chip_width(scene, x, shown), box.width() - GAP)
    height = CHIP if width == _chip_width(scene, x, shown) else 21  # and so its letters
    others = len(scene.moment.domain_before(x)) - len(shown)
    places, pitch = {}, min(width + GAP, (box.width() - GAP) / len(shown))
    for i, (b, label) in enumerate(zip(shown, _labels(scene, x, shown), strict=True)):
        offset = (i - (len(shown) - 1) / 2) * pitch
        places[b] = around(QPointF(box.center().x() + offset, box.bottom() - 23), width, height)
        with sheet.within(opacity=1 if b == a else 0.55):
            chip(sheet, places[b], scene, x, b, label, Look.LIT if b == a else Look.LIVE)
    if others and (room := box.right() - places[a].right() - 8) >= text_width(f"+{others}", 11):
        at = QPointF(places[a].right() + 5, places[a].center().y())
        sheet.text(at, f"+{others}", 11, sheet.theme.muted, align=LEFT, most=room)
    return places[a]


def _paint_struck(
    sheet: Sheet, rect: QRectF, scene: Scene, w: int, blows: list[Blow]
) -> list[QPointF]:
    """w's values, each in the colour of what rules it out. Returns where each blow lands."""
    theme, every = sheet.theme, list(bits(scene.moment.state.domains[w]))
    labels = dict(zip(every, _labels(scene, w, every), strict=True))
    room, groups = rect.width() - 2 * GAP, [list(bits(blow.mask)) for blow in blows]
    width = min(_chip_width(scene, w, every), room / max(len(blows), 1) - 4)
    slots = [len(group) for group in groups]
    while sum(slots) * (width + 4) > room and max(slots) > 1:
        slots[slots.index(max(slots))] -= 1
    pitch = min(width + 2 * GAP, room / max(sum(slots), 1))
    box = around(
        rect.center(), _box_width(scene, w, pitch * sum(slots), rect.width()), rect.height()
    )
    _paint_frame(sheet, box, scene, w, box.bottom() - 15)
    left, landings = box.center().x() - pitch * sum(slots) / 2, []
    for blow, group, number in zip(blows, groups, slots, strict=True):
        colour = sheet.role(scene.moment.roles.get(blow.x))
        for i, c in enumerate(group[:number]):
            place = around(QPointF(left + (i + 0.5) * pitch, box.top() + 24), width, CHIP)
            rest = len(group) - i if i == number - 1 else 1
            swatch = SWATCHES.get(scene.value(w, c)) if rest == 1 else None
            fill = sheet.soft(swatch, 0.3) if swatch else theme.card
            sheet.box(place, fill, colour, 6, 1.5)
            label = labels[c] if rest == 1 else f"+{rest}" if i else f"{rest:,} values"
            size = 14 if rest == 1 and text_width(label, 14, 700) < width - 2 else 11
            sheet.text(place.center(), label, size, legible(colour, fill), 700, most=width - 2)
            if rest == 1:
                inner = grown(place, -4)
                sheet.line(inner.bottomLeft(), inner.topRight(), colour, 1.3)
                sheet.spot(place, targets.Value(w, c))
        first, last = left + pitch / 2, left + (number - 0.5) * pitch
        y = box.top() + (5 if number > 1 else 11)
        if number > 1:
            sheet.line(QPointF(first, y), QPointF(last, y), colour, 1.5)
            for x in (first + i * pitch for i in range(number)):
                sheet.line(QPointF(x, y), QPointF(x, box.top() + 11), colour, 1.5)
        landings.append(QPointF((first + last) / 2, y))
        left += number * pitch
    return landings


def _paint_followed(sheet: Sheet, rect: QRectF, scene: Scene, done: Followed) -> None:
    """How much nearer the puzzle is to solved, and each variable that lost something."""
    theme, moment = sheet.theme, scene.moment
    noun, size = Speaker(moment).vocabulary.variable, moment.problem.size
    if not done.move:
        rect = _above(sheet, rect, [PARTNER.format(noun=noun)], "Why they can’t be")
    left = still_open(moment.state)
    settled = sum(moment.state.size(x) == 1 for x in done.gone)
    gone = sum(mask.bit_count() for mask in done.gone.values())
    middle, top = rect.center().x(), rect.top()
    verb = "follow" if done.move else "go"
    headline = f"{count(gone, 'more value' if done.move else 'value')} {verb}"
    if gone == 1:
        headline += "s" if done.move else "es"
    sheet.text(QPointF(middle, top + 16), headline, 18, theme.removal, 700)
    bar = QRectF(rect.left() + 10, top + 40, rect.width() - 20, 10)
    sheet.box(bar, theme.border, None, 5)
    for number, colour in ((size - left, theme.good), (size - left - settled, theme.faint)):
        if number:
            sheet.box(bar.adjusted(0, 0, bar.width() * (number / size - 1), 0), colour, None, 5)
    said = f"{count(settled, noun)} settled by that, and {left:,} of {size:,} still open"
    sheet.words(QPointF(middle, top + 66), said, 13, theme.muted, CENTRE, rect.width())
    paint_variables(sheet, rect.adjusted(0, 88, 0, 0), scene, sorted(done.gone), done.gone)


def _paint_untouched(sheet: Sheet, rect: QRectF, scene: Scene) -> None:
    """Arc consistency has found nothing to remove."""
    noun = Speaker(scene.moment).vocabulary.variable
    onward = "So only removing pairs can cost a value its last partner."
    said: list[Words] = [PARTNER.format(noun=noun), onward]
    rect = _above(sheet, rect, said[: 1 + bool(still_open(scene.moment.state))], "What that means")
    middle, top, most = rect.center().x(), rect.top(), rect.width()
    sheet.text(QPointF(middle, top + 16), "No value lacks a partner", 18, None, 700, most=most)
    said_below = "Arc consistency leaves all of these:"
    sheet.words(QPointF(middle, top + 42), said_below, 13, sheet.theme.muted, most=most)
    paint_variables(sheet, rect.adjusted(0, 64, 0, 0), scene, range(scene.moment.problem.size))
