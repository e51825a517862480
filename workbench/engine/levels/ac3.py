"""AC-3, for constraints of any arity, and the ``revise`` that every level of arcs shares."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

from workbench.engine.constraints.effort import Listing
from workbench.engine.constraints.global_supports import filtered_out
from workbench.engine.constraints.in_force import rows_of, same_constraint
from workbench.engine.constraints.supports import LONG_ROW, checks_for, first_supports
from workbench.engine.core.bits import bits, mask_of
from workbench.engine.core.driver import Poll
from workbench.engine.core.events import Reason
from workbench.engine.core.items import Arc, Item
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import State
from workbench.engine.levels.base import Exercise, Level, Line
from workbench.engine.levels.checker import Checker
from workbench.model.plan import Plan


def revise(network: Checker, arc: Arc) -> list[int]:
    """The values of the tail that have no support. On two variables, b is one value of the head."""
    gone = []
    for a in network.domain(arc.tail):
        if not any(network.allows(arc, a, *b) for b in network.tuples(arc.heads)):
            gone.append(a)
    return gone


def revise_in_parallel(state: State, arc: Arc, poll: Poll) -> tuple[int, int]:
    """What ``revise`` finds, as a mask, and how many checks it would make."""
    domains = state.domains
    gone = checks = 0
    if len(arc) != 3:  # not is_binary, inlined
        others = [domains[y] for y in arc.heads]
        for a, support in first_supports(state, arc, poll):
            checks += checks_for(support, others)
            if support is None:
                gone |= 1 << a
        return gone, checks
    tag, x, y = arc
    other = domains[y]
    if other.bit_count() == 1:  # one row of y's says it all, however many values x has
        partners = rows_of(state, (tag, y, x))[other.bit_length() - 1]
        return domains[x] & ~partners, domains[x].bit_count()
    rows, slow = rows_of(state, arc), state.problem.full[y] >= LONG_ROW
    for a in bits(domains[x]):
        if slow:
            poll()
        found = rows[a] & other
        checks += (other & (found ^ (found - 1))).bit_count()  # checks_until, inlined
        if not found:
            gone |= 1 << a
    return gone, checks


MOST_REMEMBERED = 50_000

REVISE = [
    Line("  for each value a of X:"),
    Line("    if no b of Y suits a:", "test"),
    Line("      remove a", "remove"),
    Line("  if X is empty: fail", "fail"),
]
TAKE = {"fifo": "oldest", "lifo": "newest", "alphabetical": "first by name"}


def unless_assigned(plan: Plan) -> list[Line]:
    return [Line("    (unless Z is assigned)", "wake")] if plan.conventions.skip_assigned else []


class ArcLevel(Level):
    """A level whose items are arcs. It has only to say which, and in what order."""

    revises_arcs = True
    lists = Listing.SUPPORTS

    def revise(self, arc: Arc) -> bool:
        if gone := self.unsupported(arc):
            self.store.remove_values(arc.tail, gone)
        return bool(gone)

    def remove(self, x: int, gone: int, reason: Reason | None) -> bool:
        """Ends a revision that has a reason to give even if nothing goes."""
        if gone:
            self.store.remove_values(x, gone, reason)
        else:
            self.store.explain(reason)
        return bool(gone)

    def unsupported(self, arc: Arc) -> int:
        """The mask of the tail's values that have no support. It counts the checks."""
        store = self.store
        if len(arc) == 3 or store.nogoods or store.spans:
            gone, checks = self._revised(arc)
        else:  # search and trials bring a long constraint the same domains again and again
            key = (*arc, store.merged, *(store.domains[x] for x in arc[1:]))
            if key not in self._known:
                if len(self._known) >= MOST_REMEMBERED:
                    self._known.clear()
                self._known[key] = self._revised(arc)
            gone, checks = self._known[key]
        store.counters.checks += checks
        return gone

    @cached_property
    def _known(self) -> dict[tuple[int, ...], tuple[int, int]]:
        return {}

    def _revised(self, arc: Arc) -> tuple[int, int]:
        if len(arc) > 3 and not self.driver.counts_checks:
            self.driver.poll()
            if (filtered := filtered_out(self.store, arc)) is not None:
                return filtered, 0
        if self.is_small:
            network = Checker(self.store)
            return mask_of(revise(network, arc)), len(network.checks)
        return revise_in_parallel(self.store, arc, self.driver.poll)

    def matching(self, variables: tuple[int, ...]) -> list[Item]:
        return [*self.arcs_named(variables)]

    def arcs_named(self, variables: tuple[int, ...]) -> list[Arc]:
        tail, heads = variables[0], set(variables[1:])
        arcs = [
            arc
            for arc in self.in_force.arcs_around[tail]
            if arc.tail == tail and heads and heads <= set(arc.heads)
        ]
        exact = [arc for arc in arcs if arc.scope == variables]
        return exact or [arc for arc in arcs if heads == set(arc.heads)] or arcs


class AC3(ArcLevel):
    name = "ac3"
    title = "Arc consistency (AC-3)"
    short = "AC-3"
    summary = "Removes each value that has no support on some constraint, until none is left."
    complexity = "O(e·d³)"
    strength = 70
    consistency = "Arc consistency"
    common = practised = True
    exercise = Exercise("dac", "tree")
    local = True

    @classmethod
    def why_idle(cls, problem: Problem) -> str:
        if cls is not AC3:
            return super().why_idle(problem)
        return "every value has a support on every constraint"

    @classmethod
    def code(cls, plan: Plan) -> list[Line]:
        conventions = plan.conventions
        woken = "every Z → X" if conventions.requeue_reverse else "each Z → X, Z ≠ Y"
        return [
            Line("while the queue is not empty:", "seed"),
            Line(f"  take X → Y, the {TAKE[conventions.queue]}"),
            *REVISE,
            Line("  if X shrank:"),
            Line(f"    queue {woken}", "wake"),
            *unless_assigned(plan),
        ]

    def seed(self) -> Iterable[Item]:
        return self.in_force.arcs()

    def seed_after(self, x: int) -> Iterable[Item]:
        return self.arcs_into(x)

    def wake(self, arc: Arc) -> Iterable[Item]:
        arcs = self.arcs_into(arc.tail)
        if self.conventions.requeue_reverse:
            return arcs
        tag = arc.tag  # differing tags settle nearly all, without a call
        return [other for other in arcs if other.tag != tag or not same_constraint(other, arc)]

    def arcs_into(self, x: int) -> Sequence[Arc]:
        """The other variables' arcs on x's constraints."""
        if x not in self._into:
            self._into[x] = [arc for arc in self.in_force.arcs_around[x] if arc.tail != x]
        return self._into[x]

    @cached_property
    def _into(self) -> dict[int, list[Arc]]:
        return {}
