"""What the engine tells whoever is watching."""

from __future__ import annotations

from array import array
from collections.abc import Collection, Sequence
from enum import IntEnum
from typing import TYPE_CHECKING, Any, ClassVar

from workbench.engine.core.items import Item

if TYPE_CHECKING:
    from workbench.engine.core.store import Store


class Event(IntEnum):
    """What a step is. Only backtracking's own modules name the events marked as its own."""

    START = 0  # the puzzle as given
    UNARY = 1  # a unary constraint removed values
    BEGIN = 2  # a level has its first queue
    SEED = 3  # the same, inside search
    KEPT = 4  # a revision removed nothing
    VALUES = 5
    PAIRS = 6
    WIPEOUT = 7
    VERDICT = 8  # a level ended
    SEARCH = 9  # the plan's algorithm begins
    ASSIGN = 10  # a node of a search tree
    REJECT = 11  # backtracking's: an assignment that breaks a constraint
    UNDO = 12  # backtracking's: values come back after a dead end
    BACKTRACK = 13  # backtracking's
    SOLUTION = 14
    END = 15  # the whole space is searched
    TUPLES = 16  # a revision removed a tuple of three or more values
    NOTE = 17  # a step of a level's own, such as a new sweep or a trial assignment
    REFUTED = 18  # a wipeout inside a trial, which ends only the trial
    CHOOSE = 19  # backtracking's: an ordering picked the next variable
    PRUNED = 20  # backtracking's: a node that can't beat the best solution so far
    MOVE = 21  # a value given, changed or withdrawn, with no tree to hang from
    REMARK = 22  # any other step of an algorithm's own
    STOP = 23  # an algorithm ends without having searched the whole space


NODES = (Event.ASSIGN, Event.REJECT)
CHOICES = (*NODES, Event.MOVE)
DEAD_ENDS = (Event.REJECT, Event.WIPEOUT, Event.PRUNED)
BACKTRACKS = (Event.BACKTRACK,)
UNDOINGS = (Event.UNDO,)
MILESTONES = (Event.VERDICT, Event.SOLUTION, Event.END, Event.STOP)


class Reason:
    """What a level knows about a step beyond its item. It is pickled, so keep it small.

    ``line`` is the role of the line of pseudo-code to light, where the event doesn't say.
    """

    line: ClassVar[str] = ""

    def roles(self) -> dict[int, int] | None:
        """The variables in play with their colours, 0 to 2, if not those of the item."""
        return None

    def lit(self) -> dict[int, int]:
        """The one value in play, for each variable that has one."""
        return {}

    def idea(self) -> tuple[int, ...] | None:
        """What the removals of one idea share. It is empty for one that a single arc would make."""
        return None


class Watcher:
    """Hears a run. Every method is optional, and a run needs no watcher at all."""

    batched = False

    def attach(self, store: Store) -> None:
        """The run is about to start on this store."""

    def phase(self, level: str, searching: bool) -> None:
        """The steps from here on belong to this level, or to search that maintains it."""

    def ended(self, end: Any) -> None:
        """The last step was a verdict with no wipeout, and this is its ``LevelEnd``."""

    def changed(self, key: int, payload: Any) -> None:
        """One change to the state, made or undone."""

    def lost_pairs(self, u: int, v: int, changes: Sequence[tuple[int, int]]) -> None:
        """These changes, all made, took pairs from R(u, v)."""
        for key, payload in changes:
            self.changed(key, payload)

    def removed(self, event: Event, reason: object) -> None:
        """The changes since the last call make one removal."""

    def explained(self, reason: object) -> None:
        """A reason for the revision under way, for the case that it removes nothing."""

    def opened(self, items: Collection[Item]) -> None:
        """A new queue starts with these items."""

    def closed(self) -> None:
        """The newest queue is done with."""

    def revised(self, item: Item, joined: Sequence[Item]) -> None:
        """A revision ended, and put these items on the queue."""

    def kept_in_turn(self, place: int, checks: array[float]) -> None:
        """The queue's triples from this place on removed nothing. These are the checks after each.

        A queue's places count all that ever joined it. Only a watcher that is ``batched`` hears it.
        """

    def revised_in_turn(self, place: int, joined: bytes) -> None:
        """``revised``, for such a watcher. The triples that joined are 32-bit numbers."""

    def node(self, depth: int, variable: int, value: int) -> None:
        """Search tries a value."""

    def returned(self, depth: int) -> None:
        """Search is back at the node with this many decisions above it."""

    def step(self, event: Event, item: Item = (), detail: object = None) -> None:
        """Anything that is not a revision."""
