"""A Sudoku as someone fills it in: its clues, and their own entries."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import combinations

from workbench.kinds.grid import cell_names
from workbench.kinds.sudoku.puzzle import Box, box_of, sudoku, units
from workbench.model.document import Assignment, Document
from workbench.model.errors import PuzzleError


@dataclass(frozen=True)
class Grid:
    """Both map cells, counted in reading order, to digits. ``entries`` are in the order made."""

    box: Box
    clues: Mapping[int, int] = field(default_factory=dict)
    entries: Mapping[int, int] = field(default_factory=dict)

    @classmethod
    def of(cls, document: Document) -> Grid:
        if (box := box_of(document)) is None:
            raise PuzzleError("the open puzzle is not a Sudoku")
        cells = {name: i for i, name in enumerate(cls(box).names)}
        clues = {cells[name]: int(digit) for name, digit in document.clues if name in cells}
        entries = {cells[name]: int(digit) for name, digit in document.assignments if name in cells}
        return cls(box, clues, _without(entries, clues))

    @property
    def size(self) -> int:
        return self.box[0] * self.box[1]

    @property
    def names(self) -> tuple[str, ...]:
        return cell_names(self.size, self.size)

    @property
    def filled(self) -> dict[int, int]:
        return {**self.clues, **self.entries}

    def conflicts(self) -> list[tuple[int, int]]:
        """Each two cells of a unit that hold the same digit."""
        filled = self.filled
        pairs = (combinations([c for c in unit if c in filled], 2) for unit in units(self.box))
        return sorted({(a, b) for unit in pairs for a, b in unit if filled[a] == filled[b]})

    def document(self, base: Document | None = None) -> Document:
        """A new Sudoku, or ``base`` with only the contents of its cells changed."""
        base = base or sudoku([0] * self.size**2, self.box)
        names = self.names
        return replace(
            base,
            clues=_named(dict(sorted(self.clues.items())), names, base.clues),
            assignments=_named(self.entries, names, base.assignments),
            step=0,
        )


def _without(digits: Mapping[int, int], cells: Mapping[int, int]) -> dict[int, int]:
    return {cell: digit for cell, digit in digits.items() if cell not in cells}


def _named(
    digits: Mapping[int, int], names: tuple[str, ...], before: tuple[Assignment, ...]
) -> tuple[Assignment, ...]:
    """The cells' assignments, then those of any other variable as they were."""
    cells = set(names)
    others = (pair for pair in before if pair[0] not in cells)
    return (*((names[cell], digit) for cell, digit in digits.items()), *others)
