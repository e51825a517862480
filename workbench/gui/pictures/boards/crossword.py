"""A crossword's grid, with the letters that the words left allow each cell."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.items import VARIABLE
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import LEFT, Sheet, around, grown
from workbench.gui.paint.solving import Solving
from workbench.gui.pictures.boards.grid_geometry import Margins, fitted_area
from workbench.gui.pictures.boards.grid_paper import SMALLEST_CANDIDATE, GridPaper
from workbench.gui.pictures.boards.word_lists import paint_word_lists
from workbench.kinds.crossword import CrosswordBoard
from workbench.kinds.crossword.slots import OPEN, Cell, Grid, Slot
from workbench.kinds.grid import GridBoard
from workbench.trace.record.faults import rules_in_play
from workbench.trace.record.looks import going
from workbench.trace.record.moment import REMOVALS

GAP = 14
GRID_SHARE = 0.56
Letters = dict[Cell, frozenset[str]]


def paint_crossword(sheet: Sheet, rect: QRectF, scene: Scene, board: CrosswordBoard) -> None:
    if sheet.thumbnail:
        _paint_grid(sheet, rect, scene, board)
        return
    shape = len(board.grid[0]) / len(board.grid)
    beside = min(rect.width() * GRID_SHARE, rect.height() * shape)
    above = min(rect.height() * GRID_SHARE, rect.width() / shape)
    if beside >= above * shape:
        grid = rect.adjusted(0, 0, beside - rect.width(), 0)
        lists = rect.adjusted(beside + GAP, 0, 0, 0)
    else:
        grid = rect.adjusted(0, 0, 0, above - rect.height())
        lists = rect.adjusted(0, above + GAP, 0, 0)
    _paint_grid(sheet, grid, scene, board)
    paint_word_lists(sheet, lists, scene, board)


def crossword_paper(sheet: Sheet, rect: QRectF, grid: Grid) -> GridPaper:
    cells = tuple(i if mark == OPEN else None for i, mark in enumerate("".join(grid)))
    board = GridBoard(len(grid), len(grid[0]), cells, (OPEN,))
    return GridPaper(sheet, board, fitted_area(board, rect, Margins(), numbered=False))


def place_of(paper: GridPaper, cell: Cell) -> QRectF:
    return paper.places[cell[0] * paper.board.columns + cell[1]]


def paint_slot_numbers(paper: GridPaper, slots: Sequence[Slot]) -> None:
    if paper.cell < 20 or paper.sheet.thumbnail:
        return
    size = min(max(paper.cell * 0.19, 7), 14)
    for cell, number in {slot.cells[0]: slot.number for slot in slots}.items():
        at = place_of(paper, cell).topLeft() + QPointF(size * 0.4, size * 0.8)
        paper.sheet.text(at, str(number), size, paper.sheet.theme.muted, 700, LEFT)


@lru_cache(maxsize=64)
def _holders(words: tuple[str, ...]) -> list[dict[str, int]]:
    """For each place in a word, the mask of the words that have each letter there."""
    found: list[dict[str, int]] = [{} for _ in words[0]] if words else []
    for a, word in enumerate(words):
        for masks, letter in zip(found, word, strict=True):
            masks[letter] = masks.get(letter, 0) | 1 << a
    return found


def letters_left(board: CrosswordBoard, masks: Sequence[int]) -> Letters:
    """Those that both of a cell's slots allow, given each slot's words as a mask."""
    found: Letters = {}
    for slot, words, mask in zip(board.slots, board.lists, masks, strict=True):
        holders = _holders(words) or [{}] * len(slot.cells)
        for cell, held in zip(slot.cells, holders, strict=True):
            own = frozenset(letter for letter, having in held.items() if having & mask)
            found[cell] = found.get(cell, own) & own
    return found


def _paint_grid(sheet: Sheet, rect: QRectF, scene: Scene, board: CrosswordBoard) -> None:
    theme, moment, paper = sheet.theme, scene.moment, crossword_paper(sheet, rect, board.grid)
    state, columns = moment.state, len(board.grid[0])
    colours = {x: sheet.roles[role] for x, role in moment.roles.items() if x in board.slot_of}
    if moment.wipeout[:1] == (VARIABLE,) and moment.wipeout[1] in board.slot_of:
        colours[moment.wipeout[1]] = theme.removal
    found = (board.crossing_of(link.expr) for link in rules_in_play(moment))
    lit = [crossing.cell for crossing in found if crossing]
    fault = theme.removal if moment.event in REMOVALS or moment.wipeout else theme.ink
    fills = {cell: colour for x, colour in colours.items() for cell in board.slot_of[x].cells}
    fills |= dict.fromkeys(lit, fault)
    if solving := scene.solving:
        selected = [x for x in scene.selected if x in board.slot_of]
        clashing = [x for x in solving.clashes if x in board.slot_of]
        for slots, colour in ((selected, theme.blue), (clashing, theme.removal)):
            fills |= {cell: colour for x in slots for cell in board.slot_of[x].cells}
    paper.paint([(r * columns + c, sheet.soft(colour)) for (r, c), colour in fills.items()])
    paint_slot_numbers(paper, board.slots)

    masks = [
        state.domains[x] & 1 << a if (a := state.assigned[x]) >= 0 else state.domains[x]
        for x in board.variables
    ]
    left = letters_left(board, masks)
    leaving = _leaving(scene, board, masks)
    # A word that is supposed, or pointed at, is pencilled in.
    tried: dict[Cell, dict[str, str]] = {}
    for x, a in () if solving else [*scene.pointed] or moment.lit.items():
        if x in board.slot_of:
            for cell, letter in zip(board.slot_of[x].cells, scene.value(x, a), strict=True):
                tried.setdefault(cell, {})[letter] = colours.get(x, theme.blue)
    if solving:
        tried = _written(sheet, scene, solving, board)
    for x, slot in reversed(board.slot_of.items()):
        # A slot across leaves the top and bottom of its cells to the slots that cross it.
        inset = 0 if slot.down else paper.cell * 0.2
        sheet.spot(_span(paper, slot).adjusted(0, inset, 0, -inset), targets.Variable(x))
    for cell, letters in left.items():
        place = place_of(paper, cell)
        if cell in tried:
            _paint_tried(sheet, place, tried[cell])
        elif solving and not solving.helped:
            continue
        elif solving and len(letters) == 1:
            sheet.text(place.center(), min(letters), max(place.width() * 0.3, 1), theme.muted)
        elif len(letters) == 1 or not sheet.thumbnail:
            _paint_letters(sheet, place, letters, leaving.get(cell, frozenset()) - letters)
    for cell in lit:
        sheet.box(place_of(paper, cell), None, fault, 3, 2.6)
    for x in scene.marked & board.slot_of.keys():
        outline = grown(_span(paper, board.slot_of[x]), -1)
        sheet.box(outline, None, theme.ink, 3, 1.5, dashed=x not in scene.selected)


def _written(
    sheet: Sheet, scene: Scene, solving: Solving, board: CrosswordBoard
) -> dict[Cell, dict[str, str]]:
    """The words placed, and over them the one being typed or pointed at, each letter in its ink."""
    theme, clues = sheet.theme, dict(scene.document.clues)
    words: dict[int, tuple[str, str]] = {}
    for x, a in solving.filled.items():
        own = theme.removal if x in solving.clashes else theme.blue
        ink = theme.ink if scene.name(x).text in clues else own
        words[x] = scene.value(x, a), theme.good if solving.finished else ink
    tried = {x: (scene.value(x, a), theme.muted) for x, a in scene.pointed}
    if solving.typed and scene.selected:
        tried = {scene.selected[-1]: (solving.typed.upper(), theme.ink)}
    found: dict[Cell, dict[str, str]] = {}
    for x, (word, ink) in (words | tried).items():
        for cell, letter in zip(
            board.slot_of[x].cells if x in board.slot_of else (), word, strict=False
        ):
            found.setdefault(cell, {}).setdefault(letter, ink)
    return found


def _span(paper: GridPaper, slot: Slot) -> QRectF:
    return place_of(paper, slot.cells[0]).united(place_of(paper, slot.cells[-1]))


def _leaving(scene: Scene, board: CrosswordBoard, masks: Sequence[int]) -> Letters:
    """The letters that go with this step's words."""
    gone = [going(scene.moment, x) for x in board.variables]
    if not any(gone):
        return {}
    found = letters_left(board, [mask | more for mask, more in zip(masks, gone, strict=True)])
    # At a crossing, the words that go are those whose letters the other slot never allowed.
    for link in rules_in_play(scene.moment):
        if crossing := board.crossing_of(link.expr):
            cell, across, i, down, j = crossing
            for slot, place in ((across, i), (down, j)):
                for held in _holders(board.lists[slot])[place : place + 1]:
                    found[cell] |= {letter for letter, mask in held.items() if mask & gone[slot]}
    return found


def _paint_tried(sheet: Sheet, place: QRectF, inks: dict[str, str]) -> None:
    """Two letters in one cell are a clash."""
    side = place.width()
    for i, (letter, ink) in enumerate(inks.items()):
        at = place.center() + QPointF((i - (len(inks) - 1) / 2) * side * 0.42, side * 0.04)
        sheet.text(at, letter, max(side * (0.54 if len(inks) == 1 else 0.4), 1), ink, 700)


def _paint_letters(sheet: Sheet, place: QRectF, left: frozenset[str], gone: frozenset[str]) -> None:
    """Where they would be too small, those that go, or else only how many are left."""
    theme, side = sheet.theme, place.width()
    middle = place.center() + QPointF(0, side * 0.08)
    if len(left) == 1 and not gone:
        sheet.text(middle - QPointF(0, side * 0.04), min(left), max(side * 0.54, 1), weight=600)
        return
    for letters in (sorted(left | gone), sorted(gone)):
        across = math.ceil(math.sqrt(len(letters) * 1.3))
        down = math.ceil(len(letters) / max(across, 1))
        small = min(side * 0.3, side * 1.02 / max(across, 1), side * 0.72 / max(down, 1))
        if letters and small >= SMALLEST_CANDIDATE:
            break
    else:
        text, ink = f"({len(left)})" if left else "∅", theme.removal if gone else theme.faint
        sheet.text(middle, text, max(side * 0.3, 1), ink)
        return

    def draw() -> None:
        for i, letter in enumerate(letters):
            row, column = divmod(i, across)
            wide = min(across, len(letters) - row * across)
            at = middle + QPointF((column - (wide - 1) / 2) * 0.88, row - (down - 1) / 2) * small
            if letter in gone:
                box = around(at, small * 0.7)
                sheet.line(box.bottomLeft(), box.topRight(), theme.removal, 1)
            sheet.text(
                at, letter, small * 0.9, theme.removal if letter in gone else theme.muted, 500
            )

    sheet.stamp(("letters", left, gone), place, draw)
