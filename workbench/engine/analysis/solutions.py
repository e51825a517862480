"""Many short questions about solutions, where it doesn't matter which ones are found."""

from __future__ import annotations

from contextlib import suppress
from itertools import islice

from workbench.engine.analysis.deadline import OutOfTime
from workbench.engine.core.driver import Poll, Stopped
from workbench.engine.core.problem import Problem
from workbench.engine.fast import library
from workbench.engine.fast.choice import Declined
from workbench.engine.fast.jobs import Quickest
from workbench.engine.fast.quick import has_long_range
from workbench.model.domain import Number, Value

Solution = tuple[Value | Number, ...]


def some_solutions(problem: Problem, most: int, poll: Poll) -> list[Solution]:
    """With fewer than ``most``, these are all. The network is finite and has no objective."""
    poll()
    if not has_long_range(problem) and (kernel := library.load()):
        from workbench.engine.fast.solver import Solver

        with suppress(Declined):
            return list(islice(Solver(kernel, problem, poll).solutions(most), most))
    found = Quickest(problem, most, True, poll).find()
    if found.status == "stopped":
        raise Stopped
    return found.solutions


def counted(problem: Problem, poll: Poll) -> tuple[int, bool]:
    """How many solutions were found before ``poll`` ran out of time, and whether that is all."""
    search = Quickest(problem, None, False, poll)
    try:
        found = search.find()
    except OutOfTime:
        return search.found.count, False
    if found.status == "stopped":
        raise Stopped
    return found.count, True
