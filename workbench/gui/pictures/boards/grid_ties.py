"""The lines between a grid's values, which keep clear of its digits."""

from __future__ import annotations

from collections.abc import Mapping

from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import clamp
from workbench.gui.pictures.boards.curves import Digit, End, Point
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
    ends: dict[tuple[int, int], End] = {}
    digits: list[Digit] = []
    for x, cell in cells.items():
        row, column = divmod(cell, board.columns)
        middle = column + 0.5, row + 0.5
        centres: dict[int, Point] = {}
        half = 0.0
        if x in pencilled:
            slots, places = pencilled[x]
            half, wide, offsets = slots.height / 2, slots.width / 2, slots.centres()
            centres = {a: (column + offsets[i][0], row + offsets[i][1]) for a, i in places.items()}
            boxed = wide * 1.2, half * 1.2
            plain = boxed if paper.longest > 1 else (half * 0.8, half)
            digits += [
                Digit(at, *(boxed if (x, a) in tied else plain)) for a, at in centres.items()
            ]
        else:
            digits.append(Digit(middle, 0.36 if paper.longest > 1 else 0.24, 0.29))
        for a in (a for y, a in tied if y == x):
            others = tuple(at for b, at in centres.items() if b != a)
            ends[x, a] = End(centres[a], half, others) if a in centres else End(middle, 0.36)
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
        if x in pencilled and a in pencilled[x][1] and look_of(moment, x, a) is Look.LIVE:
            slot = paper.slot_rects(cells[x], pencilled[x][0])[pencilled[x][1][a]]
            colour = sheet.role(moment.roles.get(x), sheet.theme.removal)
            sheet.box(slot, None, colour, slot.width() * 0.2, 1.2)
