"""A Sudoku's clues alone, for checking them before there is a network."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import combinations

from workbench.kinds.grid import cell_names
from workbench.kinds.sudoku.puzzle import Box, box_of, sudoku, units
from workbench.model.document import Document
from workbench.model.errors import PuzzleError


@dataclass(frozen=True)
class Grid:
    """``clues`` maps cells, counted in reading order, to digits."""

    box: Box
    clues: Mapping[int, int] = field(default_factory=dict)

    @classmethod
    def of(cls, document: Document) -> Grid:
        if (box := box_of(document)) is None:
            raise PuzzleError("the open puzzle is not a Sudoku")
        cells = {name: i for i, name in enumerate(cls(box).names)}
        return cls(
            box, {cells[name]: int(digit) for name, digit in document.clues if name in cells}
        )

    @property
    def size(self) -> int:
        return self.box[0] * self.box[1]

    @property
    def names(self) -> tuple[str, ...]:
        return cell_names(self.size, self.size)

    def conflicts(self) -> list[tuple[int, int]]:
        """Each two cells of a unit that hold the same digit."""
        clues = self.clues
        pairs = (combinations([c for c in unit if c in clues], 2) for unit in units(self.box))
        return sorted({(a, b) for unit in pairs for a, b in unit if clues[a] == clues[b]})

    def document(self) -> Document:
        return sudoku([self.clues.get(cell, 0) for cell in range(self.size**2)], self.box)
