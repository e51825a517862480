"""A cryptarithm: the sum in columns with its carries, beside the digits that are left."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.items import VARIABLE
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import LEFT, RIGHT, Sheet, around, clamp, grown, text_width
from workbench.gui.pictures.boards.overlay import clear_of_rows, paint_lines
from workbench.gui.pictures.values import chip, domain_text, entered, is_clashing, settled
from workbench.kinds.cryptarithm.board import SumBoard, column_name
from workbench.model.language import pretty
from workbench.trace.record.faults import rules_in_play
from workbench.trace.record.looks import Candidate, cause_at
from workbench.trace.record.moment import REMOVALS

GAP = 18
CAPTION = 40  # the room under the sum
# In columns of the sum.
CARRIES, ROW = 0.78, 1.12
# In chips of the table.
NAME, PITCH = 1.3, 1.3


def paint_cryptarithm(sheet: Sheet, rect: QRectF, scene: Scene, board: SumBoard) -> None:
    if sheet.thumbnail:
        _paint_sum(sheet, rect, scene, board)
        return
    sum_rect, table = max(_arrangements(rect), key=lambda parts: _legibility(board, *parts))
    places = _paint_sum(sheet, sum_rect, scene, board) | _paint_table(sheet, table, scene, board)

    def where(x: int, a: int) -> QPointF | None:
        return places[x, a].center() if (x, a) in places else None

    gap, cause = _chip_side(board, table) * 0.38, cause_at(scene.moment)
    sheet.spots += paint_lines(sheet, scene, cause, where, gap, _between_columns)


def _between_columns(start: QPointF, end: QPointF, gap: float) -> list[QPointF]:
    """A line straight down would strike the digits on its way."""
    if abs(end.x() - start.x()) > 1 or abs(end.y() - start.y()) < 4 * gap:
        return clear_of_rows(start, end, gap)
    edge, gutter = QPointF(gap * 0.9, 0), QPointF(gap * 1.35, 0)
    return [start + edge, start + gutter, end + gutter, end + edge]


def _arrangements(rect: QRectF) -> list[tuple[QRectF, QRectF]]:
    """The sum beside the table, or above it."""
    left, top = rect.width() * 0.47, rect.height() * 0.48
    return [
        (rect.adjusted(0, 0, left - rect.width(), 0), rect.adjusted(left + GAP, 0, 0, 0)),
        (rect.adjusted(0, 0, 0, top - rect.height()), rect.adjusted(0, top, 0, 0)),
    ]


def _legibility(board: SumBoard, sum_rect: QRectF, table: QRectF) -> float:
    return min(_column_width(board, sum_rect, CAPTION) / 1.6, _chip_side(board, table))


def _column_width(board: SumBoard, rect: QRectF, caption: float) -> float:
    down = CARRIES + ROW * len(board.sum.words) + 0.3
    return max(min(rect.width() / (len(board.columns) + 0.7), (rect.height() - caption) / down), 1)


def _chip_side(board: SumBoard, rect: QRectF) -> float:
    down = max(len(board.letters), 6) * PITCH
    return max(min(rect.width() / (10 + NAME), rect.height() / down), 1)


def _colour(sheet: Sheet, scene: Scene, x: int) -> str | None:
    """Of a variable that is in play, or has nothing left."""
    moment = scene.moment
    if moment.wipeout == (VARIABLE, x) or is_clashing(scene, x):
        return sheet.theme.removal
    return sheet.roles[moment.roles[x]] if x in moment.roles else None


def _paint_sum(
    sheet: Sheet, rect: QRectF, scene: Scene, board: SumBoard
) -> dict[Candidate, QRectF]:
    """Returns where the carries' values are."""
    theme, moment, (above, below) = sheet.theme, scene.moment, board.sum.rows
    caption = 0 if sheet.thumbnail else CAPTION
    side, carries = _column_width(board, rect, caption), 0 if sheet.thumbnail else CARRIES
    height = (carries + ROW * len(above + below) + 0.3) * side
    area = around(
        rect.center() - QPointF(0, caption / 2), (len(board.columns) + 0.7) * side, height
    )

    def centre(column: float, down: float) -> QPointF:
        return QPointF(area.right() - (column + 0.5) * side, area.top() + down * side)

    links = [link for link in rules_in_play(moment) if link.expr in board.columns]
    lit = [board.columns.index(link.expr) for link in links]
    colour = theme.removal if moment.event in REMOVALS or moment.wipeout else theme.muted
    carried: list[int] = []
    if scene.solving:
        carried, wrong = _worked(scene, board)
        lit, colour = [len(carried)] * wrong, theme.removal
    for column in lit:
        band = around(centre(column, height / side / 2), side, height)
        sheet.box(band, sheet.soft(colour, 0.1), colour, side * 0.14, 1.6)
    down = carries + 0.05
    for words in (above, below):
        for i, word in enumerate(words):
            middle = down + ROW / 2
            if i:
                sheet.text(centre(len(board.columns) - 0.15, middle), "+", side * 0.5, theme.muted)
            for column, letter in enumerate(reversed(word)):
                tile = around(centre(column, middle), side * 0.84, side * (ROW - 0.12))
                _paint_letter(sheet, tile, scene, letter, board.letters[letter])
            down += ROW
        if words is above:
            start, end = (centre(at, down + 0.1) for at in (-0.5, len(board.columns) + 0.1))
            sheet.line(start, end, theme.ink, clamp(side * 0.04, 1, 3))
            down += 0.2
    if sheet.thumbnail:
        return {}
    places: dict[Candidate, QRectF] = {}
    for column, x in enumerate(board.carries, 1):
        if scene.solving:
            place = around(centre(column, 0.48), side * 0.5)
            _paint_carried(sheet, place, scene, x, carried[column - 1 : column])
            continue
        places |= _paint_carry(
            sheet, around(centre(column, 0.4), side * 0.78, side * 0.72), scene, x
        )
    at = QPointF(area.center().x(), area.bottom() + CAPTION * 0.55)
    if answer := _answer(scene, board):
        size = clamp(20 * rect.width() / max(text_width(answer, 20, 700) * 1.05, 1), 9, 20)
        sheet.text(at, answer, size, theme.good, 700, most=rect.width())
    elif lit and scene.solving:
        said = f"It doesn’t add up in {column_name(lit[0])}."
        sheet.text(at, said, 14, colour, 600, most=rect.width())
    elif lit:
        name = " and ".join(map(column_name, lit))
        sheet.text(at - QPointF(0, 8), name, 13, colour, 600, most=rect.width())
        equation = " and ".join(pretty(link.text) for link in links)
        sheet.text(at + QPointF(0, 10), equation, 12, theme.muted, most=rect.width())
    return places


def _paint_carried(sheet: Sheet, rect: QRectF, scene: Scene, x: int, worked: list[int]) -> None:
    """A solver's own carry, or else what the digits give, or else what the help leaves."""
    theme, own = sheet.theme, entered(scene, x)
    left = settled(scene.moment, x) if scene.solving and scene.solving.helped else None
    if own is not None:
        said, ink = scene.value(x, own), _colour(sheet, scene, x) or theme.blue
    elif worked:
        said, ink = str(worked[0]), theme.muted
    else:
        said, ink = "·" if left is None else scene.value(x, left), theme.faint
    sheet.text(rect.center(), said, max(rect.height() * 0.64, 1), ink, 600)
    if x in scene.marked:
        sheet.box(rect, None, theme.ink, 3, 1.2, dashed=x not in scene.selected)
    sheet.spot(rect, targets.Variable(x), "The carry")


def _worked(scene: Scene, board: SumBoard) -> tuple[list[int], bool]:
    digits = {
        letter: int(scene.value(x, a))
        for letter, x in board.letters.items()
        if (a := entered(scene, x)) is not None
    }
    return board.worked(digits)


def _answer(scene: Scene, board: SumBoard) -> str:
    """Single values are an answer only once they satisfy everything."""
    problem = scene.moment.problem
    if solving := scene.solving:
        if not solving.finished:
            return ""
        return board.written([v[solving.filled.get(x, 0)] for x, v in enumerate(problem.values)])[0]
    chosen = [a for x in range(problem.size) if (a := settled(scene.moment, x)) is not None]
    if len(chosen) < problem.size:
        return ""
    if not all(link.allows([chosen[x] for x in link.scope]) for link in problem.links):
        return ""
    return board.written([problem.values[x][a] for x, a in enumerate(chosen)])[0]


def _paint_letter(sheet: Sheet, tile: QRectF, scene: Scene, letter: str, x: int) -> None:
    """Once it has a digit, the letter moves to the corner."""
    theme, side, colour = sheet.theme, tile.width(), _colour(sheet, scene, x)
    sheet.box(tile, sheet.soft(colour) if colour else theme.cell, colour, side * 0.14, 1.4)
    if x in scene.marked:
        sheet.box(tile, None, theme.ink, side * 0.14, 1.5, dashed=x not in scene.selected)
    sheet.spot(tile, targets.Variable(x))
    if (a := entered(scene, x)) is None:
        sheet.text(tile.center(), letter, max(side * 0.62, 1), colour, 600)
        return
    at = tile.center() + QPointF(0.06, 0.1) * side
    sheet.text(
        at,
        scene.value(x, a),
        max(side * 0.66, 1),
        colour or (theme.blue if scene.solving else None),
        700,
    )
    corner = tile.topLeft() + QPointF(0.08, 0.2) * side
    sheet.text(
        corner,
        letter,
        max(side * 0.27, 1 if sheet.thumbnail else sheet.least),
        colour or theme.muted,
        600,
        LEFT,
    )


def _paint_carry(sheet: Sheet, rect: QRectF, scene: Scene, x: int) -> dict[Candidate, QRectF]:
    """Its name, over its values."""
    moment, size = scene.moment, len(scene.moment.problem.values[x])
    colour, half = _colour(sheet, scene, x) or sheet.theme.muted, rect.height() * 0.62
    at = QPointF(rect.center().x(), rect.top() + rect.height() * 0.16)
    sheet.text(at, moment.problem.names[x], max(half * 0.55, sheet.least), colour, 600)
    sheet.spot(rect, targets.Variable(x))
    if x in scene.marked:
        sheet.box(grown(rect, 1), None, sheet.theme.ink, 3, 1.2, dashed=x not in scene.selected)
    middle = QPointF(at.x(), rect.bottom() - half / 2)
    if size > 5:
        sheet.text(
            middle, domain_text(moment, x), max(half * 0.7, sheet.least), colour, most=rect.width()
        )
        return {}
    step, places = min(half * 1.1, rect.width() / max(size, 1)), {}
    for a in range(size):
        place = around(middle + QPointF((a - (size - 1) / 2) * step, 0), step * 0.92, max(half, 2))
        chip(sheet, place, scene, x, a, scene.value(x, a))
        places[x, a] = place
    return places


def _paint_table(
    sheet: Sheet, rect: QRectF, scene: Scene, board: SumBoard
) -> dict[Candidate, QRectF]:
    """A row for each letter. Each digit keeps its column."""
    side, places = _chip_side(board, rect), {}
    area = around(rect.center(), side * (10 + NAME), side * PITCH * len(board.letters))
    for i, (letter, x) in enumerate(board.letters.items()):
        row = QRectF(area.left(), area.top() + i * PITCH * side, area.width(), PITCH * side)
        band, colour = row.adjusted(0, side * 0.06, 0, -side * 0.06), _colour(sheet, scene, x)
        if colour:
            sheet.box(band, sheet.soft(colour), None, side * 0.25)
        if x in scene.marked:
            sheet.box(band, None, sheet.theme.ink, side * 0.25, 1.2, x not in scene.selected)
        sheet.spot(band, targets.Variable(x))
        at = QPointF(row.left() + side * 0.85, row.center().y())
        sheet.text(at, letter, max(side * 0.62, 1), colour, 700, RIGHT)
        for a, digit in enumerate(scene.moment.problem.values[x]):
            centre = at + QPointF((int(digit) + 0.85) * side, 0)
            places[x, a] = around(centre, max(side * 0.88, 2))
            chip(sheet, places[x, a], scene, x, a, str(digit))
    return places
