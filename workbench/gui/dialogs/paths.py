"""Tests a pair of values along a path of any length, at the step on show."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QScrollArea, QWidget

from workbench.engine.analysis.paths import failing_pair, live
from workbench.engine.core.bits import bits, lowest
from workbench.gui.controls.widgets import DropDown, ElidedLabel, button, column, frame, label, row
from workbench.gui.dialogs.side_window import SideWindow
from workbench.gui.live_view import CORNER, LiveView
from workbench.gui.pictures.path import COLUMN, PathPicture
from workbench.gui.session import Session
from workbench.trace.narration.words import phrases_of

# Relations are tabulated on the window's own thread, and every value gets a dot.
MOST_VALUES = 200

HELP = (
    "Click a value at each end. The pair extends if the variables between them can take values "
    "so that each suits the next.\n\n"
    "Why triples are enough (Montanari's theorem): suppose every allowed pair extends through "
    "any one variable. Extend the pair through the path's last inner variable. That gives an "
    "allowed pair at the ends of a path one shorter, so repeat until the path is filled. This is "
    "why PC-2 looks only at triples."
)


def show_path_test(window: QWidget, session: Session) -> PathTest:
    return PathTest.present(window, session)


class PathTest(SideWindow):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, session)
        self.setWindowTitle("Test a path")
        self.picture = PathPicture(self._refresh)
        self.view = LiveView(self.session, self.picture, (14, 6, 14, 6))
        self.adder = DropDown("Add a variable to the path", (), self._add)
        self.adder.setMaximumWidth(190)
        self.shorten = button("Remove the last", lambda: self._set(self.picture.path[:-1]))
        self.clear = button("Clear", lambda: self._set([]))
        self.find_failing = button("Find a pair that fails", self._find_failing)
        self.summary = ElidedLabel("muted")
        scroll = QScrollArea(widgetResizable=True)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroll.setWidget(self.view)
        self.view.setAutoFillBackground(False)
        scroll.viewport().setAutoFillBackground(False)
        card = frame("card", column(scroll, margins=(1, 1 + CORNER, 1, 1 + CORNER)))
        controls = row(self.adder, self.shorten, self.clear, None, self.find_failing)
        help = label(HELP, "muted", wrap=True)
        layout = column(controls, card, self.summary, help, margins=(14, 12, 14, 12), stretch=card)
        self.setLayout(layout)
        card.setMinimumHeight(260)
        self.resize(660, 580)
        self._problem = self.session.layout.problem
        self._set(self._suggested())
        self.session.moved.connect(self._follow)

    def _usable(self, x: int) -> bool:
        return 0 < len(self._problem.values[x]) <= MOST_VALUES and x not in self._problem.wide

    def _suggested(self) -> list[int]:
        """The triple in play, or else a few steps along the graph from the selection."""
        moment = self.session.moment
        if moment.on_triple and all(map(self._usable, moment.focus[1:])):
            _, u, v, w = moment.focus
            return [u, w, v]
        usable = [x for x in range(self._problem.size) if self._usable(x)]
        usable.sort(key=lambda x: live(moment.state, x).bit_count() < 2)
        path = [x for x in self.session.selected if x in usable] or usable[:1]
        while path and len(path) < 4:
            onward = (y for y in usable if y not in path and self._problem.between(path[-1], y))
            if (following := next(onward, None)) is None:
                break
            path.append(following)
        return path

    def _follow(self) -> None:
        problem, before = self.session.layout.problem, self._problem
        if problem is before:
            self._refresh()
            return
        self._problem, index = problem, problem.network.index
        kept = [index.get(before.names[x], -1) for x in self.picture.path]
        whole = len(kept) > 1 and all(x >= 0 and self._usable(x) for x in kept)
        self._set(kept if whole else self._suggested())

    def _add(self, x: int | None) -> None:
        if x is not None:
            self._set([*self.picture.path, x])

    def _set(self, path: list[int]) -> None:
        state, names = self.session.moment.state, self._problem.names
        self.picture.path = path
        if len(path) > 1:
            rows, last = state.relation(path[0], path[-1]), live(state, path[-1])
            allowed = (a for a in bits(live(state, path[0])) if rows[a] & last)
            a = next(allowed, None)
            self.picture.pair = (0, 0) if a is None else (a, lowest(rows[a] & last))
        others = [(x, name) for x, name in enumerate(names) if x not in path and self._usable(x)]
        self.adder.offer([(None, "Add a variable…"), *others])
        self.adder.setEnabled(bool(others))
        self.shorten.setEnabled(bool(path))
        self.clear.setEnabled(bool(path))
        self.view.setMinimumWidth(round(len(path) * COLUMN * self.session.scale))
        self._refresh()

    def _failing(self) -> tuple[int, int] | None:
        path = self.picture.path
        return failing_pair(self.session.moment.state, path) if len(path) > 1 else None

    def _find_failing(self) -> None:
        self.picture.pair = self._failing() or self.picture.pair
        self._refresh()

    def _refresh(self) -> None:
        path, failing = self.picture.path, self._failing()
        self.find_failing.setEnabled(failing is not None)
        said = ""
        if len(path) > 1:
            headline, words = self.picture.verdict(self.session.scene())
            said = f"{headline}. {''.join(span.text for span in phrases_of(words))}"
            summary = "At this step, every allowed pair extends along this path."
            if failing:
                summary = "At this step the path is not consistent: some allowed pair fails."
        elif path:
            summary = f"The path starts at {self._problem.names[path[0]]}."
        elif self._problem.size and not self.adder.isEnabled():
            summary = f"A path takes variables with 1 to {MOST_VALUES} values, and there are none."
        else:
            summary = "The path is empty."
        self.summary.setText(summary)
        self.view.setAccessibleDescription(said)
        self.view.update()
