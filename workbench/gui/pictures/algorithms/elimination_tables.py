"""A row of small tables with signs between them: a join, or a projection."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.algorithms.elimination.tables import Sample
from workbench.gui.paint import targets
from workbench.gui.paint.fitting import folded
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, clamp, text_width
from workbench.gui.pictures.values import labels_of
from workbench.trace.narration.words import amount, count

SIGN, FOOT, SIZE = 26, 18, 12
FOLD = 15  # the second line of a heading
MOST_COLUMNS = 7
WAYS = "How many assignments of the variables already eliminated each row stands for."

Column = tuple[int | None, list[str]]  # its variable, and its heading and cells


def _columns(scene: Scene, table: Sample, brief: bool) -> list[Column]:
    columns: list[Column] = []
    for i, x in enumerate(table.scope):
        values = [row[i] for row, _ in table.rows]
        texts = [scene.value(x, a) for a in values]
        if brief:
            texts = labels_of(scene.moment.problem, x, values, brief)
        columns.append((x, [scene.name(x).text, *texts]))
    if len(columns) > MOST_COLUMNS:
        columns[MOST_COLUMNS - 2 : -1] = [(None, ["…"] * (len(table.rows) + 1))]
    if not columns or any(ways > 1 for _, ways in table.rows):
        columns.append((None, ["ways", *(amount(ways) for _, ways in table.rows)]))
    return columns


def _widths(columns: list[Column]) -> list[float]:
    lines = ([*folded(texts[0]), *texts[1:]] for _, texts in columns)
    return [clamp(max(text_width(t, SIZE, 600) for t in own) + 9, 20, 220) for own in lines]


def width_of(scene: Scene, table: Sample, brief: bool = True) -> float:
    return sum(_widths(_columns(scene, table, brief)))


def paint_row(
    sheet: Sheet, rect: QRectF, scene: Scene, terms: Sequence[Sample | str], dropped: int = -1
) -> None:
    """The last table is the result. The ``dropped`` variable's column is struck out."""
    for brief in (False, True):
        wanted = [_room(t) if isinstance(t, str) else width_of(scene, t, brief) for t in terms]
        if (scale := min(1.25, rect.width() / sum(wanted))) >= 0.85:
            break
    tables = [term for term in terms if not isinstance(term, str)]
    if any(folded(scene.name(x).text)[1:] for table in tables for x in table.scope):
        rect = rect.adjusted(0, FOLD, 0, 0)
    longest = max(len(table.rows) for table in tables)
    pitch = clamp((rect.height() - FOOT) / (longest + 1), 15, 21 * max(scale, 0.8))
    down = max(1, min(longest, int((rect.height() - FOOT) / pitch + 1e-6) - 1))
    left = rect.center().x() - sum(wanted) * scale / 2
    top = rect.top() + max(0, rect.height() - FOOT - pitch * (down + 1)) / 3
    for term, width in zip(terms, wanted, strict=True):
        if isinstance(term, str):
            at = QPointF(left + width * scale / 2, top + pitch * 1.5)
            _paint_sign(sheet, at, term)
        else:
            shown = term._replace(rows=term.rows[:down])
            place = QRectF(left, top, width * scale, pitch)
            _paint_table(
                sheet, place, scene, shown, _columns(scene, term, brief), term is terms[-1], dropped
            )
        left += width * scale


def _room(sign: str) -> float:
    return SIGN if len(sign) == 1 else text_width(sign, SIZE) + 14


def _paint_sign(sheet: Sheet, at: QPointF, sign: str) -> None:
    if sign == "⋈":  # few fonts have it
        corners = [at + QPointF(x, y) for x, y in ((-6, -5), (6, 5), (6, -5), (-6, 5))]
        sheet.polygon(corners, None, sheet.theme.muted)
    else:
        sheet.text(at, sign, 18 if len(sign) == 1 else SIZE, sheet.theme.muted)


def _paint_table(
    sheet: Sheet,
    head: QRectF,
    scene: Scene,
    table: Sample,
    columns: list[Column],
    result: bool,
    dropped: int,
) -> None:
    theme, pitch, widths = sheet.theme, head.height(), _widths(columns)
    scale, lines = head.width() / sum(widths), len(table.rows) + 1
    fold = FOLD * any(folded(texts[0])[1:] for _, texts in columns)
    whole = QRectF(head.x(), head.y() - fold, head.width(), pitch * lines + fold)
    sheet.box(whole, theme.card, theme.ink if result else theme.faint, 4, 1.4 if result else 1)
    size, left = clamp(min(SIZE * scale, pitch * 0.72), 9, 14), head.left()
    for (x, texts), natural in zip(columns, widths, strict=True):
        column = QRectF(left, whole.y(), natural * scale, whole.height())
        role = None if x is None else scene.name(x).role
        if role == 0:
            tint = theme.removal if x == dropped else sheet.roles[0]
            sheet.box(column.adjusted(1.5, 1.5, -1.5, -1.5), sheet.soft(tint, 0.13), None, 3)
        for line, text in enumerate(texts[:lines]):
            at = QPointF(column.center().x(), head.center().y() + line * pitch)
            ink = theme.muted if x is None else theme.ink if line else sheet.role(role)
            if not line and (parts := folded(text))[1:]:
                sheet.text(at - QPointF(0, FOLD), parts[0], size, ink, 600, most=column.width())
                text = parts[1]
            used = sheet.text(at, text, size, ink, 400 if line else 600, most=column.width())
            if line and x == dropped:
                reach = QPointF(used / 2 + 1, 0)
                sheet.line(at - reach, at + reach, theme.removal)
        if x is not None:
            sheet.spot(column, targets.Note(), scene.name(x).text)
        elif texts[0] == "ways":
            sheet.spot(column, targets.Note(), WAYS)
        left += column.width()
    sheet.line(head.bottomLeft(), head.bottomRight(), theme.faint)
    foot = count(table.size, "row")
    if len(table.rows) < table.size:
        foot = f"{len(table.rows)} of {table.size:,}"
    at = QPointF(whole.center().x(), whole.bottom() + 10)
    ink = theme.muted if table.size else theme.removal
    sheet.text(at, foot, 11, ink, 600 if result else 400, most=whole.width() + SIGN - 4)
