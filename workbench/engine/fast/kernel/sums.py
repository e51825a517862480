"""Sums of distinct values. A value here is its bit's number, and a set of sums is a word.

The scope is in groups, each added or taken away, whose variables all differ. The data is the total,
the most open variables in several groups that are worth a look, the words in a bitset of variables,
the number of groups, each group's end and sign, where the table of combinations is, and where each
variable's bitset of neighbours is.
"""

from __future__ import annotations

from workbench.engine.fast.kernel.domains import first_word, keep
from workbench.engine.fast.kernel.machine import (
    Words,
    at,
    leading_zeros,
    popcount,
    reversed_bits,
    shift_right,
    trailing_zeros,
)
from workbench.engine.fast.kernel.slots import DEPTH, DOMAINS, SCRATCHES, SUM_STRIDE, WORK

# What is kept of each group: where its open variables start, their number, and its sums.
_START, _COUNT, _SUMS, _BEFORE, _GROUP = range(5)
# So near the root of the search, any pruning is worth its cost.
_SHALLOW = 2


def distinct_sum(m: Words, s: Words, c: Words, narrow: bool) -> bool:
    arity = c[1]
    left, most_open, words, groups = c[2 + arity], c[3 + arity], c[4 + arity], c[5 + arity]
    layout = at(c, 6 + arity)
    table, near = at(m, layout[2 * groups]), at(m, layout[2 * groups + 1])
    variables = at(s, s[SCRATCHES])
    domains, spare, kept = at(variables, arity), at(variables, 2 * arity), at(variables, 4 * arity)
    i = count = live = 0
    for g in range(groups):
        start, fixed = count, 0
        while i < layout[2 * g]:
            variables[count] = x = c[2 + i]
            domains[count] = domain = s[DOMAINS + first_word(m, x, narrow)]
            is_open = domain & (domain - 1) != 0
            fixed += 0 if is_open else trailing_zeros(domain)
            count += is_open
            i += 1
        left -= layout[2 * g + 1] * fixed
        group = at(kept, live * _GROUP)
        group[_START], group[_COUNT] = start, layout[2 * g + 1] * (count - start)
        live += count > start
    if live == 0:
        return left == 0
    if live > 1 and count > most_open and s[DEPTH] > _SHALLOW:
        return True
    base = 0
    if live == 1:
        base, kept[_SUMS] = left if kept[_COUNT] > 0 else -left, 1
        if not 0 <= base < SUM_STRIDE:
            return False
    elif not share_out(kept, live, domains, left):
        return False
    for g in range(live):
        group = at(kept, g * _GROUP)
        own, held = at(variables, group[_START]), at(domains, group[_START])
        count, sums = abs(group[_COUNT]), group[_SUMS]
        if sums == 0:
            continue
        if count == 1:
            if base > 63 or not keep(m, s, own[0], 0, sums << base, narrow):
                return False
            continue
        needed = supports(s, table, held, count, base, sums, spare)
        for i in range(count):
            if not keep(m, s, own[i], 0, spare[i], narrow):
                return False
        if not reserve(m, s, near, words, own, spare, count, needed, narrow):
            return False
    return True


def share_out(kept: Words, groups: int, domains: Words, left: int) -> bool:
    """Finds the sums of each group that the others can complete, or 0 if it loses none."""
    least = most = 0
    for g in range(groups):
        group = at(kept, g * _GROUP)
        group[_SUMS] = sums = sums_of(at(domains, group[_START]), abs(group[_COUNT]))
        if sums == 0:
            return False
        low, high = trailing_zeros(sums), 63 - leading_zeros(sums)
        least += low if group[_COUNT] > 0 else -high
        most += high if group[_COUNT] > 0 else -low
    # Each group is measured from the end that the total is nearer to.
    slack, rising = min(left - least, most - left), left - least <= most - left
    if slack < 0:
        return False
    reached = 1
    for g in range(groups):
        group = at(kept, g * _GROUP)
        group[_BEFORE] = reached
        reached = added(reached, steps(group[_SUMS], (group[_COUNT] > 0) == rising))
    wanted = 1 << min(slack, 63)
    for g in range(groups - 1, -1, -1):
        group = at(kept, g * _GROUP)
        sums, upward = group[_SUMS], (group[_COUNT] > 0) == rising
        untried, good, earlier = steps(sums, upward) if slack < 64 else 0, 0, 0
        while untried:
            rest = shift_right(wanted, trailing_zeros(untried)) & group[_BEFORE]
            earlier |= rest
            good |= untried & -untried if rest else 0
            untried &= untried - 1
        if slack < 64 and good == 0:
            return False
        wanted = earlier
        if upward:
            good <<= trailing_zeros(sums)
        else:
            good = shift_right(reversed_bits(good), leading_zeros(sums))
        group[_SUMS] = 0 if good == sums else good
    return True


def steps(sums: int, upward: bool) -> int:
    """How far each is from the least, or from the greatest."""
    ordered = sums if upward else reversed_bits(sums)
    return shift_right(ordered, trailing_zeros(ordered))


def added(one: int, other: int) -> int:
    sums = 0
    while other:
        sums |= one << trailing_zeros(other)
        other &= other - 1
    return sums


def sums_of(domains: Words, count: int) -> int:
    """Exact for one variable or two. For more, the ends allow for their being distinct."""
    sums = union = domains[0]
    if count == 2:
        sums, other = 0, domains[1]
        while other:
            sums |= (union & ~(other & -other)) << trailing_zeros(other)
            other &= other - 1
    elif count > 2:
        for i in range(1, count):
            sums = added(sums, domains[i])
            union |= domains[i]
        if popcount(union) < count:
            return 0
        low = high = 0
        upper = union
        for _ in range(count):
            low += trailing_zeros(union)
            union &= union - 1
            high += 63 - leading_zeros(upper)
            upper ^= 1 << 63 - leading_zeros(upper)
        sums &= (-1 << low) & ~(-2 << high)
    return sums


def supports(
    s: Words, table: Words, domains: Words, count: int, base: int, sums: int, kept: Words
) -> int:
    """Fills ``kept`` from the combinations that fit, and returns the values that they all use."""
    union, needed, tried = 0, -1, at(kept, count)
    for i in range(count):
        union |= domains[i]
        kept[i] = 0
    if popcount(union) < count:
        return 0
    while sums:
        key = count * SUM_STRIDE + base + trailing_zeros(sums)
        sums &= sums - 1
        s[WORK] -= (table[key + 1] - table[key]) * count
        for k in range(table[key], table[key + 1]):
            if table[k] & ~union == 0 and fits(domains, count, table[k], tried):
                needed &= table[k]
                lacking = needed
                for i in range(count):
                    kept[i] |= tried[i]
                    lacking |= kept[i] ^ domains[i]
                if lacking == 0:
                    return 0
    return needed


def fits(domains: Words, count: int, combination: int, tried: Words) -> bool:
    """One round of naked and hidden singles, with each of these values used once."""
    once = twice = placed = bad = 0
    for i in range(count):
        own = domains[i] & combination
        twice |= once & own
        once |= own
        single = own if own & (own - 1) == 0 else 0
        bad |= (own == 0) | placed & single
        placed |= single
    if bad | (once ^ combination):
        return False
    for i in range(count):
        own = domains[i] & combination
        hidden = own & ~twice
        tried[i] = hidden if hidden else (own & ~placed if own & (own - 1) else own)
        bad |= (tried[i] == 0) | hidden & (hidden - 1)
    return bad == 0


def reserve(
    m: Words,
    s: Words,
    near: Words,
    words: int,
    variables: Words,
    domains: Words,
    count: int,
    needed: int,
    narrow: bool,
) -> bool:
    """A value that the group needs goes from whatever differs from all its places there."""
    while needed:
        value = needed & -needed
        needed ^= value
        for j in range(words):
            seeing = -1
            for i in range(count):
                seeing &= near[variables[i] * words + j] if domains[i] & value else -1
            while seeing:
                if not keep(m, s, 64 * j + trailing_zeros(seeing), 0, ~value, narrow):
                    return False
                seeing &= seeing - 1
    return True
