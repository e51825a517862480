"""What a kind of puzzle brings, and what any board can be asked."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.fc import ForwardChecking
from workbench.engine.levels.none import NoPropagation
from workbench.engine.levels.sac import SAC
from workbench.engine.levels.strong_pc import StrongPC
from workbench.kinds.plain_data import from_plain
from workbench.model.document import Document, Point
from workbench.model.domain import Value
from workbench.model.network import Network
from workbench.trace.narration.speaker import Vocabulary


class Board:
    """Plain data for a painter. Variables are indices into the network."""

    # Who made the puzzle.
    setter: str = ""

    def places(self) -> Mapping[int, Point]:
        """Where the graph puts variables that have no positions, with neighbours 1 apart."""
        return {}

    @property
    def tiles(self) -> frozenset[frozenset[int]]:
        """Variables that all differ and fill a rectangle of ``places``, for the graph to shade."""
        return frozenset()

    @property
    def room(self) -> float:
        """The share of the window's width that it needs, or 0 to go by its number of variables."""
        return 0

    def shows(self, x: int) -> bool:
        """Whether a variable's value can be read off it. A solution lists the others beside it."""
        return True

    def is_helper(self, x: int) -> bool:
        """Whether a variable follows from the others, so that a solver need not place it."""
        return not self.shows(x)

    def written(self, values: Sequence[Value]) -> list[str]:
        """A solution, given each variable's value, as lines that a person would read.

        With none, the variables are listed by name.
        """
        return []


@dataclass(frozen=True)
class NoData:
    """The network says all there is to say about the board."""


@dataclass(frozen=True)
class Kind:
    """Only ``board`` is needed. The documents that a kind builds carry its default plan."""

    # From the network and the document's ``board``, if the network has its variables and rules.
    board: Callable[[Network, Mapping[str, Any]], Board | None]
    # Raises a ``PuzzleError`` if the document's ``board`` is damaged.
    check: Callable[[Mapping[str, Any]], object] = lambda data: from_plain(NoData, data, "board")
    # A bare network as a puzzle of this kind, if it plainly is one.
    recognise: Callable[[Network], Document | None] = lambda network: None
    # The puzzle that a name like ``queens:8`` stands for, given what follows the colon.
    builtin: Callable[[str], Document] | None = None
    # The network whose text is exactly this, where building it is far quicker than reading it.
    from_text: Callable[[str], Network | None] = lambda text: None
    # What players call the steps, given the board.
    vocabulary: Callable[[Any], Vocabulary] | None = None
    # Where path consistency finds nothing: a button's label, and a like puzzle where it bites.
    offer: Callable[[Document], tuple[str, Document] | None] = lambda document: None
    # The levels that Compare starts with.
    compared: tuple[str, ...] = (
        NoPropagation.name,
        ForwardChecking.name,
        AC3.name,
        SAC.name,
        StrongPC.name,
    )
    # The level that helps a solver who has chosen none.
    help: str = ForwardChecking.name
    # Whether a constraint that fixes a variable stands for a clue, in formats that have none.
    has_clues: bool = False
    # Whether the board is lost once a domain is declared with fewer values.
    needs_whole_domains: bool = False
    # Whether files of version 1 hold its puzzles as graphs, for ``recognise`` to find.
    adopts: bool = False
