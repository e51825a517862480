"""The machine's own operations. ``lowering`` puts an instruction in the place of each call."""

from __future__ import annotations

from typing import Protocol


class Words(Protocol):
    """A pointer to signed 64-bit words. Nothing checks an index."""

    def __getitem__(self, index: int) -> int: ...
    def __setitem__(self, index: int, word: int) -> None: ...


def popcount(word: int) -> int:
    raise NotImplementedError


def trailing_zeros(word: int) -> int:
    raise NotImplementedError


def leading_zeros(word: int) -> int:
    raise NotImplementedError


def reversed_bits(word: int) -> int:
    raise NotImplementedError


def shift_right(word: int, count: int) -> int:
    """Fills with zeros, where ``>>`` copies the sign bit."""
    raise NotImplementedError


def quotient(dividend: int, divisor: int) -> int:
    """Rounds towards zero."""
    raise NotImplementedError


def at(words: Words, index: int) -> Words:
    raise NotImplementedError
