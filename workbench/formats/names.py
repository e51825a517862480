"""Names from other people's files: made fit to show, told apart, and listed in a note."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import islice

_NOT_TEXT = re.compile(r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]")


def tidy(name: str) -> str:
    """On one line with no control codes, and the same however accents and spaces were typed."""
    name = _NOT_TEXT.sub("\ufffd", " ".join(name.split()))
    if name.isascii():
        return name
    return unicodedata.normalize("NFC", name).encode(errors="replace").decode()


def distinct(names: Sequence[str]) -> list[str]:
    """A name that comes again gets a number."""
    taken, seen, found = set(names), Counter[str](), []
    for name in names:
        seen[name] += 1
        if seen[name] > 1:
            while f"{name} ({seen[name]})" in taken:
                seen[name] += 1
            name = f"{name} ({seen[name]})"
            taken.add(name)
        found.append(name)
    return found


def some(names: Iterable[str]) -> str:
    first = [name[:40] for name in islice(names, 5)]
    return ", ".join(first[:4]) + " and others" * (len(first) > 4)
