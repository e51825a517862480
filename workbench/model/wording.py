"""The small steps of English that every layer's messages take."""

from __future__ import annotations

from collections.abc import Iterable


def capitalised(text: str) -> str:
    """Unlike ``str.capitalize``, it leaves the other letters alone."""
    return text[:1].upper() + text[1:]


def as_sentence(text: str) -> str:
    return with_full_stop(capitalised(text))


def with_full_stop(text: str) -> str:
    return text if text.endswith((".", "?")) else f"{text}."


def in_series(parts: Iterable[str], last: str = " and ") -> str:
    """``a, b and c``, however many there are."""
    words = list(parts)
    return last.join([", ".join(words[:-1]), words[-1]] if words[1:] else words)


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1]}…"
