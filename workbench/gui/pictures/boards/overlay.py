"""The step's cause, drawn on any board: the pair, and what each half rules out."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QPointF

from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet
from workbench.trace.record.looks import Cause

Where = Callable[[int, int], QPointF | None]


def paint_lines(sheet: Sheet, scene: Scene, cause: Cause, where: Where, gap: float) -> None:
    """``gap`` keeps each line clear of the values at its ends."""
    roles = scene.moment.roles
    lines = [(*ends, sheet.role(roles.get(ends[0][0])), 1.8, False) for ends in cause.blocked]
    lines += [(*ends, sheet.theme.removal, 2.6, True) for ends in cause.clashes]
    for one, other, colour, width, dashed in lines:
        start, end = where(*one), where(*other)
        if start is not None and end is not None:
            reach = end - start
            trim = reach * min(0.4, gap / max(QPointF.dotProduct(reach, reach) ** 0.5, 1))
            sheet.line(start + trim, end - trim, colour, width, dashed)
