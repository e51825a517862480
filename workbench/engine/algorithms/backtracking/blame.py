"""For backjumping: which decisions each domain owes its removals to, as a mask of depths."""

from __future__ import annotations

from workbench.engine.constraints.in_force import is_broken
from workbench.engine.core.items import VARIABLE, Item, is_arc
from workbench.engine.core.store import Store


class Blame:
    def __init__(self, store: Store, local: bool) -> None:
        self._store, self._local = store, local
        self.depths = [0] * store.problem.size
        self._everything = self._last = 0

    def decided(self, x: int, depth: int, before: list[int]) -> None:
        """Starts again from ``before``, with a new decision on x."""
        self.depths = before[:]
        self._everything = (2 << depth) - 1
        # An assigned variable's value owes nothing to what was removed from it earlier.
        earlier = 0 if self._store.assigned[x] >= 0 else before[x]
        self.depths[x] = earlier | 1 << depth
        self._last = self._everything

    def _of(self, item: Item) -> int:
        mask = 0
        for x in item[1:]:
            mask |= self.depths[x]
        return mask

    def revised(self, item: Item, mark: int) -> None:
        self._last = self._of(item) if self._local else self._everything
        for x in self._store.changed_since(mark):
            self.depths[x] |= self._last

    def for_wipeout(self) -> int:
        wipeout = self._store.wipeout or ()
        if not self._local or not wipeout or not (wipeout[0] == VARIABLE or is_arc(wipeout)):
            return self._everything
        return self._last | self._of(wipeout)

    def for_rejection(self, constraints: list[Item]) -> int:
        """Of the broken constraints, the one whose culprits are furthest up the tree."""
        return min(self._of(c) for c in constraints if is_broken(self._store, c))
