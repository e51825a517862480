"""The words that a crossword's slots have left. Of too many, those that the step is about."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial
from itertools import islice

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.bits import lowest, mask_of
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import LEFT, RIGHT, Sheet, grown, text_width
from workbench.gui.pictures.boards.overlay import paint_lines
from workbench.gui.pictures.values import chip, is_clashing
from workbench.kinds.crossword import CrosswordBoard
from workbench.trace.record.looks import Candidate, cause_at, going

HEADING, SPACE = 19, 4
# The heights of a chip to try, largest first.
HEIGHTS = (28, 25, 22, 20)
NARROWEST = 150


def paint_word_lists(sheet: Sheet, rect: QRectF, scene: Scene, board: CrosswordBoard) -> None:
    cause = cause_at(scene.moment)
    tied = [end for pair in cause.clashes + cause.blocked for end in pair]
    height, boxes = _arranged(rect, scene, board)
    places: dict[Candidate, QPointF] = {}
    for x, box in boxes.items():
        if sheet.visible(box).height() > 0:
            first = mask_of(a for y, a in [*tied, *scene.moment.lit.items()] if y == x)
            first |= scene.solving.notes.get(x, 0) if scene.solving else 0
            places |= _paint_list(sheet, box, scene, board, x, height, first)
    if hidden := len(board.slots) - len(boxes):
        at = QPointF(rect.center().x(), rect.bottom() - HEADING / 2)
        said = f"{hidden} more slots: click one in the grid" if scene.clickable else ""
        sheet.text(at, said, 11, sheet.theme.muted, most=rect.width())
    way = partial(_between_words, [*boxes.values()])
    sheet.spots += paint_lines(sheet, scene, cause, lambda *at: places.get(at), height / 2, way)


def _between_words(boxes: list[QRectF], start: QPointF, end: QPointF, gap: float) -> list[QPointF]:
    """Along the gap under a word, down the left edge of its list, and along the other's gap."""
    start, end = (at + QPointF(0, gap) for at in (start, end))
    lefts = [max(box.left() for box in boxes if box.left() <= at.x()) for at in (start, end)]
    one, other = start.y() + SPACE / 2, end.y() + SPACE / 2
    near, far = lefts[0] - 1, lefts[1] - 1
    over = min(box.top() for box in boxes) - SPACE
    corners = [(start.x(), one), (near, one), *[(near, over), (far, over)] * (near != far)]
    corners += [(far, other), (end.x(), other)]
    return [start, *(QPointF(*corner) for corner in corners), end]


def _chip_width(board: CrosswordBoard, x: int, height: float) -> float:
    return height * (0.42 * len(board.slot_of[x].cells) + 0.55)


def _across(board: CrosswordBoard, x: int, height: float, width: float) -> int:
    return max(1, int((width - SPACE) / (_chip_width(board, x, height) + SPACE)))


def _arranged(rect: QRectF, scene: Scene, board: CrosswordBoard) -> tuple[float, dict[int, QRectF]]:
    """The height of a chip, and each slot's box. They stay put from step to step, if all fit."""
    sizes = {x: len(words) for x, words in zip(board.variables, board.lists, strict=True)}
    counts = range(1, max(1, int(rect.width() / NARROWEST)) + 1)
    tries = [(height, None) for height in HEIGHTS] + [(HEIGHTS[-1], n) for n in range(12, 0, -1)]
    for height, most in tries:
        for columns in counts:
            if boxes := _stacked(rect, board, sizes, height, columns, most):
                return height, boxes
    moment, rect, height = scene.moment, rect.adjusted(0, 0, 0, -HEADING), HEIGHTS[-1]
    wanted = [*moment.roles, *scene.selected, *board.variables]
    room = max(1, int(rect.height() / (HEADING + 2 * (height + SPACE) + SPACE))) * counts[-1]
    shown = {x: sizes[x] for x in [x for x in dict.fromkeys(wanted) if x in sizes][:room]}
    return height, _stacked(rect, board, shown, height, counts[-1], 2)


def _stacked(
    rect: QRectF,
    board: CrosswordBoard,
    sizes: dict[int, int],
    height: float,
    columns: int,
    most: int | None,
) -> dict[int, QRectF]:
    """Boxes of at ``most`` so many rows, down each column in turn. None, if they overflow."""
    width, each = rect.width() / columns, math.ceil(len(sizes) / columns)
    boxes, bottom = {}, 0.0
    for i, (x, size) in enumerate(sizes.items()):
        bottom *= bool(i % each)
        rows = max(1, math.ceil(size / _across(board, x, height, width - SPACE)))
        tall = HEADING + min(rows, most or rows) * (height + SPACE)
        boxes[x] = QRectF(i // each * width, bottom, width - SPACE, tall)
        bottom += tall + SPACE
        if bottom > rect.height():
            return {}
    spare = rect.height() - max(box.bottom() for box in boxes.values())
    return {x: box.translated(rect.left(), rect.top() + spare / 2) for x, box in boxes.items()}


def _each(mask: int) -> Iterator[int]:
    while mask:
        yield lowest(mask)
        mask &= mask - 1


def _shown(scene: Scene, x: int, room: int, first: int) -> list[int]:
    """Every word, or else ``first``, with some of those that go and some that stay."""
    moment = scene.moment
    if len(moment.problem.values[x]) <= room:
        return list(range(len(moment.problem.values[x])))
    left, gone = moment.state.domains[x], going(moment, x)
    if (a := moment.state.assigned[x]) >= 0:
        left &= 1 << a
    chosen = [*islice(_each(first), room), *islice(_each(gone), (room + 1) // 2)]
    chosen += [*islice(_each(left), room), *islice(_each(gone), room)]
    return sorted([*dict.fromkeys(chosen)][:room])


def _paint_list(
    sheet: Sheet,
    box: QRectF,
    scene: Scene,
    board: CrosswordBoard,
    x: int,
    height: float,
    first: int,
) -> dict[Candidate, QPointF]:
    theme, moment, slot = sheet.theme, scene.moment, board.slot_of[x]
    left, name = moment.state.domains[x], moment.problem.names[x]
    colour = (
        sheet.role(moment.roles.get(x)) if left and not is_clashing(scene, x) else theme.removal
    )
    if x in moment.roles or not left:
        sheet.box(box, sheet.soft(colour, 0.1), None, 6)
    if x in scene.marked:
        sheet.box(grown(box, -0.5), None, theme.ink, 6, 1.2, dashed=x not in scene.selected)
    sheet.spot(box, targets.Variable(x))
    across = _across(board, x, height, box.width())
    shown = _shown(scene, x, across * round((box.height() - HEADING) / (height + SPACE)), first)
    number, seen = left.bit_count(), (left & mask_of(shown)).bit_count()
    said = f"{number:,} left" if seen == number else f"{seen} of {number:,}"
    if moment.state.assigned[x] >= 0 and left:
        said = ""
    middle = box.top() + HEADING / 2
    sheet.text(QPointF(box.right() - SPACE, middle), said, 11, theme.muted, align=RIGHT)
    title = slot.title if name == slot.name else f"{slot.title} · {name}"
    most = box.width() - text_width(said, 11) - 3 * SPACE
    sheet.text(QPointF(box.left() + SPACE, middle), title, 12, colour, 600, LEFT, most)
    if not moment.problem.values[x]:
        at = QPointF(box.left() + SPACE, box.top() + HEADING + height / 2)
        said = f"No word has {len(slot.cells)} letters"
        sheet.text(at, said, 11, theme.removal, align=LEFT, most=box.width() - 2 * SPACE)
    width, places = min(_chip_width(board, x, height), box.width() - 2 * SPACE), {}
    for i, a in enumerate(shown):
        row, column = divmod(i, across)
        corner = QPointF(SPACE + column * (width + SPACE), HEADING + row * (height + SPACE))
        place = QRectF(corner.x(), corner.y(), width, height).translated(box.topLeft())
        chip(sheet, place, scene, x, a, scene.value(x, a))
        places[x, a] = place.center()
    return places
