"""The editors of the Board tab. A board that none of them fits is edited as a graph."""

from workbench.gui.modes.edit.boards.base import BoardEditor


def board_editors() -> list[type[BoardEditor]]:
    """The first that fits is used. Importing them sooner would slow the launch."""
    from workbench.gui.modes.edit.boards.grid.editor import GridEditor
    from workbench.gui.modes.edit.boards.logic import LogicEditor
    from workbench.gui.modes.edit.boards.words import CrosswordEditor, SumEditor

    return [GridEditor, LogicEditor, SumEditor, CrosswordEditor]
