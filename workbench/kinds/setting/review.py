"""What a puzzle's clues amount to: its solutions, what is left open, and which clues matter."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from workbench.engine.analysis.deadline import OutOfTime, within
from workbench.engine.analysis.minimal import minimal
from workbench.engine.analysis.solutions import Solution, counted, some_solutions
from workbench.engine.core.driver import Poll
from workbench.engine.core.problem import Problem
from workbench.kinds.grades import Grade, grade
from workbench.kinds.hinting.grading import techniques
from workbench.kinds.setting.clues import Clue, as_set, clues_of, erased, without
from workbench.model.document import Document
from workbench.model.domain import Value
from workbench.model.errors import PuzzleError

# Up to this many solutions are listed, and then each clue is tested against the list.
MOST_LISTED = 1000
# In seconds: for counting, for a question about one value or one clue, and for all the values.
COUNTING, QUESTION, ALL_VALUES = 1.0, 3.0, 15.0


@dataclass(frozen=True)
class Review:
    """What is known so far. ``None`` is not known, and ``doing`` is the field being worked on.

    ``ambiguous`` has each variable that differs between solutions, with its values in them.
    ``techniques`` and the weakest level, in ``grade``, grade a puzzle with one solution.
    ``unsure`` names the fields that ran out of time: what they list is true, but a value or a
    redundant clue may be missing, and a conflict may not be minimal.
    """

    solutions: int
    exact: bool
    ambiguous: Mapping[int, tuple[Value, ...]] = field(default_factory=dict)
    redundant: tuple[Clue, ...] | None = None
    all_redundant: bool = False
    conflict: tuple[Clue, ...] | None = None
    techniques: tuple[str, ...] | None = None
    unsure: frozenset[str] = frozenset()
    doing: str = ""
    grade: Grade | None = None


def reviews(document: Document, poll: Poll = lambda: None) -> Iterator[Review]:
    """Ever fuller reviews, with the quickest findings first."""
    document = as_set(document)
    problem = Problem(document.network, document.clues)
    if problem.wide:
        name = problem.names[min(problem.wide)]
        raise PuzzleError(f"{name} has too many values for the solutions to be counted")
    found = some_solutions(problem, 2, poll)
    if not found:
        yield Review(0, True, doing="conflict")
        yield _conflict(document, poll)
        return
    exact = len(found) == 1
    if not exact:
        yield Review(2, False, doing="ambiguous")
        with suppress(OutOfTime):
            found = some_solutions(problem, MOST_LISTED + 1, within(QUESTION, poll))
            exact = len(found) <= MOST_LISTED
    seen = [set(values) for values in zip(*found, strict=True)]
    review = Review(len(found), exact, _ambiguous(problem, seen))
    if not exact:
        yield replace(review, solutions=len(found), ambiguous={}, doing="ambiguous")
        unsure = frozenset(() if _find_values(problem, seen, poll) else ("ambiguous",))
        review = replace(review, ambiguous=_ambiguous(problem, seen), unsure=unsure)
        yield replace(review, doing="solutions")
        number, exact = counted(problem, within(COUNTING, poll))
        yield replace(review, solutions=max(number, len(found)), exact=exact)
        return
    yield replace(review, doing="redundant")
    review = _with_redundant(review, document, found, poll)
    if len(found) == 1:
        yield replace(review, doing="techniques")
        review = replace(review, techniques=techniques(document, poll))
        yield replace(review, doing="grade")
        with suppress(OutOfTime):
            review = replace(review, grade=grade(document, within(ALL_VALUES, poll)))
    yield review


def _solutions(document: Document, most: int, poll: Poll) -> list[Solution]:
    return some_solutions(Problem(document.network, document.clues), most, within(QUESTION, poll))


def _ambiguous(problem: Problem, seen: Sequence[set[object]]) -> dict[int, tuple[Value, ...]]:
    return {
        x: tuple(value for value in problem.values[x] if value in values)
        for x, values in enumerate(seen)
        if len(values) > 1
    }


def _find_values(problem: Problem, seen: Sequence[set[object]], poll: Poll) -> bool:
    """Adds each value that some solution has. Returns whether all were decided."""
    given = [(problem.names[x], problem.values[x][a]) for x, a in problem.given.items()]
    decided, overall = True, within(ALL_VALUES, poll)
    for x in (x for x in range(problem.size) if x not in problem.given):
        for value in (value for value in problem.values[x] if value not in seen[x]):
            trial = problem.given_instead([*given, (problem.names[x], value)])
            try:
                for solution in some_solutions(trial, 1, within(QUESTION, overall)):
                    for values, own in zip(seen, solution, strict=True):
                        values.add(own)
            except OutOfTime:
                decided = False
                break
    return decided


def _with_redundant(
    review: Review, document: Document, found: Sequence[Solution], poll: Poll
) -> Review:
    """A clue is redundant if erasing it alone leaves the very same solutions."""
    redundant, wanted = [], set(found)
    clues = [clue for clue in clues_of(document) if not clue.structural]
    if not clues:
        return review
    for clue in clues:
        try:
            if set(_solutions(erased(document, clue), len(found) + 1, poll)) == wanted:
                redundant.append(clue)
        except OutOfTime:
            review = replace(review, unsure=frozenset({"redundant"}))
        except PuzzleError:
            continue  # another rule can't be stated without it
    return replace(
        review, redundant=tuple(redundant), all_redundant=1 < len(clues) == len(redundant)
    )


def _conflict(document: Document, poll: Poll) -> Review:
    clues, unsure = clues_of(document), set()

    def conflicting(kept: list[int]) -> bool:
        others = [clue for i, clue in enumerate(clues) if i not in kept]
        try:
            return not _solutions(without(document, others), 1, poll)
        except OutOfTime:
            unsure.add("conflict")
            return False

    needed = sorted(minimal(range(len(clues)), conflicting))
    return Review(0, True, conflict=tuple(clues[i] for i in needed), unsure=frozenset(unsure))
