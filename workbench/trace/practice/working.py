"""Checks a student's working, from the text to its marking."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace

from workbench.engine.analysis.deadline import within
from workbench.engine.core.driver import Stopped
from workbench.engine.core.problem import Problem
from workbench.engine.levels import LEVELS
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.dac import DAC
from workbench.engine.levels.fc import ForwardChecking
from workbench.engine.levels.pc2 import PC2
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.pencil import posed
from workbench.model.plan import Plan
from workbench.trace.practice import statements as kinds
from workbench.trace.practice.claims import EITHER, LEFT, REMOVED
from workbench.trace.practice.final_domains import are_final_domains, mark_final_domains
from workbench.trace.practice.follower import Follower
from workbench.trace.practice.marker import Marker, Marking
from workbench.trace.practice.notation import Notation
from workbench.trace.practice.progress import RULES, SECONDS
from workbench.trace.practice.queue_check import QueueCheck, listings_in
from workbench.trace.practice.search_check import SearchCheck, assignments_in, is_heading
from workbench.trace.practice.sheet import STEP, Row, read_sheet
from workbench.trace.practice.statements import Statement, add_statements

MAX_WORKING_CHARACTERS = 2_000_000
# The window says this before its run, which then goes on to find the wipeout.
_FORETOLD = re.compile(r".* breaks? .*, so there is no solution\.")


def _stages(document: Document, goal: str, stated: list[str], lines: list[Statement]) -> list[str]:
    """The levels that the working states, or else the puzzle's own chain as far as the goal."""
    if begun := [RULES[line.level] for line in lines if line.level in RULES]:
        return begun[:1]
    if not stated:
        own = list(document.plan.levels)
        stated = own[: own.index(goal) + 1] if goal in own else []
        first = next((line for line in lines if line.kind == kinds.REVISION), None)
        if stated[:1] == [PC2.name] and first and len(first.head.variables) == 2:
            stated = stated[1:]
    return [RULES[name] for name in stated if name in RULES] or [goal]


def _goal(level: str, stated: list[str]) -> str:
    """A key for a level that can't be chosen, such as DAC, is finished when that level is."""
    if not stated or level != AC3.name or level in stated:
        return level
    last = LEVELS[stated[-1]]
    return last.name if last.strength <= DAC.strength and not last.practised else level


def _unread(notation: Notation, row: Row, error: PuzzleError) -> Statement:
    """It is still a revision if it starts with one."""
    words = notation.tokens(" | ".join(cell.text for cell in row.cells if cell.role != STEP))
    with suppress(PuzzleError):
        if named := notation.head(notation.unnumbered(words)):
            return Statement(kinds.REVISION, row.lines, named[0], tabled=True, error=error)
    return Statement(kinds.UNREAD, row.lines, error=error)


def _is_title(notation: Notation, row: Row) -> bool:
    """Working may open with a name or a date, which speak of no variable."""
    words = [word for cell in row.cells for word in notation.tokens(cell.text)]
    signs = any(word in "→←↔=≠{" for word in words)
    return not (
        signs
        or any(
            notation.subject(words, i)[0] or notation.run_together(word)
            for i, word in enumerate(words)
        )
    )


def _statements(notation: Notation, rows: list[Row], search: bool) -> list[Statement]:
    lines: list[Statement] = []
    poll = within(SECONDS, error=Stopped)
    for place, row in enumerate(rows):
        poll()
        said = " ".join(cell.text for cell in row.cells)
        foretells = not lines and place + 2 < len(rows) and _FORETOLD.fullmatch(said)
        if foretells or said == "Given values clash":
            continue
        last = lines[-1] if lines else None
        below = last.below[:] if last else []
        try:
            if search and not (last and (last.is_bare or below)):
                lines += (tried := assignments_in(notation, row))
                if tried or is_heading(row):
                    continue
            add_statements(notation, row, lines)
        except PuzzleError as error:
            if last and last.below != below:  # the rest of its result was on this line
                lines[-1] = Statement(last.kind, row.lines, last.head, tabled=True, error=error)
            elif lines or not _is_title(notation, row):
                lines.append(_unread(notation, row, error))
    if not lines:
        nothing = PuzzleError("there is no revision here", "type one a line, such as X -> Y")
        lines.append(Statement(kinds.UNREAD, range(1, 2), error=nothing))
    return lines


def check_working(
    document: Document, level: str, text: str, queue: bool = False, search: bool = False
) -> Marking:
    """Any order of revisions is valid, since each is judged on what the lines above it left.

    With ``search``, it is a trace of backtracking that maintains the level.
    """
    if len(text) > MAX_WORKING_CHARACTERS:
        raise PuzzleError(f"the working has over {MAX_WORKING_CHARACTERS:,} characters")
    notation = Notation(Problem(posed(document), document.given))
    sheet, plan = read_sheet(notation, text), document.plan
    if re.search(r"arcs\s+of\s+assigned\s+variables\s+are\s+skipped", text):
        plan = replace(plan, conventions=replace(plan.conventions, skip_assigned=True))
        document = replace(document, plan=plan)
    try:
        lines = _statements(notation, sheet.rows, search)
        listings = [own for row in sheet.rows if queue for own in listings_in(notation, row)]
        claims = (claim for line in lines for claim in line.readings[0].claims)
        ambiguous = any(claim.sense == EITHER for claim in claims)
        stages = _stages(document, level, sheet.levels, lines)
        goal = _goal(level, sheet.levels or [line.level for line in lines if line.level])
        if search and not any(line.level for line in lines):
            stages = [level]
        named = {level, *sheet.levels, *(line.level for line in lines if line.level)}
        unqueued = sorted(name for name in named if queue and LEVELS[name].marked_as_ac3)
        queue &= not unqueued and (search or LEVELS[goal].revises)
        marked = {}
        for sense in (LEFT, REMOVED)[: 1 + ambiguous]:
            work = Follower(notation, document, goal, stages, sense)
            marker = Marker(
                work,
                QueueCheck(work, plan.conventions) if queue else None,
                SearchCheck(work, replace(plan.strategy, maintain=level)) if search else None,
            )
            marked[sense] = marker.mark(lines, listings)
        stepwise, by_arcs = marked[LEFT], LEVELS[goal].revises_arcs and goal != ForwardChecking.name
        if stepwise.mistakes and by_arcs and not search and are_final_domains(lines):
            work = Follower(notation, document, goal, stages, LEFT)
            return mark_final_domains(work, lines, stepwise)
    except Stopped:
        raise PuzzleError(f"this is too much to check in {SECONDS} seconds") from None
    # One reading must serve every line, so take the kinder.
    sense = min(marked, key=lambda own: _badness(marked[own]))
    marking = marked[sense]
    note = f" A bare set is read as what {'is left' if sense == LEFT else 'goes'}." * ambiguous
    first = [own._replace(why=own.why + note) for own in marking.mistakes[:1]]
    note += "".join(f" The queue of {LEVELS[name].short} is not checked." for name in unqueued)
    return marking._replace(mistakes=first + marking.mistakes[1:], ending=marking.ending + note)


def _badness(marking: Marking) -> tuple[int, int, int]:
    return len(marking.mistakes), -marking.line, sum(own.size for own in marking.mistakes)


def level_of(plan: Plan, search: bool = False, wanted: str | None = None) -> str:
    """The level to mark by: the one wanted, or else the plan's own."""
    level = LEVELS[wanted or (plan.strategy.maintain if search else plan.levels[-1])]
    if level.revises and level.name not in RULES:
        raise PuzzleError(
            f"working for {level.short} can’t be marked", f"choose one of {', '.join(RULES)}"
        )
    own = level.practised or (level.strength <= DAC.strength and (level.propagates or search))
    return level.name if own else AC3.name
