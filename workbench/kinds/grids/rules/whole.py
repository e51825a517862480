"""Rules of the whole grid, which are switched on or off."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from workbench.kinds.grid import Figure, Line, Region
from workbench.kinds.grids.puzzle import GridPuzzle, Rule
from workbench.kinds.grids.rule_type import RuleType
from workbench.kinds.grids.terms import among, at, call, differing, gap, in_ratio
from workbench.model.expression import Expr


def diagonal(puzzle: GridPuzzle, rising: bool) -> tuple[int, ...]:
    if rising:
        return puzzle.ray((puzzle.rows - 1) * puzzle.columns, (-1, 1))
    return puzzle.ray(0, (1, 1))


def _diagonal(key: str, way: str, corner: str) -> RuleType:
    name, rising = f"the {way} diagonal", way == "rising"

    def figures(rule: Rule, puzzle: GridPuzzle) -> list[Figure]:
        cells = diagonal(puzzle, rising)
        return [Region(name, cells), Line(cells, "diagonal")]

    return RuleType(
        key,
        f"{way.capitalize()} diagonal",
        f"No digit repeats on the diagonal from the {corner}.",
        "whole",
        lambda rule, puzzle: differing(at(puzzle, diagonal(puzzle, rising))),
        lambda rule, puzzle: name,
        figures,
    )


def _chess(piece: str, moves: list[tuple[int, int]]) -> RuleType:
    def conditions(rule: Rule, puzzle: GridPuzzle) -> Iterator[Expr]:
        regions = [set(region.cells) for region in puzzle.of_type("region")]
        for pair in puzzle.pairs(moves):
            if not any(region.issuperset(pair) for region in regions):
                yield call("!=", *at(puzzle, pair))

    return RuleType(
        f"anti{piece}",
        f"Anti-{piece}",
        f"Cells a {piece}’s move apart differ.",
        "whole",
        conditions,
        lambda rule, puzzle: f"the {piece}’s move",
    )


def _disjoint(rule: Rule, puzzle: GridPuzzle) -> Iterator[Expr]:
    regions = [sorted(region.cells) for region in puzzle.of_type("region")]
    for place in range(max(map(len, regions), default=0)):
        yield from differing(at(puzzle, (cells[place] for cells in regions if place < len(cells))))


def _negative(
    key: str, title: str, summary: str, marks: tuple[str, ...], holds: Callable[[Expr, Expr], Expr]
) -> RuleType:
    """A condition on each two neighbours that have none of the ``marks`` between them."""

    def conditions(rule: Rule, puzzle: GridPuzzle) -> Iterator[Expr]:
        marked = {tuple(sorted(mark.cells)) for mark in puzzle.of_type(*marks)}
        return (holds(*at(puzzle, pair)) for pair in puzzle.pairs() if pair not in marked)

    name = "the non-consecutive rule" if key == "nonconsecutive" else f"“{title.lower()}”"
    return RuleType(key, title, summary, "whole", conditions, lambda rule, puzzle: name)


def _not_consecutive(a: Expr, b: Expr) -> Expr:
    return call("!=", gap(a, b), 1)


_DOTS = ("difference", "ratio")
TYPES = (
    _diagonal("diagonal-", "falling", "top left"),
    _diagonal("diagonal+", "rising", "bottom left"),
    _chess("knight", [(1, 2), (2, 1), (1, -2), (2, -1)]),
    _chess("king", [(1, 1), (1, -1)]),
    RuleType(
        "disjoint-groups",
        "Disjoint groups",
        "Cells at the same place in their boxes differ.",
        "whole",
        _disjoint,
        lambda rule, puzzle: "the disjoint groups",
    ),
    _negative(
        "nonconsecutive",
        "Non-consecutive",
        "Neighbours with no dot between them are not consecutive.",
        _DOTS,
        _not_consecutive,
    ),
    _negative(
        "negative-ratio",
        "All black dots given",
        "Of neighbours with no dot between them, neither is twice the other.",
        _DOTS,
        lambda a, b: call("not", in_ratio(a, b, 2)),
    ),
    _negative(
        "negative-xv",
        "All fives and tens given",
        "Neighbours with no X or V add up to neither 10 nor 5.",
        ("xv",),
        lambda a, b: among(call("+", a, b), (5, 10), allowed=False),
    ),
    _negative(
        "negative-adjacent",
        "All bars given",
        "Neighbours with no bar between them are not consecutive.",
        ("adjacent",),
        _not_consecutive,
    ),
)
