"""f-puzzles' JSON, bare or packed in an f-puzzles or SudokuPad link."""

from __future__ import annotations

import re

from workbench.formats.format import SAMPLE, Collection
from workbench.formats.fpuzzles import links
from workbench.formats.fpuzzles.reader import document_from
from workbench.formats.json_text import parse_json
from workbench.formats.one_a_line import OneALine
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

_GRID = re.compile(r'"grid"\s*+:\s*+\[\s*+\[\s*+\{').search
_CELLS = re.compile(r'"cells"\s*+:\s*+\[\s*+\[\s*+\{').search


def _from_link(link: str) -> Document:
    text = links.unpacked(link)
    try:
        data = parse_json(text)
    except PuzzleError:
        raise PuzzleError("the link is cut short or damaged", "copy all of it again") from None
    return document_from(data)


_LINKS = OneALine(links.holds_puzzle, _from_link, re.compile(r"[\w+/=%$-]++").fullmatch)


def _is_json(text: str) -> bool:
    start = text[:SAMPLE]
    return start.lstrip().startswith("{") and bool(_GRID(start) or _CELLS(start))


def _is_lone_link(text: str) -> bool:
    """A link with no puzzle in it may be the source of one, noted above it."""
    return len(text) < SAMPLE and len(words := text.split()) == 1 and links.is_link(words[0])


def matches(text: str) -> bool:
    return _is_json(text) or _LINKS.matches(text) or _is_lone_link(text)


def read(text: str) -> Document | Collection:
    if _is_json(text):
        if len(text) > links.MOST_UNPACKED:
            raise PuzzleError(f"the puzzle is over the limit of {links.MOST_UNPACKED:,} characters")
        return document_from(parse_json(text))
    return _LINKS.read(text) if _LINKS.matches(text) else _from_link(text.strip())
