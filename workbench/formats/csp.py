"""``.csp``: a network in the text language."""

from __future__ import annotations

import re
from dataclasses import replace

from workbench.formats.format import SAMPLE, head
from workbench.formats.graphs.layouts import has_sets, is_adjacency
from workbench.formats.losses import credit_losses
from workbench.kinds import board_of, recognise
from workbench.kinds.grid import GridBoard
from workbench.model.document import Document
from workbench.model.language import parse, quote, text_of
from workbench.model.plan import Plan

_DECLARES = re.compile(r"[^#]*?(?:[∈≠]|!=|\bin\s*+(?:[{\[]|-?\d++\s*+\.(?!\s)))", re.I)
_SHEET = re.compile(
    r"[^#]*?(?:\bin\s*+(?:ordered|alphabetical)\s*+\{|\\(?:in|neq?|leq?|geq?)(?![a-z])"
    r"|(?<![\w.])(?:[XVDC]|D[\w{}]{1,20}+|(?:D|dom)\([^()]{1,80}+\))\s*+=\s*+"
    r"(?:\d++\.\.|(?:\\left)?\\?\{(?!\s*+(?:$|['\"]|\w++\s*+:))))"
    r"|[^\w#%/;]{0,20}+(?:\d{1,2}[.)]\s*+)?(?:\\text\w\w\{)?(?i:variables|domains?|constraints)[*}]{0,2}:"
)
_NOTHING = "# An empty puzzle"


def declares(lines: list[str]) -> bool:
    """Whether a line is plainly in the language, so that no looser format should claim the text."""
    forms = (_DECLARES.match, _SHEET.match)
    return any(line == _NOTHING or any(form(line, 0, 2000) for form in forms) for line in lines)


def read(text: str) -> Document:
    network = parse(text)
    document = recognise(network)
    notes = document.notes + network.notes
    if not network.constraints and has_sets(text[:SAMPLE]) and is_adjacency(head(text)):
        notes += ("these sets are read as domains; if they are neighbours, use --as neighbours",)
    return replace(document, notes=notes)


def losses(document: Document) -> list[str]:
    # A known puzzle gets its board back when it is opened.
    back = recognise(document.network)
    board, again, credit = board_of(document), board_of(back), credit_losses(document)
    if isinstance(board, GridBoard):
        board = replace(board, setter="")
    changed = board not in (None, again)
    stays_grid = isinstance(board, GridBoard) and isinstance(again, GridBoard)
    lost = {
        "The positions of the variables are lost.": document.positions
        and document.positions != back.positions,
        "Your assignments become constraints, which a click can’t take back.": document.assignments,
        "The clues become ordinary constraints.": document.clues,
        "The board is lost, and only the graph is left.": changed and not stays_grid,
        "Cages, lines and marks are no longer drawn, and stay only as constraints.": changed
        and stays_grid,
        "The caption is lost.": document.caption and not credit,
        "The level and its options are lost.": document.plan not in (back.plan, Plan()),
        "The step and the bookmarks are lost.": document.step or document.bookmarks,
    }
    return [loss for loss, applies in lost.items() if applies] + credit


def write(document: Document) -> str:
    """The language has no assignments, so they become unary constraints."""
    lines = [text_of(document.network).rstrip("\n")]
    if not (document.network.variables or document.network.constraints or _NOTHING in lines[0]):
        lines = [_NOTHING, *filter(str.strip, lines)]
    if document.given:
        lines += ["", "# Clues and assignments"]
    for name, value in document.given:
        # In braces a word is a value, even where a variable has the same name.
        lines.append(f"{quote(name)} in {{{quote(value) if isinstance(value, str) else value}}}")
    return "\n".join(lines) + "\n"
