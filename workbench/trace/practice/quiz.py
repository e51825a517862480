"""A round of questions taken from a real run, and the score."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from math import prod
from typing import NamedTuple

from workbench.engine.algorithms.backtracking.ordering import Scores
from workbench.engine.algorithms.run import Run
from workbench.engine.analysis.deadline import within
from workbench.engine.core.driver import Stopped
from workbench.engine.core.events import Event, Watcher
from workbench.engine.core.items import TRIPLE, Item, is_arc
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import State
from workbench.engine.core.store import Store
from workbench.engine.levels import LEVELS
from workbench.engine.levels.fc import ForwardChecking
from workbench.engine.levels.node import NodeConsistency
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.pencil import posed
from workbench.model.plan import Plan, Strategy
from workbench.trace.practice.questions import Question, on_queue, on_revision, on_variable

MRV = "mrv"
MOST_QUESTIONS = 10
MOST_IDLE = 3  # questions whose answer is "nothing"
# Nobody works through larger domains by hand.
MOST_VALUES, MOST_IN_A_MATRIX, MOST_TUPLES = 16, 10, 10_000
SECONDS = 5.0


def plan_for(document: Document, level: str) -> Plan:
    """The course's conventions, with no shortcut and nothing chosen by hand."""
    conventions = replace(document.plan.conventions, skip_trivial=False)
    return Plan((level,), conventions, order=document.plan.order)


class _Examiner(Watcher):
    """Keeps a second state one revision behind, to ask about each as it was before."""

    def __init__(self, plan: Plan) -> None:
        self.questions: list[Question] = []
        self.spare: list[Question] = []
        self.order: Sequence[int] = ()
        self._plan = plan
        self._changes: list[tuple[int, object]] = []
        self._waiting: dict[Item, None] = {}
        self._idle = 0

    def attach(self, store: Store) -> None:
        self._store, self._before = store, State(store.problem)

    def changed(self, key: int, payload: object) -> None:
        self._changes.append((key, payload))

    def opened(self, items: Collection[Item]) -> None:
        self._waiting = dict.fromkeys(items)
        self._catch_up()

    def _catch_up(self) -> None:
        for change in self._changes:
            self._before.toggle(*change)
        self._changes.clear()

    def _ask(self, question: Question) -> None:
        self._idle += not question.answer
        self.questions.append(question)
        if len(self.questions) == MOST_QUESTIONS:
            raise Stopped

    def _may_idle(self) -> bool:
        return self._idle < MOST_IDLE and all(q.answer for q in self.questions[-2:])

    def revised(self, item: Item, joined: Sequence[Item]) -> None:
        self._waiting.pop(item, None)
        store, level = self._store, LEVELS[self._plan.levels[0]]
        if not level.revises:
            return
        wanted = self._changes or self._may_idle() or len(self.spare) < MOST_IDLE
        if small := wanted and self._is_small(item):
            question = on_revision(self._before, item)
            if self._changes or self._may_idle():
                self._ask(question)
            else:
                self.spare.append(question)
        if small and self._changes and level.has_queue and not store.wipeout:
            last = [question.kind for question in self.questions[-3:]]
            if joined or (self._may_idle() and "queue" not in last):
                conventions, both = (
                    self._plan.conventions,
                    level.revises_arcs and level.removes_pairs,
                )
                question = on_queue(store, item, joined, self._waiting, conventions, both)
                if len(question.options) > 1:
                    self._ask(question)
        self._waiting |= dict.fromkeys(joined)
        self._catch_up()

    def _is_small(self, item: Item) -> bool:
        sizes = [self._before.domains[x].bit_count() for x in item[1:]]
        most = MOST_IN_A_MATRIX if item[0] == TRIPLE else MOST_VALUES
        if not is_arc(item) and not self._before.pairs_left(*item[1:3]):
            return False
        return max(sizes) <= most and prod(sizes) <= MOST_TUPLES

    def step(self, event: Event, item: Item = (), detail: object = None) -> None:
        if not isinstance(detail, Scores):
            return
        store = self._store
        sizes = [store.size(x) for x in self.order if store.assigned[x] < 0]
        if len(set(sizes)) > 1:
            self._ask(on_variable(store, item[1], self.order))
        elif len(sizes) > 1 and not self.spare:
            self.spare.append(on_variable(store, item[1], self.order))


def questions_for(document: Document, topic: str) -> list[Question]:
    """``topic`` is a level, or ``MRV`` for search with forward checking."""
    plan = plan_for(document, NodeConsistency.name if topic == MRV else topic)
    plan = replace(plan, strategy=Strategy(ForwardChecking.name, "mrv"))
    examiner = _Examiner(plan)
    problem = Problem(replace(posed(document), objective=None), document.given)
    run = Run(problem, plan, examiner, within(SECONDS, error=Stopped))
    examiner.order = run.driver.order
    with suppress(Stopped):
        if run.propagate() and topic == MRV:
            next(run.search().solutions(), None)
    asked = examiner.questions
    if not any(question.answer for question in asked):
        asked = (asked + examiner.spare)[:MOST_IDLE]
    if asked:
        return asked
    if run.store.wipeout and not run.store.counters.revisions:
        raise PuzzleError("this puzzle wipes out before any revision", "try a new exercise")
    if topic == ForwardChecking.name and not problem.given:
        raise PuzzleError("forward checking has nothing to do yet", "assign a variable first")
    raise PuzzleError("this run has no step small enough to ask about", "try a new exercise")


class Mark(NamedTuple):
    kind: str
    right: bool
    hints: int


@dataclass
class Quiz:
    questions: list[Question]
    index: int = 0
    picked: set[int] = field(default_factory=set)
    hints: int = 0
    marks: list[Mark] = field(default_factory=list)

    @property
    def question(self) -> Question:
        return self.questions[self.index]

    @property
    def marked(self) -> bool:
        return len(self.marks) > self.index

    @property
    def over(self) -> bool:
        return self.index == len(self.questions)

    def toggle(self, option: int) -> None:
        if not self.marked:
            kept = {option} if self.question.kind == "variable" else self.picked | {option}
            self.picked = self.picked & kept ^ {option}

    def hint(self) -> list[str]:
        """One more stage, with those before it."""
        self.hints = min(self.hints + 1, len(self.question.hints))
        return self.question.hints[: self.hints]

    def mark(self) -> list[str]:
        """The reasons for each mistake, overlooked supports first, or else for the answer."""
        question = self.question
        answer = question.answer
        mistakes = sorted(self.picked - answer) + sorted(answer - self.picked)
        self.marks[self.index :] = [Mark(question.kind, not mistakes, self.hints)]
        return [question.options[i].why for i in mistakes or sorted(answer) or [0]]

    def advance(self) -> None:
        self.index, self.picked, self.hints = self.index + 1, set(), 0

    def score(self, kind: str | None = None) -> tuple[int, int]:
        marks = [mark for mark in self.marks if kind in (None, mark.kind)]
        return sum(mark.right for mark in marks), len(marks)
