"""The step's cause, drawn on any board: the pair, and what each half rules out."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QPointF

from workbench.engine.bits import bits
from workbench.gui.scene import Scene
from workbench.gui.sheet import Sheet

Where = Callable[[int, int], QPointF | None]
Choice = tuple[int, int]


class Cause(NamedTuple):
    """``clashes`` are the pairs that can't stand together, drawn dashed.

    ``blocked`` are the third variable's values, each with the half of the pair that blocks it.
    """

    clashes: list[tuple[Choice, Choice]]
    blocked: list[tuple[Choice, Choice]]


def cause_of(scene: Scene) -> Cause:
    moment, state = scene.moment, scene.moment.state
    lit = list(moment.lit.items())
    if moment.on_triple and lit:
        w = moment.focus[3]
        left, blocked = state.domains[w], []
        if moment.check:
            left &= (2 << moment.lit[w]) - 1
        # Written constraints come first, as they do in the sentence.
        for relation in (state.written_relation, state.relation):
            for x, a in lit[:2]:
                mask = left & ~relation(x, w)[a]
                blocked += [((x, a), (w, c)) for c in bits(mask)]
                left ^= mask
        pair = len(lit) > 1 and moment.reason is None
        return Cause([(lit[0], lit[1])] if pair else [], blocked)
    if len(lit) == 2 and (moment.broken or (moment.check and not moment.check.passed)):
        return Cause([(lit[0], lit[1])], [])
    if moment.on_arc and len(moment.focus) == 3:
        _, x, y = moment.focus
        gone = bits(moment.values_now.get(x, 0))
        if len(gone) * state.domains[y].bit_count() <= 6:
            return Cause([((x, a), (y, b)) for a in gone for b in bits(state.domains[y])], [])
    return Cause([], [])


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
