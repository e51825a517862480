"""What a type of rule says about itself."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Literal

from workbench.kinds.grids.puzzle import GridPuzzle, Rule
from workbench.model.expression import Expr

Gesture = Literal["area", "run", "path", "edge", "cell", "margin", "whole"]


@dataclass(frozen=True)
class RuleType:
    """All that the editor, the readers and the board know about a type of rule."""

    key: str
    # As a tool's label, and its tip.
    title: str
    summary: str
    gesture: Gesture
    # The conditions that it puts on the cells.
    conditions: Callable[[Rule, GridPuzzle], Iterable[Expr]]
    # What a player calls one, as in “the 17 cage”.
    name: Callable[[Rule, GridPuzzle], str]
    # What it puts on the ``GridBoard``.
    figures: Callable[[Rule, GridPuzzle], Iterable[Any]] = lambda rule, puzzle: ()
    # Whether it takes a ``value``, and the only ones that it takes, if they are few.
    number: Literal["none", "optional", "required"] = "none"
    numbers: tuple[int, ...] = ()
    # The least and the most that its number can be, from how many cells and the top digit.
    reach: Callable[[int, int], tuple[int, int]] | None = None
    # What ``others`` holds.
    others: Literal["none", "bulb", "twin", "digits"] = "none"
    # Whether a mark on an edge says something else when it is turned round.
    directed: bool = False
    fewest_cells: int = 1
    most_cells: int | None = None
    # Rules of the same layer, such as cages, are drawn so that they should share no cell.
    layer: str = ""
    # What else is wrong with one, as the end of a sentence, or nothing.
    fault: Callable[[Rule, GridPuzzle], str] = lambda rule, puzzle: ""
