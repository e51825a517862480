"""Asks how many colours a graph or a map gets."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import replace

from PySide6.QtWidgets import QRadioButton, QSpinBox, QWidget

from workbench.gui.controls.background import in_background
from workbench.gui.controls.dialog import Dialog
from workbench.gui.controls.messages import complain
from workbench.gui.controls.widgets import button, column, label, row
from workbench.gui.session import Session
from workbench.kinds.colouring import (
    Colours,
    colours_in,
    is_fewest,
    most_colours,
    recoloured,
    size_in_words,
)
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.wording import as_sentence

MOST_NOTES = 3


class ColoursDialog(Dialog):
    def __init__(
        self,
        parent: QWidget,
        document: Document,
        chosen: Callable[[Colours], object],
        deed: str,
        open_as: Callable[[], object] | None = None,
    ) -> None:
        super().__init__(parent, "Colours")
        self.setMinimumWidth(470)
        network, about = document.network, size_in_words(document)
        self.number = QSpinBox(minimum=1, maximum=most_colours(document))
        self.number.setAccessibleName("Number of colours")
        self.number.setValue(len(colours_in(v.domain for v in network.variables)))
        self.fixed, self.fewest = QRadioButton("&This many:"), QRadioButton("The &fewest possible")
        (self.fewest if is_fewest(network) else self.fixed).setChecked(True)
        self.number.valueChanged.connect(lambda: self.fixed.setChecked(True))
        how = "Search goes on until it has proved that no fewer will do."
        self.done_button = self.default_button(deed)
        self.open_as = button("Open as…", self.reject)
        self.open_as.setToolTip("If this is not meant as a graph or a map")
        self.notes = label(style="muted", wrap=True)
        parts = (
            label("How many colours?", "title"),
            label(f"{about} Neighbours must differ.", "muted", wrap=True),
            self.notes,
            6,
            row(self.fixed, self.number, None),
            self.fewest,
            row(22, label(how, "muted", wrap=True), gap=0),
            10,
            row(self.open_as, None, button("Cancel", self.reject), self.done_button),
        )
        self.setLayout(column(*parts, margins=(20, 18, 20, 16)))
        if open_as:
            self.open_as.clicked.connect(lambda: open_as())
            self.notes.setText("\n".join(map(as_sentence, document.notes[:MOST_NOTES])))
        self.open_as.setVisible(open_as is not None)
        self.notes.setVisible(bool(self.notes.text()))
        self.number.setFocus()
        self.number.selectAll()
        self.accepted.connect(
            lambda: chosen("min" if self.fewest.isChecked() else self.number.value())
        )


def change_colours(parent: QWidget, session: Session) -> None:
    """An assignment of a colour that goes is taken back."""
    document = session.document

    def work(colours: Colours) -> Document:
        new = recoloured(document, colours)
        domains = {variable.name: variable.domain for variable in new.network.variables}
        return replace(
            new,
            clues=tuple(pair for pair in new.clues if pair[1] in domains[pair[0]]),
            assignments=tuple(pair for pair in new.assignments if pair[1] in domains[pair[0]]),
            step=0,
        )

    def show(outcome: Future[Document]) -> None:
        try:
            session.change(outcome.result())
        except PuzzleError as error:
            complain(parent, "The colours could not be changed.", error.sentence)

    def chosen(colours: Colours) -> None:
        in_background(parent, "Changing the colours…", lambda: work(colours), show)

    ColoursDialog(parent, document, chosen, "Change").open()
