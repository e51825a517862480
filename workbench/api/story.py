"""Tells the short way to a level's result."""

from __future__ import annotations

import time
from collections.abc import Mapping, Sequence
from dataclasses import replace

from workbench.api.options import Puzzle, document_with, plan_with
from workbench.engine.algorithms.run import Run
from workbench.engine.core.outcome import status_of
from workbench.engine.core.problem import Problem
from workbench.model.domain import Value
from workbench.model.pencil import posed
from workbench.trace.narration.story import notes
from workbench.trace.record.cursor import Cursor
from workbench.trace.record.record import Record
from workbench.trace.record.recorder import Recorder
from workbench.trace.record.story import Story
from workbench.trace.results.answers import plain_domains
from workbench.trace.results.story import StoryResult, plain_move


def story(
    puzzle: Puzzle,
    level: str | None = None,
    *,
    assign: Mapping[str, Value] | None = None,
    order: Sequence[str] | None = None,
    normalise: bool | None = None,
    k: int | None = None,
) -> StoryResult:
    """Only the removals that lead somewhere, as moves that a person can follow."""
    document = document_with(puzzle, assign)
    plan = replace(plan_with(document.plan, level, None, order, k, normalise=normalise), story=True)
    started = time.perf_counter()
    problem, recorder, record = Problem(posed(document), document.given), Recorder(), Record()
    run = Run(problem, plan, recorder)
    run.propagate()
    record.extend(recorder.flush())
    cursor, moves = Cursor(record, problem, plan), Story(record, plan).moves
    plain = [plain_move(cursor, move) for move in moves]
    return StoryResult(
        name=problem.network.title,
        level="+".join(plan.levels),
        status=status_of(run.store),
        domains=plain_domains(run.store),
        moves=plain,
        leads=[len(own["steps"]) - move.followed for own, move in zip(plain, moves, strict=True)],
        pairs_left_out=run.ending.left_out if run.ending else None,
        notes=notes(run.ending) if run.ending else run.notes,
        stats={},
        seconds=time.perf_counter() - started,
    )
