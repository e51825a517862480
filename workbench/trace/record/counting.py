"""Long runs of numbers, made many at a time."""

from __future__ import annotations

import sys
from array import array
from functools import cache

_BLOCK = 4096
_BYTES = 4 * _BLOCK


@cache
def _as_one_number(first: int, step: int) -> int:
    return int.from_bytes(array("i", [first + step * i for i in range(_BLOCK)]), sys.byteorder)


class Counting:
    """Like ``array("i", range(...))``, and far quicker where each run follows the last."""

    def __init__(self, step: int = 1) -> None:
        self._step, self._first, self._made = step, 0, array("i")

    def run(self, first: int, count: int) -> array[int]:
        step = self._step
        start, between = divmod(first - self._first, step)
        if between or start < 0 or start + count > len(self._made):
            start, self._first, self._made = 0, first, array("i")
            for low in range(first, first + step * count, step * _BLOCK):
                # One addition of long integers adds to all the numbers of a block.
                block = _as_one_number(0, step) + _as_one_number(1, 0) * low
                self._made.frombytes(block.to_bytes(_BYTES, sys.byteorder))
        return self._made[start : start + count]
