"""Variable elimination: the order with its cost, the tables of a step, and the changing graph."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.algorithms.elimination.order import Turn, width_of
from workbench.engine.algorithms.elimination.steps import Emptied, Joined, Projected, Schedule
from workbench.engine.algorithms.elimination.tables import Sample
from workbench.engine.core.events import Event
from workbench.gui.paint import targets
from workbench.gui.paint.fitting import write_name
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import CENTRE, LEFT, RIGHT, Sheet, clamp, text_width
from workbench.gui.pictures.algorithms import Reshaping, elimination_tables
from workbench.trace.narration.words import count

HEAD, FOOT = 20, 24


class Progress(NamedTuple):
    """The schedule is at step ``start``. So many turns have ``begun``, and so many are ``done``."""

    schedule: Schedule
    start: int
    begun: int
    done: int


def progress(scene: Scene) -> Progress | None:
    moment = scene.moment
    record = moment.record
    start = record.next((Event.REMARK,), moment.phase.start)
    if start is None or not isinstance(schedule := record.details.get(start), Schedule):
        return None
    last = record.previous((Event.REMARK,), moment.index + 1)
    step = record.details.get(last) if last is not None and last > start else schedule
    if isinstance(step, Joined | Projected | Emptied):
        return Progress(schedule, start, step.number + 1, step.number + isinstance(step, Projected))
    turns = 0 if step is schedule else len(schedule.turns)
    return Progress(schedule, start, turns, turns)


def reshape(scene: Scene) -> Reshaping:
    if not (now := progress(scene)):
        return Reshaping()
    done, step = now.schedule.turns[: now.done], scene.moment.reason
    gone = {turn.variable for turn in done if scene.moment.state.assigned[turn.variable] < 0}
    added = [pair for turn in reversed(done) for pair in turn.fill if gone.isdisjoint(pair)]
    new = [*combinations(step.turn.neighbours, 2)] if isinstance(step, Projected) else []
    return Reshaping(faded=gone, added=added, lit=new)


def _next(scene: Scene, now: Progress, x: int) -> targets.Replan | None:
    """The run that eliminates x next, at that join."""
    turns, names = now.schedule.turns, scene.moment.problem.names
    ended = scene.moment.event is Event.END or isinstance(scene.moment.reason, Emptied)
    if ended or all(turn.variable != x for turn in turns[now.begun :]):
        return None
    order = (*(names[turn.variable] for turn in turns[: now.begun]), names[x])
    return targets.Replan(replace(scene.document.plan, order=order), now.start + 1 + 2 * now.begun)


def click(scene: Scene, target: targets.Target) -> targets.Replan | None:
    now = progress(scene)
    return _next(scene, now, target.x) if now and isinstance(target, targets.Variable) else None


def paint(sheet: Sheet, rect: QRectF, scene: Scene) -> bool:
    step = scene.moment.reason
    if isinstance(step, Projected):
        terms: list[Sample | str] = [step.joined, "→", step.made]
        elimination_tables.paint_row(sheet, rect, scene, terms, step.turn.variable)
    elif isinstance(step, Joined):
        elimination_tables.paint_row(sheet, rect, scene, _join_terms(scene, step, rect.width()))
    return isinstance(step, Joined | Projected)


def _join_terms(scene: Scene, step: Joined, room: float) -> list[Sample | str]:
    """As many of the tables as can be read, and their join."""
    room = room * 1.3 - elimination_tables.width_of(scene, step.joined)
    terms: list[Sample | str] = []
    for shown, part in enumerate(step.parts):
        room -= elimination_tables.width_of(scene, part) + elimination_tables.SIGN
        if room < 60 * (shown + 1 < step.tables):
            break
        terms += [part, "⋈"]
    if hidden := step.tables - len(terms) // 2:
        terms += [f"{hidden:,} more" if terms else count(hidden, "table"), "⋈"]
    return [*terms[:-1], "=", step.joined] if terms else [step.joined]


class OrderPicture(Picture):
    title = "Order"

    def hint(self, scene: Scene) -> str:
        now = progress(scene)
        choosing = now and scene.clickable and now.begun < len(now.schedule.turns) - 1
        return "click a variable to eliminate it next" if choosing else ""

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        theme, now = sheet.theme, progress(scene)
        if not (now and now.schedule.turns):
            sheet.paragraph(
                rect, "No variable has been put in order.", 13, theme.muted, CENTRE, 0.5
            )
            return
        turns, body = now.schedule.turns, rect.adjusted(0, HEAD, 0, -FOOT)
        pitch = clamp(body.height() / len(turns), 17, 38)
        room = max(1, int(body.height() / pitch + 1e-6))
        first = int(clamp(now.begun - room // 3 - 1, 0, max(0, len(turns) - room)))
        shown = turns[first : first + room]
        names = max(text_width(scene.name(turn.variable).text, 12, 600) for turn in shown)
        edge = rect.left() + 32 + min(names + 1, rect.width() - 150)
        for text, x, align in (
            ("neighbours", min(edge + 30, rect.right() - 112), CENTRE),
            ("rows, at most", rect.right(), RIGHT),
        ):
            sheet.text(QPointF(x, rect.top() + 8), text, 11, theme.muted, align=align)
        most = max(turn.rows for turn in (*turns, *now.schedule.usual))
        for i in range(len(shown)):
            line = QRectF(rect.left(), body.top() + i * pitch, rect.width(), pitch)
            _paint_turn(sheet, line, scene, now, first + i, edge, most)
        _paint_cost(sheet, QRectF(rect.left(), body.bottom() + 4, rect.width(), 20), scene, now)


def _paint_turn(
    sheet: Sheet, line: QRectF, scene: Scene, now: Progress, number: int, edge: float, most: int
) -> None:
    theme, turn, y = sheet.theme, now.schedule.turns[number], line.center().y()
    x, waiting = turn.variable, number >= now.begun
    name, current = scene.name(x).text, scene.moment.roles.get(x) == 0
    if current or x in scene.marked:
        sheet.box(line, sheet.soft(sheet.roles[0]) if current else theme.cell, None, 5)
    ink = sheet.roles[0] if current else theme.ink if waiting else theme.muted
    sheet.text(QPointF(line.left() + 22, y), str(number + 1), 11, theme.muted, align=RIGHT)
    at = QPointF(line.left() + 30, y)
    write_name(sheet, at, name, 12, ink, 600, LEFT, edge - at.x(), line.height())
    sheet.text(QPointF(edge + 30, y), str(len(turn.neighbours)), 12, ink)
    sheet.text(QPointF(line.right() - 4, y), f"{turn.rows:,}", 12, ink, align=RIGHT)
    length = line.right() - text_width(f"{most:,}", 12) - 14 - edge - 56
    bar = QRectF(edge + 56, y - 5, max(2, length * turn.rows / most), 10)
    colour = theme.removal if _is_dearer(turn, now.schedule) else sheet.roles[0]
    sheet.box(bar, sheet.soft(colour, 0.3) if waiting else colour, None, 2)
    tip = f"In this place, {name} adds {count(len(turn.fill), 'fill edge')}."
    sheet.spot(line, targets.Variable(x), tip + " Click to eliminate it next." * waiting)


def _is_dearer(turn: Turn, schedule: Schedule) -> bool:
    return turn.rows > max((usual.rows for usual in schedule.usual), default=math.inf)


def _paint_cost(sheet: Sheet, line: QRectF, scene: Scene, now: Progress) -> None:
    theme, schedule, y = sheet.theme, now.schedule, line.center().y()
    width, used = width_of(schedule.turns), 0.0
    if schedule.chosen and schedule.usual and schedule.usual != schedule.turns:
        usual = width_of(schedule.usual)
        at, text = QPointF(line.right(), y), f"Use fewest fill: {usual}"
        ink = theme.blue if scene.clickable else theme.muted
        used = sheet.text(at, text, 12, ink, 600, RIGHT) + 8
        back = targets.Replan(replace(scene.document.plan, order=()), now.start)
        place = QRectF(line.right() - used, line.top(), used, line.height())
        sheet.spot(place, back, f"Fewest fill edges first has width {usual}. Click to use it.")
    said = f"Width {width_of(schedule.turns[: now.begun])} so far, {width} by the end"
    said = f"Induced width {width}" if now.begun == len(schedule.turns) else said
    sheet.text(QPointF(line.left(), y), said, 12, None, 600, LEFT, line.width() - used)


PICTURE = OrderPicture
