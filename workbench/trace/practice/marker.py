"""Goes through a student's working, lists its mistakes and scores it."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from itertools import zip_longest
from typing import NamedTuple

from workbench.engine.core.items import Item
from workbench.engine.core.outcome import status_of
from workbench.engine.core.state import Snapshot
from workbench.engine.levels import LEVELS
from workbench.model.errors import PuzzleError
from workbench.model.wording import capitalised
from workbench.trace.narration.words import count, listed
from workbench.trace.practice import statements as kinds
from workbench.trace.practice.claims import REMOVED, Reading
from workbench.trace.practice.follower import Follower
from workbench.trace.practice.judge import Unclear, Wrong
from workbench.trace.practice.progress import RULES
from workbench.trace.practice.queue_check import Listing, QueueCheck
from workbench.trace.practice.reasons import PRACTISED, item_text
from workbench.trace.practice.repeats import Repeats
from workbench.trace.practice.search_check import SearchCheck
from workbench.trace.practice.statements import Statement

_STATES = {
    "wipeout": "it has ended in a wipeout",
    "solved": "each variable has one value left, and it is solved",
    "open": "nothing is empty, and it is not solved",
}
_REPEATED = "earns nothing again: nothing has changed since it was last revised."
_NO_SOLUTION = "It ends in a wipeout, so there is no solution."


class Mistake(NamedTuple):
    """``line`` counts from 1, and ``snapshot`` is the state before it."""

    line: int
    why: str
    understood: bool
    snapshot: Snapshot
    item: Item = ()
    size: int = 0  # how far out it is


class Marking(NamedTuple):
    """``score`` is the right revisions, ``out_of`` those written and those still ``needed``.

    ``passed`` are the lines found right, and ``ending`` says how the working ends.
    ``ends_right`` is set only for an answer of final domains alone.
    """

    mistakes: list[Mistake]
    passed: list[int]
    score: int
    out_of: int
    needed: int
    finished: bool
    ending: str
    snapshot: Snapshot
    item: Item = ()
    ends_right: bool | None = None

    @property
    def status(self) -> str:
        """Right, unfinished, or by the first mistake wrong or unreadable."""
        if self.mistakes:
            return "wrong" if self.mistakes[0].understood else "unreadable"
        return "right" if self.finished else "unfinished"

    @property
    def line(self) -> int:
        return self.mistakes[0].line if self.mistakes else 0

    @property
    def text(self) -> str:
        return self.mistakes[0].why if self.mistakes else self.ending


def _sentence(error: PuzzleError) -> str:
    text = f"{error.cause}; {error.fix}".rstrip("?")
    return capitalised(text) + ("?" if error.fix.endswith("?") else ".")


class Marker:
    def __init__(
        self, work: Follower, queue: QueueCheck | None, search: SearchCheck | None
    ) -> None:
        self.work, self.store, self.queue, self.search = work, work.store, queue, search
        self.mistakes: list[Mistake] = []
        self.passed: set[int] = set()
        self.marks: list[bool] = []  # whether each revision is right
        self._level, self._repeats = work.level, Repeats(work.problem)

    def mark(self, lines: list[Statement], listings: list[Listing]) -> Marking:
        work, waiting = self.work, listings[::-1]
        for line, following in zip_longest(lines, lines[1:]):
            work.driver.poll()
            while waiting and waiting[-1].line < line.lines[0]:
                self._check_queue(waiting.pop())
            # A line with no result says that nothing went, unless that is on the next line.
            told = following and following.kind == kinds.STATE and following.readings[0].claims[0]
            work.telling = not (
                told and line.is_bare and {*told.subject} == {*line.head.variables[:-1]}
            )
            if line.kind == kinds.STATE and following and self._assigns(line, following):
                line = replace(line, kind=kinds.TRY, readings=[Reading([], set())])
            if self.store.wipeout and line.kind == kinds.REVISION:
                if work.branches:
                    continue
                text = f"It had already ended in a wipeout, so line {line.lines[0]} on is not"
                return self._marking(f"There is no solution. {text} needed.")
            if not (self.search and self.search.restates(line)):
                self._mark_line(line)
        while waiting:
            self._check_queue(waiting.pop())
        marking = self._ending(lines[-1])
        if self.queue and self.queue.applies and self.marks and not listings:
            ending = f"{marking.ending} The queue is not written down."
            return marking._replace(finished=False, ending=ending)
        return marking

    def _assigns(self, line: Statement, following: Statement) -> bool:
        """Whether a bare ``A = 1`` is an assignment that forward checking goes on from."""
        if not line.tried or not self.work.forward:
            return False
        (x,) = line.tried.subject
        return x in following.head.variables[1:] or self.store.domains[x].bit_count() > 1

    def _note(self, number: int, fault: Wrong | PuzzleError, before: Snapshot) -> None:
        if isinstance(fault, PuzzleError):
            mistake = Mistake(number, _sentence(fault), False, before)
        else:
            clear = not isinstance(fault, Unclear)
            mistake = Mistake(number, fault.text, clear, before, fault.item, fault.size)
        self.mistakes.append(mistake)

    def _mark_line(self, line: Statement) -> None:
        work, store, right = self.work, self.store, True
        fault: Wrong | PuzzleError | None = None
        if self.search and line.kind == kinds.TRY:
            fault = self.search.arrive(line)
        before, mark, work.revised = store.snapshot(), store.mark(), []
        try:
            self._follow(line)
        except (Wrong, PuzzleError) as error:
            fault = fault or error
            self._recover(line, error)
        changed = store.mark() != mark
        if self.queue:
            out_of_turn = self.queue.after(line, changed)
            fault = fault or out_of_turn
        if self.search:
            misjudged = self.search.after(line)
            fault = fault or misjudged
        if work.level is not self._level or line.kind in (kinds.TRY, kinds.UNDO):
            self._level, self._repeats = work.level, Repeats(work.problem)
        if self._repeats.pads(work.revised, changed) and not fault:
            item = work.revised[0]
            fault = Wrong(f"{item_text(store, item)} {_REPEATED}", item)
        if fault:
            self._note(line.lines[0], fault, before)
            right = False
        else:
            self.passed.update(line.lines)
        removing = any(c.sense == REMOVED and c.rows for c in line.readings[0].claims)
        if line.kind in (kinds.REVISION, kinds.TRY) or (
            line.kind == kinds.STATE and (changed or (removing and not right))
        ):
            self.marks.append(right)

    def _follow(self, line: Statement) -> None:
        work = self.work
        if line.level in RULES:
            work.enter(RULES[line.level])
        elif line.level and LEVELS[line.level].revises:
            covered = listed(LEVELS[name].short for name in PRACTISED)
            title = LEVELS[line.level].short
            raise PuzzleError(f"{title} can’t be checked", f"the check covers {covered}")
        elif line.level and self.search:
            work.enter(line.level)
        if line.error:
            raise line.error
        if line.kind == kinds.VERDICT:
            while work.stages and not line.level:
                work.enter(work.stages.pop(0))
            if (status := status_of(self.store)) != line.verdict:
                raise Wrong(f"After the lines so far, {_STATES[status]}.")
        elif line.kind not in (kinds.BEGIN, kinds.UNDO):
            if line.kind == kinds.TRY:
                work.assign(line)
            work.read(line)

    def _recover(self, line: Statement, fault: Wrong | PuzzleError) -> None:
        """A line that isn't understood is taken to have done what its arc does."""
        work = self.work
        if line.kind == kinds.REVISION:
            work.begun = True
            with suppress(Wrong):
                work.revised = [max(work.items(line.head), key=lambda i: bool(work.gone(i)))]
        if isinstance(fault, PuzzleError | Unclear):
            for item in work.revised:
                work.level.revise(item)
        elif line.kind in (kinds.REVISION, kinds.STATE, kinds.TRY):
            work.adopt(line)

    def _check_queue(self, listing: Listing) -> None:
        """A wrong queue costs the mark of the revision that led to it."""
        if self.queue and (fault := self.queue.compare(listing)):
            if not any(mistake.line == listing.line for mistake in self.mistakes[-1:]):
                self._note(listing.line, fault, self.store.snapshot())
            self.marks[-1:] = [False] * bool(self.marks)
        else:
            self.passed.add(listing.line)

    def _marking(self, ending: str, needed: int = 0, item: Item = ()) -> Marking:
        passed = sorted(self.passed - {mistake.line for mistake in self.mistakes})
        score, out_of, state = sum(self.marks), len(self.marks) + needed, self.store.snapshot()
        return Marking(
            self.mistakes, passed, score, out_of, needed, not needed, ending, state, item
        )

    def _ending(self, last: Statement) -> Marking:
        work, store = self.work, self.store
        before = store.snapshot()
        if self.search:
            return self._marking(*self.search.ending())._replace(snapshot=before)
        if work.branches and (store.wipeout or last.kind == kinds.UNDO):
            return self._marking("The order of the search is not checked.")
        if not store.wipeout:
            work.enter(work.goal)
        if store.wipeout:
            return self._marking(_NO_SOLUTION)
        before = store.snapshot()
        if needed := work.finish():
            store.restore(before)
            text = f"{item_text(store, needed[0])} would still remove something."
            written = count(len(self.marks), "revision")
            text += f" Marks are for the {written} written and {len(needed):,} still needed."
            return self._marking(text, len(needed), needed[0])
        return self._marking(f"{work.level.title} has nothing more to remove.")
