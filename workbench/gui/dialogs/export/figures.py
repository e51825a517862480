"""A view, or all of them, at a size of its own and ready for any painter."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

from PySide6.QtCore import QPointF, QRectF, QSize
from PySide6.QtGui import QPainter

from workbench.engine.levels import LEVELS
from workbench.exports.order import SEARCH_VIEWS, PastLimit
from workbench.exports.wording import credited
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import LEFT, RIGHT, Sheet, words_width
from workbench.gui.paint.theme import Theme
from workbench.gui.pictures.algorithm import AlgorithmPicture
from workbench.gui.pictures.algorithms import WorkingPicture
from workbench.gui.pictures.boards import BoardPicture
from workbench.gui.pictures.counters import CountersPicture, counters_width
from workbench.gui.pictures.graph import GraphPicture
from workbench.gui.pictures.overview import OverviewPicture
from workbench.gui.pictures.panels import PICTURES, in_columns, on_show
from workbench.gui.pictures.sentence import SentencePicture
from workbench.gui.pictures.solutions import SolutionsPicture
from workbench.gui.pictures.step import StepPicture, TrianglePicture
from workbench.gui.pictures.story import StoryPicture
from workbench.gui.pictures.table import TablePicture
from workbench.gui.pictures.tree import TreePicture, WholeTreePicture
from workbench.model.errors import PuzzleError
from workbench.model.limits import MAX_DRAWN_NODES
from workbench.model.wording import capitalised
from workbench.trace.narration.sentences import caption

GAP, MARGIN, HEADER, HEADING, CAPTION = 8, 14, 46, 34, 56


class CaptionPicture(SentencePicture):
    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        self.sentence = caption(scene.moment)
        super().paint(sheet, rect, scene)


def columns_of(scene: Scene, names: tuple[str, ...] = ()) -> list[list[list[type[Picture]]]]:
    """Each column's panels, and each panel's tabs. With no names, they are the window's."""
    if names:
        names = on_show(names, scene)
        return in_columns([[PICTURES[name]] for name in names], "story" in names)
    moment = scene.moment
    if moment.story and not moment.phase.searching:
        lead = BoardPicture if scene.layout.board else GraphPicture
        return [[[lead]], [[StoryPicture]], [[StepPicture]]]
    whole: list[list[type[Picture]]] = []
    steps: list[type[Picture]] = [StepPicture]
    if "domains" in moment.panels:
        steps.insert(0, TablePicture)
    if "tree" in moment.panels:
        whole = [[TreePicture]]
    elif "working" in moment.panels:
        whole = [[WorkingPicture]]
    elif moment.level.removes_pairs or moment.state.banned:
        whole = [[OverviewPicture]]
    right: list[list[type[Picture]]] = [steps, [AlgorithmPicture]]
    if scene.layout.has_large_board:
        return [[[BoardPicture]], whole, right] if whole else [[[BoardPicture]], right]
    if scene.layout.board:
        return [[[BoardPicture]], [[GraphPicture], *whole], right]
    return [[[GraphPicture]], whole, right] if whole else [[[GraphPicture]], right]


class AllPanels(Picture):
    """The window's arrangement, with the title and the sentence in place of its controls."""

    title = "All panels"

    def __init__(self) -> None:
        self._kept: dict[type[Picture], Picture] = {}  # a picture remembers its layout

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        self.paint_chosen(sheet, rect, scene, ())

    def paint_chosen(
        self,
        sheet: Sheet,
        rect: QRectF,
        scene: Scene,
        names: tuple[str, ...],
        title: str = "",
        taken: tuple[float, float] = (0, 0),
        captioned: bool = True,
    ) -> None:
        """The panels leave so much ``taken``, on their left and above them."""
        theme, moment = sheet.theme, scene.moment
        sheet.box(rect, theme.page)
        top = QPointF(rect.left() + MARGIN + GAP, rect.top() + 24)
        title = title or credited(scene.document)
        used = sheet.text(top, title, 17, None, 600, LEFT, rect.width() * (0.65 if names else 0.5))
        level = moment.level.title
        if moment.in_shortcut:
            level = "The story of " + ", then ".join(LEVELS[n].short for n in moment.plan.levels)
        if moment.phase.searching:
            level = capitalised(moment.running)
            level += f", with {moment.level.short}" if moment.algorithm.follows_strategy else ""
        if level != title:
            sheet.text(top + QPointF(used + 14, 1), level, 14, theme.muted, align=LEFT)
        area = rect.adjusted(GAP + taken[0], HEADER + taken[1], 0, -CAPTION - 2 * GAP)
        columns = columns_of(scene, names)
        shares: tuple[float, ...] = (0.37, 0.26, 0.37) if len(columns) == 3 else (0.58, 0.42)
        if names and not (len(columns) == 3 and [[StoryPicture]] in columns):
            even, code = (1 / len(columns),) * len(columns), [AlgorithmPicture] in columns[-1]
            shares = (0.33, 0.27, 0.4) if code and len(columns) == 3 else even
        elif [[StoryPicture]] in columns:
            shares = (0.42, 0.29, 0.29)
        elif scene.layout.has_large_board:
            shares = (0.41, 0.265, 0.325) if len(columns) == 3 else (0.5, 0.5)
        elif scene.layout.board:
            shares = (0.355, 0.315, 0.33)
        board = scene.layout.board if columns[0] == [[BoardPicture]] else None
        if board and board.room > shares[0]:
            rest = (1 - board.room) / sum(shares[1:])
            shares = (board.room, *(share * rest for share in shares[1:]))
        left = area.left()
        for share, panels in zip(shares, columns, strict=True):
            width, height = area.width() * share, area.height() / len(panels)
            for i, tabs in enumerate(panels):
                card = QRectF(left, area.top() + i * height, width - GAP, height - GAP)
                _paint_card(sheet, card, self._kept.setdefault(tabs[0], tabs[0]()), scene)
            left += width
        foot = QRectF(rect.left() + GAP, area.bottom(), rect.width() - 2 * GAP, CAPTION + GAP)
        sheet.box(foot, theme.card, theme.border, 10)
        counters = counters_width(scene) + GAP
        if captioned:
            CaptionPicture().paint(sheet, foot.adjusted(MARGIN, 4, -counters - MARGIN, -4), scene)
        CountersPicture().paint(sheet, foot.adjusted(foot.width() - counters, 0, -GAP, 0), scene)


def _paint_card(sheet: Sheet, card: QRectF, picture: Picture, scene: Scene) -> None:
    if isinstance(picture, WorkingPicture):
        picture.follow(scene)
    sheet.box(card, sheet.theme.card, sheet.theme.border, 10)
    y = card.top() + 18
    used = sheet.text(QPointF(card.left() + MARGIN, y), picture.title, 13, None, 600, LEFT)
    hint, room = picture.hint(replace(scene, clickable=False)), card.width() - used - 3 * MARGIN
    if words_width(hint, 10) <= room:
        sheet.words(QPointF(card.right() - MARGIN, y), hint, 12, sheet.theme.muted, RIGHT, room)
    with sheet.within(card.adjusted(1, HEADING - 2, -1, -4)):
        picture.paint(sheet, card.adjusted(MARGIN, HEADING, -MARGIN, -10), scene)


_VIEWS: Mapping[str, tuple[type[Picture], int, int]] = {
    "all": (AllPanels, 1280, 680),
    "board": (BoardPicture, 620, 620),
    "graph": (GraphPicture, 760, 520),
    "story": (StoryPicture, 480, 620),
    "step": (StepPicture, 620, 360),
    "triangle": (TrianglePicture, 620, 420),
    "pairs": (OverviewPicture, 720, 520),
    "algorithm": (AlgorithmPicture, 620, 300),
    "domains": (TablePicture, 760, 360),
    "solutions": (SolutionsPicture, 620, 360),
    "tree": (WholeTreePicture, 0, 0),
}


@dataclass(frozen=True)
class Figure:
    """A ``captioned`` figure has the step's sentence below it."""

    picture: Picture
    size: QSize
    scene: Scene
    theme: Theme
    captioned: bool = False

    @property
    def title(self) -> str:
        return f"{self.scene.document.network.title or 'Untitled'}: {self.picture.title}"

    def with_caption(self) -> Figure:
        if isinstance(self.picture, AllPanels):
            return self
        return replace(self, size=self.size + QSize(0, CAPTION + 10), captioned=True)

    def paint(self, painter: QPainter) -> None:
        sheet = Sheet(painter, self.theme, self.scene.colourful)
        rect = QRectF(0, 0, self.size.width(), self.size.height())
        painter.setClipRect(rect)
        sheet.box(rect, self.theme.card)
        if self.captioned:
            foot = rect.adjusted(MARGIN, rect.height() - CAPTION - 10, -MARGIN, -4)
            CaptionPicture().paint(sheet, foot, self.scene)
            rect.setBottom(foot.top())
            painter.setClipRect(rect)
        inset = 0 if isinstance(self.picture, AllPanels) else MARGIN
        self.picture.paint(sheet, rect.adjusted(inset, inset, -inset, -inset), self.scene)


def why_not(view: str, scene: Scene) -> PuzzleError | None:
    """Why a view has nothing to show, or too much."""
    if view == "board" and scene.layout.board is None:
        return PuzzleError("this puzzle has no board", "choose the graph")
    if view == "story" and scene.moment.story is None:
        return PuzzleError("this run shows every step", "switch to the story")
    if view == "algorithm" and scene.moment.in_shortcut:
        return PuzzleError("a story has no queue and no pseudo-code", "export every step")
    if view in SEARCH_VIEWS and not scene.moment.phase.searching:
        return PuzzleError(
            "the run ends before search starts, and this view shows search",
            "choose a later step, or a weaker level such as none",
        )
    if view in SEARCH_VIEWS and view not in scene.moment.panels:
        return PuzzleError(f"{scene.moment.running} has no {view} view", "choose another")
    if view == "tree" and scene.moment.counters.nodes > MAX_DRAWN_NODES:
        return PastLimit.of(
            MAX_DRAWN_NODES, "nodes in a picture of the tree", "export the tree as text"
        )
    return None


def figure_of(view: str, scene: Scene, theme: Theme) -> Figure:
    if error := why_not(view, scene):
        raise error
    kind, width, height = _VIEWS[view]
    picture, size = kind(), QSize(width, height)
    if isinstance(picture, WholeTreePicture):
        size = picture.size(scene) + QSize(2 * MARGIN, 2 * MARGIN)
    return Figure(picture, size, scene, theme)
