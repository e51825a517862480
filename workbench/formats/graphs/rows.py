"""The lines of an edge list or an adjacency list, cut into names."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from workbench.formats.format import head
from workbench.formats.graphs.settings import Settings
from workbench.formats.graphs.sketch import tidy
from workbench.formats.text import numbered_lines
from workbench.model.errors import PuzzleError

# A spreadsheet's #N/A or #REF! is no comment.
_COMMENT = re.compile(r'\s*+"?(?:#(?!N/A|[A-Z/0]++[!?])|%|//|```|sep=.\s*+$)')
_REMARK = re.compile(r"\s(?:#|//)\s")
# networkx ends a line with the edge's data.
_EDGE_DATA = re.compile(r"\s\{\s*+['\"}]")
_LEAD = re.compile(r"\s*+(?:[-*•–]\s++(?=\w)|\d++[.)]\s++(?=[^\W\d])|(?i:edges)\s*+[:=]\s*+(?=\S))")
_LINK = re.compile(r"<?(?<!-)(?:-++>|--++)|[→↔—]|\s[-–]\s")
_HYPHENED = re.compile(r"(?:\s*+\w++[-–]\w++\s*+[,;]?)++\s*+").fullmatch
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]++)[)\]}]")
_WORD = re.compile(r'"([^"]*+)"|([^\s"]\S*+)')
_HAS_COLON = re.compile(r"[^:,;\t]++:(?!//)").match
_IS_NUMBERS = re.compile(r"\d[\d,;:\t ]*+").fullmatch
_NOTHING = ("-", "–", "—", "∅", "none", "(none)", "{}")

Split = Callable[[str], list[list[str]]]


class Row(NamedTuple):
    line: int
    fields: list[str]
    text: str


class Rows:
    """``headed`` says that a colon follows each row's first name."""

    def __init__(self, text: str) -> None:
        self.text, self.settings = text, Settings()
        sample = [line for line in head(text, 400) if _has_data(line)]
        lines = [_bare(line) for line in sample if not _is_setting(line)]
        self.headed = _is_usual(_HAS_COLON, lines) or (
            len(lines) == 2 and lines[1].count(":") > 1 and ";" in lines[1]
        )
        self._heads = {tidy(part.partition(":")[0]) for line in lines for part in line.split(";")}
        self._spaced = any(" " in tidy(x.partition(":")[0]) for x in lines[1:] if ":" in x)
        self._split = self._after_colons if self.headed else _splitter(lines)

    def __iter__(self) -> Iterator[Row]:
        """It keeps the settings that it passes."""
        self.settings.listed.clear()
        for number, line in numbered_lines(self.text):
            if not _IS_NUMBERS(line):
                if not _has_data(line) or self.settings.take(line, number):
                    continue
                line = _bare(line)
            for names in self._split(line):
                fields = [tidy(name) for name in names]
                while fields and not fields[-1]:
                    fields.pop()
                if fields:
                    yield Row(number, fields, line)

    def _after_colons(self, line: str) -> list[list[str]]:
        parts = line.split(";") if line.count(":") > 1 else [line.replace(";", ",")]
        return [self._after_colon(part) for part in parts]

    def _after_colon(self, part: str) -> list[str]:
        vertex, _, rest = part.partition(":")
        vertex, rest = vertex.strip().strip("\"'"), rest.strip().strip(",")
        if rest[:1] + rest[-1:] in ("[]", "()"):
            rest = rest[1:-1]
        if rest.lower() in _NOTHING:
            return [vertex]
        whole = "," in rest or self._spaced or tidy(rest) in self._heads
        return [vertex, *(_names(rest) if whole else (w.strip("'") for w in _words(rest)))]


def _has_data(line: str) -> bool:
    return bool(line.strip(' \t,;"\xa0')) and not _COMMENT.match(line)


def _is_setting(line: str) -> bool:
    try:
        return Settings().take(line, 0)
    except PuzzleError:
        return True


def _bare(line: str) -> str:
    """Without a bullet, a remark or the edge's data."""
    if lead := _LEAD.match(line):
        line = line[lead.end() :]
    if remark := _REMARK.search(line):
        line = line[: remark.start()]
    if line.rstrip().endswith("}") and (data := _EDGE_DATA.search(line)):
        before = line[: data.start()]
        return line if before.rstrip().endswith(":") else before
    return line


def _is_usual(test: Callable[[str], object], lines: list[str]) -> bool:
    return 2 * sum(map(bool, map(test, lines))) > len(lines)


def _splitter(lines: list[str]) -> Split:
    if _is_usual(_LINK.search, lines):
        return _linked
    # Two hyphened names on every line are the ends of one edge.
    two_a_line = len(lines) > 1 and _is_usual(lambda line: line.count("-") == 2, lines)
    if _is_usual(_HYPHENED, lines) and not two_a_line:
        return _hyphened
    if _is_usual(lambda line: len(_pairs(line)) > 2, lines):
        return lambda line: _pairs(line) or [_names(line)]
    for mark in "\t;,|":
        if _is_usual(partial(_is_split_by, mark), lines):
            return lambda line: [_cells(line, mark)]
    return lambda line: [_words(line)]


def _is_split_by(mark: str, line: str) -> bool:
    return mark in line.strip().strip(mark + " ")


def _linked(line: str) -> list[list[str]]:
    """``A -> B, C`` is one row. ``A -- B -- C`` and ``A -- B, B -- C`` are two."""
    line = line.rstrip("; ")
    parts = _LINK.split(line)
    if len(parts) < 3:
        return [[name for part in parts for name in _names(part)]]
    chains = [_LINK.split(piece) for piece in re.split("[,;]", line) if piece.strip()]
    if any(len(chain) < 2 for chain in chains):
        return [[line]]
    return [[*_names(a), *_names(b)] for chain in chains for a, b in pairwise(chain)]


def _hyphened(line: str) -> list[list[str]]:
    if _HYPHENED(line):
        return [re.split("[-–]", pair) for pair in re.findall(r"[^\s,;]++", line)]
    return [line.split("-")]


def _pairs(line: str) -> list[list[str]]:
    """``(A, B), (B, C)``, if that is all that the line holds."""
    if _BRACKETED.sub("", line).strip(" ,;[]{}"):
        return []
    return [_names(pair) for pair in _BRACKETED.findall(line)]


def _names(part: str) -> list[str]:
    return [name.strip().strip("'") for name in _cells(part, ",")]


def _cells(line: str, mark: str) -> list[str]:
    line = line.strip(" ")
    if line[:1] in ("(", "[") and line.rstrip(",")[-1:] in (")", "]"):
        line = line.rstrip(",")[1:-1]
    if '"' not in line:
        return line.split(mark)
    try:
        return next(csv.reader([line], delimiter=mark, skipinitialspace=True))
    except csv.Error:
        raise PuzzleError("a name is too long") from None


def _words(line: str) -> list[str]:
    return [a or b for a, b in _WORD.findall(line)] if '"' in line else line.split()
