"""Rules marked in one cell."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Literal

from workbench.kinds.grid import Shape
from workbench.kinds.grids.puzzle import GridPuzzle, Rule
from workbench.kinds.grids.rule_type import RuleType
from workbench.kinds.grids.terms import among, at, call
from workbench.model.expression import Expr


def _parity(rule: Rule, puzzle: GridPuzzle) -> list[Expr]:
    return [call(rule.type, *at(puzzle, rule.cells))]


def _extreme(rule: Rule, puzzle: GridPuzzle) -> Iterator[Expr]:
    alike = {other.cells[0] for other in puzzle.of_type(rule.type)}
    for other in sorted(set(puzzle.around(rule.cells[0])) - alike):
        yield call("<" if rule.type == "minimum" else ">", *at(puzzle, (rule.cells[0], other)))


def _shape(
    key: Literal["odd", "even", "minimum", "maximum"],
    summary: str,
    conditions: Callable[[Rule, GridPuzzle], Iterable[Expr]],
) -> RuleType:
    return RuleType(
        key,
        key.capitalize(),
        summary,
        "cell",
        conditions,
        lambda rule, puzzle: f"the {key} cell",
        lambda rule, puzzle: [Shape(rule.cells[0], key)],
        most_cells=1,
        layer="parity" if conditions is _parity else "extreme",
    )


TYPES = (
    _shape("odd", "The digit in a grey circle is odd.", _parity),
    _shape("even", "The digit in a grey square is even.", _parity),
    _shape("minimum", "Less than each neighbour that is not a minimum too.", _extreme),
    _shape("maximum", "More than each neighbour that is not a maximum too.", _extreme),
    RuleType(
        "candidates",
        "Candidates",
        "The cell holds one of these digits.",
        "cell",
        lambda rule, puzzle: [among(at(puzzle, rule.cells)[0], sorted(set(rule.others)))],
        lambda rule, puzzle: "the given candidates",
        others="digits",
        most_cells=1,
        layer="candidates",
    ),
)
