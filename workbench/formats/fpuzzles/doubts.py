"""Signs that a puzzle has a rule in words alone, which nothing here can enforce."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from workbench.formats.fpuzzles.entries import plain, whole
from workbench.formats.fpuzzles.rules import DECORATIONS
from workbench.kinds.grids import GridPuzzle
from workbench.model.document import Document
from workbench.model.evaluate import compile_test

# A word in the setter's rules, and the types of rule that would account for it.
_WORDS = {
    "knight": ("antiknight",),
    "king": ("antiking",),
    "thermo": ("thermometer",),
    "renban": ("renban",),
    "palindrom": ("palindrome",),
    **dict.fromkeys(("sandwich", "magic square", "x-sum", "entrop", "modular", "region sum"), ()),
}


def doubts(puzzle: GridPuzzle, document: Document, data: dict[str, Any]) -> Iterator[str]:
    # Programs that add a type of line also draw it as a decoration, and mark that copy.
    drawn = [key for key in DECORATIONS if any(map(_stands_alone, data.get(key) or ()))]
    shaded = any(cell.get("c") or cell.get("cArray") for row in data["grid"] for cell in row)
    if shaded and re.search(r"shad|colou?r|highlight", puzzle.rules_text, re.I):
        drawn.append("shading")
    if drawn:
        shown = "" if drawn == ["text"] else "are not drawn and "
        yield (
            f"the setter’s decorations ({', '.join(drawn)}) {shown}have no effect: "
            "a rule that is about them is not enforced"
        )
    for word, types in _WORDS.items():
        found = re.search(rf"\b(?:anti)?{word}(?!dom)\w*+", puzzle.rules_text, re.I)
        if found and not puzzle.of_type(*types):
            yield f"the rules mention “{found[0]}”, but the file has no such rule to enforce"
    if broken := _broken_by(data.get("solution"), puzzle, document):
        yield f"the setter’s own solution breaks {broken}, so the rules in words may differ"


def _stands_alone(fields: dict[str, Any]) -> bool:
    is_copy = fields.get("isNewConstraint") or fields.get("fromConstraint")
    return bool(fields.get("cells") or fields.get("lines")) and not is_copy


def _broken_by(solution: Any, puzzle: GridPuzzle, document: Document) -> str:
    digits = [*map(whole, solution if isinstance(solution, list) else plain(solution))]
    values = {puzzle.name(cell): digit for cell, digit in enumerate(digits) if digit}
    if not len(values) == len(digits) == puzzle.rows**2:
        return ""
    for constraint in document.network.constraints:
        scope = constraint.scope
        if not compile_test(constraint.expr, scope)([values[name] for name in scope]):
            return constraint.text
    return ""
