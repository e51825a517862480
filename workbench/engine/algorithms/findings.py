"""What a search has found so far."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from operator import getitem

from workbench.engine.algorithms.base import Algorithm
from workbench.engine.algorithms.lp.answer import Answer
from workbench.engine.algorithms.run import Run
from workbench.engine.core.problem import Problem
from workbench.engine.core.store import Counters
from workbench.model.domain import Number, Value


@dataclass
class Findings:
    """``status`` is stopped until the search ends. A chosen algorithm fills the counters."""

    status: str = "stopped"
    count: int = 0
    complete: bool = False
    solutions: list[tuple[Value | Number, ...]] = field(default_factory=list)
    best: Number | None = None
    counters: Counters | None = None
    counts: dict[str, int] = field(default_factory=dict)
    note: str = ""

    def search(self, run: Run, limit: int | None, listing: bool) -> None:
        for _ in self.follow(run.search(ties=limit != 1), limit, listing):
            pass

    def follow(self, search: Algorithm, limit: int | None, listing: bool) -> Iterator[None]:
        """Yields at each solution. With an objective, those kept are the optimal ones."""
        problem = search.problem
        search.counting = not (limit or listing or search.store.watcher)
        for indices in islice(search.solutions(), None if problem.network.objective else limit):
            if search.total is not None and search.counting:
                self.count, search.complete = search.total, True
                break
            if search.best != self.best:
                self.solutions, self.count, self.best = [], 0, search.best
            if self.count != limit:
                self.count += search.weight
                if listing:
                    self.solutions.append(tuple(map(getitem, problem.values, indices)))
            yield
        self.note = search.note
        if self.count or search.complete:
            self.end(search.complete)
        else:
            self.note = f"Giving up proves nothing, since {search.title} can miss a solution."

    def end(self, complete: bool) -> None:
        found = "solved" if self.best is None else "optimal"
        self.status, self.complete = found if self.count else "unsatisfiable", complete

    def take(self, answer: Answer, problem: Problem) -> None:
        self.solutions = [] if answer.values is None else [answer.values]
        self.status, self.count, self.best = answer.status, len(self.solutions), answer.objective
        self.note = answer.note
        nothing_to_choose = len(problem.given) == problem.size
        self.complete = self.status != "stopped" and (self.status != "solved" or nothing_to_choose)
