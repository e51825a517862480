"""Different values with a given sum: a Killer's cage, or a Kakuro's run."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from itertools import islice
from typing import Any

from workbench.model.constraints.alldifferent import AllDifferent
from workbench.model.constraints.base import GlobalConstraint, Options
from workbench.model.constraints.combinations import combinations_in, used_values
from workbench.model.expression import Call, Expr

_MOST_NAMED = 4


class DistinctSum(GlobalConstraint):
    """``distinctsum(17, A, B)``. The total comes first."""

    name = "distinctsum"
    spellings = ("distinct_sum",)
    fewest_arguments = 2

    @staticmethod
    def test(values: Sequence[Any]) -> bool:
        total, *cells = values
        return len(set(cells)) == len(cells) and bool(sum(cells) == total)

    def decompose(self) -> list[Expr]:
        total, cells = self.args[0], self.args[1:]
        if len(cells) == 1:
            return [Call("=", (cells[0], total))]
        return [Call(AllDifferent.name, cells), Call("=", (Call("+", cells), total))]

    def supports(self, options: Options) -> Sequence[Collection[Any]]:
        return used_values(options[0], options[1:])

    def explain(self, names: Sequence[str], options: Options, place: int) -> str:
        totals, cells = options[0], options[1:]
        if place == 0 or len(totals) > 1 or len(cells) == 1:
            return ""
        total, values = totals[0], sorted(options[place])
        lost, others = _listed(values, "or"), [*cells[: place - 1], *cells[place:]]
        who = _listed([*names[1:place], *names[place + 1 :]], "and")
        if len(others) == 1:
            if [2 * value for value in values] == [total]:
                return f"{total} would be {lost} + {lost}, and the two must differ"
            wanted = [total - value for value in values]
            if min(others[0]) > 0 and min(wanted) <= 0:
                wanted = [value for value in wanted if value > 0]
                if not wanted:
                    return f"that leaves nothing of {total} for {who}"
            needed = _listed(wanted, "or")
            twice = " and differ" if any(2 * value == total for value in values) else ""
            return f"{who} can't be {needed}{twice}, to make {total}"
        if len(others) > _MOST_NAMED:
            who = f"the other {len(others)} cells"
        pool = {value for own in others for value in own}
        ways = list(islice(_ways(pool, len(others), total, values), _MOST_NAMED + 1))
        if not ways:
            needed = _listed([total - value for value in values], "or")
            return f"{who} can't make the other {needed} without a repeat"
        if len(ways) > _MOST_NAMED:
            return f"no combination for {total} with {lost} in it fits {who}"
        sums = _listed(["+".join(map(str, way)) for way in ways], "or")
        return f"with {lost}, {total} can only be {sums}, and the rest doesn't fit {who}"


def _ways(pool: set[Any], count: int, total: Any, values: list[Any]) -> Iterator[list[Any]]:
    """The combinations of one of the values and ``count`` more from the pool."""
    seen = []
    for value in values:
        for rest in combinations_in(pool - {value}, count, total - value):
            if (way := sorted((value, *rest))) not in seen:
                seen.append(way)
                yield way


def _listed(things: Sequence[object], last: str) -> str:
    *first, final = map(str, things)
    return f"{', '.join(first)} {last} {final}" if first else final
