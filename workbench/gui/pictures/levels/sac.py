"""A trial: its assignment, what that leads to, and the undo."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.events import Event
from workbench.engine.levels.sac import Needless, Refuted, Survived, Trial, Tried, Undone
from workbench.gui.paint import targets
from workbench.gui.paint.fitting import write_name
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import CENTRE, Sheet, clamp, text_width
from workbench.gui.pictures.arc import paint_arc
from workbench.gui.pictures.values import domain_text
from workbench.trace.narration.levels.sac import consequences, open_trial

ARROW = 20


def paint(sheet: Sheet, rect: QRectF, scene: Scene) -> bool:
    moment = scene.moment
    trial = moment.reason if isinstance(moment.reason, Trial) else open_trial(moment)
    if trial is None or (moment.wipeout and moment.event is not Event.REFUTED):
        return False
    choice, body = scene.choice(trial.x, trial.a).text, rect.adjusted(0, 32, 0, 0)
    wiped = moment.wipeout[1] if moment.wipeout else trial.wiped
    stage = {Tried: 0, Undone: 2, Refuted: 3, Survived: 3, Needless: -1}[type(trial)]
    stage += isinstance(trial, Tried) and moment.event is not Event.NOTE
    _stages(sheet, rect, choice, stage, wiped is not None)
    if moment.on_arc and not moment.wipeout:
        paint_arc(sheet, body, scene)
        return True

    ran = stage > 1 or wiped is not None
    follow = consequences(moment, wiped) if ran else []
    if not ran:
        note = "Its trial is not needed." if stage < 0 else "AC-3 now works out what follows."
    elif wiped is None:
        note = "No domain is empty." + " All of this is taken back." * bool(follow)
    else:
        follow = follow or [(wiped, 0)]
        note = f"This leaves {scene.name(wiped).text} no value."
        note += ("", " All of it is taken back.", f" So {choice} goes.")[stage - 1]
    _chain(sheet, body.adjusted(0, 0, 0, -26), scene, trial, follow, undone=stage > 1)
    foot = QRectF(rect.left(), rect.bottom() - 22, rect.width(), 22)
    sheet.paragraph(foot, note, 13, sheet.theme.muted, CENTRE, 0.5)
    return True


def _stages(sheet: Sheet, rect: QRectF, choice: str, stage: int, failed: bool) -> None:
    theme = sheet.theme
    verdict = "Remove" if failed else "Keep" if stage > 1 else "Decide"
    labels = [f"Try {choice}", "Wipeout" if failed else "AC-3", "Undo", verdict]
    widths = [text_width(label, 12, 600) + 16 for label in labels]
    widths[0] = min(widths[0], max(146, rect.width() - 3 * ARROW - sum(widths[1:])))
    scale = min(1.6, (rect.width() - 3 * ARROW) / sum(widths))
    left = rect.center().x() - (sum(widths) * scale + 3 * ARROW) / 2
    colours = (sheet.roles[0], theme.removal if failed else sheet.roles[0], theme.good)
    for i, label in enumerate(labels):
        place = QRectF(left, rect.top() + 2, widths[i] * scale, 23)
        colour = colours[i] if i < 3 else theme.removal if failed else theme.good
        sheet.box(place, colour if i == stage else theme.cell, None, 11.5)
        ink = theme.card if i == stage else theme.ink if i < stage else theme.muted
        write_name(sheet, place.center(), label, 12, ink, most=place.width() - 8, tall=21)
        if i:
            _arrow(sheet, QPointF(left, place.center().y()))
        left = place.right() + ARROW


def _chain(
    sheet: Sheet,
    rect: QRectF,
    scene: Scene,
    trial: Trial,
    follow: list[tuple[int, int]],
    undone: bool,
) -> None:
    """The assignment, then each variable it narrowed, in rows."""
    theme = sheet.theme
    first = f"= {scene.value(trial.x, trial.a)}"
    links: list[tuple[int | None, str, str, str]] = [
        (trial.x, scene.name(trial.x).text, first, sheet.roles[0])
    ]
    for x, left in follow[:60] + follow[60:][-1:]:
        name, values = scene.name(x).text, domain_text(scene.moment, x, left)
        parts = (name, f"= {values}") if left.bit_count() == 1 else (f"{name}:", values)
        links.append((x, *parts, theme.ink if left else theme.removal))
    size = 15 if len(links) < 5 or rect.width() > 600 else 12
    widest = max(text_width(f"{name} {values}", size, 600) for _, name, values, _ in links)
    # Where a long name would push its values out, they get a line of their own.
    named = max(text_width(name, size, 600) for _, name, _, _ in links)
    stacked = widest > 9 * size and named > 4 * size
    height, longest = size * (3 if stacked else 2), 9.0 * size
    pitch = height + 9
    if stacked:
        widest = max(named, *(text_width(values, size, 600) for _, _, values, _ in links))
        columns = -(-len(links) // max(1, int(rect.height() / pitch)))
        longest = max(longest, rect.width() / columns - ARROW - 15)
    width = min(widest, longest) + 14
    across = int(clamp(rect.width() / (width + ARROW), 1, len(links)))
    most = max(3, across * int(rect.height() / pitch))
    if len(follow) + 1 > min(most, len(links)):
        kept = min(most, len(links)) - 2
        links[kept:-1] = [(None, f"{len(follow) - kept:,} more", "", theme.muted)]
    rows = -(-len(links) // across)
    corner = (
        rect.center()
        - QPointF(across * (width + ARROW) - ARROW * (rows == 1), rows * pitch - 9) / 2
    )
    for i, (variable, name, values, colour) in enumerate(links):
        left_edge = corner.x() + i % across * (width + ARROW) + ARROW * (rows > 1)
        place = QRectF(left_edge, corner.y() + i // across * pitch, width, height)
        if variable is not None:
            plain = colour == theme.ink
            fill, stroke = (theme.card, theme.faint) if plain else (sheet.soft(colour), colour)
            sheet.box(place, fill, stroke, 6, 1.3, dashed=undone)
            sheet.spot(place, targets.Variable(variable))
        lines = [name, values] if stacked and values else [f"{name} {values}".strip()]
        for row, text in enumerate(lines):
            at = place.center() + QPointF(0, (row - (len(lines) - 1) / 2) * size * 1.25)
            sheet.text(at, text, size, colour, 600, most=width - 6)
        if i:
            _arrow(sheet, QPointF(place.left(), place.center().y()))


def _arrow(sheet: Sheet, to: QPointF) -> None:
    start, tip = to - QPointF(ARROW - 4, 0), to - QPointF(4, 0)
    sheet.line(start, tip, sheet.theme.faint, 1.3)
    sheet.arrowhead(tip, start, sheet.theme.faint, 5)
