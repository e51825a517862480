"""The lines of an edge list or an adjacency list, cut into names."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from workbench.formats.format import head
from workbench.formats.graphs.layouts import plainly
from workbench.formats.graphs.settings import Settings, is_setting
from workbench.formats.names import tidy
from workbench.formats.text import numbered_lines
from workbench.model.errors import PuzzleError

# A spreadsheet's #N/A or #REF! is no comment.
_COMMENT = re.compile(r'\s*+"?(?:#(?!N/A|[A-Z/0]++[!?])|%|//|```|\|[ :]*+--[-|: ]*+$|sep=.\s*+$)')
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
_NOTHING = re.compile(
    r"(?i)[-–—∅]|\{\}|none|nothing|empty|isolated|nil|null|n/a"
    r"|no (?:neighbo|border|adjacen|edge|one\b|land\b)[\w ]*+"
).fullmatch
_AND = re.compile(r"(?:^| )(?:and|&) ")

Split = Callable[[str], list[list[str]]]


class Row(NamedTuple):
    line: int
    fields: list[str]
    text: str


class Rows:
    """``headed`` says that a colon follows each row's first name."""

    def __init__(self, text: str) -> None:
        self.text, self.settings = plainly(text), Settings()
        sample = [line for line in head(self.text, 400) if _has_data(line)]
        lines = [_bare(line) for line in sample if not is_setting(line)]
        self.headed = _is_usual(_HAS_COLON, lines) or (
            len(lines) == 2 and lines[1].count(":") > 1 and ";" in lines[1]
        )
        self._heads = {tidy(part.partition(":")[0]) for line in lines for part in line.split(";")}
        self._spaced = any(" " in tidy(x.partition(":")[0]) for x in lines[1:] if ":" in x)
        self._stopped = all(line.rstrip().endswith(".") for line in lines[1:])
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
        if self._stopped or rest[:-1] in self._heads:
            rest = rest.removesuffix(".")
        if rest[:1] + rest[-1:] in ("[]", "()"):
            rest = rest[1:-1]
        if _NOTHING(rest) and rest not in self._heads:
            return [vertex]
        if ">" in rest or "→" in rest:
            return _linked_list(f"{vertex} -> {rest}")[0]
        if "," in rest or self._spaced or tidy(rest) in self._heads:
            return [vertex, *(name for cell in _names(rest) for name in self._parted(cell))]
        return [vertex, *(word.strip("'") for word in _words(rest) if word not in ("and", "&"))]

    def _parted(self, cell: str) -> list[str]:
        """``SA and Q`` is two names, and ``Trinidad and Tobago`` is one."""
        parts = _AND.split(cell)
        several = any(len(part) < 4 or part in self._heads for part in parts)
        return [part for part in parts if part] if several and cell not in self._heads else [cell]


def _has_data(line: str) -> bool:
    return bool(line.strip(' \t,;"\xa0')) and not _COMMENT.match(line)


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
        return _linked_list if _are_linked_lists(lines) else _linked
    # Two hyphened names on every line are the ends of one edge.
    two_a_line = len(lines) > 1 and _is_usual(lambda line: line.count("-") == 2, lines)
    if _is_usual(_HYPHENED, lines) and not two_a_line:
        return _hyphened
    if _is_usual(lambda line: len(_pairs(line)) > 2, lines):
        return lambda line: _pairs(line) or [_names(line)]
    for mark in "\t;,|":
        if _is_usual(partial(_is_split_by, mark), lines):
            known = {cell.strip() for line in lines for cell in _cells(line, mark)}
            return partial(_delimited, mark, known)
    return lambda line: [_words(line)]


def _delimited(mark: str, known: set[str], line: str) -> list[list[str]]:
    """``A,"B, C"`` is two edges, where B or C has a cell of its own. ``Korea, South`` is a name."""
    cells = _cells(line.strip().strip("|") if mark == "|" else line, mark)
    if len(cells) == 2 and "," in cells[1] and not _IS_NUMBERS(line):
        names = [name.strip() for name in cells[1].split(",")]
        short = all(len(name) < 4 for name in names)
        if (any if short else all)(name in known for name in names):
            return [[cells[0], name] for name in names]
    return [cells]


def _are_linked_lists(lines: list[str]) -> bool:
    """Whether ``0 -> 1 -> 2`` gives the neighbours of 0: as paths, the lines would repeat edges."""
    chains = [[name.strip() for name in _LINK.split(line)] for line in lines if _LINK.search(line)]
    if len({chain[0] for chain in chains}) < len(chains) or any("," in line for line in lines):
        return False
    edges = [frozenset(pair) for chain in chains for pair in pairwise(chain)]
    return len(set(edges)) < len(edges) or all(_NOTHING(chain[-1]) for chain in chains)


def _linked_list(line: str) -> list[list[str]]:
    first, *others = (name for part in _LINK.split(line.rstrip("; ")) for name in _names(part))
    return [[first, *others[: -1 if others and _NOTHING(others[-1]) else None]]]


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
