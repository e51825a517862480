"""Any grid as it is being solved: its values and candidates, or one step of a hint."""

from __future__ import annotations

from collections.abc import Container

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.bits import bits
from workbench.engine.core.items import VARIABLE
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, clamp, grown
from workbench.gui.pictures.boards.curves import Digit, End, Point
from workbench.gui.pictures.boards.grid_paper import SMALLEST_CANDIDATE, GridPaper
from workbench.gui.pictures.boards.lanes import routes
from workbench.gui.pictures.boards.overlay import paint_tie, ties_of
from workbench.gui.pictures.values import is_lost, looks_key, mark_lost, settled
from workbench.kinds.grid import GridBoard
from workbench.kinds.hints import Position, Step
from workbench.trace.record.looks import Cause, Look, cause_at, going, look_of, survivor

# A grid with more candidates than a 6 × 6 hides those that earlier steps struck.
MOST_WITH_STRUCK = 6**3
LANE = 4  # between lines on one border


def paint_grid(sheet: Sheet, rect: QRectF, scene: Scene, board: GridBoard) -> None:
    theme, moment, cells = sheet.theme, scene.moment, board.cell_of
    paper = GridPaper.fitted(sheet, board, rect)
    legible = paper.small >= SMALLEST_CANDIDATE
    clues = {moment.problem.variable(name) for name, _ in scene.document.clues}
    large = {x: a for x in cells if not going(moment, x) and (a := settled(moment, x)) is not None}

    outlines = {cells[x]: sheet.roles[role] for x, role in moment.roles.items() if x in cells}
    if moment.wipeout[:1] == (VARIABLE,) and moment.wipeout[1] in cells:
        outlines[cells[moment.wipeout[1]]] = theme.removal
    fills = [(cells[x], theme.cell) for x in clues & cells.keys()]
    cause = cause_at(moment)
    # Beside lines that follow the borders, an outline would read as one more line.
    lined = bool(cause.clashes or cause.blocked)
    tint = 0.24 if lined else 0.14
    paper.paint(fills + [(cell, sheet.soft(colour, tint)) for cell, colour in outlines.items()])
    paper.paint_numbers()

    blockers: dict[int, dict[int, int]] = {}
    for blocker, (x, blocked) in cause.blocked:
        blockers.setdefault(x, {})[blocked] = moment.roles[blocker[0]]
    for x, cell in cells.items():
        sheet.spot(paper.places[cell], targets.Variable(x))
        if (a := large.get(x)) is not None:
            _paint_value(paper, scene, x, a, x in clues, blockers.get(x, {}).get(a))
        elif legible and not sheet.thumbnail:
            _paint_candidates(paper, scene, x, blockers.get(x, {}))
        elif not sheet.thumbnail:
            left = f"({moment.state.domains[x].bit_count()})"
            sheet.text(paper.places[cell].center(), left, max(paper.cell * 0.36, 1), theme.faint)
    paper.paint_outlines({c: k for c, k in outlines.items() if not lined or k == theme.removal})
    for x in scene.marked & cells.keys():
        place = grown(paper.places[cells[x]], -1)
        sheet.box(place, None, theme.ink, 3, 1.5, dashed=x not in scene.selected)
    _paint_ties(paper, scene, cause, large if legible else cells)
    paper.paint_marks()


def paint_grid_hint(
    sheet: Sheet, rect: QRectF, scene: Scene, board: GridBoard, position: Position, step: Step
) -> None:
    theme, cells, paper = sheet.theme, board.cell_of, GridPaper.fitted(sheet, board, rect)
    outlines = {cells[x]: sheet.roles[role] for x, role in step.roles.items() if x in cells}
    fills = [(cells[x], sheet.soft(theme.faint, 0.2)) for x in step.unit if x in cells]
    paper.paint(fills + [(cell, sheet.soft(colour)) for cell, colour in outlines.items()])
    paper.paint_numbers()
    for x, cell in cells.items():
        if x in position.filled:
            paper.paint_value(cell, scene.value(x, position.filled[x]), theme.ink, 600, False)
        elif paper.small >= SMALLEST_CANDIDATE:
            spots = paper.spots(x, scene.moment.problem.values[x])
            for a in bits(step.candidates[x]):
                slot, removed, ink = spots[a].rect, step.removes.get(x, 0) >> a & 1, theme.muted
                if removed or step.shown.get(x, 0) >> a & 1:
                    fill = theme.removal if removed else sheet.role(step.roles.get(x))
                    sheet.box(slot, fill, None, 3)
                    ink = theme.card
                paper.paint_candidate(slot, scene.value(x, a), ink, 500)
                if removed:
                    sheet.line(slot.bottomLeft(), slot.topRight(), theme.card, 1)
    paper.paint_outlines(outlines)
    paper.paint_marks()


def _shown(scene: Scene, board: GridBoard, x: int) -> int:
    """The candidates that a cell shows. An emptied one shows all that it lost."""
    moment, state = scene.moment, scene.moment.state
    small = len(board.cells) * len(board.symbols) <= MOST_WITH_STRUCK
    if small or scene.struck or not state.domains[x]:
        return moment.problem.full[x] ^ state.aside[x]
    return state.domains[x] | going(moment, x)


def _paint_ties(paper: GridPaper, scene: Scene, cause: Cause, whole: Container[int]) -> None:
    """The variables in ``whole`` show one thing, in the middle of their cells."""
    sheet, cells, corner, side = paper.sheet, paper.board.cell_of, paper.area.topLeft(), paper.cell
    moment = scene.moment

    def point(rect: QRectF) -> Point:
        at = (rect.center() - corner) / side
        return round(at.x(), 6), round(at.y(), 6)

    def end(x: int, a: int) -> End:
        if x in whole:
            return End(point(paper.places[cells[x]]), 0.36)
        spots, shown = paper.spots(x, moment.problem.values[x]), _shown(scene, paper.board, x)
        others = tuple(point(spots[b].rect) for b in bits(shown) if b != a)
        return End(point(spots[a].rect), paper.small / side / 2, others)

    ties = [
        tie for tie in ties_of(sheet, scene, cause) if tie.one[0] in cells and tie.other[0] in cells
    ]
    if not ties:
        return
    tied = {each for tie in ties for each in (tie.one, tie.other)}
    digits = []
    for x, cell in cells.items():
        if x in whole:
            wide = len(scene.value(x, max(moment.state.domains[x].bit_length() - 1, 0))) > 1
            digits.append(Digit(point(paper.places[cell]), 0.36 if wide else 0.24, 0.29))
            continue
        spots, half = paper.spots(x, moment.problem.values[x]), paper.small / side / 2
        for a in bits(_shown(scene, paper.board, x)):
            boxed = (x, a) in tied or len(scene.value(x, a)) > 1
            reach = (half * 1.2, half * 1.2) if boxed else (half * 0.8, half)
            digits.append(Digit(point(spots[a].rect), *reach))
    found = routes(
        tuple((end(*tie.one), end(*tie.other)) for tie in ties),
        min(LANE / side, 0.08),
        tuple(digits),
        (paper.area.width() / side, paper.area.height() / side),
        tuple((tie.colour, bool(tie.pair)) for tie in ties),
    )
    for tie, route in reversed(list(zip(ties, found, strict=True))):
        points = [corner + QPointF(*at) * side for at in route]
        head = clamp(side * 0.16, 5, 10) if (tie.one, tie.other) in cause.blocked else 0
        sheet.spots += paint_tie(sheet, scene, tie, points, cased=True, head=head)
    for x, a in sorted(tied):
        plain = look_of(moment, x, a) is Look.LIVE and not (cause.blocked or scene.subject)
        if plain and x not in whole:
            slot = paper.spots(x, moment.problem.values[x])[a].rect
            colour = sheet.role(moment.roles.get(x), sheet.theme.removal)
            sheet.box(slot, None, colour, slot.width() * 0.2, 1.2)


def _paint_candidates(paper: GridPaper, scene: Scene, x: int, blockers: dict[int, int]) -> None:
    values, shown = scene.moment.problem.values[x], _shown(scene, paper.board, x)
    spots = paper.spots(x, values)

    def draw() -> None:
        for a in bits(shown):
            _paint_candidate(paper, spots[a].rect, scene, x, a, blockers.get(a))

    key = ("candidates", paper.slots, values, shown, looks_key(scene, x), *blockers.items())
    paper.sheet.stamp(key, paper.places[paper.board.cell_of[x]], draw)
    paper.sheet.spots += [spots[a] for a in bits(shown)]


def _paint_value(
    paper: GridPaper, scene: Scene, x: int, a: int, clue: bool, blocker: int | None
) -> None:
    sheet, theme, moment = paper.sheet, paper.sheet.theme, scene.moment
    cell, assigned = paper.board.cell_of[x], moment.state.assigned[x] >= 0
    colour = sheet.role(moment.roles.get(x), theme.ink if assigned else theme.muted)
    weight = 700 if clue else 500 if assigned else 400
    inner, ringed = grown(paper.places[cell], -paper.cell * 0.14), assigned and not clue
    if blocker is not None:
        colour, ringed = sheet.roles[blocker], False
        _paint_struck(sheet, inner, theme.card, colour)
    elif moment.on_triple and moment.lit.get(x) == a:
        sheet.box(inner, colour, None, 5)
        colour, ringed = theme.card, False
    paper.paint_value(cell, scene.value(x, a), colour, weight, ringed)
    if not clue:
        sheet.spot(grown(paper.places[cell], -paper.cell * 0.2), targets.Value(x, a))
    # A doomed value has lost its pair with every filled cell, which would bury the rest.
    if x in scene.lost and scene.lost[x].written:
        mark_lost(sheet, inner, scene, x, a, 5)
    if (x, a) in scene.pointed:
        sheet.box(grown(paper.places[cell], -3), None, theme.ink, 3, 1.2)


def _paint_struck(sheet: Sheet, rect: QRectF, fill: str, colour: str) -> None:
    """Hollow and struck, where a supposed value is filled. The digit goes on top."""
    inner = grown(rect, -rect.width() * 0.12)
    sheet.box(rect, fill, colour, rect.width() * 0.2, 1.4)
    sheet.line(inner.bottomLeft(), inner.topRight(), sheet.soft(colour, 0.75), 1.2)


def _paint_candidate(
    paper: GridPaper, rect: QRectF, scene: Scene, x: int, a: int, blocker: int | None
) -> None:
    sheet, theme, moment = paper.sheet, paper.sheet.theme, scene.moment
    look, radius, ink, weight = look_of(moment, x, a), rect.width() * 0.2, theme.ink, 400
    if look is Look.ASIDE:
        return
    if look is Look.NOW:
        ink, weight = theme.removal, 700
        _paint_struck(sheet, rect, sheet.soft(ink, 0.2), ink)
    elif blocker is not None:
        ink, weight = sheet.roles[blocker], 700
        _paint_struck(sheet, grown(rect, -0.5), theme.card, ink)
    elif look is not Look.LIT and is_lost(scene, x, a):
        ink = theme.muted if look is Look.LONELY else theme.ink
    elif look in (Look.LIT, Look.BACK) or survivor(moment, x) == a:
        fill = sheet.role(moment.roles.get(x)) if look is Look.LIT else theme.good
        sheet.box(grown(rect, 0.5), fill, None, radius)
        ink, weight = theme.card, 700
    elif look is Look.GONE:
        ink = theme.faint if x in moment.roles else sheet.soft(theme.faint, 0.6)
        inner = grown(rect, -rect.width() * 0.2)
        sheet.line(inner.bottomLeft(), inner.topRight(), ink, 1)
    elif look is Look.LONELY:
        ink = theme.ink if (x, a) in scene.pointed else theme.faint
        ring = sheet.soft(theme.removal, 0.7)
        sheet.box(grown(rect, -1), None, ring, rect.width() / 2, 0.8, dashed=True)
    paper.paint_candidate(rect, scene.value(x, a), ink, weight)
    mark_lost(sheet, grown(rect, -0.7), scene, x, a, radius)
    if (x, a) in scene.pointed:
        sheet.box(grown(rect, 0.5), None, theme.ink, radius, 2)
