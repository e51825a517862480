"""File > Export > Puzzle in another format."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QWidget

from workbench.app.jobs.converting import Conversion, converted
from workbench.app.jobs.worker import Report
from workbench.formats import FORMATS, SAVED, Format
from workbench.gui.controls.dialog import Dialog
from workbench.gui.controls.job_runner import JobRunner
from workbench.gui.controls.level_choice import chain_title
from workbench.gui.controls.widgets import DropDown, button, column, frame, label, restyle, row
from workbench.model.document import Document
from workbench.model.wording import as_sentence

WRITERS = {format.title: format for format in FORMATS if format.write}


class PuzzleDialog(Dialog):
    """A worker converts the puzzle at each choice, so refusals and losses show before Export."""

    def __init__(
        self, parent: QWidget, document: Document, chosen: Callable[[Format, bytes], object]
    ) -> None:
        super().__init__(parent, "Export the puzzle")
        self._document, self._data = document, b""
        titles = ((title, f"{title}  ({f.extensions[0]})") for title, f in WRITERS.items())
        self.format = DropDown("Format", titles, lambda _: self._convert())
        self.format.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.format.show_key(SAVED.title)
        self.propagated = QCheckBox("As &propagation leaves it")
        self.propagated.toggled.connect(lambda: self._convert())
        level = chain_title("+".join(document.plan.levels))
        how = f"{level} runs first. Removed values go, and inferred constraints are added."
        self.verdict, self.losses = label(style="section"), label(wrap=True)
        said = column(self.verdict, self.losses, None, margins=(14, 12, 14, 12), gap=6)
        card = frame("card", said)
        card.setMinimumHeight(170)
        self.export = self.default_button("Export…")
        parts = (
            label("Puzzle in another format", "title"),
            row(label("Format", "muted"), self.format, None),
            self.propagated,
            row(22, label(how, "muted", wrap=True), gap=0),
            card,
            row(None, button("Cancel", self.reject), self.export),
        )
        self.setLayout(column(*parts, margins=(20, 18, 20, 16), gap=10, stretch=card))
        self.resize(540, 400)
        self._worker = JobRunner(self, self._hear)
        self.accepted.connect(lambda: chosen(WRITERS[self.format.currentData()], self._data))
        self.format.setFocus()
        self._convert()

    def _convert(self) -> None:
        self._say("Working…", "muted")
        ending = WRITERS[self.format.currentData()].extensions[0]
        self._worker.start(partial(converted, self._document, ending, self.propagated.isChecked()))

    def _hear(self, report: Report) -> None:
        kind, payload = report
        if isinstance(payload, Conversion):
            self._data, lost = payload
            listed = "\n".join(f"•  {loss}" for loss in lost)
            verdict = "This format can’t hold everything" if lost else "The puzzle is kept whole"
            self._say(verdict, "problem" if lost else "good", listed)
            self.export.setEnabled(True)
        elif kind in ("refused", "failed"):
            self._say("It can’t be saved this way", "problem", as_sentence(report.cause))

    def _say(self, verdict: str, style: str, details: str = "") -> None:
        self.verdict.setText(verdict)
        restyle(self.verdict, style)
        self.losses.setText(details)
        self.export.setEnabled(False)
