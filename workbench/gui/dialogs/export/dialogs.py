"""Asks what to export: the options of a run's export, and a picture with its preview."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QCheckBox, QDialog, QFormLayout, QGridLayout, QWidget

from workbench.exports.order import FORMATS, PICTURES, SEARCH_VIEWS, VIEWS, Extent, Order
from workbench.gui.controls.dialog import Dialog
from workbench.gui.controls.presenting import chosen_panels, holds_back
from workbench.gui.controls.settings import recall_one_of, remember
from workbench.gui.controls.widgets import DropDown, button, column, label, row
from workbench.gui.dialogs.export.devices import image
from workbench.gui.dialogs.export.figures import Figure, why_not
from workbench.gui.paint import theme
from workbench.gui.session import Session
from workbench.model.panels import PANELS, SEARCH_PANELS

EXTENTS = {
    "propagation": "Propagation, up to its verdict",
    "first": "Search, up to the first solution",
    "all": "Search, to the end",
    "here": "Up to the step on show",
}
PACES = {2.4: "Slow", 1.2: "Time to read each sentence", 0.5: "Quick", 0.15: "Very quick"}


def _choice(
    name: str,
    options: Mapping[str, str] | Mapping[float, str],
    chosen: Callable[[], object] = lambda: None,
) -> DropDown:
    return DropDown(name, options.items(), lambda _: chosen())


def _formats(endings: tuple[str, ...]) -> DropDown:
    choice = _choice("Format", {ending: f"{FORMATS[ending]} ({ending})" for ending in endings})
    choice.show_key(recall_one_of(f"export {endings[0]}", endings, endings[0]))
    choice.activated.connect(lambda: remember(f"export {endings[0]}", choice.currentData()))
    return choice


def _keep_unseen(dialog: QDialog, *controls: QWidget) -> None:
    """One that no layout took would have no owner, and outlive the dialog."""
    for control in controls:
        if control.parent() is None:
            control.setParent(dialog)
            control.hide()


class RunDialog(Dialog):
    def __init__(
        self,
        parent: QWidget,
        session: Session,
        title: str,
        about: str,
        endings: tuple[str, ...],
        worksheet: bool = False,
    ) -> None:
        super().__init__(parent, title)
        self._worksheet, self._step = worksheet, session.as_viewed().step
        tree, animation = ".txt" in endings, endings == (".gif",)
        extents = dict(EXTENTS)
        if tree:
            del extents["propagation"]
        if (
            not session.mode.has_run
            or not self._step
            or (tree and not session.moment.phase.searching)
        ):
            del extents["here"]
        self.format, self.extent = _formats(endings), _choice("How much", extents)
        if session.moment.phase.searching:
            self.extent.show_key("all" if session.playback.at_end else "first")
        scene = session.scene()
        views = {v: VIEWS[v] for v in VIEWS if v in SEARCH_VIEWS or not why_not(v, scene)}
        self.view, self.pace = _choice("View", views, self._reach_search), _choice("Pace", PACES)
        self.pace.show_key(1.2)
        self.only_removals = QCheckBox("Leave out the revisions that remove nothing")
        self.only_removals.setChecked(animation)
        self._tree = tree
        form = QFormLayout()
        form.setSpacing(10)
        for choice in (
            *([self.format] if len(endings) > 1 else []),
            self.extent,
            *([self.view, self.pace] if animation else []),
        ):
            form.addRow(label(choice.accessibleName(), "muted"), choice)
        if not (tree or scene.moment.story):
            form.addRow(label(), self.only_removals)
        self._slides = endings == (".pdf",)
        self.hold = QCheckBox("Ask what goes, on a slide before each revision")
        self.panels: dict[str, QCheckBox] = {}
        if self._slides:
            self.hold.setChecked(holds_back())
            form.addRow(label(), self.hold)
            form.addRow(
                label("Panels", "muted"), self._panel_choice(scene.moment.story is not None)
            )
        self._reach_search()
        self.ok = self.default_button("Export…")
        foot = row(None, button("Cancel", self.reject), self.ok)
        parts = (label(title, "title"), label(about, "muted", wrap=True), form, foot)
        self.setLayout(column(*parts, margins=(20, 18, 20, 16), gap=12))
        self.setMinimumWidth(460)
        _keep_unseen(self, self.format, self.view, self.pace, self.only_removals, self.hold)

    def _panel_choice(self, told: bool) -> QGridLayout:
        grid, chosen = QGridLayout(), chosen_panels()
        for place, name in enumerate(name for name in PANELS if told or name != "story"):
            box = self.panels[name] = QCheckBox(PANELS[name])
            box.setChecked(name in chosen)
            box.toggled.connect(self._follow_panels)
            grid.addWidget(box, place % 5, place // 5)
        return grid

    def _follow_panels(self) -> None:
        self.ok.setEnabled(bool(self._ticked()))
        self._reach_search()

    def _ticked(self) -> tuple[str, ...]:
        return tuple(name for name, box in self.panels.items() if box.isChecked())

    def _reach_search(self) -> None:
        wanted = {self.view.currentData(), *self._ticked()}
        if wanted & {*SEARCH_VIEWS, *SEARCH_PANELS} and self.extent.currentData() == "propagation":
            self.extent.show_key("first")

    def order(self) -> Order:
        extents = {"first": Extent(1), "all": Extent(None), "here": Extent(None, self._step)}
        ending = self.format.currentData()
        return Order(
            ending,
            extents.get(self.extent.currentData(), Extent()),
            self.only_removals.isChecked(),
            self._worksheet,
            "tree" if self._tree else self.view.currentData(),
            dark=ending == ".gif" and theme.current() is theme.DARK,
            seconds=self.pace.currentData(),
            slides=self._slides,
            panels=self._ticked() or ("board",),
            hold=self.hold.isChecked(),
        )


class _Preview(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.figure: Figure | None = None
        self.setMinimumSize(680, 362)
        self.setAccessibleName("Preview")

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.figure:
            size = self.figure.size
            scale = min((self.width() - 2) / size.width(), (self.height() - 2) / size.height(), 1)
            place = QRectF(0, 0, size.width() * scale, size.height() * scale)
            place.moveCenter(QRectF(self.rect()).center())
            with QPainter(self) as painter:
                painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
                painter.drawImage(place, image(self.figure, 2 * scale * self.devicePixelRatioF()))
                painter.setPen(theme.current().border)
                painter.drawRect(place)


class PictureDialog(Dialog):
    """``deed`` is what was chosen: save, copy or print."""

    def __init__(
        self,
        parent: QWidget,
        session: Session,
        views: Mapping[str, str],
        figure: Callable[[str], Figure],
        printing: bool,
    ) -> None:
        super().__init__(parent, "Print" if printing else "Export a picture")
        self._figure_of, self.deed = figure, ""
        offered = {
            view: title for view, title in views.items() if not why_not(view, session.scene())
        }
        self.view, self.format = _choice("View", offered, self._show), _formats((*PICTURES,))
        self.caption, self.dark = QCheckBox("With the sentence"), QCheckBox("Dark")
        self.preview = _Preview()
        self.copy = button("Copy", lambda: self._choose("copy"))
        deed = "print" if printing else "save"
        self.ok = self.default_button(f"{deed.capitalize()}…", lambda: self._choose(deed))
        top = row(label("View", "muted"), self.view, 8, self.caption, self.dark, None)
        saving = () if printing else (label("Format", "muted"), self.format)
        foot = row(
            *saving,
            None,
            button("Cancel", self.reject),
            *([self.copy] if not printing else []),
            self.ok,
        )
        layout = column(top, self.preview, foot, margins=(16, 16, 16, 14), gap=12)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        _keep_unseen(self, self.format, self.copy)
        for box in (self.caption, self.dark):
            box.toggled.connect(self._show)
        self._show()

    def _show(self) -> None:
        figure = self._figure_of(self.view.currentData())
        figure = replace(figure, theme=theme.DARK if self.dark.isChecked() else theme.LIGHT)
        self.caption.setEnabled(self.view.currentData() != "all")
        self.figure = self.preview.figure = (
            figure.with_caption() if self.caption.isChecked() else figure
        )
        self.preview.update()

    def _choose(self, deed: str) -> None:
        self.deed = deed
        self.accept()
