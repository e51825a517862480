"""The editors of the Board tab. A board that none of them fits is edited as a graph."""

from workbench.gui.modes.edit.boards.base import BoardEditor
from workbench.gui.modes.edit.boards.grid.editor import GridEditor
from workbench.gui.modes.edit.boards.logic import LogicEditor
from workbench.gui.modes.edit.boards.words import CrosswordEditor, SumEditor

# The first that fits is used.
BOARD_EDITORS: list[type[BoardEditor]] = [GridEditor, LogicEditor, SumEditor, CrosswordEditor]
