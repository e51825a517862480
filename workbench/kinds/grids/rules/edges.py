"""Rules on two neighbours, marked on the edge between them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from workbench.kinds.grid import Mark
from workbench.kinds.grids.puzzle import GridPuzzle, Rule
from workbench.kinds.grids.rule_type import RuleType
from workbench.kinds.grids.terms import at, call, gap, in_ratio
from workbench.model.expression import Expr


def _apart(rule: Rule, puzzle: GridPuzzle) -> str:
    return "" if rule.cells[1] in puzzle.around(rule.cells[0]) else "must join two neighbours"


def _edge(
    key: str,
    title: str,
    summary: str,
    sign: str,
    condition: Callable[[Expr, Expr, int], Expr],
    usual: int = 0,
) -> RuleType:
    """A dot shows its number, unless that is the ``usual`` one."""

    def conditions(rule: Rule, puzzle: GridPuzzle) -> list[Expr]:
        a, b = at(puzzle, rule.cells)
        return [condition(a, b, usual if rule.value is None else rule.value)]

    def figures(rule: Rule, puzzle: GridPuzzle) -> list[Mark]:
        label = "" if rule.value in (None, usual) else str(rule.value)
        return [Mark(rule.cells[0], rule.cells[1], sign, label)]

    return RuleType(
        key,
        title,
        summary,
        "edge",
        conditions,
        lambda rule, puzzle: f"the {title.lower()}",
        figures,
        number="optional" if usual else "none",
        reach=(lambda cells, top: (1, top)) if usual else None,
        fewest_cells=2,
        most_cells=2,
        layer="edge",
        fault=_apart,
    )


def _letter(rule: Rule) -> str:
    return "X" if rule.value == 10 else "V"


TYPES = (
    replace(
        _edge(
            "less", "Sign", "It points at the smaller digit.", "<", lambda a, b, _: call("<", a, b)
        ),
        directed=True,
    ),
    _edge(
        "difference",
        "White dot",
        "The two digits differ by 1, or by its number.",
        "○",
        lambda a, b, value: call("=", gap(a, b), value),
        usual=1,
    ),
    _edge(
        "ratio",
        "Black dot",
        "One digit is twice the other, or its number times the other.",
        "●",
        in_ratio,
        usual=2,
    ),
    replace(
        _edge(
            "xv",
            "X or V",
            "The two digits add up to 10 at an X, and to 5 at a V.",
            "",
            lambda a, b, value: call("=", call("+", a, b), value),
        ),
        name=lambda rule, puzzle: f"the {_letter(rule)}",
        figures=lambda rule, puzzle: [Mark(rule.cells[0], rule.cells[1], _letter(rule))],
        number="required",
        numbers=(10, 5),
    ),
    _edge(
        "adjacent",
        "Bar",
        "The two digits are consecutive.",
        "|",
        lambda a, b, _: call("=", gap(a, b), 1),
    ),
)
