"""Starts a Killer, a jigsaw or another variant: a blank Sudoku, with the right tool in hand."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from workbench.gui.dialogs.builders.grid import GridDialog
from workbench.gui.session import Session
from workbench.kinds.grids import RULE_TYPES, GridPuzzle
from workbench.model.document import Document


class Variant(NamedTuple):
    title: str
    rule_type: str
    hint: str


VARIANTS = {
    "killer": Variant("Killer Sudoku", "cage", "Then drag over each cage, and type its total."),
    "jigsaw": Variant("Jigsaw Sudoku", "region", "Then drag over each region."),
    "variant": Variant("Variant Sudoku", "thermometer", "Then draw lines, dots, cages and more."),
}


def build_variant(window: QWidget, session: Session, key: str) -> None:
    dialog = VariantDialog(window, session, VARIANTS[key])
    dialog.refresh()
    dialog.open()


class VariantDialog(GridDialog):
    def __init__(self, window: QWidget, session: Session, variant: Variant) -> None:
        self._variant = variant
        super().__init__(window, session, "sudoku", variant.title)
        self.hint.setText(variant.hint)
        self.accepted.connect(self._take_tool)

    def puzzle(self) -> GridPuzzle:
        boxed = replace(super().puzzle(), title=self._variant.title)
        return replace(boxed, rules=()) if self._variant.rule_type == "region" else boxed

    def document(self) -> Document:
        return replace(super().document(), plan=self.kind.plan)

    def _take_tool(self) -> None:
        self.session.mode.take_tool(RULE_TYPES[self._variant.rule_type].title)
