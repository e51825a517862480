"""Compares what a line claims with the state before it, and with what its revision removes."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from workbench.engine.core.bits import bits
from workbench.engine.core.items import Item
from workbench.engine.core.store import Store
from workbench.trace.narration.words import count, listed
from workbench.trace.practice.claims import BOUNDS, EITHER, KEPT, LEFT, NAMED, REMOVED, UP_TO, Claim
from workbench.trace.practice.notation import Notation, loose
from workbench.trace.practice.reasons import (
    Candidate,
    choices,
    cited,
    item_text,
    reason,
    supports_of,
)

Scope = tuple[int, ...]
MOST_NAMED = 6


class Wrong(Exception):
    """``size`` is how far out the line is."""

    def __init__(self, text: str, item: Item = (), size: int = 1) -> None:
        self.text, self.item, self.size = text, item, size


class Unclear(Wrong):
    """The line isn't right as it was read, but may not have been meant that way."""


class Judge:
    """``bare`` is the sense to give a set that comes with no word."""

    def __init__(self, notation: Notation, state: Store, bare: str) -> None:
        self.notation, self.problem, self.state, self.bare = notation, notation.problem, state, bare

    def left(self, scope: Scope) -> set[Candidate]:
        domains = self.state.domains
        if len(scope) == 1:
            return {(a,) for a in bits(domains[scope[0]])}
        rows = self.state.relation(*scope)
        return {(a, b) for a in bits(domains[scope[0]]) for b in bits(rows[a] & domains[scope[1]])}

    def indices(self, subject: Scope, claim: Claim) -> set[Candidate]:
        """In the declared order of the variables."""
        rows = claim.rows
        if len(subject) == 1:
            return {(a,) for row in rows for word in row for a in self._places(subject[0], word)}
        rows = tuple(
            tuple(r[0]) if len(r) == 1 and re.fullmatch(r"\d\d", r[0]) else r for r in rows
        )
        if len(rows) == 2 and len(rows[0]) == len(rows[1]) == 1:
            rows = (rows[0] + rows[1],)
        if any(len(row) != len(subject) or UP_TO in "".join(row) for row in rows):
            raise Wrong("A triple removes pairs, not values: write each as (a, b).")
        found = set()
        for row in rows:
            owners = [self.notation.variable(word.partition(NAMED)[0]) for word in row]
            named = all(NAMED in word for word in row)
            if named and set(owners) != set(subject):
                names = listed(self.problem.names[x] for x in subject)
                raise Wrong(f"The pairs here are those of {names}.")
            own = zip(
                subject[::-1] if named and owners[0] != subject[0] else subject, row, strict=True
            )
            found.add(tuple(self._places(x, word)[0] for x, word in sorted(own)))
        return found

    def _places(self, x: int, word: str) -> Sequence[int]:
        word, _, last = word.rpartition(NAMED)[2].partition(UP_TO)
        own = self.problem.values[x]
        if last and not word:
            bounds = [(BOUNDS[bound[0]], int(bound[1:])) for bound in last.split()]
            left = (a for a in bits(self.state.domains[x]) if not isinstance(own[a], str))
            return [a for a in left if all(holds(own[a], limit) for holds, limit in bounds)]
        if last:
            return range(self._places(x, word)[0], self._places(x, last)[0] + 1)
        if isinstance(own, range):
            if re.fullmatch(r"-?\d{1,30}", word) and int(word) in own:
                return [own.index(int(word))]
        else:
            texts = [
                " ".join(self.notation.tokens(v)) if isinstance(v, str) else str(v) for v in own
            ]
            for fits in (str.__eq__, lambda v, w: loose(v) == loose(w), _begins):
                if len(found := [a for a, text in enumerate(texts) if fits(text, word)]) == 1:
                    return found
        if word.isdecimal() and len({*word}) == len(word) > 1:  # 34 for {3, 4}
            digits = [str(v) for v in own[:11]]
            if {*word} <= {*digits} and all(len(digit) == 1 for digit in digits):
                return [digits.index(digit) for digit in word]
        raise Wrong(f"{word} is not a value of {self.problem.names[x]}.")

    def compare(
        self,
        claims: Sequence[Claim],
        revised: Scope = (),
        items: Sequence[Item] = (),
        gone: Mapping[Candidate, Item] | None = None,
    ) -> None:
        """``gone`` is what the revision really removes, each with the item that does."""
        state, item = self.state, items[0] if items else ()
        said: dict[Scope, set[Candidate]] = {}
        removing = {
            (c.subject or revised, bool(c.rows or c.more)) for c in claims if c.sense == REMOVED
        }
        if revised and {(revised, True), (revised, False)} <= removing:
            raise Unclear("This says both that something goes and that nothing does.", size=99)
        for claim in claims:
            subject = claim.subject or revised
            sense = self.bare if claim.sense == EITHER else claim.sense
            if not subject:
                if claim.rows:
                    raise Wrong("This names no variable.", size=99)
                if sense == LEFT and not state.wipeout:
                    raise Wrong("Nothing is empty yet, so this is no wipeout.")
                continue
            scope, rows = tuple(sorted(subject)), self.indices(subject, claim)
            left = self.left(scope)
            going = (gone or {}) if scope == tuple(sorted(revised)) else {}
            if stale := sorted(rows - left) if items or sense in (LEFT, KEPT) else []:
                was = "was removed before" if len(scope) == 1 else "is not in the relation before"
                raise Wrong(f"{choices(state, scope, stale[0])} {was} this line.", item)
            if claim.more and (items or sense == LEFT):
                true = left - going.keys() if sense in (LEFT, KEPT) else set(going)
                if len(true) != (size := len(rows) + claim.more):
                    verb = "are left" if sense in (LEFT, KEPT) else "go"
                    raise Wrong(f"This counts {size:,}, but {len(true):,} {verb}.", item)
                rows = rows | true
            if sense == LEFT:
                self._agree(scope, left - rows, going, revised, item)
            elif sense == KEPT:
                self._agree(scope, going.keys() - rows, going, revised, item)
                if claim.supports and len(item) == 3:
                    self._check_supports(item, rows, claim)
            else:
                said.setdefault(scope, set()).update(rows & left)
        for scope, rows in said.items():
            going = (gone or {}) if scope == tuple(sorted(revised)) else {}
            self._agree(scope, rows, going, revised, item)
        if claims and gone and not any({*(c.subject or revised)} == {*revised} for c in claims):
            self._agree(tuple(sorted(revised)), set(), gone, revised, item)

    def _check_supports(self, item: Item, kept: set[Candidate], claim: Claim) -> None:
        """Each value has one of the supports, and each of those supports one of the values."""
        state, (_, x, y) = self.state, item
        whole, unserved = state.domains[y], set(kept)
        if not (supports := sorted(self.indices((y,), claim._replace(rows=claim.supports)))):
            raise Wrong(f"No such value of {self.problem.names[y]} is left.", item)
        for (b,) in supports:
            if not whole >> b & 1:
                raise Wrong(f"{choices(state, (y,), (b,))} was removed before this line.", item)
            state.domains[y] = 1 << b
            try:
                served = {a for a, support in supports_of(state, item).items() if support} & kept
            finally:
                state.domains[y] = whole
            unserved -= served
            if not served:
                unserved = kept
                break
        if unserved:
            support, value = choices(state, (y,), (b,)), choices(state, (x,), min(unserved))
            raise Wrong(f"{support} doesn’t support {value} under {cited(state, item)}.", item)

    def _agree(
        self,
        scope: Scope,
        said: set[Candidate],
        gone: Mapping[Candidate, Item],
        revised: Scope,
        item: Item,
    ) -> None:
        state = self.state
        if said == gone.keys():
            return
        if not item or scope != tuple(sorted(revised)):
            text = f"{choices(state, scope, min(said))} is still there: nothing so far removes it."
            if item:
                names = listed(self.problem.names[x] for x in revised)
                changes = f"the pairs of {names}" if len(revised) > 1 else f"the values of {names}"
                text += f" {item_text(state, item)} changes only {changes}."
            raise Wrong(text, item, len(said))
        mistakes = sorted(said - gone.keys()) + sorted(gone.keys() - said)
        first, item = mistakes[0], gone.get(mistakes[0], item)
        text = reason(state, item, first, supports_of(state, item)[first])
        for verb, others in (("stay", said - gone.keys()), ("go", gone.keys() - said)):
            if rest := sorted(others - {first}):
                named = [choices(state, scope, own) for own in rest[:MOST_NAMED]]
                named += [count(len(rest) - MOST_NAMED, "other")] if rest[MOST_NAMED:] else []
                text += f" Also, {listed(named)} should {verb}."
        raise Wrong(text, item, len(mistakes))


def _begins(value: str, word: str) -> bool:
    return word.isalpha() and loose(value).startswith(loose(word))
