"""Coloured text. Painting needs it before the engine is loaded."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple


class Phrase(NamedTuple):
    """Text in the colour of a role, or plain."""

    text: str
    role: int | None = None


Words = str | Phrase | Sequence["Words"]


def phrases_of(words: Words) -> list[Phrase]:
    if isinstance(words, str):
        return [Phrase(words)]
    if isinstance(words, Phrase):
        return [words]
    return [span for part in words for span in phrases_of(part)]


def plain_text(words: Words) -> str:
    return "".join(span.text for span in phrases_of(words))
