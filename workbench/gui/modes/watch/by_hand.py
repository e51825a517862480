"""Driving the run by hand: the menu on a right click, and choosing any arc or triple."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QMenu, QWidget

from workbench.app.watching.steering import can_decide
from workbench.engine.core.items import INFERRED, Item, arc, triple
from workbench.gui.controls.dialog import Dialog
from workbench.gui.controls.widgets import DropDown, button, column, label, row
from workbench.gui.paint import targets
from workbench.gui.paint.targets import Target
from workbench.gui.session import Session
from workbench.trace.narration.phrases import plain_text
from workbench.trace.narration.words import item_words
from workbench.trace.record.looks import Look, look_of

MOST_OFFERED = 12


def show_menu(parent: QWidget, session: Session, target: Target | None, at: QPoint) -> None:
    menu = QMenu(parent)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    scene, moment = session.scene(), session.moment

    def add(text: str, action: Callable[[], object]) -> None:
        menu.addAction(text.replace("&", "&&"), action)

    def offer(item: Item) -> None:
        if session.in_shortcut:
            return
        name = plain_text(item_words(moment.problem, item))
        add(f"Revise {name} next", partial(session.revise, item))

    if isinstance(target, targets.Value):
        x, a = target.x, target.a
        name, left = scene.choice(x, a).text, moment.state.domains[x]
        question = f"Supports of {name}" if left >> a & 1 else f"Why did {name} go?"
        if look_of(moment, x, a) is Look.LONELY:
            question = f"Why does {name} have no partner?"
        add(question, partial(session.asked.emit, target))
        if left >> a & 1 and not session.in_shortcut and can_decide(moment, x):
            add(f"Try {name} next", partial(session.decide, x, a))
            if left >> a + 1:
                add(f"Split after {name}", partial(session.decide, x, a, split=True))
        if moment.problem.names[x] not in dict(session.document.clues):
            undoing = (
                moment.problem.names[x],
                moment.problem.values[x][a],
            ) in session.document.assignments
            add(
                f"{'Take back' if undoing else 'Assign'} {name} and start over",
                partial(session.toggle, x, a),
            )
    if isinstance(target, targets.Value | targets.Variable):
        x = target.x
        verb = "Remove the" if x in session.breakpoints else "Set a"
        add(f"{verb} breakpoint on {scene.name(x).text}", partial(session.toggle_breakpoint, x))
        if len(session.selected) == 2 and x not in session.selected:
            offer(triple(session.selected[0], session.selected[1], x))
    if isinstance(target, targets.Pair):
        add("Why?", partial(session.asked.emit, target))
    if isinstance(target, targets.Scope | targets.Pair):
        scope = tuple(
            sorted((target.u, target.v) if isinstance(target, targets.Pair) else target.variables)
        )
        for link in moment.problem.groups.get(scope, [])[:3]:
            for x in link.scope[:MOST_OFFERED]:
                offer(arc(link.id, x, link.scope))
        thirds = [w for w in range(moment.problem.size) if w not in scope]
        for w in thirds if len(scope) == 2 and len(thirds) <= MOST_OFFERED else ():
            offer(triple(scope[0], scope[1], w))
    if parent.actions():
        menu.addSeparator()
        menu.addActions(parent.actions())
    if menu.isEmpty():
        menu.deleteLater()
    else:
        menu.popup(at)


class ReviseDialog(Dialog):
    """Any arc or triple, by keyboard too."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, "Revise next")
        self._session = session
        variables = list(enumerate(session.layout.problem.names))
        self.tail = DropDown("Variable to revise", variables, self._check)
        self.head = DropDown("Against", variables, self._check)
        self.third = DropDown("Through", [(-1, "nothing: an arc"), *variables], self._check)
        for choice, x in zip((self.tail, self.head), (*session.selected, 0, 1)[:2], strict=True):
            choice.show_key(x)
        self.meaning = label("", "muted")
        self.ok = self.default_button("Revise")
        line = row(
            label("Revise"), self.tail, label("against"), self.head, label("through"), self.third
        )
        foot = row(self.meaning, None, button("Cancel", self.reject), self.ok)
        self.setLayout(column(line, foot, margins=(16, 16, 16, 14), gap=14))
        self._check()

    def _item(self) -> Item | None:
        x, y, w = (choice.currentData() for choice in (self.tail, self.head, self.third))
        if None in (x, y) or len({x, y, w}) < 3:
            return None
        return (INFERRED, x, y) if w < 0 else triple(x, y, w)

    def _check(self, _: object = None) -> None:
        item = self._item()
        words = item_words(self._session.layout.problem, item) if item else []
        self.meaning.setText(plain_text(words) or "Choose different variables.")
        self.ok.setEnabled(item is not None)

    def accept(self) -> None:
        if item := self._item():
            super().accept()
            self._session.revise(item)
