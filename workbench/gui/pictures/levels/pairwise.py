"""Two tables side by side, with their shared columns marked and the unmatched tuple struck."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.constraints.tuple_tables import Row, removed_test
from workbench.engine.levels.pairwise import TablesMatched, sides_of
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, clamp
from workbench.gui.pictures.constraint_table import paint_constraint
from workbench.gui.pictures.tuple_grid import TupleGrid
from workbench.trace.narration.levels.pairwise import title
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import count
from workbench.trace.record.listing import listing
from workbench.trace.record.looks import Look

_ABOVE, _BELOW, _GAP = 22, 20, 56


class Shown(NamedTuple):
    """The rows in view, each with its values in the shared columns."""

    rows: list[tuple[Row, Look]]
    keys: list[Row]


def paint(sheet: Sheet, rect: QRectF, scene: Scene) -> bool:
    theme, moment = sheet.theme, scene.moment
    step = moment.reason
    if not isinstance(step, TablesMatched):
        if len(moment.empty_relation) < 3:
            return False
        paint_constraint(sheet, rect, scene, moment.empty_relation)
        return True
    sides = sides_of(step.item)
    shared = [x for x in sides[0].scope if x in sides[1].scope]
    room = rect.height() - _ABOVE - _BELOW
    most = max(2, int(room / 19) - 1)
    tables = [_in_view(scene, step, i, shared, most) for i in (0, 1)]
    lines = max(len(table.rows) for table in tables) + 1
    pitch = clamp(room / lines, 19, 32)
    top = rect.top() + _ABOVE + max(0, room - pitch * lines) / 2.5
    half = (rect.width() - _GAP) / 2
    for i, (side, table) in enumerate(zip(sides, tables, strict=True)):
        grid = TupleGrid(scene, side.scope, shared)
        width = max(grid.natural_width([row for row, _ in table.rows], pitch * 0.6), 110)
        width = min(width, half)
        left = rect.center().x() + (_GAP / 2 if i else -_GAP / 2 - width)
        grid.paint(sheet, QPointF(left, top), width, pitch, table.rows)
        middle, span = left + width / 2, min(width + _GAP - 6, 2 * half - width)
        sheet.words(QPointF(middle, top - 13), title(Speaker(moment), side, i), 13, most=span)
        unseen = step.left[i] - sum(look is Look.LIVE for _, look in table.rows)
        tally = count(step.left[i], "tuple") + (f", {unseen:,} not shown" if unseen else " left")
        at = QPointF(middle, top + pitch * (len(table.rows) + 1) + 12)
        sheet.words(at, tally, 11, theme.muted, most=span)
    _paint_matches(
        sheet,
        tables,
        lambda i, line: QPointF(
            rect.center().x() + (i - 0.5) * (_GAP - 6), top + (line + 1.5) * pitch
        ),
    )
    return True


def _in_view(scene: Scene, step: TablesMatched, which: int, shared: list[int], most: int) -> Shown:
    """Sorted by the shared columns, so that matches line up and a missing one leaves a gap."""
    state, chosen = scene.moment.state, step.lit()
    side = sides_of(step.item)[which]
    places, removed = [side.scope.index(x) for x in shared], removed_test(state, side.scope)
    domains = tuple(state.domains[x] for x in side.scope)
    table = listing(state.problem, tuple(side.links(state)), side.scope, domains)
    looks = {row: Look.GONE if removed(row) else Look.LIVE for row in table.rows}
    focus = tuple(chosen.get(x, -1) for x in side.scope)
    if chosen:
        looks[focus] = Look.LONELY if which else Look.NOW
    if len(looks) > most:
        looks = {row: look for row, look in looks.items() if look is not Look.GONE}

    def key(row: Row) -> Row:
        return tuple([row[place] for place in places])

    rows = sorted(looks, key=key)
    start = max(0, min(rows.index(focus) - most // 2, len(rows) - most)) if chosen else 0
    rows = rows[start : start + most]
    return Shown([(row, looks[row]) for row in rows], list(map(key, rows)))


def _paint_matches(sheet: Sheet, tables: list[Shown], end: Callable[[int, int], QPointF]) -> None:
    """A line from each tuple to its first match, and a broken one from the tuple that has none."""
    theme, (mine, theirs) = sheet.theme, tables
    wanted = {Look.LIVE: Look.LIVE, Look.NOW: Look.LONELY}
    targets = [(key, look) for key, (_, look) in zip(theirs.keys, theirs.rows, strict=True)]
    for line, (key, (_, look)) in enumerate(zip(mine.keys, mine.rows, strict=True)):
        if look not in wanted or (key, wanted[look]) not in targets:
            continue
        start, finish = end(0, line), end(1, targets.index((key, wanted[look])))
        if look is Look.LIVE:
            sheet.line(start, finish, sheet.soft(theme.good, 0.7), 1.4)
        else:
            sheet.line(start, finish, theme.removal, 1.6, dashed=True)
            sheet.dot((start + finish) / 2, 8, theme.card)
            sheet.cross((start + finish) / 2, 4, theme.removal, 2)
