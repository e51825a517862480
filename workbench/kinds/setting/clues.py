"""A puzzle's clues, as its setter sees them. All else in the network is the rules of the game."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from workbench.kinds import board_of
from workbench.kinds.crossword.board import CrosswordBoard
from workbench.kinds.cryptarithm.board import SumBoard
from workbench.kinds.grid import Figure, GridBoard
from workbench.kinds.grids import GRID_KINDS, RULE_TYPES, GridPuzzle, Rule, puzzle_of, with_puzzle
from workbench.kinds.logic.reading import LogicBoard
from workbench.model.constraints.alldifferent import AllDifferent
from workbench.model.document import Assignment, Document
from workbench.model.domain import Interval
from workbench.model.expression import Call
from workbench.model.language import pretty
from workbench.model.language.cursor import brief
from workbench.model.network import Network, Variable


@dataclass(frozen=True)
class Clue:
    """It is a ``given``, some ``constraints``, or the variable that it ``narrows``.

    A ``structural`` one can share in a conflict, but the puzzle can't do without it.
    """

    name: str
    given: Assignment | None = None
    constraints: tuple[int, ...] = ()
    narrows: Variable | None = None  # as it would be without the clue
    rule: Rule | None = None
    cells: tuple[int, ...] = ()
    figures: tuple[Figure, ...] = ()
    structural: bool = False


def as_set(document: Document) -> Document:
    """The puzzle alone: no entries of a solver's, no objective, and no text to keep in step."""
    old = document.network
    network = Network(old.title, old.variables, old.constraints)
    return Document(network, document.kind, document.board, clues=document.clues)


def clues_of(document: Document) -> list[Clue]:
    board, puzzle = board_of(document), puzzle_of(document)
    if puzzle and isinstance(board, GridBoard):
        own, ruled = list(_of_grid(puzzle, board)), set(board.rule_of)
    elif isinstance(board, LogicBoard):
        listed = enumerate(board.listed, 1)
        own = [Clue(f"clue {n}", constraints=(each.constraint,)) for n, each in listed]
        ruled = set(range(len(document.network.constraints)))
    else:
        own = list(_of_words(document.network, board))
        ruled = {i for clue in own for i in clue.constraints}
    shown = {clue.given for clue in own}
    own += [Clue(f"{c[0]} = {c[1]}", c) for c in document.clues if c not in shown]
    for i, constraint in enumerate(document.network.constraints):
        if i not in ruled:
            cells: tuple[int, ...] = ()
            if isinstance(board, GridBoard) and not board.queens:
                scope = (document.network.index[name] for name in constraint.scope)
                cells = tuple(board.cell_of[x] for x in scope if x in board.cell_of)
            own.append(Clue(f"“{brief(pretty(constraint.text))}”", constraints=(i,), cells=cells))
    return own


def _of_grid(puzzle: GridPuzzle, board: GridBoard) -> Iterator[Clue]:
    kind, drawn = GRID_KINDS[puzzle.kind], list(board.rules)
    for cell, value in puzzle.givens:
        name = f"the {'queen' if board.queens else value} at {puzzle.name(cell)}"
        yield Clue(name, kind.clue(puzzle, cell, value), cells=(cell,))
    for rule in puzzle.rules:
        if rule.type == "region" and puzzle.box and not board.queens:
            continue
        stated, own = kind.stated(rule, puzzle), RULE_TYPES[rule.type]
        name, cells, figures = stated.name, stated.cells, stated.figures
        if cells and own.gesture != "whole" and puzzle.name(min(cells)) not in name:
            ends = cells if own.gesture == "edge" else (min(cells),)
            name += f" at {'–'.join(map(puzzle.name, ends))}"
        structural = rule.type == "region" or (own.gesture == "run" and rule.value is None)
        clue = Clue(name, rule=rule, cells=cells, figures=figures, structural=structural)
        same = (r for r in drawn if (r.name, r.cells, r.figures) == (stated.name, cells, figures))
        if found := next(same, None):
            drawn.remove(found)
            yield replace(clue, constraints=found.constraints)
        elif own.others == "digits":
            whole = Variable(kind.variable(puzzle, cells[0]), Interval(1, kind.top(puzzle)))
            yield replace(clue, narrows=whole)


def _of_words(network: Network, board: object) -> Iterator[Clue]:
    names: dict[int, str] = {}
    if isinstance(board, SumBoard):
        names = dict(board.rules)
    elif isinstance(board, CrosswordBoard):
        for i, crossing in board.crossings.items():
            across, down = board.slots[crossing.across], board.slots[crossing.down]
            names[i] = f"the crossing of {across.title} and {down.title}"
    if names:
        for i, constraint in enumerate(network.constraints):
            if isinstance(constraint.expr, Call) and constraint.expr.op == AllDifferent.name:
                names.setdefault(i, "“no repeats”")
    for name in dict.fromkeys(names.values()):
        own = tuple(i for i in names if names[i] == name)
        yield Clue(name, constraints=own, structural=True)


def without(document: Document, clues: Sequence[Clue]) -> Document:
    """With what these clues say left out, so that no solution is lost."""
    network, gone = document.network, {i for clue in clues for i in clue.constraints}
    whole = {clue.narrows.name: clue.narrows for clue in clues if clue.narrows}
    if gone or whole:
        variables = tuple(whole.get(one.name, one) for one in network.variables)
        kept = tuple(one for i, one in enumerate(network.constraints) if i not in gone)
        network = Network(network.title, variables, kept)
    given = {clue.given for clue in clues}
    return replace(
        document, network=network, clues=tuple(c for c in document.clues if c not in given)
    )


def erased(document: Document, clue: Clue) -> Document:
    """As if rubbed off the board. A run keeps its rule, and a missing dot may say something."""
    if clue.rule is None or (puzzle := puzzle_of(document)) is None:
        return without(document, [clue])
    rules = list(puzzle.rules)
    rules.remove(clue.rule)
    if RULE_TYPES[clue.rule.type].gesture == "run":
        rules.append(replace(clue.rule, value=None))
    return with_puzzle(document, replace(puzzle, rules=tuple(rules)))
