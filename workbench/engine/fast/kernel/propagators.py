"""One function for each kind of constraint. ``c`` is its record, and false means a wipeout.

None keeps anything between calls, so backtracking restores only the domains.
"""

from __future__ import annotations

from workbench.engine.fast.kernel.domains import (
    first_word,
    highest,
    keep,
    keep_range,
    last_at_most,
    lowest,
    size,
    value,
    width,
)
from workbench.engine.fast.kernel.machine import (
    Words,
    at,
    popcount,
    quotient,
    trailing_zeros,
)
from workbench.engine.fast.kernel.slots import DOMAINS, SCRATCHES, WORK

_MANY = 1 << 40


def arc(m: Words, s: Words, c: Words, narrow: bool) -> bool:
    """y keeps the values that some value of x supports. The data is where x's rows are."""
    x, y, rows = c[2], c[3], at(m, c[4])
    own, across = at(s, DOMAINS + first_word(m, x, narrow)), width(m, y, narrow)
    s[WORK] -= size(s, x, narrow) * across
    for j in range(across):
        unsupported = s[DOMAINS + first_word(m, y, narrow) + j]
        for i in range(width(m, x, narrow)):
            word = own[i]
            while word and unsupported:
                unsupported &= ~rows[(64 * i + trailing_zeros(word)) * across + j]
                word &= word - 1
        if not keep(m, s, y, j, ~unsupported, narrow):
            return False
    return True


def alldifferent(m: Words, s: Words, c: Words, narrow: bool) -> bool:
    """Counts the values left, and places hidden singles. The edges do the rest."""
    arity, scope = c[1], at(c, 2)
    words, values = width(m, scope[0], narrow), 0
    hidden, any_hidden = at(s, s[SCRATCHES]), 0
    for j in range(words):
        once = twice = placed = 0
        for i in range(arity):
            word = s[DOMAINS + first_word(m, scope[i], narrow) + j]
            twice |= once & word
            once |= word
            single = word & (word - 1) == 0 if narrow else size(s, scope[i], narrow) == 1
            placed |= word if single else 0
        values += popcount(once)
        hidden[j] = once & ~twice & ~placed
        any_hidden |= hidden[j]
    if values != arity or any_hidden == 0:
        return values >= arity
    for j in range(words):
        for i in range(arity):
            x = scope[i]
            only_here = s[DOMAINS + first_word(m, x, narrow) + j] & hidden[j]
            if only_here:
                if only_here & (only_here - 1):
                    return False
                a = 64 * j + trailing_zeros(only_here)
                keep_range(m, s, x, a, a, True, narrow)
    return True


def clause(m: Words, s: Words, c: Words, narrow: bool) -> bool:
    """Some variable takes one of its listed values. The data is a mask for each."""
    arity = c[1]
    place, hope, hoped = 2 + arity, -1, 0
    for i in range(arity):
        x, possible = c[2 + i], 0
        for j in range(width(m, x, narrow)):
            possible |= s[DOMAINS + first_word(m, x, narrow) + j] & c[place + j]
        if possible:
            if hope >= 0:
                return True
            hope, hoped = x, place
        place += width(m, x, narrow)
    if hope < 0:
        return False
    for j in range(width(m, hope, narrow)):
        keep(m, s, hope, j, c[hoped + j], narrow)
    return True


def linear(m: Words, s: Words, c: Words, bound: int, narrow: bool) -> bool:
    """Bounds on a sum. The last variable is 1 just when the sum is from low to high.

    The data is low, high and the coefficients. ``bound`` may lower high.
    """
    terms = c[1] - 1
    truth, factors = c[2 + terms], at(c, 5 + terms)
    low, high = c[3 + terms], min(c[4 + terms], bound)
    spans = at(s, s[SCRATCHES])
    least = most = widest = 0
    for i in range(terms):
        x = c[2 + i]
        one = factors[i] * value(m, x, lowest(m, s, x, narrow))
        other = factors[i] * value(m, x, highest(m, s, x, narrow))
        least += min(one, other)
        most += max(one, other)
        spans[i] = abs(other - one)
        widest = max(widest, spans[i])
    outside = most < low or least > high
    if outside or (low <= least and most <= high):
        return keep(m, s, truth, 0, 1 if outside else 2, narrow)
    known = s[DOMAINS + first_word(m, truth, narrow)]
    if known == 3 or (known == 1 and least < low and most > high):
        return True
    if known == 1:
        low, high = (high + 1, most) if least >= low else (least, low - 1)
    # How far any one term may rise above its least, and fall below its most.
    rise, fall = high - least, most - low
    if widest <= min(rise, fall):
        return True
    for i in range(terms):
        if spans[i] > min(rise, fall):
            x, factor = c[2 + i], factors[i]
            up, down = (rise, fall) if factor > 0 else (fall, rise)
            ceiling = value(m, x, lowest(m, s, x, narrow)) + quotient(up, abs(factor))
            floor = value(m, x, highest(m, s, x, narrow)) - quotient(down, abs(factor))
            first, last = last_at_most(m, x, floor - 1) + 1, last_at_most(m, x, ceiling)
            if not keep_range(m, s, x, first, last, True, narrow):
                return False
    return True


def table(m: Words, s: Words, c: Words, allowed: bool, narrow: bool) -> bool:
    """Each value has a bitset of the tuples that hold it.

    The data is the words in such a bitset, and where each variable's bitsets are.
    """
    arity = c[1]
    length = c[2 + arity]
    valid = at(s, s[SCRATCHES])
    union, sizes = at(valid, length), at(valid, 2 * length)
    for k in range(length):
        valid[k] = -1
    tuples = 1
    for i in range(arity):
        x = c[2 + i]
        sizes[i] = size(s, x, narrow)
        tuples = min(tuples * sizes[i], _MANY)
        s[WORK] -= sizes[i] * (1 + (length >> 2))
        for k in range(length):
            union[k] = 0
        for j in range(width(m, x, narrow)):
            word = s[DOMAINS + first_word(m, x, narrow) + j]
            while word:
                holding = at(m, c[3 + arity + i] + (64 * j + trailing_zeros(word)) * length)
                for k in range(length):
                    union[k] |= holding[k]
                word &= word - 1
        for k in range(length):
            valid[k] &= union[k]
    # From here on, ``union`` lists the words that still hold a valid tuple.
    live = 0
    for k in range(length):
        union[live] = k
        live += valid[k] != 0
    if live == 0 or (tuples == _MANY and not allowed):
        return not allowed
    for i in range(arity):
        x = c[2 + i]
        for j in range(width(m, x, narrow)):
            word, gone = s[DOMAINS + first_word(m, x, narrow) + j], 0
            while word:
                holding = at(m, c[3 + arity + i] + (64 * j + trailing_zeros(word)) * length)
                found = k = 0
                while k < live and not (allowed and found):
                    found += popcount(valid[union[k]] & holding[union[k]])
                    k += 1
                if found * sizes[i] == (0 if allowed else tuples):
                    gone |= word & -word
                word &= word - 1
            if not keep(m, s, x, j, ~gone, narrow):
                return False
    return True
