"""Intervals as bars that shrink."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from math import inf

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.algorithms.lp.answer import Answer
from workbench.engine.constraints.ranges.scales import Scale
from workbench.engine.constraints.ranges.sums import End, Ends, is_infinite
from workbench.engine.core.events import UNDOINGS, Event
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import LEFT, RIGHT, Sheet, clamp, text_width
from workbench.model.domain import Interval
from workbench.model.language import pretty
from workbench.trace.narration.levels.bounds import end_text, ends_before, ends_text, short_number
from workbench.trace.narration.speaker import Speaker
from workbench.trace.record.moment import Moment

_HEADING = 28
_TALL_ROW, _SHORT_ROW = 44, 20
_MOST_CELLS = 40
# A cut of 5 in a million would be invisible, so no stretch of an axis is drawn shorter than this.
_LEAST_SHARE = 0.06
_OVERVIEWS = (Event.SEED, Event.SEARCH, Event.ASSIGN, *UNDOINGS, Event.SOLUTION)


class _Bar:
    """One variable: what was declared, what it had before this step, and what it has now."""

    def __init__(self, moment: Moment, x: int) -> None:
        problem = moment.problem
        self.x, self.scale = x, Scale(moment.state, x)
        self.whole = self.scale.ends(problem.full[x])
        if isinstance(own := problem.network.variables[x].domain, Interval):
            self.whole = -inf if own.low is None else own.low, inf if own.high is None else own.high
        self.before, self.now = ends_before(moment, self.scale, x), self.scale.ends()
        self.answer: End | None = None
        if isinstance(moment.reason, Answer) and moment.reason.values:
            value: End = moment.reason.values[x]
            self.answer = self.scale.words.index(value) if self.scale.words else value

    def marks(self) -> list[End]:
        spans = [ends for ends in (self.whole, self.before, self.now) if ends[0] <= ends[1]]
        return [end for ends in spans for end in ends] + (
            [self.answer] if self.answer is not None else []
        )


class _Axis:
    """Places points from 0 to 1: to scale, or stretched where two would fall together."""

    def __init__(self, bars: Sequence[_Bar], discrete: bool) -> None:
        marks = sorted({end for bar in bars for end in bar.marks()}) or [0]
        finite = [end for end in marks if not is_infinite(end)] or [0]
        self._first, length = finite[0], finite[-1] - finite[0]
        few = discrete and length < _MOST_CELLS and len(finite) == len(marks)
        self.cell = 1 / float(length + 1) if few else 0.0
        self.stretched = False
        places = [0.0]
        for low, high in pairwise(marks):
            share = 0.2 if is_infinite(low) or is_infinite(high) else float((high - low) / length)
            self.stretched |= share < _LEAST_SHARE / 2 and not few
            places.append(places[-1] + max(share, _LEAST_SHARE))
        self._places = {end: at / (places[-1] or 1) for end, at in zip(marks, places, strict=True)}

    def place(self, end: End) -> float:
        return (float(end - self._first) + 0.5) * self.cell if self.cell else self._places[end]


def paint(sheet: Sheet, rect: QRectF, scene: Scene) -> bool:
    moment = scene.moment
    problem, everything = moment.problem, range(moment.problem.size)
    if moment.on_arc:
        title = Speaker(moment).heading(moment.focus) or "inferred relation"
        _paint_bars(sheet, rect, scene, title, moment.focus[1:])
    elif isinstance(answer := moment.reason, Answer):
        _paint_bars(sheet, rect, scene, _answer_title(scene, answer), everything)
    elif moment.wipeout or problem.size > (rect.height() - _HEADING) / _SHORT_ROW:
        return False
    elif moment.event is Event.VERDICT:
        _paint_bars(sheet, rect, scene, "The intervals that are left", everything)
    elif moment.event in _OVERVIEWS:
        _paint_bars(sheet, rect, scene, "The intervals at this node", everything)
    else:
        return False
    return True


def _answer_title(scene: Scene, answer: Answer) -> str:
    objective = scene.moment.problem.network.objective
    if objective and answer.objective is not None:
        return f"{objective.sense} {pretty(objective.text)}: {short_number(answer.objective)}"
    titles = {"solved": "A solution", "unbounded": "No optimum", "stopped": "Out of time"}
    return titles.get(answer.status, "No solution")


def _paint_bars(
    sheet: Sheet, rect: QRectF, scene: Scene, title: str, variables: Sequence[int]
) -> None:
    theme, moment = sheet.theme, scene.moment
    size = 14 if text_width(title, 14, 600) < rect.width() else 12
    sheet.text(
        QPointF(rect.center().x(), rect.top() + 12), title, size, None, 600, most=rect.width()
    )
    body = rect.adjusted(2, _HEADING, -4, -14)
    bars = [_Bar(moment, x) for x in variables[: max(1, int(body.height() / _SHORT_ROW))]]
    if not bars:
        return
    pitch = min(body.height() / len(bars), 72)
    tall = pitch >= _TALL_ROW
    names = min(max(text_width(scene.name(b.x).text, 13, 600) for b in bars), rect.width() / 4) + 14
    texts = 0 if tall else min(max(text_width(_summary(b), 12, 600) for b in bars), 150) + 12
    discrete = moment.problem.real.isdisjoint(bar.x for bar in bars)
    # Bars of like length share an axis, so that their ends can be compared.
    alike = not any(bar.scale.words for bar in bars) and _are_alike(bars)
    axes = [_Axis(bars, discrete)] * len(bars) if alike else [_Axis([b], discrete) for b in bars]
    top = body.top() + (body.height() - pitch * len(bars)) / 2
    for i, (bar, axis) in enumerate(zip(bars, axes, strict=True)):
        row = QRectF(body.left(), top + i * pitch, body.width(), pitch)
        height = clamp(pitch * 0.36, 11, 22)
        middle = row.center().y() - 7 * tall
        track = QRectF(row.left() + names, middle - height / 2, row.width() - names - texts, height)
        colour = sheet.role(moment.roles.get(bar.x), sheet.roles[0])
        ink = sheet.role(moment.roles.get(bar.x))
        sheet.text(
            QPointF(row.left(), middle), scene.name(bar.x).text, 13, ink, 600, LEFT, names - 8
        )
        _paint_bar(sheet, track, moment, bar, axis, colour, tall)
        if not tall:
            ink = theme.removal if bar.now != bar.before else theme.ink
            ink = ink if bar.answer is None else theme.good
            sheet.text(QPointF(row.right(), middle), _summary(bar), 12, ink, 600, RIGHT, texts - 8)
        sheet.spot(row, targets.Variable(bar.x))
    notes = [f"and {len(variables) - len(bars):,} more"] if len(variables) > len(bars) else []
    notes += ["not to scale"] if any(axis.stretched for axis in axes) else []
    sheet.text(rect.bottomRight() - QPointF(4, 6), " · ".join(notes), 11, theme.muted, align=RIGHT)


def _are_alike(bars: Sequence[_Bar]) -> bool:
    """Whether one axis suits them all: none is a speck beside another."""
    lengths = [b.whole[1] - b.whole[0] for b in bars if not any(map(is_infinite, b.whole))]
    return max(lengths, default=0) <= 20 * max(min(lengths, default=0), 1)


def _summary(bar: _Bar) -> str:
    return ends_text(bar.scale, bar.now) if bar.answer is None else end_text(bar.scale, bar.answer)


def _paint_bar(
    sheet: Sheet, track: QRectF, moment: Moment, bar: _Bar, axis: _Axis, colour: str, tall: bool
) -> None:
    theme, half = sheet.theme, max(axis.cell * track.width() / 2, 2)

    def at(end: End) -> float:
        return track.left() + axis.place(end) * track.width()

    def stretch(ends: Ends, fill: str, stroke: str | None) -> None:
        if ends[0] <= ends[1]:
            left, right = at(ends[0]) - half, at(ends[1]) + half
            sheet.box(QRectF(left, track.top(), right - left, track.height()), fill, stroke, 3, 1.2)

    stretch(bar.whole, theme.cell, theme.border)
    if bar.before != bar.now:
        stretch(bar.before, sheet.soft(theme.removal, 0.3), theme.removal)
    stretch(bar.now, sheet.soft(colour, 0.4), colour)
    middle = QPointF(0, track.center().y())
    if axis.cell and bar.x not in moment.problem.wide:
        # A dot for each value, so that the gaps inside an interval show.
        for point in bar.scale.points(moment.state.domains[bar.x]):
            sheet.dot(middle + QPointF(at(point), 0), min(2.4, half / 2), colour)
    for end, way in zip(bar.now, (-1, 1), strict=True):
        if is_infinite(end):
            tip = middle + QPointF(at(end) - 3 * way, 0)
            sheet.arrowhead(tip, tip - QPointF(way, 0), colour, 9)
    labels: dict[End, str] = {}
    if bar.answer is not None:
        sheet.diamond(middle + QPointF(at(bar.answer), 0), track.height() * 0.72, theme.card)
        sheet.diamond(middle + QPointF(at(bar.answer), 0), track.height() * 0.58, theme.good)
        labels[bar.answer] = theme.good
    for ends, ink in ((bar.now, theme.ink), (bar.before, theme.removal)):
        for end in ends if ends[0] <= ends[1] else ():
            labels.setdefault(end, ink)
    if tall:
        placed = [(at(end), end_text(bar.scale, end), labels[end]) for end in sorted(labels)]
        _paint_labels(sheet, track, placed)


def _paint_labels(sheet: Sheet, track: QRectF, labels: list[tuple[float, str, str]]) -> None:
    """Each under its point, moved along as far as keeps them apart and inside the track."""
    most = track.width() / max(len(labels), 1) - 6
    widths = [min(text_width(text, 12, 600), most) for _, text, _ in labels]
    lefts, edge = [], track.left() - 2
    for (at, _, _), width in zip(labels, widths, strict=True):
        lefts.append(max(at - width / 2, edge))
        edge = lefts[-1] + width + 8
    edge = track.right() + 2
    for (_, text, ink), left, width in zip(labels[::-1], lefts[::-1], widths[::-1], strict=True):
        left = min(left, edge - width)
        sheet.text(QPointF(left, track.bottom() + 11), text, 12, ink, 600, LEFT, most)
        edge = left - 8
