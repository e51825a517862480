"""Why a level removed a value or a pair, or why there is no solution."""

from __future__ import annotations

import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from workbench.api.solve import solve
from workbench.engine.algorithms.run import Run
from workbench.engine.analysis.conflict import Solution, conflict_in, part_text
from workbench.engine.core.problem import Problem
from workbench.engine.fast.jobs import scout_for
from workbench.kinds import vocabulary_of
from workbench.model.document import Assignment, Document
from workbench.model.errors import PuzzleError
from workbench.model.pencil import posed
from workbench.trace.record.record import Record
from workbench.trace.record.recorder import Recorder
from workbench.trace.results.answers import Result
from workbench.trace.why.answers import Answer, Question, answer, unfold
from workbench.trace.why.explainer import Explainer


@dataclass(frozen=True)
class Explanation(Result):
    """``reasons`` is a graph: the first is the answer, and each names the others it rests on."""

    level: str
    removed: bool
    reasons: list[dict[str, Any]]
    remarks: list[str]
    conflict: list[str] | None
    found: Answer

    def _answer(self) -> dict[str, Any]:
        keys = ("level", "removed", "reasons", "remarks", "conflict")
        return {key: getattr(self, key) for key in keys}


def solution_of(document: Document) -> Solution | None:
    """It is empty if time ran out, which is no proof of a conflict."""
    result = solve(document)
    return None if result.status == "unsatisfiable" else next(iter(result.solutions), {})


def explain(document: Document, asked: Sequence[Assignment], shortest: bool = False) -> Explanation:
    """With nothing asked, it explains the wipeout if there is one, and finds a conflict."""
    started = time.perf_counter()
    problem = Problem(posed(document), document.given)
    recorder, record = Recorder(), Record(vocabulary_of(document))
    run = Run(problem, document.plan, recorder)
    scout_for(run)
    run.propagate()
    record.extend(recorder.flush())
    explainer, last = Explainer(record, problem, document.plan), len(record) - 1
    question = Question(last, *_indices(problem, asked))
    found = answer(explainer, question, shortest, roots=1)
    unfold(explainer, found, [key for key in found.shortest if not key.source])
    if not shortest:
        found.folds.clear()
    conflict = None
    if not asked:
        if (parts := conflict_in(document, solution_of)) is None:
            raise PuzzleError("this puzzle has a solution", "name a value to ask about, as in X=v")
        conflict = list(map(part_text, parts))
    counters = run.store.counters
    return Explanation(
        name=document.network.title,
        level="+".join(document.plan.levels),
        removed=bool(found.own) and not found.is_partnerless,
        reasons=_graph(record, found),
        remarks=[sentence.text for sentence in found.remarks],
        conflict=conflict,
        found=found,
        notes=run.notes,
        stats={"revisions": counters.revisions, "checks": counters.checks},
        seconds=time.perf_counter() - started,
    )


def _indices(
    problem: Problem, asked: Sequence[Assignment]
) -> tuple[tuple[int, ...], tuple[int, ...]]:
    variables = tuple(problem.variable(name) for name, _ in asked)
    for x in problem.wide.intersection(variables):
        raise PuzzleError(
            f"{problem.names[x]} is kept as a range, so its values have no reasons of their own",
            "propagate --level bounds --trace shows each narrowing",
        )
    return variables, tuple(
        problem.values[x].index(v) for x, (_, v) in zip(variables, asked, strict=True)
    )


def _graph(record: Record, found: Answer) -> list[dict[str, Any]]:
    keys = list(found.shortest)
    numbers, reasons = {key: i for i, key in enumerate(keys)}, []
    for key in keys:  # it grows as it is read
        for premise in found.because[key]:
            if numbers.setdefault(premise, len(keys)) == len(keys):
                keys.append(premise)
        told = found.told[key]
        reasons.append(
            {
                "revision": None if told.step is None else record.step(told.step).revisions,
                "sentence": told.said.text,
                "because": [numbers[premise] for premise in found.because[key]],
            }
        )
    return reasons
