"""Kinds of puzzle. Each builds a network and describes its board; a graph may have a grid.

``kind`` says what one brings. ``grid`` is the board of any grid, ``grids`` the puzzles made of
rules on one, and ``named_grid`` a grid found in a graph's names. ``hinting``, ``grades`` and
``setting`` serve every kind.
"""

from __future__ import annotations

from dataclasses import replace
from importlib import import_module

from workbench.engine.levels.bounds import Bounds
from workbench.kinds import named_grid
from workbench.kinds.kind import Board, Kind
from workbench.model.document import Document
from workbench.model.domain import Interval
from workbench.model.errors import PuzzleError
from workbench.model.limits import MAX_LISTED_VALUES
from workbench.model.network import Network
from workbench.model.plan import Plan, Strategy
from workbench.trace.narration.speaker import Vocabulary

__all__ = [
    "KINDS",
    "Board",
    "adopted",
    "board_of",
    "builtin",
    "check_board",
    "kind_of",
    "recognise",
    "vocabulary_of",
]

# Each is a module or package here that defines ``KIND``. Saved files hold these names.
_NAMES = ("crossword", "cryptarithm", "logic", "map", "queens", "sudoku")

KINDS: dict[str, Kind] = {name: import_module(f"{__name__}.{name}").KIND for name in _NAMES}
KINDS |= import_module(f"{__name__}.grids").KINDS
_GRAPH = Kind(named_grid.board)


def kind_of(document: Document) -> Kind:
    return KINDS.get(document.kind, _GRAPH)


def board_of(document: Document) -> Board | None:
    """``None`` for most graphs, or once a variable or a rule of the kind has been edited away."""
    return kind_of(document).board(document.network, document.board)


def vocabulary_of(document: Document) -> Vocabulary | None:
    """The words for a ``Record`` of this puzzle, while it has its board."""
    vocabulary = kind_of(document).vocabulary
    return vocabulary(board) if vocabulary and (board := board_of(document)) else None


def check_board(document: Document) -> None:
    """Refuse an unknown kind or damaged board data."""
    if document.kind in KINDS:
        KINDS[document.kind].check(document.board)
    elif document.kind != "graph":
        raise PuzzleError(f'"kind" must be one of graph, {", ".join(KINDS)}, not "{document.kind}"')
    elif document.board:
        raise PuzzleError('"board" must be empty where "kind" is graph')


def recognise(network: Network) -> Document:
    """A document for a bare network, with a board if it plainly is a known puzzle."""
    found = (kind.recognise(network) for kind in KINDS.values())
    return next(filter(None, found), None) or Document(network, plan=_plan_for(network))


def adopted(document: Document) -> Document:
    """A graph from before its kind had a board, on that board. All else stays as it was saved."""
    kinds = (kind for kind in KINDS.values() if kind.adopts and document.kind == "graph")
    found = next(filter(None, (kind.recognise(document.network) for kind in kinds)), None)
    return replace(document, kind=found.kind, board=found.board) if found else document


def _plan_for(network: Network) -> Plan:
    """Long ranges open on the one level that lists nothing, and search halves them."""
    sizes = (v.domain.size for v in network.variables if isinstance(v.domain, Interval))
    if all(size is not None and size <= MAX_LISTED_VALUES for size in sizes):
        return Plan()
    values = "objective" if network.objective else "static"
    return Plan((Bounds.name,), strategy=Strategy(Bounds.name, "static", values, "split"))


def builtin(spec: str) -> Document | None:
    """The puzzle that a name like ``queens:8`` stands for, or ``None`` if it isn't such a name."""
    name, colon, argument = spec.partition(":")
    build = KINDS.get(name.lower(), _GRAPH).builtin if colon else None
    return build(argument) if build else None
