"""Equations in which some of the variables must differ, as the kernel's sums of distinct values."""

from __future__ import annotations

from array import array
from collections.abc import Mapping
from functools import cache
from itertools import accumulate, chain

from workbench.engine.core.bits import mask_of, sparse_bits
from workbench.engine.fast.kernel import slots
from workbench.engine.fast.parts import Parts, Record

# The table has every set of so many values.
_MOST_VALUES = 16
# Bounds do as well for a longer sum.
_MOST_TERMS = 32
# An implied sum over several groups seldom repays its cost until so few are open.
_MOST_OPEN = 4


class DistinctSums:
    """Made once every not-equal is known."""

    def __init__(self, parts: Parts) -> None:
        self._parts = parts
        self._cliques: list[list[int]] = [[] for _ in parts.scales]
        for record in parts.records:
            if record.kind == slots.ALLDIFFERENT:
                clique = mask_of(record.scope)
                for x in record.scope:
                    self._cliques[x].append(clique)
        self._near = self._neighbours()
        self._tables: dict[int, int] = {}
        self._words = (len(self._near) + 63) // 64
        self._place = len(parts.data)
        length = 8 * self._words
        parts.data.frombytes(b"".join([near.to_bytes(length, "little") for near in self._near]))

    def _neighbours(self) -> list[int]:
        """For each variable with few values, those on its scale that can't have its value."""
        parts, near = self._parts, []
        bit = [1 << x for x in range(len(parts.scales))].__getitem__
        alike = len(set(parts.scales)) == 1 and not parts.shifted
        for x, scale in enumerate(parts.scales):
            if scale.base is None or len(scale.values) > _MOST_VALUES:
                near.append(0)
            else:
                near.append(sum(map(bit, set(parts.edges[x] if alike else parts.differing(x)))))
        return near

    def post(self, terms: Mapping[int, int], total: int, implied: bool) -> bool:
        """Whether the equation was of this kind."""
        parts, scales = self._parts, self._parts.scales
        if len(terms) > _MOST_TERMS:
            return False
        sides = {1: 0, -1: 0}
        for x, factor in terms.items():
            base = scales[x].base
            if factor not in sides or base is None or len(scales[x].values) > 63:
                return False
            sides[factor] |= 1 << x
            total -= factor * base
        groups = [(sign, group) for sign, side in sides.items() for group in self._groups(side)]
        if len(groups) > 1:
            groups = [(sign, part) for sign, group in groups for part in self._summable(group)]
        if len(groups) == len(terms):
            return False
        if abs(total) > 63 * len(terms):
            parts.impossible = True
            return True
        ends = accumulate(len(group) for _, group in groups)
        layout = chain.from_iterable(zip(ends, (sign for sign, _ in groups), strict=True))
        values = max(len(scales[group[0]].values) for _, group in groups if len(group) > 1)
        parts.records.append(
            Record(
                slots.DISTINCT_SUM,
                [x for _, group in groups for x in group],
                [total, _MOST_OPEN if implied else len(terms), self._words, len(groups), *layout],
                [self._table(values), self._place],
            )
        )
        return True

    def _groups(self, left: int) -> list[list[int]]:
        """Few cliques that cover these variables, found greedily."""
        groups, near = list[list[int]](), self._near
        while left:
            members = sparse_bits(left)
            if len(members) == 1 or all(left & ~near[x] == 1 << x for x in members):
                return [*groups, members]
            cliques = [clique & left for x in members for clique in self._cliques[x]]
            group, candidates = [], left
            for x in sparse_bits(max(cliques, key=int.bit_count, default=0)) + members:
                if candidates >> x & 1:
                    group.append(x)
                    candidates &= near[x]
            groups.append(group)
            left &= ~mask_of(group)
        return groups

    def _summable(self, group: list[int]) -> list[list[int]]:
        """In pieces whose sums are bits of one word."""
        most = _most_summable(len(self._parts.scales[group[0]].values))
        return [group[i : i + most] for i in range(0, len(group), most)]

    def _table(self, values: int) -> int:
        if values not in self._tables:
            self._tables[values] = len(self._parts.data)
            self._parts.data += _combinations(values)
        return self._tables[values]


@cache
def _most_summable(values: int) -> int:
    return max(1, sum(total < 63 for total in accumulate(reversed(range(values)))))


@cache
def _combinations(values: int) -> array[int]:
    """Where the sets of each size and sum begin, and then the sets."""
    keys = [0]
    for a in range(values):
        keys += [key + slots.SUM_STRIDE + a for key in keys]
    counts = [0] * (values + 1) * slots.SUM_STRIDE
    for key in keys:
        counts[key] += 1
    starts = accumulate(counts, initial=len(counts) + 1)
    return array("q", [*starts, *sorted(range(len(keys)), key=keys.__getitem__)])
