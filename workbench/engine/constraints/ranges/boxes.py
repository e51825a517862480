"""Branch and prune: finds a variable's first supported value by cutting up a box of ranges."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from math import prod

from workbench.engine.constraints.ranges.elimination import is_contradictory
from workbench.engine.constraints.ranges.sums import Box, Ends, OutOfReach, relaxed_ends
from workbench.engine.core.linear import Case
from workbench.model.limits import MAX_LISTED_VALUES

FEW_TUPLES = 48
# On long ranges the search gives up after this many boxes.
MOST_BOXES = 2_000
_ROUNDS = 4

# Shrinks a box in place, and says whether it may still hold a support.
Prune = Callable[[dict[int, Ends]], bool]


@dataclass(frozen=True)
class BoxSearch:
    """``test`` takes one whole number for each variable of the box, in its order."""

    prune: Prune
    test: Callable[[tuple[int, ...]], bool]
    poll: Callable[[], None]

    def end(self, whole: Box, x: int, sign: int) -> int | None:
        """The least value of x that has a support, or with sign -1 the greatest."""
        bounded = any(high - low > MAX_LISTED_VALUES for low, high in whole.values())
        stack, boxes, place = [dict(whole)], 0, list(whole).index(x)
        while stack:
            box = stack.pop()
            boxes += 1
            if not boxes & 31:
                self.poll()
            if bounded and boxes > MOST_BOXES:
                raise OutOfReach(box[x][sign < 0])
            corner = tuple(ends[y == x and sign < 0] for y, ends in box.items())
            if self.test(corner):
                return int(corner[place])
            if _volume(box) > FEW_TUPLES and not self.prune(box):
                continue
            if _volume(box) <= FEW_TUPLES:
                tuples = product(*(range(low, high + 1) for low, high in box.values()))
                ordered = sorted(tuples, key=lambda values: sign * values[place])
                if found := next(filter(self.test, ordered), None):
                    return found[place]
                continue
            y = x if box[x][0] < box[x][1] else max(box, key=lambda z: box[z][1] - box[z][0])
            stack += [box | {y: part} for part in _parts(box[y], sign if y == x else 1)[::-1]]
        return None


def _volume(box: Box) -> int:
    return int(prod(high - low + 1 for low, high in box.values()))


def _parts(ends: Ends, sign: int) -> list[Ends]:
    """The end alone, since it most often has a support, and then the rest in halves."""
    low, high = ends
    middle = (low + high) // 2
    parts = [(low, low), (low + 1, middle), (middle + 1, high)]
    if sign < 0:
        parts = [(high, high), (middle + 1, high - 1), (low, middle)]
    return [part for part in parts if part[0] <= part[1]]


def by_propagation(case: Case) -> Prune:
    def prune(box: dict[int, Ends]) -> bool:
        for _ in range(_ROUNDS):
            before = dict(box)
            for linear in case:
                for y in linear.terms or list(box)[:1]:
                    low, high = box[y] = relaxed_ends(linear, box, y)
                    if low > high:
                        return False
            if box == before:
                return True
        return not is_contradictory(case, box)

    return prune


def by_shaving(may_hold: Callable[[Box], bool]) -> Prune:
    """Drops each half of a range in which interval arithmetic shows the constraint false."""

    def prune(box: dict[int, Ends]) -> bool:
        if not may_hold(box):
            return False
        for y in box:
            while box[y][0] < box[y][1]:
                low, high = box[y]
                halves = [(low, (low + high) // 2), ((low + high) // 2 + 1, high)]
                kept = [half for half in halves if may_hold(box | {y: half})]
                if not kept:
                    return False
                if len(kept) == 2:
                    break
                box[y] = kept[0]
        return True

    return prune
