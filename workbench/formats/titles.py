"""The lines around the data of a format with no mark. Only a plain title may be passed over."""

from __future__ import annotations

import re

from workbench.model.errors import PuzzleError

_KEY_AND_VALUE = re.compile(r"([^\W\d][\w -]{0,30}?) ?([=:]) ?(\S.*)")
# These say something about a puzzle, and change nothing in it.
_DESCRIPTIVE = re.compile(
    r"(?i)\b(?:title|name|author|by|date|time|source|from|url|https?|description|notes?|comments?"
    r"|difficulty|level|rating|rated|grade|score|clues|givens|hints|symmetry|seed|id|no|number$|ed|se"
    r"|sudoku|puzzle|grid|board|graph|map|example|exercise|problem|question|task|homework|week"
    r"|solutions?|answer|input|output|easy|medium|hard|expert|copyright|licen[cs]e|published"
    r"|year|empty|blanks|page|sheet|part|test|case|instance|version)\b"
)
# After these, words are a setting too.
_DECISIVE = re.compile(r"(?i)variants?|type|mode|rules?|constraints?|domains?|values|symbols")
_UNSIGNED = re.compile(r"([a-z][a-z_]*+|Base|Size|[KN]) (\d++)").fullmatch
_HARMLESS = re.compile(r"(?i)\w++://\S++|(?<!\S)\S ?= ?(?:blank|empty)\b")
_RULE = re.compile(
    r"[\w)] ?(?:[<>≠≤≥∈]=?|[!=]?=) ?[-\w({]|(?i:\br\d+c\d+\b)|^[ |<>^vV∧∨]*[<>^v∧∨][ |<>^vV∧∨]*$"
)
_OPENS_DATA = re.compile(r"[^=]*= ?[\w. \[\]]*[\[({\"'\\]+").fullmatch
_DATE_OR_SIZE = re.compile(r"\d+(?:[-/.:x×]\d+)+")
_LONGEST = 300


def squeezed(line: str) -> str:
    """With single spaces, and without the empty cells that a spreadsheet adds."""
    return " ".join(line[:_LONGEST].split()).strip(',;" ')


def shown(line: str) -> str:
    line = squeezed(line)
    return f"“{line[:40]}{'…' * (len(line) > 40)}”"


def setting_in(line: str) -> tuple[str, str] | None:
    """The key, in lower case, and the value of ``key = value`` or ``key: value``."""
    line = squeezed(line)
    found = _KEY_AND_VALUE.fullmatch(line)
    if not found or _OPENS_DATA(line) or _DESCRIPTIVE.search(found[1]):
        return None
    key, sign, value = found.groups()
    switch = value[0].isdigit() or value.lower() in ("true", "yes", "on")
    decisive = _DECISIVE.fullmatch(key) or (switch and not any(map(str.isdigit, key)))
    return (key.lower(), value) if sign == "=" or decisive else None


def objection(line: str, number: int) -> PuzzleError | None:
    """Why the line can't be passed over as a title."""
    fix = "remove it, or start it with # if it is only a remark"
    line = _HARMLESS.sub("", squeezed(line))
    if setting_in(line) or (_UNSIGNED(line) and not _DESCRIPTIVE.search(line)):
        return PuzzleError(f"{shown(line)} is not a setting that I know", fix, number)
    described = _KEY_AND_VALUE.fullmatch(line)
    if _OPENS_DATA(line) or (described and described[2] == "=" and " " not in described[3]):
        return None
    bare = _DATE_OR_SIZE.sub("", line)
    numbers, words = len(re.findall(r"\d+", bare)), len(re.findall(r"[^\W\d_]{2,}", bare))
    if _RULE.search(line) or numbers > max(1, 2 * words):
        return PuzzleError(f"{shown(line)} is neither data nor a title", fix, number)
    return None


def require_title(line: str, number: int) -> None:
    if error := objection(line, number):
        raise error
