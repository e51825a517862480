"""Starts a logic grid, which is then built on its board."""

from __future__ import annotations

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QSpinBox, QWidget

from workbench.gui.dialogs.builders.dialog import BuilderDialog
from workbench.gui.mode import EDIT
from workbench.gui.session import Session
from workbench.kinds.logic.encoding import document_of
from workbench.kinds.logic.puzzle import MOST_CATEGORIES, MOST_ITEMS, Category, LogicPuzzle
from workbench.model.document import Document

STOCK = {
    "House": "1 2 3 4 5 6 7 8 9 10",
    "Name": "Ada Ben Cleo Dev Eve Finn Gus Hana Ivo Jo",
    "Pet": "Cat Dog Fish Hen Mouse Newt Owl Pony Rabbit Toad",
    "Drink": "Cocoa Coffee Cola Juice Kefir Lassi Milk Soda Tea Water",
    "Sport": "Archery Boxing Darts Fencing Golf Hockey Judo Polo Rowing Tennis",
    "Fruit": "Apple Cherry Date Fig Grape Lemon Mango Peach Pear Plum",
    "Music": "Banjo Cello Drum Flute Harp Horn Oboe Piano Tuba Viola",
    "Tree": "Ash Beech Birch Elm Fir Larch Maple Oak Pine Yew",
}


def build_logic_grid(window: QWidget, session: Session) -> None:
    LogicDialog(window, session).open()


class LogicDialog(BuilderDialog):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, session, "Logic grid")
        self.categories = QSpinBox(minimum=2, maximum=MOST_CATEGORIES, value=3)
        self.items = QSpinBox(minimum=2, maximum=MOST_ITEMS, value=4)
        for name, box in (("Categories", self.categories), ("Items in each", self.items)):
            self.add_field(name, box)
            box.valueChanged.connect(lambda: self.refresh())
        self.categories.setFocus()
        self.hint.setText("Next, rename the items and add the clues.")
        self.accepted.connect(lambda: QTimer.singleShot(0, session, lambda: session.set_mode(EDIT)))
        self.refresh()

    def document(self) -> Document:
        stock = [*STOCK.items()][: self.categories.value()]
        size = self.items.value()
        categories = tuple(Category(name, tuple(items.split()[:size])) for name, items in stock)
        return document_of(LogicPuzzle(categories, ordered=True, title="Logic grid"))

    def describe(self, document: Document) -> str:
        return ""
