"""The drop-down of levels: grouped by what they remove, each with a line and its cost."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import NamedTuple, Protocol

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import (
    QComboBox,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from workbench.app.document.layout import PuzzleLayout
from workbench.engine.algorithms import ALGORITHMS
from workbench.engine.levels import LEVELS
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.none import NoPropagation
from workbench.engine.levels.pc2 import PC2
from workbench.gui.controls.widgets import DropDown
from workbench.gui.paint import theme
from workbench.gui.paint.sheet import LEFT, RIGHT, Sheet
from workbench.gui.paint.tooltip import tooltip
from workbench.model.document import Document
from workbench.model.plan import DEFAULT_ALGORITHM
from workbench.model.wording import capitalised

COMMON = [name for name, level in LEVELS.items() if level.common]
# Plain PC-2 spends most of its steps on values that AC-3 removes at once.
ARCS_THEN_PAIRS = f"{AC3.name}+{PC2.name}"
NOTABLE_BYTES = 40 * 2**20
LIST_WIDTH = 860

Index = QModelIndex | QPersistentModelIndex


class OpenPuzzle(Protocol):
    layout: PuzzleLayout

    @property
    def document(self) -> Document: ...


class _Entry(NamedTuple):
    summary: str
    cost: str


def chain_title(chain: str) -> str:
    levels = [LEVELS[name] for name in chain.split("+")]
    if len(levels) == 1:
        return levels[0].title
    names = [level.brief for level in levels]
    title = ", then ".join(names if len(names) < 4 else [names[0], "…", names[-1]])
    return capitalised(title)


def level_groups() -> dict[str, list[str]]:
    groups = {"Common": list(COMMON)}
    for name, level in LEVELS.items():
        if not level.common:
            groups.setdefault(f"Removes {level.what_it_removes()}", []).append(name)
    return groups


def estimate(puzzle: OpenPuzzle, chain: str) -> int:
    """The most memory that a level of the chain needs for its tables."""
    problem, plan = puzzle.layout.problem, puzzle.document.plan
    sizes = (LEVELS[name].table_bytes(problem, plan) for name in chain.split("+"))
    return 0 if problem.wide else max(sizes)


def size_text(size: int) -> str:
    if size >= 2**50:
        return "far too large"
    return f"about {size / 2**30:,.1f} GB" if size >= 2**30 else f"about {size // 2**20} MB"


class _Rows(QStyledItemDelegate):
    def __init__(self, parent: QComboBox, entries: Mapping[int, _Entry]) -> None:
        super().__init__(parent)
        self._entries = entries

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(LIST_WIDTH - 20, 23)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        painter.save()
        sheet, rect = Sheet(painter, colours := theme.current()), QRectF(option.rect)
        at, entry = QPointF(rect.left() + 12, rect.center().y()), self._entries.get(index.row())
        if entry is None:
            sheet.text(at + QPointF(0, 2), index.data().upper(), 10, colours.blue, 700, LEFT)
        else:
            if option.state & QStyle.StateFlag.State_Selected:
                sheet.box(rect.adjusted(4, 0, -4, 0), colours.border, None, 4)
            sheet.text(at, index.data(), 13, None, 600, LEFT, 215)
            end = QPointF(rect.right() - 12, at.y())
            used = sheet.text(end, entry.cost, 12, colours.muted, align=RIGHT)
            room = rect.width() - used - 260
            sheet.text(
                at + QPointF(225, 0), entry.summary, 12, colours.muted, align=LEFT, most=room
            )
        painter.restore()


class LevelChoice(DropDown):
    """``titles`` renames some levels. With ``chains``, AC-3 then PC-2 is on offer too."""

    def __init__(
        self,
        name: str,
        puzzle: OpenPuzzle,
        chosen: Callable[[str], object],
        titles: Mapping[str, str] | None = None,
        chains: bool = False,
    ) -> None:
        super().__init__(name, [], chosen)
        self._puzzle, self._titles, self._chains = puzzle, titles or {}, chains
        self._entries: dict[int, _Entry] = {}
        self.setObjectName("strong")
        self.setItemDelegate(_Rows(self, self._entries))
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(16)
        self.view().setMinimumWidth(LIST_WIDTH)

    def _groups(self) -> dict[str, list[str]]:
        return level_groups()

    def _tip(self, chain: str) -> str:
        return ", then ".join(LEVELS[name].title for name in chain.split("+"))

    def _entry(self, chain: str) -> _Entry:
        last, size = LEVELS[chain.split("+")[-1]], estimate(self._puzzle, chain)
        summary = "Each level runs on what the one before it left." if "+" in chain else ""
        cost = size_text(size) if size > NOTABLE_BYTES else last.complexity
        return _Entry(summary or last.summary, cost)

    def show_chain(self, current: str) -> None:
        groups = self._groups()
        if self._chains:
            place = COMMON.index(PC2.name) + (self._puzzle.layout.board is None)
            groups["Common"].insert(place, ARCS_THEN_PAIRS)
        if not any(current in chains for chains in groups.values()):
            groups["Common"].append(current)
        self.clear()
        model = self.model()
        assert isinstance(model, QStandardItemModel)
        for heading, chains in groups.items():
            # PySide 6.8 never hears that an item of Qt's own making has gone, and takes the next
            # object at its address, such as an event, for that item.
            item = QStandardItem(heading)
            item.setFlags(Qt.ItemFlag.NoItemFlags)
            model.appendRow(item)
            for chain in chains:
                self.addItem(self._titles.get(chain) or chain_title(chain), chain)
        self.show_key(current)
        self.setToolTip(tooltip(self._tip(current)))

    def _fitted(self, title: str, room: int) -> str:
        """A chain that is too long has arrows for its words, and then loses its end."""
        fits = self.fontMetrics().horizontalAdvance(title) <= room
        return title if fits else super()._fitted(title.replace(", then ", " → "), room)

    def showPopup(self) -> None:
        self._entries.clear()
        for row in range(self.count()):
            if chain := self.itemData(row):
                self._entries[row] = self._entry(chain)
        super().showPopup()


class SearchChoice(LevelChoice):
    """The levels that backtracking can maintain, and the algorithms that can take its place."""

    def __init__(self, puzzle: OpenPuzzle, chosen: Callable[[str], object]) -> None:
        titles = {NoPropagation.name: "Plain backtracking", AC3.name: "Arc consistency (MAC)"}
        titles |= {name: capitalised(a.title) for name, a in ALGORITHMS.items()}
        super().__init__("Search", puzzle, chosen, titles)

    def _groups(self) -> dict[str, list[str]]:
        (_, usual), *rest = level_groups().items()
        common = "Backtracking with", usual
        others = [name for name in ALGORITHMS if name != DEFAULT_ALGORITHM]
        return dict([common, *([("In place of backtracking", others)] if others else []), *rest])

    def _tip(self, chain: str) -> str:
        return ALGORITHMS[chain].summary if chain in ALGORITHMS else super()._tip(chain)

    def _entry(self, chain: str) -> _Entry:
        return _Entry(self._tip(chain), "") if chain in ALGORITHMS else super()._entry(chain)
