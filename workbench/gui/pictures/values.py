"""How one value looks. Every view draws values through here, so they all agree."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence

from PySide6.QtCore import QRectF

from workbench.engine.core.bits import bits, lowest
from workbench.engine.core.problem import Problem
from workbench.gui.paint import targets
from workbench.gui.paint.fitting import size_for, widest_of
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import LEAST_SIZE, Sheet, grown, text_width
from workbench.gui.paint.theme import SWATCHES, legible, mix, solid
from workbench.trace.narration.words import span_text
from workbench.trace.record.looks import Look, going, look_of, survivor
from workbench.trace.record.moment import Moment

MOST_SHORTENED = 30  # values


def looks_key(scene: Scene, x: int) -> Hashable:
    """Equal for two variables whose values look alike."""
    moment, state = scene.moment, scene.moment.state
    masks = state.domains[x], state.aside[x], state.assigned[x], moment.lonely[x]
    changes = going(moment, x), moment.values_back.get(x), moment.lit.get(x), survivor(moment, x)
    pointed = scene.lost.get(x), *((a, (y, a) in scene.picked) for y, a in scene.pointed if y == x)
    if solving := scene.solving:
        own = solving.helped, solving.notes.get(x), solving.struck.get(x), x in solving.clashes
        return masks, changes, moment.roles.get(x), pointed, own
    return masks, changes, moment.roles.get(x), pointed


def resting_key(scene: Scene, x: int) -> Hashable:
    """The same, and much quicker, for a variable that is not ``scene.in_play``."""
    moment, state = scene.moment, scene.moment.state
    return (
        moment.problem.values[x],
        state.domains[x],
        state.aside[x],
        state.assigned[x],
        moment.lonely[x],
    )


def is_lost(scene: Scene, x: int, a: int) -> bool:
    """Whether a value can't go with the one that is pointed at."""
    return x in scene.lost and any(mask >> a & 1 for mask in scene.lost[x])


def mark_lost(sheet: Sheet, rect: QRectF, scene: Scene, x: int, a: int, radius: float) -> None:
    """Boxes and strikes such a value. The box is dashed if their pair was removed."""
    if is_lost(scene, x, a):
        dashed, inner = bool(scene.lost[x].removed >> a & 1), grown(rect, -rect.height() * 0.14)
        colour = removal_ink(sheet, scene) if dashed else sheet.theme.muted
        with sheet.within(opacity=0.08 if dashed else 0.16):
            sheet.box(rect, colour, None, radius)
        sheet.box(rect, None, colour, radius, 1.4, dashed)
        sheet.line(inner.bottomLeft(), inner.topRight(), colour, 0.9 if rect.height() < 22 else 1.4)


def settled(moment: Moment, x: int) -> int | None:
    """The value of a variable that is assigned, or has only one left."""
    domain, assigned = moment.state.domains[x], moment.state.assigned[x]
    if assigned >= 0 and domain >> assigned & 1:
        return assigned
    return lowest(domain) if domain.bit_count() == 1 else None


def entered(scene: Scene, x: int) -> int | None:
    """The value to write large. A solver has to place even the last one that is left."""
    return scene.solving.filled.get(x) if scene.solving else settled(scene.moment, x)


def is_clashing(scene: Scene, x: int) -> bool:
    return x in scene.clashing


def is_pencilled(scene: Scene, x: int, a: int) -> bool:
    """Whether the solver has struck a value, or noted it where there is no help."""
    if not (solving := scene.solving) or x in solving.filled:
        return False
    notes = 0 if solving.helped else solving.notes.get(x, 0)
    return bool((solving.struck.get(x, 0) | notes) >> a & 1)


def look_in(scene: Scene, x: int, a: int) -> Look:
    """A value that a preview would remove is drawn as going. A solver sees no lost partners."""
    look = Look.NOW if (x, a) in scene.picked else look_of(scene.moment, x, a)
    if scene.solving and look in (Look.LIVE, Look.LONELY):
        return Look.NOW if going(scene.moment, x) >> a & 1 else Look.LIVE
    return look


def removal_ink(sheet: Sheet, scene: Scene) -> str:
    """Where values are colours, a red mark on one would read as its colour."""
    return sheet.theme.ink if scene.colourful else sheet.theme.removal


def labels_of(
    problem: Problem, x: int, shown: Iterable[int] | None = None, brief: bool = False
) -> list[str]:
    """Colours go by their initials, since the chip shows the rest. With ``brief``, so do words.

    A short form is never another value's, nor the name of a variable.
    """
    values = problem.values[x]
    shown = range(len(values)) if shown is None else shown
    if len(values) <= MOST_SHORTENED and all(isinstance(value, str) for value in values):
        for short in _short_forms([*map(str, values)], brief):
            if len({*short}) == len(short) and problem.network.index.keys().isdisjoint(short):
                return [short[a] for a in shown]
    return [str(values[a]) for a in shown]


def labels_within(
    problem: Problem, x: int, shown: Sequence[int], most: float, weight: int = 700
) -> list[str]:
    """In full if they can be read in this width, or else in brief, or else none."""
    forms = (labels_of(problem, x, shown, brief) for brief in (False, True))
    return next((own for own in forms if widest_of(own, LEAST_SIZE, weight) <= most), [])


def _short_forms(words: list[str], brief: bool) -> Iterator[list[str]]:
    if SWATCHES.keys() >= {*words}:
        initials = [word[0] for word in words]
        length = 1 if len({*initials}) == len(words) else 2
        yield [word[:length].title() for word in words]
        if brief:
            yield [word[:length] for word in words]
    elif brief:
        cuts = [i + 1 for i, letter in enumerate(words[0]) if letter in " _-"] if words[1:] else []
        shared = max((n for n in cuts if len({word[:n] for word in words}) == 1), default=0)
        ends = [word[shared:] or word for word in words]
        for length in range(3, 9):  # Prof_B is B, and Monday is Mon
            yield [end if len(end) <= length + 1 else end[:length].strip() for end in ends]


def chip_width(labels: Sequence[str], height: float) -> float:
    widest = max((text_width(label, 12, 600) for label in labels), default=0)
    return max(height, min(widest + 9, 120) * height / 22)


def chip(
    sheet: Sheet, rect: QRectF, scene: Scene, x: int, a: int, label: str, look: Look | None = None
) -> None:
    """A value that is a colour is drawn in no other: what befalls it is marked in ink."""
    theme, moment = sheet.theme, scene.moment
    look = look or look_in(scene, x, a)
    swatch = scene.swatch(x, a)
    bad, good, own = (theme.ink,) * 3 if swatch else (theme.removal, theme.good, theme.blue)
    fill, stroke, ink, weight = theme.card, theme.border, theme.ink, 500
    if look in (Look.GONE, Look.ASIDE):
        fill, ink = theme.cell, theme.faint
    elif look in (Look.LIT, Look.CHOSEN):
        fill, ink = solid(swatch) if swatch else (sheet.role(moment.roles.get(x)), theme.card)
        stroke, weight = fill, 700
    elif swatch:
        fill = sheet.soft(swatch, 0.08 if is_lost(scene, x, a) else 0.3)
        stroke, ink, weight = swatch, legible(mix(swatch, theme.ink, 0.6), fill), 700
    elif look is Look.NOW:
        fill, stroke, ink, weight = sheet.soft(bad), bad, bad, 700
    if is_lost(scene, x, a):
        stroke = fill  # the mark is its outline
    elif look is Look.BACK or (look is Look.LIVE and survivor(moment, x) == a):
        stroke, weight = good, 700
    elif look is Look.LONELY:
        stroke, ink = bad, ink if swatch else theme.muted
    pencilled = is_pencilled(scene, x, a)
    if pencilled and look is Look.LIVE:
        fill, stroke, ink, weight = sheet.soft(swatch or own), own, own, 700
    elif scene.solving and look is Look.CHOSEN and (is_clashing(scene, x) or not swatch):
        clue = moment.problem.names[x] in dict(scene.document.clues)
        stroke = theme.removal if is_clashing(scene, x) else theme.ink if clue else own
        fill = fill if swatch else stroke
    radius, strong = rect.height() * 0.22, look in (Look.NOW, Look.BACK)
    sheet.box(rect, fill, stroke, radius, 1.8 if strong else 1.1, dashed=look is Look.LONELY)
    if rect.height() >= sheet.least:
        size = size_for([label], rect.height() * 0.55, rect.width() - 3, weight)
        sheet.text(rect.center(), label, size, ink, weight, most=rect.width() - 1)
    if pencilled and look is not Look.LIVE:
        sheet.cross(rect.center(), rect.height() * 0.3, own, 1.5)
    elif look in (Look.NOW, Look.GONE):
        strike(sheet, rect, look is Look.NOW, bad)
    if look is Look.LIT and swatch:
        sheet.box(grown(rect, 1.5), None, sheet.role(moment.roles.get(x)), radius + 1, 2)
    mark_lost(sheet, rect, scene, x, a, radius)
    if (x, a) in scene.pointed:
        sheet.box(grown(rect, 1.5), None, theme.ink, radius + 1, 1.5)
    sheet.spot(rect, targets.Value(x, a))


def strike(sheet: Sheet, rect: QRectF, now: bool, colour: str | None = None) -> None:
    inner, colour = grown(rect, -rect.height() * 0.17), colour or sheet.theme.removal
    colour = colour if now else sheet.soft(colour, 0.55)
    sheet.line(
        inner.bottomLeft(), inner.topRight(), colour, min(1.8, rect.height() / 13) if now else 1.1
    )


def domain_text(moment: Moment, x: int, mask: int | None = None) -> str:
    """A domain too long for chips, as runs: ``1..40, 42, 50..99``."""
    problem = moment.problem
    if x in problem.wide:
        return span_text(moment.state.spans[x])
    mask, values = moment.state.domains[x] if mask is None else mask, problem.values[x]
    if not isinstance(values, range):
        return ", ".join(str(values[a]) for a in bits(mask)[:40]) or "∅"
    runs: list[str] = []
    while mask and len(runs) < 20:
        first, rest = lowest(mask), mask & mask + (mask & -mask)
        last = (mask ^ rest).bit_length() - 1
        between = ".." if last > first + 1 else ", "
        runs.append(
            f"{values[first]}{between}{values[last]}" if last > first else f"{values[last]}"
        )
        mask = rest
    return ", ".join(runs + (["…"] if mask else [])) or "∅"
