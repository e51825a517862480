"""Runs the chosen levels in a worker, and fills in the board, table and chart as they report."""

from __future__ import annotations

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtWidgets import QWidget

from workbench.app.jobs.comparing import Comparing
from workbench.app.jobs.worker import Report
from workbench.engine.algorithms.backtracking.ordering import VARIABLE_ORDERS
from workbench.engine.analysis.comparison import (
    Entry,
    LevelComparison,
    by_strength,
    weakest,
)
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.bounds import Bounds
from workbench.engine.levels.fc import ForwardChecking
from workbench.engine.levels.none import NoPropagation
from workbench.gui.controls.job_runner import JobRunner
from workbench.gui.controls.widgets import (
    DropDown,
    ElidedLabel,
    column,
    frame,
    label,
    restyle,
    row,
)
from workbench.gui.dialogs.compare.board import DifferencePicture
from workbench.gui.dialogs.compare.chart import ChartPicture, LevelBar, short_name
from workbench.gui.dialogs.compare.controls import run_controls
from workbench.gui.dialogs.compare.picker import Picker
from workbench.gui.dialogs.compare.saving import export_button
from workbench.gui.dialogs.compare.table import Results
from workbench.gui.dialogs.side_window import WorkWindow
from workbench.gui.paint import targets
from workbench.gui.paint.view import View
from workbench.gui.session import Session
from workbench.kinds import kind_of
from workbench.model.pencil import pencilled
from workbench.model.wording import as_sentence
from workbench.trace.narration.comparisons import conclusion, difference
from workbench.trace.narration.words import count

# Ticking several levels in a row starts one comparison, not one each.
SETTLE_MS = 200


def show_comparison(window: QWidget, session: Session) -> CompareWindow:
    return CompareWindow.present(window, session)


class CompareWindow(WorkWindow):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, session, "Compare levels", 1240, 640)
        self.worker = JobRunner(self, self._hear)
        self.worker.warm()
        self.levels: list[str] = []
        self.entries: dict[str, Entry] = {}
        self.shown = ""
        self._picked = ""  # the level that the user asked to see
        self._document, self._layout = self.session.document, self.session.layout
        self._settle = QTimer(self, interval=SETTLE_MS, singleShot=True)
        self._settle.timeout.connect(self._start)
        self._build()
        self.session.changed.connect(self._follow)
        self.finished.connect(self._end)
        self._restart()

    def _build(self) -> None:
        layout = self._layout
        first = list(kind_of(self._document).compared)
        self.picker = Picker([NoPropagation.name, Bounds.name] if layout.problem.wide else first)
        self.picker.changed.connect(self._restart)
        kept = [
            ("", "each level"),
            *((c.name, c.short) for c in (NoPropagation, ForwardChecking, AC3)),
        ]
        self.maintain = DropDown("What search maintains", kept, self._restart)
        self.goal, self.limit, self.stop = run_controls("level", self._restart, self._stop_or_rerun)
        self.verdict, self.caption = label("", "title", wrap=True), label("", wrap=True)
        self.ordering = ElidedLabel("muted")
        self.picker.refused.connect(self._complain)

        self.difference, self.bars = DifferencePicture(), ChartPicture()
        self.board, self.chart = View(self.difference, targets.Value), View(self.bars, LevelBar)
        self.chart.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click leaves the keys to the table
        self.table = table = Results()
        self.chart.picked.connect(lambda target: table.selectRow(target.row))
        table.itemSelectionChanged.connect(self._pick)

        self.export = export_button(self.board, self.chart)
        self.caption.setMinimumHeight(36)
        self.caption.setAlignment(Qt.AlignmentFlag.AlignTop)
        left = frame("card", column(self.caption, self.board, margins=(12, 10, 12, 4), gap=2))
        right = frame("card", column(table, self.chart, self.ordering, margins=(10, 10, 10, 4)))
        cards = row(left, right)
        cards.setStretch(0, 9)
        cards.setStretch(1, 11)
        search = row(
            *(label("Then search for", "muted"), self.goal, label("maintaining", "muted")),
            *(self.maintain, None, label("Time for each", "muted")),
            *(self.limit, self.export, self.stop),
        )
        main = column(self.verdict, cards, search, stretch=cards)
        self.setLayout(row(self.picker, main, margins=(12, 12, 12, 12), gap=10))
        table.setFocus()

    def _name(self, level: str) -> str:
        return short_name(level, self._document.plan.k)

    def _follow(self) -> None:
        before, now = self._document, self.session.document
        starts = [(each.given, each.plan, pencilled(each)) for each in (before, now)]
        if starts[0] != starts[1] or self._layout is not self.session.layout:
            self.difference.reset()
            self._restart()

    def _restart(self, *_: object) -> None:
        self._document, self._layout = self.session.document, self.session.layout
        self.worker.stop()
        self.levels, self.entries = by_strength(self.picker.levels, self._document.plan.k), {}
        order = VARIABLE_ORDERS[self._document.plan.strategy.variables]
        self.ordering.setText(f"Search order: {order}")
        self.ordering.setToolTip(f"Search's order of variables, from Options: {order}")
        self.chart.show_scene(self.session.scene())
        self._settle.start()
        self._fill(redraw=True)

    def _start(self) -> None:
        choices = self.limit.value(), self.goal.currentData(), self.maintain.currentData() or None
        self.worker.start(Comparing(LevelComparison(self._document, self.levels, *choices)))

    @property
    def running(self) -> bool:
        return self._settle.isActive() or self.worker.has_job

    def _stop_or_rerun(self) -> None:
        if not self.running:
            self._restart()
            return
        self._halt()
        self._fill()

    def _halt(self) -> None:
        self._settle.stop()
        self.worker.close()

    def _hear(self, report: Report) -> None:
        kind, payload = report
        if kind == "data":
            self.entries[payload.level] = payload
        self._fill(redraw=kind == "data" and payload.level == self.shown and not payload.search)
        if kind in ("refused", "failed"):
            self._complain(report.cause)

    def _complain(self, text: str) -> None:
        self.verdict.setText(text)
        restyle(self.verdict, "problem")

    def _fill(self, redraw: bool = False) -> None:
        table, entries = self.table, self.entries
        self.stop.setText("Stop" if self.running else "Run again")
        verdict = conclusion(list(entries.values()), self._document.plan.k, self._name)
        decided = any(entry.status in ("solved", "wipeout") for entry in entries.values())
        if not self.levels:
            verdict = "Tick the levels to compare."
        elif len(entries) < len(self.levels) and not decided:
            verdict = "Comparing…" if self.running else "Stopped before every level had run."
        self.verdict.setText(verdict)
        restyle(self.verdict, "title")
        with QSignalBlocker(table):
            self.bars.rows = [(self._name(level), entries.get(level)) for level in self.levels]
            table.fill(self.bars.rows, self._told, self.running)
            level = self._picked if self._picked in self.levels else self._most_telling()
            self._show(level, redraw)

    def _most_telling(self) -> str:
        """The weakest level that needs no search, or else the strongest that adds something."""
        if deciding := weakest(self.entries.values(), self._document.plan.k):
            return deciding.level
        adding = [e.level for e in self.entries.values() if any(e.extra or e.removed or ())]
        return adding[-1] if adding else next(iter(self.levels), "")

    def _told(self, entry: Entry) -> str:
        search, parts = entry.search, [difference(entry, self._name), *entry.notes]
        if search and search.why:
            parts.append(as_sentence(search.why))
        elif search and entry.status == "open":
            found = count(search.solutions, "solution") if search.solutions else "no solution"
            nodes, checks = count(search.counters.nodes, "node"), search.counters.checks
            parts.append(f"Search finds {found} in {nodes}, with {count(checks, 'check')} in all.")
        return " ".join(parts)

    def _pick(self) -> None:
        if chosen := self.table.selectedItems():
            self._picked = self.levels[chosen[0].row()]
            self._show(self._picked, redraw=False)

    def _show(self, level: str, redraw: bool) -> None:
        entry = self.entries.get(level)
        if redraw or level != self.shown:
            weaker = self.entries.get(entry.weaker or "") if entry else None
            name = self._name(weaker.level) if weaker else ""
            scene = self.difference.scene_for(self._document, self._layout, entry, weaker, name)
            self.board.show_scene(scene)
        self.shown = level
        self.caption.setText(self._told(entry) if entry else "")
        self.bars.current = self.levels.index(level) if level else -1
        if level:
            self.table.selectRow(self.bars.current)
        self.chart.update()

    def _end(self) -> None:
        self.session.changed.disconnect(self._follow)
        self._halt()
