"""The panel beside the board."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QPushButton, QScrollArea, QWidget

from workbench.app.playing.helps import DOES, HELPS
from workbench.gui.controls.widgets import (
    DropDown,
    button,
    column,
    divider,
    label,
    restyle,
    row,
    scrolling,
)
from workbench.gui.modes.solve.desk import Desk
from workbench.gui.modes.solve.hands.base import Hand
from workbench.gui.modes.solve.hints import HintCard
from workbench.gui.modes.solve.mistake import MistakeFinder
from workbench.gui.modes.solve.pad import Pad
from workbench.gui.modes.solve.status import status_of
from workbench.gui.paint.speech import Voice, sentences
from workbench.gui.paint.tooltip import tooltip

WIDTH = 340


def _tipped(made: QPushButton, tip: str) -> QPushButton:
    made.setToolTip(tooltip(tip))
    return made


class SidePanel(QFrame):
    """What is said lies below the controls, so that they never move under the mouse."""

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.setObjectName("card")
        self.setFixedWidth(WIDTH)
        self._desk, self.hand = desk, Hand(desk)
        self.help = DropDown("Help", [(h.name, title) for h, title in HELPS.items()], desk.set_help)
        for place, level in enumerate(HELPS):
            self.help.setItemData(place, tooltip(DOES[level]), Qt.ItemDataRole.ToolTipRole)
        self.does = label("", "muted")
        self.pad = Pad(desk)
        self.pencil = button("Pencil", lambda: desk.set_pencilling(not desk.pencilling))
        self.pencil.setCheckable(True)
        self.erase = _tipped(button("Erase", desk.erase), "Delete")
        self.undo = _tipped(button("Undo", desk.undo), "Ctrl+Z")
        self.redo = _tipped(button("Redo", desk.redo), "Ctrl+Shift+Z")
        self.again = _tipped(button("Start again", desk.start_again), "Undo brings it all back")
        self.headline, self.sentence = label("", "title"), label(wrap=True)
        self.mistake = MistakeFinder(desk)
        self.hints = HintCard(desk, self.mistake)
        helping = row(label("Help", "muted"), self.help, stretch=self.help)
        self._layout = layout = column(
            column(helping, self.does, gap=4),
            row(self.pencil, self.erase, self.undo, self.redo, gap=5),
            row(self.hints.ask, self.mistake.ask, gap=5),
            divider(),
            row(self.headline, None, self.again),
            self._answers(),
            margins=(14, 12, 14, 10),
        )
        layout.setStretch(layout.count() - 1, 1)
        layout.insertWidget(1, self.pad, 1)
        self.setLayout(layout)
        self._voice = Voice(self, self._spoken, always=True)
        desk.changed.connect(self._follow)

    def take(self, hand: Hand) -> None:
        """A pad that comes and goes with the selection lies at the foot, where it moves nothing."""
        self.hand, steady = hand, bool(hand.pad()) and not self._desk.selected
        self._layout.removeWidget(self.pad)
        self._layout.insertWidget(1 if steady else -1, self.pad, 1)

    def _answers(self) -> QScrollArea:
        inside = QWidget()
        inside.setLayout(column(self.sentence, self.mistake, self.hints, None))
        return scrolling(inside)

    def _spoken(self) -> str:
        """The board has just said a clash that the keys are on."""
        desk, text = self._desk, self.sentence.text()
        said = any(desk.clashes.get(x) == text for x in desk.selected)
        return sentences(self.headline.text(), "" if said else text)

    def _follow(self) -> None:
        desk = self._desk
        if not desk.is_open:
            return
        self.help.show_key(desk.standing.level.name)
        self.does.setText(DOES[desk.standing.level])
        self.pad.show_values(self.hand.pad())
        for tool in (self.pencil, self.erase):
            tool.setVisible(self.hand.has_pencil)
        self.pencil.setChecked(desk.pencilling)
        does = "Strikes a candidate out, or back in" if desk.helped else "Writes small notes"
        self.pencil.setToolTip(tooltip(f"{does} (Space, or hold Shift)"))
        written = bool(desk.position.marks)
        self.erase.setEnabled(written and bool(desk.selected))
        self.undo.setEnabled(desk.can_undo)
        self.redo.setEnabled(desk.can_redo)
        self.again.setEnabled(written)
        self.mistake.ask.setEnabled(written and not desk.standing.finished)
        status = status_of(desk, self.hand.how)
        self.headline.setText(status.headline)
        self.sentence.setText(status.text)
        if not desk.sketch:  # a hint speaks for itself
            self._voice.follow()
        self.sentence.setVisible(bool(status.text) and not desk.sketch)
        self.hints.ask.setEnabled(bool(desk.problem.size) and not desk.standing.finished)
        restyle(self.headline, "title" + status.style.title())
