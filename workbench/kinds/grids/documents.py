"""A grid puzzle as a document, and back. The board keeps the rules; the network has the last word.

A rule whose constraints were edited away in the text is no longer on the board.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

from workbench.kinds import sudoku as classic
from workbench.kinds.grid import BoardRule, GridBoard, Note
from workbench.kinds.grids.faults import check
from workbench.kinds.grids.grid_kind import Stated
from workbench.kinds.grids.kinds import GRID_KINDS
from workbench.kinds.grids.puzzle import GridPuzzle, Rule, boxes
from workbench.kinds.plain_data import from_plain, to_plain
from workbench.kinds.rules import numbered
from workbench.model.document import Document
from workbench.model.domain import Interval, values_of
from workbench.model.errors import PuzzleError
from workbench.model.language import parse, rewritten
from workbench.model.network import Constraint, Network, Variable

# Kind "sudoku" is saved with its box alone, and has a solver and writers of its own.
_CLASSIC, _VARIANT = "sudoku", "sudoku-variant"
SAVED_AS = {_VARIANT if key == _CLASSIC else key: key for key in GRID_KINDS}


@dataclass(frozen=True)
class _Data:
    rows: int
    columns: int
    rules: tuple[Rule, ...] = ()
    blocked: tuple[int, ...] = ()
    setter: str = ""
    notes: tuple[Note, ...] = ()


class _Found(NamedTuple):
    puzzle: GridPuzzle
    board: GridBoard


def blank(kind: str, size: int) -> GridPuzzle:
    return GRID_KINDS[kind].blank(size)


def document_of(puzzle: GridPuzzle) -> Document:
    check(puzzle)
    kind = GRID_KINDS[puzzle.kind]
    title = puzzle.title or kind.title
    clues = tuple(kind.clue(puzzle, cell, value) for cell, value in sorted(puzzle.givens))
    if _is_classic(puzzle):
        document = classic.sudoku([0] * puzzle.rows**2, puzzle.box, title)
        marks = {rule.cells[0]: sorted(set(rule.others)) for rule in puzzle.of_type("candidates")}
        data = {**document.board, **_filled({"setter": puzzle.setter})}
        document = classic.with_marks(document, marks)
        return replace(document, board=data, clues=clues, caption=puzzle.rules_text)
    domain = Interval(1, kind.top(puzzle))
    variables = tuple(Variable(name, domain) for name in _names(puzzle))
    implied, own = _statements(_bare(puzzle))
    constraints = tuple(c for stated in (*implied, *own) for c in _constraints(stated))
    data = to_plain(
        _Data(
            puzzle.rows, puzzle.columns, puzzle.rules, puzzle.blocked, puzzle.setter, puzzle.notes
        )
    )
    data["rules"] = [_filled(rule) for rule in data["rules"]]
    return Document(
        Network(title, variables, constraints),
        _VARIANT if puzzle.kind == _CLASSIC else puzzle.kind,
        _filled(data),
        puzzle.rules_text,
        clues=clues,
        plan=kind.plan,
    )


def puzzle_of(document: Document) -> GridPuzzle | None:
    """The puzzle as its board now shows it, or ``None`` if that is no such grid."""
    if not (found := _found(document)):
        return None
    puzzle, kind = found.puzzle, GRID_KINDS[found.puzzle.kind]
    return replace(
        puzzle,
        rules=puzzle.rules + tuple(_narrowed(document.network, found)),
        givens=tuple(sorted(kind.givens(puzzle, document.clues))),
        title=document.network.title,
        rules_text=document.caption,
    )


def with_puzzle(document: Document, puzzle: GridPuzzle) -> Document:
    """The document with this puzzle on its board. Whatever else was typed in its text stays."""
    found, new, old = _found(document), document_of(puzzle), document.network
    if found is None:
        return new
    cells, ruled = set(found.board.cells), found.board.rule_of
    extra = tuple(variable for x, variable in enumerate(old.variables) if x not in cells)
    typed = tuple(one for i, one in enumerate(old.constraints) if i not in ruled)
    variables = new.network.variables + extra
    domains = {variable.name: variable.domain for variable in variables}
    for constraint in typed:
        if lost := [name for name in constraint.scope if name not in domains]:
            raise PuzzleError(
                f"the constraint {constraint.text} needs {lost[0]}", "delete it in the text first"
            )
    constraints = new.network.constraints + typed
    network = Network(new.network.title, variables, constraints, old.objective)
    if old.source and network != old:
        network = parse(rewritten(replace(network, source=old.source)))
    if network == old:  # as when a digit is typed: all that was worked out from it still holds
        network = old
    beside = {variable.name for variable in extra}
    clues = new.clues + tuple(clue for clue in document.clues if clue[0] in beside)
    given = dict(clues)
    return replace(
        new,
        network=network,
        clues=clues,
        positions={name: at for name, at in document.positions.items() if name in domains},
        assignments=tuple(
            (name, value)
            for name, value in document.assignments
            if name in domains and value in domains[name] and name not in given
        ),
        plan=replace(document.plan, first=()),
        play=document.play.following(
            lambda own: own if network.offers(*own) and own[0] not in given else None
        ),
    )


def stored(kind: str, data: Mapping[str, Any]) -> GridPuzzle:
    own = from_plain(_Data, data, "board")
    puzzle = GridPuzzle(
        kind, own.rows, own.columns, own.rules, (), own.blocked, setter=own.setter, notes=own.notes
    )
    check(puzzle)
    return puzzle


def board(kind: str, network: Network, data: Mapping[str, Any]) -> GridBoard | None:
    found = _matched(stored(kind, data), network)
    return found and found.board


def _found(document: Document) -> _Found | None:
    if document.kind in SAVED_AS:
        return _matched(stored(SAVED_AS[document.kind], document.board), document.network)
    if document.kind != _CLASSIC:
        return None
    if not (own := classic.puzzle.board(document.network, document.board)):
        return None
    regions = boxes(*classic.puzzle.box_in(document.board))
    return _Found(GridPuzzle(_CLASSIC, own.rows, own.columns, regions, setter=own.setter), own)


def _matched(puzzle: GridPuzzle, network: Network) -> _Found | None:
    kind, names = GRID_KINDS[puzzle.kind], _names(puzzle)
    if numbered(network, names, kind.top(puzzle), some=not kind.has_queens) is None:
        return None
    numbers: dict[object, list[int]] = {}
    for i, constraint in enumerate(network.constraints):
        numbers.setdefault(constraint.expr, []).append(i)

    def holds(stated: Stated) -> bool:
        return all(condition in numbers for condition in stated.conditions)

    # One rule can depend on another, as unmarked neighbours do on the dots.
    while True:
        implied, own = _statements(_bare(puzzle))
        kept = tuple(rule for rule, one in zip(puzzle.rules, own, strict=True) if holds(one))
        if kept == puzzle.rules:
            break
        puzzle = replace(puzzle, rules=kept)
    if not all(map(holds, implied)):
        return None
    rules = []
    for one in (*implied, *own):
        # Two rules may state the same condition, and each then has its own copy.
        copies = (numbers[condition] for condition in one.conditions)
        indices = tuple(left.pop(0) if len(left) > 1 else left[0] for left in copies)
        rules.append(BoardRule(one.name, one.cells, one.figures, indices))
    index = {cell: network.index[kind.variable(puzzle, cell)] for cell in puzzle.open_cells}
    cells = tuple(map(index.get, range(puzzle.rows * puzzle.columns)))
    return _Found(puzzle, kind.paper(puzzle, cells).with_rules(rules))


def _narrowed(network: Network, found: _Found) -> Iterator[Rule]:
    """A cell declared with fewer values has those as its candidates."""
    for x, cell in found.board.cell_of.items():
        domain = network.variables[x].domain
        if domain.size and domain.size != len(found.board.symbols):
            yield Rule("candidates", (cell,), others=tuple(map(int, values_of(domain))))


def _is_classic(puzzle: GridPuzzle) -> bool:
    if puzzle.kind != _CLASSIC or puzzle.rows not in classic.SIZES or puzzle.notes:
        return False
    marked = [rule.cells for rule in puzzle.of_type("candidates")]
    plain = len(puzzle.rules) == puzzle.rows + len(set(marked))
    return plain and puzzle.box is not None


def _names(puzzle: GridPuzzle) -> list[str]:
    kind = GRID_KINDS[puzzle.kind]
    return list(dict.fromkeys(kind.variable(puzzle, cell) for cell in puzzle.open_cells))


def _bare(puzzle: GridPuzzle) -> GridPuzzle:
    return GridPuzzle(puzzle.kind, puzzle.rows, puzzle.columns, puzzle.rules, (), puzzle.blocked)


@lru_cache(maxsize=8)
def _statements(puzzle: GridPuzzle) -> tuple[list[Stated], list[Stated]]:
    kind = GRID_KINDS[puzzle.kind]
    return list(kind.implied(puzzle)), [kind.stated(rule, puzzle) for rule in puzzle.rules]


def _constraints(stated: Stated) -> Iterator[Constraint]:
    """A row, a column or a box labels its constraint, as in a plain Sudoku."""
    noun, _, number = stated.name.partition(" ")
    label = noun + number if number.isdigit() and len(stated.conditions) == 1 else ""
    return (Constraint(one, name=label) for one in stated.conditions)


def _filled(data: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in data.items() if value not in (None, "", [])}
