"""One step of a run, with all that a view needs to draw it."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from workbench.engine.algorithms import ALGORITHMS
from workbench.engine.algorithms.base import Algorithm
from workbench.engine.core.bits import bits, lowest
from workbench.engine.core.events import BACKTRACKS, CHOICES, DEAD_ENDS, NODES, Event, Reason
from workbench.engine.core.items import RELATION, TRIPLE, VARIABLE, Arc, Item, is_arc
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import Span, State
from workbench.engine.core.store import Counters
from workbench.engine.levels import LEVELS
from workbench.engine.levels.base import Level
from workbench.model.plan import Plan
from workbench.trace.record.pairs import PairTable
from workbench.trace.record.record import Phase, Record
from workbench.trace.record.story import Move, Story

REMOVALS = (Event.UNARY, Event.VALUES, Event.PAIRS, Event.TUPLES)
REVISIONS = (Event.KEPT, Event.VALUES, Event.PAIRS, Event.TUPLES)
HOLDABLE = (Event.UNARY, *REVISIONS)
WIPEOUTS = (Event.WIPEOUT, Event.REFUTED, Event.VERDICT)


class Check(NamedTuple):
    """One check inside a revision: a value for each variable of the item, and how it went."""

    number: int
    values: tuple[int, ...]
    passed: bool


@dataclass
class Moment:
    """``state`` is the cursor's own, so a moment holds only until the cursor moves.

    ``item`` is what the step is about. ``focus`` is what to draw: the same, except that a wipeout
    keeps showing the revision that caused it.
    """

    record: Record
    state: State
    plan: Plan
    table: PairTable
    index: int
    event: Event
    item: Item = ()
    focus: Item = ()
    reason: object = None
    values_now: dict[int, int] = field(default_factory=dict)
    values_back: dict[int, int] = field(default_factory=dict)
    pairs_now: list[tuple[int, int]] = field(default_factory=list)
    tuples_now: list[tuple[tuple[int, ...], tuple[int, ...]]] = field(default_factory=list)
    spans_before: dict[int, Span] = field(default_factory=dict)  # of the wide variables narrowed
    check: Check | None = None
    story: Story | None = None  # where the plan tells one
    held: bool = False  # the next step's revision is in focus, and its outcome is held back

    @property
    def problem(self) -> Problem:
        return self.state.problem

    @property
    def last_done(self) -> int:
        """The last step that is complete: the one before, while a single check is on show."""
        return self.index - bool(self.check)

    @cached_property
    def phase(self) -> Phase:
        return self.record.phase(self.index)

    @property
    def level(self) -> type[Level]:
        return LEVELS[self.phase.level]

    @property
    def algorithm(self) -> type[Algorithm]:
        """What runs once propagation is done."""
        return ALGORITHMS[self.plan.algorithm]

    @property
    def panels(self) -> tuple[str, ...]:
        """The panels of the algorithm, while it runs."""
        return self.algorithm.panels if self.phase.searching else ()

    @property
    def follows_level(self) -> bool:
        """False while an algorithm picks the arcs, so that the level's own account is no use."""
        return not (self.phase.searching and self.algorithm.chooses_arcs)

    @property
    def outline(self) -> object:
        """What the running algorithm settled before its first step."""
        return self.record.details.get(self.phase.start) if self.phase.searching else None

    @property
    def running(self) -> str:
        """The name of what is running."""
        return self.algorithm.title if self.phase.searching else self.level.short

    @property
    def in_shortcut(self) -> bool:
        """Whether this step is not the algorithm's own, so that it has no queue and no checks."""
        return bool(self.story and self.story.is_shortcut) and not self.phase.searching

    @property
    def move(self) -> Move | None:
        number = self.story.number_at(self.index) if self.story else None
        return self.story.moves[number] if self.story and number is not None else None

    @property
    def rejected(self) -> bool:
        """Whether this step is a node that breaks a constraint."""
        return self.event in NODES and self.event in DEAD_ENDS

    @property
    def on_triple(self) -> bool:
        return self.focus[:1] == (TRIPLE,)

    @property
    def on_arc(self) -> bool:
        return len(self.focus) > 1 and is_arc(self.focus) and not self.broken

    @property
    def arc(self) -> Arc:
        """The focus, where it is an arc."""
        return Arc(self.focus)

    @property
    def wipeout(self) -> Item:
        """The empty domain or relation, or the broken constraint, if this step has one."""
        return self.item if self.event in WIPEOUTS or self.rejected else ()

    @property
    def broken(self) -> Item:
        """The constraint that the assignments break."""
        return self.wipeout if self.wipeout and is_arc(self.wipeout) else ()

    @property
    def empty_relation(self) -> tuple[int, ...]:
        return self.wipeout[1:] if self.wipeout[:1] == (RELATION,) else ()

    @cached_property
    def roles(self) -> dict[int, int]:
        """The variables in play. Each keeps the colour of its role, 0 to 2, in every view."""
        if isinstance(self.reason, Reason) and (roles := self.reason.roles()) is not None:
            return roles
        variables = list(self.focus[1:])
        if self.on_triple and self.in_shortcut and (move := self.move) and move.key:
            # The variable that is about to lose a value keeps its colour through the move.
            doomed = self.record.touched(move.key)
            variables[:2] = sorted(variables[:2], key=lambda x: x not in doomed)
        if self.rejected:
            tried = self.record.node(self.record.step(self.index).node).variable
            variables.sort(key=lambda x: x != tried)
        return {x: min(i, 2 if self.on_triple else 1) for i, x in enumerate(variables)}

    @cached_property
    def lit(self) -> dict[int, int]:
        """The one value in play, for each variable that has one."""
        if self.check:
            return dict(zip(self.focus[1:], self.check.values, strict=True))
        if isinstance(self.reason, Reason):
            return self.reason.lit()
        if self.on_triple and self.pairs_now:
            if self.reason is None:
                return dict(zip(self.focus[1:3], self.pairs_now[0], strict=True))
            return {
                x: lowest(mask) for x, mask in self.partnerless.items() if mask.bit_count() == 1
            }
        if self.broken or (self.focus[:1] == (VARIABLE,) and self.event in CHOICES):
            return {x: a for x in self.roles if (a := self.state.assigned[x]) >= 0}
        return {}

    @cached_property
    def partnerless(self) -> dict[int, int]:
        """For a folded step, the values of u and v that have no partner in w."""
        _, u, v, w = self.focus
        found: dict[int, int] = {}
        for side, x in enumerate((u, v)):
            rows = self.state.relation(x, w)
            for a in {pair[side] for pair in self.pairs_now}:
                if not rows[a] & self.state.domains[w]:
                    found[x] = found.get(x, 0) | 1 << a
        return found

    @cached_property
    def pairs(self) -> PairTable:
        """Every relation, brought up to this step."""
        self.table.update(self.state)
        return self.table

    @cached_property
    def lonely(self) -> list[int]:
        """Once relations are being tightened, each variable's values that have no partner left."""
        # A shortcut removes each such value at once, and a held step would give its outcome away.
        shown = not (self.in_shortcut or self.held)
        if shown and (self.level.removes_pairs or self.state.banned):
            return self.pairs.lonely
        return [0] * self.problem.size

    def domain_before(self, x: int) -> tuple[int, ...]:
        return bits(self.state.domains[x] | self.values_now.get(x, 0))

    @cached_property
    def counters(self) -> Counters:
        record, index = self.record, self.index
        checks = int(record.checks[index])
        if self.check:
            checks = int(record.checks[index - 1]) + self.check.number + 1
        first_node = record.next(NODES, 0, index + 1)
        if first_node is None:
            return Counters(record.step(index).revisions, checks)
        return Counters(
            record.step(index).revisions,
            checks,
            nodes=record.count(NODES, index, first_node),
            dead_ends=record.count(DEAD_ENDS, index, first_node),
            backtracks=record.count(BACKTRACKS, index, first_node),
        )
