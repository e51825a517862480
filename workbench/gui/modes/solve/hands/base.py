"""What the mouse and the keys mean on a sort of board."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent

from workbench.gui.modes.solve.desk import Desk
from workbench.gui.modes.solve.hands.keys import is_plain, is_shifted, typed_by
from workbench.gui.modes.solve.spoken import selection_words
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Picture
from workbench.gui.paint.solving import Solving
from workbench.gui.paint.targets import Target
from workbench.gui.pictures.boards import BoardPicture
from workbench.gui.pictures.graph import GraphPicture
from workbench.model.domain import Value

ERASERS = (Qt.Key.Key_Delete, Qt.Key.Key_Backspace)
RETURNS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
PAGES: dict[int, int] = {Qt.Key.Key_PageDown: 1, Qt.Key.Key_PageUp: -1}
MOST_ON_PAD, MOST_SEARCHED = 36, 20_000


class Hand:
    """This one suits any picture that shows values. One is made for each puzzle."""

    how = "Click a value to choose it, or right-click to pencil it. Or use the arrows, and type it."
    drags = False  # if so, a drag is the hand's own, and doesn't pan
    has_pencil = True  # whether Pencil and Erase mean anything
    most_on_pad = 20

    def __init__(self, desk: Desk) -> None:
        self.desk = desk
        self._begun, self._page = "", 0
        self._typing_in: object = None

    @property
    def typed(self) -> str:
        """The start of a value. It is dropped when the selection changes, or a move is made."""
        if self._typing_in != (now := (self.desk.selected, self.desk.play)):
            self._begun, self._page, self._typing_in = "", 0, now
        return self._begun

    def dress(self, solving: Solving) -> Solving:
        """Adds what only the hand knows to what is painted."""
        return replace(solving, typed=self.typed)

    def spoken(self) -> str:
        """Where the keys are, and what is there."""
        return selection_words(self.desk)

    def picture(self) -> Picture:
        return BoardPicture() if self.desk.session.layout.board else GraphPicture()

    def pad(self) -> Sequence[Value]:
        """The values for the selected variables. Of too many, a page of those that are left."""
        values, most = [value for _, value in self._starting(self.typed)], self.most_on_pad
        if len(values) <= most:
            return values
        left = self._offered(self.typed)
        return left[self._page * most :][:most] or left[:most]

    def point(self, target: Target | None) -> None:
        """The mouse has come to rest here."""
        self.desk.session.point_at(target)
        self.desk.suppose((target.x, target.a) if isinstance(target, targets.Value) else None)

    def press(self, target: Target | None, event: QMouseEvent) -> None:
        """For a hand that ``drags``: a button went down, or was double-clicked."""

    def drag(self, target: Target | None) -> None:
        """The mouse has moved since ``press``."""

    def click(self, target: Target | None, other: bool = False) -> None:
        """A click. ``other`` is the right button, or Shift."""
        desk = self.desk
        match target:
            case targets.Value(x, a):
                desk.select((x,))
                desk.enter(desk.problem.values[x][a], other)
            case targets.Variable(x):
                desk.select((x,))
            case _:
                desk.select(())

    def reach(self, target: Target | None) -> None:
        """The arrows have come to a variable."""
        if isinstance(target, targets.Variable):
            self.point(None)
            self.desk.select((target.x,))

    def confirm(self, other: bool) -> None:
        """Enter, with nothing typed. It places the last candidate."""
        left = self._offered("")
        if self.desk.helped and len(left) == 1:
            self.desk.enter(left[0], other)

    def key(self, event: QKeyEvent) -> bool:
        """Says whether it took the key. If not, the arrows move the selection."""
        key, typed = event.key(), self.typed
        shifted = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        if typed and key in (*ERASERS, Qt.Key.Key_Escape):
            self._show_typed(typed[:-1] if key == Qt.Key.Key_Backspace else "")
        elif key in ERASERS:
            self.desk.erase()
        elif key in RETURNS and typed:
            self._enter(self._meant(typed)[0], shifted)
        elif key in RETURNS:
            self.confirm(shifted)
        elif key in PAGES and len(offered := self._offered(typed)) > self.most_on_pad:
            pages = math.ceil(len(offered) / self.most_on_pad)
            self._page = (self._page + PAGES[key]) % pages
            self.desk.say(f"Page {self._page + 1} of {pages} on the pad.")
        elif is_plain(event) and self.desk.selected:
            text = typed_by(event).lower()
            return self._spell(typed + text, text.isdigit() and is_shifted(event))
        else:
            return False
        return True

    def _spell(self, text: str, other: bool) -> bool:
        """A value goes in once it is spelt out, unless a longer one starts with it."""
        meant = self._meant(text)
        if not meant:
            if len(text) == 1 and not text.isalnum():
                return False
            name = self.desk.problem.names[self.desk.selected[-1]]
            self.desk.say(f"No value of {name} starts with “{text}”.")
        elif len(meant) == 1 and str(meant[0]).lower() == text:
            self._enter(meant[0], other)
        else:
            self._show_typed(text)
        return True

    def _show_typed(self, text: str) -> None:
        self._begun, self._page = text, 0
        said = ""
        if text:
            said = f"“{text}…” Enter places {self._meant(text)[0]}, and Shift+Enter pencils it."
        self.desk.suppose(None)
        self.desk.say(said)

    def _enter(self, value: Value, other: bool) -> None:
        """Typing a value that is there already leaves it there."""
        self._show_typed("")
        if other or any(self.desk.value(x) != value for x in self.desk.selected):
            self.desk.enter(value, other)

    def _starting(self, text: str) -> list[tuple[int, Value]]:
        """The selected variable's values that start so. Of a vast range, the nearest few."""
        if not self.desk.selected:
            return []
        values = self.desk.problem.values[self.desk.selected[-1]]
        if isinstance(values, range) and len(values) > MOST_SEARCHED:
            if not re.fullmatch(r"-?\d{0,18}", text):
                return []
            stem = "-1" if text == "-" else text
            near = [int(stem + "0" * zeros) for zeros in range(19) if stem]
            found = {*values[:MOST_ON_PAD], *(n for n in near if n in values)}
            numbered: Iterable[tuple[int, Value]] = ((values.index(n), n) for n in sorted(found))
        else:
            numbered = enumerate(values)
        return [(a, value) for a, value in numbered if str(value).lower().startswith(text)]

    def _offered(self, text: str) -> list[Value]:
        """Those of them that the help leaves."""
        desk, found = self.desk, self._starting(text)
        if found and desk.helped and (x := desk.selected[-1]) not in desk.problem.wide:
            left = desk.standing.state.domains[x]
            return [value for a, value in found if left >> a & 1 or x in desk.filled]
        return [value for _, value in found]

    def _meant(self, text: str) -> list[Value]:
        """The likeliest first: spelt out, then left by the help, then the rest."""
        found = dict.fromkeys([*self._offered(text), *(v for _, v in self._starting(text))])
        return sorted(found, key=lambda value: str(value).lower() != text)

    def takes(self, letter: str) -> bool:
        """Whether a letter is typed on this board, and so is no shortcut."""
        return bool(self.typed or self._starting(letter.lower()))
