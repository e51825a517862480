"""Where a student's working has got to: their own domains, level and assignments."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain
from typing import NamedTuple

from workbench.engine.algorithms.run import Run
from workbench.engine.analysis.deadline import within
from workbench.engine.core.bits import mask_of
from workbench.engine.core.driver import Stopped
from workbench.engine.core.items import TRIPLE, VARIABLE, Item, triple
from workbench.engine.levels import LEVELS
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.fc import ForwardChecking
from workbench.engine.levels.strong_pc import StrongPC
from workbench.model.document import Document
from workbench.trace.narration.words import listed
from workbench.trace.practice import statements as kinds
from workbench.trace.practice.claims import EITHER, KEPT, REMOVED, Claim
from workbench.trace.practice.judge import Judge, Scope, Wrong
from workbench.trace.practice.notation import ARC, PATH, Head, Notation
from workbench.trace.practice.quiz import plan_for
from workbench.trace.practice.reasons import (
    Candidate,
    choices,
    supports_of,
)
from workbench.trace.practice.statements import Statement

SECONDS = 20
# The rules that each level's revisions are judged by.
RULES = {
    name: name if level.practised else AC3.name
    for name, level in LEVELS.items()
    if level.practised or level.marked_as_ac3
}


class _Branch(NamedTuple):
    """An assignment that can be taken back: its variable, and how things stood before it."""

    variable: int
    domain: int
    mark: int


class Progress:
    """``stages`` are the levels that the working may go through, and ``goal`` must be reached."""

    def __init__(
        self, notation: Notation, document: Document, goal: str, stages: list[str], bare: str
    ) -> None:
        self.problem, self.goal, self.stages = notation.problem, goal, stages[1:]
        first = goal if LEVELS[goal].propagates else stages[0]  # it sets the opening domains
        run = Run(self.problem, plan_for(document, first), poll=within(SECONDS, error=Stopped))
        self.driver, self.store = run.driver, run.store
        self.judge = Judge(notation, self.store, bare)
        LEVELS[goal].admit(self.problem, run.plan)
        # The domains as declared, as assigned, and after each unary constraint.
        self.openings = [list(self.problem.full), self.store.domains[:]]
        for link in self.problem.links:
            if len(link.scope) == 1:
                domains, (x,) = self.openings[-1][:], link.scope
                places = range(len(self.problem.values[x]))
                domains[x] &= mask_of(a for a in places if link.allows((a,)))
                self.openings.append(domains)
        self.enter(stages[0])
        self.branches: list[_Branch] = []
        self.revised: list[Item] = []  # by the latest line
        self.begun = self.telling = False

    def enter(self, name: str) -> None:
        self.level = LEVELS[name](self.driver)
        self.forward = isinstance(self.level, ForwardChecking)
        self.level.admit(self.problem, self.driver.plan)
        if not self.store.wipeout:
            self.level.prepare()
        self.arcs = (StrongPC if self.store.merged else AC3)(self.driver)
        self.written = AC3(self.driver)

    def allowed(self, item: Item) -> bool:
        assigned = self.store.assigned
        if item[0] == TRIPLE:
            return self.level.removes_pairs
        if self.forward:
            return assigned[item[1]] < 0 and all(assigned[x] >= 0 for x in item[2:])
        return self.level.revises_arcs

    def items(self, head: Head) -> list[Item]:
        variables = tuple(head.variables)
        arcs = self.written.matching(variables)
        if len(variables) == 2 and self.store.merged:
            arcs = self.arcs.matching(variables)
        triples = [triple(*variables)] if len(variables) == 3 else []
        while True:
            own = [[item for item in kind if self.allowed(item)] for kind in (arcs, triples)]
            meant = (
                own[0] if head.shape == ARC or head.links else own[1] if head.shape == PATH else []
            )
            if meant or (any(own) and not (head.shape and self.stages)):
                items = meant or own[1] + own[0]
                return [item for item in items if item[0] in head.links] or items
            if not (self.stages and (arcs or triples or StrongPC.name in self.stages)):
                break
            self.enter(self.stages.pop(0))
            if self.store.merged:
                return self.items(head)
        names = [self.problem.names[x] for x in variables]
        if not self.level.revises_arcs:
            raise Wrong(f"PC-2 revises triples of three variables, and this names {len(names)}.")
        if arcs:
            raise Wrong(
                f"Forward checking doesn’t revise {names[0]} against {listed(names[1:])}: it only "
                "revises an unassigned variable against assigned ones."
            )
        raise Wrong(f"No constraint joins {listed(names)}, so there is no such arc.")

    def gone(self, item: Item) -> list[Candidate]:
        supports = supports_of(self.store, item, self.driver.poll)
        return [candidate for candidate, support in supports.items() if not support]

    def remove(self, scope: Scope, gone: Iterable[Candidate]) -> None:
        if len(scope) == 2:
            self.store.remove_pairs(*scope, [(a, 1 << b) for a, b in gone])
            self.store.require_pairs(*scope)
        elif mask := mask_of(a for (a,) in gone):
            self.store.remove_values(scope[0], mask)

    def revisions_of(self, scope: Scope) -> Iterator[Item]:
        if len(scope) == 2:
            thirds = (w for w in range(self.problem.size) if w not in scope)
            return filter(self.allowed, (triple(*scope, w) for w in thirds))
        (x,) = scope
        others = (y for y in range(self.problem.size) if y != x and self.store.merged)
        inferred = (item for y in others for item in self.arcs.matching((x, y)))
        written = (item for item in self.written.in_force.arcs_around[x] if item[1] == x)
        return filter(self.allowed, dict.fromkeys(chain(written, inferred)))

    def assign(self, line: Statement) -> None:
        assert line.tried
        (x,) = line.tried.subject
        self.choose(x, [a for (a,) in self.judge.indices((x,), line.tried)])

    def choose(self, x: int, places: list[int]) -> None:
        """Trying another value of a variable takes back all that came of the last."""
        store, mask = self.store, mask_of(places)
        if not mask & store.domains[x] or store.wipeout:
            fitting = [
                i for i, b in enumerate(self.branches) if b.variable == x and b.domain & mask
            ]
            if fitting:
                store.undo_to(self.branches[fitting[-1]].mark)
                del self.branches[fitting[-1] :]
            elif not mask & store.domains[x]:
                raise Wrong(f"{choices(store, (x,), (*places, 0))} was removed before this line.")
        if x in self.problem.given:
            return
        self.branches.append(_Branch(x, store.domains[x], store.mark()))
        self.begun = True
        store.keep_only(x, mask)
        if store.domains[x].bit_count() == 1 and len(places) == 1:
            store.mark_assigned(x, places[0])
            self.level.test_assigned(self.written.in_force.on[x])

    def propagate_after(self, x: int) -> None:
        if self.forward:  # by hand, every neighbour is done, even after a wipeout
            for item in self.level.seed_after(x):
                self.remove(item[1:2], self.gone(item))
        elif not self.store.wipeout:
            self.driver.resume(self.level, x)

    def finish(self) -> list[Item]:
        """Makes the revisions that would still remove something, and lists them."""
        store, made = self.store, list[Item]()
        skipping = self.level.conventions.skip_assigned
        while True:
            before = len(made)
            work = self.arcs.seed() if self.forward else self.level.seed()
            for item in filter(self.allowed, work):
                if store.wipeout:
                    return made
                self.driver.poll()
                fixed = [store.assigned[x] >= 0 for x in item[1:]]
                skipped = skipping and item[0] != TRIPLE and fixed[0] and not all(fixed)
                if not skipped and self.level.revise(item):
                    made.append(item)
            if len(made) == before:
                return made

    def adopt(self, line: Statement) -> None:
        """Takes a wrong line at its word, so that the lines below aren't wrong for its sake."""
        names, store = line.head.variables, self.store
        paired = len(names) == 3 and self.level.removes_pairs and line.head.shape != ARC
        own = tuple(names[: 1 + paired]) if line.kind == kinds.REVISION else ()
        # Where the two disagree, what is left is what the student goes on from.
        for claim in sorted(line.readings[0].claims, key=lambda claim: claim.sense != REMOVED):
            subject = claim.subject or own
            sense = self.judge.bare if claim.sense == EITHER else claim.sense
            if not subject or claim.more or sense == KEPT:
                continue
            scope, said = tuple(sorted(subject)), self._named(subject, claim)
            left = self.judge.left(scope)
            if sense == REMOVED:
                self.remove(scope, said & left)
            elif len(scope) == 2:
                self.remove(scope, left - said)
            elif said or not claim.rows:
                self.remove(scope, left ^ said)  # a change is its own inverse, so values come back
        if store.wipeout and store.wipeout[0] == VARIABLE and store.first_empty() is None:
            store.wipeout = None

    def _named(self, subject: Scope, claim: Claim) -> set[Candidate]:
        """Those of a claim's values or pairs that exist."""
        with suppress(Wrong):
            return self.judge.indices(subject, claim)
        found: set[Candidate] = set()
        for row in claim.rows:
            with suppress(Wrong):
                found |= self.judge.indices(subject, claim._replace(rows=(row,)))
        return found
