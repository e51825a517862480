"""The bar along the top: the way back to the gallery, the title, and what to run."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame

from workbench.engine.levels import LEVELS
from workbench.gui.session import Session
from workbench.gui.widgets import Choice, ElidedLabel, button, icon, label, row, tooltip

# Plain PC-2 spends most of its steps on values that AC-3 removes at once.
ARCS_THEN_PAIRS = "ac3+pc2"
MAINTAINED = {
    "none": "Plain backtracking",
    "fc": "Forward checking",
    "ac3": "Arc consistency (MAC)",
}


def chain_title(chain: str) -> str:
    levels = [LEVELS[name] for name in chain.split("+")]
    if len(levels) == 1:
        return levels[0].title
    names = [level.short for level in levels]
    title = ", then ".join(names if len(names) < 4 else [names[0], "…", names[-1]])
    return title[0].upper() + title[1:]


class Header(QFrame):
    def __init__(self, session: Session, show_gallery: Callable[[], None]) -> None:
        super().__init__()
        self.setObjectName("header")
        self._session = session
        self.gallery = button("Puzzles", show_gallery)
        self.gallery.setIcon(icon("left"))
        self.title = ElidedLabel("title")
        self.level = Choice("Level to enforce first", [], self._choose_level)
        self.maintain = Choice("Search", [], lambda name: session.set_strategy(maintain=name))
        for choice in (self.level, self.maintain):
            choice.setObjectName("strong")
        self.edit = button("Edit", lambda: session.set_editing(True), "left")
        self.watch = button("Watch", lambda: session.set_editing(False), "right")
        for mode in (self.edit, self.watch):
            mode.setCheckable(True)
            mode.setAutoExclusive(True)
        first, then = label("First enforce", "muted"), label("then backtrack with", "muted")
        layout = row(
            self.gallery,
            6,
            self.title,
            first,
            self.level,
            4,
            then,
            self.maintain,
            10,
            row(self.edit, self.watch, gap=0),
            margins=(10, 7, 10, 8),
        )
        layout.setStretchFactor(self.title, 1)
        self.setLayout(layout)
        session.changed.connect(self._follow)

    def _choose_level(self, chain: str) -> None:
        plan = self._session.document.plan
        self._session.set_plan(replace(plan, levels=tuple(chain.split("+")), first=()))

    def _follow(self) -> None:
        document = self._session.document
        (self.edit if self._session.editing else self.watch).setChecked(True)
        self.title.setText(document.network.title or self._session.name)
        chains, current = list(LEVELS), "+".join(document.plan.levels)
        chains.insert(chains.index("pc2") + (self._session.stage.board is None), ARCS_THEN_PAIRS)
        self.level.offer((chain, chain_title(chain)) for chain in dict.fromkeys([*chains, current]))
        for i in range(self.level.count()):
            summary = " Then: ".join(
                LEVELS[name].summary for name in self.level.itemData(i).split("+")
            )
            self.level.setItemData(i, tooltip(summary), Qt.ItemDataRole.ToolTipRole)
        self.level.show_key(current)
        maintain = document.plan.strategy.maintain
        self.maintain.offer(
            (
                {maintain: LEVELS[maintain].title} | MAINTAINED
                if maintain not in MAINTAINED
                else MAINTAINED
            ).items()
        )
        self.maintain.show_key(maintain)
