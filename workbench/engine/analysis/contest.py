"""Several algorithms on one puzzle, each after the same levels."""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from importlib import import_module

from workbench.engine.algorithms import ALGORITHMS, check_plan
from workbench.engine.analysis.comparison import SECONDS_A_LEVEL
from workbench.engine.analysis.deadline import OutOfTime, within
from workbench.engine.core.driver import Poll
from workbench.engine.core.problem import Problem
from workbench.engine.solving import Solving
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.pencil import posed
from workbench.model.plan import Plan

# A run shorter than this is timed a second time, since the first is mostly warming up.
BRIEF = 0.1


@dataclass(frozen=True)
class Attempt:
    """One algorithm's row. ``status`` is solved, unsatisfiable, optimal, stopped or refused.

    ``counts`` are its own counters. ``checks`` and ``seconds`` include the levels before it.
    """

    algorithm: str
    status: str
    solutions: int = 0
    complete: bool = False
    counts: dict[str, int] = field(default_factory=dict)
    checks: int = 0
    seconds: float = 0.0
    why: str = ""


@dataclass(frozen=True)
class AlgorithmComparison:
    """The document's plan gives the levels and each algorithm's options."""

    document: Document
    algorithms: Sequence[str]
    seconds: float = SECONDS_A_LEVEL
    count: bool = False

    def entries(self, poll: Poll = lambda: None) -> Iterator[Attempt]:
        plan = replace(self.document.plan, first=(), revisions=(), decisions=(), story=None)
        plans = [replace(plan, algorithm=name) for name in dict.fromkeys(self.algorithms)]
        for each in plans:
            check_plan(each, self.document.network)
        import_module("networkx")  # or the first to use it would be timed loading it
        for each in plans:
            attempt = self._attempt(each, poll)
            again = attempt.status != "refused" and attempt.seconds < min(BRIEF, self.seconds)
            yield self._attempt(each, poll) if again else attempt

    def _attempt(self, plan: Plan, poll: Poll) -> Attempt:
        # A problem of its own, or the first would pay for the tables that the rest use.
        problem, started = Problem(posed(self.document), self.document.given), time.perf_counter()

        # Under a deadline of its own, ``Solving`` would take the caller's Stop for that.
        watch = within(self.seconds, poll)

        try:
            ALGORITHMS[plan.algorithm].admit(problem, plan)
            if problem.infinite:
                why = problem.why_infinite(min(problem.infinite))
                raise PuzzleError(f"{why}, so its values can't be tried")
            solving = Solving(problem, plan, watch, limit=None if self.count else 1, listing=False)
            found = solving.find()
            why = found.note.rstrip(".") if found.status == "stopped" else ""
        except OutOfTime:
            found, why = solving.found, f"it didn't finish in {self.seconds:g} s"
        except PuzzleError as error:
            return Attempt(plan.algorithm, "refused", why=error.cause)
        return Attempt(
            plan.algorithm,
            found.status,
            found.count,
            found.complete,
            found.counts,
            solving.run.store.counters.checks,
            time.perf_counter() - started,
            why,
        )
