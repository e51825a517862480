"""A puzzle as it is being set: its givens, the selected rule, the cursor, and the tools' icons."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from PySide6.QtCore import QPointF, QRectF

from workbench.gui.modes.edit.boards.grid.changes import cells_of, figures_of
from workbench.gui.modes.edit.boards.grid.rule_tools import Clues, RuleTool
from workbench.gui.modes.edit.boards.grid.tool import (
    BlackCells,
    Eraser,
    Queens,
    Tool,
    cell_at,
    middle,
    open_cells,
)
from workbench.gui.modes.edit.boards.review import colour_of
from workbench.gui.paint.sheet import Sheet, around, grown
from workbench.gui.paint.theme import Theme
from workbench.gui.pictures.boards.grid_paper import GridPaper
from workbench.gui.pictures.boards.queen_figure import paint_queen
from workbench.kinds.grid import Cage, Figure, GridBoard, MarginClue, RunSum, Shape
from workbench.kinds.grids import RULE_TYPES, GridPuzzle, Rule
from workbench.kinds.grids.rule_type import RuleType
from workbench.kinds.setting.review import Review
from workbench.model.document import Point


def clashes(puzzle: GridPuzzle, board: GridBoard) -> list[tuple[int, int]]:
    """Each two cells of a row, a column or a region that are given the same value."""
    givens = dict(puzzle.givens)
    pairs = (combinations([c for c in one.cells if c in givens], 2) for one in board.regions)
    return sorted({(a, b) for region in pairs for a, b in region if givens[a] == givens[b]})


def paint_puzzle(
    paper: GridPaper,
    puzzle: GridPuzzle,
    held: Rule | None,
    spots: Sequence[Point],
    review: Review | None,
) -> None:
    sheet, theme = paper.sheet, paper.sheet.theme
    inks, lit = _marked(review, theme)
    inks |= {cell: theme.removal for pair in clashes(puzzle, paper.board) for cell in pair}
    ambiguous, purple = _ambiguous(paper.board, review), colour_of("ambiguous", theme)
    chosen = (*(cells_of(held) if held else ()), *open_cells(puzzle, tuple(spots)))
    # While most of the grid is open, shading it would single nothing out.
    few = review and 2 * len(review.ambiguous) <= len(paper.board.cell_of)
    fills = dict.fromkeys(ambiguous if few else (), sheet.soft(purple, 0.12))
    fills |= {cell: sheet.soft(ink) for cell, ink in inks.items()}
    fills |= {cell: sheet.soft(theme.blue, 0.13) for cell in chosen}
    lit |= dict.fromkeys(_drafted(held, puzzle) if held else (), theme.blue)
    paper.paint(((c, colour) for c, colour in fills.items() if c not in paper.tints), lit)
    paper.paint_numbers()
    givens = dict(puzzle.givens)
    for cell, value in givens.items():
        paper.paint_value(cell, str(value), inks.get(cell, theme.ink), 700, ringed=False)
    pencilled = {
        rule.cells[0]: rule.others
        for rule in puzzle.rules
        if RULE_TYPES[rule.type].others == "digits" and rule.cells[0] not in givens
    }
    for cell in {*pencilled, *ambiguous}:
        if paper.board.queens:
            sheet.dot(paper.places[cell].center(), paper.cell * 0.09, purple, theme.card, 1)
            continue
        slots, possible = paper.slot_rects(cell, paper.slots), ambiguous.get(cell, ())
        for digit in {*pencilled.get(cell, ()), *possible}:
            ink = purple if digit in possible else paper.pencil
            paper.paint_candidate(slots[digit - 1], str(digit), ink, 600 if few else 400)
    paper.paint_marks(lit)


def _marked(review: Review | None, theme: Theme) -> tuple[dict[int, str], dict[Figure, str]]:
    """The colours of clues that are redundant or conflict: a figure's, or else its cells'."""
    inks: dict[int, str] = {}
    lit: dict[Figure, str] = {}
    # Where every clue could go, as in any Killer, lighting them would single nothing out.
    if review and not review.all_redundant:
        colour = colour_of("conflict" if review.conflict else "redundant", theme)
        for clue in review.conflict or review.redundant or ():
            lit |= dict.fromkeys(clue.figures, colour)
            inks |= dict.fromkeys(() if clue.figures else clue.cells, colour)
    return inks, lit


def _ambiguous(board: GridBoard, review: Review | None) -> dict[int, tuple[int, ...]]:
    """Each open cell's digits, or the squares for a queen. One that could be anything is bare."""
    found = {}
    for cell, x in enumerate(board.cells):
        values = review.ambiguous.get(x, ()) if review and x is not None else ()
        fits = not board.queens or board.symbols[cell % board.columns] in values
        if 0 < len(values) < len(board.symbols) and fits:
            found[cell] = tuple(map(int, values))
    return found


def _drafted(rule: Rule, puzzle: GridPuzzle) -> Iterator[Figure]:
    """With a question mark where a number is awaited."""
    own = RULE_TYPES[rule.type]
    if rule.value is not None or (own.number != "required" and own.gesture != "run"):
        yield from figures_of(rule, puzzle)
        return
    for figure in figures_of(replace(rule, value=0), puzzle):
        if isinstance(figure, Cage):
            figure = replace(figure, label=figure.label.replace("0", "?"))
        elif isinstance(figure, MarginClue | RunSum):
            figure = replace(figure, text="?")
        yield figure


def paint_places(paper: GridPaper, puzzle: GridPuzzle, tool: Tool) -> None:
    """Where in the margin a clue can go."""
    if isinstance(tool, Clues) and tool.in_margin:
        for y in range(-1, puzzle.rows + 1):
            for x in range(-1, puzzle.columns + 1):
                if cell_at(puzzle, (x, y)) is None and (spot := tool.snap(puzzle, (x, y))):
                    paper.sheet.box(_rect(paper, spot), paper.sheet.theme.cell, None, 5)


def paint_cursor(paper: GridPaper, spot: Point, colour: str) -> None:
    if spot == middle(spot):
        paper.sheet.box(_rect(paper, spot), None, colour, 3, 2.2)
    else:
        paper.sheet.dot(paper.point(*spot), paper.cell * 0.22, None, colour, 2)


def _rect(paper: GridPaper, spot: Point) -> QRectF:
    (x, y), board = spot, paper.board
    if not 0 < y < board.rows:
        return grown(paper.margin_rect("top" if y < 0 else "bottom", round(x - 0.5)), -3)
    if not 0 < x < board.columns:
        return grown(paper.margin_rect("left" if x < 0 else "right", round(y - 0.5)), -3)
    return around(paper.point(x, y), paper.cell - 1)


_SAMPLE = GridPuzzle("", 2, 2)


def sample_of(own: RuleType) -> tuple[Figure, ...]:
    """A rule of the type, drawn on a grid of two by two."""
    cells = {"path": (2, 0, 1), "cell": (0,), "area": (0, 1, 2)}.get(own.gesture, (0, 1))
    cells, others = (cells[1:], cells[:1]) if own.others == "bulb" else (cells, ())
    value = own.numbers[0] if own.numbers else 3 if own.number == "required" else None
    rules = [Rule(own.key, cells[: own.most_cells], value, others), Rule(own.key, (0, 3), value)]
    sound = next((rule for rule in rules if not own.fault(rule, _SAMPLE)), rules[0])
    return figures_of(replace(sound, value=3) if own.gesture == "run" else sound, _SAMPLE)


def paint_icon(sheet: Sheet, tool: Tool, rect: QRectF) -> None:
    """A rule's icon is a close look at its own figure."""
    theme, centre, side = sheet.theme, rect.center(), rect.width()
    if isinstance(tool, Eraser):
        sheet.cross(centre, side * 0.22, theme.removal, 2)
    elif isinstance(tool, Queens):
        paint_queen(sheet, centre, side * 0.75, theme.ink)
    elif isinstance(tool, BlackCells):
        sheet.box(grown(rect, -3), theme.muted, None, 2)
    elif not isinstance(tool, RuleTool):
        sheet.text(centre, "5", side * 0.75, theme.ink, 700)
    elif not (figures := sample_of(tool.own)):
        for i, digits in enumerate(("1 2", "3 4")):
            sheet.text(centre + QPointF(0, (i - 0.5) * side * 0.42), digits, side * 0.42)
    elif isinstance(figures[0], Cage) and figures[0].label:
        sheet.text(centre, figures[0].label[-1], side * 0.85, theme.ink, 600)
    else:
        board = GridBoard(2, 2, (0, 1, 2, 3), (1, 2)).with_figures(figures)
        zoom = {"area": 0.47, "path": 0.52, "edge": 2.2, "margin": 1.5, "run": 1.6}.get(
            tool.own.gesture, 1.1
        )
        area = around(centre, 2 * side * zoom)
        paper = GridPaper(sheet, board, area)
        if tool.own.gesture == "cell":
            board, area = GridBoard(3, 3, tuple(range(9)), (1, 2)), around(centre, side * 3)
            figures = tuple(replace(one, cell=4) for one in figures if isinstance(one, Shape))
        elif zoom > 1 and (handle := paper.handle(figures[-1])):
            area = area.translated(centre - handle.center())
        if tool.own.gesture == "path":
            # On the board a line is pale, for its digits' sake. At this size it would vanish.
            sheet = Sheet(sheet.painter, replace(theme, card=sheet.soft(theme.ink, 0.4)))
        paper = GridPaper(sheet, board, area)
        if paper.tints:
            for cell in paper.tints:
                sheet.fill(paper.places[cell], theme.faint)
            return
        for figure in figures[-1:] if zoom > 1 else figures:
            paper.paint_figure(figure, theme.ink if tool.own.layer == "region" else None)
