"""Reads a clue from a plain sentence. Whatever it isn't sure of, it leaves unread."""

from __future__ import annotations

import re

from workbench.kinds.logic.puzzle import Clue, LogicPuzzle
from workbench.model.errors import PuzzleError

# Words that never change which pattern is meant.
_IDLE = r"\b(the|a|an|is|does|goes|go|has|have|owns|own|lives|live|sits|sit|comes|to|of|on)\b"
# What is left between the two items: the pattern, and whether they swap.
_PHRASES = {
    r"|with|in|at|=": ("same", False),
    r"not( with| in| at)?|!=|≠": ("different", False),
    r"next|beside": ("next", False),
    r"not (next|beside)": ("apart", False),
    r"(somewhere )?(before|left)|<": ("before", False),
    r"(somewhere )?(after|right)|>": ("before", True),
    r"(just|directly|immediately|right) (before|left)": ("just-before", False),
    r"(just|directly|immediately|right) (after|right)": ("just-before", True),
}


def _split(puzzle: LogicPuzzle, text: str) -> tuple[list[str], list[str]]:
    """The items that are named, in order, and the words around them."""
    names = {_plain(name): item for item in puzzle.items for name in (item, puzzle.called(item))}
    folded = {name.lower(): item for name, item in names.items()}
    # The item A is not the word “a”.
    choices = (
        f"(?i:{re.escape(name)})" if name[1:] else re.escape(name)
        for name in sorted(names, key=len, reverse=True)
    )
    parts = re.split(rf"(?<!\w)({'|'.join(choices)})(?!\w)", _plain(text))
    return [names.get(name) or folded.get(name.lower(), name) for name in parts[1::2]], parts[::2]


def _plain(text: str) -> str:
    return " ".join(text.replace("’", "'").split())


def _telling(words: str) -> str:
    return _plain(re.sub(_IDLE, " ", words.lower().replace("n't", " not")))


def read_clue(puzzle: LogicPuzzle, text: str) -> Clue | None:
    items, around = _split(puzzle, text)
    if len(items) != 2 or not around[1].strip() or _telling(around[0] + around[2].rstrip(".!")):
        return None
    for phrase, (pattern, swaps) in _PHRASES.items():
        if re.fullmatch(phrase, _telling(around[1])):
            return Clue(items[swaps], pattern, items[not swaps])
    return None


def check_wording(puzzle: LogicPuzzle, clue: Clue) -> None:
    """Refuses words about other items than the clue's own."""
    for item in _split(puzzle, clue.words)[0]:
        if item not in (clue.first, clue.second):
            raise PuzzleError(
                f"your words name {puzzle.called(item)}, but the lists say "
                f"“{puzzle.stated(clue).removesuffix('.')}”",
                "choose the clue’s two items and its pattern there",
            )
