"""Follows one line of working, in whichever of its readings is right."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import chain

from workbench.engine.core.bits import mask_of
from workbench.engine.core.items import TRIPLE, Item
from workbench.model.errors import PuzzleError
from workbench.trace.practice import statements as kinds
from workbench.trace.practice.claims import LEFT, REMOVED, Claim, Reading
from workbench.trace.practice.judge import Unclear, Wrong
from workbench.trace.practice.notation import ARC
from workbench.trace.practice.progress import Progress
from workbench.trace.practice.reasons import (
    choices,
    reason,
    supports_of,
)
from workbench.trace.practice.statements import Statement


class Follower(Progress):
    def read(self, line: Statement) -> None:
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
        mark, wipeout, revised = self.store.mark(), self.store.wipeout, self.revised[:]
        try:
            check()
        except Wrong:
            return False
        finally:
            self.store.undo_to(mark)
            self.store.wipeout, self.revised = wipeout, revised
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

    def _revise(self, line: Statement, reading: Reading) -> None:
        """Where several constraints fit, the line may mean any one, or all together."""
        head = line.head
        named = [c.subject[0] for c in reading.claims if len(c.subject) == 1]
        if head.either_way and {*named} & {*head.variables[1:]}:
            return self._revise_each(line, reading)
        items = self.items(head)
        claims = reading.claims or ([Claim(REMOVED)] if self.telling else [])

        def revise(meant: list[Item], merging: bool = False) -> None:
            if merging:
                self.store.merge()
            subject = tuple(head.variables[: 2 if meant[0][0] == TRIPLE else 1])
            gone = {candidate: item for item in meant for candidate in self.gone(item)}
            self.judge.compare(claims, subject, meant, gone)
            self.remove(tuple(sorted(subject)), gone)
            self.revised += meant

        if len(items) > 1:
            items.sort(key=lambda item: not self.gone(item))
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
        for claim in reading.claims if self.forward else ():
            if claim.sense == LEFT and len(claim.subject) == 1:
                for item in list(self.revisions_of(claim.subject)):
                    self.remove(claim.subject, self.gone(item))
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
                items, blamed = list(self.revisions_of(scope)), reading.blamed - set(scope)
                items = [item for item in items if not blamed or blamed & set(item[1:])]
                gone = [set(self.gone(item)) for item in items]
                if not (kept := said.difference(*gone)) or not self.stages:
                    break
                self.enter(self.stages.pop(0))
            if kept and len(items) == 1:
                support = supports_of(self.store, items[0])[min(kept)]
                raise Wrong(reason(self.store, items[0], min(kept), support), items[0])
            if kept:
                subject = choices(self.store, scope, min(kept))
                such = "such " * bool(blamed)
                raise Wrong(f"{subject} stays: no {such}revision removes it at this point.")
            whole = (own for own in gone if said <= own and len(own) == len(said) + claim.more)
            self.remove(scope, next(whole, said))
            self.begun = True
        self.judge.compare(reading.claims)

    def _after_assigning(self, line: Statement, reading: Reading) -> None:
        """The rest of the line may give all that the level makes of the assignment."""
        assert line.tried
        (x,), store = line.tried.subject, self.store

        def propagated() -> None:
            before = store.domains[:]
            self.propagate_after(x)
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
