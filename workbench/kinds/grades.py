"""Grades a puzzle by the weakest level that solves it."""

from __future__ import annotations

from typing import NamedTuple

from workbench.engine.algorithms.run import Run
from workbench.engine.core.driver import Poll
from workbench.engine.core.outcome import is_solved
from workbench.engine.core.problem import Problem
from workbench.engine.core.store import Store
from workbench.engine.levels import LEVELS
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.fc import ForwardChecking
from workbench.engine.levels.gac import GAC
from workbench.engine.levels.sac import SAC
from workbench.engine.levels.singles import Singles
from workbench.engine.levels.strong_pc import StrongPC
from workbench.model.document import Document
from workbench.model.plan import Plan

LADDER = (ForwardChecking.name, AC3.name, Singles.name, GAC.name, StrongPC.name, SAC.name)
# A 16×16 grid has eight million triples.
MOST_CELLS_FOR_PC = 144


class Grade(NamedTuple):
    """``level`` is empty if none solves it. ``untried`` would take too long on this grid."""

    level: str
    untried: tuple[str, ...] = ()

    @property
    def reason(self) -> str:
        level = LEVELS[self.level].short if self.level else "none of the levels tried"
        aside = "".join(f" It is too large to try {LEVELS[name].short}." for name in self.untried)
        return f"{level} solves it without search.{aside}"


def left_by(problem: Problem, level: str, poll: Poll) -> Store:
    run = Run(problem, Plan((level,)), poll=poll)
    run.driver.counts_checks = False
    run.propagate()
    return run.store


def solves(problem: Problem, level: str, poll: Poll) -> bool:
    store = left_by(problem, level, poll)
    return not store.wipeout and is_solved(store)


def grade(document: Document, poll: Poll = lambda: None) -> Grade:
    """The grade of the clues, whatever the user has entered."""
    problem = Problem(document.network, document.clues)
    binary = all(len(link.scope) < 3 for link in problem.links)
    untried: list[str] = []
    for level in LADDER:
        if binary and level == SAC.name:
            break
        if binary and level == StrongPC.name and solves(problem, SAC.name, poll):
            return Grade(level)
        if level == StrongPC.name and problem.size > MOST_CELLS_FOR_PC:
            untried.append(level)
        elif solves(problem, level, poll):
            return Grade(level, tuple(untried))
    return Grade("", tuple(untried))
