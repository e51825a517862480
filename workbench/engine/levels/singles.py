"""AC-3 with hidden singles."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from typing import ClassVar

from workbench.engine.constraints.units import Unit
from workbench.engine.core.bits import bits
from workbench.engine.core.events import Reason
from workbench.engine.levels.base import Exercise, Line
from workbench.engine.levels.whole import UnitLevel
from workbench.model.plan import Plan


@dataclass(frozen=True)
class HiddenSingle(Reason):
    """The one term of a unit that can take this value."""

    line: ClassVar[str] = "prune"
    unit: int
    term: int
    value: Hashable
    variables: tuple[int, ...]  # the term's
    scope: tuple[int, ...]  # the unit's

    def roles(self) -> dict[int, int]:
        return dict.fromkeys(self.variables, 0) | {
            x: 1 for x in self.scope if x not in self.variables
        }


@dataclass(frozen=True)
class NoSingle(Reason):
    line: ClassVar[str] = "look"
    unit: int
    terms: int
    values: int
    scope: tuple[int, ...]

    def roles(self) -> dict[int, int]:
        return dict.fromkeys(self.scope, 1)


class Singles(UnitLevel):
    name = "singles"
    title = "AC-3 and hidden singles"
    short = "AC-3 with hidden singles"
    summary = "As AC-3, and a value that an alldifferent needs takes its one place left."
    complexity = "O(e·d³)"
    strength = 100
    brief = "singles"
    column = "Hidden singles"
    exercise = Exercise("ac3", "alldifferent")

    @classmethod
    def code(cls, plan: Plan) -> list[Line]:
        return [
            Line("while the queue is not empty:", "seed"),
            Line("  if an arc X → Y is waiting:", "test"),
            Line("    drop unsupported values", "remove"),
            Line("  else take an alldifferent:", "look"),
            Line("    if no value is spare and", "look"),
            Line("    a fits only X: X takes a", "prune"),
            Line("  if values run short: fail", "fail"),
            Line("  queue what the change affects", "wake"),
        ]

    def revise_unit(self, unit: Unit, options: list[int]) -> None:
        once = twice = 0
        for own in options:
            twice |= once & own
            once |= own
        if once.bit_count() < len(options):
            self.fail(unit, options, range(len(options)))
            return
        if once.bit_count() == len(options):
            mark = self.store.mark()
            for value in bits(once & ~twice):
                term = next(term for term, own in enumerate(options) if own >> value & 1)
                found = unit.number, term, unit.values[value], unit.scopes[term], unit.scope
                self.restrict(unit, term, 1 << value, HiddenSingle(*found))
                if self.store.mark() != mark:
                    return
        self.store.explain(NoSingle(unit.number, len(options), once.bit_count(), unit.scope))
