"""Generates a puzzle with one solution, to a grade and a seed."""

from __future__ import annotations

from PySide6.QtWidgets import QProgressBar, QWidget

from workbench.app.jobs.setting import Generating
from workbench.app.jobs.worker import Report
from workbench.gui.controls.job_runner import JobRunner
from workbench.gui.controls.widgets import DropDown, button, label, row
from workbench.gui.dialogs.builders.dialog import BuilderDialog, seed_box
from workbench.gui.dialogs.builders.grid import PrintedGrid
from workbench.gui.session import Session
from workbench.kinds.grids import GRID_KINDS, GridPuzzle, blank, document_of
from workbench.kinds.setting.generator import MOST_TRIES, Order
from workbench.kinds.setting.styles import STYLES, SYMMETRIES
from workbench.model.document import Document


def build_generated(window: QWidget, session: Session) -> None:
    GeneratorDialog(window, session).open()


class GeneratorDialog(BuilderDialog):
    """Each change to the form starts a new puzzle. ``made`` is the form's, once it is ready."""

    def __init__(self, window: QWidget, session: Session) -> None:
        self.printed = PrintedGrid()
        super().__init__(window, session, "Generate a puzzle", self.printed)
        self.made: GridPuzzle | None = None
        self.worker = JobRunner(self, self._hear)
        styles = [(key, style.title) for key, style in STYLES.items()]
        symmetries = [(key, symmetry.title) for key, symmetry in SYMMETRIES.items()]
        self.styles = DropDown("Puzzle", styles, self._offer)
        self.sizes = DropDown("Size", (), self._make)
        self.grades = DropDown("Grade", (), self._make)
        self.symmetries = DropDown("Symmetry", symmetries, self._make)
        for choice in (self.sizes, self.grades):  # or each would shrink as its options change
            choice.setSizeAdjustPolicy(DropDown.SizeAdjustPolicy.AdjustToContentsOnFirstShow)
        self.seed = seed_box()
        self.seed.valueChanged.connect(self._make)
        self.another_button = button("Another", self.seed.stepUp)
        self.stop_button = button("Stop", self._stop_or_resume)
        self.progress = QProgressBar(textVisible=False, maximum=0)
        self.progress.setFixedHeight(6)
        self.add_field("Puzzle", self.styles)
        self.add_field("Size", self.sizes)
        self.add_field("Grade", self.grades)
        self.add_field("Symmetry of the givens", self.symmetries)
        seeds = row(self.seed, self.another_button, stretch=self.seed)
        self.add_field("Seed", seeds)
        self.form.addWidget(label("The same choices always give the same puzzle.", "muted", True))
        working = row(self.progress, None, self.stop_button)
        working.setStretch(0, 99)
        self.form.addLayout(working)
        self._offer()

    def order(self) -> Order:
        style, size, grade = (c.currentData() for c in (self.styles, self.sizes, self.grades))
        return Order(style, size, grade, self.seed.value(), self.symmetries.currentData())

    def document(self) -> Document:
        assert self.made
        return document_of(self.made)

    def _offer(self, *_: object) -> None:
        style = STYLES[self.styles.currentData()]
        self.sizes.offer((n, f"{n}×{n}") for n in style.sizes)
        self.sizes.show_key(GRID_KINDS[style.kind].usual_size)
        grade = self.grades.currentData()
        self.grades.offer((word, word) for word in style.grades)
        self.grades.show_key(grade if grade in style.grades else "Medium")
        self.symmetries.setEnabled(style.symmetric)
        self.symmetries.show_key(Order._field_defaults["symmetry"] if style.symmetric else "none")
        self._make()

    def _make(self, *_: object) -> None:
        order, self.made = self.order(), None
        self.printed.show_document(document_of(blank(STYLES[order.style].kind, order.size)))
        self.say("Making a puzzle…", "muted")
        self.worker.start(Generating(order))
        self._show_work()

    def _stop_or_resume(self) -> None:
        if not self.worker.has_job:
            self._make()
            return
        self.worker.stop()
        self.say("Stopped.", "muted")
        self._show_work(stopped=True)

    def _show_work(self, stopped: bool = False) -> None:
        self.progress.setVisible(self.worker.has_job)
        self.stop_button.setVisible(self.worker.has_job or stopped)
        self.stop_button.setText("Start again" if stopped else "Stop")
        self.create_button.setEnabled(self.made is not None)

    def _hear(self, report: Report) -> None:
        if report.kind == "data":
            self.say(f"{report.payload} of up to {MOST_TRIES} puzzles tried…", "muted")
        elif report.kind == "done":
            self.made = report.payload
            self.printed.show_document(self.document())
            self.say(f"{self.order().grade}, with exactly one solution.", "good")
        elif report.kind == "refused":
            self.refuse(report.payload)
        else:
            self.say(f"That could not be worked out: {report.cause}", "problem")
        self._show_work()
