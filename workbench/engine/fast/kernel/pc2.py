"""PC-2 on bit matrices, in the textbook's order and with its count of checks.

A word holds as many rows as fit, and one multiplication tries a value c of w on all their pairs.
A row of over 64 values takes several words. R(u,v) and R(v,u) are both kept.
"""

from __future__ import annotations

from workbench.engine.fast.kernel import slots
from workbench.engine.fast.kernel.domains import from_bit
from workbench.engine.fast.kernel.machine import (
    Words,
    at,
    leading_zeros,
    popcount,
    quotient,
    shift_right,
    trailing_zeros,
)
from workbench.engine.fast.kernel.slots import P_SIZE, P_TAIL, P_VALUES


def matrix(s: Words, u: int, v: int, length: int) -> Words:
    return at(s, s[slots.P_MATRICES] + (u * s[P_SIZE] + v) * length)


def is_empty(words: Words, length: int) -> bool:
    union = 0
    for k in range(length):
        union |= words[k]
    return union == 0


def remove(s: Words, u: int, v: int, a: int, b: int, length: int) -> None:
    places = at(s, s[slots.P_PLACES])
    matrix(s, u, v, length)[places[2 * a] + (b >> 6)] &= ~(1 << places[2 * a + 1] + (b & 63))
    matrix(s, v, u, length)[places[2 * b] + (a >> 6)] &= ~(1 << places[2 * b + 1] + (a & 63))


def fill(m: Words, s: Words, across: int, length: int) -> bool:
    """Every pair of the domains, less what the constraints forbid. False if one allows none."""
    n, domains, places = s[P_SIZE], at(s, s[slots.P_DOMAINS]), at(s, s[slots.P_PLACES])
    for u in range(n):
        for a in range(s[P_VALUES]):
            if domains[u * across + (a >> 6)] >> (a & 63) & 1:
                for v in range(n):
                    row = at(matrix(s, u, v, length), places[2 * a])
                    for j in range(across):
                        row[j] |= domains[v * across + j] << places[2 * a + 1]
    for link in range(s[slots.P_LINK_COUNT]):
        u, v, rows = m[3 * link], m[3 * link + 1], at(m, m[3 * link + 2])
        for a in range(s[s[slots.P_COUNTS] + u]):
            for j in range(across):
                forbidden = domains[v * across + j] & ~rows[a * across + j]
                while forbidden:
                    remove(s, u, v, a, 64 * j + trailing_zeros(forbidden), length)
                    forbidden &= forbidden - 1
        if is_empty(matrix(s, u, v, length), length):
            s[slots.P_EMPTY_U], s[slots.P_EMPTY_V] = min(u, v), max(u, v)
            return False
    return True


def join(s: Words, one: int, other: int, w: int) -> None:
    u, v, n = min(one, other), max(one, other), s[P_SIZE]
    triple, waiting = (u * n + v) * n + w, at(s, s[slots.P_WAITINGS])
    if triple < s[slots.P_SEEDED] and not waiting[triple >> 6] >> (triple & 63) & 1:
        waiting[triple >> 6] |= 1 << (triple & 63)
        s[s[slots.P_QUEUES] + s[P_TAIL]] = u << 40 | v << 20 | w
        s[P_TAIL] = 0 if s[P_TAIL] == s[slots.P_RING] else s[P_TAIL] + 1
        if s[slots.P_LOGS]:
            item = at(s, s[slots.P_JOINS] + 2 * s[slots.P_JOINED])
            item[0], item[1] = u << 32 | s[slots.P_TAG], w << 32 | v
            s[slots.P_JOINED] += 1


def is_partnerless(s: Words, u: int, a: int, w: int, across: int, length: int) -> bool:
    place = at(s, s[slots.P_PLACES] + 2 * a)
    row = at(matrix(s, u, w, length), place[0])
    if across > 1:
        return is_empty(row, across)
    return shift_right(row[0], place[1]) & ~from_bit(s[P_VALUES]) == 0


def log_loss(s: Words, a: int, b: int, partnerless: int) -> None:
    loss = at(s, s[slots.P_LOSSES] + 4 * s[slots.P_LOST])
    if s[slots.P_LOST] and partnerless and loss[-1] and loss[-4] == a and loss[-3] == b >> 5:
        loss[-2] |= 1 << (b & 31)
    else:
        loss[0], loss[1], loss[2], loss[3] = a, b >> 5, 1 << (b & 31), partnerless
        s[slots.P_LOST] += 1


def as_float(number: int) -> int:
    """The bits of the same number as a double, rounded down."""
    zeros = leading_zeros(number | 1)
    return ((1085 - zeros) << 52) + shift_right(number << zeros, 11) if number else 0


def lose(s: Words, u: int, v: int, w: int, k: int, pairs: int, across: int, length: int) -> None:
    """Removes these pairs from word k of R(u,v)."""
    lane = min(s[P_VALUES], 64)
    removals = at(s, s[slots.P_REMOVALS] + (u * s[P_SIZE] + v) * s[slots.P_REMOVAL_WORDS])
    group = quotient(k, across)
    while pairs:
        bit = trailing_zeros(pairs)
        row = quotient(bit, lane)
        a, b = group * quotient(64, lane) + row, 64 * (k - group * across) + bit - row * lane
        remove(s, u, v, a, b, length)
        if s[slots.P_LOGS]:
            alone = is_partnerless(s, u, a, w, across, length)
            log_loss(s, a, b, alone or is_partnerless(s, v, b, w, across, length))
        place = a * s[s[slots.P_COUNTS] + v] + b
        removals[place >> 6] |= 1 << (place & 63)
        pairs &= pairs - 1


def pc2(m: Words, s: Words, narrow: bool) -> int:
    n, values = s[P_SIZE], s[P_VALUES]
    across, lane = 1 if narrow else (values + 63) >> 6, min(values, 64)
    lanes = quotient(64, lane)
    groups = quotient(values + lanes - 1, lanes)
    length, whole_row, ones = groups * across, ~from_bit(lane), 0
    for i in range(lanes):
        ones |= 1 << i * lane
    domains, places = at(s, s[slots.P_DOMAINS]), at(s, s[slots.P_PLACES])
    if s[slots.P_NEXT] == slots.BEGIN:
        s[slots.P_NEXT] = slots.BRANCH
        for a in range(values):
            places[2 * a] = quotient(a, lanes) * across
            places[2 * a + 1] = (a - quotient(a, lanes) * lanes) * lane
        if not fill(m, s, across, length):
            return slots.WIPEOUT
    pair = quotient(s[slots.P_SEEDED], n)
    u = quotient(pair, n)
    v, w = pair - u * n, s[slots.P_SEEDED] - pair * n - 1
    while s[slots.P_WORK] > 0:
        if s[slots.P_SEEDED] < n * n * n:
            s[slots.P_SEEDED] += 1
            w += 1
            if w == n:
                v, w = v + 1, 0
                if v == n:
                    u, v = u + 1, 0
            if u >= v or w == u or w == v:  # noqa: SIM109
                continue
        elif s[slots.P_HEAD] == s[P_TAIL]:
            return slots.FINISHED
        else:
            head = s[slots.P_HEAD]
            item = s[s[slots.P_QUEUES] + head]
            s[slots.P_HEAD] = 0 if head == s[slots.P_RING] else head + 1
            u, v, w = item >> 40, item >> 20 & 0xFFFFF, item & 0xFFFFF
            triple = (u * n + v) * n + w
            s[s[slots.P_WAITINGS] + (triple >> 6)] &= ~(1 << (triple & 63))
        uv, uw, wv = matrix(s, u, v, length), matrix(s, u, w, length), matrix(s, w, v, length)
        checks, changed = 0, False
        for group in range(groups):
            for j in range(across):
                lacking = uv[group * across + j]  # the pairs that no c has suited yet
                for i in range(across):
                    untried = domains[w * across + i]
                    while untried and lacking:
                        c = trailing_zeros(untried)
                        place = at(places, 2 * (64 * i + c))
                        checks += popcount(lacking)
                        suits_a = shift_right(uw[group * across + i], c) & ones
                        lacking &= ~(
                            suits_a * (shift_right(wv[place[0] + j], place[1]) & whole_row)
                        )
                        untried &= untried - 1
                if lacking:
                    lose(s, u, v, w, group * across + j, lacking, across, length)
                    changed = True
        s[slots.P_REVISIONS] += 1
        s[slots.P_CHECKS] += checks
        s[slots.P_WORK] -= 8 + length * values
        if s[slots.P_LOGS]:
            s[s[slots.P_LOGS] + s[slots.P_LOGGED]] = as_float(s[slots.P_CHECKS])
            s[slots.P_LOGGED] += 1
            if changed:
                s[slots.P_CHANGED], s[slots.P_WORK] = u << 40 | v << 20 | w, 0
        if changed:
            if is_empty(uv, length):
                s[slots.P_EMPTY_U], s[slots.P_EMPTY_V] = u, v
                return slots.WIPEOUT
            for other in range(n):
                if other != u and other != v:
                    join(s, other, u, v)
                    join(s, other, v, u)
    return slots.PAUSED
