"""Rules on a set of cells."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise
from string import ascii_uppercase

from workbench.kinds.grid import Cage, Figure, MarginClue, Region, RunSum, Shape
from workbench.kinds.grids.puzzle import GridPuzzle, Rule
from workbench.kinds.grids.rule_type import RuleType
from workbench.kinds.grids.terms import at, call, chain, differing, gap, in_ratio
from workbench.model.constraints.distinctsum import DistinctSum
from workbench.model.expression import Expr


def distinct(rule: Rule, puzzle: GridPuzzle) -> list[Expr]:
    """Different digits, and with a total, one constraint."""
    cells = at(puzzle, rule.cells)
    if rule.value is None:
        return differing(cells)
    if len(cells) == 1:
        return [call("=", cells[0], rule.value)]
    return [call(DistinctSum.name, rule.value, *cells)]


def _distinct_reach(cells: int, top: int) -> tuple[int, int]:
    return sum(range(1, cells + 1)), sum(range(top, 0, -1)[:cells])


def _region_name(rule: Rule, puzzle: GridPuzzle) -> str:
    number = puzzle.region_numbers[rule]
    return f"{'box' if puzzle.box else 'region'} {number}"


def _extra_name(rule: Rule, puzzle: GridPuzzle) -> str:
    return f"the shaded region at {puzzle.name(min(rule.cells))}"


def _cage_name(rule: Rule, puzzle: GridPuzzle) -> str:
    if rule.value is None:
        return f"the cage at {puzzle.name(min(rule.cells))}"
    return f"the {rule.value} cage"


def _arithmetic(
    key: str,
    title: str,
    sign: str,
    summary: str,
    condition: Callable[[list[Expr], int], Expr],
    reach: Callable[[int, int], tuple[int, int]],
) -> RuleType:
    def label(rule: Rule) -> str:
        return f"{rule.value}{sign * (len(rule.cells) > 1)}"

    return RuleType(
        key,
        title,
        summary,
        "area",
        lambda rule, puzzle: [condition(at(puzzle, rule.cells), rule.value or 0)],
        lambda rule, puzzle: f"the {label(rule)} cage",
        lambda rule, puzzle: [Cage(rule.cells, label(rule), heavy=True)],
        number="required",
        reach=reach,
        layer="cage",
    )


def _is_down(rule: Rule, puzzle: GridPuzzle) -> bool:
    first = min(rule.cells)
    if len(rule.cells) == 1:
        return first + 1 in puzzle.around(first) or first - 1 in puzzle.around(first)
    return first + puzzle.columns in rule.cells


def _run_name(rule: Rule, puzzle: GridPuzzle) -> str:
    way = "down" if _is_down(rule, puzzle) else "across"
    if rule.value is None:
        return f"the run {way} from {puzzle.name(min(rule.cells))}"
    return f"the {rule.value} {way}"


def _run_figures(rule: Rule, puzzle: GridPuzzle) -> Iterator[Figure]:
    yield Region(_run_name(rule, puzzle), rule.cells)
    if rule.value is None:
        return
    first, down = min(rule.cells), _is_down(rule, puzzle)
    row, column = puzzle.place(first)
    if row if down else column:
        yield RunSum(first - (puzzle.columns if down else 1), str(rule.value), down)
    else:
        yield MarginClue("top" if down else "left", column if down else row, str(rule.value))


def _run_fault(rule: Rule, puzzle: GridPuzzle) -> str:
    cells, down = sorted(rule.cells), _is_down(rule, puzzle)
    move = (1, 0) if down else (0, 1)
    if any(b not in puzzle.around(a, [move]) for a, b in pairwise(cells)):
        return "must be in one unbroken row or column"
    before = puzzle.around(cells[0], [(-move[0], -move[1])])
    if [*before, *puzzle.around(cells[-1], [move])]:
        return "must reach from one black cell, or the edge, to the next"
    return ""


def _clone_label(rule: Rule, puzzle: GridPuzzle) -> str:
    return ascii_uppercase[puzzle.of_type("clone").index(rule) % 26]


def _clone_conditions(rule: Rule, puzzle: GridPuzzle) -> Iterator[Expr]:
    for pair in zip(rule.cells, rule.others, strict=True):
        if pair[0] != pair[1]:
            yield call("=", *at(puzzle, pair))


TYPES = (
    RuleType(
        "region",
        "Region",
        "No digit repeats in it.",
        "area",
        distinct,
        _region_name,
        lambda rule, puzzle: [Region(_region_name(rule, puzzle), rule.cells, outlined=True)],
        layer="region",
    ),
    RuleType(
        "extra-region",
        "Extra region",
        "No digit repeats in the shaded cells.",
        "area",
        distinct,
        _extra_name,
        lambda rule, puzzle: [Region(_extra_name(rule, puzzle), rule.cells, tint=0)],
        fewest_cells=2,
    ),
    RuleType(
        "cage",
        "Cage",
        "Its digits differ, and add up to its total if it has one.",
        "area",
        distinct,
        _cage_name,
        lambda rule, puzzle: [Cage(rule.cells, "" if rule.value is None else str(rule.value))],
        number="optional",
        reach=_distinct_reach,
        layer="cage",
    ),
    _arithmetic(
        "sum",
        "Sum cage",
        "+",
        "Its digits add up to the number.",
        lambda cells, value: call("=", chain("+", cells), value),
        lambda cells, top: (cells, cells * top),
    ),
    _arithmetic(
        "product",
        "Product cage",
        "×",
        "Its digits multiply to the number.",
        lambda cells, value: call("=", chain("*", cells), value),
        lambda cells, top: (1, top**cells),
    ),
    *(
        replace(one, fewest_cells=2, most_cells=2)
        for one in (
            _arithmetic(
                "difference-cage",
                "Difference cage",
                "−",
                "Its two digits differ by the number.",
                lambda cells, value: call("=", gap(*cells), value),
                lambda cells, top: (0, top - 1),
            ),
            _arithmetic(
                "quotient",
                "Quotient cage",
                "÷",
                "One of its two digits is the number times the other.",
                lambda cells, value: in_ratio(cells[0], cells[1], value),
                lambda cells, top: (1, top),
            ),
        )
    ),
    RuleType(
        "run",
        "Run",
        "The digits between two black cells differ, and add up to its total.",
        "run",
        distinct,
        _run_name,
        _run_figures,
        number="optional",
        reach=_distinct_reach,
        fault=_run_fault,
    ),
    RuleType(
        "clone",
        "Clone",
        "Two areas of the same shape hold the same digits.",
        "area",
        _clone_conditions,
        lambda rule, puzzle: f"clone {_clone_label(rule, puzzle)}",
        lambda rule, puzzle: [
            Shape(cell, "clone", _clone_label(rule, puzzle)) for cell in rule.cells + rule.others
        ],
        others="twin",
    ),
)
