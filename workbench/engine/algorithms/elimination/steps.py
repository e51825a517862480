"""What each step of an elimination keeps, for its sentence and its pictures."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.engine.algorithms.elimination.order import Turn
from workbench.engine.algorithms.elimination.tables import Sample
from workbench.engine.core.events import Reason


@dataclass(frozen=True)
class Schedule(Reason):
    """The first step. ``chosen`` turns were named, and ``usual`` is the order had none been."""

    line = "order"
    turns: tuple[Turn, ...]
    chosen: int
    usual: tuple[Turn, ...]


@dataclass(frozen=True)
class Stage(Reason):
    """A step of the turn with this ``number``, from 0."""

    number: int
    turn: Turn

    def roles(self) -> dict[int, int]:
        return {self.turn.variable: 0} | dict.fromkeys(self.turn.neighbours, 1)


@dataclass(frozen=True)
class Joined(Stage):
    """``parts`` are the first few of so many ``tables``."""

    line = "join"
    tables: int
    parts: tuple[Sample, ...]
    joined: Sample


@dataclass(frozen=True)
class Projected(Stage):
    line = "project"
    joined: Sample
    made: Sample


@dataclass(frozen=True)
class Emptied(Stage):
    line = "fail"


@dataclass(frozen=True)
class Counted(Reason):
    """Every variable is gone. Each independent part has left a number: its own solutions."""

    line = "count"
    factors: tuple[int, ...]


@dataclass(frozen=True)
class Extended(Stage):
    """``fitting`` is the mask of values that the variable's tables allow, given those after it."""

    line = "assign"
    value: int
    fitting: int

    def lit(self) -> dict[int, int]:
        return {self.turn.variable: self.value}


@dataclass(frozen=True)
class Withdrawn(Reason):
    """After a solution, so many variables lose their values on the way to the next."""

    line = "assign"
    variables: int
