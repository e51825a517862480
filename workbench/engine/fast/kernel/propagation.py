"""Runs the edges and the constraints until nothing changes, and weighs the ones that fail."""

from __future__ import annotations

from workbench.engine.fast.kernel import slots
from workbench.engine.fast.kernel.domains import keep, lowest, width
from workbench.engine.fast.kernel.machine import (
    Words,
    at,
    quotient,
    shift_right,
    trailing_zeros,
)
from workbench.engine.fast.kernel.propagators import alldifferent, arc, clause, linear, table
from workbench.engine.fast.kernel.skyline import skyline
from workbench.engine.fast.kernel.slots import DOMAINS, FIXED, HEAD, TAIL, TOP, WORK
from workbench.engine.fast.kernel.sums import distinct_sum

_HEAVIEST = 1 << 14
_NO_BOUND = 1 << 62


def set_weight(s: Words, x: int, weight: int) -> None:
    s[s[slots.WEIGHTS] + x] = weight
    s[s[slots.RANKS] + x] = quotient(1 << 22, weight)


def blame(m: Words, s: Words, x: int) -> None:
    if s[slots.WEIGHING]:
        weights = at(s, s[slots.WEIGHTS])
        set_weight(s, x, weights[x] + s[slots.WEIGHING])
        if weights[x] > _HEAVIEST:  # so old dead ends fade
            for y in range(m[slots.SIZE]):
                set_weight(s, y, (weights[y] + 1) >> 1)


def follow_narrow_edges(m: Words, s: Words) -> bool:
    """An edge is y and two masks: y's forbidden values if x is at bit 0, and if at bit 63.

    Most of the time goes here, so the inner loop has no branch that is hard to predict.
    """
    domains, trail, fixes = at(s, DOMAINS), at(s, s[slots.TRAILS]), at(s, s[slots.FIXES])
    edges, top, fixed, done = at(m, m[slots.EDGES]), s[TOP], s[FIXED], 0
    while done < fixed:
        x = fixes[done]
        done += 1
        a = trailing_zeros(domains[x])
        edge, end = edges[x], edges[x + 1]
        s[WORK] -= end - edge
        while edge < end:
            y = m[edge]
            old = domains[y]
            new = old & ~(m[edge + 1] << a | shift_right(m[edge + 2], 63 - a))
            if new == 0:
                s[TOP] = top
                blame(m, s, x)
                blame(m, s, y)
                return False
            domains[y] = new
            trail[top] = y
            trail[top + 1] = old
            top += 2 * (new != old)
            fixes[fixed] = y
            fixed += (new != old) & (new & (new - 1) == 0)
            edge += 3
    s[TOP] = top
    return True


def follow_wide_edges(m: Words, s: Words) -> bool:
    """An edge is y and the distance from x's bit to the one it forbids."""
    edges, done = at(m, m[slots.EDGES]), 0
    while done < s[FIXED]:
        x = s[s[slots.FIXES] + done]
        done += 1
        a = lowest(m, s, x, False)
        s[WORK] -= 4 * (edges[x + 1] - edges[x])
        for edge in range(edges[x], edges[x + 1]):
            y, b = m[edge] & ((1 << slots.NAME_BITS) - 1), a + (m[edge] >> slots.NAME_BITS)
            within = 0 <= b < 64 * width(m, y, False)
            if within and not keep(m, s, y, b >> 6, ~(1 << (b & 63)), False):
                blame(m, s, x)
                blame(m, s, y)
                return False
    return True


def wake(s: Words, word: int, constraints: int) -> None:
    dirty, tail = at(s, s[slots.DIRTIES]), s[TAIL]
    old = dirty[word]
    dirty[word] = old | constraints
    s[s[slots.QUEUES] + (tail & s[slots.RING])] = word
    s[TAIL] = tail + ((old == 0) & (constraints != 0))


def take(s: Words) -> int:
    s[HEAD] += 1
    return s[s[slots.QUEUES] + ((s[HEAD] - 1) & s[slots.RING])]


def revise(m: Words, s: Words, number: int, narrow: bool) -> bool:
    c = at(m, m[m[slots.RECORDS] + number])
    kind = c[0]
    s[WORK] -= 8 + 2 * c[1]
    if kind == slots.ALLDIFFERENT:
        holds = alldifferent(m, s, c, narrow)
    elif kind == slots.DISTINCT_SUM:
        holds = distinct_sum(m, s, c, narrow)
    elif kind == slots.SKYLINE:
        holds = skyline(m, s, c, narrow)
    elif kind == slots.CLAUSE:
        holds = clause(m, s, c, narrow)
    elif kind == slots.ARC:
        holds = arc(m, s, c, narrow)
    elif kind == slots.SUM:
        bound = s[slots.BOUND] if number == m[slots.OBJECTIVE] else _NO_BOUND
        holds = linear(m, s, c, bound, narrow)
    else:
        holds = table(m, s, c, kind == slots.ALLOWED, narrow)
    if not holds:
        for i in range(c[1]):
            blame(m, s, c[2 + i])
    return holds


def propagate(m: Words, s: Words, seen: int, narrow: bool) -> bool:
    """The trail from ``seen`` on is the list of changes that no constraint has heard of."""
    watches, trail = at(m, m[slots.WATCHES]), at(s, s[slots.TRAILS])
    dirty = at(s, s[slots.DIRTIES])
    holds = True
    while holds:
        holds = follow_narrow_edges(m, s) if narrow else follow_wide_edges(m, s)
        s[FIXED] = 0
        if not holds or m[slots.CONSTRAINT_COUNT] == 0:
            break
        top = s[TOP]
        while seen < top:
            word = trail[seen]
            seen += 2
            x, left = word if narrow else m[m[slots.OWNERS] + word], s[DOMAINS + word]
            watch, end = watches[x], watches[x + 1]
            while watch < end:
                wake(s, m[watch], 0 if left & m[watch + 2] else m[watch + 1])
                watch += 3
        if s[HEAD] == s[TAIL]:
            break
        word = take(s)
        batch = dirty[word]
        dirty[word] = 0
        while batch and holds:
            holds = revise(m, s, 64 * word + trailing_zeros(batch), narrow)
            batch &= batch - 1
    s[FIXED] = 0
    while s[HEAD] != s[TAIL]:
        dirty[take(s)] = 0
    return holds
