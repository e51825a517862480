"""Any grid as it is being solved: its values and candidates."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache, partial

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.items import VARIABLE
from workbench.engine.levels.gac import HallSet
from workbench.engine.levels.whole import Shortage
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, Spot, clamp, grown
from workbench.gui.paint.theme import legible, mix, tint
from workbench.gui.pictures.boards.grid_paper import GridPaper, Laid
from workbench.gui.pictures.boards.grid_queens import paint_grid_queens
from workbench.gui.pictures.boards.grid_rules import (
    RuleTarget,
    lit_figures,
    lit_rules,
    mark_rules,
    rules_in_play,
)
from workbench.gui.pictures.boards.grid_solving import LIKE, paint_selection, solving_fills
from workbench.gui.pictures.boards.grid_ties import Pencilled, paint_ties
from workbench.gui.pictures.values import (
    domain_text,
    is_lost,
    looks_key,
    mark_lost,
    resting_key,
    settled,
)
from workbench.kinds.grid import BoardRule, Cage, GridBoard
from workbench.trace.narration.levels.whole import reason_of
from workbench.trace.narration.sentences import narrate
from workbench.trace.record.looks import Look, cause_at, going, look_of, survivor

# A grid with more candidates than a 6 × 6 hides those that earlier steps struck.
MOST_WITH_STRUCK = 6**3

_value_target = lru_cache(maxsize=8192)(targets.Value)


def paint_grid(sheet: Sheet, rect: QRectF, scene: Scene, board: GridBoard) -> None:
    theme, moment, cells = sheet.theme, scene.moment, board.cell_of
    paper = GridPaper.fitted(sheet, board, rect)
    if board.queens:
        paint_grid_queens(paper, scene)
        return
    clues = {moment.problem.variable(name) for name, _ in scene.document.clues}
    large, solving = _large(scene, board), scene.solving
    pencilled = {} if sheet.thumbnail else _pencilled(paper, scene, large)
    cause, rules = cause_at(moment), lit_rules(sheet, scene, board)
    lit = lit_figures(rules, regions=False)
    # Beside lines that follow the borders, an outline would read as one more line.
    caged = any(isinstance(f, Cage) for rule in rules_in_play(scene, board) for f in rule.figures)
    lined = bool(cause.clashes or cause.blocked) or caged
    fills, outlines = _colours(paper, scene, rules, lined)
    shaded = {cells[x]: theme.cell for x in clues & cells.keys() if cells[x] not in paper.tints}
    if scene.colourful:
        swatches = {cells[x]: scene.swatch(x, a) for x, a in large.items()}
        shaded |= {cell: tint(own, theme.card, 0.45) for cell, own in swatches.items() if own}
    fills = shaded | fills
    paper.paint((solving_fills(paper, scene, solving, fills) if solving else fills).items(), lit)
    paper.paint_numbers()

    blockers: dict[int, dict[int, int]] = {}
    for blocker, (x, blocked) in cause.blocked:
        blockers.setdefault(x, {})[blocked] = moment.roles[blocker[0]]
    busy = scene.in_play | blockers.keys()
    for x, cell in cells.items():
        a, laid, clue = large.get(x), pencilled.get(x), x in clues
        draw = partial(_paint_cell, paper, scene, x, a, laid, clue, blockers.get(x, {}))
        if x in busy or (a is None and not laid):
            draw()
        else:
            key = paper.look, a, laid, clue, resting_key(scene, x)
            sheet.keep(key, grown(paper.places[cell], 2), draw)
    paper.paint_outlines(outlines)
    if solving:
        paint_selection(paper, scene, solving)
    for x in () if solving else scene.marked & cells.keys():
        if x in scene.selected or not isinstance(scene.hover, RuleTarget):
            place = grown(paper.places[cells[x]], -1)
            sheet.box(place, None, theme.ink, 3, 1.5, dashed=x not in scene.selected)
    if scene.clickable:
        sheet.keep(("rules", paper.look), QRectF(), partial(mark_rules, paper))
    paint_ties(paper, scene, cause, pencilled)
    paper.paint_marks(lit)


def _paint_cell(
    paper: GridPaper,
    scene: Scene,
    x: int,
    large: int | None,
    laid: Laid | None,
    clue: bool,
    blockers: dict[int, int],
) -> None:
    sheet, solving = paper.sheet, scene.solving
    sheet.spot(paper.places[paper.board.cell_of[x]], targets.Variable(x))
    if large is not None:
        _paint_value(paper, scene, x, large, clue, blockers.get(large))
    elif laid:
        _paint_candidates(paper, scene, x, laid, blockers)
    elif not sheet.thumbnail and (not solving or solving.helped or x in solving.notes):
        _paint_count(paper, scene, x)


def _large(scene: Scene, board: GridBoard) -> dict[int, int]:
    """The values that are written large. A solver writes in a last candidate for themselves."""
    moment, cells = scene.moment, board.cell_of
    if scene.solving:
        return {x: a for x, a in scene.solving.filled.items() if x in cells}
    return {x: a for x in cells if not going(moment, x) and (a := settled(moment, x)) is not None}


def _colours(
    paper: GridPaper, scene: Scene, rules: Mapping[BoardRule, str], lined: bool
) -> tuple[dict[int, str], dict[int, str]]:
    """The fills and the outlines of the cells in play."""
    sheet, moment, cells = paper.sheet, scene.moment, paper.board.cell_of
    # On a triple, gold would pass for the third variable's amber.
    wash = sheet.theme.faint if moment.on_triple else None
    fills = {
        cell: mix(wash or colour, paper.tints.get(cell, sheet.theme.card), 0.15)
        for rule, colour in rules.items()
        for cell in rule.cells
    }
    roles = {cells[x]: role for x, role in moment.roles.items() if x in cells}
    # A rule's many cells are shown as the rule, and only the one that it works on stands out.
    if len(roles) > 2 and not moment.on_triple and fills.keys() >= roles.keys():
        kept = (0, 1) if _names_its_set(scene) else (0,)
        roles = {cell: role for cell, role in roles.items() if role in kept}
    colours = {cell: sheet.roles[role] for cell, role in roles.items()}
    outlines = {} if lined else dict(colours)
    if moment.wipeout[:1] == (VARIABLE,) and (x := moment.wipeout[1]) in cells:
        colours[cells[x]] = outlines[cells[x]] = sheet.theme.removal
    for x in () if scene.solving else cells.keys() & scene.clashing:
        colours[cells[x]] = outlines[cells[x]] = sheet.theme.removal
    share = 0.16 if lined else 0.14
    return fills | {cell: sheet.soft(colour, share) for cell, colour in colours.items()}, outlines


def _names_its_set(scene: Scene) -> bool:
    """Whether the sentence singles out some cells of the rule, as a naked pair does."""
    if not isinstance(reason_of(scene.moment), HallSet | Shortage):
        return False
    return any(phrase.role == 1 for phrase in narrate(scene.moment).phrases)


def _pencilled(paper: GridPaper, scene: Scene, large: Mapping[int, int]) -> Pencilled:
    moment, board = scene.moment, paper.board
    unsettled = (x for x in board.cell_of if x not in large and x not in moment.problem.wide)
    found = {}
    for x in unsettled:
        shown = _shown(scene, board, x)
        left = shown if scene.solving else moment.state.domains[x] | going(moment, x)
        if laid := paper.lay_out(moment.problem.values[x], shown, left):
            found[x] = laid
    return found


def _paint_count(paper: GridPaper, scene: Scene, x: int) -> None:
    """How many candidates are left, and how many are going."""
    sheet, moment, side = paper.sheet, scene.moment, paper.cell
    centre, gone = paper.value_rect(paper.board.cell_of[x]).center(), going(moment, x).bit_count()
    wide = x in moment.problem.wide
    left = domain_text(moment, x) if wide else f"({moment.state.domains[x].bit_count()})"
    if scene.solving and not scene.solving.helped:
        left = domain_text(moment, x, scene.solving.notes[x])
    size, shift = clamp(side * 0.32, sheet.least, 18), QPointF(0, side * 0.17 if gone else 0)
    sheet.text(centre - shift, left, size, sheet.theme.muted, most=side)
    if gone:
        sheet.text(centre + shift, f"−{gone}", size, sheet.theme.removal, 700)


def _is_small(board: GridBoard) -> bool:
    return len(board.cells) * len(board.symbols) <= MOST_WITH_STRUCK


def _shown(scene: Scene, board: GridBoard, x: int) -> int:
    """The candidates that a cell shows. An emptied one shows all that it lost."""
    moment, state = scene.moment, scene.moment.state
    if solving := scene.solving:
        live = state.domains[x] | going(moment, x) if solving.helped else solving.notes.get(x, 0)
        # Elsewhere, strikes would hide the few candidates that they were made to pick out.
        in_hand = x in scene.selected or not solving.helped
        return live | solving.struck.get(x, 0) * in_hand
    if _is_small(board) or scene.struck or not state.domains[x]:
        return moment.problem.full[x] ^ state.aside[x]
    return state.domains[x] | going(moment, x)


def _paint_candidates(
    paper: GridPaper, scene: Scene, x: int, laid: Laid, blockers: dict[int, int]
) -> None:
    cell, (slots, places) = paper.board.cell_of[x], laid
    rects = paper.slot_rects(cell, slots)

    def draw() -> None:
        for a, place in places:
            _paint_candidate(paper, rects[place], scene, x, a, blockers.get(a))

    shown = (
        scene.moment.problem.values[x],
        paper.longest,
        paper.pencil,
        places,
        _is_small(paper.board),
    )
    own = scene.solving and scene.solving.looks_key(x)
    key = ("candidates", slots, shown, looks_key(scene, x), own, *blockers.items())
    paper.sheet.stamp(key, paper.places[cell], draw)
    paper.sheet.spots += [Spot(rects[i], _value_target(x, a), "") for a, i in places]


def _paint_value(
    paper: GridPaper, scene: Scene, x: int, a: int, clue: bool, blocker: int | None
) -> None:
    sheet, theme, moment = paper.sheet, paper.sheet.theme, scene.moment
    cell, assigned = paper.board.cell_of[x], moment.state.assigned[x] >= 0
    colour = sheet.role(moment.roles.get(x), theme.ink if assigned else theme.muted)
    weight = 700 if clue else 500 if assigned else 400
    inner, ringed = grown(paper.value_rect(cell), -paper.cell * 0.14), assigned and not clue
    if scene.solving and not clue:
        colour, ringed = theme.removal if x in scene.solving.clashes else theme.blue, False
    elif x in scene.clashing:
        colour = theme.removal
    elif blocker is not None:
        colour, ringed = sheet.roles[blocker], False
        _paint_struck(sheet, inner, theme.card, colour)
    elif moment.on_triple and moment.lit.get(x) == a:
        sheet.box(inner, colour, None, 5)
        colour, ringed = theme.card, False
    if blocker is None and x not in moment.roles and (swatch := scene.swatch(x, a)):
        colour = legible(colour, tint(swatch, theme.card, 0.45))
    paper.paint_value(cell, scene.value(x, a), colour, weight, ringed)
    if not clue:
        sheet.spot(grown(paper.places[cell], -paper.cell * 0.2), targets.Value(x, a))
    # A doomed value has lost its pair with every filled cell, which would bury the rest.
    if x in scene.lost and scene.lost[x].written:
        mark_lost(sheet, inner, scene, x, a, 5)
    if (x, a) in scene.pointed and not scene.solving:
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
    look, radius, ink = look_of(moment, x, a), rect.width() * 0.2, paper.pencil
    # Among those that were struck, the ones left stand out by their weight too.
    weight = 600 if look is Look.LIVE and _is_small(paper.board) and not scene.solving else 400
    if scene.solving and scene.solving.struck.get(x, 0) >> a & 1:
        look = Look.GONE
    elif scene.solving and not scene.solving.helped:
        look, ink, weight = Look.LIVE, theme.blue, 500
    if look is Look.ASIDE:
        return
    if look is Look.NOW:
        ink, weight = theme.removal, 700
        _paint_struck(sheet, rect, sheet.soft(ink), ink)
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
        ink = theme.faint
        inner = grown(rect, -rect.width() * 0.2)
        sheet.line(inner.bottomLeft(), inner.topRight(), ink, 1)
    elif look is Look.LONELY:
        ink = theme.ink if (x, a) in scene.pointed else theme.faint
        ring = sheet.soft(theme.removal, 0.7)
        sheet.box(grown(rect, -1), None, ring, rect.width() / 2, 0.8, dashed=True)
    elif scene.solving and scene.solving.supposed == (x, a):
        sheet.box(grown(rect, 0.5), theme.blue, None, radius)
        ink, weight = theme.card, 700
    elif scene.solving and scene.solving.like == moment.problem.values[x][a]:
        sheet.box(rect, sheet.soft(LIKE, 0.3), None, radius)
        ink, weight = theme.ink, 700
    paper.paint_candidate(rect, scene.value(x, a), ink, weight)
    mark_lost(sheet, grown(rect, -0.7), scene, x, a, radius)
    if (x, a) in scene.pointed:
        sheet.box(grown(rect, 0.5), None, theme.ink, radius, 2)
