"""No two arguments are equal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations
from math import comb
from typing import Any

from workbench.model.constraints.base import GlobalConstraint
from workbench.model.expression import Call, Expr


class AllDifferent(GlobalConstraint):
    """The textbook counts it as its pairs. Only ``singles`` and ``gac`` take it whole."""

    name = "alldifferent"
    spellings = ("alldiff", "all_different", "all_diff", "alldistinct", "distinct")
    fewest_arguments = 0
    takes_words = True
    counts_as_parts = True

    @staticmethod
    def test(values: Sequence[Any]) -> bool:
        return len(set(values)) == len(values)

    def decompose(self) -> Iterator[Expr]:
        return (Call("!=", pair) for pair in combinations(self.args, 2))

    def part_count(self) -> int:
        return comb(len(self.args), 2)
