"""What stands beside a logic grid: its clues in words, and the answer so far."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.events import Event
from workbench.gui.paint import targets
from workbench.gui.paint.hinting import Cited
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import LEFT, RIGHT, Sheet, around, paragraph_height, text_width
from workbench.gui.pictures.boards.grid_figures import GOLD, by_theme
from workbench.gui.pictures.boards.logic_solving import Clue, tied
from workbench.gui.pictures.boards.staircase import Staircase, paint_tick
from workbench.kinds.logic.marks import clues_at, placed
from workbench.trace.narration.words import Phrase, count

SMALLEST, LONGEST = 10, 200


def paint_clues(sheet: Sheet, stairs: Staircase, scene: Scene) -> None:
    """Where they don't all fit, the list scrolls to the one at fault."""
    theme, rect, listing = sheet.theme, stairs.clues, stairs.board.listed
    lit = clues_at(stairs.board, scene.moment, scene.hover.lit_links() if scene.hover else ())
    colour = theme.muted if scene.moment.event is Event.KEPT else theme.removal
    solving, cursor = scene.solving, None
    if solving and isinstance(scene.hover, Cited):
        colour = by_theme(theme, *GOLD)
    elif solving:
        lit = [i for i, each in enumerate(listing) if each.constraint in solving.broken]
        cursor = solving.cursor.row if isinstance(solving.cursor, Clue) else None
    wanted = cursor if cursor is not None else lit[0] if lit else 0
    if not listing:
        sheet.paragraph(rect, "No clues yet.", 12, theme.muted)
        return
    first = max(0, wanted - 40)
    texts = [_cut(each.words) for each in listing[first : first + 80]]
    for size in range(round(max(13, stairs.letters)), SMALLEST - 1, -1):
        number = size * 1.9
        heights = [paragraph_height([Phrase(t)], size, rect.width() - number) + 4 for t in texts]
        if sum(heights) <= rect.height():
            break
    cut = first or len(texts) < len(listing) or sum(heights) > rect.height()
    room, skipped = rect.height() - 14 * bool(cut), 0
    while skipped < wanted - first and sum(heights[skipped : wanted - first + 1]) > room:
        skipped += 1
    air = 0 if cut else min(6, (room - sum(heights)) / len(heights))
    top, shown = rect.top(), 0
    for i, (text, height) in enumerate(
        [*zip(texts, heights, strict=True)][skipped:], first + skipped
    ):
        if top + height > rect.top() + room + 1:
            break
        row, each = QRectF(rect.left() - 3, top, rect.width() + 3, height), listing[i]
        if i in lit:
            sheet.box(row, sheet.soft(colour), colour, 4, 1.2)
        elif scene.marked and scene.marked <= each.scope:
            sheet.box(row, theme.cell, theme.faint, 4)
        at = QPointF(rect.left() + number - size * 0.5, top + 2 + size * 0.62)
        done = solving is not None and i in solving.done and i not in lit
        if done:
            paint_tick(sheet, around(at - QPointF(size * 0.4, 0), size * 1.4), theme.blue)
        else:
            sheet.text(at, str(i + 1), size, colour if i in lit else theme.muted, 700, RIGHT)
        words = QRectF(rect.left() + number, top + 2, rect.width() - number, height)
        sheet.paragraph(words, text, size, theme.faint if done else None)
        if i == cursor:
            sheet.box(row, None, theme.ink, 4, 1.8)
        written = scene.moment.problem.network.constraints[each.constraint].text
        tip = f"{text}\n{_cut(written)}" if each.clue else text
        scope = tuple(sorted(each.scope))
        target = targets.term(scope) if scope else targets.Note()
        sheet.spot(row, Clue(i, tuple(each.scope)) if solving else target, tip)
        top, shown = top + height + air, shown + 1
    if hidden := len(listing) - shown:
        at = QPointF(rect.left() + number, top + 8)
        sheet.text(at, f"and {count(hidden, 'other clue')}", SMALLEST, theme.muted, align=LEFT)


def _cut(text: str) -> str:
    return text if len(text) <= LONGEST else f"{text[:LONGEST]}…"


def paint_answer(sheet: Sheet, stairs: Staircase, scene: Scene) -> None:
    theme, board, rect, line = sheet.theme, stairs.board, stairs.table, stairs.line
    solving = scene.solving
    at = {} if solving and not solving.helped else placed(board, scene.moment.state)
    if solving:
        at = {x: a for x, a in at.items() if x not in solving.clashes} | tied(board, solving)
    categories, size = board.puzzle.categories, min(line * 0.72, 14)

    def widths() -> list[float]:
        return [max(text_width(t, size, 600) for t in (c.name, *c.items)) + 10 for c in categories]

    while sum(widths()) > rect.width() and size > 9:
        size = max(size - 1, 9)
    scale = min(rect.width() / sum(widths()), 1.35)
    columns = [width * scale for width in widths()]
    guessing = scene.moment.phase.searching and scene.moment.event is not Event.SOLUTION
    guessing = not scene.solving.finished if scene.solving else guessing
    answer = "" if scene.moment.wipeout or guessing else board.answer(at)
    asked = at[board.asked] if answer and board.asked is not None else None
    whole = QRectF(rect.left(), rect.top() + line * 1.3, sum(columns), line * (board.size + 1))
    title = QPointF(rect.left(), rect.top() + line * 0.55)
    colour = theme.good if answer else theme.muted
    sheet.text(title, answer or "The answer", size + 1, colour, 700, LEFT, rect.width())
    for r, row in enumerate([[c.name for c in categories], *board.rows(at)]):
        strip = QRectF(whole.left(), whole.top() + r * line, whole.width(), line)
        if not r or r - 1 == asked:
            sheet.fill(strip, sheet.soft(theme.good) if r else theme.cell)
        if r:
            sheet.line(strip.topLeft(), strip.topRight(), theme.border)
        left = strip.left()
        for c, (text, width) in enumerate(zip(row, columns, strict=True)):
            ink, weight = theme.ink if r and text else theme.muted, 400 if r and c else 600
            middle = QPointF(left + 5, strip.center().y())
            sheet.text(middle, text or "·", size, ink, weight, LEFT, width - 6)
            left += width
        if r:
            sheet.spot(strip, targets.Note(), ", ".join(filter(None, row)))
    sheet.box(whole, None, theme.faint, 2)
