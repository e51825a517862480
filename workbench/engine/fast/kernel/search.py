"""Depth-first search with two branches to a node. It can pause between any two nodes."""

from __future__ import annotations

from workbench.engine.fast.kernel import slots
from workbench.engine.fast.kernel.domains import (
    first_word,
    from_bit,
    highest,
    keep_range,
    lowest,
    next_from,
    size,
    undo_to,
    width,
)
from workbench.engine.fast.kernel.machine import Words, at, popcount, shift_right
from workbench.engine.fast.kernel.propagation import propagate, set_weight, wake
from workbench.engine.fast.kernel.slots import DEPTH, FRAME, FRESH, OPEN, PATIENCE, TOP, WORK

# Looking at every variable of a huge network would make each dive quadratic.
_CANDIDATES = 4096
_NONE = (1 << 63) - 1


def begin(m: Words, s: Words, narrow: bool) -> bool:
    for x in range(m[slots.SIZE]):
        values = 0
        for j in range(width(m, x, narrow)):
            values += popcount(s[slots.DOMAINS + first_word(m, x, narrow) + j])
        if values == 0:
            return False
        s[s[slots.SIZES] + x] = values
        s[s[slots.FIXES] + s[slots.FIXED]] = x
        s[slots.FIXED] += values == 1
        set_weight(s, x, s[s[slots.WEIGHTS] + x])
    constraints = m[slots.CONSTRAINT_COUNT]
    for word in range((constraints + 63) >> 6):
        wake(s, word, ~from_bit(constraints - 64 * word))
    return True


def next_variable(m: Words, s: Words, narrow: bool) -> int:
    """The open variable with the least score, or -1."""
    first, end = s[OPEN], m[slots.SIZE]
    if end > _CANDIDATES:
        while first < end and size(s, first, narrow) == 1:
            first += 1
        s[OPEN], end = first, min(end, first + _CANDIDATES)
    s[WORK] -= 16 + end - first
    ranks, weighing, best = at(s, s[slots.RANKS]), s[slots.WEIGHING], _NONE
    for x in range(first, end):
        values = size(s, x, narrow)
        score = values * ranks[x] if weighing else (values << 23) + ranks[x]
        best = min(best, score << slots.NAME_BITS | x if values > 1 else _NONE)
    return -1 if best == _NONE else best & ((1 << slots.NAME_BITS) - 1)


def decide(m: Words, s: Words, x: int, frame: Words, narrow: bool) -> None:
    """Fills in the frame of the left branch."""
    branching = m[m[slots.BRANCHINGS] + x]
    low = high = lowest(m, s, x, narrow)
    if branching or s[slots.RANDOM]:
        last = highest(m, s, x, narrow)
        if branching & slots.HALVING:
            high = (low + last) >> 1
            if branching & slots.DOWNWARD:
                low, high = high + 1, last
        elif branching:
            low = high = last
        else:
            s[slots.RANDOM] = (s[slots.RANDOM] * 6364136223846793005 + 1442695040888963407) | 1
            step = shift_right(shift_right(s[slots.RANDOM], 32) * (last - low + 1), 32)
            low = high = next_from(m, s, x, low + step, narrow)
    frame[slots.VARIABLE] = x
    frame[slots.MARK] = s[TOP]
    frame[slots.WAS_FRESH] = s[FRESH]
    frame[slots.WAS_OPEN] = s[OPEN]
    if s[FRESH] <= low <= s[slots.LAST_FRESH]:
        # The first unused value stands for them all.
        low = high = s[FRESH]
        s[FRESH] += 1
    frame[slots.LOW] = low
    frame[slots.HIGH] = high


def record(m: Words, s: Words, narrow: bool) -> None:
    s[s[slots.TALLIES] + s[FRESH]] += 1
    s[PATIENCE] = 0  # a restart would find this solution again
    if s[slots.ROOM]:
        shown = s[slots.OUTPUT_WIDTH]
        output = at(s, s[slots.OUTPUTS] + s[slots.WRITTEN] * shown)
        for x in range(shown):
            output[x] = lowest(m, s, x, narrow)
        s[slots.WRITTEN] += 1
        if s[slots.WRITTEN] == s[slots.ROOM]:
            s[WORK] = 0


def search(m: Words, s: Words, narrow: bool) -> int:
    frames, step = at(s, s[slots.FRAMES]), s[slots.NEXT]
    if step == slots.BEGIN and not begin(m, s, narrow):
        return slots.FINISHED
    while s[WORK] > 0:
        seen = s[TOP]
        if step == slots.BRANCH:
            x = next_variable(m, s, narrow)
            if x < 0:
                record(m, s, narrow)
                step = slots.BACKTRACK
                continue
            frame = at(frames, s[DEPTH] * FRAME)
            s[DEPTH] += 1
            decide(m, s, x, frame, narrow)
            keep_range(m, s, x, frame[slots.LOW], frame[slots.HIGH], True, narrow)
        elif step == slots.BACKTRACK:
            if s[DEPTH] == s[slots.FLOOR]:
                return slots.FINISHED
            restarting = s[PATIENCE] == 1
            s[PATIENCE] -= s[PATIENCE] > 0
            s[DEPTH] = 0 if restarting else s[DEPTH] - 1
            frame = at(frames, s[DEPTH] * FRAME)
            seen, s[FRESH], s[OPEN] = (
                frame[slots.MARK],
                frame[slots.WAS_FRESH],
                frame[slots.WAS_OPEN],
            )
            undo_to(m, s, seen, narrow)
            low, high = frame[slots.LOW], frame[slots.HIGH]
            if restarting:
                s[slots.RESTART_AFTER] += s[slots.RESTART_AFTER] >> 1
                s[PATIENCE] = s[slots.RESTART_AFTER]
            else:
                if low == s[FRESH]:
                    high = max(high, s[slots.LAST_FRESH])
                if not keep_range(m, s, frame[slots.VARIABLE], low, high, False, narrow):
                    s[slots.FIXED] = 0
                    continue
            if m[slots.OBJECTIVE] >= 0:
                wake(s, m[slots.OBJECTIVE] >> 6, 1 << (m[slots.OBJECTIVE] & 63))
        s[slots.NODES] += 1
        step = slots.BRANCH if propagate(m, s, seen, narrow) else slots.BACKTRACK
    s[slots.NEXT] = step
    return slots.PAUSED
