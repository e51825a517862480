"""Grid puzzles: one description for them all, every type of rule, and their networks."""

from dataclasses import replace
from functools import partial

from workbench.kinds import sudoku
from workbench.kinds.grids import documents
from workbench.kinds.grids.documents import blank, document_of, puzzle_of, with_puzzle
from workbench.kinds.grids.faults import MissingRule
from workbench.kinds.grids.grid_kind import GridKind
from workbench.kinds.grids.kinds import GRID_KINDS
from workbench.kinds.grids.puzzle import GridPuzzle, Rule, boxes
from workbench.kinds.grids.rules import RULE_TYPES
from workbench.kinds.kind import Kind

__all__ = [
    "GRID_KINDS",
    "KINDS",
    "RULE_TYPES",
    "GridKind",
    "GridPuzzle",
    "MissingRule",
    "Rule",
    "blank",
    "boxes",
    "document_of",
    "puzzle_of",
    "with_puzzle",
]


def _kind(own: GridKind) -> Kind:
    kind = Kind(
        partial(documents.board, own.key),
        check=partial(documents.stored, own.key),
        vocabulary=sudoku.KIND.vocabulary,
        needs_whole_domains=own.has_queens,
    )
    return kind if own.has_queens else replace(kind, compared=sudoku.KIND.compared)


KINDS = {name: _kind(GRID_KINDS[key]) for name, key in documents.SAVED_AS.items()}
