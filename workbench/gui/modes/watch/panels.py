"""Arranges the panels. They follow the puzzle and the level, and give spare room to the rest."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QWidget

from workbench.engine.core.events import Event
from workbench.gui.controls.kept_sizes import KeptSizes
from workbench.gui.modes.watch.panel import Panel
from workbench.gui.modes.watch.story import StoryView, unfinished
from workbench.gui.modes.watch.why import WhyPanel
from workbench.gui.paint.scene import Picture
from workbench.gui.pictures.algorithm import AlgorithmPicture
from workbench.gui.pictures.algorithms import WorkingPicture
from workbench.gui.pictures.boards import BoardPicture
from workbench.gui.pictures.graph import GraphPicture
from workbench.gui.pictures.overview import OverviewPicture
from workbench.gui.pictures.panels import PICTURES, in_columns, on_show
from workbench.gui.pictures.solutions import SolutionsPicture
from workbench.gui.pictures.step import RelationPicture, StepPicture, TrianglePicture
from workbench.gui.pictures.story import StoryPicture
from workbench.gui.pictures.table import TablePicture
from workbench.gui.pictures.tree import TreePicture
from workbench.gui.session import Session

GAP = 8


def _stack(*parts: QWidget) -> QSplitter:
    splitter = QSplitter(Qt.Orientation.Vertical, handleWidth=GAP, childrenCollapsible=False)
    for part in parts:
        splitter.addWidget(part)
    return splitter


class Panels(QSplitter):
    def __init__(self, session: Session) -> None:
        super().__init__(handleWidth=GAP, childrenCollapsible=False)
        self._session = session
        self.board = Panel(session, [BoardPicture(), GraphPicture()])
        self.story = Panel(session, [StoryPicture(partial(unfinished, session))], StoryView)
        self.graph = Panel(session, [GraphPicture()])
        self._working = WorkingPicture()
        wholes = [OverviewPicture(), TreePicture(), self._working, SolutionsPicture()]
        self.whole = Panel(session, wholes)
        self.step = Panel(
            session,
            [
                StepPicture(),
                TrianglePicture(),
                TablePicture(),
                RelationPicture(),
                OverviewPicture(),
            ],
        )
        self.algorithm = Panel(session, [AlgorithmPicture()])
        self.all = [self.board, self.graph, self.story, self.whole, self.step, self.algorithm]
        self.why = WhyPanel(session)
        self._for_audience: tuple[str, ...] = ()
        self._spares: dict[str, Panel] = {}  # for a picture that is otherwise behind a tab
        self._columns = [
            _stack(self.board),
            _stack(self.graph, self.story, self.whole, self.why),
            _stack(self.step, self.algorithm),
        ]
        self._places = {
            "board": (self.board, 0),
            "graph": (self.graph, 0),
            "story": (self.story, 0),
            "pairs": (self.whole, 0),
            "tree": (self.whole, 1),
            "working": (self.whole, 2),
            "solutions": (self.whole, 3),
            "step": (self.step, 0),
            "triangle": (self.step, 1),
            "table": (self.step, 2),
            "algorithm": (self.algorithm, 0),
        }
        for part in self._columns:
            self.addWidget(part)
        self._kept = {part: KeptSizes(part) for part in (self, *self._columns)}
        self._enlarged: Panel | None = None
        self._at_solution = self._table_waits = False
        self._arrangement: tuple[object, ...] = ()
        self._tabs: tuple[tuple[str, ...], bool, tuple[int, ...], bool] | None = None
        for panel in self.all:
            panel.enlarge.connect(lambda panel=panel: self.enlarge(panel))
        self.why.toggled.connect(self._follow)
        session.moved.connect(self._follow)
        session.pointed.connect(self._follow)
        session.opened.connect(lambda: self.enlarge(None))

    def enlarge(self, panel: Panel | None) -> None:
        """Gives one panel the whole window, or gives it back."""
        self._enlarged = None if panel is self._enlarged else panel
        for each in self.all:
            back = each is self._enlarged
            each.enlarge_button.become(
                *(("shrink", "Show all panels") if back else ("expand", "Fill the window"))
            )
        self._follow()

    def present(self, names: tuple[str, ...]) -> None:
        """With no names, presenting is over. A lesson's page chooses its own panels."""
        self._for_audience = names
        self._follow()

    @property
    def magnification(self) -> float:
        """For an audience. Panels one above another leave less room for large type."""
        names = self._session.panels or self._for_audience
        shown = len(on_show(names, self._session.scene()))
        return 1.5 if shown <= 2 else 1.25 if shown == 3 else 1.1

    def _follow(self) -> None:
        if "working" in self._session.moment.panels and self._working.follow(self._session.scene()):
            self.whole.retitle()
        if (names := self._session.panels or self._for_audience) and not self.why.is_open:
            self._show_just(on_show(names, self._session.scene()))
            return
        moment = self._session.moment
        pairs = moment.level.removes_pairs
        told, searching = moment.story is not None, moment.phase.searching
        telling = told and not searching
        self._offer_tabs(moment.panels, pairs, self._session.selected, telling)
        self._turn_to_solution()
        board, large = self._session.layout.board, self._session.layout.has_large_board
        has_board, room = board is not None, board.room if board else 0
        whole = bool({*moment.panels} - {"domains"}) or pairs or bool(moment.state.banned)
        whole &= not telling
        modes = (self.why.is_open, told, telling)
        gone = {self.whole: not whole, self.story: not told, self.algorithm: telling}
        gone |= dict.fromkeys(self._spares.values(), True)
        if self._enlarged and gone.get(self._enlarged):
            self.enlarge(None)
        elif self._arrangement != (
            arrangement := (has_board, whole, self._enlarged, large, room, *modes)
        ):
            self._arrangement = arrangement
            self._arrange(has_board, whole, told, telling)

    def _show_just(self, names: tuple[str, ...]) -> None:
        cards: dict[Panel, Picture] = {}
        for name in names:
            panel, tab = self._places[name]
            if panel in cards:
                panel, tab = self._spare(name), 0
            cards[panel] = panel.pictures[tab]
        if self._enlarged and self._enlarged not in cards:
            self.enlarge(None)
        if self._arrangement == (arrangement := (names, self._enlarged)):
            return
        self._arrangement, self._tabs = arrangement, None
        for panel, picture in cards.items():
            panel.offer([picture], picture)
        for splitter, panels in zip(
            self._columns, in_columns([*cards], "story" in names), strict=False
        ):
            for place, panel in enumerate(panels):
                splitter.insertWidget(place, panel)
        wanted = {panel: panel in cards for panel in self.all}
        sizes = [3400, 2800, 3800] if "algorithm" in names[3:] else [5000] * 3
        if names == ("board", "story", "step"):
            sizes = [4200, 2900, 2900]
        self._lay_out(" ".join(names), wanted, next(iter(cards)), sizes)

    def _spare(self, name: str) -> Panel:
        if name not in self._spares:
            panel = self._spares[name] = Panel(self._session, [PICTURES[name]()])
            panel.enlarge.connect(lambda: self.enlarge(panel))
            self.all.append(panel)
        return self._spares[name]

    def _offer_tabs(
        self, own: tuple[str, ...], pairs: bool, selected: tuple[int, ...], telling: bool
    ) -> None:
        before, selected = self._tabs, selected if len(selected) >= 2 else ()
        if before == (own, pairs, selected, telling):
            return
        self._tabs = own, pairs, selected, telling
        step, triangle, table, relation, all_pairs = self.step.pictures
        overview, tree, working, solutions = self.whole.pictures
        tabs = {step: True, triangle: pairs and not telling, table: "domains" in own}
        tabs |= {relation: bool(selected), all_pairs: pairs and telling}
        offered = [picture for picture, wanted in tabs.items() if wanted]
        current: Picture | None = None
        if before is None or before[0] != own:
            current = table if "domains" in own else step
            named = {"tree": tree, "working": working, "solutions": solutions}
            wholes = [named[name] for name in own if name in named]
            crowded = "working" in own  # its title is long
            self.whole.offer(wholes if crowded else [overview, *wholes], [*wholes, overview][0])
        if selected and (before is None or before[2] != selected):
            current = relation
        self.step.offer(offered, current)

    def _turn_to_solution(self) -> None:
        """The table of domains may leave variables out, so it makes way at the last solution."""
        step, _, table, *_ = pictures = self.step.pictures
        moment = self._session.moment
        solved = moment.event is Event.SOLUTION and bool(self._session.layout.off_board)
        solved = solved and moment.record.next((Event.SOLUTION,), moment.index) is None
        if solved == self._at_solution:
            return
        shown, self._at_solution = self.step.view.picture, solved
        if solved and shown is table:
            self.step.tabs.setCurrentIndex(pictures.index(step))
        elif self._table_waits and shown is step and self._tabs and "domains" in self._tabs[0]:
            self.step.tabs.setCurrentIndex(pictures.index(table))
        self._table_waits = solved and shown is table

    def _arrange(self, has_board: bool, whole: bool, told: bool, telling: bool) -> None:
        left, middle, right = self._columns
        homes: dict[QSplitter, list[QWidget]] = {left: [self.board]}
        homes |= {middle: [self.story, self.whole, self.why], right: [self.step, self.algorithm]}
        for splitter, parts in homes.items():
            for place, part in enumerate(parts):
                splitter.insertWidget(place, part)
        (middle if has_board else left).insertWidget(0, self.graph)
        why = self.why.is_open
        large = self._session.layout.has_large_board
        # Behind a tab, the graph leaves its room to what says more.
        tabbed = has_board and (large or told)
        self.board.offer(self.board.pictures[: 1 + tabbed])
        name = "large board" if large else "board" if has_board else "graph"
        sizes = (
            [4100, 2650, 3250] if large else [3550, 3150, 3300] if has_board else [3700, 2600, 3700]
        )
        wanted = {self.board: has_board, self.whole: whole, self.graph: not tabbed}
        wanted |= {self.story: told, self.algorithm: not telling}
        wanted |= dict.fromkeys(self._spares.values(), False)
        if told:
            name, sizes = f"{name} and story", [4400, 2850, 2750] if large else [3800, 3100, 3100]
            wanted |= {
                self.story: not why and (telling or not whole),
                self.whole: whole and not why,
            }
            if why:
                name, sizes = f"{name} and reasons", [3900, 3300, 2800]
        elif why:
            wanted |= {self.graph: not has_board, self.whole: False}
            name, sizes = "reasons", [3500, 3300, 3200]
        elif whole:
            name += " and whole"
        elif not has_board or large:
            sizes = [5000, 0, 5000] if large else [5800, 0, 4200]
        board = self._session.layout.board
        if board and (wide := round(board.room * 10_000)) > sizes[0]:
            rest = (10_000 - wide) / sum(sizes[1:])
            name, sizes = f"{name}, {wide} wide", [wide, *(round(n * rest) for n in sizes[1:])]
        self._lay_out(name, wanted, self.board if has_board else self.graph, sizes)

    def _lay_out(self, name: str, wanted: dict[Panel, bool], lead: Panel, sizes: list[int]) -> None:
        left = self._columns[0]
        for panel in self.all:
            panel.view.secondary = panel is not (self._enlarged or lead)
            panel.setVisible(panel is self._enlarged if self._enlarged else wanted.get(panel, True))
        self.why.setVisible(self.why.is_open)
        for number, part in enumerate(self._columns, 1):
            part.setVisible(
                any(p.parent() is part and not p.isHidden() for p in (*self.all, self.why))
            )
            shares = [5000, 5000] if part is left else [5300, 4700, 4700, 5000]
            shares += [5000] * part.count()
            self._size(part, f"{name}, column {number}", shares[: part.count()])
        self._size(self, name, sizes)

    def _size(self, splitter: QSplitter, name: str, default: list[int]) -> None:
        # Kept sizes may give nothing to the very panel that is enlarged.
        self._kept[splitter].arrange("one panel" if self._enlarged else name, default)
