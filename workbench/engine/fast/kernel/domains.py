"""Bitset domains of any width, on a trail. A function that narrows one is false on a wipeout.

``narrow`` is a constant wherever these are inlined, so one-word domains pay for no loop.
"""

from __future__ import annotations

from workbench.engine.fast.kernel.machine import (
    Words,
    leading_zeros,
    popcount,
    shift_right,
    trailing_zeros,
)
from workbench.engine.fast.kernel.slots import (
    BASES,
    DOMAINS,
    FIXED,
    FIXES,
    OWNERS,
    SCALES,
    SIZES,
    TOP,
    TRAILS,
    WORDS,
    WORK,
)


def first_word(m: Words, x: int, narrow: bool) -> int:
    return x if narrow else m[m[WORDS] + x]


def width(m: Words, x: int, narrow: bool) -> int:
    return 1 if narrow else m[m[WORDS] + x + 1] - m[m[WORDS] + x]


def size(s: Words, x: int, narrow: bool) -> int:
    return popcount(s[DOMAINS + x]) if narrow else s[s[SIZES] + x]


def lowest(m: Words, s: Words, x: int, narrow: bool) -> int:
    start, j = DOMAINS + first_word(m, x, narrow), 0
    while not narrow and s[start + j] == 0:
        j += 1
    return 64 * j + trailing_zeros(s[start + j])


def highest(m: Words, s: Words, x: int, narrow: bool) -> int:
    start, j = DOMAINS + first_word(m, x, narrow), width(m, x, narrow) - 1
    while not narrow and s[start + j] == 0:
        j -= 1
    return 64 * j + 63 - leading_zeros(s[start + j])


def value(m: Words, x: int, a: int) -> int:
    scale = m[m[SCALES] + x]
    return m[scale + 1 + a] if scale else m[m[BASES] + x] + a


def last_at_most(m: Words, x: int, limit: int) -> int:
    """The last bit of x whose value is within the limit."""
    scale = m[m[SCALES] + x]
    if not scale:
        return limit - m[m[BASES] + x]
    low, high = 0, m[scale]
    while low < high:
        middle = (low + high) >> 1
        if m[scale + 1 + middle] <= limit:
            low = middle + 1
        else:
            high = middle
    return low - 1


def keep(m: Words, s: Words, x: int, j: int, mask: int, narrow: bool) -> bool:
    """Keeps these values in word j of x. A wipeout changes nothing."""
    word = first_word(m, x, narrow) + j
    old = s[DOMAINS + word]
    new = old & mask
    if new == old:
        return True
    left = popcount(new) if narrow else s[s[SIZES] + x] - popcount(old ^ new)
    if left == 0:
        return False
    top = s[TOP]
    s[s[TRAILS] + top] = word
    s[s[TRAILS] + top + 1] = old
    s[TOP] = top + 2
    s[DOMAINS + word] = new
    if not narrow:
        s[s[SIZES] + x] = left
    s[s[FIXES] + s[FIXED]] = x
    s[FIXED] += left == 1
    return True


def from_bit(a: int) -> int:
    """The bits of a word from a up, for any a."""
    return 0 if a > 63 else -1 << max(a, 0)


def keep_range(m: Words, s: Words, x: int, low: int, high: int, inside: bool, narrow: bool) -> bool:
    """Keeps the bits from low to high, or those outside them."""
    s[WORK] -= width(m, x, narrow)
    for j in range(width(m, x, narrow)):
        mask = from_bit(low - 64 * j) & ~from_bit(high + 1 - 64 * j)
        if not keep(m, s, x, j, mask if inside else ~mask, narrow):
            return False
    return True


def next_from(m: Words, s: Words, x: int, a: int, narrow: bool) -> int:
    """The first value of x from bit a up. There must be one."""
    start, j = DOMAINS + first_word(m, x, narrow), shift_right(a, 6)
    word = s[start + j] & (-1 << (a & 63))
    while word == 0:
        j += 1
        word = s[start + j]
    return 64 * j + trailing_zeros(word)


def undo_to(m: Words, s: Words, mark: int, narrow: bool) -> None:
    trail, top = s[TRAILS], s[TOP]
    while top > mark:
        top -= 2
        word, old = s[trail + top], s[trail + top + 1]
        if not narrow:
            s[s[SIZES] + m[m[OWNERS] + word]] += popcount(old ^ s[DOMAINS + word])
        s[DOMAINS + word] = old
    s[TOP] = mark
