"""Compares levels, or algorithms, on one puzzle, as plain data."""

from __future__ import annotations

import time
from dataclasses import asdict, dataclass, field
from typing import Any

from workbench.engine.analysis.comparison import (
    Entry,
    LevelComparison,
    Removed,
    state_of,
    values_beyond,
    weakest,
)
from workbench.engine.analysis.contest import AlgorithmComparison, Attempt
from workbench.engine.core.bits import bits
from workbench.engine.core.problem import Problem
from workbench.model.domain import Value
from workbench.model.limits import MAX_LISTED_VALUES
from workbench.model.pencil import posed
from workbench.trace.narration.comparisons import conclusion, who_answers
from workbench.trace.results.answers import Result


@dataclass(frozen=True)
class Compared(Result):
    """``entries`` are in the order asked for. ``extra_values`` lists each one's ``extra``."""

    entries: list[Entry] = field(repr=False)
    extra_values: dict[str, list[list[Value]]]
    weakest: str | None
    conclusion: str

    def to_json(self, timed: bool = False) -> dict[str, Any]:
        rows = [self._row(entry, timed) for entry in self.entries]
        return super().to_json(timed) | {"levels": rows}

    def _answer(self) -> dict[str, Any]:
        return {"levels": [], "weakest": self.weakest}

    def _row(self, entry: Entry, timed: bool) -> dict[str, Any]:
        def clock(seconds: float) -> dict[str, float]:
            return {"seconds": round(seconds, 6)} if timed else {}

        work, search = entry.counters, entry.search
        return {
            "level": entry.level,
            "status": entry.status,
            "why": entry.why or (search and search.why) or None,
            "removed": _plain(entry.removed),
            "weaker": entry.weaker,
            "extra": _plain(entry.extra),
            "missed": _plain(entry.missed),
            "extra_values": self.extra_values.get(entry.level, []),
            "stats": {"revisions": work.revisions, "checks": work.checks, **clock(entry.seconds)},
            "search": search
            and {
                "status": search.status,
                "maintain": search.maintain,
                "count": search.solutions,
                "stats": asdict(search.counters) | clock(search.seconds),
            },
        }


def _plain(removed: Removed | None) -> dict[str, int] | None:
    return None if removed is None else removed._asdict()


def compare(comparison: LevelComparison) -> Compared:
    document, started = comparison.document, time.perf_counter()
    found = {entry.level: entry for entry in comparison.entries()}
    seconds = time.perf_counter() - started
    entries = [found[level] for level in dict.fromkeys(comparison.levels)]
    problem = Problem(posed(document))
    extra_values: dict[str, list[list[Value]]] = {}
    for entry in entries:
        if entry.weaker:
            states = (state_of(problem, each.snapshot) for each in (entry, found[entry.weaker]))
            extra_values[entry.level] = [
                [problem.names[x], problem.values[x][a]]
                for x, mask in values_beyond(*states).items()
                if len(problem.values[x]) <= MAX_LISTED_VALUES
                for a in bits(mask)
            ]
    deciding = weakest(entries, document.plan.k)
    totals = [(entry.search or entry).counters for entry in entries]
    return Compared(
        name=document.network.title,
        entries=entries,
        extra_values=extra_values,
        weakest=deciding.level if deciding else None,
        conclusion=conclusion(entries, document.plan.k),
        notes=list(dict.fromkeys(note for entry in entries for note in entry.notes)),
        stats={name: sum(getattr(work, name) for work in totals) for name in ("nodes", "checks")},
        seconds=seconds,
    )


@dataclass(frozen=True)
class ComparedAlgorithms(Result):
    attempts: list[Attempt]
    conclusion: str

    def to_json(self, timed: bool = False) -> dict[str, Any]:
        rows = [
            {
                "algorithm": each.algorithm,
                "status": each.status,
                "why": each.why or None,
                "count": each.solutions,
                "complete": each.complete,
                "stats": {name.replace(" ", "_"): n for name, n in each.counts.items()}
                | {"checks": each.checks}
                | ({"seconds": round(each.seconds, 6)} if timed else {}),
            }
            for each in self.attempts
        ]
        return super().to_json(timed) | {"algorithms": rows}

    def _answer(self) -> dict[str, Any]:
        return {"algorithms": []}


def compare_algorithms(comparison: AlgorithmComparison) -> ComparedAlgorithms:
    attempts = list(comparison.entries())
    return ComparedAlgorithms(
        attempts,
        who_answers(attempts),
        name=comparison.document.network.title,
        notes=[],
        stats={"checks": sum(each.checks for each in attempts)},
        seconds=sum(each.seconds for each in attempts),
    )
