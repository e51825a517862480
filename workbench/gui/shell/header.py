"""The bar along the top: the way back to the gallery, the title, and what to run."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QSpinBox, QWidget

from workbench.engine.algorithms import ALGORITHMS
from workbench.engine.levels import LEVELS
from workbench.gui.controls.level_choice import LevelChoice, SearchChoice
from workbench.gui.controls.widgets import ElidedLabel, button, icon, label, row, segments
from workbench.gui.dialogs.cost import accepts_cost
from workbench.gui.dialogs.options import OptionsDialog, differences
from workbench.gui.paint.tooltip import tooltip
from workbench.gui.session import Session
from workbench.model.plan import DEFAULT_ALGORITHM

ROOMY_WIDTH = 1240


class Header(QFrame):
    def __init__(self, session: Session, show_gallery: Callable[[], None]) -> None:
        super().__init__()
        self.setObjectName("header")
        self._session = session
        self.gallery = button("Puzzles", show_gallery)
        self.gallery.setIcon(icon("left"))
        self.title = ElidedLabel("title")
        self.level = LevelChoice("Level to enforce first", session, self._choose_level, chains=True)
        self.k = QSpinBox(minimum=1, maximum=99, prefix="K = ")
        self.k.setKeyboardTracking(False)
        self.k.setAccessibleName("K")
        self.k.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.k.valueChanged.connect(lambda k: session.set_plan(replace(session.document.plan, k=k)))
        self.search = SearchChoice(session, self._choose_search)
        for choice in (self.level, self.search):
            choice.setMinimumWidth(160)  # in a narrow window they give way, and elide
        self.options = button("Options", self.show_options)
        self.modes = {name: button(name, partial(self._switch, name)) for name in session.modes}
        self._first, self._then = label("First enforce", "muted"), label("", "muted")
        self.plan = QWidget()
        plan = row(
            self._first,
            self.level,
            self.k,
            2,
            self._then,
            self.search,
            self.options,
            gap=6,
        )
        self.plan.setLayout(plan)
        modes = segments(*self.modes.values())
        layout = row(self.gallery, 4, self.title, self.plan, 8, modes, margins=(10, 7, 10, 8))
        layout.setStretchFactor(self.title, 1)
        self.setLayout(layout)
        session.changed.connect(self._follow)
        session.marked.connect(self._retitle)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._word()

    def _word(self) -> None:
        roomy = self.width() >= ROOMY_WIDTH
        backtracking = self._session.document.plan.algorithm == DEFAULT_ALGORITHM
        self._first.setVisible(roomy)
        words = "then backtrack with" if backtracking else "then search with"
        self._then.setText(words if roomy else "then")

    def show_options(self) -> None:
        OptionsDialog(self, self._session).open()

    def _switch(self, name: str) -> None:
        self._session.choose_mode(name)
        self._follow()

    def _choose_level(self, chain: str) -> None:
        if accepts_cost(self, self._session, chain):
            self._session.set_levels(*chain.split("+"))
        self._follow()

    def _choose_search(self, name: str) -> None:
        session, plan = self._session, self._session.document.plan
        if name in ALGORITHMS:
            session.set_search(replace(plan, algorithm=name))
        elif accepts_cost(self, session, name):
            strategy = replace(plan.strategy, maintain=name)
            session.set_search(replace(plan, algorithm=DEFAULT_ALGORITHM, strategy=strategy))
        self._follow()

    def _retitle(self) -> None:
        title = self._session.document.network.title or self._session.name
        self.title.setText(f"{title} *" if self._session.modified else title)

    def _follow(self) -> None:
        plan = self._session.document.plan
        self.modes[self._session.mode.name].setChecked(True)
        self.plan.setVisible(self._session.mode.has_plan)
        self._retitle()
        self.level.show_chain("+".join(plan.levels))
        backtracking = plan.algorithm == DEFAULT_ALGORITHM
        self.search.show_chain(plan.strategy.maintain if backtracking else plan.algorithm)
        self._word()
        with QSignalBlocker(self.k):
            self.k.setValue(min(plan.k, self.k.maximum()))
        self.k.setVisible(
            any(LEVELS[name].uses_k for name in (*plan.levels, plan.strategy.maintain))
        )
        changed = differences(plan)
        self.options.setText(f"Options · {len(changed)}" if changed else "Options")
        self.options.setToolTip(tooltip("; ".join(changed) or "Conventions and search strategy"))
