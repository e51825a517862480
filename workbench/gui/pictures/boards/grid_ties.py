"""The lines between a grid's values, which keep clear of its digits."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache

from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import clamp
from workbench.gui.pictures.boards.curves import Digit, End
from workbench.gui.pictures.boards.grid_paper import GridPaper, Laid
from workbench.gui.pictures.boards.lanes import routes
from workbench.gui.pictures.boards.overlay import paint_tie, ties_of
from workbench.trace.record.looks import Cause, Look, look_of

LANE = 4  # between lines on one border

Pencilled = Mapping[int, Laid]  # by variable


def paint_ties(paper: GridPaper, scene: Scene, cause: Cause, pencilled: Pencilled) -> None:
    """Any other cell shows one thing, in its middle."""
    sheet, board, side, moment = paper.sheet, paper.board, paper.cell, scene.moment
    cells = board.cell_of
    ties = [t for t in ties_of(sheet, scene, cause) if t.one[0] in cells and t.other[0] in cells]
    if not ties:
        return
    tied = {each for tie in ties for each in (tie.one, tie.other)}
    variables = {x for x, _ in tied}
    ends: dict[tuple[int, int], End] = {}
    digits: list[Digit] = []
    for x, cell in cells.items():
        own = tuple(a for y, a in tied if y == x) if x in variables else ()
        corner, laid = divmod(cell, board.columns), pencilled.get(x)
        digits += (here := _digits(corner, laid, own, paper.longest > 1))
        for a in own:
            ends[x, a] = _end(corner, laid, here, a)
    found = routes(
        tuple((ends[tie.one], ends[tie.other]) for tie in ties),
        min(LANE / side, 0.08),
        tuple(digits),
        (board.columns, board.rows),
        tuple((tie.colour, bool(tie.pair)) for tie in ties),
    )
    for tie, route in reversed(list(zip(ties, found, strict=True))):
        head = clamp(side * 0.16, 5, 10) if (tie.one, tie.other) in cause.blocked else 0
        points = [paper.point(*at) for at in route]
        sheet.spots += paint_tie(sheet, scene, tie, points, cased=True, head=head)
    for x, a in sorted(tied) if not (cause.blocked or scene.subject) else ():
        places = dict(pencilled[x][1]) if x in pencilled else {}
        if a in places and look_of(moment, x, a) is Look.LIVE:
            slot = paper.slot_rects(cells[x], pencilled[x][0])[places[a]]
            colour = sheet.role(moment.roles.get(x), sheet.theme.removal)
            sheet.box(slot, None, colour, slot.width() * 0.2, 1.2)


@lru_cache(maxsize=2048)
def _digits(
    corner: tuple[int, int], laid: Laid | None, tied: tuple[int, ...], long: bool
) -> list[Digit]:
    row, column = corner
    if not laid:
        return [Digit((column + 0.5, row + 0.5), 0.36 if long else 0.24, 0.29)]
    slots, places = laid
    half, offsets = slots.height / 2, slots.centres()
    boxed = slots.width / 2 * 1.2, half * 1.2
    plain = boxed if long else (half * 0.8, half)
    return [
        Digit((column + offsets[i][0], row + offsets[i][1]), *(boxed if a in tied else plain))
        for a, i in places
    ]


def _end(corner: tuple[int, int], laid: Laid | None, digits: list[Digit], a: int) -> End:
    places = laid[1] if laid else ()
    centres = {b: digit.centre for (b, _), digit in zip(places, digits, strict=False)}
    if not laid or a not in centres:
        return End((corner[1] + 0.5, corner[0] + 0.5), 0.36)
    return End(centres.pop(a), laid[0].height / 2, tuple(centres.values()))
