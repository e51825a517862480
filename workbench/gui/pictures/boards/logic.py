"""A logic grid's ticks and crosses. The first row of blocks shows values, and the others pairs."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.bits import bits, lowest
from workbench.engine.core.items import VARIABLE
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, clamp, grown
from workbench.gui.pictures.boards.logic_notes import paint_answer, paint_clues
from workbench.gui.pictures.boards.logic_solving import paint_squares
from workbench.gui.pictures.boards.overlay import paint_lines
from workbench.gui.pictures.boards.staircase import PLACES, Staircase, paint_cross, paint_tick
from workbench.gui.pictures.values import mark_lost, settled
from workbench.kinds.logic.marks import Mark, square, square_before
from workbench.kinds.logic.reading import LogicBoard
from workbench.trace.narration.words import listed
from workbench.trace.record.looks import Cause, Look, cause_at, going, look_of, survivor

SMALLEST_POINTED, SMALLEST_WITH_DOTS = 7, 11
LEGEND = "dots: the pairs of a square · red: removed"


def paint_logic(sheet: Sheet, rect: QRectF, scene: Scene, board: LogicBoard) -> None:
    stairs = Staircase(board, rect, sheet.thumbnail or min(rect.width(), rect.height()) < 220)
    in_play = {x: role for x, role in scene.moment.roles.items() if len(scene.moment.roles) <= 3}
    for x in board.group_of:
        if x in in_play or x in scene.marked:
            colour = sheet.role(in_play.get(x), sheet.theme.muted)
            for lane in stairs.lanes(x):
                with sheet.within(opacity=0.13):
                    sheet.fill(lane, colour)
    stairs.paint_rules(sheet)
    if scene.solving:
        paint_squares(sheet, stairs, scene, scene.solving)
    for row, column, block in () if scene.solving else stairs.blocks():
        if sheet.visible(block).isEmpty():
            continue
        for x in board.groups[column]:
            for a in range(board.size):
                if row == PLACES:
                    _paint_value(sheet, stairs, scene, x, a)
                else:
                    _paint_square(sheet, stairs, scene, x, board.groups[row][a])
    if not scene.solving:
        _paint_step(sheet, stairs, scene)
    if stairs.bare:
        return

    def ink(x: int) -> str | None:
        marked = x in scene.moment.roles or x in scene.marked
        return sheet.role(scene.moment.roles.get(x)) if marked else None

    for heading, x in stairs.paint_headings(sheet, ink):
        sheet.spot(heading, targets.Variable(x))
    paint_clues(sheet, stairs, scene)
    paint_answer(sheet, stairs, scene)


def _paint_mark(sheet: Sheet, rect: QRectF, mark: Mark, fresh: bool, dots: tuple[int, ...]) -> None:
    """``dots`` are the number of places, those that are shared, and those removed as pairs."""
    theme, inner = sheet.theme, grown(rect, -1)
    if mark is Mark.TICK:
        sheet.box(inner, theme.good if fresh else sheet.soft(theme.good, 0.18), None, 2)
        paint_tick(sheet, rect, theme.card if fresh else theme.good)
    elif mark is Mark.CROSS:
        if fresh:
            sheet.box(inner, sheet.soft(theme.removal, 0.16), None, 2)
        by_pairs = (
            sheet.soft(theme.removal, 0.75) if dots and dots[2] else sheet.soft(theme.muted, 0.7)
        )
        paint_cross(sheet, rect, theme.removal if fresh else by_pairs, fresh)
    elif dots and dots[2] and rect.width() >= SMALLEST_WITH_DOTS:
        size, shared, removed = dots
        pitch = (rect.width() - 3) / size
        for a in bits(shared | removed):
            # A square is the diagonal of the two items' relation, so its pairs lie that way.
            at = rect.topLeft() + QPointF(1.5, 1.5) + QPointF(a + 0.5, a + 0.5) * pitch
            colour = theme.removal if removed >> a & 1 else theme.muted
            sheet.dot(at, clamp(pitch * 0.52, 1, 3.2), colour)


def _stamp(sheet: Sheet, rect: QRectF, mark: Mark, fresh: bool, dots: tuple[int, ...] = ()) -> None:
    if mark is not Mark.BLANK or (dots and dots[2]):
        draw = partial(_paint_mark, sheet, rect, mark, fresh, dots)
        sheet.stamp(("logic", mark, fresh, dots), rect, draw)


def _paint_value(sheet: Sheet, stairs: Staircase, scene: Scene, x: int, a: int) -> None:
    moment, theme, rect = scene.moment, sheet.theme, stairs.at_place(x, a)
    look = look_of(moment, x, a)
    if look in (Look.NOW, Look.GONE, Look.ASIDE):
        _stamp(sheet, rect, Mark.CROSS, look is Look.NOW)
    elif a in (settled(moment, x), survivor(moment, x)):
        _stamp(sheet, rect, Mark.TICK, bool(going(moment, x)))
    if look is Look.LONELY:
        sheet.box(grown(rect, -2.5), None, theme.removal, rect.width() / 2, 1.1, dashed=True)
    elif look in (Look.BACK, Look.CHOSEN):
        sheet.box(grown(rect, -1), None, theme.good if look is Look.BACK else theme.ink, 2, 1.5)
    mark_lost(sheet, grown(rect, -2), scene, x, a, 2)
    sheet.spot(rect, targets.Value(x, a))


def _paint_square(sheet: Sheet, stairs: Staircase, scene: Scene, u: int, v: int) -> None:
    moment, state, board = scene.moment, scene.moment.state, stairs.board
    rect, now = stairs.between(u, v), square(state, u, v)
    assert rect is not None
    touched = going(moment, u) or going(moment, v) or {u, v} == {*moment.focus[1:3]}
    fresh = bool(touched) and square_before(moment, u, v).mark is not now.mark
    banned = state.banned_rows(u, v) if state.is_tightened(u, v) else [0] * board.size
    both = state.domains[u] & state.domains[v]
    removed = sum(banned[a] & 1 << a for a in bits(both))
    _stamp(sheet, rect, now.mark, fresh, (board.size, now.shared, removed))
    if rect.width() < SMALLEST_POINTED:
        return

    def places(mask: int, last: str) -> str:
        return listed(map(board.place, bits(mask)), last, 10)

    said = {Mark.TICK: "go together.", Mark.CROSS: "don’t go together."}.get(now.mark)
    tip = f"{board.names[u]} and {board.names[v]} "
    tip += said or f"could share {places(now.shared, ' or ')}."
    target: targets.Target = targets.Scope((u, v))
    parted = [(a, b) for a in bits(state.domains[u]) for b in bits(banned[a] & state.domains[v])]
    if removed:
        target = targets.Pair(u, lowest(removed), v, lowest(removed))
        tip += f" Removed pairs: both in {places(removed, ', or ')}. Click to see why."
    elif now.mark is Mark.TICK and parted:
        target = targets.Pair(u, parted[0][0], v, parted[0][1])
        tip += " The pairs that would part them were removed. Click to see why."
    else:
        tip += " Click for their pairs."
    sheet.spot(rect, target, tip)


def _paint_step(sheet: Sheet, stairs: Staircase, scene: Scene) -> None:
    """The variables in play, what blocks each value of the third, and the squares they meet in."""
    moment, theme, board = scene.moment, sheet.theme, stairs.board

    def rect_of(x: int, a: int) -> QRectF | None:
        return stairs.at_place(*found) if (found := board.square(x, a)) else None

    def where(x: int, a: int) -> QPointF | None:
        return rect.center() if (rect := rect_of(x, a)) else None

    for x in (*board.group_of, *board.duals):
        if moment.wipeout == (VARIABLE, x):
            sheet.box(stairs.strip(x), None, theme.removal, 3, 2.4)
        elif x in moment.roles and (x not in moment.lit or not moment.on_triple):
            sheet.box(stairs.strip(x), None, sheet.role(moment.roles[x]), 3, 1.8)
        elif x in board.duals and x in scene.marked:
            sheet.box(stairs.strip(x), None, theme.ink, 3, 1.5, dashed=True)
    for x in board.duals.keys() & moment.values_now.keys():
        for a in bits(moment.values_now[x]):
            if rect := rect_of(x, a):
                _stamp(sheet, rect, Mark.CROSS, True)
    cause = cause_at(moment)
    _paint_carrying(sheet, stairs, scene)
    # The colours say which half blocks what, and lines as well would bury so small a grid.
    lines = paint_lines(sheet, scene, Cause(cause.clashes, []), where, stairs.cell * 0.45)
    for (x, _), blocked in cause.blocked:
        if rect := rect_of(*blocked):
            colour = sheet.role(moment.roles.get(x))
            sheet.box(grown(rect, -1.5), theme.card, colour, 2, 1.2)
            paint_cross(sheet, rect, colour, bold=True)
    for x, a in moment.lit.items():
        if rect := rect_of(x, a):
            sheet.box(grown(rect, -0.5), sheet.role(moment.roles.get(x)), None, 3)
            sheet.text(rect.center(), "?", stairs.cell * 0.7, theme.card, 700)
    for value in scene.pointed:
        if rect := rect_of(*value):
            sheet.box(rect, None, theme.ink, 3, 1.5)
    # A line runs over other values, which must stay in reach.
    sheet.spots[:0] = lines


def _paint_carrying(sheet: Sheet, stairs: Staircase, scene: Scene) -> None:
    """Rings the square that loses a pair, with an arrow from each square that is the reason."""
    moment, theme = scene.moment, sheet.theme
    if not moment.on_triple:
        if len(moment.focus) == 3 and (rect := stairs.between(*moment.focus[1:])):
            sheet.box(grown(rect, 1), None, theme.removal if moment.values_now else theme.ink, 3, 2)
        return
    _, u, v, w = moment.focus
    end = stairs.between(u, v)
    for x in (u, v):
        start, colour = stairs.between(x, w), sheet.role(moment.roles.get(x))
        if not start:
            continue
        sheet.box(grown(start, 1), None, colour, 3, 2)
        if end and moment.pairs_now and square(moment.state, x, w).mark is not Mark.BLANK:
            way = end.center() - start.center()
            trim = way * (stairs.cell * 0.62 / max(abs(way.x()), abs(way.y())))
            if QPointF.dotProduct(way - trim * 2, way) > 0:
                tip = end.center() - trim
                sheet.line(start.center() + trim, tip - trim * 0.3, colour, 1.8)
                sheet.arrowhead(tip, start.center(), colour, min(8, stairs.cell * 0.5))
    if end:
        sheet.box(grown(end, 1.5), None, theme.removal if moment.pairs_now else theme.ink, 3, 2.4)
