"""The order of work, the search strategy and the order of the variables."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import asdict, replace

from PySide6.QtGui import QRegularExpressionValidator
from PySide6.QtWidgets import (
    QAbstractItemView,
    QCheckBox,
    QLayout,
    QLineEdit,
    QListWidget,
    QWidget,
)

from workbench.engine.algorithms import ALGORITHMS
from workbench.engine.algorithms.backtracking.ordering import VALUE_ORDERS, VARIABLE_ORDERS
from workbench.gui.controls.dialog import Dialog
from workbench.gui.controls.settings import recall, remember
from workbench.gui.controls.widgets import DropDown, IconButton, button, column, frame, label, row
from workbench.gui.session import Session
from workbench.kinds.plain_data import from_plain
from workbench.model.errors import PuzzleError
from workbench.model.plan import Conventions, Plan, Strategy

QUEUES = {
    "fifo": "Take the oldest entry",
    "lifo": "Take the newest entry",
    "alphabetical": "Take the first by name",
}
SWITCHES = {
    "requeue_reverse": "Queue the reverse arc too",
    "skip_assigned": "Skip the arcs of assigned variables",
    "normalise": "Merge constraints on the same variables",
    "skip_trivial": "Skip triples that can remove nothing",
}
BRANCHING = {"assign": "Try each value", "split": "Halve the domain"}
BACKJUMP = "Conflict-directed backjumping"
NO_ROOT = "Propagate only after assignments"


def differences(plan: Plan) -> list[str]:
    """Each option that is not at its default, in words."""
    conventions, strategy = plan.conventions, plan.strategy
    said = {
        QUEUES[conventions.queue]: conventions.queue != "fifo",
        **{text: getattr(conventions, name) for name, text in SWITCHES.items()},
        VARIABLE_ORDERS[strategy.variables]: strategy.variables != "static",
        VALUE_ORDERS[strategy.values]: strategy.values != "static",
        BRANCHING["split"]: strategy.branch == "split",
        BACKJUMP: strategy.backjump,
        NO_ROOT: strategy.no_root_propagation,
        f"Seed {plan.seed}": plan.seed != Plan().seed,
        f"At most {plan.max_steps:,} moves": plan.max_steps != Plan().max_steps,
        "Variables reordered": bool(plan.order),
    }
    return [text for text, differs in said.items() if differs]


def kept_conventions() -> dict[str, Conventions]:
    stored, kept = recall("conventions"), {}
    for entry in stored if isinstance(stored, list) else []:
        with suppress(PuzzleError):
            conventions = from_plain(Conventions, entry)
            if conventions.queue in QUEUES:
                kept[conventions.name] = conventions
    return kept


def _card(title: str, *parts: QWidget | QLayout | int | None) -> QWidget:
    return frame("card", column(label(title, "section"), *parts, margins=(14, 12, 14, 12)))


class OptionsDialog(Dialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, "Options")
        self._session = session
        self.ok = self.default_button("OK")
        search, repair = self._search_card(), self._repair_card()
        cards = row(self._conventions_card(), search, repair, self._order_card(), gap=10)
        seeded = "seed" in ALGORITHMS[session.document.plan.algorithm].options
        (search if seeded else repair).hide()
        note = label(
            "These are saved with the puzzle, so it runs the same for whoever opens it.", "muted"
        )
        foot = row(
            note,
            None,
            button("Defaults", lambda: self._show(Plan())),
            button("Cancel", self.reject),
            self.ok,
        )
        self.setLayout(column(cards, foot, margins=(14, 14, 14, 14), gap=12))
        self._show(session.document.plan)

    def _conventions_card(self) -> QWidget:
        self.kept = DropDown("Kept conventions", [], self._use_kept)
        self.queue = DropDown("Queue", QUEUES.items(), lambda _: self._unname())
        self.switches = {name: QCheckBox(text) for name, text in SWITCHES.items()}
        for box in self.switches.values():
            box.clicked.connect(self._unname)
        self.name = QLineEdit(placeholderText="Name, such as your course", maxLength=60)
        self.name.setAccessibleName("Name for these conventions")
        self.keep, self.forget = button("Keep", self._keep), button("Forget", self._forget)
        self.name.textChanged.connect(self._list_kept)
        naming = row(self.name, self.keep, self.forget, gap=5)
        return _card("Order of work", self.kept, self.queue, *self.switches.values(), None, naming)

    def _search_card(self) -> QWidget:
        self.variables = DropDown("Next variable", VARIABLE_ORDERS.items())
        self.values = DropDown("Order of values", VALUE_ORDERS.items())
        self.branch = DropDown("Branching", BRANCHING.items())
        self.backjump = QCheckBox(BACKJUMP)
        self.no_root = QCheckBox(NO_ROOT)
        self.no_root.setToolTip("Search skips its level at the root, as some courses count.")
        choices = (self.variables, self.values, self.branch)
        labelled = [column(label(c.accessibleName(), "muted"), c, gap=3) for c in choices]
        card = _card("Search", *labelled, 4, self.backjump, self.no_root, None)
        card.setEnabled(ALGORITHMS[self._session.document.plan.algorithm].follows_strategy)
        return card

    def _repair_card(self) -> QWidget:
        self.seed, self.max_steps, parts = QLineEdit(), QLineEdit(), []
        for field, name, default in (
            (self.seed, "Seed: the same one gives the same run", Plan().seed),
            (self.max_steps, "Moves before giving up", Plan().max_steps),
        ):
            field.setAccessibleName(name)
            field.setPlaceholderText(str(default))
            field.setValidator(QRegularExpressionValidator("[0-9]{0,18}", field))
            parts.append(column(label(name, "muted"), field, gap=3))
        return _card("Min-conflicts", *parts, None)

    def _order_card(self) -> QWidget:
        self.order = QListWidget()
        self.order.setAccessibleName("Order of the variables")
        self.order.setDragDropMode(QAbstractItemView.DragDropMode.InternalMove)
        self.order.setFixedWidth(190)
        self.up = IconButton("up", "Earlier", lambda: self._shift(-1), 28, "ink")
        self.down = IconButton("down", "Later", lambda: self._shift(1), 28, "ink")
        hint = label("For DAC and search", "muted")
        return _card(
            "Order of the variables", self.order, row(hint, None, self.up, self.down, gap=0)
        )

    def _shift(self, by: int) -> None:
        place = self.order.currentRow()
        if place >= 0 and 0 <= place + by < self.order.count():
            self.order.insertItem(place + by, self.order.takeItem(place))
            self.order.setCurrentRow(place + by)

    def _show(self, plan: Plan) -> None:
        self._show_conventions(plan.conventions)
        for choice, key in (
            (self.variables, plan.strategy.variables),
            (self.values, plan.strategy.values),
            (self.branch, plan.strategy.branch),
        ):
            choice.show_key(key)
        self.backjump.setChecked(plan.strategy.backjump)
        self.no_root.setChecked(plan.strategy.no_root_propagation)
        self.seed.setText(str(plan.seed))
        self.max_steps.setText(str(plan.max_steps))
        self.order.clear()
        self.order.addItems(list(dict.fromkeys([*plan.order, *self._session.layout.problem.names])))
        self.order.setCurrentRow(0)

    def _show_conventions(self, conventions: Conventions) -> None:
        self.queue.show_key(conventions.queue)
        for name, box in self.switches.items():
            box.setChecked(getattr(conventions, name))
        self.name.setText(conventions.name)
        self._list_kept()

    def _conventions(self) -> Conventions:
        switches = {name: box.isChecked() for name, box in self.switches.items()}
        return Conventions(self.queue.currentData(), name=self.name.text().strip(), **switches)

    def _list_kept(self) -> None:
        kept, name = kept_conventions(), self.name.text().strip()
        self.kept.offer([("", "Use a kept set…"), *((each, each) for each in kept)])
        self.kept.show_key(name if name in kept else "")
        self.kept.setVisible(bool(kept))
        self.keep.setEnabled(bool(name))
        self.forget.setVisible(name in kept)

    def _use_kept(self, name: str) -> None:
        self._show_conventions(kept_conventions().get(name, self._conventions()))

    def _unname(self) -> None:
        """Changed conventions are no longer the named ones."""
        if self.name.text().strip() in (
            *kept_conventions(),
            self._session.document.plan.conventions.name,
        ):
            self.name.clear()

    def _store(self, kept: dict[str, Conventions]) -> None:
        remember("conventions", [asdict(conventions) for conventions in kept.values()])
        self._list_kept()

    def _keep(self) -> None:
        conventions = self._conventions()
        self._store(kept_conventions() | {conventions.name: conventions})

    def _forget(self) -> None:
        name = self.name.text().strip()
        self._store({each: kept for each, kept in kept_conventions().items() if each != name})

    def accept(self) -> None:
        session, plan = self._session, self._session.document.plan
        order = [self.order.item(i).text() for i in range(self.order.count())]
        strategy = Strategy(
            plan.strategy.maintain,
            self.variables.currentData(),
            self.values.currentData(),
            self.branch.currentData(),
            self.backjump.isChecked(),
            self.no_root.isChecked(),
        )
        changed = replace(
            plan,
            conventions=self._conventions(),
            order=() if order == session.layout.problem.names else tuple(order),
            seed=int(self.seed.text() or Plan().seed),
            max_steps=int(self.max_steps.text() or Plan().max_steps),
        )
        if changed == plan:
            session.set_search(replace(plan, strategy=strategy))
        else:
            session.set_plan(replace(changed, strategy=strategy))
        super().accept()
