"""The queue of work. An item is on it at most once, and arcs go ahead of anything else."""

from __future__ import annotations

import heapq
from collections import OrderedDict
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import chain
from typing import Any

from workbench.engine.core.items import INFERRED, TRIPLE, Item
from workbench.engine.core.triples import EveryTriple

_NO_MORE = (INFERRED,)  # it sorts after every item that is not an arc


class Queue:
    def __init__(self, order: str, alphabetical: Callable[[Item], Any]) -> None:
        # Under the alphabetical order an item has a ticket, so that of two alike the older goes.
        self._arcs: OrderedDict[Item, int] = OrderedDict()
        self._others: OrderedDict[Item, int] = OrderedDict()
        self._tickets = 0
        self._newest_first = order == "lifo"
        self._key = alphabetical if order == "alphabetical" else None
        self._heap: list[tuple[bool, Any, int, Item]] = []
        # Triples that are waiting but not yet listed: all of those past ``_reached``.
        self._unlisted: Iterator[Item] = iter(())
        self._reached: Item = _NO_MORE

    def seed(self, items: Iterable[Item]) -> Collection[Item]:
        """As ``add``, for the first items."""
        if not isinstance(items, EveryTriple) or self._key or self._newest_first:
            return self.add(items)
        self._unlisted, self._reached = items.triples(), (TRIPLE,)
        return EveryTriple(items.size, self.add(items.arcs))

    def _lane(self, item: Item) -> OrderedDict[Item, int]:
        return self._arcs if item[0] >= INFERRED else self._others

    def __contains__(self, item: Item) -> bool:
        return item in self._lane(item) or (item[0] < INFERRED and item > self._reached)

    def add(self, items: Iterable[Item]) -> list[Item]:
        """Returns the items that joined: those not already waiting."""
        arcs, others, reached = self._arcs, self._others, self._reached
        joined = []
        for item in items:
            lane = arcs if item[0] >= INFERRED else others
            if (lane is arcs or item <= reached) and item not in lane:
                lane[item] = 0
                joined.append(item)
        if self._key:
            for item in joined:
                self._tickets += 1
                self._lane(item)[item] = ticket = self._tickets
                heapq.heappush(self._heap, (item[0] < INFERRED, self._key(item), ticket, item))
        return joined

    def discard(self, item: Item) -> None:
        if item[0] < INFERRED and item > self._reached:
            self._others = OrderedDict.fromkeys(chain(self._unlisted, self._others), 0)
            self._reached = _NO_MORE
        self._lane(item).pop(item, None)

    def take(self) -> Item | None:
        if self._reached is not _NO_MORE and not self._arcs:
            self._reached = next(self._unlisted, _NO_MORE)
            if self._reached is not _NO_MORE:
                return self._reached
        lane = self._arcs or self._others
        if not lane:
            return None
        if not self._key:
            return lane.popitem(self._newest_first)[0]
        # The heap still holds items that were discarded.
        while True:
            _, _, ticket, item = heapq.heappop(self._heap)
            if lane.get(item) == ticket:
                del lane[item]
                return item
