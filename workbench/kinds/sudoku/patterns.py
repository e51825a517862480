"""The patterns that Sudoku players have names for. A cell's candidates are a mask, 1 lowest."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from workbench.engine.constraints.units import union
from workbench.engine.core.bits import bits, mask_of
from workbench.trace.narration.words import Words, joined

SUBSETS = {1: "single", 2: "pair", 3: "triple", 4: "quad"}


class Subset(NamedTuple):
    """In a unit, ``cells`` hold only ``digits``, or if ``hidden`` the digits fit only there."""

    hidden: bool
    unit: str
    cells: tuple[int, ...]
    digits: int
    removes: dict[int, int]

    @property
    def name(self) -> str:
        return f"{'Hidden' if self.hidden else 'Naked'} {SUBSETS[len(self.cells)]}"

    def words(self, cell: Callable[[int], Words]) -> Words:
        """``In row 3, r3c1 and r3c4 use up 3 and 7``"""
        cells, where = joined(map(cell, self.cells)), f"In {self.unit}, "
        if not self.hidden:
            return [where, cells, " use up ", digits_words(self.digits), " between them"]
        noun, verb = ("digit", "fits") if len(self.cells) == 1 else ("digits", "fit")
        return [where, f"the {noun} ", digits_words(self.digits), f" {verb} only in ", cells]


def digits_words(mask: int) -> Words:
    return joined((str(a + 1) for a in bits(mask)), most=9)


def subsets(
    candidates: Sequence[int], name: str, unit: Sequence[int], size: int, hidden: bool
) -> Iterator[Subset]:
    """Each subset of this size, among the cells that are still open, that removes something."""
    cells = [x for x in unit if candidates[x].bit_count() > 1]
    if hidden:
        placed = union([candidates[x] for x in unit if x not in cells])
        digits = bits(union([candidates[x] for x in cells]) & ~placed)
        rows = {
            a: mask_of(i for i, x in enumerate(cells) if candidates[x] >> a & 1) for a in digits
        }
    else:
        rows = {x: candidates[x] for x in cells}
    for chosen in combinations([key for key, row in rows.items() if row.bit_count() <= size], size):
        together = union([rows[key] for key in chosen])
        if together.bit_count() != size:
            continue
        if hidden:
            members, mask = tuple(cells[i] for i in bits(together)), mask_of(chosen)
            lost = {x: candidates[x] & ~mask for x in members}
        else:
            members, mask = chosen, together
            lost = {x: candidates[x] & mask for x in cells if x not in members}
        if removes := {x: gone for x, gone in lost.items() if gone}:
            yield Subset(hidden, name, members, mask, removes)


def simplest_first(
    candidates: Sequence[int], units: Sequence[tuple[str, Sequence[int]]]
) -> Iterator[Subset]:
    """Hidden singles, then pairs, triples and quads, naked before hidden."""
    for size in SUBSETS:
        for hidden in (False, True)[size == 1 :]:
            for name, unit in units:
                yield from subsets(candidates, name, unit, size, hidden)
