"""The job that finds what would shorten a long search, by trying each candidate briefly."""

from __future__ import annotations

import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from workbench.app.jobs.worker_process import Channel
from workbench.engine.algorithms import ALGORITHMS
from workbench.engine.core.driver import Poll
from workbench.engine.core.events import Event
from workbench.engine.core.problem import Problem
from workbench.engine.levels import LEVELS
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.fc import ForwardChecking
from workbench.engine.levels.gac import GAC
from workbench.engine.solving import Solving
from workbench.model.document import Assignment
from workbench.model.errors import PuzzleError
from workbench.model.network import Network
from workbench.model.plan import DEFAULT_ALGORITHM, Plan
from workbench.trace.record.recorder import Recorder

SECONDS_EACH = 1.0  # of the processor, so that a busy machine gives the same advice
_ORDERS = {"mrv": "MRV", "dom-wdeg": "dom/wdeg"}


class Advice(NamedTuple):
    """A plan whose search reached its answer in so many ``steps``."""

    name: str
    plan: Plan
    steps: int


class _TooLong(Exception):
    pass


def candidates(plan: Plan) -> Iterator[tuple[str, Plan]]:
    """The smallest changes first. Each keeps the plan's levels."""
    own, plan = plan.strategy, replace(plan, decisions=())
    searching = plan.algorithm == DEFAULT_ALGORITHM

    def backtracking(**changes: str) -> Plan:
        return replace(plan, algorithm=DEFAULT_ALGORITHM, strategy=replace(own, **changes))  # type: ignore[arg-type]

    if not searching:
        yield DEFAULT_ALGORITHM, backtracking()
    for order, name in _ORDERS.items():
        if order != own.variables:
            yield name if searching else f"backtracking with {name}", backtracking(variables=order)
    for algorithm in sorted(ALGORITHMS.values(), key=lambda each: each.exhaustive):
        if algorithm.name not in (DEFAULT_ALGORITHM, plan.algorithm):
            yield algorithm.title, replace(plan, algorithm=algorithm.name)
    for level in (ForwardChecking, AC3, GAC):
        if level.strength > LEVELS[own.maintain].strength:
            yield f"MRV with {level.short}", backtracking(variables="mrv", maintain=level.name)


def steps_to_answer(
    problem: Problem, plan: Plan, most: int, poll: Poll = lambda: None
) -> int | None:
    """The steps of search to a solution, an optimum or a proof that there is none, if few."""
    recorder, before, deadline = Recorder(), 0, None

    def poll_within_limits() -> None:
        poll()
        if deadline and (recorder.steps - before > most or time.process_time() > deadline):
            raise _TooLong

    try:
        solving = Solving(problem, plan, poll_within_limits, watcher=recorder)
        for milestone in solving.milestones():
            if milestone is Event.VERDICT:
                before, deadline = recorder.steps, time.process_time() + SECONDS_EACH
            elif not problem.network.objective:
                return recorder.steps - before
    except (_TooLong, PuzzleError):
        return None
    return recorder.steps - before if solving.found.complete else None


@dataclass(frozen=True)
class Advising:
    """Reports an ``Advice`` for each candidate that needs at most ``most`` steps."""

    network: Network
    given: tuple[Assignment, ...]
    plan: Plan
    most: int

    def __call__(self, channel: Channel) -> None:
        problem = Problem(self.network, self.given)
        for name, plan in candidates(self.plan):
            if (steps := steps_to_answer(problem, plan, self.most, channel.poll)) is not None:
                channel.send(Advice(name, plan, steps))
