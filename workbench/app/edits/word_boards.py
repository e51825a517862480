"""Edits to a cryptarithm's sum, and to a crossword's grid and words."""

from __future__ import annotations

from collections.abc import Sequence

from workbench.app.edits.rebuilding import Rebuilt, rebuilt, renamed_in
from workbench.kinds.crossword import CrosswordBoard, crossword
from workbench.kinds.crossword.slots import Grid, slots_of
from workbench.kinds.cryptarithm import cryptarithm
from workbench.model.document import Document

# Marks a slot that has gone, since another may have taken its number.
_OLD = "former_"


def with_sum(document: Document, text: str) -> Rebuilt:
    after = cryptarithm(text)
    if after.board == document.board:
        return Rebuilt(document, [])
    return rebuilt(document, cryptarithm(document.board["sum"]).network, after)


def with_crossword(
    document: Document, board: CrosswordBoard, grid: Grid, words: Sequence[str]
) -> Rebuilt:
    """What was typed about a slot stays with its cells, though its number may change."""
    if grid == board.grid and {*words} == {*board.words}:
        return Rebuilt(document, [])
    # A slot with a list of its own keeps it, and takes the words that are new.
    known = {*board.words}
    own = {
        slot.cells: [word for word in words if word in has or word not in known]
        for slot, has in zip(board.slots, map(set, board.lists), strict=True)
        if len(has) < sum(len(word) == len(slot.cells) for word in known)
    }
    after = crossword(grid, words, own=own)
    lists = {slot.cells: has for slot, has in zip(board.slots, board.lists, strict=True)}
    before = crossword(board.grid, board.words, own=lists)
    now = {slot.cells: slot.name for slot in slots_of(grid)}
    names = [now.get(slot.cells, _OLD + slot.name) for slot in board.slots]
    document = renamed_in(document, dict(zip(board.names, names, strict=True)))
    before = renamed_in(before, {s.name: name for s, name in zip(board.slots, names, strict=True)})
    edited, dropped = rebuilt(document, before.network, after)
    return Rebuilt(edited, [line.replace(_OLD, "") for line in dropped])
