"""Which of a grid's rules are lit: those that the step rests on, and those pointed at."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QPointF

from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, Spot
from workbench.gui.pictures.boards.grid_figures import GOLD, by_theme
from workbench.gui.pictures.boards.grid_paper import GridPaper
from workbench.kinds.grid import BoardRule, Figure, GridBoard, Region
from workbench.trace.record.faults import constraint_of, links_at

MOST_NAMED = 3


@dataclass(frozen=True)
class RuleTarget(targets.Scope):
    """One of the board's ``rules``."""

    number: int


def _rules_of(scene: Scene, board: GridBoard, links: Iterable[int]) -> list[BoardRule]:
    found = (board.rule_of.get(constraint_of(scene.moment.problem, link)) for link in links)
    return list(dict.fromkeys(rule for rule in found if rule))


def rules_in_play(scene: Scene, board: GridBoard) -> list[BoardRule]:
    if scene.solving:
        return [board.rule_of[number] for number in scene.solving.broken if number in board.rule_of]
    if not board.rules or (scene.hover and scene.hover.lit_links()):
        return []
    return _rules_of(scene, board, links_at(scene.moment))


def rules_pointed_at(scene: Scene, board: GridBoard) -> list[BoardRule]:
    """For a cell, those that are drawn on it. Its row and column go without saying."""
    match hover := scene.hover:
        case None:
            return []
        case RuleTarget(number=number):
            return list(board.rules[number : number + 1])
        case targets.Value() | targets.Variable() if scene.solving:
            return []
        case targets.Value(x) | targets.Variable(x) if x in board.cell_of and not board.queens:
            return [r for r in board.rules if board.cell_of[x] in r.cells and _is_drawn(r)]
        case targets.Scope(variables):
            links = scene.moment.problem.groups.get(tuple(sorted(variables)), ())
            return _rules_of(scene, board, (link.id for link in links))
    return _rules_of(scene, board, hover.lit_links())


def _is_drawn(rule: BoardRule) -> bool:
    return any(not isinstance(each, Region) or each.tint == 0 for each in rule.figures)


def rule_names(scene: Scene, board: GridBoard) -> str:
    rules = rules_pointed_at(scene, board) or rules_in_play(scene, board)
    names = list(dict.fromkeys(rule.name for rule in rules))
    return " · ".join(names[:MOST_NAMED] + ["…"] * (len(names) > MOST_NAMED))


def lit_rules(sheet: Sheet, scene: Scene, board: GridBoard) -> dict[BoardRule, str]:
    """Gold leaves red to what goes. A broken rule is red, as is any among queens' colours."""
    theme = sheet.theme
    gold = theme.removal if board.queens else by_theme(theme, *GOLD)
    blamed = scene.hover and scene.hover.lit_links()
    pointed = dict.fromkeys(rules_pointed_at(scene, board), gold if blamed else theme.teal)
    playing = theme.removal if scene.moment.broken or scene.solving else gold
    return pointed | dict.fromkeys(rules_in_play(scene, board), playing)


def lit_figures(rules: dict[BoardRule, str], regions: bool) -> dict[Figure, str]:
    return {
        figure: colour
        for rule, colour in rules.items()
        for figure in rule.figures
        if regions or not isinstance(figure, Region)
    }


def mark_rules(paper: GridPaper) -> None:
    """Found by functions, so that the arrow keys go from value to value past them."""
    board = paper.board
    paper.sheet.spots += [
        Spot(rect, partial(_target, board, number), rule.name[:1].upper() + rule.name[1:])
        for number, rule in enumerate(board.rules)
        for figure in rule.figures
        if (rect := paper.handle(figure))
    ]


def _target(board: GridBoard, number: int, at: QPointF) -> RuleTarget:
    return RuleTarget(board.variables(board.rules[number].cells), number)
