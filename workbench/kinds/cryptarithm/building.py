"""A sum in words, where each letter is a digit: a constraint for each column, with carries."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from dataclasses import dataclass
from statistics import mean

from workbench.engine.levels.ac3 import AC3
from workbench.model.document import Document, Point
from workbench.model.errors import PuzzleError
from workbench.model.language import parse, quote
from workbench.model.plan import Plan, Strategy

NAME = "cryptarithm"
MAX_WORDS = 50
MAX_WORD_LENGTH = 30

_EXAMPLE = "write it like SEND + MORE = MONEY"
_PLAN = Plan((AC3.name,), strategy=Strategy(maintain=AC3.name, variables="mrv"))
_STEP = (190.0, 140.0)

Terms = list[tuple[str, str]]  # each word, after its sign


@dataclass(frozen=True)
class WordSum:
    """The two sides as they were typed."""

    first: Terms
    second: Terms

    @classmethod
    def read(cls, text: str) -> WordSum:
        found = cls(*_sides(text))
        if len(letters := found.letters) > 10:
            raise PuzzleError(
                f"there are {len(letters)} different letters ({' '.join(letters[:26])})",
                "ten digits are enough for ten at most",
            )
        return found

    @property
    def text(self) -> str:
        sides = (self.first, self.second)
        return " = ".join(" ".join(f"{s} {w}" for s, w in side)[2:] for side in sides)

    @property
    def words(self) -> list[str]:
        return [word for _, word in self.first + self.second]

    @property
    def letters(self) -> list[str]:
        return list(dict.fromkeys("".join(self.words)))

    @property
    def rows(self) -> tuple[list[str], list[str]]:
        """The words above the line and below it. What is subtracted is added to the other side."""
        left = _signed(self.first, "+") + _signed(self.second, "-")
        right = _signed(self.second, "+") + _signed(self.first, "-")
        return (right, left) if len(left) == 1 < len(right) else (left, right)


def cryptarithm(text: str) -> Document:
    found = WordSum.read(text)
    (left, right), words, letters = found.rows, found.words, found.letters
    carries, columns = _columns(left, right)
    names = ", ".join(map(quote, letters))
    leading = dict.fromkeys(word[0] for word in words if len(word) > 1)
    sections = {
        "Each letter is a different digit.": [f"{names} in 0..9"]
        + ([f"alldifferent({names})"] if len(letters) > 1 else []),
        "No word starts with 0.": [f"{quote(letter)} != 0" for letter in leading],
        "The carry out of each column.": carries,
        "The columns, from the right.": columns,
    }
    blocks = [[f"title: {found.text}"], _written_out(left, right)]
    blocks += [[f"# {comment}", *lines] for comment, lines in sections.items() if lines]
    network = parse("\n\n".join("\n".join(block) for block in blocks) + "\n")
    positions = _positions(words, letters, len(carries))
    return Document(network, NAME, {"sum": found.text}, positions=positions, plan=_PLAN)


def _sides(text: str) -> tuple[Terms, Terms]:
    text = re.sub("[−–—]", "-", unicodedata.normalize("NFKC", text)).upper().replace("==", "=")
    for character in text:
        if not (character.isalpha() or character.isspace() or character in "+-="):
            raise PuzzleError(f"“{character}” can’t be used", "use letters, +, - and =")
    if text.count("=") != 1:
        raise PuzzleError("the sum needs exactly one =", _EXAMPLE)
    left, right = (_terms(side) for side in zip(text.split("="), ("before", "after"), strict=True))
    if len(left) + len(right) > MAX_WORDS:
        raise PuzzleError(f"there are {len(left) + len(right)} words", f"the limit is {MAX_WORDS}")
    return left, right


def _terms(side: tuple[str, str]) -> Terms:
    text, place = side
    parts = ["+", *(part.strip() for part in re.split("([+-])", text))]
    terms = list(zip(parts[::2], parts[1::2], strict=True))
    for i, (sign, word) in enumerate(terms):
        if not word:
            where = f"after {sign}" if i else f"before {terms[1][0]}" if terms[1:] else f"{place} ="
            raise PuzzleError(f"a word is missing {where}", _EXAMPLE)
        if len(pieces := word.split()) > 1:
            raise PuzzleError(f"+ or - is missing between {pieces[0][:30]} and {pieces[1][:30]}")
        if len(word) > MAX_WORD_LENGTH:
            raise PuzzleError(
                f"{word[:8]}… has {len(word)} letters", f"the limit is {MAX_WORD_LENGTH}"
            )
    return terms


def _signed(terms: Terms, wanted: str) -> list[str]:
    return [word for sign, word in terms if sign == wanted]


def _columns(left: list[str], right: list[str]) -> tuple[list[str], list[str]]:
    """The carries' declarations and the columns' constraints."""
    width = max(map(len, left + right))
    carries, columns, low, high = [], [], 0, 0
    for k in range(1, width + 1):
        above, below = ([word[-k] for word in side if len(word) >= k] for side in (left, right))
        # With several words below the line, a carry can be negative.
        low, high = -((9 * len(below) - low) // 10), (9 * len(above) + high) // 10
        added, total = _multiples(above) + ([f"c{k - 1}"] if k > 1 else []), _multiples(below)
        if k < width:
            carries.append(f"c{k} in {low}..{high}")
            total.append(f"10*c{k}")
        columns.append(f"col{k}: {' + '.join(added) or 0} = {' + '.join(total) or 0}")
    return carries, columns


def _multiples(letters: list[str]) -> list[str]:
    return [f"{n}*{quote(x)}" if n > 1 else quote(x) for x, n in Counter(letters).items()]


def _written_out(left: list[str], right: list[str]) -> list[str]:
    width = 2 * max(map(len, left + right)) - 1
    above, below = (
        [f"# {'+' if i else ' '} {' '.join(word):>{width}}" for i, word in enumerate(side)]
        for side in (left, right)
    )
    return [*above, f"# {'-' * (width + 2)}", *below]


def _positions(words: list[str], letters: list[str], carries: int) -> dict[str, Point]:
    """A frame, with room inside for the constraints: letters above, carries below, units right."""

    def column(letter: str) -> tuple[bool, float]:
        found = [len(word) - i for word in words for i, x in enumerate(word) if x == letter]
        # The leftmost column often ties one letter to the last carry, so they sit side by side.
        return max(found) > carries, mean(found)

    names = sorted(letters, key=column, reverse=True) + [f"c{k + 1}" for k in range(carries)]
    half = max(2, (len(names) + 1) // 2)
    wide = max(1, half * 3 // 7)
    tall = half - wide
    frame = [(x, 0) for x in range(wide)] + [(wide, y) for y in range(tall)]
    frame += [(wide - x, tall - y) for x, y in frame]
    start = (wide + 1 - len(letters)) // 2
    places = (frame[(start + i) % len(frame)] for i in range(len(names)))
    return {name: (x * _STEP[0], y * _STEP[1]) for name, (x, y) in zip(names, places, strict=True)}
