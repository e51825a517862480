"""Compares and merges texts by their lines."""

from __future__ import annotations

from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple


class Change(NamedTuple):
    """``lines`` take the place of those from ``start`` up to ``stop``."""

    start: int
    stop: int
    lines: list[str]


def shared_ends(old: Sequence[str], new: Sequence[str]) -> tuple[int, int]:
    """How much they have in common at the start, and then at the end."""
    most = min(len(old), len(new))
    head = next((i for i in range(most) if old[i] != new[i]), most)
    return head, next((i for i in range(most - head) if old[-1 - i] != new[-1 - i]), most - head)


def lines_of(text: str) -> list[str]:
    """Each with its line end, the last one too."""
    return [f"{line}\n" for line in text.split("\n")]


def changes(old: list[str], new: list[str]) -> list[Change]:
    head, tail = shared_ends(old, new)
    old, new = old[head : len(old) - tail], new[head : len(new) - tail]
    return [
        Change(head + i, head + j, new[k:m])
        for tag, i, j, k, m in SequenceMatcher(None, old, new).get_opcodes()
        if tag != "equal"
    ]


def merged(base: str, typed: str, drawn: str) -> tuple[str, bool]:
    """Both sets of changes, and whether they clashed. Then both versions of the line are kept."""
    # With every text ending alike, typing on the empty last line is an insertion.
    old, mine, theirs = (lines_of(text.removesuffix("\n")) for text in (base, typed, drawn))
    result: list[str] = []
    at, clashed = 0, False
    both = dict.fromkeys(
        (a, b, tuple(new)) for a, b, new in changes(old, theirs) + changes(old, mine)
    )
    for start, stop, lines in sorted(both, key=lambda change: change[:2]):
        clashed |= start < at
        result += old[at:start]
        result += lines
        at = max(at, stop)
    text = "".join(result + old[at:])
    return text if typed.endswith("\n") else text.removesuffix("\n"), clashed
