"""A finished run as plain data, with the keys that ``--json`` prints."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

from workbench.engine.algorithms.findings import Findings
from workbench.engine.algorithms.run import Run
from workbench.engine.core.bits import bits, lowest
from workbench.engine.core.outcome import removed_tuples, status_of
from workbench.engine.core.problem import Problem
from workbench.engine.core.store import Store
from workbench.engine.levels import LEVELS
from workbench.model.domain import Interval, Value
from workbench.model.expression import variables_of
from workbench.model.limits import MAX_LISTED_VALUES
from workbench.trace.results.revisions import Revisions, Working, plain_span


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
    # For the command line's text: the status that AC-3 would bring, if that is not open.
    outlook: str = field(default="", repr=False, compare=False)

    def _answer(self) -> dict[str, Any]:
        keys = ("level", "status", "domains", "removed_values", "removed_tuples", "trace")
        return {key: value for key in keys if (value := getattr(self, key)) is not None}


@dataclass(frozen=True)
class SearchResult(Result):
    """``status`` is solved, unsatisfiable, optimal, unbounded or stopped."""

    status: str
    count: int
    complete: bool
    solutions: list[dict[str, Value]]
    objective: object = None
    # For the command line's text: each solution's board, and the variables that aren't on it.
    boards: Sequence[list[str]] = field(default=(), repr=False, compare=False)
    off_board: Sequence[str] = field(default=(), repr=False, compare=False)

    def _answer(self) -> dict[str, Any]:
        keys = ("status", "count", "complete", "solutions", "objective")
        return {key: getattr(self, key) for key in keys}

    @classmethod
    def of(
        cls, found: Findings, problem: Problem, name: str, notes: list[str], seconds: float
    ) -> SearchResult:
        solutions: list[Any] = found.solutions
        best: object = found.best
        if problem.real:
            solutions = [
                [float(v) if x in problem.real else v for x, v in enumerate(values)]
                for values in solutions
            ]
        if (objective := problem.network.objective) and (value := found.best) is not None:
            real = any(problem.variable(x) in problem.real for x in variables_of(objective.expr))
            best = float(value) if real else int(value) if value.denominator == 1 else str(value)
        stats = {name.replace(" ", "_"): number for name, number in found.counts.items()}
        if work := found.counters:
            stats |= {"revisions": work.revisions, "checks": work.checks}
        return cls(
            found.status,
            found.count,
            found.complete,
            [dict(zip(problem.names, values, strict=True)) for values in solutions],
            best,
            name=name,
            notes=[*notes, found.note] if found.note else notes,
            stats=stats,
            seconds=seconds,
        )


def propagation_of(run: Run, revisions: Revisions | None, seconds: float) -> Propagation:
    store, problem = run.store, run.store.problem
    names, values = problem.names, problem.values
    implied = [LEVELS[name].implied_tuples(store, run.plan) for name in run.plan.levels]
    return Propagation(
        name=problem.network.title,
        level="+".join(run.plan.levels),
        status=status_of(store),
        domains=plain_domains(store),
        removed_values=[
            [name, values[x][a]]
            for x, name in enumerate(names)
            if not _is_long_range(values[x])
            for a in bits(problem.full[x] ^ store.domains[x])
        ],
        removed_tuples=[
            {
                "variables": [names[x] for x in scope],
                "values": [values[x][a] for x, a in zip(scope, indices, strict=True)],
            }
            for scope, indices in dict.fromkeys(chain(removed_tuples(store), *implied))
        ],
        notes=run.notes,
        stats={"revisions": store.counters.revisions, "checks": store.counters.checks},
        trace=revisions.entries if revisions else None,
        working=revisions.working if revisions else (),
        seconds=seconds,
    )


def plain_domains(store: Store) -> dict[str, Any]:
    return {name: _domain(store, x) for x, name in enumerate(store.problem.names)}


def _is_long_range(values: Sequence[Value]) -> bool:
    return isinstance(values, range) and len(values) > MAX_LISTED_VALUES


def _domain(store: Store, x: int) -> Any:
    mask, values = store.domains[x], store.problem.values[x]
    if x in store.spans:
        (low, high), domain = store.spans[x], store.problem.network.variables[x].domain
        real = isinstance(domain, Interval) and domain.real
        if low > high or (not real and store.size(x) <= MAX_LISTED_VALUES):
            return list(range(int(low), int(high) + 1)) if low <= high else []
        return plain_span((low, high))
    if isinstance(values, range) and mask:
        left = values[lowest(mask) : mask.bit_length()]
        # With a gap in it, two ends would say that removed values remain.
        if _is_long_range(left) and len(left) == mask.bit_count():
            return {"min": left[0], "max": left[-1]}
    return [values[a] for a in bits(mask)]
