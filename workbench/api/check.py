"""Tests a network for a consistency, without enforcing it."""

from __future__ import annotations

import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from workbench.api.options import Puzzle, document_with, plan_with
from workbench.engine.analysis.witness import Witness, find_witness
from workbench.engine.core.problem import Problem
from workbench.model.domain import Value
from workbench.model.pencil import posed
from workbench.trace.narration.witnesses import constraint_of, why
from workbench.trace.results.answers import Result


@dataclass(frozen=True)
class Consistency(Result):
    """``witness`` and ``why`` are ``None`` where the network is consistent."""

    level: str
    consistent: bool
    witness: dict[str, Any] | None
    why: str | None

    def _answer(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in ("level", "consistent", "witness", "why")}


def check(
    puzzle: Puzzle,
    level: str | None = None,
    *,
    assign: Mapping[str, Value] | None = None,
    order: Sequence[str] | None = None,
    normalise: bool | None = None,
    k: int | None = None,
) -> Consistency:
    """Whether enforcing a level would leave the puzzle as it is, and if not, a witness."""
    document = document_with(puzzle, assign)
    # The order of work can't change the answer, and shouldn't change the witness.
    plain = {"requeue_reverse": False, "skip_assigned": False, "skip_trivial": False}
    plan = plan_with(document.plan, level, (), order, k, queue="fifo", normalise=normalise, **plain)
    started = time.perf_counter()
    problem = Problem(posed(document), document.given)
    witness, counters, notes = find_witness(problem, plan)
    return Consistency(
        name=problem.network.title,
        level="+".join(plan.levels),
        consistent=witness is None,
        witness=_plain(problem, witness) if witness else None,
        why=why(problem, witness) if witness else None,
        notes=notes,
        stats={"revisions": counters.revisions, "checks": counters.checks},
        seconds=time.perf_counter() - started,
    )


def _plain(problem: Problem, witness: Witness) -> dict[str, Any]:
    blamed = None if witness.fails_at is None else problem.names[witness.fails_at]
    return {
        "variables": [problem.names[x] for x in witness.variables],
        "values": [_value(value) for value in witness.values],
        "fails_at": blamed or constraint_of(problem, witness) or None,
    }


def _value(value: Value | Fraction | float) -> Value | float | None:
    if isinstance(value, Fraction):
        return int(value) if value.denominator == 1 else float(value)
    return None if isinstance(value, float) else value  # a float is a missing bound
