"""Run > Skip to the result, and Count the solutions."""

from __future__ import annotations

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import dropwhile
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QCheckBox, QPlainTextEdit, QWidget

from workbench.app.jobs.solving import Propagated, Solving
from workbench.app.jobs.worker import Report
from workbench.app.watching.playback import WorkerFailure
from workbench.engine.algorithms import ALGORITHMS
from workbench.engine.algorithms.findings import Findings
from workbench.gui.controls.dialog import Dialog
from workbench.gui.controls.job_runner import JobRunner
from workbench.gui.controls.level_choice import chain_title
from workbench.gui.controls.widgets import column, frame, label, row
from workbench.gui.dialogs.builders.preview import Preview
from workbench.gui.session import Session
from workbench.model.plan import DEFAULT_ALGORITHM
from workbench.model.wording import in_series
from workbench.trace.narration.levels.bounds import short_number
from workbench.trace.narration.words import ROUNDED_FROM, count

_ENDINGS = {
    "wipeout": "and wipes out",
    "solved": "which solves the puzzle with no search",
    "open": "and leaves the rest to search",
}
_GOOD_NEWS = {
    "wipeout": "Removing the values that are left with no partner then wipes out, with no search.",
    "solved": "Removing the values that are left with no partner then solves it, with no search.",
}
_HEADLINES = {
    "unsatisfiable": "No solution",
    "unbounded": "The objective can be improved without limit",
    "solved": "A solution",
    "stopped": "Searching…",
}


def show_result(parent: QWidget, session: Session, counting: bool = False) -> None:
    ResultDialog(parent.window(), session, counting).open()


class ResultDialog(Dialog):
    def __init__(self, parent: QWidget, session: Session, counting: bool) -> None:
        super().__init__(parent, "Count the solutions" if counting else "The result")
        self.setMinimumWidth(500)
        self._document, self._layout, self._counting = session.document, session.layout, counting
        self._answered = False
        self.total, self.cost = label(style="heading", wrap=True), label("", "muted", wrap=True)
        self.removed = label(wrap=True)
        self.preview, self.values = Preview(), QPlainTextEdit(readOnly=True)
        self.values.setAccessibleName("The solution")
        self.values.setTabChangesFocus(True)
        beside = row(self.preview, self.values, margins=(8, 8, 8, 8))
        beside.setStretch(0, 5)
        beside.setStretch(1, 2)
        self._card = frame("card", beside)
        layout = session.layout
        self._drawn = (
            bool(layout.board or session.scene().colourful) and not layout.problem.infinite
        )
        self._card.setMinimumHeight(440 if self._drawn else 180)
        self.preview.setVisible(self._drawn)
        self.values.setVisible(bool(layout.off_board) or not self._drawn)
        self.as_planned = QCheckBox("Search as I have set it, and count the &nodes (slower)")
        self.as_planned.toggled.connect(lambda: self._start())
        self.end = self.default_button("Stop", self.reject)
        parts = self.total, self.cost, self.removed, self._card, 4
        self.setLayout(
            column(*parts, row(self.as_planned, None, self.end), margins=(20, 18, 20, 16))
        )
        self.as_planned.setVisible(not session.layout.problem.infinite)
        wide = self._drawn and (layout.off_board or (layout.board and layout.board.room))
        width = 820 if wide and not counting else 540
        self.resize(width, 170 if counting else self._card.minimumHeight() + 190)
        self._worker = JobRunner(self, self._hear)
        self._start()

    def _start(self) -> None:
        self._answered = False
        self.total.setText("Counting…" if self._counting else _HEADLINES["stopped"])
        self.end.setText("Stop")
        self.cost.hide()
        self.removed.hide()
        self._card.setVisible(not self._counting)
        self._worker.start(Solving(self._document, self._counting, self.as_planned.isChecked()))

    def _hear(self, report: Report) -> None:
        kind, payload = report
        if kind != "data":
            self.end.setText("Close")
        if isinstance(payload, Findings):
            self._show(payload)
        elif isinstance(payload, Propagated):
            self._say(self._removals(payload))
        elif kind == "refused":
            self._say(payload.sentence)
            if not self._answered:
                self.cost.hide()
                self._card.hide()  # it may hold an earlier search's solution
                self.total.setText("Can’t count" if self._counting else "Can’t solve")
        elif kind == "failed":
            raise WorkerFailure(payload)

    def _say(self, text: str) -> None:
        self.removed.setText(text)
        self.removed.show()

    def _removals(self, done: Propagated) -> str:
        gone = [count(done.values, "value"), count(done.pairs, "pair")]
        if done.tuples:
            gone.append(count(done.tuples, "longer tuple"))
        level = chain_title("+".join(self._document.plan.levels))
        did = f"{level} removes {in_series(gone)} in {count(done.checks, 'check')}"
        if done.outlook:
            return f"{did}. {_GOOD_NEWS[done.outlook.status]}"
        return f"{did}, {_ENDINGS[done.status]}."

    def _show(self, found: Findings) -> None:
        self._answered = found.status != "stopped"
        if self._counting:
            total = count(found.count, "solution")
            self.total.setText(total if self._answered else f"{total} so far")
            if found.count >= ROUNDED_FROM and self._answered:
                self._show_every_digit(found.count)
        elif found.best is not None and found.status in ("optimal", "stopped"):
            best = short_number(found.best)
            self.total.setText(f"The best {'is' if self._answered else 'so far is'} {best}")
        else:
            self.total.setText(_HEADLINES[found.status])
        if found.note:
            self.cost.setText(found.note)
            self.cost.setWordWrap(True)
            self.cost.show()
            if found.best is None:
                self.total.setText("Gave up" if found.counters else "Out of time")
        elif work := found.counters:
            # To count, the tree solver makes no choices.
            own = [*dropwhile(lambda counter: not counter[1], found.counts.items())]
            figures = [*own[:2], ("checks", work.checks)]
            named = (f"{n:,} {name.removesuffix('s') if n == 1 else name}" for name, n in figures)
            self.cost.setText(", ".join(named))
            self.cost.show()
        algorithm = self._document.plan.algorithm
        if algorithm != DEFAULT_ALGORITHM and not (self.as_planned.isChecked() or found.note):
            self.cost.setText(f"Answered the quickest way, not by {ALGORITHMS[algorithm].title}.")
            self.cost.show()
        if found.solutions and self._answered:
            self._show_solution(
                dict(zip(self._layout.problem.names, found.solutions[0], strict=True))
            )
        elif self._answered and not self._counting:
            self._card.hide()
            QTimer.singleShot(0, self, self.adjustSize)

    def _show_every_digit(self, number: int) -> None:
        self.preview.hide()
        self.values.setAccessibleName("The exact count")
        self.values.setPlainText(f"{Decimal(number):f}")
        self.values.show()
        self._card.setMinimumHeight(180)
        self._card.show()

    def _show_solution(self, solution: dict[str, Any]) -> None:
        if self._drawn:
            clues = dict(self._document.clues)
            chosen = tuple(pair for pair in solution.items() if pair[0] not in clues)
            self.preview.show_document(replace(self._document, assignments=chosen), self._layout)
            names = self._layout.problem.names
            solution = {names[x]: solution[names[x]] for x in self._layout.off_board}
        shown = (f"{float(v):g}" if isinstance(v, Fraction) else v for v in solution.values())
        self.values.setPlainText("\n".join(map("{} = {}".format, solution, shown)))
