"""Any grid as it is being solved: its values and candidates, or one step of a hint."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.bits import bits
from workbench.engine.core.items import VARIABLE
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, Spot, grown
from workbench.gui.pictures.boards.grid_paper import SMALLEST_CANDIDATE, GridPaper
from workbench.gui.pictures.boards.overlay import paint_lines
from workbench.gui.pictures.values import looks_key, settled, strike
from workbench.kinds.grid import GridBoard
from workbench.kinds.hints import Position, Step
from workbench.trace.record.looks import Look, cause_at, look_of


def paint_grid(sheet: Sheet, rect: QRectF, scene: Scene, board: GridBoard) -> None:
    theme, moment, cells = sheet.theme, scene.moment, board.cell_of
    paper = GridPaper.fitted(sheet, board, rect)
    legible = paper.small >= SMALLEST_CANDIDATE
    clues = {moment.problem.variable(name) for name, _ in scene.document.clues}

    def large(x: int) -> int | None:
        return None if x in moment.values_now else settled(moment, x)

    def spots_of(x: int) -> list[Spot]:
        return paper.spots(x, moment.problem.values[x])

    def where(x: int, a: int) -> QPointF | None:
        if x not in cells:
            return None
        whole = large(x) is not None or not legible
        return (paper.places[cells[x]] if whole else spots_of(x)[a].rect).center()

    outlines = {cells[x]: sheet.roles[role] for x, role in moment.roles.items() if x in cells}
    if moment.wipeout[:1] == (VARIABLE,) and moment.wipeout[1] in cells:
        outlines[cells[moment.wipeout[1]]] = theme.removal
    fills = [(cells[x], theme.cell) for x in clues & cells.keys()]
    paper.paint(fills + [(cell, sheet.soft(colour, 0.14)) for cell, colour in outlines.items()])
    paper.paint_numbers()

    cause = cause_at(moment)
    blockers: dict[int, dict[int, int]] = {}
    for blocker, (x, blocked) in cause.blocked:
        blockers.setdefault(x, {})[blocked] = moment.roles[blocker[0]]
    for x, cell in cells.items():
        sheet.spot(paper.places[cell], targets.Variable(x))
        if (a := large(x)) is not None:
            _paint_value(paper, scene, x, a, x in clues)
        elif legible and not sheet.thumbnail:
            _paint_candidates(paper, scene, x, spots_of(x), blockers.get(x, {}))
        elif not sheet.thumbnail:
            left = f"({moment.state.domains[x].bit_count()})"
            sheet.text(paper.places[cell].center(), left, max(paper.cell * 0.36, 1), theme.faint)
    paper.paint_over(outlines)
    for x in scene.marked & cells.keys():
        place = grown(paper.places[cells[x]], -1)
        sheet.box(place, None, theme.ink, 3, 1.5, dashed=x not in scene.selected)
    paint_lines(sheet, scene, cause._replace(blocked=[]), where, paper.small * 0.7)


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
    paper.paint_over(outlines)


def _paint_candidates(
    paper: GridPaper, scene: Scene, x: int, spots: Sequence[Spot], blockers: dict[int, int]
) -> None:
    sheet, values, aside = paper.sheet, scene.moment.problem.values[x], scene.moment.state.aside[x]

    def draw() -> None:
        for a, spot in enumerate(spots):
            _paint_candidate(paper, spot.rect, scene, x, a, blockers.get(a))

    key = ("candidates", paper.slots, values, looks_key(scene, x), *blockers.items())
    sheet.stamp(key, paper.places[paper.board.cell_of[x]], draw)
    sheet.spots += [spot for a, spot in enumerate(spots) if not aside >> a & 1] if aside else spots


def _paint_value(paper: GridPaper, scene: Scene, x: int, a: int, clue: bool) -> None:
    sheet, theme, moment = paper.sheet, paper.sheet.theme, scene.moment
    cell, assigned = paper.board.cell_of[x], moment.state.assigned[x] >= 0
    colour = sheet.role(moment.roles.get(x), theme.ink if assigned else theme.muted)
    weight = 700 if clue else 500 if assigned else 400
    paper.paint_value(cell, scene.value(x, a), colour, weight, ringed=assigned and not clue)
    if not clue:
        sheet.spot(grown(paper.places[cell], -paper.cell * 0.2), targets.Value(x, a))
    if (x, a) in scene.pointed:
        sheet.box(grown(paper.places[cell], -3), None, theme.ink, 3, 1.2)


def _paint_candidate(
    paper: GridPaper, rect: QRectF, scene: Scene, x: int, a: int, blocker: int | None
) -> None:
    sheet, theme, look = paper.sheet, paper.sheet.theme, look_of(scene.moment, x, a)
    ink, weight = theme.ink, 400
    if look is Look.ASIDE:
        return
    if look in (Look.LIT, Look.NOW, Look.BACK):
        own = sheet.role(scene.moment.roles.get(x))
        fill = {Look.NOW: theme.removal, Look.BACK: theme.good}.get(look, own)
        sheet.box(grown(rect, 0.5), fill, None, 3)
        ink, weight = theme.card, 700
    elif blocker is not None:
        ink, weight = sheet.roles[blocker], 700
    elif look is Look.GONE:
        ink = sheet.soft(theme.faint, 0.6)
    elif look is Look.LONELY:
        sheet.box(grown(rect, -0.7), None, sheet.soft(theme.removal, 0.6), 3, 0.8, dashed=True)
        ink = theme.faint
    paper.paint_candidate(rect, scene.value(x, a), ink, weight)
    inner = grown(rect, -rect.width() * 0.2)
    if look is Look.NOW:
        strike(sheet, grown(rect, rect.width() * 0.45), now=True)
        sheet.line(inner.bottomLeft(), inner.topRight(), theme.card, 1)
    elif look is Look.GONE or blocker is not None:
        sheet.line(inner.bottomLeft(), inner.topRight(), ink, 1)
    if (x, a) in scene.pointed:
        sheet.box(rect, None, theme.ink, 3, 1.2)
