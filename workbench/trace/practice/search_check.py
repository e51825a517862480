"""Reads a backtracking trace, and checks that each assignment is the one that search makes next."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from workbench.engine.algorithms.backtracking.ordering import VARIABLE_ORDERS, Ordering
from workbench.engine.constraints.in_force import InForce
from workbench.engine.core.bits import bits
from workbench.engine.core.items import VARIABLE
from workbench.engine.core.outcome import status_of
from workbench.model.errors import PuzzleError
from workbench.model.plan import Strategy
from workbench.trace.practice import statements as kinds
from workbench.trace.practice.claims import LEFT, Claim
from workbench.trace.practice.judge import Wrong
from workbench.trace.practice.notation import Head, Notation
from workbench.trace.practice.progress import Progress
from workbench.trace.practice.reasons import choices, item_text
from workbench.trace.practice.sheet import Row
from workbench.trace.practice.statements import Statement

# What a student says of an assignment. ``MADE`` says nothing.
MADE, DEAD, ALIVE, SOLVED = "made", "dead", "alive", "solved"
_OUTCOMES = {
    DEAD: r"[✗✘×❌x]|fail\w*|conflict\w*|violat\w+|clash\w*|breaks?|dead|reject\w*|inconsistent"
    r"|not?|bad|backtrack\w*",
    ALIVE: r"[✓✔✅]|ok|okay|fine|consistent|good|yes|works",
    SOLVED: r"solution|solved|success|done",
}
_BETWEEN = re.compile(
    r"[^\w✗✘×❌✓✔✅]|try|assign|set|let|choose|then|and|next|so|now|is|a|the|found|does|it|we", re.I
)
_COLUMNS = re.compile(r"((node|step|#)\W+)?var(iable)?\W+value\b[^=\d]*", re.I)


def _outcome(word: str) -> str:
    return next((name for name, own in _OUTCOMES.items() if re.fullmatch(own, word, re.I)), "")


def is_heading(row: Row) -> bool:
    """Of a table with a column of variables and one of values, or the empty assignment."""
    text = " ".join(cell.text for cell in row.cells).strip()
    return text in ("{}", "∅") or bool(_COLUMNS.fullmatch(text))


def assignments_in(notation: Notation, row: Row) -> list[Statement]:
    """A row of assignments alone, such as ``A = 1, B = 1 ✗``. Any other row gives none."""
    words = [word for cell in row.cells for word in ("|", *notation.tokens(cell.text))]
    words, found, i = notation.unnumbered(words), list[Statement](), 0
    if words[1:2] in ([","], ["|"]) and words[0] in notation.exact and "=" not in words:
        words[1] = "="
    solution = False
    while i < len(words):
        x, outcome = notation.variable(words[i]), _outcome(words[i])
        if x is not None and words[i + 1 : i + 2] in (["="], ["←"]) and words[i + 2 :]:
            if words[i + 2] in "{[":
                return []
            tried = Claim(LEFT, (x,), ((words[i + 2],),))
            found.append(Statement(kinds.TRY, row.lines, Head([x]), verdict=MADE, tried=tried))
            i += 2
        elif outcome == SOLVED and not found:
            solution = True
        elif outcome and found:
            found[-1].verdict = outcome
            # The rest is a reason, as far as a further assignment.
            depth = 0
            while words[i + 1 :] and (depth or words[i + 1] not in (",", ";", ".", "→")):
                i += 1
                depth += (words[i] == "(") - (words[i] == ")")
        elif (words[i] == "{" and found) or not (
            _BETWEEN.fullmatch(words[i]) or (found and found[-1].verdict == DEAD)
        ):
            return []
        i += 1
    if solution and found:
        found[-1].verdict = SOLVED
    return found


@dataclass
class _Level:
    """A variable being tried. Values that break a constraint at once may go unwritten."""

    variable: int
    untried: list[int]
    clashing: set[int]


class SearchCheck:
    def __init__(self, work: Progress, strategy: Strategy) -> None:
        if strategy.branch != "assign" or work.problem.network.objective:
            raise PuzzleError(
                "a search that splits domains or has an objective can’t be checked",
                "check its revisions alone",
            )
        self.work, self.store, self.strategy = work, work.store, strategy
        self._stack: list[_Level] = []
        self._written = False  # whether the student has propagated since the last assignment
        self._solved = False

    def _choice(self, line: Statement) -> tuple[int, int] | None:
        with suppress(Wrong):
            if line.tried and (own := self.work.judge.indices(line.tried.subject, line.tried)):
                return line.tried.subject[0], min(own)[0]
        return None

    def restates(self, line: Statement) -> bool:
        """Each line may give the whole assignment so far."""
        choice = self._choice(line) if line.kind == kinds.TRY and line.verdict else None
        same = bool(choice and self.store.assigned[choice[0]] == choice[1])
        return same and (line.verdict != SOLVED or status_of(self.store) == SOLVED)

    def _level(self, x: int) -> _Level:
        store, values, clashing = self.store, list(bits(self.store.domains[x])), set()
        wipeout, constraints = store.wipeout, InForce(store).on[x]
        for a in values:
            mark = store.mark()
            store.mark_assigned(x, a)
            if not self.work.level.test_assigned(constraints):
                clashing.add(a)
            store.undo_to(mark)
        store.wipeout = wipeout
        return _Level(x, values, clashing)

    def _next_variables(self) -> list[int]:
        """Any of those that tie."""
        store, strategy = self.store, self.strategy
        ordering = Ordering(store, InForce(store), strategy, self.work.driver.order)
        if store.wipeout or (first := ordering.next_variable(0)) is None:
            return []
        if strategy.variables == "dom-wdeg":  # its weights depend on the order of revisions
            return [x for x in self.work.driver.order if store.assigned[x] < 0]
        ranked = scores.variables if (scores := ordering.scores()) else ()
        return [first, *(own[0] for own in ranked[1:] if own[1:] == ranked[0][1:])]

    def _options(self) -> Iterator[tuple[int, int, bool]]:
        """The assignments that may come next, and whether each clashes at once."""
        fresh = [self._level(x) for x in self._next_variables()]
        for levels in (fresh, *([level] for level in reversed(self._stack))):
            for level in levels:
                for a in level.untried:
                    yield level.variable, a, a in level.clashing
                    if a not in level.clashing and self.strategy.values == "static":
                        break
            viable = levels and all({*own.untried} - own.clashing for own in levels)
            if viable and (levels is fresh or not self.strategy.backjump):
                return

    def _settle(self) -> Wrong | None:
        """Propagation may go unwritten, but once begun it must be finished."""
        left = self.work.finish()
        self._solved |= status_of(self.store) == SOLVED
        if left and self._written:
            text = item_text(self.store, left[0])
            return Wrong(f"Before this line, {text} would still remove something.", left[0])
        return None

    def arrive(self, line: Statement) -> Wrong | None:
        fault, choice = self._settle(), self._choice(line)
        self._written = False
        if not choice or choice[0] in self.work.problem.given:
            return fault
        options = list(self._options())
        if choice not in [option[:2] for option in options]:
            fault = fault or Wrong(self._why_not(choice[0], options))
        x, a = choice
        domains = [
            self.store.domains[x],
            *(b.domain for b in self.work.branches if b.variable == x),
        ]
        if any(domain >> a & 1 for domain in domains):  # or it can't be made at all
            self._push(x, a)
        return fault

    def _push(self, x: int, a: int) -> None:
        depth = next((i for i, own in enumerate(self._stack) if own.variable == x), None)
        if depth is None:
            self._stack.append(self._level(x))
        else:
            del self._stack[depth + 1 :]
        level, in_order = self._stack[-1], self.strategy.values == "static"
        level.untried = [b for b in level.untried if (b > a if in_order else b != a)]

    def _why_not(self, x: int, options: list[tuple[int, int, bool]]) -> str:
        if not options:
            return "Search has already tried everything."
        y, b, _ = next((option for option in options if not option[2]), options[0])
        trying = [level.variable for level in self._stack]
        if x == y:
            why = "Values are tried in their declared order"
        elif x not in trying and y in trying:
            why = "This is a dead end" if self.store.wipeout else "Nothing is left to try here"
        elif x not in trying:
            why = f"The order of variables is “{VARIABLE_ORDERS[self.strategy.variables]}”"
        else:
            why = "It is too soon to backtrack"
        return f"{why}, so {choices(self.store, (y,), (b,))} comes next."

    def after(self, line: Statement) -> Wrong | None:
        store = self.store
        self._written |= line.kind in (kinds.REVISION, kinds.STATE) or (
            line.kind == kinds.TRY and bool(line.readings[0].claims)
        )
        self._written &= line.kind != kinds.BEGIN
        if line.kind != kinds.TRY or not (choice := self._choice(line)):
            return None
        made = choices(store, choice[:1], choice[1:])
        if line.verdict in (ALIVE, SOLVED) and store.wipeout:
            return Wrong(f"{made} breaks a constraint.")
        if line.verdict in (DEAD, SOLVED):
            self._settle()
        if line.verdict == SOLVED and status_of(store) != SOLVED:
            return Wrong("This is not a solution.")
        if line.verdict == DEAD and not store.wipeout:
            store.wipeout = (VARIABLE, choice[0])  # the student goes on as if it were one
            return Wrong(f"{made} is no dead end: nothing is broken, and no domain is empty.")
        return None

    def ending(self) -> tuple[str, int]:
        """How it ends, and how many more assignments would reach a solution or the end."""
        store, work, needed = self.store, self.work, list[str]()
        self._written = False
        while not self._settle() and not self._solved:
            work.driver.poll()
            if not (option := next((own for own in self._options() if not own[2]), None)):
                break
            x, a, _ = option
            self._push(x, a)
            with suppress(Wrong):  # a mistake may have put the value out of reach
                work.choose(x, [a])
                needed.append(choices(store, (x,), (a,)))
        if needed:
            return f"Search goes on with {needed[0]}.", len(needed)
        return "Search has found a solution." if self._solved else "There is no solution.", 0
