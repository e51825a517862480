"""Formats in which a whole puzzle is one long word: a link, a game ID or a Killer string."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice

from workbench.formats import csp, titles
from workbench.formats.format import SAMPLE, Collection, head
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

MOST_PUZZLES = 100_000
_LINE = re.compile(r"\S[^\n]*+")
# A comment, or what a browser's shortcut file has around its URL.
_ASIDE = re.compile(r"[#%\[]|//|(?:IconFile|IconIndex|IDList|HotKey|Prop\d++)=").match
_LINK = re.compile(r"https?://[^\s<>\"]++", re.I)
_AROUND = '"“”;\u200b\u200e'
_MOST_TITLES = 4


def _lines(text: str) -> Iterator[tuple[int, str]]:
    number, at = 1, 0
    for found in _LINE.finditer(text):
        number, at = number + text.count("\n", at, found.start()), found.start()
        line = found[0].strip()
        if not (_ASIDE(line) and "](http" not in line) and line.strip(f"{_AROUND},"):
            yield number, line


def _word(line: str) -> str:
    """Without its quotes. A link may stand in a sentence."""
    if link := _LINK.search(line):
        return link[0].rstrip(f"{_AROUND}.)]!'")
    return line.strip(_AROUND).strip()


@dataclass(frozen=True)
class OneALine:
    """``fits`` tells the format's words by their shape, and ``build`` reads one.

    A word that a mail program wrapped is joined to the lines that ``continues`` takes.
    """

    fits: Callable[[str], object]
    build: Callable[[str], Document]
    continues: Callable[[str], object] = lambda line: False

    def matches(self, text: str) -> bool:
        """Whether a puzzle comes first, or after a few titles."""
        for number, line in islice(_lines(text[:SAMPLE]), _MOST_TITLES + 1):
            if self.fits(_word(line)):
                # A puzzle in the language may cite a link, in its title or a comment.
                return not csp.declares([line[:500] for line in head(text, 20)])
            if titles.objection(line, number) or line[0] in "{<":
                break
        return False

    def read(self, text: str) -> Document | Collection:
        found: list[tuple[int, list[str]]] = []
        last = 0
        for number, line in _lines(text):
            word = _word(line)
            fits = self.fits(word)
            if not fits and found and number == last + 1 and self.continues(word):
                found[-1][1].append(word)
                last = number
            elif fits or (found and " " not in line and (len(word) > 40 or _LINK.match(line))):
                found.append((number, [word]))
                last = number
            else:
                titles.require_title(line, number)
            if len(found) > MOST_PUZZLES:
                raise PuzzleError(f"there are more than {MOST_PUZZLES:,} puzzles", line=number)

        def build(index: int) -> Document:
            number, parts = found[index]
            try:
                return self.build("".join(parts))
            except PuzzleError as error:
                error.line, error.column = number if len(found) > 1 else None, None
                raise

        if len(found) == 1:
            return build(0)
        return Collection(len(found), build, lambda index: found[index][0])
