"""Finds names that were probably meant to be one: ``North`` and ``north``."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import accumulate

# Symbols such as + # * % are not among these, since C, C# and C++ are three things.
_MARKS = re.compile(
    r"([\s_.,:;!?'\"`/\\()\[\]{}¡¿«»·\xad\u200b-\u2027\u2060\u3001\u3002\ufeff-]++)"
)
_DASHES = str.maketrans(dict.fromkeys("\u2010\u2011\u2012\u2013\u2014", "-") | {"’": "'"})


def lookalikes(names: Sequence[str]) -> list[tuple[int, int]]:
    """Each name that differs from an earlier one only in case or punctuation, after that one."""
    first: dict[str, tuple[int, list[str]]] = {}
    found = []
    for x, name in enumerate(names):
        words = _words(name.casefold())
        earlier, others = first.setdefault("".join(words), (x, words))
        if earlier != x and words and _break_alike(words, others):
            found.append((earlier, x))
    return found


def _words(name: str) -> list[str]:
    """Without the punctuation, but for that which changes the meaning."""
    if name.isalnum():
        return [name]
    parts = _MARKS.split(name.translate(_DASHES))
    for i in range(1, len(parts), 2):
        parts[i] = _meaning(parts[i - 1][-1:], parts[i], parts[i + 1][:1], name[0])
    return [part for part in parts if part]


def _meaning(before: str, marks: str, after: str, opening: str) -> str:
    if before.isdigit() and after.isdigit():  # 1-11, 1.5
        return "".join(marks.split()) or " "
    if after.isdigit() and marks[-1] in "-." and not (before and len(marks) == 1):  # -1, .5
        return marks[-1]
    if not before and marks in ("-", "!"):  # a negation
        return marks
    if not after and not marks.strip("'-") and opening not in "'‘":  # x', A-
        return marks
    return ""


def _break_alike(one: list[str], other: list[str]) -> bool:
    """``a-bc`` is like ``abc``, but not like ``ab-c``."""
    fewer, more = sorted((one, other), key=len)
    return set(accumulate(map(len, fewer))) <= set(accumulate(map(len, more)))
