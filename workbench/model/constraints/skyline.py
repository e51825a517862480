"""A line of buildings, seen from one end: the clue of a Skyscrapers puzzle."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import Any

from workbench.model.constraints.alldifferent import AllDifferent
from workbench.model.constraints.base import GlobalConstraint, Options
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Const, Expr
from workbench.model.limits import MAX_SKYLINE_SETS


class Skyline(GlobalConstraint):
    """``skyline(2, A, B, C)``: the heights differ, and 2 are taller than all before them."""

    name = "skyline"
    fewest_arguments = 2

    @staticmethod
    def test(values: Sequence[Any]) -> bool:
        seen, *heights = values
        return len(set(heights)) == len(heights) and len(set(accumulate(heights, max))) == seen

    def decompose(self) -> list[Expr]:
        seen, heights = self.args[0], self.args[1:]
        if len(heights) == 1:
            return [Call("=", (seen, Const(1))), Call("=", (heights[0], heights[0]))]
        in_view: list[Expr] = [Const(1)]
        for i, height in enumerate(heights[1:], 1):
            over = tuple(Call(">", (height, before)) for before in heights[:i])
            in_view.append(Call("and", over) if i > 1 else over[0])
        return [Call(AllDifferent.name, heights), Call("=", (Call("+", tuple(in_view)), seen))]

    def supports(self, options: Options) -> Sequence[Collection[Any]]:
        return _supports(tuple(map(tuple, options)))

    def explain(self, names: Sequence[str], options: Options, place: int) -> str:
        if place == 0 or len(options[0]) > 1:
            return ""
        return f"no order of the heights that are left then shows exactly {options[0][0]}"


@lru_cache(maxsize=4096)
def _supports(options: tuple[tuple[Any, ...], ...]) -> list[set[Any]]:
    """Goes through the sets of heights used so far, each with a mask of how many can be seen."""
    counts, *places = options
    bit = {height: 1 << i for i, height in enumerate(sorted({h for own in places for h in own}))}
    layers: list[dict[int, int]] = [{0: 1}]
    for own in places:
        layer: dict[int, int] = {}
        for used, seen in layers[-1].items():
            for new in (bit[height] for height in own if not used & bit[height]):
                layer[used | new] = layer.get(used | new, 0) | seen << (new > used)
            if len(layer) > MAX_SKYLINE_SETS:
                raise PuzzleError(
                    f"a skyline has more than {MAX_SKYLINE_SETS:,} sets of heights to try",
                    "give its variables fewer values",
                )
        layers.append(layer)
    wanted = sum(1 << n for n in range(len(places) + 1) if n in counts)
    after = {used: seen & wanted for used, seen in layers.pop().items()}
    kept = [{n for n in range(len(places) + 1) if any(seen >> n & 1 for seen in after.values())}]
    for own, layer in zip(reversed(places), reversed(layers), strict=True):
        kept.insert(1, set())
        before = dict.fromkeys(layer, 0)
        for used, seen in layer.items():
            for height in own:
                new = bit[height]
                if not used & new and (fitting := after[used | new] >> (new > used) & seen):
                    before[used] |= fitting
                    kept[1].add(height)
        after = before
    return kept
