"""What the pictures of an ``alldifferent`` share."""

from __future__ import annotations

import time
from collections.abc import Iterable

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.constraints.units import Unit
from workbench.engine.core.driver import Stopped
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet
from workbench.gui.pictures.arc import SEARCH_SECONDS
from workbench.trace.narration.levels.whole import in_order
from workbench.trace.narration.words import Words


def options_around(scene: Scene, unit: Unit) -> tuple[list[int], list[int]] | None:
    """The terms' options before and after the step, unless listing them would cost a frame."""
    deadline, after = time.monotonic() + SEARCH_SECONDS, scene.moment.state.domains

    def poll() -> None:
        if time.monotonic() > deadline:
            raise Stopped

    before = list(after)
    for x, mask in scene.moment.values_now.items():
        before[x] |= mask
    try:
        return unit.options(before, poll), unit.options(after, poll)
    except Stopped:
        return None


def first_of(groups: Iterable[Iterable[int]], most: int) -> list[int]:
    """As many as fit, from the groups that matter most."""
    chosen: dict[int, None] = {}
    for group in groups:
        for each in group:
            if len(chosen) == most:
                return list(chosen)
            chosen[each] = None
    return list(chosen)


def by_value(unit: Unit, values: Iterable[int]) -> list[int]:
    return sorted(values, key=lambda v: in_order(unit.values[v]))


def caption(sheet: Sheet, rect: QRectF, words: Words, terms: int, values: int) -> None:
    """A heading, which owns up to the ``terms`` and ``values`` that had no room."""
    hidden = [
        f"{n:,} {noun}{'s' * (n > 1)}" for n, noun in ((terms, "variable"), (values, "value")) if n
    ]
    note = f" ({', '.join(hidden)} not shown)" if hidden else ""
    at = QPointF(rect.center().x(), rect.top() + 10)
    sheet.words(at, [words, note], 13, most=rect.width())
