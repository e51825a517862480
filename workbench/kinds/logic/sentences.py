"""Reads a clue from a plain sentence. Whatever it isn't sure of, it leaves unread."""

from __future__ import annotations

import re

from workbench.kinds.logic.puzzle import EITHER, Clue, LogicPuzzle
from workbench.model.errors import PuzzleError

# Words that never change which pattern is meant. An unknown verb might, as “hates” does.
_VERBS = (
    "is|was|are|were|does|did|do|ha(s|ve|d)|go(es)?|went|comes?|came|sits?|sat|stands?|stood|"
    "grows?|grew|drinks?|drank|eats?|ate|wears?|wore|buys?|bought|brings?|brought|keeps?|kept|"
    "drives?|drove|rides?|rode|takes?|took|makes?|made|chooses?|chose|gets?|got|reads?|wins?|won|"
    "(live|like|love|bake|smoke|arrive|use)[sd]?|finish(es|ed)?|"
    "(own|play|order|pick|visit|work|paint|cook|stay)(s|ed)?"
)
_IDLE = rf"'s\b|\b(the|an?|to|of|on|owner|whoever|(person|one) who|{_VERBS})\b"
_WITH = "( ?(with|in|at))?"
# What is left between the two items: the pattern, and whether they swap.
_PHRASES = {
    rf"{_WITH}|=": ("same", False),
    rf"(not|never){_WITH}|!=|≠": ("different", False),
    r"(right )?(next( door)?|beside)|adjacent": ("next", False),
    r"not (next( door)?|beside|adjacent)": ("apart", False),
    r"(somewhere )?(before|left|ahead)|earlier than|<": ("before", False),
    r"(somewhere )?(after|right|behind)|later than|>": ("before", True),
    r"(just|directly|immediately|right) (before|left|ahead)": ("just-before", False),
    r"(just|directly|immediately|right) (after|right|behind)": ("just-before", True),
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


def _telling(puzzle: LogicPuzzle, words: str) -> str:
    """Without idle words, nor a category's name after its item, as in “the red house”."""
    categories = "|".join(re.escape(_plain(each.name).lower()) for each in puzzle.categories)
    words = re.sub(rf"^ ({categories})(?!\w)", " ", words.lower())
    return _plain(re.sub(_IDLE, " ", words.replace("n't", " not")))


def named_items(puzzle: LogicPuzzle, text: str) -> list[str]:
    return list(dict.fromkeys(_split(puzzle, text)[0]))


def read_clue(puzzle: LogicPuzzle, text: str) -> Clue | None:
    items, around = _split(puzzle, text)
    around[-1] = around[-1].rstrip(".!")
    told = "|".join(_telling(puzzle, words) for words in around)
    if not all(words.strip() for words in around[1:-1]):
        return None
    if re.fullmatch(rf"\|{_WITH}( ?either)?{_WITH}\|or{_WITH}\|", told):
        return Clue(items[0], EITHER, items[1], other=items[2])
    if re.fullmatch(rf"(either)?\|or\|{_WITH}\|", told):
        return Clue(items[2], EITHER, items[0], other=items[1])
    for phrase, (pattern, swaps) in _PHRASES.items():
        if re.fullmatch(rf"\|({phrase})\|", told):
            return Clue(items[swaps], pattern, items[not swaps])
    return None


def says_the_same(puzzle: LogicPuzzle, clue: Clue) -> bool:
    """Whether its own words are its meaning's, but for capitals and the full stop."""
    own, meant = (_plain(s).lower().rstrip(".") for s in (puzzle.worded(clue), puzzle.stated(clue)))
    return own == meant


def check_wording(puzzle: LogicPuzzle, clue: Clue) -> None:
    """Refuses words about other items than the clue's own."""
    named = named_items(puzzle, clue.words)
    if len(named) > 2 and not {*named} <= {*clue.ends}:
        raise PuzzleError(
            f"your words name {len(named)} items, and only “either … or” takes more than two",
            "split the clue, or write it as a constraint in Text",
        )
    if not clue.pattern:
        raise PuzzleError("those words can’t be read", "choose what they mean in the lists below")
    for item in named:
        if item not in clue.ends:
            raise PuzzleError(
                f"your words name {puzzle.called(item)}, but the lists say "
                f"“{puzzle.stated(clue).removesuffix('.')}”",
                "choose the clue’s items and its pattern there",
            )
