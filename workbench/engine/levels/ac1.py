"""AC-1: sweeps over every arc, until a sweep changes nothing."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from workbench.engine.core.events import Reason
from workbench.engine.core.items import Arc, Item
from workbench.engine.levels.ac3 import REVISE, ArcLevel
from workbench.engine.levels.base import Line
from workbench.model.plan import Plan

SWEEPS_KEPT = 8


@dataclass(frozen=True, slots=True)
class Sweep(Reason):
    """One is shared by all the steps of a sweep but the last."""

    number: int
    arcs: int
    starts: tuple[int, ...]  # the revisions done before each of the latest sweeps, this one last
    removed: int | None = None  # on its last step, how many values the sweep removed


class AC1(ArcLevel):
    name = "ac1"
    title = "Arc consistency (AC-1)"
    short = "AC-1"
    summary = "Revises every arc, sweep after sweep, until a sweep removes nothing."
    complexity = "O(n·e·d³)"
    strength = 60
    variant = marked_as_ac3 = True
    local = True
    has_queue = False

    @classmethod
    def code(cls, plan: Plan) -> list[Line]:
        return [
            Line("sweep: for every arc X → Y:", "seed"),
            *REVISE,
            Line("if the sweep removed a value:"),
            Line("  sweep again", "wake"),
        ]

    @cached_property
    def _arcs(self) -> list[Item]:
        return list(self.in_force.arcs())

    def seed(self) -> Iterable[Item]:
        return self._begin(1, ())

    def _begin(self, number: int, earlier: tuple[int, ...]) -> list[Item]:
        starts = (*earlier, self.store.counters.revisions)[-SWEEPS_KEPT:]
        self._sweep = Sweep(number, len(self._arcs), starts)
        self._to_come = set(self._arcs)
        self._removed = 0
        return self._arcs

    def revise(self, arc: Arc) -> bool:
        """The last arc of a sweep reports the changes of the whole sweep."""
        gone = self.unsupported(arc)
        self._removed += gone.bit_count()
        self._to_come.discard(arc)
        sweep = self._sweep if self._to_come else replace(self._sweep, removed=self._removed)
        return self.remove(arc.tail, gone, sweep) or bool(sweep.removed)

    def wake(self, arc: Arc) -> Iterable[Item]:
        return () if self._to_come else self._begin(self._sweep.number + 1, self._sweep.starts)
