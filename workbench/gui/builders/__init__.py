"""The dialogs under File > New."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from workbench.gui.builders.cryptarithm import build_cryptarithm
from workbench.gui.builders.map import build_map
from workbench.gui.builders.queens import build_queens
from workbench.gui.builders.random_network import build_random_network
from workbench.gui.builders.sudoku import build_sudoku, edit_sudoku

if TYPE_CHECKING:
    from workbench.gui.window import Window

__all__ = ["BUILDERS", "edit_sudoku"]

BUILDERS: dict[str, Callable[[Window], None]] = {
    "&Sudoku…": build_sudoku,
    "N &queens…": build_queens,
    "&Map…": build_map,
    "&Cryptarithm…": build_cryptarithm,
    "&Random network…": build_random_network,
}
