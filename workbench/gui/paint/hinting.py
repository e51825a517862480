"""What a hint marks on a board, for its painter."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from workbench.gui.paint.targets import Target
from workbench.kinds.hinting.steps import Choice, Pair


class Chip(Enum):
    RESTS = auto()  # the idea rests on it
    PLACED = auto()
    GOES = auto()
    LOST = auto()  # already, or only under a chain's supposition
    DOOMED = auto()  # supposed, and so shown to be impossible


class Arrow(NamedTuple):
    """``link`` is its number in a chain. A ``crossed`` pair is dashed, and has no head."""

    start: Choice
    end: Choice
    link: int = 0
    crossed: bool = False


@dataclass(frozen=True)
class Sketch:
    """``crossing`` are the lines that a fish uses up, or the cages of a sum.

    Links before ``link`` are faint, and those after it are drawn only with ``ahead``.
    """

    units: Sequence[Sequence[int]] = ()
    constraints: Sequence[int] = ()
    crossing: Sequence[Sequence[int]] = ()
    roles: Mapping[int, int] = field(default_factory=dict)
    chips: Mapping[Choice, Chip] = field(default_factory=dict)
    witnesses: Sequence[Choice] = ()  # filled values that rule something out
    arrows: Sequence[Arrow] = ()
    link: int | None = None
    crosses: Sequence[Pair] = ()
    ticks: Sequence[Pair] = ()
    candidates: Sequence[int] = ()
    ahead: bool = False
    washed: bool = True  # the units, as well as outlined
    faint: Collection[Choice] = ()  # the chips of the other links


@dataclass(frozen=True)
class Cited(Target):
    """Stands in for the pointer, so that each board lights the hint's rules in its own way."""

    links: tuple[int, ...]

    def lit_links(self) -> tuple[int, ...]:
        return self.links
