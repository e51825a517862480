"""Checks a student's working, from the text to its marking."""

from __future__ import annotations

import re
from dataclasses import replace

from workbench.engine.core.driver import Stopped
from workbench.engine.core.problem import Problem
from workbench.engine.levels import LEVELS
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.dac import DAC
from workbench.engine.levels.pc2 import PC2
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.pencil import posed
from workbench.trace.practice import statements as kinds
from workbench.trace.practice.claims import EITHER, LEFT, REMOVED
from workbench.trace.practice.marker import RULES, SECONDS, Marker, Marking
from workbench.trace.practice.notation import Notation
from workbench.trace.practice.quiz import deadline
from workbench.trace.practice.sheet import read_sheet
from workbench.trace.practice.statements import Statement, add_statements

MAX_WORKING_CHARACTERS = 2_000_000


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


def check_working(document: Document, level: str, text: str) -> Marking:
    """Any order of revisions is valid, since each is judged on what the lines above it left."""
    if len(text) > MAX_WORKING_CHARACTERS:
        raise PuzzleError(f"the working has over {MAX_WORKING_CHARACTERS:,} characters")
    notation, poll = Notation(Problem(posed(document), document.given)), deadline(SECONDS)
    sheet, unread = read_sheet(notation, text), None
    lines: list[Statement] = []
    try:
        for row in sheet.rows:
            poll()
            try:
                add_statements(notation, row, lines)
            except PuzzleError as error:
                unread = PuzzleError(error.cause, error.fix, row.lines[0])
                if lines and lines[-1].below:  # the rest of its result may be on this line
                    lines.pop()
                break
        if not (lines or unread):
            unread = PuzzleError("there is no revision here", "type one a line, such as X -> Y", 1)
        claims = (claim for line in lines for claim in line.readings[0].claims)
        ambiguous = any(claim.sense == EITHER for claim in claims)
        stages = _stages(document, level, sheet.levels, lines)
        senses = (LEFT, REMOVED)[: 1 + ambiguous]
        if re.search(r"arcs\s+of\s+assigned\s+variables\s+are\s+skipped", text):
            conventions = replace(document.plan.conventions, skip_assigned=True)
            document = replace(document, plan=replace(document.plan, conventions=conventions))
        goal = _goal(level, sheet.levels or [line.level for line in lines if line.level])
        markers = [Marker(notation, document, goal, stages, sense) for sense in senses]
        marked = [(marker.mark(lines, unread), marker) for marker in markers]
    except Stopped:
        raise PuzzleError(f"this is too much to check in {SECONDS} seconds") from None
    # One reading must serve every line, so take the one that gets furthest.
    marking, marker = max(marked, key=lambda pair: (len(pair[0].passed), -pair[1].size))
    sense = "is left" if marker.judge.bare == LEFT else "goes"
    return marking._replace(text=marking.text + f" A bare set is read as what {sense}." * ambiguous)
