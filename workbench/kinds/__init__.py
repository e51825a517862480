"""Kinds of puzzle. Each builds a network and describes its board; a graph has none."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, Protocol

from workbench.kinds import map as maps
from workbench.kinds import queens, sudoku
from workbench.kinds.map import MapBoard, Region
from workbench.kinds.queens import QueensBoard
from workbench.kinds.sudoku import SudokuBoard
from workbench.model.document import Document
from workbench.model.domain import Interval
from workbench.model.errors import PuzzleError
from workbench.model.limits import MAX_LISTED_VALUES
from workbench.model.network import Network
from workbench.model.plan import Plan, Strategy

__all__ = [
    "KINDS",
    "Board",
    "MapBoard",
    "QueensBoard",
    "Region",
    "SudokuBoard",
    "board_of",
    "builtin",
    "check_board",
    "recognise",
]

Board = MapBoard | QueensBoard | SudokuBoard


class Kind(Protocol):
    """What a kind's module provides. ``data`` is a document's ``board``."""

    def check(self, data: Mapping[str, Any]) -> None:
        """Raise a ``PuzzleError`` if the data is damaged."""

    def board(self, network: Network, data: Mapping[str, Any]) -> Board | None:
        """The board, if the network has its variables and its rules."""

    def recognise(self, network: Network) -> Document | None:
        """The network as a puzzle of this kind, if it plainly is one."""


KINDS: dict[str, Kind] = {"map": maps, "queens": queens, "sudoku": sudoku}
BUILTINS: dict[str, Callable[[str], Document]] = {"queens": queens.builtin}


def board_of(document: Document) -> Board | None:
    """``None`` for a graph, or once a variable or a rule of the kind has been edited away."""
    kind = KINDS.get(document.kind)
    return kind.board(document.network, document.board) if kind else None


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


def _plan_for(network: Network) -> Plan:
    """Long ranges open on the one level that lists nothing, and search halves them."""
    sizes = (v.domain.size for v in network.variables if isinstance(v.domain, Interval))
    if all(size is not None and size <= MAX_LISTED_VALUES for size in sizes):
        return Plan()
    values = "objective" if network.objective else "static"
    return Plan(("bounds",), strategy=Strategy("bounds", "static", values, "split"))


def builtin(spec: str) -> Document | None:
    """The puzzle that a name like ``queens:8`` stands for, or ``None`` if it isn't such a name."""
    name, colon, argument = spec.partition(":")
    build = BUILTINS.get(name.lower()) if colon else None
    return build(argument) if build else None
