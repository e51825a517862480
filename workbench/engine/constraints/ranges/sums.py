"""The ends that one linear constraint leaves a variable."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import count
from math import gcd, inf
from typing import Any

from workbench.engine.core.linear import Linear

# A whole or rational number, or an infinite float.
End = Any
Ends = tuple[End, End]
Box = Mapping[int, Ends]
EMPTY: Ends = (1, 0)

# An equation is a subset-sum problem, so the search for an integer support has to end somewhere.
MOST_STEPS = 5_000
MOST_SUMS = 1 << 24


class OutOfReach(Exception):
    """The search gave up. Nothing before ``end`` has a support."""

    def __init__(self, end: End) -> None:
        self.end = end


def is_infinite(end: End) -> bool:
    return type(end) is float


def _add(a: End, b: End) -> End:
    # Adding a very large integer to a float would overflow.
    return a if type(a) is float else b if type(b) is float else a + b


def _times(c: int, ends: Ends) -> Ends:
    low, high = ends if c > 0 else ends[::-1]
    return -inf if type(low) is float else c * low, inf if type(high) is float else c * high


def reach(terms: Mapping[int, int], box: Box, without: int = -1) -> Ends:
    """The least and greatest value of a sum."""
    least = most = 0
    for y, c in terms.items():
        if y != without:
            low, high = _times(c, box[y])
            least, most = _add(least, low), _add(most, high)
    return least, most


def _divided(low: End, high: End, c: int, within: Ends, real: bool = False) -> Ends:
    """The values v within some ends for which c·v is from low to high."""
    if c < 0:
        low, high, c = -high, -low, -c
    first, last = within
    if type(low) is not float:
        first = max(first, Fraction(low, c) if real else -(-low // c))
    if type(high) is not float:
        last = min(last, Fraction(high, c) if real else high // c)
    return first, last


def relaxed_ends(linear: Linear, box: Box, x: int, real: Collection[int] = ()) -> Ends:
    """Exact, except that in an equation the other variables may take fractions."""
    terms, op, total = linear
    least, most = reach(terms, box, x)
    c, (low, high) = terms.get(x, 0), box[x]
    if op == "!=":
        if least != most:
            return low, high
        if not c:
            return EMPTY if least == total else (low, high)
        barred = Fraction(total - least, c)
        return low + (low == barred), high - (high == barred)
    floor, ceiling = _add(total, -most) if op == "=" else -inf, _add(total, -least)
    if not c:
        return (low, high) if floor <= 0 <= ceiling else EMPTY
    return _divided(floor, ceiling, c, (low, high), x in real)


def equation_end(linear: Linear, box: Box, x: int, sign: int) -> End | None:
    """The least value of x, or with sign -1 the greatest, in an integer solution."""
    own = linear.terms.get(x, 0) * sign
    terms = [(c, box[y]) for y, c in linear.terms.items() if y != x]
    total = int(linear.total) - sum(c * low for c, (low, high) in terms if low == high)
    terms = sorted((term for term in terms if term[1][0] != term[1][1]), key=lambda t: -abs(t[0]))
    ends = _times(sign, box[x])
    if is_infinite(ends[0]):
        return box[x][sign < 0]
    try:
        # A variable that cancelled out stays at its end, if the others have a solution.
        first = (own, ends) if own else (1, (0, 0))
        found = _depth_first([first, *terms], total)
    except OutOfReach as stop:
        found = _by_sums(first, terms, total, stop.end * sign if own else box[x][sign < 0])
    return None if found is None else found * sign if own else box[x][sign < 0]


def _depth_first(terms: list[tuple[int, Ends]], total: int) -> int | None:
    """The first term's least value. Each is tried only where the rest could make up the total."""
    rests: list[tuple[End, End, int]] = [(0, 0, 0)]
    for c, ends in terms[:0:-1]:
        (least, most, step), (low, high) = rests[-1], _times(c, ends)
        rests.append((_add(least, low), _add(most, high), gcd(step, c)))
    rests.reverse()

    def candidates(depth: int, left: int) -> Iterator[int]:
        (c, ends), (least, most, step) = terms[depth], rests[depth]
        low, high = _divided(_add(left, -most), _add(left, -least), c, ends)
        return iter(_congruent(c, left, step, low, high))

    stack, dead, first = [(total, candidates(0, total))], set(), 0
    for _ in range(MOST_STEPS + len(terms)):
        (left, values), depth = stack[-1], len(stack) - 1
        if (value := next(values, None)) is None:
            dead.add((depth, stack.pop()[0]))
            if not stack:
                return None
            continue
        first = first if depth else value
        if depth >= len(terms) - 2:  # the last term can take up whatever is left
            return first
        left -= terms[depth][0] * value
        if (depth + 1, left) not in dead:
            stack.append((left, candidates(depth + 1, left)))
    raise OutOfReach(first)


def _congruent(c: int, left: int, step: int, low: End, high: End) -> Iterable[int]:
    """The values v from low to high for which step divides left - c·v."""
    period, residue = 1, 0
    if step > 1:
        common = gcd(c, step)
        if left % common:
            return ()
        period = step // common
        residue = left // common * pow(c // common, -1, period) % period
    if is_infinite(low):
        return count(residue if is_infinite(high) else high - (high - residue) % period, -period)
    start = low + (residue - low) % period
    return count(start, period) if is_infinite(high) else range(start, high + 1, period)


def _by_sums(
    first: tuple[int, Ends], terms: list[tuple[int, Ends]], total: int, so_far: End
) -> int | None:
    """The same, from a bit set of every sum that the other terms can make."""
    least, most = reach(dict(enumerate(c for c, _ in terms)), dict(enumerate(e for _, e in terms)))
    if _add(most, -least) > MOST_SUMS:
        raise OutOfReach(so_far)
    sums = 1
    for c, (low, high) in terms:
        left, size = high - low, 1
        while left:
            size = min(size, left)
            sums |= sums << abs(c) * size
            left, size = left - size, size * 2
    c, digits = first[0], bin(sums)[:1:-1]
    low, high = _divided(total - most, total - least, *first)
    return next((v for v in range(low, high + 1) if digits[total - c * v - least] == "1"), None)
