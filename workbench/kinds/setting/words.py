"""A review in words."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from workbench.kinds import Board
from workbench.kinds.crossword.board import CrosswordBoard
from workbench.kinds.grid import GridBoard
from workbench.kinds.hinting.grading import word_for
from workbench.kinds.hinting.steps import in_words
from workbench.kinds.logic.reading import LogicBoard
from workbench.kinds.setting.clues import Clue
from workbench.kinds.setting.review import Review
from workbench.model.network import Network
from workbench.model.wording import capitalised
from workbench.trace.narration.words import count, listed

_MOST_LINES, _MOST_VALUES = 40, 10
DOING = {
    "solutions": "Counting…",
    "ambiguous": "Looking for what is ambiguous…",
    "redundant": "Trying without each clue…",
    "conflict": "Looking for the clues at fault…",
    "techniques": "Grading…",
    "grade": "Looking for the weakest level…",
}


class Finding(NamedTuple):
    """``field`` is the review's."""

    field: str
    heading: str
    text: str = ""


def headline(review: Review) -> str:
    if review.solutions < 2:
        return "Exactly one solution." if review.solutions else "No solution."
    return f"{'' if review.exact else 'At least '}{review.solutions:,} solutions."


def graded(review: Review) -> Finding | None:
    if not review.techniques:
        return None
    hardest = review.techniques[-1]
    text = f"Its hardest technique is {in_words(hardest)}."
    if level := review.grade and review.grade.reason:
        text += f" {capitalised(level)}"
    return Finding("techniques", word_for(hardest), text)


def findings(review: Review, network: Network, board: Board | None) -> list[Finding]:
    found = [grade] if (grade := graded(review)) else []
    if review.conflict is not None:
        found.append(_conflict(review.conflict, "conflict" in review.unsure))
    if review.redundant is not None:
        found.append(_redundant(review))
    if review.ambiguous:
        found.append(_ambiguous(review, network, board))
    return found


def _conflict(clues: tuple[Clue, ...], unsure: bool) -> Finding:
    if not clues:
        return Finding("conflict", "No clue is at fault", "The rules alone can’t be met.")
    if len(clues) == 1:
        return Finding("conflict", "1 clue can’t be met", _named(clues))
    note = "Fewer may be enough." if unsure else "With any one left out, the rest of these agree."
    return Finding("conflict", f"{len(clues)} clues conflict", f"{_named(clues)} {note}")


def _redundant(review: Review) -> Finding:
    clues, unsure = review.redundant, "redundant" in review.unsure
    aside = " Some clues took too long to test." if unsure else ""
    if not clues:
        return Finding("", "No clue is redundant" + " so far" * unsure, aside.strip())
    note = "Any one can go, but perhaps not two.\n" if len(clues) > 1 else ""
    if review.all_redundant:
        return Finding("", f"Each of the {len(clues)} clues is redundant", note.strip())
    heading = f"{count(len(clues), 'clue')} {'is' if len(clues) == 1 else 'are'} redundant"
    return Finding("redundant", heading, f"{note}{_named(clues)}{aside}")


def _ambiguous(review: Review, network: Network, board: Board | None) -> Finding:
    """Those with the fewest values come first, since one clue may settle them."""
    shown = [x for x in review.ambiguous if not (board and board.is_helper(x))]
    shown = sorted(shown or review.ambiguous, key=lambda x: len(review.ambiguous[x]))
    lines = []
    for x in shown[:_MOST_LINES]:
        name, values = network.variables[x].name, [str(v) for v in review.ambiguous[x]]
        if isinstance(board, CrosswordBoard) and x in board.slot_of:
            name = board.slot_of[x].title
        elif isinstance(board, LogicBoard):
            name = board.names.get(x, name)
        lines.append(f"{name}: {listed(values, ' or ', _MOST_VALUES)}")
    if len(shown) > _MOST_LINES:
        lines.append(f"and {len(shown) - _MOST_LINES:,} more")
    unsure = "ambiguous" in review.unsure
    if unsure:
        lines.insert(0, "Some values took too long to test.")
    noun = "variable"
    if board and all(map(board.shows, shown)):
        noun = {CrosswordBoard: "slot", LogicBoard: "item"}.get(type(board), "letter")
        if isinstance(board, GridBoard):
            noun = "row" if board.queens else "cell"
    heading = f"{count(len(shown), noun)} {'is' if len(shown) == 1 else 'are'} ambiguous"
    return Finding("ambiguous", "At least " * unsure + heading, "\n".join(lines))


def _named(clues: Iterable[Clue]) -> str:
    text = listed((clue.name for clue in clues), most=_MOST_LINES)
    return f"{capitalised(text)}."
