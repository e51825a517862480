"""Tells a revision that only pads the working from one that an algorithm would repeat."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import combinations

from workbench.engine.core.items import TRIPLE, Item
from workbench.engine.core.problem import Problem


class Repeats:
    """For one level's run, from its start or from an assignment."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._made = Counter[Item]()
        self._idle = Counter[Item]()  # made since anything last changed
        self._changes = Counter[tuple[int, ...]]()  # to each domain or relation, or () if unknown

    def pads(self, revised: Sequence[Item], changed: bool) -> bool:
        """Takes in a line's revisions."""
        # A line needn't say which of two constraints on the same variables it means.
        items = {own if own[0] == TRIPLE else (0, own[1], *sorted(own[2:])) for own in revised}
        self._made.update(items)
        self._idle.update(items)
        if changed:
            self._idle.clear()
            scopes = [tuple(sorted(own[1 : 3 if own[0] == TRIPLE else 2])) for own in items]
            self._changes.update(scopes or [()])
        return bool(items) and not any(map(self._is_due, items))

    def _is_due(self, item: Item) -> bool:
        scope = tuple(sorted(item[1:]))
        # A triple may be written from either end, and an arc once for each constraint.
        ways = 2 if item[0] == TRIPLE else len(self._problem.groups.get(scope, ())) or 1
        made, idle = self._made[item], self._idle[item]
        if idle <= ways:
            return True
        # AC-1 ends with a sweep that changes nothing, and no arc is more than a sweep ahead.
        if idle <= 2 * ways and made <= ways * (min(self._made.values()) + 1):
            return True
        # A queue that takes duplicates holds an entry once more for each change that wakes it.
        watched = [(), *((x,) for x in item[2 - (item[0] == TRIPLE) :]), *combinations(scope, 2)]
        return made <= ways * (1 + sum(self._changes[own] for own in watched))
