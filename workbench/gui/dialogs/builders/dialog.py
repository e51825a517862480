"""What every builder shares: a form, a live preview, a status line and Create."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future

from PySide6.QtWidgets import QCheckBox, QLayout, QSpinBox, QWidget

from workbench.app.edits import as_graph
from workbench.gui.controls.background import in_background
from workbench.gui.controls.dialog import Dialog
from workbench.gui.controls.messages import ask
from workbench.gui.controls.widgets import button, column, frame, label, restyle, row
from workbench.gui.dialogs.builders.preview import Preview
from workbench.gui.paint.theme import font
from workbench.gui.session import Session
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.trace.narration.words import count

FORM_WIDTH = 320


def seed_box() -> QSpinBox:
    box = QSpinBox(minimum=0, maximum=999_999_999, value=1)
    box.setWrapping(True)
    box.setAccessibleName("Seed")
    return box


class BuilderDialog(Dialog):
    """A subclass fills ``form``, supplies ``document`` and calls ``refresh`` on each change.

    A ``canvas`` of its own takes the place of the preview. It overrides ``has_work`` if the user
    can make something that would be a pity to lose.
    """

    def __init__(
        self, window: QWidget, session: Session, title: str, canvas: QWidget | None = None
    ) -> None:
        super().__init__(window, title)
        self.session = session
        self.form = column(gap=10)
        self.preview = Preview()
        self.status = label(wrap=True)
        self.status.setFont(font(14, 500))
        self.plain = QCheckBox("Open as a plain graph")
        self.hint = label("Add constraints of your own afterwards, in Edit mode.", "muted")
        self.cancel_button = button("Cancel", self.reject)
        self.create_button = self.default_button("Create", self.create_puzzle)

        margins = (16, 14, 16, 14)
        self._side = column(label(title, "title"), self.form, None, self.status, margins=margins)
        left = frame("card", self._side)
        left.setFixedWidth(FORM_WIDTH)
        # Whoever shows a canvas and the preview by turns can hide either.
        self.picture_side = column(*filter(None, (canvas, self.preview)), margins=(12, 12, 12, 12))
        self.preview.setHidden(canvas is not None)
        cards = row(left, frame("card", self.picture_side), gap=10)
        foot = row(4, self.plain, 8, self.hint, None, self.cancel_button, self.create_button)
        self.setLayout(column(cards, foot, margins=(12, 12, 12, 12), gap=10, stretch=cards))
        self.resize(960, 620)
        # It stays until the puzzle is open, since the user may yet keep the one they had.
        session.opened.connect(self.accept)

    def add_field(self, name: str, field: QWidget | QLayout) -> None:
        """Adds a control to the form, under its name."""
        caption = label(name, "muted")
        if isinstance(field, QWidget):
            caption.setBuddy(field)
            field.setAccessibleName(name)
        self.form.addLayout(column(caption, field, gap=4))

    def stretch_form(self) -> None:
        """Gives the form the spare height, for one that holds a list or a text."""
        self._side.setStretch(1, 1)
        self._side.setStretch(2, 0)

    def document(self) -> Document:
        """The puzzle that the form describes. Raises a ``PuzzleError`` if there is none."""
        raise NotImplementedError

    def recipe(self) -> Callable[[], Document]:
        """What Create runs, off the window's thread. A slow builder leaves its work to this."""
        document = self.document()
        return lambda: document

    def has_work(self) -> bool:
        """Whether the user typed or painted something that exists nowhere else."""
        return False

    def review(self) -> None:
        """Brings the preview and the status up to date, or raises a ``PuzzleError``."""
        document = self.document()
        if not self.preview.isHidden():
            self.preview.show_document(document)
        self.say(self.describe(document))

    def describe(self, document: Document) -> str:
        network = document.network
        variables = count(len(network.variables), "variable")
        return f"{variables} and {count(len(network.constraints), 'constraint')}."

    def refresh(self) -> None:
        try:
            self.review()
        except PuzzleError as error:
            self.refuse(error)
            self.preview.show_note("Nothing to show yet.")
            self.create_button.setEnabled(False)
        else:
            self.create_button.setEnabled(True)

    def say(self, text: str, style: str = "") -> None:
        """``style`` is good, problem, muted or nothing."""
        self.status.setText(text)
        restyle(self.status, style)

    def refuse(self, error: PuzzleError) -> None:
        self.say(error.sentence, "problem")

    def create_puzzle(self) -> None:
        recipe, plain = self.recipe(), self.plain.isChecked()

        def build() -> Document:
            return as_graph(recipe()) if plain else recipe()

        def show(outcome: Future[Document]) -> None:
            try:
                self.session.open_requested.emit(outcome.result(), self.has_work())
            except PuzzleError as error:
                self.refuse(error)

        in_background(self, "Building the puzzle…", build, show)

    def reject(self) -> None:
        question, loss = "Discard what you made here?", "It is not saved anywhere."
        if not (self.isVisible() and self.has_work()) or ask(self, question, loss, "Discard"):
            super().reject()
