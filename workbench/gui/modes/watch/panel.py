"""A card that holds one picture, or several behind tabs."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QEnterEvent
from PySide6.QtWidgets import QFrame, QSizePolicy, QTabBar

from workbench.gui.controls.widgets import IconButton, column, row
from workbench.gui.live_view import CORNER, LiveView
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import RIGHT, Sheet, words_width
from workbench.gui.session import Session
from workbench.trace.narration.words import Words


class _Hint(Picture):
    def __init__(self, view: LiveView) -> None:
        self._view = view
        self._said: Words = ""

    def is_stale(self) -> bool:
        return self._view.picture.hint(self._view.scene) != self._said

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        words = self._said = self._view.picture.hint(scene)
        if words_width(words, 10) <= rect.width() * 1.2:
            at = QPointF(rect.right(), rect.center().y())
            sheet.words(at, words, 12, sheet.theme.muted, RIGHT, rect.width())


class _HintView(LiveView):
    """Its words seldom change, so it is painted only when they do."""

    picture: _Hint

    def __init__(self, view: LiveView) -> None:
        super().__init__(view.session, _Hint(view), margins=(0, 0, 4, 0))
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        view.session.moved.disconnect(self._follow)
        view.session.progressed.connect(self._follow)

    def _follow(self) -> None:
        if self.isVisible() and self.picture.is_stale():
            self.update()


class Panel(QFrame):
    enlarge = Signal()

    def __init__(
        self, session: Session, pictures: Sequence[Picture], view: type[LiveView] = LiveView
    ) -> None:
        super().__init__()
        self.setObjectName("card")
        self.setMinimumSize(250, 170)
        self.pictures = list(pictures)
        self.view = view(session, pictures[0])
        self.tabs = QTabBar()
        self.tabs.setExpanding(False)
        self.tabs.setUsesScrollButtons(False)
        self.tabs.setFocusPolicy(
            Qt.FocusPolicy.TabFocus if pictures[1:] else Qt.FocusPolicy.NoFocus
        )
        for picture in pictures:
            self.tabs.addTab(picture.title)
        self.tabs.currentChanged.connect(self._show_tab)
        self._hint = _HintView(self.view)
        self.zoom_buttons = [
            IconButton("minus", "Zoom out", lambda: self.view.zoom_by(1 / 1.3)),
            IconButton("plus", "Zoom in", lambda: self.view.zoom_by(1.3)),
            IconButton("fit", "Fit", self.view.fit),
        ]
        self.enlarge_button = IconButton("expand", "Fill the window", self.enlarge.emit)
        heading = row(
            self.tabs,
            self._hint,
            *self.zoom_buttons,
            self.enlarge_button,
            margins=(14, 5, 5, 0),
            gap=0,
        )
        self.setLayout(column(heading, self.view, margins=(0, 0, 0, CORNER), gap=2))
        self._offer_zoom(False)
        session.opened.connect(self._reset)
        session.progressed.connect(self._grow_with_window)

    def _grow_with_window(self) -> None:
        style = f"font-size: {round(13 * max(self.view.session.scale, 0.92))}px"
        if style != self.tabs.styleSheet():
            self.tabs.setStyleSheet(style)

    def offer(self, pictures: Sequence[Picture], current: Picture | None = None) -> None:
        """Shows only these pictures' tabs."""
        kept = current or (self.view.picture if self.view.picture in pictures else pictures[0])
        for i, picture in enumerate(self.pictures):
            if self.tabs.isTabVisible(i) != (picture in pictures):
                self.tabs.setTabVisible(i, picture in pictures)
        self.tabs.setCurrentIndex(self.pictures.index(kept))
        self.tabs.updateGeometry()

    def retitle(self) -> None:
        for i, picture in enumerate(self.pictures):
            if self.tabs.tabText(i) != picture.title:
                self.tabs.setTabText(i, picture.title)

    def _show_tab(self, index: int) -> None:
        self.view.show_picture(self.pictures[index])
        self._offer_zoom(self.underMouse())
        self._hint.update()

    def _reset(self) -> None:
        for picture in self.pictures:
            picture.reset()

    def _offer_zoom(self, hovered: bool) -> None:
        for button in self.zoom_buttons:
            button.setVisible(hovered and self.view.picture.viewport is not None)

    def enterEvent(self, event: QEnterEvent) -> None:
        self._offer_zoom(True)

    def leaveEvent(self, event: QEvent) -> None:
        self._offer_zoom(False)
