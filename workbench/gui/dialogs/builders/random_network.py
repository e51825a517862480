"""Makes a random binary network."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtWidgets import QDoubleSpinBox, QSpinBox, QWidget

from workbench.gui.controls.widgets import button, row
from workbench.gui.dialogs.builders.dialog import BuilderDialog, seed_box
from workbench.gui.session import Session
from workbench.kinds.random_network import MAX_VALUES, MAX_VARIABLES, RandomNetwork
from workbench.model.document import Document
from workbench.trace.narration.words import count

# The preview is redrawn at every keystroke, so it stays small.
PREVIEW_VARIABLES, PREVIEW_CONSTRAINTS, PREVIEW_PAIRS = 60, 400, 10_000


def build_random_network(window: QWidget, session: Session) -> None:
    RandomDialog(window, session).open()


class RandomDialog(BuilderDialog):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, session, "Random binary network")
        self.variables = QSpinBox(minimum=2, maximum=MAX_VARIABLES, value=6)
        self.values = QSpinBox(minimum=1, maximum=MAX_VALUES, value=4)
        self.density, self.tightness, self.seed = _share(0.5), _share(0.5), seed_box()
        self.another = button("Another", self.seed.stepUp)
        self.add_field("Variables", self.variables)
        self.add_field("Values of each", self.values)
        self.add_field("Density: share of pairs with a constraint", self.density)
        self.add_field("Tightness: share of value pairs forbidden", self.tightness)
        seeding = row(self.seed, self.another, stretch=self.seed)
        self.add_field("Seed", seeding)
        for box in (self.variables, self.values, self.density, self.tightness, self.seed):
            box.valueChanged.connect(lambda: self.refresh())
        self.variables.setFocus()
        self.refresh()

    def settings(self) -> RandomNetwork:
        shares = self.density.value(), self.tightness.value()
        return RandomNetwork(
            self.variables.value(), self.values.value(), *shares, self.seed.value()
        )

    def recipe(self) -> Callable[[], Document]:
        return self.settings().document

    def document(self) -> Document:
        return self.settings().document()

    def review(self) -> None:
        made = self.settings()
        if (
            made.variables <= PREVIEW_VARIABLES
            and made.constraints <= PREVIEW_CONSTRAINTS
            and made.pairs <= PREVIEW_PAIRS
        ):
            self.preview.show_document(made.document())
        else:
            self.preview.show_note("This one is too large to preview. Create opens it.")
        each = f", each forbidding {made.forbidden:,} of {count(made.values**2, 'pair')} of values"
        self.say(f"{count(made.constraints, 'constraint')}{each if made.constraints else ''}.")


def _share(value: float) -> QDoubleSpinBox:
    box = QDoubleSpinBox(decimals=3, minimum=0, maximum=1, singleStep=0.05)
    box.setValue(value)
    return box
