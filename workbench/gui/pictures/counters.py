"""The counters, each with its definition a hover away."""

from __future__ import annotations

import re
from collections.abc import Iterable

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.outcome import pairs_gone
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import Sheet, text_width
from workbench.trace.narration.speaker import Speaker
from workbench.trace.record.counters import counters_at, still_open, unary_removals

_REMOVED = ("gone", "removed", "used", "rules", "ends", "cut")
GAP = 16  # between two numbers or captions, so that they never read as one
NARROWEST, USUAL = 58, 288  # one counter, and the row
OPEN = "Those that still have more than one value."
DEFINITIONS = {
    "values gone": "Values removed by constraints, not those that an assignment passes over.",
    "pairs gone": "Pairs of values removed from the relations.",
    "pairs used": "Pairs that the story has removed so far. It leaves out those it doesn’t need.",
    "by unary rules": "More values, removed at the start by constraints on a single variable.",
    "tuples gone": "Pairs and longer tuples removed.",
    "ranges cut": "Ranges too long to list, or real ones, that have been narrowed.",
    "revisions": "A revision is one call of revise, on an arc, or of revise-3, on a triple.",
    "checks": "A check tests one tuple against one constraint: values in order, stopping at the "
    "first support. In revise-3 it is one value of w tried for one pair.",
}


def counters_shown(scene: Scene) -> dict[str, int]:
    """A story counts its payoff and not its work. A big board's run counts both."""
    moment = scene.moment
    counters = counters_at(moment)
    if moment.phase.searching or not (moment.story or scene.layout.has_large_board):
        return counters
    left = {f"{Speaker(moment).vocabulary.variable}s open": still_open(moment.state)}
    if moment.in_shortcut:
        return {**left, "pairs used": pairs_gone(moment.state)}
    if moment.story:
        unary = unary_removals(moment)
        counters |= {"values gone": counters["values gone"] - unary, "by unary rules": unary}
        return left | {name: n for name, n in counters.items() if n and name.endswith(_REMOVED)}
    return left | counters


def caption_of(name: str, number: int) -> str:
    """``1 dead end``, ``1 try`` and ``1 value gone``, but ``1 by unary rules``."""
    if number != 1 or name.startswith("by "):
        return name
    return re.sub(r"s\b", "", re.sub(r"ies\b", "y", name))


def figure(number: int, room: float) -> tuple[str, int]:
    """The number's text and size: smaller if it must be, and rounded as a last resort."""
    text = f"{number:,}"
    for size in range(20 if len(text) < 6 else 15, 11, -1):
        if text_width(text, size, 700) <= room:
            return text, size
    for unit, letter in ((10**9, "G"), (10**6, "M"), (10**3, "k")):
        if number >= unit:
            return f"{number / unit:.{int(number < 100 * unit)}f}{letter}", 13
    return text, 12


def _widths(names: Iterable[str]) -> list[float]:
    return [max(NARROWEST, text_width(name, 11) + GAP) for name in names]


def counters_width(scene: Scene) -> float:
    """Room for every caption, with a gap after each."""
    return max(USUAL, sum(_widths(counters_shown(scene))))


class CountersPicture(Picture):
    title = "Counters"

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        theme, counters = sheet.theme, counters_shown(scene)
        definitions = {**DEFINITIONS, **scene.moment.algorithm.counters}
        widths, left = _widths(counters), rect.left()
        spare = (rect.width() - sum(widths)) / len(widths)
        for (name, number), width in zip(counters.items(), widths, strict=True):
            place = QRectF(left, rect.top(), width + spare, rect.height())
            colour = theme.removal if number and name.endswith(_REMOVED) else theme.ink
            text, size = figure(number, place.width() - GAP)
            sheet.text(place.center() - QPointF(0, 8), text, size, colour, 700)
            label, at = caption_of(name, number), place.center() + QPointF(0, 14)
            sheet.words(at, label, 11, theme.muted, most=place.width() - GAP + 4)
            sheet.spot(place, targets.Note(), f"{number:,} {label}. {definitions.get(name, OPEN)}")
            left = place.right()
