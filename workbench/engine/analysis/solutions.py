"""Many short questions about solutions, where it doesn't matter which ones are found."""

from __future__ import annotations

import time
from collections.abc import Callable
from contextlib import suppress
from itertools import islice

from workbench.engine.core.driver import Stopped
from workbench.engine.core.problem import Problem
from workbench.engine.fast import library
from workbench.engine.fast.choice import Declined
from workbench.engine.fast.jobs import Quickest
from workbench.engine.fast.quick import has_long_range
from workbench.model.domain import Number, Value

Poll = Callable[[], object]
Solution = tuple[Value | Number, ...]


class OutOfTime(Exception):
    pass


def within(seconds: float, poll: Poll) -> Poll:
    """A poll that raises ``OutOfTime`` once so long has passed."""
    deadline = time.monotonic() + seconds

    def timed() -> None:
        poll()
        if time.monotonic() > deadline:
            raise OutOfTime

    return timed


def some_solutions(problem: Problem, most: int, poll: Poll) -> list[Solution]:
    """With fewer than ``most``, these are all. The network is finite and has no objective."""

    def heed() -> None:
        poll()

    heed()
    if not has_long_range(problem) and (kernel := library.load()):
        from workbench.engine.fast.solver import Solver

        with suppress(Declined):
            return list(islice(Solver(kernel, problem, heed).solutions(most), most))
    found = Quickest(problem, most, True, heed).find()
    if found.status == "stopped":
        raise Stopped
    return found.solutions


def counted(problem: Problem, poll: Poll) -> tuple[int, bool]:
    """How many solutions were found before ``poll`` ran out of time, and whether that is all."""

    def heed() -> None:
        poll()

    search = Quickest(problem, None, False, heed)
    try:
        found = search.find()
    except OutOfTime:
        return search.found.count, False
    if found.status == "stopped":
        raise Stopped
    return found.count, True
