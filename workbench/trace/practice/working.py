"""Follows a student's own list of revisions, and finds the first line that is wrong."""

from __future__ import annotations

from typing import NamedTuple

from workbench.engine.bits import bits
from workbench.engine.driver import Stopped
from workbench.engine.items import TRIPLE, Item
from workbench.engine.levels import LEVELS
from workbench.engine.problem import Problem
from workbench.engine.run import Run
from workbench.engine.state import Snapshot
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.trace.practice.claims import EITHER, LEFT, REMOVED, Claim, claims_in
from workbench.trace.practice.notation import Head, Notation, loose
from workbench.trace.practice.quiz import deadline, plan_for
from workbench.trace.practice.reasons import Candidate, choices, item_text, reason, supports_of
from workbench.trace.words import count, listed

MAX_WORKING_CHARACTERS = 200_000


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


class _Line(NamedTuple):
    number: int
    head: Head
    claims: list[Claim]


class _Wrong(Exception):
    def __init__(self, text: str, item: Item = (), size: int = 1) -> None:
        self.text, self.item, self.size = text, item, size


class _Marker:
    """``bare`` is the sense to give a set that comes with no word."""

    def __init__(self, problem: Problem, document: Document, level: str, bare: str) -> None:
        self.problem, self.bare = problem, bare
        self.run = Run(problem, plan_for(document, level), poll=deadline())
        self.store, self.level = self.run.store, LEVELS[level](self.run.driver)
        self.level.admit(problem, self.run.plan)
        self.level.prepare()
        self.passed: list[int] = []
        self.size = 0  # how far out the wrong line is

    def _marking(self, status: str, text: str, line: int = 0, item: Item = ()) -> Marking:
        return Marking(status, text, line, self.passed, self.store.snapshot(), item)

    def mark(self, lines: list[_Line], unread: PuzzleError | None) -> Marking:
        # Where other lines give their results, one with none says that nothing went.
        telling = any(line.claims and len(line.head.variables) > 1 for line in lines)
        for number, head, claims in lines:
            self.run.driver.poll()
            if self.store.wipeout and self._is_revision(head):
                text = f"It had already ended in a wipeout, so line {number} on is not needed."
                return self._marking("right", f"There is no solution. {text}")
            try:
                if self._is_revision(head):
                    self._revise(head, claims or [Claim(REMOVED)] * telling)
                else:
                    self._compare(claims, tuple(head.variables), [], {})
            except _Wrong as wrong:
                self.size = wrong.size
                return self._marking("wrong", wrong.text, number, wrong.item)
            self.passed.append(number)
        if unread:
            text = f"{unread.cause}; {unread.fix}".rstrip("?")
            text = text[0].upper() + text[1:] + ("?" if unread.fix.endswith("?") else ".")
            return self._marking("unreadable", text, unread.line or 0)
        return self._ending()

    def _is_revision(self, head: Head) -> bool:
        return len(head.variables) > 1 or bool(head.links)

    def _items(self, head: Head) -> list[Item]:
        variables, level = tuple(head.variables), self.level
        if len(variables) == 1:
            variables += tuple(
                x for x in self.problem.links[head.links[0]].scope if x != variables[0]
            )
        items = level.matching(variables)
        if level.name == "strong-pc" and len(variables) == 3 and (head.arrow or head.links):
            items = LEVELS["ac3"](self.run.driver).matching(variables) or items
        if items:
            return [item for item in items if item[0] in head.links] or items
        names = [self.problem.names[x] for x in variables]
        if level.name == "pc2":
            raise _Wrong(f"PC-2 revises triples of three variables, and this names {len(names)}.")
        if level.name == "fc" and LEVELS["ac3"](self.run.driver).matching(variables):
            raise _Wrong(
                f"Forward checking doesn’t revise {names[0]} against {listed(names[1:])}: it only "
                "revises an unassigned variable against assigned ones."
            )
        raise _Wrong(f"No constraint joins {listed(names)}, so there is no such arc.")

    def _revise(self, head: Head, claims: list[Claim]) -> None:
        """Where several constraints fit, the line may mean any one, or all together."""
        items, poll = self._items(head), self.run.driver.poll
        found = {item: supports_of(self.store, item, poll) for item in items}
        items.sort(key=lambda item: all(found[item].values()))
        subject = tuple(head.variables[: 2 if items[0][0] == TRIPLE else 1])
        faults = []
        for meant in [[item] for item in items] + [items] * (len(items) > 1):
            gone = {c: item for item in meant for c, support in found[item].items() if not support}
            try:
                self._compare(claims, subject, meant, gone)
            except _Wrong as wrong:
                faults.append(wrong)
                continue
            for item in meant:
                if not self.store.wipeout:
                    self.level.revise(item)
            return
        raise min(faults, key=lambda wrong: wrong.size)

    def _left(self, scope: tuple[int, ...]) -> set[Candidate]:
        domains = self.store.domains
        if len(scope) == 1:
            return {(a,) for a in bits(domains[scope[0]])}
        rows = self.store.relation(*scope)
        return {(a, b) for a in bits(domains[scope[0]]) for b in bits(rows[a] & domains[scope[1]])}

    def _indices(self, subject: tuple[int, ...], claim: Claim) -> set[Candidate]:
        rows = claim.rows
        if len(subject) == 1:
            rows = [(word,) for row in rows for word in row]
        elif len(rows) == 2 and len(rows[0]) == len(rows[1]) == 1:
            rows = [rows[0] + rows[1]]
        if any(len(row) != len(subject) for row in rows):
            raise _Wrong("A triple removes pairs, not values: write each as (a, b).")
        found = {tuple(map(self._index, subject, row)) for row in rows}
        return found if subject == tuple(sorted(subject)) else {row[::-1] for row in found}

    def _index(self, x: int, word: str) -> int:
        own = self.problem.values[x]
        for fits in (str.__eq__, lambda v, w: loose(v) == loose(w), _begins):
            if len(found := [a for a, value in enumerate(own) if fits(str(value), word)]) == 1:
                return found[0]
        raise _Wrong(f"{word} is not a value of {self.problem.names[x]}.")

    def _compare(
        self,
        claims: list[Claim],
        revised: tuple[int, ...],
        items: list[Item],
        gone: dict[Candidate, Item],
    ) -> None:
        """``gone`` is what the revision really removes, each with the item that does."""
        store, item = self.store, items[0] if items else ()
        said: dict[tuple[int, ...], set[Candidate]] = {}
        for claim in claims:
            subject = claim.subject or revised
            if not subject:
                continue
            scope, rows = tuple(sorted(subject)), self._indices(subject, claim)
            left = self._left(scope)
            leaving = (self.bare if claim.sense == EITHER else claim.sense) == LEFT
            if stale := sorted(rows - left) if items or leaving else []:
                state = "was removed before" if len(scope) == 1 else "is not in the relation before"
                raise _Wrong(f"{choices(store, scope, stale[0])} {state} this line.", item)
            if leaving:
                self._agree(scope, left - rows, revised, items, gone)
            else:
                said.setdefault(scope, set()).update(rows & left)
        for scope, rows in said.items():
            self._agree(scope, rows, revised, items, gone)

    def _agree(
        self,
        scope: tuple[int, ...],
        said: set[Candidate],
        revised: tuple[int, ...],
        items: list[Item],
        gone: dict[Candidate, Item],
    ) -> None:
        store, own = self.store, bool(items) and scope == tuple(sorted(revised))
        if said == (gone.keys() if own else set()):
            return
        if not own:
            text = f"{choices(store, scope, min(said))} is still there: nothing so far removes it."
            if items:
                names = listed(self.problem.names[x] for x in revised)
                changes = f"the pairs of {names}" if len(revised) > 1 else f"the values of {names}"
                text += f" {item_text(store, items[0])} changes only {changes}."
            raise _Wrong(text, items[0] if items else (), len(said))
        mistakes = sorted(said - gone.keys()) + sorted(gone.keys() - said)
        item = gone.get(mistakes[0], items[0])
        text = reason(store, item, mistakes[0], supports_of(store, item)[mistakes[0]])
        if len(mistakes) > 1:
            text += f" This line has {count(len(mistakes) - 1, 'other mistake')}."
        raise _Wrong(text, item, len(mistakes))

    def _ending(self) -> Marking:
        store, driver = self.store, self.run.driver
        if store.wipeout:
            return self._marking("right", "It ends in a wipeout, so there is no solution.")
        before = store.snapshot()

        def changed(item: Item, mark: int) -> None:
            store.restore(before)
            raise _Wrong(f"{item_text(store, item)} would still remove something.", item)

        driver.listener = changed
        try:
            driver.enforce(type(self.level)(driver))
        except _Wrong as left:
            return self._marking("unfinished", left.text, 0, left.item)
        return self._marking("right", f"{self.level.title} has nothing more to remove.")


def _begins(value: str, word: str) -> bool:
    return word.isalpha() and loose(value).startswith(loose(word))


def check_working(document: Document, level: str, text: str) -> Marking:
    """Any order of revisions is valid, since each is judged on what the lines above it left."""
    if len(text) > MAX_WORKING_CHARACTERS:
        raise PuzzleError(f"the working has over {MAX_WORKING_CHARACTERS:,} characters")
    problem = Problem(document.network, document.given)
    notation, lines, unread = Notation(problem), [], None
    for number, typed in enumerate(text.replace("\r\n", "\n").split("\n"), 1):
        try:
            if head := notation.head(typed):
                lines.append(_Line(number, head, _claims(notation, head)))
        except PuzzleError as error:
            unread = PuzzleError(error.cause, error.fix, number)
            break
    if not (lines or unread):
        unread = PuzzleError("there is no revision here", "type one a line, such as X -> Y", 1)
    ambiguous = any(claim.sense == EITHER for line in lines for claim in line.claims)
    markers = [_Marker(problem, document, level, s) for s in (LEFT, REMOVED)[: 1 + ambiguous]]
    try:
        marked = [(marker.mark(lines, unread), marker) for marker in markers]
    except Stopped:
        raise PuzzleError("this puzzle is too large to check in a few seconds") from None
    # One reading must serve every line, so take the one that gets furthest.
    marking, marker = max(marked, key=lambda pair: (len(pair[0].passed), -pair[1].size))
    sense = "is left" if marker.bare == LEFT else "goes"
    return marking._replace(text=marking.text + f" A bare set is read as what {sense}." * ambiguous)


def _claims(notation: Notation, head: Head) -> list[Claim]:
    alone = len(head.variables) == 1 and not head.links
    words = [notation.problem.names[x] for x in head.variables if alone] + head.rest
    claims = claims_in(notation, words, head.variables)
    if len(head.variables) < 2 and not head.links and not any(c.subject for c in claims):
        raise PuzzleError("this names no revision", "start with an arc, such as X -> Y")
    return claims
