"""Reads the queues that a student writes down, and checks what is on each. Any order will do."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from workbench.engine.core.driver import Driver
from workbench.engine.core.items import TRIPLE, Item
from workbench.engine.levels.base import Level
from workbench.model.plan import Conventions
from workbench.trace.narration.words import item_label, listed
from workbench.trace.practice import statements as kinds
from workbench.trace.practice.judge import Scope, Unclear, Wrong
from workbench.trace.practice.notation import ARC, THROUGH, Head, Notation
from workbench.trace.practice.progress import Progress
from workbench.trace.practice.sheet import ASIDE, Row
from workbench.trace.practice.statements import Statement

# When the queue was so: ``AROUND`` is a column that doesn't say. ``ADDED`` is what joined it.
BEFORE, AFTER, AROUND, ADDED = "before", "after", "around", "added"
_QUEUE = re.compile(r"queue|agenda|worklist|to-?do|tda|q", re.I)
_ADDING = re.compile(r"(re|en)(queu|add)(e|es|ed|ing)?|(add|push|append|put)(s|ed|ing)?", re.I)
_TOWARDS = ("to", "on", "onto", "in", "into", "from")
_FILLER = re.compile(
    r"\W+|and|to|the|on|onto|back|is|are|now|after|arcs?|empty|none|nothing|no|new|still|again|done|stop",
    re.I,
)


class Listing(NamedTuple):
    """``entries`` is ``None`` if it isn't understood. A list that is ``cut`` ends "and 9 more"."""

    line: int
    when: str
    entries: list[Head] | None
    cut: bool = False


def listings_in(notation: Notation, row: Row) -> Iterator[Listing]:
    words: list[str] = []
    for cell in row.cells:
        heading = cell.heading.lower()
        if cell.role != ASIDE:
            words += ["|", *notation.tokens(cell.text)]
        elif cell.text and (ADDED in heading or any(map(_QUEUE.fullmatch, heading.split()))):
            when = next((w for w in (ADDED, BEFORE, AFTER) if w in heading), AROUND)
            yield _listing(notation, row, when, notation.tokens(cell.text))
    if words[1:2] == ["#"] or any(cell.heading == "Queue after" for cell in row.cells):
        return
    starts = [
        (i, ADDED if _ADDING.fullmatch(word) else AFTER)
        for i, word in enumerate(words)
        if word not in notation.exact
        and (_ADDING.fullmatch(word) or _QUEUE.fullmatch(word))
        and words[i - 1].lower() not in _TOWARDS
        and not (words[i - 1] == "the" and words[i - 2].lower() in _TOWARDS)
    ]
    for (i, when), (end, _) in zip(starts, [*starts[1:], (len(words), "")], strict=False):
        rest = words[i + 1 : end]
        if rest or when == ADDED:
            yield _listing(notation, row, when, rest)


def _listing(notation: Notation, row: Row, when: str, words: list[str]) -> Listing:
    cut = words[-1:] == ["more"]
    return Listing(row.lines[0], when, _entries(notation, words[: -2 if cut else None]), cut)


def _entries(notation: Notation, words: list[str]) -> list[Head] | None:
    """With each variable as a ``v``, an entry is a pattern."""
    named = [notation.variable(word) for word in words]
    shape = "".join(
        "v" if x is not None else "/" if word in THROUGH else "w" if word[0].isalnum() else word[0]
        for word, x in zip(words, named, strict=True)
    )
    entry = r"v→v(,v(?![→←]))*|v←v|v,v/v|\(v(,v)+\)|<v,[^;]*?v[^;]*?>(?![vw])|v-v|."
    found: list[Head] = []
    for match in re.finditer(entry, shape):
        word, own = words[match.start()], named[match.start() : match.end()]
        if match[0][1:]:
            scope = list(dict.fromkeys(x for x in own if x is not None))
            found.append(Head(scope[::-1] if "←" in match[0] else scope, ARC * ("→" in match[0])))
        elif match[0] == "w" and len(together := notation.run_together(word)) > 1:
            found.append(Head(together))
        elif match[0] == "v" or not (_FILLER.fullmatch(word) or _QUEUE.fullmatch(word)):
            return None
    return found if all(head.variables[1:] for head in found) else None


def _key(item: Item) -> Scope:
    """Students don't tell two arcs on the same variables apart."""
    return item if item[0] == TRIPLE else (item[1], *sorted(item[2:]))


class QueueCheck:
    """It goes on from the student's own queue, as the marker does from their domains."""

    def __init__(self, work: Progress, conventions: Conventions) -> None:
        self.work = work
        self._driver = Driver(work.store, replace(work.driver.plan, conventions=conventions))
        self._begin()

    @property
    def applies(self) -> bool:
        return self.work.level.has_queue

    def _begin(self) -> None:
        self._following = self.work.level
        self._level: Level = type(self.work.level)(self._driver)
        self._seed(self._level.seed() if self.applies else ())

    def _seed(self, items: Iterable[Item]) -> None:
        self.waiting = self._unskipped(items)
        self._before, self._woken = set(self.waiting), set(self.waiting)
        self._joined = set(self.waiting)

    def _unskipped(self, items: Iterable[Item]) -> set[Item]:
        skipping = self._level.conventions.skip_assigned
        return set(self._driver.unassigned(items) if skipping else items)

    def after(self, line: Statement, changed: bool) -> Wrong | None:
        work, fault = self.work, None
        if work.level is not self._following and line.kind != kinds.VERDICT:
            self._begin()
        if not self.applies or work.store.wipeout:
            return None
        if line.kind == kinds.TRY and line.tried:
            self._seed(self._level.seed_after(line.tried.subject[0]))
        if work.revised:
            self._before, self._woken = set(self.waiting), set()
            for item in work.revised:
                twins = sorted(own for own in self.waiting if _key(own) == _key(item))
                if not twins:
                    fault = Wrong(f"{self._text(item)} is not on the queue.", item)
                elif item not in twins:
                    self.waiting.remove(twins[0])
                self.waiting.discard(item)
                self._woken |= self._unskipped(self._level.wake(item) if changed else ())
            self._joined = self._woken - self.waiting
            self.waiting |= self._woken
        return fault

    def _text(self, item: Item) -> str:
        return item_label(self.work.problem.names, item)

    def compare(self, listing: Listing) -> Wrong | None:
        if not self.applies or self.work.store.wipeout:
            return None
        if listing.entries is None:
            return Unclear("This queue isn’t understood; write queue: X -> Y, Y -> Z.")
        said: set[Item] = set()
        for head in listing.entries:
            scope = tuple(head.variables)
            long_arc = head.shape == ARC and scope[2:] and self._level.revises_arcs
            if not (items := (self.work.written if long_arc else self._level).matching(scope)):
                names = listed(self.work.problem.names[x] for x in scope)
                return Wrong(f"{self._level.short} has nothing on {names} to queue.")
            said |= {item for item in items if _key(item) == _key(items[0])}
        least = most = self._before if listing.when == BEFORE else self.waiting
        if listing.when == ADDED:  # what is waiting already may be added again
            least, most = self._joined, self._woken
        keys = {*map(_key, said)}
        if listing.when == AROUND and keys == {*map(_key, self._before)}:
            return None
        allowed = {*map(_key, most)}
        extra = sorted(item for item in said if _key(item) not in allowed)
        missing = sorted(item for item in least if _key(item) not in keys and not listing.cut)
        joined = missing and missing[0] in self._joined
        self.waiting = (self.waiting - {*missing}) | ({*extra} - {*self.work.revised})
        if missing:
            why = "this step puts it there" if joined else "it has not been revised yet"
            return Wrong(f"The queue lacks {self._text(missing[0])}: {why}.", missing[0])
        if extra:
            return Wrong(f"Nothing puts {self._text(extra[0])} on the queue here.", extra[0])
        return None
