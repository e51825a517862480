"""Finds room in the graph for a constraint's text."""

from __future__ import annotations

import math
import re
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF

from workbench.gui.paint.sheet import Sheet, around, grown, text_width

LONGEST = 72  # characters. A longer constraint is left to its tip and its table
LINE = 1.2  # of the size
SPIRAL = [
    QPointF(math.cos(turn * 2.4), math.sin(turn * 2.4)) * math.sqrt(turn) for turn in range(90)
]

_BRACKETED = re.compile(r"\([^(),]{1,20}\)|\|[^|,]{1,20}\|")  # short enough to stay on one line

Lines = tuple[str, ...]


@lru_cache(maxsize=1024)
def foldings(text: str) -> list[Lines]:
    """The text on one line, then on two and three. It breaks between conditions where it can."""
    found: list[Lines] = [(text,)] if len(text) <= LONGEST // 2 else []
    if 12 < len(text) <= LONGEST:
        for breaks in (r"(?<=,) | (?=(?:or|and|[∨∧→]) )", r" (?=[=≠<>≤≥])", r" (?=[+−×]|\w+\()"):
            for parts in (2, 3):
                if (lines := _broken(text, breaks, parts)) and lines not in found:
                    found.append(lines)
    return [lines for lines in found if max(map(len, lines)) <= LONGEST // 2]


def _broken(text: str, breaks: str, parts: int) -> Lines:
    whole = [range(*found.span()) for found in _BRACKETED.finditer(text)]
    spaces = [found.start() for found in re.finditer(breaks, text)]
    spaces = [space for space in spaces if not any(space in span for span in whole)]
    if len(spaces) < parts - 1:
        return ()
    aims = (len(text) * part / parts for part in range(1, parts))
    cuts = sorted({min(spaces, key=lambda space: abs(space - aim)) for aim in aims})
    return tuple(text[a:b].strip() for a, b in zip([0, *cuts], [*cuts, None], strict=True))


def label_rect(centre: QPointF, lines: Lines, size: float) -> QRectF:
    width = max(text_width(line, size, 600) for line in lines) + size * 1.1
    return around(centre, max(width, size * 1.7), size * (0.5 + LINE * len(lines)))


def write_lines(sheet: Sheet, rect: QRectF, lines: Lines, size: float, ink: str) -> None:
    for i, line in enumerate(lines):
        down = (i - (len(lines) - 1) / 2) * size * LINE
        sheet.text(rect.center() + QPointF(0, down), line, size, ink, 600)


def place_near(
    rect: QRectF, taken: list[QRectF], bounds: QRectF | None = None, stride: float = 11
) -> QRectF | None:
    """The nearest place on a spiral where a rectangle touches nothing."""
    near = [*filter(grown(rect, stride * 10 + 5).intersects, taken)]
    for offset in SPIRAL:
        moved = rect.translated(offset * stride)
        inside = bounds is None or bounds.contains(moved)
        if inside and not any(map(grown(moved, 4).intersects, near)):
            return moved
    return None
