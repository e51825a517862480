"""A logic grid being solved: the solver's own marks in ink, and what follows from them faint."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QRectF

from workbench.engine.core.bits import bits
from workbench.engine.core.state import State
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, grown
from workbench.gui.paint.solving import Solving
from workbench.gui.paint.targets import Scope, Target, Value
from workbench.gui.pictures.boards.staircase import Staircase, paint_cross, paint_tick
from workbench.kinds.logic.marks import Mark, square
from workbench.kinds.logic.reading import LogicBoard


@dataclass(frozen=True)
class Clue(Target):
    row: int
    scope: tuple[int, ...]

    def lit_variables(self) -> tuple[int, ...]:
        return self.scope


def between(u: int, v: int) -> Scope:
    return Scope((min(u, v), max(u, v)))


def squares(board: LogicBoard) -> dict[tuple[int, int], Target]:
    """By row and column of the staircase."""
    found: dict[tuple[int, int], Target] = {}
    count, size = len(board.groups), board.size
    for column, x in enumerate(x for group in board.groups for x in group):
        found |= {(a, column): Value(x, a) for a in range(size)}
        for group in range(board.group_of[x] + 1, count):
            for i, y in enumerate(board.groups[group]):
                found[(count - group) * size + i, column] = between(x, y)
    return found


def rivals(board: LogicBoard, target: Target) -> list[Target]:
    """The other squares of its row and its column, within its block."""

    def fellows(x: int) -> list[int]:
        return [y for y in board.groups[board.group_of[x]] if y != x]

    match target:
        case Value(x, a):
            column = (Value(x, b) for b in range(board.size) if b != a)
            return [*column, *(Value(y, a) for y in fellows(x))]
        case Scope((u, v)):
            return [*(between(y, v) for y in fellows(u)), *(between(u, y) for y in fellows(v))]
    return []


def own_marks(board: LogicBoard, solving: Solving) -> dict[Target, Mark]:
    found: dict[Target, Mark] = {}
    struck = [(x, a) for x, mask in solving.struck.items() for a in bits(mask)]
    for mark, choices in ((Mark.CROSS, struck), (Mark.TICK, solving.filled.items())):
        found |= {Value(*at): mark for choice in choices if (at := board.square(*choice))}
    for mark, pairs in ((Mark.CROSS, solving.crosses), (Mark.TICK, solving.ticks)):
        places = Counter(between(u, v) for (u, a), (v, b) in pairs if a == b)
        found |= {pair: mark for pair, number in places.items() if number == board.size}
    return found


def sound_ticks(board: LogicBoard, solving: Solving) -> list[Target]:
    """Nothing follows from one that clashes."""
    own = own_marks(board, solving).items()
    return [at for at, mark in own if mark is Mark.TICK and at not in solving.faulty]


def crossed_by_ticks(board: LogicBoard, solving: Solving) -> set[Target]:
    return {each for at in sound_ticks(board, solving) for each in rivals(board, at)}


def tied(board: LogicBoard, solving: Solving) -> dict[int, int]:
    """The places of the items that the solver has placed, or tied by ticks to one that is."""
    ticks = sound_ticks(board, solving)
    at = {target.x: target.a for target in ticks if isinstance(target, Value)}
    pairs = [target.variables for target in ticks if isinstance(target, Scope)]
    for _ in board.groups:
        for u, v in (*pairs, *(pair[::-1] for pair in pairs)):
            if u in at:
                at.setdefault(v, at[u])
    return at


def inferred(state: State, target: Target) -> Mark:
    if isinstance(target, Scope):
        return square(state, *target.variables).mark
    assert isinstance(target, Value)
    left = state.domains[target.x]
    return (
        Mark.TICK if left == 1 << target.a else Mark.BLANK if left >> target.a & 1 else Mark.CROSS
    )


def _draw(sheet: Sheet, rect: QRectF, mark: Mark, colour: str, own: bool, wash: float) -> None:
    if wash:
        sheet.box(grown(rect, -1), sheet.soft(colour, wash), None, 2)
    if mark is Mark.TICK:
        paint_tick(sheet, rect if own else grown(rect, -rect.width() * 0.1), colour)
    else:
        paint_cross(sheet, rect, colour, bold=own)


def paint_squares(sheet: Sheet, stairs: Staircase, scene: Scene, solving: Solving) -> None:
    theme, board, moment = sheet.theme, stairs.board, scene.moment
    own = own_marks(board, solving)
    beside = crossed_by_ticks(board, solving)
    for target in squares(board).values():
        if isinstance(target, Value):
            rect: QRectF | None = stairs.at_place(target.x, target.a)
            names = board.names[target.x], board.place(target.a)
            going = bool(moment.values_now.get(target.x, 0) >> target.a & 1)
        else:
            u, v = target.lit_variables()
            rect, names = stairs.between(u, v), (board.names[u], board.names[v])
            going = target in solving.parting
        if not rect or sheet.visible(rect).isEmpty():
            continue
        mark, colour, wash = own.get(target, Mark.BLANK), theme.faint, 0.0
        if target in solving.faulty and target in own:
            colour, wash = theme.removal, 0.25
        elif target in own:
            colour = theme.good if solving.finished and mark is Mark.TICK else theme.blue
            wash = 0.2 * (mark is Mark.TICK)
        elif going:
            mark, colour, wash = Mark.CROSS, theme.removal, 0.1
        elif target in beside:
            mark = Mark.CROSS
        elif solving.helped:
            mark = inferred(moment.state, target)
            colour = theme.muted if mark is Mark.TICK else theme.faint
        if mark is not Mark.BLANK:
            look = mark, colour, target in own, wash
            sheet.stamp(("pencilled", look), rect, partial(_draw, sheet, rect, *look))
        if target == solving.cursor:
            sheet.box(grown(rect, -0.5), None, theme.ink, 2, 2.2)
        sheet.spot(rect, target, " and ".join(names))
