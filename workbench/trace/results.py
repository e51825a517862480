"""A finished run as plain data, with the keys that ``--json`` prints."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

from workbench.engine.bits import bits, lowest
from workbench.engine.driver import Stopped
from workbench.engine.events import Event, Watcher
from workbench.engine.items import Item, is_arc
from workbench.engine.outcome import is_solved, removed_pairs
from workbench.engine.run import Run
from workbench.engine.state import PAIRS, VALUES, split_key
from workbench.engine.store import Store
from workbench.model.domain import Value
from workbench.model.limits import MAX_LISTED_VALUES
from workbench.trace.words import constraint_text


class Working(NamedTuple):
    """What a table for people adds to a trace entry."""

    item: Item
    constraint: str
    joined: Sequence[Item]


@dataclass(frozen=True, kw_only=True)
class Result:
    """``seconds`` is the engine's time alone, so it leaves out reading the file."""

    name: str
    notes: list[str]
    stats: dict[str, int]
    seconds: float = field(default=0.0, compare=False)

    def to_json(self, timed: bool = False) -> dict[str, Any]:
        """What ``--json`` prints. ``timed`` adds ``stats.seconds``."""
        stats = {**self.stats, "seconds": round(self.seconds, 6)} if timed else self.stats
        return {"name": self.name, **self._answer(), "notes": self.notes, "stats": stats}

    def _answer(self) -> dict[str, Any]:
        raise NotImplementedError


@dataclass(frozen=True)
class Propagation(Result):
    """``status`` is wipeout, solved or open. ``trace`` is ``None`` unless it was asked for."""

    level: str
    status: str
    domains: dict[str, Any]
    removed_values: list[list[Value]]
    removed_tuples: list[dict[str, Any]]
    trace: list[dict[str, Any]] | None
    working: Sequence[Working] = field(repr=False, compare=False)

    def _answer(self) -> dict[str, Any]:
        keys = ("level", "status", "domains", "removed_values", "removed_tuples", "trace")
        return {key: value for key in keys if (value := getattr(self, key)) is not None}


@dataclass(frozen=True)
class SearchResult(Result):
    """``status`` is solved, unsatisfiable or stopped."""

    status: str
    count: int
    complete: bool
    solutions: list[dict[str, Value]]
    objective: object = None

    def _answer(self) -> dict[str, Any]:
        keys = ("status", "count", "complete", "solutions", "objective")
        return {key: getattr(self, key) for key in keys}

    @classmethod
    def of(cls, run: Run, limit: int | None, listing: bool) -> SearchResult:
        problem = run.store.problem
        solutions, count, complete = [], 0, True
        try:
            if run.propagate():
                search = run.search()
                for indices in islice(search.solutions(), limit):
                    count += 1
                    if listing:
                        values = (own[a] for own, a in zip(problem.values, indices, strict=True))
                        solutions.append(dict(zip(problem.names, values, strict=True)))
                complete = search.complete
            status = "solved" if count else "unsatisfiable"
        except Stopped:
            status, complete = "stopped", False
        counted = ("nodes", "dead_ends", "backtracks", "revisions", "checks")
        stats = {name: getattr(run.store.counters, name) for name in counted}
        title = problem.network.title
        return cls(status, count, complete, solutions, name=title, notes=run.notes, stats=stats)


class Revisions(Watcher):
    """Lists each revision with what it removed."""

    _store: Store

    def __init__(self) -> None:
        self.entries: list[dict[str, Any]] = []
        self.working: list[Working] = []
        self._texts: dict[tuple[int, bool], str] = {}
        self._changes: list[tuple[int, Any]] = []

    def attach(self, store: Store) -> None:
        self._store = store

    def changed(self, key: int, payload: Any) -> None:
        self._changes.append((key, payload))

    def step(self, event: Event, item: Item = (), detail: object = None) -> None:
        self._changes.clear()

    def revised(self, item: Item, joined: Sequence[Item]) -> None:
        problem = self._store.problem
        values = problem.values
        removed: list[Any] = []
        pairs = []
        for key, mask in self._changes:
            op, x, y, a = split_key(key)
            if op == VALUES:
                removed += [values[x][b] for b in bits(mask)]
            elif op == PAIRS:
                pairs += [(a, b, x, y) for b in bits(mask)]
        removed += [[values[x][a], values[y][b]] for a, b, x, y in sorted(pairs)]
        self.entries.append({"revise": [problem.names[x] for x in item[1:]], "removed": removed})
        self.working.append(Working(item, self._cited(item), joined))
        self._changes.clear()

    def _cited(self, item: Item) -> str:
        if not is_arc(item):
            return ""
        key = (item[0], self._store.merged)
        if key not in self._texts:
            self._texts[key] = constraint_text(self._store, item) or "(inferred)"
        return self._texts[key]


def propagation_of(run: Run, revisions: Revisions | None, seconds: float) -> Propagation:
    store, problem = run.store, run.store.problem
    names, values = problem.names, problem.values
    domains = {name: _domain(store, x) for x, name in enumerate(names)}
    return Propagation(
        name=problem.network.title,
        level="+".join(run.plan.levels),
        status="wipeout" if store.wipeout else "solved" if is_solved(store) else "open",
        domains=domains,
        removed_values=[
            [name, values[x][a]]
            for x, name in enumerate(names)
            if not _is_long_range(values[x])
            for a in bits(problem.full[x] ^ store.domains[x])
        ],
        removed_tuples=[
            {"variables": [names[u], names[v]], "values": [values[u][a], values[v][b]]}
            for u, v in sorted(store.banned)
            for a, b in removed_pairs(store, u, v)
        ],
        notes=run.notes,
        stats={"revisions": store.counters.revisions, "checks": store.counters.checks},
        trace=revisions.entries if revisions else None,
        working=revisions.working if revisions else (),
        seconds=seconds,
    )


def _is_long_range(values: Sequence[Value]) -> bool:
    return isinstance(values, range) and len(values) > MAX_LISTED_VALUES


def _domain(store: Store, x: int) -> Any:
    mask, values = store.domains[x], store.problem.values[x]
    if isinstance(values, range) and mask:
        left = values[lowest(mask) : mask.bit_length()]
        # With a gap in it, two ends would say that removed values remain.
        if _is_long_range(left) and len(left) == mask.bit_count():
            return {"min": left[0], "max": left[-1]}
    return [values[a] for a in bits(mask)]
