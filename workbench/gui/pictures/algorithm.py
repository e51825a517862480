"""The pseudo-code with its current line, and the queue."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import partial
from heapq import nlargest

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.events import Event
from workbench.engine.core.items import TRIPLE, Item, own_number
from workbench.engine.levels.base import Line
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import (
    CENTRE,
    LEAST_SIZE,
    LEFT,
    Sheet,
    clamp,
    grown,
    paragraph_height,
    text_width,
    words_width,
)
from workbench.model.plan import DEFAULT_ALGORITHM
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Phrase, Words, item_words
from workbench.trace.record.code import code_at
from workbench.trace.record.moment import REVISIONS, Moment
from workbench.trace.record.waiting import waiting


class AlgorithmPicture(Picture):
    title = "Algorithm"

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        moment = scene.moment
        # Only backtracking's revisions wait in a queue.
        unqueued = moment.phase.searching and moment.plan.algorithm != DEFAULT_ALGORITHM
        if unqueued or not moment.level.revises:
            _paint_code(sheet, rect, moment, joined=False)
            return
        # Long names take room from the code, down to where that would be hard to read.
        spare = rect.width() - _code_width(code_at(moment)[0]) * 11 / 12 - 22
        wanted = min(text_width(_long_item(moment), 11) + 8, spare)
        width = max(clamp(rect.width() * 0.32, 108, 190), wanted)
        column = QRectF(rect.right() - width, rect.top(), width, rect.height())
        divider = column.translated(-9, 0)
        sheet.line(divider.topLeft(), divider.bottomLeft(), sheet.theme.border)
        joined = _paint_queue(sheet, column, scene)
        _paint_code(sheet, rect.adjusted(0, 0, -width - 15, 0), moment, joined)

    def hint(self, scene: Scene) -> str:
        return scene.moment.running


def _code_width(lines: Sequence[Line], size: int = 12) -> float:
    return max(text_width(line.text, size, 700, mono=True) for line in lines)


def _long_item(moment: Moment) -> str:
    """It is the same at every step, so that the queue stays put."""
    *names, last = nlargest(
        2 + moment.level.removes_pairs, moment.problem.names[:200], key=len
    ) or [""]
    return f"+ {', '.join(names)} {'via' if names[1:] else '→'} {last}"


def _paint_code(sheet: Sheet, rect: QRectF, moment: Moment, joined: bool) -> None:
    lines, roles = code_at(moment)
    requeued = joined and moment.event in REVISIONS
    key = "code", *lines, *(line.role in roles for line in lines), requeued
    sheet.keep(key, grown(rect, 6), partial(_paint_lines, sheet, rect, lines, roles, requeued))


def _paint_lines(
    sheet: Sheet, rect: QRectF, lines: Sequence[Line], roles: Collection[str], requeued: bool
) -> None:
    theme = sheet.theme
    widest, pitch = _code_width(lines), min(26, rect.height() / len(lines))
    size = int(clamp(min(12 * (rect.width() - 6) / widest, pitch * 0.75), LEAST_SIZE, 14))
    indent = " " if _code_width(lines, size) > rect.width() else "  "
    for i, line in enumerate(lines):
        place = QRectF(rect.left() - 4, rect.top() + i * pitch, rect.width() + 6, pitch)
        lit = bool(line.role) and line.role in roles
        queued = requeued and line.role == "wake"
        if lit or queued:
            hot = line.role.split()[0] in ("remove", "fail", "reject", "prune")
            colour = theme.removal if hot else theme.good if queued else theme.muted
            sheet.box(place.adjusted(0, 1, 0, -1), sheet.soft(colour), None, 5)
        ink, weight = (theme.ink, 700) if lit or queued else (theme.muted, 400)
        at = QPointF(place.left() + 6, place.center().y())
        text = line.text.replace("  ", indent)
        sheet.text(at, text, size, ink, weight, LEFT, place.width() - 6, mono=True)


def _paint_queue(sheet: Sheet, rect: QRectF, scene: Scene) -> bool:
    """The front of the queue, then what just joined. Says whether anything did."""
    theme, long = sheet.theme, _long_item(scene.moment)
    tall = text_width(long, 10) > rect.width() + 8
    pitch = min(paragraph_height([Phrase(long)], 11, rect.width() - 6) + 6, 50) if tall else 23
    slots = max(2, int((rect.height() - 20) / pitch))
    queue = waiting(scene.moment, slots)
    heading = QPointF(rect.left(), rect.top() + 8)
    name = "Queue" if scene.moment.level.has_queue else "To do"
    used = sheet.text(heading, f"{name} · {queue.length:,}", 12, theme.muted, 600, LEFT)
    if queue.joined and used + text_width(f" +{queue.joined:,}", 12, 600) < rect.width():
        sheet.text(heading + QPointF(used, 0), f" +{queue.joined:,}", 12, theme.good, 600, LEFT)
    rows: list[tuple[Item, bool] | str] = [*queue.front]
    if queue.length > slots:
        newest = queue.newest[: (slots - 1) // 2]
        front = queue.front[: slots - 1 - len(newest)]
        rest = f"{queue.length - len(front) - len(newest):,} more"
        rows = [*front, rest, *((item, True) for item in newest)]
    for i, row in enumerate(
        rows or ["not started" if scene.moment.event is Event.START else "empty"]
    ):
        place = QRectF(rect.left(), rect.top() + 22 + i * pitch, rect.width(), pitch - 3)
        if isinstance(row, str):
            sheet.text(place.center(), row, 11, theme.muted)
            continue
        item, new = row
        target = targets.Revision(item)
        stroke = theme.ink if scene.hover == target else None
        problem, plain = scene.moment.problem, own_number(item) is None
        label: Words
        if item[0] == TRIPLE:
            u, v, w = (problem.names[x] for x in item[1:])
            label = f"{u}, {v} via {w}"
        else:
            label = item_words(problem, item) if plain else Speaker(scene.moment).label(item)
        sheet.box(place, sheet.soft(theme.good) if new else theme.cell, stroke, 5)
        words = ["+ " if new else "", label]
        ink, most = theme.good if new else None, place.width() - 6
        if tall and words_width(words, 11) > most:
            sheet.paragraph(place.adjusted(3, 0, -3, 0), words, 11, ink, CENTRE, 0.5)
        else:
            sheet.words(place.center(), words, 12, ink, most=most)
        sheet.spot(place, target)
    return bool(queue.joined)
