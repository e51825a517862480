"""Lists a run's revisions for ``--trace``."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from fractions import Fraction
from functools import partial
from math import isinf
from typing import Any, NamedTuple

from workbench.engine.core.bits import bits
from workbench.engine.core.events import Event, Watcher
from workbench.engine.core.items import Item, is_arc
from workbench.engine.core.state import PAIRS, SPAN, TUPLES, VALUES, Span, split_key
from workbench.engine.core.store import Store
from workbench.engine.levels import LEVELS
from workbench.trace.narration.words import constraint_text


def plain_span(span: Span) -> dict[str, int | float | None]:
    """A range as JSON has it."""
    low, high = (
        None
        if isinstance(end, float) and isinf(end)
        else end
        if isinstance(end, int)
        else float(Fraction(end))
        for end in span
    )
    return {"min": low, "max": high}


class Working(NamedTuple):
    """What a table for people adds to a trace entry."""

    item: Item
    constraint: str
    joined: Sequence[Item]
    label: Callable[[Item], str]  # for the level's own items
    in_trial: bool


class Revisions(Watcher):
    """Lists each revision with what it removed."""

    _store: Store

    def __init__(self) -> None:
        self.entries: list[dict[str, Any]] = []
        self.working: list[Working] = []
        self._texts: dict[tuple[int, bool], str] = {}
        self._changes: list[tuple[int, Any]] = []
        self._queues = 0

    def attach(self, store: Store) -> None:
        self._store = store

    def phase(self, level: str, searching: bool) -> None:
        self._label = partial(LEVELS[level].label, self._store.problem)

    def opened(self, items: Collection[Item]) -> None:
        self._queues += 1

    def closed(self) -> None:
        self._queues -= 1

    def changed(self, key: int, payload: Any) -> None:
        self._changes.append((key, payload))

    def step(self, event: Event, item: Item = (), detail: object = None) -> None:
        self._changes.clear()

    def revised(self, item: Item, joined: Sequence[Item]) -> None:
        problem = self._store.problem
        values = problem.values
        entry: dict[str, Any] = {"revise": [problem.names[x] for x in item[1:]], "removed": []}
        tuples = []
        for key, payload in self._changes:
            op, x, y, a = split_key(key)
            if op == VALUES:
                # An arc's values are its tail's. Any other item has to say whose they are.
                gone = [values[x][b] for b in bits(payload)]
                entry["removed"] += gone if is_arc(item) else [[problem.names[x], v] for v in gone]
            elif op == PAIRS:
                tuples += [((x, y), (a, b)) for b in bits(payload)]
            elif op == TUPLES:
                tuples.append(payload)
            elif op == SPAN:
                entry["left"] = plain_span(payload[1])
        for scope, indices in sorted(tuples):
            entry["removed"].append([values[x][a] for x, a in zip(scope, indices, strict=True)])
        self.entries.append(entry)
        self.working.append(Working(item, self._cited(item), joined, self._label, self._queues > 1))
        self._changes.clear()

    def _cited(self, item: Item) -> str:
        if not is_arc(item):
            return ""
        key = (item[0], self._store.merged)
        if key not in self._texts:
            self._texts[key] = constraint_text(self._store, item) or "(inferred)"
        return self._texts[key]
