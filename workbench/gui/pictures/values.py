"""How one value looks. Every view draws values through here, so they all agree."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from PySide6.QtCore import QRectF

from workbench.engine.core.bits import bits, lowest
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, grown, text_width
from workbench.gui.paint.theme import SWATCHES
from workbench.model.domain import Value
from workbench.trace.narration.words import span_text
from workbench.trace.record.looks import Look, going, look_of, survivor
from workbench.trace.record.moment import Moment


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
        colour = sheet.theme.removal if dashed else sheet.theme.muted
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


def labels_of(values: Sequence[Value]) -> list[str]:
    """Colours go by their initials where those differ, since the chip shows the rest."""
    if SWATCHES.keys() >= {*values}:
        for length in (1, 2):
            short = [str(value)[:length].title() for value in values]
            if len(set(short)) == len(short):
                return short
    return [str(value) for value in values]


def chip_width(labels: Sequence[str], height: float) -> float:
    widest = max((text_width(label, 12, 600) for label in labels), default=0)
    return max(height, min(widest + 9, 76) * height / 22)


def chip(
    sheet: Sheet, rect: QRectF, scene: Scene, x: int, a: int, label: str, look: Look | None = None
) -> None:
    theme, moment = sheet.theme, scene.moment
    look = look or look_in(scene, x, a)
    swatch = scene.swatch(x, a)
    fill, stroke, ink, weight = theme.card, theme.border, theme.ink, 500
    if look in (Look.GONE, Look.ASIDE):
        fill, ink = theme.cell, theme.faint
    elif look is Look.NOW:
        fill, stroke, ink, weight = sheet.soft(theme.removal), theme.removal, theme.removal, 700
    elif look in (Look.LIT, Look.CHOSEN):
        fill = stroke = swatch or sheet.role(moment.roles.get(x))
        ink, weight = "#ffffff" if swatch else theme.card, 700
    elif swatch:
        share = 0.08 if is_lost(scene, x, a) else 0.3
        fill, stroke, weight = sheet.soft(swatch, share), swatch, 600
    if is_lost(scene, x, a):
        stroke = fill  # the mark is its outline
    elif look is Look.BACK or (look is Look.LIVE and survivor(moment, x) == a):
        stroke, weight = theme.good, 700
    elif look is Look.LONELY:
        stroke, ink = theme.removal, theme.muted
    pencilled = is_pencilled(scene, x, a)
    if pencilled and look is Look.LIVE:
        fill, stroke, ink, weight = sheet.soft(swatch or theme.blue), theme.blue, theme.blue, 700
    elif scene.solving and look is Look.CHOSEN and (is_clashing(scene, x) or not swatch):
        clue = moment.problem.names[x] in dict(scene.document.clues)
        stroke = theme.removal if is_clashing(scene, x) else theme.ink if clue else theme.blue
        fill = swatch or stroke
    radius, strong = rect.height() * 0.22, look in (Look.NOW, Look.BACK)
    sheet.box(rect, fill, stroke, radius, 1.8 if strong else 1.1, dashed=look is Look.LONELY)
    sheet.text(rect.center(), label, rect.height() * 0.55, ink, weight, most=rect.width() - 1)
    if pencilled and look is not Look.LIVE:
        sheet.cross(rect.center(), rect.height() * 0.3, theme.blue, 1.5)
    elif look in (Look.NOW, Look.GONE):
        strike(sheet, rect, now=look is Look.NOW)
    if look is Look.LIT and swatch:
        sheet.box(grown(rect, 1.5), None, sheet.role(moment.roles.get(x)), radius + 1, 2)
    mark_lost(sheet, rect, scene, x, a, radius)
    if (x, a) in scene.pointed:
        sheet.box(grown(rect, 1.5), None, theme.ink, radius + 1, 1.5)
    sheet.spot(rect, targets.Value(x, a))


def strike(sheet: Sheet, rect: QRectF, now: bool) -> None:
    inner = grown(rect, -rect.height() * 0.17)
    colour = sheet.theme.removal if now else sheet.soft(sheet.theme.removal, 0.55)
    sheet.line(inner.bottomLeft(), inner.topRight(), colour, 1.8 if now else 1.1)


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
