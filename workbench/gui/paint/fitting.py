"""Ways to keep a label whole in little room: smaller, on two lines, or on end."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from PySide6.QtCore import QPointF
from PySide6.QtGui import QTransform

from workbench.gui.paint.sheet import CENTRE, LEAST_SIZE, LEFT, Sheet, text_width

_BREAKS = re.compile(r"(?<=[ _-])(?=\w{2})|(?<=[a-z])(?=[A-Z][a-z]|\[)")


def widest_of(texts: Iterable[str], size: float, weight: int = 400) -> float:
    return max((text_width(text, size, weight) for text in texts), default=0)


def size_for(texts: Sequence[str], size: float, most: float, weight: int = 400) -> int:
    """The largest size, up to this one, at which they all fit. It is never too small to read."""
    size = max(round(size), LEAST_SIZE)
    while size > LEAST_SIZE and widest_of(texts, size, weight) > most:
        size -= 1
    return size


@lru_cache(maxsize=1024)
def halves(name: str) -> tuple[str, ...]:
    """A name on two lines, broken between words as near its middle as can be."""
    breaks = [found.start() for found in _BREAKS.finditer(name)]
    if not breaks:
        return (name,)
    at = min(breaks, key=lambda place: abs(2 * place - len(name)))
    return name[:at].rstrip(), name[at:]


def folded(name: str) -> tuple[str, ...]:
    """The same, but a short name stays on one line."""
    return halves(name) if len(name) > 9 else (name,)


def write_name(
    sheet: Sheet,
    at: QPointF,
    name: str,
    size: float,
    colour: str | None,
    weight: int = 600,
    align: float = CENTRE,
    most: float = 80,
    tall: float = 40,
) -> None:
    """On two lines if it must be and they fit in ``tall``, then smaller, and only then cut."""
    lines: tuple[str, ...] = (name,)
    if text_width(name, max(size - 1, LEAST_SIZE), weight) > most and tall >= 2.2 * LEAST_SIZE:
        lines = halves(name)
    size = size_for(lines, min(size, tall / 2.2) if lines[1:] else size, most, weight)
    for i, line in enumerate(lines):
        down = QPointF(0, (i - (len(lines) - 1) / 2) * size * 1.15)
        sheet.text(at + down, line, size, colour, weight, align, most)


def write_on_end(
    sheet: Sheet,
    foot: QPointF,
    name: str,
    size: float,
    colour: str,
    weight: int,
    most: float,
    lane: float = 0,
) -> None:
    """Upwards from ``foot``, and on two lines if it must be and they fit in ``lane``."""
    with sheet.within(transform=QTransform().translate(foot.x(), foot.y()).rotate(-90)):
        write_name(sheet, QPointF(), name, size, colour, weight, LEFT, most, lane)
