"""A row for each algorithm: its result and its own counters, or why it refuses."""

from __future__ import annotations

from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.algorithms import ALGORITHMS
from workbench.engine.analysis.contest import Attempt
from workbench.gui.dialogs.compare.chart import duration
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import LEFT, Sheet, text_width
from workbench.gui.paint.targets import Note, Target
from workbench.gui.pictures.counters import figure
from workbench.model.wording import capitalised
from workbench.trace.narration.comparisons import outcome, reason

HEAD, NAMES, BARS = 24, 200, 130


@dataclass(frozen=True)
class Watch(Target):
    algorithm: str


class AlgorithmChart(Picture):
    title = "Chart"

    def __init__(self) -> None:
        self.attempts: dict[str, Attempt] = {}
        self.blank = ""  # in place of a result that is still to come

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        theme, pitch = sheet.theme, (rect.height() - HEAD) / len(ALGORITHMS)
        own, bars = rect.left() + NAMES, rect.right() - 2 * BARS
        for text, x in (("Its own counters", own), ("Checks", bars), ("Time", bars + BARS)):
            sheet.text(QPointF(x, rect.top() + 9), text, 12, theme.muted, 600, LEFT)
        for i, (name, algorithm) in enumerate(ALGORITHMS.items()):
            line = QRectF(rect.left(), rect.top() + HEAD + i * pitch, rect.width(), pitch)
            attempt, y = self.attempts.get(name), line.center().y()
            sheet.line(line.topLeft(), line.topRight(), theme.border)
            label = QRectF(line.left(), line.top() + 4, NAMES - 10, pitch - 8)
            if scene.hover == Watch(name):
                sheet.box(label, theme.cell, None, 6)
            sheet.spot(label, Watch(name), f"{algorithm.summary} Click to watch it.")
            title = capitalised(algorithm.title)
            sheet.text(QPointF(line.left() + 6, y - 10), title, 14, None, 600, LEFT, NAMES - 20)
            good = attempt and attempt.status not in ("refused", "stopped")
            said = outcome(attempt).capitalize() if attempt else self.blank
            ink = theme.good if good else theme.muted
            sheet.text(QPointF(line.left() + 6, y + 11), said, 12, ink, 600, LEFT, NAMES - 20)
            if attempt and attempt.status == "refused":
                place = QRectF(own, line.top() + 4, rect.right() - own, pitch - 8)
                sheet.paragraph(place, reason(attempt), 13, theme.muted, LEFT, 0.5)
            elif attempt:
                _paint_counts(sheet, QRectF(own, line.top(), bars - own - 12, pitch), attempt)
                self._paint_bars(sheet, QPointF(bars, y), attempt)

    def _paint_bars(self, sheet: Sheet, at: QPointF, attempt: Attempt) -> None:
        theme, everyone = sheet.theme, self.attempts.values()
        checks = attempt.checks / max(1, *(each.checks for each in everyone))
        time = attempt.seconds / max(1e-9, *(each.seconds for each in everyone))
        for share, text, colour in (
            (checks, f"{attempt.checks:,}", theme.blue),
            (time, duration(attempt.seconds), theme.amber),
        ):
            bar = QRectF(at.x(), at.y() - 16, max(1.5, share * (BARS - 16)), 14)
            if attempt.status == "stopped":
                sheet.box(bar, sheet.soft(colour, 0.2), colour, 2, 1.2, dashed=True)
            else:
                sheet.box(bar, colour, None, 2)
            sheet.text(at + QPointF(0, 11), text, 12, None, 400, LEFT, BARS - 8)
            at += QPointF(BARS, 0)


def _paint_counts(sheet: Sheet, rect: QRectF, attempt: Attempt) -> None:
    theme, definitions = sheet.theme, ALGORITHMS[attempt.algorithm].counters
    width, y = min(120, rect.width() / max(1, len(attempt.counts))), rect.center().y()
    if attempt.why:
        y -= 9
        at = QPointF(rect.left(), y + 29)
        sheet.text(at, reason(attempt), 11, theme.muted, align=LEFT, most=rect.width())
    for i, (name, number) in enumerate(attempt.counts.items()):
        left, (text, size) = rect.left() + i * width, figure(number, width - 14)
        sheet.text(QPointF(left, y - 9), text, size, None, 700, LEFT)
        sheet.text(QPointF(left, y + 11), name, 12, theme.muted, align=LEFT, most=width - 4)
        place = QRectF(left, y - 22, max(text_width(name, 12), 40), 44)
        sheet.spot(place, Note(), definitions.get(name, ""))
