"""Logic grids: categories of items to be matched up, with clues in words."""

from workbench.engine.levels.none import NoPropagation
from workbench.kinds.kind import Kind
from workbench.kinds.logic.reading import board, recognise, wording_of
from workbench.kinds.logic.words import PencilWords

KIND = Kind(
    board,
    check=wording_of,
    recognise=recognise,
    vocabulary=PencilWords,
    adopts=True,
    help=NoPropagation.name,  # any other would enter the clues
)
