"""The scores behind search's choice of a variable, and of the order of its values."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.algorithms.backtracking.ordering import Scores
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import LEFT, RIGHT, Sheet, words_width
from workbench.trace.narration.words import Words

_HEADINGS = {
    "mrv": "Values left",
    "mrv-degree": "Values left (constraints)",
    "dom-wdeg": "Values left ÷ weight",
}

Bar = tuple[Words, float, str]


def paint_scores(sheet: Sheet, rect: QRectF, scene: Scene) -> None:
    scores, how = scene.moment.reason, scene.moment.plan.strategy.variables
    assert isinstance(scores, Scores)
    charts: list[tuple[str, list[Bar]]] = []
    if scores.variables:
        bars = [(scene.name(x), *_score(how, size, degree)) for x, size, degree in scores.variables]
        charts.append((_HEADINGS[how], list(bars)))
    if scores.values:
        x = scene.moment.item[1]
        charts.append(
            ("Values it rules out", [(scene.choice(x, a), n, str(n)) for a, n in scores.values])
        )
    width = rect.width() / len(charts)
    for i, (heading, chart) in enumerate(charts):
        _paint_bars(
            sheet,
            QRectF(rect.left() + i * width, rect.top(), width - 10, rect.height()),
            heading,
            chart,
        )


def _score(how: str, size: int, degree: int) -> tuple[float, str]:
    if how == "dom-wdeg":
        return size / (degree or 0.5), f"{size:,} ÷ {degree:,}"
    return size, f"{size:,}" if how == "mrv" else f"{size:,} ({degree:,})"


def _paint_bars(sheet: Sheet, rect: QRectF, heading: str, bars: list[Bar]) -> None:
    theme = sheet.theme
    at = rect.topLeft() + QPointF(0, 10)
    sheet.text(at, heading, 12, theme.muted, 600, LEFT, rect.width())
    pitch = min(28, (rect.height() - 26) / len(bars))
    margin = (
        min(max(90, rect.width() * 0.5), max(words_width(label, 12) for label, _, _ in bars)) + 8
    )
    room, longest = rect.width() - margin - 58, max(length for _, length, _ in bars) or 1
    for i, (label, length, text) in enumerate(bars):
        y = rect.top() + 26 + (i + 0.5) * pitch
        sheet.words(QPointF(rect.left() + margin - 8, y), label, 12, None, RIGHT, margin)
        bar = QRectF(
            rect.left() + margin, y - pitch * 0.34, max(2, room * length / longest), pitch * 0.68
        )
        sheet.box(bar, theme.border if i else sheet.roles[0], None, 3)
        sheet.text(QPointF(bar.right() + 6, y), text, 12, None, 400 if i else 700, LEFT)
