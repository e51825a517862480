"""Distinct heights, of which so many are taller than all before them."""

from __future__ import annotations

from workbench.engine.fast.kernel.domains import first_word, keep
from workbench.engine.fast.kernel.machine import Words, at, popcount
from workbench.engine.fast.kernel.slots import DOMAINS, SCRATCHES, WORK


def skyline(m: Words, s: Words, c: Words, narrow: bool) -> bool:
    """The data is how many are seen, and how many sets of heights there are.

    Each set that the first few variables can use has a bit for each number that it can show.
    """
    arity = c[1]
    wanted, room = 1 << c[2 + arity], c[3 + arity]
    kept = at(s, s[SCRATCHES])
    shown, sets = at(kept, arity), at(kept, arity + room)
    for k in range(arity + room):
        kept[k] = 0
    shown[0], sets[0] = 1, 0
    k, count = 0, 1
    while k < count and popcount(sets[k]) < arity:
        used = sets[k]
        k += 1
        untried = s[DOMAINS + first_word(m, c[2 + popcount(used)], narrow)] & ~used
        while untried:
            height = untried & -untried
            untried ^= height
            numbers = shown[used] << (height > used) & 2 * wanted - 1
            sets[count] = used | height
            count += (numbers != 0) & (shown[used | height] == 0)
            shown[used | height] |= numbers
    s[WORK] -= count * 2 * arity
    for full in range(k, count):
        shown[sets[full]] &= wanted
    # Going back, a set keeps only the numbers that lead to the one wanted.
    while k > 0:
        k -= 1
        used, leading = sets[k], 0
        i = popcount(used)
        untried = s[DOMAINS + first_word(m, c[2 + i], narrow)] & ~used
        while untried:
            height = untried & -untried
            untried ^= height
            numbers = shown[used | height] >> (height > used) & shown[used]
            kept[i] |= height if numbers else 0
            leading |= numbers
        shown[used] = leading
    holds = True
    for i in range(arity):
        holds = holds and keep(m, s, c[2 + i], 0, kept[i], narrow)
    return holds
