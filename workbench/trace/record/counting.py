"""Long runs of numbers, made many at a time."""

from __future__ import annotations

import sys
from array import array
from functools import cache

# The numbers of a block differ only in their two low bytes. These are the places of the others.
_BLOCK = 1 << 16
_HIGH_BYTES = (2, 3) if sys.byteorder == "little" else (1, 0)


@cache
def _first_block(first: int, step: int) -> bytes:
    return array("i", range(first, _BLOCK, step)).tobytes()


class Counting:
    """Like ``array("i", range(...))``, and far quicker where each run follows the last.

    The step is a power of two.
    """

    def __init__(self, step: int = 1) -> None:
        self._step, self._first, self._made = step, 0, array("i")

    def run(self, first: int, count: int) -> array[int]:
        step = self._step
        start, between = divmod(first - self._first, step)
        if between or start < 0 or start + count > len(self._made):
            self._first, self._made = first - first % _BLOCK // step * step, array("i")
            for high in range(first // _BLOCK, (first + step * (count - 1)) // _BLOCK + 1):
                block = bytearray(_first_block(first % step, step))
                for place, byte in zip(_HIGH_BYTES, high.to_bytes(2, "little"), strict=True):
                    block[place::4] = bytes((byte,)) * (_BLOCK // step)
                self._made.frombytes(block)
            start = (first - self._first) // step
        return self._made[start : start + count]
