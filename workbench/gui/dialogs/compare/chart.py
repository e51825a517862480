"""A bar for each level in each measure: propagation on the left, search on the right."""

from __future__ import annotations

import math
import sys
from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.analysis.comparison import Entry
from workbench.engine.levels import LEVELS
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import LEFT, RIGHT, Sheet, text_width
from workbench.gui.paint.targets import Target
from workbench.trace.narration.words import amount

MEASURES = ("Values", "Pairs", "Checks", "Nodes", "Time")
# Past this ratio of longest to shortest, the short bars would all look alike.
LOG_FROM = 200
HEAD = 40


@dataclass(frozen=True)
class LevelBar(Target):
    """A level's row of the chart."""

    row: int


def short_name(chain: str, k: int) -> str:
    return " + ".join(LEVELS[n].column.format(k=k) for n in chain.split("+"))


class Measurement(NamedTuple):
    """An ``unfinished`` figure is as far as the level got."""

    number: float
    text: str
    unfinished: bool = False


def figures(entry: Entry | None) -> list[Measurement | None]:
    """One for each of ``MEASURES``. Longer tuples count with the pairs."""
    if entry is None or entry.status == "refused":
        return [None] * len(MEASURES)

    def figure(number: float, unfinished: bool = False, text: str = "") -> Measurement:
        text = text or amount(int(number))
        return Measurement(
            min(number, sys.float_info.max), f"≥ {text}" if unfinished else text, unfinished
        )

    gone, search = entry.removed, entry.search
    made: list[Measurement | None] = [None, None]
    if gone:
        made = [figure(gone.values), figure(entry.all_pairs + gone.tuples)]
    made.append(figure(entry.counters.checks, entry.status == "stopped"))
    if search and search.status != "refused":
        stopped = search.status == "stopped"
        time = figure(search.seconds * 1000, stopped, duration(search.seconds))
        return [*made, figure(search.counters.nodes, stopped), time]
    if search or entry.status == "stopped":
        return [*made, None, figure(entry.seconds * 1000, not search, duration(entry.seconds))]
    return [*made, None, None]


def duration(seconds: float) -> str:
    return f"{seconds:.1f} s" if seconds >= 1 else f"{seconds * 1000:.{int(seconds < 0.01)}f} ms"


class ChartPicture(Picture):
    title = "Chart"

    def __init__(self) -> None:
        self.rows: list[tuple[str, Entry | None]] = []
        self.current = -1

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        if not self.rows:
            return
        theme = sheet.theme
        names = min(max(text_width(name, 12, 600) for name, _ in self.rows) + 16, rect.width() / 4)
        width = (rect.width() - names) / len(MEASURES)
        pitch = min(60, (rect.height() - HEAD) / len(self.rows))
        top = rect.top() + HEAD
        for i, (name, _) in enumerate(self.rows):
            line = QRectF(rect.left(), top + i * pitch, rect.width(), pitch)
            if i == self.current:
                sheet.box(line, theme.cell, None, 5)
            at = QPointF(line.left() + names - 8, line.center().y())
            sheet.text(at, name, min(12, pitch * 0.9), None, 600, RIGHT, names - 10)
            sheet.spot(line, LevelBar(i), name)
        for column, text, colour in ((0, "PROPAGATION", theme.blue), (3, "SEARCH", theme.amber)):
            at = QPointF(rect.left() + names + column * width, rect.top() + 8)
            sheet.text(at, text, 10, colour, 700, LEFT)
        table = [figures(entry) for _, entry in self.rows]
        for j, measure in enumerate(MEASURES):
            area = QRectF(rect.left() + names + j * width, top, width - 10, pitch * len(table))
            colour = theme.blue if j < 3 else theme.amber
            self._bars(sheet, area, measure, [row[j] for row in table], colour)

    def _bars(
        self,
        sheet: Sheet,
        area: QRectF,
        measure: str,
        column: list[Measurement | None],
        colour: str,
    ) -> None:
        theme, pitch = sheet.theme, area.height() / len(column)
        numbers = [figure.number for figure in column if figure and figure.number]
        most = max(numbers, default=1)
        log = most > LOG_FROM * min(numbers, default=1)
        at = area.topLeft() - QPointF(0, 13)
        used = sheet.text(at, measure, 12, None, 600, LEFT)
        if log:
            sheet.text(at + QPointF(used + 4, 0), "log", 10, theme.muted, align=LEFT)
        sheet.line(area.topLeft(), area.bottomLeft(), theme.faint)
        labelled = pitch >= 27
        for i, figure in enumerate(column):
            if figure is None:
                continue
            share = math.log1p(figure.number) / math.log1p(most) if log else figure.number / most
            height = min(20, pitch - 17) if labelled else pitch * 0.6
            y = area.top() + (i + 0.5) * pitch - height / 2 - 6 * labelled
            bar = QRectF(area.left() + 1, y, max(share * area.width(), 1.5), height)
            if figure.unfinished:
                sheet.box(bar, sheet.soft(colour, 0.2), colour, 2, 1.2, dashed=True)
            elif figure.number:
                sheet.box(bar, colour, None, 2)
            if labelled:
                at = QPointF(area.left() + 4, bar.bottom() + 8)
                sheet.text(at, figure.text, 10, theme.muted, align=LEFT, most=area.width())
