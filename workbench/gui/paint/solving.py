"""What a solver has written on the board, for its painter."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping
from dataclasses import dataclass, field

from workbench.gui.paint.targets import Target
from workbench.model.domain import Value

Pair = tuple[tuple[int, int], tuple[int, int]]


@dataclass(frozen=True)
class Solving:
    """The scene's moment has the candidates. Those going are the last move's, or a preview's.

    Only what is ``filled`` is written large: a variable with one value left is still open.
    Unless ``helped``, a board shows the ``notes`` in place of the candidates.
    """

    filled: Mapping[int, int] = field(default_factory=dict)  # with the clues
    helped: bool = False
    notes: Mapping[int, int] = field(default_factory=dict)  # masks
    struck: Mapping[int, int] = field(default_factory=dict)
    crosses: Collection[Pair] = ()
    ticks: Collection[Pair] = ()
    clashes: Mapping[int, str] = field(default_factory=dict)  # each entry at fault, and why
    broken: Collection[int] = ()  # the constraints that those break
    supposed: tuple[int, int] | None = None  # the choice that is previewed
    like: Value | None = None  # lit wherever it stands
    roles: Mapping[int, int] = field(default_factory=dict)  # of the variables in a hint
    cursor: Target | None = None  # the keyboard's square
    faulty: Collection[Target] = ()  # the squares of a logic grid whose marks clash
    parting: Collection[Target] = ()  # those that the last move, or a preview, crosses
    done: Collection[int] = ()  # its clues that are ticked off, by their places in the list
    brush: Value | None = None  # the colour in hand
    typed: str = ""  # the start of a value for the selected variable
    finished: bool = False
    cheer: float = 0  # runs from 0 to 1 as the puzzle is finished

    def looks_key(self, x: int) -> Hashable:
        """Equal for two variables whose candidates it makes look alike."""
        supposed = self.supposed[1] if self.supposed and self.supposed[0] == x else None
        return self.helped, self.like, self.struck.get(x), supposed
