"""Sets of value indices, held as the bits of an integer."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import compress, count

_FLAGS = bytes.maketrans(b"01", b"\0\1")


def _spell(mask: int) -> tuple[int, ...]:
    return tuple(compress(count(), bin(mask)[:1:-1].encode().translate(_FLAGS)))


_SMALL = [_spell(mask) for mask in range(1024)]

# A small relation packs into one integer, a row in this many bits. A column times a row is then
# every pair of their values.
PACKED_ROW = 10
COLUMN = [sum(1 << a * PACKED_ROW for a in own) for own in _SMALL]


def bits(mask: int) -> tuple[int, ...]:
    """The set bits, lowest first."""
    return _SMALL[mask] if mask < 1024 else _spell(mask)


def sparse_bits(mask: int) -> list[int]:
    """The same, and quicker for a long mask with few set."""
    found = []
    while mask:
        found.append((mask & -mask).bit_length() - 1)
        mask &= mask - 1
    return found


def mask_of(indices: Iterable[int]) -> int:
    mask = 0
    for index in indices:
        mask |= 1 << index
    return mask


def lowest(mask: int) -> int:
    return (mask & -mask).bit_length() - 1


def checks_until(found: int, candidates: int) -> int:
    """How many candidates are tried, in order, to reach the first of ``found``: all, if none."""
    return (candidates & (found ^ (found - 1))).bit_count()
