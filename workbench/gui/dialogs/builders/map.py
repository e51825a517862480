"""The map builder: an atlas, a random map, or one painted on a grid."""

from __future__ import annotations

from random import randrange

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QLayout, QLineEdit, QSpinBox, QWidget

from workbench.gui.controls.widgets import DropDown, button, column, label, row
from workbench.gui.dialogs.builders.dialog import BuilderDialog
from workbench.gui.dialogs.builders.map_canvas import MapCanvas
from workbench.gui.session import Session
from workbench.kinds.map import MAX_COLOURS, atlas_title, atlases, map_puzzle
from workbench.kinds.map.painted import LONGEST_NAME, Painting, painted_map, painting_of
from workbench.kinds.map.random import MAX_REGIONS, random_map
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.trace.narration.words import count

LAST_SEED = 999_999
TOOLS = {
    "paint": ("Paint", "Drag from an empty cell for a new region, or from a region to extend it."),
    "new": ("New", "Each drag makes a new region, even inside another."),
    "extend": ("Extend", "Each drag adds to the region below, even as a separate piece."),
    "erase": ("Erase", "Drag to erase. The right button erases with any tool."),
}
KEYS = "Arrows move, Shift+arrows or Space paint, Delete erases and F2 renames."
_NAME_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Escape)


def build_map(window: QWidget, session: Session) -> None:
    MapDialog(window, session).open()


class MapDialog(BuilderDialog):
    def __init__(self, window: QWidget, session: Session) -> None:
        # A painted map that is open can be painted further.
        self._start = painting_of(session.document) or Painting()
        canvas = MapCanvas(self._start)
        super().__init__(window, session, "Map colouring", canvas)
        self.canvas = canvas
        # A held arrow key changes a number faster than a large map can be made.
        self._pause = QTimer(self, singleShot=True, interval=80)
        self._pause.timeout.connect(self.refresh)
        maps = [(name, atlas_title(name)) for name in atlases()]
        maps += [("random", "A random map"), ("painted", "Paint your own")]
        self.source = DropDown("Map", maps, self._choose)
        self.source.setSizeAdjustPolicy(DropDown.SizeAdjustPolicy.AdjustToContentsOnFirstShow)
        self.source.show_key("painted" if self._start.cells else atlases()[0])
        self.colours = self._spin("Colours", 1, MAX_COLOURS, 4 if self._start.cells else 3)
        self.regions = self._spin("Regions", 2, MAX_REGIONS, 16)
        self.seed = self._spin("Seed", 0, LAST_SEED, 1)
        self.another = button("Another", lambda: self.seed.setValue(randrange(LAST_SEED)))
        self._colours_set = False
        self.colours.valueChanged.connect(lambda: setattr(self, "_colours_set", True))
        self.add_field("Map", self.source)
        self.add_field("Colours", self.colours)
        seed = row(self.seed, self.another, stretch=self.seed)
        self._random = self._page(_field("Regions", self.regions), _field("Seed", seed))
        self._painted = self._painting_page()
        canvas.changed.connect(self._follow)
        canvas.rename_wanted.connect(self._start_renaming)
        QShortcut(QKeySequence.StandardKey.Undo, self, canvas.undo)
        QShortcut(QKeySequence.StandardKey.Redo, self, canvas.redo)
        self._use("paint")
        self._choose(self.source.currentData())

    def _spin(self, name: str, low: int, high: int, value: int) -> QSpinBox:
        spin = QSpinBox(minimum=low, maximum=high, value=value)
        spin.setAccessibleName(name)
        spin.valueChanged.connect(lambda: self._pause.start())
        return spin

    def _page(self, *parts: QWidget | QLayout) -> QWidget:
        page = QWidget()
        page.setLayout(column(*parts, gap=10))
        self.form.addWidget(page)
        return page

    def _painting_page(self) -> QWidget:
        self.tools = {key: button(TOOLS[key][0]) for key in TOOLS}
        for key, tool in self.tools.items():
            tool.setCheckable(True)
            tool.clicked.connect(lambda _=False, key=key: self._use(key))
        self._advice = label("", "muted", wrap=True)
        self.region = DropDown("Region", (), self._pick)
        self.region.setSizeAdjustPolicy(
            DropDown.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.name = QLineEdit(maxLength=LONGEST_NAME)
        self.name.setAccessibleName("Name")
        self.name.editingFinished.connect(self._rename)
        self.undo_button = button("Undo", self.canvas.undo)
        self.redo_button = button("Redo", self.canvas.redo)
        self.clear_button = button("Clear", lambda: self.canvas.commit(Painting()))
        naming = row(_field("Region", self.region), _field("Its name", self.name))
        for i in range(2):
            naming.setStretch(i, 1)
        return self._page(
            _field("Tool", row(*self.tools.values(), gap=4)),
            self._advice,
            naming,
            row(self.undo_button, self.redo_button, self.clear_button, gap=4),
            label(KEYS, "muted", wrap=True),
        )

    def _choose(self, source: str) -> None:
        if not self._colours_set:
            # Three is the textbook's for Australia, and four are always enough on a plane.
            with QSignalBlocker(self.colours):
                self.colours.setValue(3 if source == "australia" else 4)
        self._random.setVisible(source == "random")
        self._painted.setVisible(source == "painted")
        self.canvas.setVisible(source == "painted")
        self.preview.setVisible(source != "painted")
        if source == "painted":
            self.canvas.setFocus()
        self._follow()

    def _use(self, tool: str) -> None:
        self.canvas.tool = tool
        self._advice.setText(TOOLS[tool][1])
        for key, each in self.tools.items():
            each.setChecked(key == tool)

    def _pick(self, name: str) -> None:
        self.canvas.current = name
        self.canvas.update()
        self._use("extend")
        self._follow()

    def _follow(self) -> None:
        canvas = self.canvas
        self.region.offer((name, name) for name in canvas.painting.names)
        self.region.show_key(canvas.current)
        self.name.setText(canvas.current or "")
        for widget in (self.region, self.name, self.clear_button):
            widget.setEnabled(canvas.current is not None)
        self.undo_button.setEnabled(bool(canvas.past))
        self.redo_button.setEnabled(bool(canvas.future))
        self.refresh()

    def _start_renaming(self) -> None:
        self.name.setFocus()
        self.name.selectAll()

    def _rename(self) -> None:
        old, new = self.canvas.current, self.name.text().strip()
        if old is None or new == old:
            return
        try:
            painting = self.canvas.painting.renamed(old, new)
        except PuzzleError as error:
            self.refuse(error)
        else:
            self.canvas.current = new
            self.canvas.commit(painting)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Enter and Escape in the name belong to the name, not to Create and Cancel.
        if self.name.hasFocus() and event.key() in _NAME_KEYS:
            if event.key() == Qt.Key.Key_Escape:
                self._follow()
            if self.name.text().strip() == self.canvas.current:
                self.canvas.setFocus()
        else:
            super().keyPressEvent(event)

    def document(self) -> Document:
        source, colours = self.source.currentData(), self.colours.value()
        if source == "painted":
            return painted_map(self.canvas.painting, colours)
        if source == "random":
            return random_map(self.regions.value(), colours, self.seed.value())
        return map_puzzle(source, colours)

    def review(self) -> None:
        painting = self.canvas.painting
        if self.source.currentData() != "painted":
            super().review()
        elif painting.cells:  # counted directly, as this runs for each cell of a stroke
            self.say(_counts(len(painting.names), len(painting.tiling().touching)))
        else:
            self.say("No regions yet.", "muted")

    def refresh(self) -> None:
        super().refresh()
        if self.source.currentData() == "painted":
            self.create_button.setEnabled(bool(self.canvas.painting.cells))

    def describe(self, document: Document) -> str:
        return _counts(len(document.network.variables), len(document.network.constraints))

    def has_work(self) -> bool:
        return bool(self.canvas.painting.cells) and self.canvas.painting != self._start


def _counts(regions: int, borders: int) -> str:
    return f"{count(regions, 'region')} and {count(borders, 'border')}."


def _field(name: str, field: QWidget | QLayout) -> QLayout:
    return column(label(name, "muted"), field, gap=4)
