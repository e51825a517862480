"""The orders in which words compare."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import product
from typing import Any

# One of the names below, or the words themselves, least first.
Order = str | tuple[str, ...]

ALPHABETICAL = ""
WEEKDAYS, FROM_SUNDAY, MONTHS, TIMES = "weekdays", "weekdays from Sunday", "months", "clock times"
SUNDAY = (WEEKDAYS, 6)
# The operators that put their arguments in order.
ORDERING = frozenset(("<", "<=", ">", ">=", "min", "max"))

_DAYS = "monday tuesday wednesday thursday friday saturday sunday"
_MONTHS = "january february march april may june july august september october november december"
_NAMED = {
    **{
        name[:length]: (kind, rank)
        for kind, names, shortest in ((WEEKDAYS, _DAYS, 2), (MONTHS, _MONTHS, 3))
        for rank, name in enumerate(names.split())
        for length in (shortest, 3, None)
    },
    "tues": (WEEKDAYS, 1),
    "weds": (WEEKDAYS, 2),
    "thur": (WEEKDAYS, 3),
    "thurs": (WEEKDAYS, 3),
    "sept": (MONTHS, 8),
    "midnight": (TIMES, 0),
    "noon": (TIMES, 720),
    "midday": (TIMES, 720),
}
_CLOCK = re.compile(r"([0-9]{1,2})(?:([:.h])([0-5][0-9])|(h))?\s?(?:([ap])\.?m)?").fullmatch


@lru_cache(maxsize=1 << 16)
def alphabetical(word: str) -> tuple[str, str, str]:
    """A dictionary's order: accents and letter case only break ties."""
    folded = word.casefold()
    letters = unicodedata.normalize("NFKD", folded)
    return "".join(c for c in letters if not unicodedata.combining(c)), folded, word


@lru_cache(maxsize=1 << 16)
def natural(word: str) -> tuple[str, int] | None:
    """Whether it is a weekday, a month or a time, and its place among those."""
    word = word.lower().removesuffix(".")
    if not (clock := _CLOCK(word)):
        return _NAMED.get(word)
    hour, minute, half = int(clock[1]), int(clock[3] or 0), clock[5]
    if half:
        return (TIMES, (hour % 12 + 12 * (half == "p")) * 60 + minute) if 0 < hour <= 12 else None
    is_time = (clock[4] or clock[2] in (":", "h")) and hour * 60 + minute <= 1440
    return (TIMES, hour * 60 + minute) if is_time else None


def natural_order(words: Iterable[str]) -> str:
    """The one kind that they all are of, or else ``ALPHABETICAL``."""
    kinds = {(natural(word) or (ALPHABETICAL,))[0] for word in words}
    return kinds.pop() if len(kinds) == 1 else ALPHABETICAL


def between(first: str, last: str) -> list[str] | None:
    """The days or months after ``first`` up to ``last``, if both are written alike."""
    for names in (_DAYS.split(), _MONTHS.split()):
        for length, case in product((3, None), (str.title, str.lower, str.upper)):
            spelt = [case(name[:length]) for name in names]
            if first in spelt and last in spelt[spelt.index(first) + 1 :]:
                return spelt[spelt.index(first) + 1 : spelt.index(last) + 1]
    return None


def has_place(word: str, order: Order) -> bool:
    try:
        key_of(order)(word)
    except IndexError:
        return False
    return True


@lru_cache(maxsize=256)
def key_of(order: Order) -> Callable[[str], Any]:
    """What to sort by. ``Mon`` and ``Monday`` tie, and a word with no place is an IndexError."""
    if not order:
        return alphabetical
    ranks = {word: i for i, word in enumerate(order)} if isinstance(order, tuple) else {}
    kind = WEEKDAYS if order == FROM_SUNDAY else order

    def rank(word: str) -> int:
        if word not in ranks:
            place = natural(word)
            if place is None or place[0] != kind:
                raise IndexError("the word has no place in this order")
            ranks[word] = -1 if order == FROM_SUNDAY and place == SUNDAY else place[1]
        return ranks[word]

    return rank
