"""A triple under revision, as three matrices and the two rows that have to meet."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.bits import bits, lowest
from workbench.gui.paint import targets
from workbench.gui.paint.fitting import size_for, widest_of
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import (
    CENTRE,
    LEFT,
    RIGHT,
    Sheet,
    around,
    clamp,
    grown,
    paragraph_height,
    words_width,
)
from workbench.gui.paint.theme import solid
from workbench.gui.pictures.matrix import HEADS, LARGEST_CELL, Matrix
from workbench.gui.pictures.values import chip_width, labels_of, labels_within
from workbench.trace.narration.words import Words, phrases_of


def pair_in_play(scene: Scene) -> tuple[int, int] | None:
    """The pair that is pointed at, checked or removed. Failing those, the first that stays."""
    moment, hover = scene.moment, scene.hover
    _, u, v, _ = moment.focus
    if moment.held:
        return None
    if isinstance(hover, targets.Pair) and (hover.u, hover.v) == (u, v):
        a, b = hover.a, hover.b
        if moment.state.domains[u] >> a & moment.state.domains[v] >> b & 1:
            return a, b
    if moment.check:
        return moment.check.values[0], moment.check.values[1]
    if moment.pairs_now:
        return moment.pairs_now[0]
    rows, partners = moment.state.relation(u, v), moment.state.domains[v]
    live = (a for a in bits(moment.state.domains[u]) if rows[a] & partners)
    return next(((a, lowest(rows[a] & partners)) for a in live), None)


def allowed_in_third(scene: Scene, pair: tuple[int, int]) -> tuple[int, int]:
    """The values of w that each half of the pair allows."""
    _, u, v, w = scene.moment.focus
    state = scene.moment.state
    return (
        state.relation(u, w)[pair[0]] & state.domains[w],
        state.relation(v, w)[pair[1]] & state.domains[w],
    )


def title_of(matrix: Matrix) -> Words:
    return ["R(", matrix.scene.name(matrix.u), ", ", matrix.scene.name(matrix.v), ")"]


def paint_matrices(sheet: Sheet, rect: QRectF, scene: Scene) -> None:
    moment = scene.moment
    _, u, v, w = moment.focus
    pair = pair_in_play(scene)
    lit = dict(zip((u, v), pair, strict=True)) if pair else {}
    matrices = [Matrix(scene, u, v), Matrix(scene, u, w), Matrix(scene, v, w)]
    columns = sum(len(matrix.across) for matrix in matrices)
    margins = [matrix.label_width((rect.width() - 45 - columns * 26) / 3) for matrix in matrices]
    rows = max(len(matrix.down) for matrix in matrices)
    titles, third = [*map(title_of, matrices)], rect.width() / 3
    wrapped = max(words_width(words, 10) for words in titles) > third - 20
    title, below, gap = 23.0, 66, 12.0
    if wrapped:
        tallest = max(paragraph_height(phrases_of(words), 10, third - 8) for words in titles)
        title = min(tallest, max(40, rect.height() / 4)) + 4
    room = rect.height() - title - HEADS - below
    across = (rect.width() - sum(margins) - 2 * gap) / max(columns, 1)
    cell = min(across, room / max(rows, 1), LARGEST_CELL)
    aboves = [matrix.head_height(cell, room - rows * cell) for matrix in matrices]
    spare = rect.width() - sum(margins) - columns * cell
    gap = min(spare / 2, max(gap, spare / 4))
    left = rect.left() + (spare - 2 * gap) / 2
    head = rect.top() + max(0, room + HEADS - max(aboves) - rows * cell) / 2.5
    top = head + title + max(aboves)
    for i, (matrix, margin) in enumerate(zip(matrices, margins, strict=True)):
        matrix.paint(sheet, QPointF(left + margin, top), cell, lit.get(matrix.u) if i else None)
        matrix.paint_labels(sheet, lit, margin, aboves[i])
        if wrapped:
            place = QRectF(rect.left() + i * third + 4, head, third - 8, title)
            sheet.paragraph(place, titles[i], 11, sheet.theme.muted, CENTRE, 1)
        else:
            start = left - gap / 2 + 2 if i else rect.left()
            end = matrix.rect.right() + gap / 2 - 2 if i < 2 else rect.right()
            half = min(words_width(titles[i], 12), end - start) / 2
            at = QPointF(clamp(matrix.rect.center().x(), start + half, end - half), head + 11)
            sheet.words(at, titles[i], 12, sheet.theme.muted, most=end - start)
        left += margin + matrix.rect.width() + gap
    if pair:
        if pair not in moment.pairs_now:
            sheet.box(matrices[0].cell_rect(*pair), None, sheet.theme.ink, 2, 1.6)
        _paint_rows(
            sheet, QRectF(rect.left(), top + rows * cell + 14, rect.width(), 48), scene, pair
        )


def _paint_rows(sheet: Sheet, rect: QRectF, scene: Scene, pair: tuple[int, int]) -> None:
    """The two lit rows, one above the other, so that a shared value is a full column."""
    theme, moment = sheet.theme, scene.moment
    _, u, v, w = moment.focus
    masks, shown = allowed_in_third(scene, pair), bits(moment.state.domains[w])
    common = masks[0] & masks[1]
    labels = labels_of(moment.problem, w, shown)
    captions: list[Words] = [
        [scene.choice(x, a), " allows ", scene.name(w), " in"]
        for x, a in zip((u, v), pair, strict=True)
    ]
    verdict_width = 70
    chips = (widest_of(labels, 10, 700) + 8) * len(shown)
    most = max(rect.width() * 0.42, rect.width() - verdict_width - 16 - chips)
    if max(words_width(words, 10) for words in captions) > most:
        captions = [[scene.choice(x, a), " allows"] for x, a in zip((u, v), pair, strict=True)]
    caption_width = min(max(words_width(words, 12) for words in captions), most)
    room = rect.width() - caption_width - verdict_width - 16
    width = min(chip_width(labels, 21) + 2, room / max(len(shown), 1))
    left = rect.left() + (room - width * len(shown)) / 2 + caption_width + 8
    short = labels_within(moment.problem, w, shown, width * 0.9)
    size = size_for(short, min(12, width * 0.8), width * 0.9 - 2, 700)
    for row, (mask, caption) in enumerate(zip(masks, captions, strict=True)):
        y = rect.top() + 10 + row * 26
        if words_width(caption, 9) > caption_width:
            place = QRectF(left - 8 - caption_width, y - 13, caption_width, 26)
            sheet.paragraph(place, caption, 10, theme.muted, RIGHT, 0.5)
        else:
            sheet.words(QPointF(left - 8, y), caption, 12, theme.muted, RIGHT, caption_width)
        for i, c in enumerate(shown):
            place = around(QPointF(left + (i + 0.5) * width, y), width * 0.9, 21)
            on, swatch = mask >> c & 1, scene.swatch(w, c)
            fill, lit = solid(swatch) if swatch else (sheet.roles[row], theme.card)
            sheet.box(place, fill if on else theme.cell, None, min(4, width / 5))
            if short:
                ink, weight = (lit, 700) if on else (theme.faint, 400)
                sheet.text(place.center(), short[i], size, ink, weight)
    framed = moment.check.values[2] if moment.check else lowest(common) if common else None
    if framed is not None:
        column = QRectF(left + shown.index(framed) * width, rect.top() - 2, width, 50)
        sheet.box(grown(column, 0.5), None, theme.good if common >> framed & 1 else theme.ink, 5, 2)
    colour = theme.good if common else theme.removal
    lines = ("the rows", "meet") if common else ("nothing in", "common")
    for i, line in enumerate(lines):
        at = QPointF(left + width * len(shown) + 10, rect.top() + 15 + i * 16)
        sheet.text(at, line, 12, colour, 600, LEFT)
