"""The table of the constraints on three or more variables, as it stands at this step."""

from __future__ import annotations

from math import ceil

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.constraints.tuple_tables import Row, Scope, removed_test
from workbench.engine.core.links import Link
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import CENTRE, LEFT, RIGHT, Sheet, clamp
from workbench.gui.pictures.tuple_grid import TupleGrid
from workbench.model.expression import Table
from workbench.model.language import pretty
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import count
from workbench.trace.record.listing import fits, links_on, listing
from workbench.trace.record.looks import Look
from workbench.trace.record.moment import Moment

_GAP = 10


def paint_constraint(sheet: Sheet, rect: QRectF, scene: Scene, scope: tuple[int, ...]) -> None:
    theme, moment, scope = sheet.theme, scene.moment, tuple(sorted(scope))
    problem = moment.problem
    links = links_on(problem, scope)
    top = QPointF(rect.left(), rect.top() + 9)
    sheet.text(top, _heading(moment, links, scope), 13, None, 600, LEFT, rect.width())
    body = rect.adjusted(0, 42, 0, 0)
    if wide := [x for x in scope if x in problem.wide]:
        why = f"{problem.names[wide[0]]} has too many values for a table."
        sheet.paragraph(body, why, 13, theme.muted, CENTRE, 0.4)
        return
    rows, tally = tuples_at(moment, links, scope)
    hidden = _paint_columns(sheet, body, TupleGrid(scene, scope), rows) if rows else 0
    used, line = 0.0, top + QPointF(0, 20)
    if hidden:
        at = QPointF(rect.right(), line.y())
        used = sheet.text(at, f"{hidden:,} more not shown", 12, theme.muted, 600, RIGHT) + 8
    sheet.words(line, tally, 12, theme.muted, LEFT, rect.width() - used)
    if not rows:
        sheet.paragraph(body, "No tuple to show.", 13, theme.muted, CENTRE, 0.4)


def tuples_at(
    moment: Moment, links: tuple[Link, ...], scope: Scope
) -> tuple[list[tuple[Row, Look]], str]:
    """The tuples with their looks, and a count in words.

    Where the declared domains give too many, it lists those of the values that remain.
    """
    state, problem = moment.state, moment.problem
    live = tuple(state.domains[x] for x in scope)
    declared = tuple(problem.full[x] for x in scope)
    domains = declared if fits(links, scope, declared) else live
    table, removed = listing(problem, links, scope, domains), removed_test(state, scope)
    now = {row for where, row in moment.tuples_now if where == scope}

    def look(row: Row) -> Look:
        if removed(row):
            return Look.NOW if row in now else Look.GONE
        if domains == live or all(domain >> a & 1 for domain, a in zip(live, row, strict=True)):
            return Look.LIVE
        return Look.ASIDE

    looks = list(map(look, table.rows))
    left, faded = looks.count(Look.LIVE), looks.count(Look.ASIDE)
    struck = len(looks) - left - faded
    if not table.whole:
        tally = f"Too many to try them all · {left:,} found"
    elif domains != declared:
        tally = f"{count(left, 'tuple')} left"
    else:
        tally = f"{left:,} of {count(len(looks), 'tuple')} left"
    tally += f" · {struck:,} removed" * bool(struck) + f" · {faded:,} lost a value" * bool(faded)
    return list(zip(table.rows, looks, strict=True)), tally


def _heading(moment: Moment, links: tuple[Link, ...], scope: Scope) -> str:
    relation = f"R({', '.join(moment.problem.names[x] for x in scope[:40])})"
    written = {id(link.written): link.written for link in links}.values()
    texts = [
        (c.name or relation) if isinstance(c.expr, Table) else pretty(c.text[:200]) for c in written
    ]
    return Speaker(moment).titled(links, "; ".join(dict.fromkeys(texts))) or f"{relation}, inferred"


def _paint_columns(
    sheet: Sheet, rect: QRectF, grid: TupleGrid, rows: list[tuple[Row, Look]]
) -> int:
    """Flows the rows into columns, and returns how many found no room."""
    pitch = clamp(rect.height() / (len(rows) + 1), 19, 28)
    width = min(grid.natural_width([row for row, _ in rows[:40]], pitch * 0.6), rect.width())
    down = max(1, int(rect.height() / pitch + 1e-6) - 1)
    across = min(ceil(len(rows) / down), max(1, int((rect.width() + _GAP) / (width + _GAP))))
    # Short of room, the tuples in play go before those that are out of it.
    urgency = {Look.NOW: 0, Look.LIVE: 1, Look.GONE: 2, Look.ASIDE: 3}
    shown = sorted(sorted(rows, key=lambda row: urgency[row[1]])[: down * across])
    down = ceil(len(shown) / across)
    left = rect.center().x() - (across * (width + _GAP) - _GAP) / 2
    for i in range(across):
        at = QPointF(left + i * (width + _GAP), rect.top())
        grid.paint(sheet, at, width, pitch, shown[i * down : (i + 1) * down])
    return len(rows) - len(shown)
