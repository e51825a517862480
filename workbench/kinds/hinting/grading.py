"""Grades any puzzle twice over: by the weakest level, and by the hardest technique."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from workbench.engine.core.driver import Poll
from workbench.engine.core.problem import Problem
from workbench.kinds.grades import Grade, grade
from workbench.kinds.hinting import steps
from workbench.kinds.hinting.finder import Player, position_of, solutions
from workbench.kinds.hinting.steps import TECHNIQUES
from workbench.model.document import Document
from workbench.model.wording import capitalised

# Each word, with the hardest technique that a puzzle so called may need.
GRADES = {
    "Easy": steps.CLUE,
    "Medium": steps.CLAIMING,
    "Hard": "hidden triple",
    "Very hard": steps.CHAIN,
    "Extreme": steps.SEARCH,
}


def word_for(technique: str) -> str:
    rank = TECHNIQUES.index
    return next(word for word, most in GRADES.items() if rank(technique) <= rank(most))


class Report(NamedTuple):
    """``solutions`` stops at 2. Only a puzzle with one has a grade and ``techniques``."""

    solutions: int
    grade: Grade | None = None
    techniques: tuple[str, ...] = ()  # simplest first

    @property
    def hardest(self) -> str:
        return self.techniques[-1] if self.techniques else ""

    @property
    def word(self) -> str:
        return word_for(self.hardest or steps.NAKED_SINGLE) if self.grade else ""

    @property
    def sentence(self) -> str:
        if not self.grade:
            has = "several solutions" if self.solutions else "no solution"
            return f"It has {has}, so it has no grade."
        level, hardest = self.grade.reason, steps.in_words(self.hardest)
        needs = f"its hardest technique is {hardest}" if hardest else "it is filled in"
        return f"{self.word}: {needs}. {capitalised(level)}"


def techniques(document: Document, poll: Poll = lambda: None) -> tuple[str, ...]:
    """Those that a run of simplest hints uses, from the clues."""
    used = {step.technique for step in Player(document, position_of(document), poll).steps()}
    return tuple(sorted(used, key=TECHNIQUES.index))


def report(document: Document, poll: Poll = lambda: None) -> Report:
    """Of the clues, whatever a solver has entered."""
    network = replace(document.network, objective=None)
    found = len(solutions(Problem(network, document.clues), 2, poll))
    if found != 1:
        return Report(found)
    return Report(1, grade(document, poll), techniques(document, poll))
