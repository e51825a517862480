"""Which bit stands for which value."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from typing import Any

from workbench.engine.core.problem import Problem
from workbench.model.constraints import global_of
from workbench.model.constraints.alldifferent import AllDifferent
from workbench.model.expression import Var

# Sums of such numbers are checked against this too, and twice it still fits in a word.
LARGEST = 2**60


class Scale:
    """Whole numbers go in rising order, and with few gaps they go up in ones from ``base``."""

    def __init__(self, values: Collection[Any]) -> None:
        self.base: int | None = None
        self.values: Sequence[Any]
        self.whole = isinstance(values, range) or all(type(value) is int for value in values)
        if self.whole and values:
            low, high = (values[0], values[-1]) if isinstance(values, range) else _ends(values)
            self.whole = max(-low, high) < LARGEST
            if self.whole and high - low < max(64, 2 * len(values)):
                self.base, self.values = low, range(low, high + 1)
        if self.base is None:
            self.values = sorted(values) if self.whole else list(values)
        self.bit = {value: a for a, value in enumerate(self.values)}
        self.words = max(1, (len(self.values) + 63) // 64)

    def mask(self, values: Iterable[Any]) -> int:
        if isinstance(values, range) and self.base is not None and values:
            return (1 << len(values)) - 1 << values.start - self.base
        flags = bytearray(8 * self.words)
        for a in map(self.bit.__getitem__, values):
            flags[a >> 3] |= 1 << (a & 7)
        return int.from_bytes(flags, "little")


def _ends(values: Collection[int]) -> tuple[int, int]:
    return min(values), max(values)


def scales_of(problem: Problem) -> list[Scale]:
    """One for each variable. Those that are likely to be compared share theirs."""
    ids = problem.domain_ids
    domains = dict(zip(ids, problem.values, strict=True))
    pools = {i: [i] for i in domains}

    def pool(members: Iterable[int]) -> None:
        distinct = {id(pools[i]): pools[i] for i in members}
        if len(distinct) > 1:
            joined = [i for part in distinct.values() for i in part]
            pools.update(dict.fromkeys(joined, joined))

    if len(domains) > 1:
        worded = [i for i, values in domains.items() if values and isinstance(values[0], str)]
        if len({value for i in worded for value in domains[i]}) <= 256:
            pool(worded)
        index = problem.network.index
        for constraint in problem.others:
            if isinstance(whole := global_of(constraint.expr), AllDifferent):
                pool(ids[index[arg.name]] for arg in whole.args if type(arg) is Var)
    scales: dict[int, Scale] = {}
    alike: dict[Sequence[Any], Scale] = {}
    for i, members in pools.items():
        if i not in scales:
            merged = (value for member in members for value in domains[member])
            values = domains[i] if len(members) == 1 else tuple(dict.fromkeys(merged))
            scale = Scale(values)
            key = scale.values if scale.base is not None else tuple(scale.values)
            scales.update(dict.fromkeys(members, alike.setdefault(key, scale)))
    return [scales[i] for i in ids]
