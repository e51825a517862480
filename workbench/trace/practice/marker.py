"""Follows a student's own list of revisions, and finds the first line that is wrong."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import chain, zip_longest
from typing import NamedTuple

from workbench.engine.algorithms.run import Run
from workbench.engine.core.bits import mask_of
from workbench.engine.core.items import TRIPLE, Item, triple
from workbench.engine.core.outcome import status_of
from workbench.engine.core.state import Snapshot
from workbench.engine.levels import LEVELS
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.fc import ForwardChecking
from workbench.engine.levels.strong_pc import StrongPC
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.trace.narration.words import listed
from workbench.trace.practice import statements as kinds
from workbench.trace.practice.claims import LEFT, REMOVED, Claim, Reading
from workbench.trace.practice.judge import Judge, Scope, Unclear, Wrong
from workbench.trace.practice.notation import ARC, PATH, Head, Notation
from workbench.trace.practice.quiz import deadline, plan_for
from workbench.trace.practice.reasons import (
    PRACTISED,
    Candidate,
    choices,
    item_text,
    reason,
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
_STATES = {
    "wipeout": "it has ended in a wipeout",
    "solved": "each variable has one value left, and it is solved",
    "open": "nothing is empty, and it is not solved",
}


class Marking(NamedTuple):
    """``status`` is right, unfinished, wrong or unreadable. ``line`` counts from 1.

    ``passed`` are the lines found right, and ``snapshot`` is the state after the last of them.
    """

    status: str
    text: str
    line: int
    passed: list[int]
    snapshot: Snapshot
    item: Item = ()


class _Branch(NamedTuple):
    """An assignment that can be taken back: its variable, and how things stood before it."""

    variable: int
    domain: int
    mark: int


class Marker:
    """``stages`` are the levels that the working may go through, and ``goal`` must be reached."""

    def __init__(
        self, notation: Notation, document: Document, goal: str, stages: list[str], bare: str
    ) -> None:
        self.problem, self.goal, self.stages = notation.problem, goal, stages[1:]
        run = Run(self.problem, plan_for(document, goal), poll=deadline(SECONDS))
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
        self._enter(stages[0])
        self.branches: list[_Branch] = []
        self.passed: list[int] = []
        self.size = 0  # how far out the wrong line is
        self.begun = self.telling = False

    def _enter(self, name: str) -> None:
        self.level = LEVELS[name](self.driver)
        self._forward = isinstance(self.level, ForwardChecking)
        self.level.admit(self.problem, self.driver.plan)
        if not self.store.wipeout:
            self.level.prepare()
        self.arcs = (StrongPC if self.store.merged else AC3)(self.driver)
        self.written = AC3(self.driver)

    def _marking(self, status: str, text: str, line: int = 0, item: Item = ()) -> Marking:
        return Marking(status, text, line, self.passed, self.store.snapshot(), item)

    def mark(self, lines: list[Statement], unread: PuzzleError | None) -> Marking:
        # Where other lines give their results, one with none says that nothing went.
        telling = any(line.kind == kinds.REVISION and not line.is_bare for line in lines)
        for line, following in zip_longest(lines, lines[1:]):
            self.driver.poll()
            # The result may be on the next line.
            told = following and following.kind == kinds.STATE and following.readings[0].claims[0]
            self.telling = telling and not (
                told and line.is_bare and {*told.subject} == {*line.head.variables[:-1]}
            )
            if line.kind == kinds.STATE and following and self._assigns(line, following):
                line = replace(line, kind=kinds.TRY, readings=[Reading([], set())])
            number = line.lines[0]
            if self.store.wipeout and line.kind == kinds.REVISION:
                if self.branches:
                    continue
                text = f"It had already ended in a wipeout, so line {number} on is not needed."
                return self._marking("right", f"There is no solution. {text}")
            try:
                self._follow(line)
            except Wrong as wrong:
                self.size = wrong.size
                del self.passed[bisect_left(self.passed, number) :]
                status = "unreadable" if isinstance(wrong, Unclear) else "wrong"
                return self._marking(status, wrong.text, number, wrong.item)
            except PuzzleError as error:
                unread = PuzzleError(error.cause, error.fix, number)
                break
            self.passed += [n for n in line.lines if n not in self.passed[-1:]]
        if unread:
            text = f"{unread.cause}; {unread.fix}".rstrip("?")
            text = text[0].upper() + text[1:] + ("?" if unread.fix.endswith("?") else ".")
            return self._marking("unreadable", text, unread.line or 0)
        return self._ending(lines[-1])

    def _assigns(self, line: Statement, following: Statement) -> bool:
        """Whether a bare ``A = 1`` is an assignment that forward checking goes on from."""
        if not line.tried or not self._forward:
            return False
        (x,) = line.tried.subject
        return x in following.head.variables[1:] or self.store.domains[x].bit_count() > 1

    def _follow(self, line: Statement) -> None:
        if line.level in RULES:
            self._enter(RULES[line.level])
        elif line.level and LEVELS[line.level].revises:
            covered = listed(LEVELS[name].short for name in PRACTISED)
            title = LEVELS[line.level].short
            raise PuzzleError(f"{title} can’t be checked", f"the check covers {covered}")
        if line.kind == kinds.VERDICT:
            while self.stages and not line.level:
                self._enter(self.stages.pop(0))
            if (status := status_of(self.store)) != line.verdict:
                raise Wrong(f"After the lines so far, {_STATES[status]}.")
        elif line.kind not in (kinds.BEGIN, kinds.UNDO):
            if line.kind == kinds.TRY:
                self._assign(line)
            self._read(line)

    def _read(self, line: Statement) -> None:
        """A line that could mean something right is never called wrong."""
        check = {kinds.REVISION: self._revise, kinds.TRY: self._after_assigning}.get(
            line.kind, self._state
        )
        try:
            self._any(partial(check, line, reading) for reading in line.readings)
        except Wrong as wrong:
            claims, blamed = line.readings[0]
            if (line.wordy and not claims) or (line.is_bare and wrong.item):
                raise PuzzleError(
                    "this doesn’t say what goes", "write X -> Y: remove 1, 2"
                ) from None
            other = {LEFT: REMOVED, REMOVED: LEFT}
            turned = [c._replace(sense=other[c.sense]) if c.unsure else c for c in claims]
            if turned != claims and self._would_pass(partial(check, line, Reading(turned, blamed))):
                raise PuzzleError(
                    "these values could be what goes or what is left",
                    "write “remove” or “leaves” before them",
                ) from None
            sure = [claim for claim in claims if not (claim.unsure and claim.subject)]
            if sure not in ([], claims) and self._would_pass(
                partial(check, line, Reading(sure, blamed))
            ):
                raise Unclear("Part of this isn’t clear; put any reason in brackets.") from None
            if line.kind == kinds.REVISION:
                self._doubt(line, min(line.readings, key=lambda r: sum(c.unsure for c in r.claims)))
            raise

    def _doubt(self, line: Statement, reading: Reading) -> None:
        """Raises ``Unclear`` if a revision that failed has another likely meaning."""
        head, own = line.head, ((), tuple(line.head.variables[:1]))
        unsure = [claim for claim in reading.claims if claim.unsure]
        if len(head.variables) != 2 or line.tabled:
            return
        if not head.either_way and (unsure[1:] or any(c.subject not in own for c in unsure)):
            raise Unclear("It isn’t clear which values go; write X -> Y: remove 1, 2.")
        other = replace(head, either_way=True)
        if head.either_way:
            other.variables = head.variables[::-1]
        elif not any(claim.subject in own and claim.sense == REMOVED for claim in reading.claims):
            return
        if self._would_pass(partial(self._revise, replace(line, head=other), reading)):
            raise Unclear("It isn’t clear which arc this is; give each its own line, as X -> Y.")

    def _would_pass(self, check: Callable[[], None]) -> bool:
        mark, wipeout = self.store.mark(), self.store.wipeout
        try:
            check()
        except Wrong:
            return False
        finally:
            self.store.undo_to(mark)
            self.store.wipeout = wipeout
        return True

    def _any(self, checks: Iterable[Callable[[], None]]) -> None:
        """Keeps the work of the first that passes, or reports the nearest miss."""
        faults, mark, wipeout = [], self.store.mark(), self.store.wipeout
        for check in checks:
            try:
                return check()
            except Wrong as wrong:
                faults.append(wrong)
                self.store.undo_to(mark)
                self.store.wipeout = wipeout
        raise min(faults, key=lambda wrong: wrong.size)

    def _allowed(self, item: Item) -> bool:
        assigned = self.store.assigned
        if item[0] == TRIPLE:
            return self.level.removes_pairs
        if self._forward:
            return assigned[item[1]] < 0 and all(assigned[x] >= 0 for x in item[2:])
        return self.level.revises_arcs

    def _items(self, head: Head) -> list[Item]:
        variables = tuple(head.variables)
        arcs = self.written.matching(variables)
        if len(variables) == 2 and self.store.merged:
            arcs = self.arcs.matching(variables)
        triples = [triple(*variables)] if len(variables) == 3 else []
        while True:
            own = [[item for item in kind if self._allowed(item)] for kind in (arcs, triples)]
            meant = (
                own[0] if head.shape == ARC or head.links else own[1] if head.shape == PATH else []
            )
            if meant or (any(own) and not (head.shape and self.stages)):
                items = meant or own[1] + own[0]
                return [item for item in items if item[0] in head.links] or items
            if not (self.stages and (arcs or triples or StrongPC.name in self.stages)):
                break
            self._enter(self.stages.pop(0))
            if self.store.merged:
                return self._items(head)
        names = [self.problem.names[x] for x in variables]
        if not self.level.revises_arcs:
            raise Wrong(f"PC-2 revises triples of three variables, and this names {len(names)}.")
        if arcs:
            raise Wrong(
                f"Forward checking doesn’t revise {names[0]} against {listed(names[1:])}: it only "
                "revises an unassigned variable against assigned ones."
            )
        raise Wrong(f"No constraint joins {listed(names)}, so there is no such arc.")

    def _gone(self, item: Item) -> list[Candidate]:
        supports = supports_of(self.store, item, self.driver.poll)
        return [candidate for candidate, support in supports.items() if not support]

    def _remove(self, scope: Scope, gone: Iterable[Candidate]) -> None:
        if len(scope) == 2:
            self.store.remove_pairs(*scope, [(a, 1 << b) for a, b in gone])
            self.store.require_pairs(*scope)
        elif mask := mask_of(a for (a,) in gone):
            self.store.remove_values(scope[0], mask)

    def _revise(self, line: Statement, reading: Reading) -> None:
        """Where several constraints fit, the line may mean any one, or all together."""
        head = line.head
        named = [c.subject[0] for c in reading.claims if len(c.subject) == 1]
        if head.either_way and {*named} & {*head.variables[1:]}:
            return self._revise_each(line, reading)
        items = self._items(head)
        claims = reading.claims or ([Claim(REMOVED)] if self.telling else [])

        def revise(meant: list[Item], merging: bool = False) -> None:
            if merging:
                self.store.merge()
            subject = tuple(head.variables[: 2 if meant[0][0] == TRIPLE else 1])
            gone = {candidate: item for item in meant for candidate in self._gone(item)}
            self.judge.compare(claims, subject, meant, gone)
            self._remove(tuple(sorted(subject)), gone)

        if len(items) > 1:
            items.sort(key=lambda item: not self._gone(item))
        together = len(items) > 1 and not head.links and all(item[0] != TRIPLE for item in items)
        apart = [[item] for item in items] + ([items] if together else [])
        ways = [partial(revise, meant) for meant in apart if head.links or not head.merged]
        self._any(ways + ([partial(revise, items[:1], True)] if head.merged else []))
        self.begun = True

    def _revise_each(self, line: Statement, reading: Reading) -> None:
        """A line on a constraint revises each variable that it speaks of, unless as it stands."""
        variables = line.head.variables
        for subject in dict.fromkeys(c.subject or (variables[0],) for c in reading.claims):
            claims = [c for c in reading.claims if (c.subject or (variables[0],)) == subject]
            arc = sorted(variables, key=lambda x: x != subject[0])
            head = replace(line.head, variables=arc, shape=ARC, either_way=False)
            ways = [partial(self._revise, replace(line, head=head), Reading(claims, set()))]
            as_it_stands = [partial(self.judge.compare, claims)]
            if subject[0] not in variables:
                ways = as_it_stands
            elif subject[0] != variables[0] and not any(
                c.rows for c in claims if c.sense == REMOVED
            ):
                ways += as_it_stands * (claims != reading.claims)
            self._any(ways)

    def _state(self, line: Statement, reading: Reading) -> None:
        """Domains as they stand, or removals whose arcs are left unsaid."""
        if line.kind == kinds.STATE:
            ways = [partial(self._removals, reading), partial(self._checked_forward, reading)]
            early = [] if self.begun else self.openings
        else:
            ways, early = [], self.openings
        stages = [partial(self._opening, line, reading.claims, i) for i in range(len(early))]
        self._any(chain(ways, reversed(stages)))

    def _checked_forward(self, reading: Reading) -> None:
        """Assignments may clash, and forward checking is often written as its domains alone."""
        self.level.test_assigned(c for c in self.written.in_force.constraints if len(c) > 2)
        for claim in reading.claims if self._forward else ():
            if claim.sense == LEFT and len(claim.subject) == 1:
                for item in list(self._revisions_of(claim.subject)):
                    self._remove(claim.subject, self._gone(item))
        self.judge.compare(reading.claims)

    def _opening(self, line: Statement, claims: list[Claim], i: int) -> None:
        """Judges a line on the domains as they were part of the way through the unary ones."""
        domains, now = self.store.domains, self.store.domains[:]
        domains[:] = self.openings[i]
        try:
            self.judge.compare([claim for claim in claims if claim.sense != REMOVED])
            for claim in claims:
                subject = claim.subject or tuple(line.head.variables)
                if claim.sense == REMOVED and len(subject) == 1:
                    (x,), rows = subject, self.judge.indices(subject, claim)
                    gone = self.openings[max(i - 1, 0)][x] & ~domains[x]
                    said = mask_of(a for (a,) in rows)
                    if said & ~gone or (gone ^ said).bit_count() != claim.more:
                        name = self.problem.names[x]
                        raise Wrong(f"No unary constraint removes just those from {name}.", size=99)
                elif claim.sense == REMOVED:
                    self.judge.compare([claim])
        finally:
            domains[:] = now

    def _revisions_of(self, scope: Scope) -> Iterator[Item]:
        if len(scope) == 2:
            thirds = (w for w in range(self.problem.size) if w not in scope)
            return filter(self._allowed, (triple(*scope, w) for w in thirds))
        (x,) = scope
        others = (y for y in range(self.problem.size) if y != x and self.store.merged)
        inferred = (item for y in others for item in self.arcs.matching((x, y)))
        written = (item for item in self.written.in_force.arcs_around[x] if item[1] == x)
        return filter(self._allowed, dict.fromkeys(chain(written, inferred)))

    def _removals(self, reading: Reading) -> None:
        """Each must follow from one revision, against the variables that its reason names."""
        for claim in reading.claims:
            if claim.sense != REMOVED or not claim.subject or self.store.wipeout:
                continue
            scope = tuple(sorted(claim.subject))
            said = self.judge.indices(claim.subject, claim) & self.judge.left(scope)
            if not said:
                continue
            while True:
                items, blamed = list(self._revisions_of(scope)), reading.blamed - set(scope)
                items = [item for item in items if not blamed or blamed & set(item[1:])]
                gone = [set(self._gone(item)) for item in items]
                if not (kept := said.difference(*gone)) or not self.stages:
                    break
                self._enter(self.stages.pop(0))
            if kept and len(items) == 1:
                support = supports_of(self.store, items[0])[min(kept)]
                raise Wrong(reason(self.store, items[0], min(kept), support), items[0])
            if kept:
                subject = choices(self.store, scope, min(kept))
                such = "such " * bool(blamed)
                raise Wrong(f"{subject} stays: no {such}revision removes it at this point.")
            whole = (own for own in gone if said <= own and len(own) == len(said) + claim.more)
            self._remove(scope, next(whole, said))
            self.begun = True
        self.judge.compare(reading.claims)

    def _assign(self, line: Statement) -> None:
        """Trying another value of a variable takes back all that came of the last."""
        assert line.tried
        store, (x,) = self.store, line.tried.subject
        places = [a for (a,) in self.judge.indices((x,), line.tried)]
        mask = mask_of(places)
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

    def _after_assigning(self, line: Statement, reading: Reading) -> None:
        """The rest of the line may give all that the level makes of the assignment."""
        assert line.tried
        (x,), store = line.tried.subject, self.store

        def propagated() -> None:
            before = store.domains[:]
            if self._forward:  # by hand, every neighbour is done, even after a wipeout
                for item in self.level.seed_after(x):
                    self._remove(item[1:2], self._gone(item))
            elif not store.wipeout:
                self.driver.resume(self.level, x)
            self.judge.compare(reading.claims)
            for claim in reading.claims:
                if claim.sense == REMOVED and len(claim.subject) == 1:
                    before[claim.subject[0]] &= ~mask_of(
                        a for (a,) in self.judge.indices(claim.subject, claim)
                    )
            for y in {c.subject[0] for c in reading.claims if c.sense == REMOVED and c.subject}:
                if missed := before[y] & ~store.domains[y]:
                    raise Wrong(f"{choices(store, (y,), (missed.bit_length() - 1,))} goes too.")

        with suppress(Wrong):
            return self.judge.compare(reading.claims)
        return propagated()

    def _ending(self, last: Statement) -> Marking:
        store, driver = self.store, self.driver
        if self.branches and (store.wipeout or last.kind == kinds.UNDO):
            text = "Each revision and assignment holds. The order of the search is not checked."
            return self._marking("right", text)
        if store.wipeout:
            return self._marking("right", "It ends in a wipeout, so there is no solution.")
        before = store.snapshot()
        self._enter(self.goal)
        if store.wipeout:
            return self._marking("right", "It ends in a wipeout, so there is no solution.")
        work = self.written.seed() if self._forward else self.level.seed()
        skipping = self.level.conventions.skip_assigned
        for item in filter(self._allowed, work):
            driver.poll()
            fixed = [store.assigned[x] >= 0 for x in item[1:]]
            if skipping and item[0] != TRIPLE and fixed[0] and not all(fixed):
                continue
            if self.level.revise(item):
                store.restore(before)
                text = f"{item_text(store, item)} would still remove something."
                return self._marking("unfinished", text, 0, item)
        return self._marking("right", f"{self.level.title} has nothing more to remove.")
