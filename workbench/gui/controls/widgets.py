"""Small controls in the house style."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache

from PySide6.QtCore import QByteArray, QEvent, QSize, Qt
from PySide6.QtGui import QIcon, QKeyEvent, QPainter, QPaintEvent, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import (
    QAbstractButton,
    QBoxLayout,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionComboBox,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from workbench.gui.paint import theme
from workbench.gui.paint.tooltip import tooltip
from workbench.paths import RESOURCES

_ICON_GREY = "#808a9b"


@cache
def icon(name: str, colour: str = _ICON_GREY) -> QIcon:
    source = (RESOURCES / "icons" / f"{name}.svg").read_text(encoding="utf-8")
    renderer = QSvgRenderer(QByteArray(source.replace(_ICON_GREY, colour).encode()))
    made = QIcon()
    for size in (16, 24, 32, 48, 64, 256):
        pixmap = QPixmap(size, size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            renderer.render(painter)
        made.addPixmap(pixmap)
    return made


def label(text: str = "", style: str = "", wrap: bool = False) -> QLabel:
    made = QLabel(text)
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setObjectName(style)
    made.setWordWrap(wrap)
    return made


def restyle(widget: QWidget, style: str) -> None:
    if style != widget.objectName():
        widget.setObjectName(style)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


class _Enter:
    """Enter presses the button that has the focus, in a dialog or not."""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        assert isinstance(self, QAbstractButton)
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(event)  # type: ignore[misc]


class _Button(_Enter, QPushButton):
    pass


class PaintedButton(_Enter, QAbstractButton):
    """For a subclass to paint."""


def button(text: str, action: Callable[[], object] | None = None, style: str = "") -> QPushButton:
    made = _Button(text)
    made.setObjectName(style)
    # A click leaves the keys to the run: Space plays, and the arrows step.
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    made.setAutoDefault(False)
    if action:
        made.clicked.connect(lambda: action())
    return made


def segments(*buttons: QPushButton) -> QBoxLayout:
    """Joins them as one control, with one of them down."""
    for each in buttons:
        each.setObjectName({buttons[0]: "left", buttons[-1]: "right"}.get(each, "middle"))
        each.setCheckable(True)
        each.setAutoExclusive(True)
    return row(*buttons, gap=0)


def frame(style: str, layout: QLayout | None = None) -> QFrame:
    made = QFrame()
    made.setObjectName(style)
    if layout is not None:
        made.setLayout(layout)
    return made


def divider() -> QFrame:
    made = frame("rule")
    made.setFixedHeight(1)
    return made


def scrolling(inside: QWidget) -> QScrollArea:
    """Up and down only, on the background of whatever holds it."""
    made = QScrollArea(widgetResizable=True)
    made.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    made.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    made.setWidget(inside)
    inside.setAutoFillBackground(False)
    made.viewport().setAutoFillBackground(False)
    return made


Child = QWidget | QLayout
Part = Child | int | None
Margins = tuple[int, int, int, int]


def row(
    *parts: Part, margins: Margins = (0, 0, 0, 0), gap: int = 8, stretch: Child | None = None
) -> QBoxLayout:
    """A number among the parts is a space. ``None`` takes the spare room, as does ``stretch``."""
    return _fill(QHBoxLayout(), parts, margins, gap, stretch)


def column(
    *parts: Part, margins: Margins = (0, 0, 0, 0), gap: int = 8, stretch: Child | None = None
) -> QBoxLayout:
    return _fill(QVBoxLayout(), parts, margins, gap, stretch)


def _fill(
    layout: QBoxLayout, parts: Iterable[Part], margins: Margins, gap: int, stretch: Child | None
) -> QBoxLayout:
    layout.setContentsMargins(*margins)
    layout.setSpacing(gap)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, int):
            layout.addSpacing(part)
        elif isinstance(part, QWidget):
            layout.addWidget(part, int(part is stretch))
        else:
            layout.addLayout(part, int(part is stretch))
    return layout


class IconButton(QToolButton):
    """``tint`` names the theme colour of the icon."""

    def __init__(
        self,
        name: str,
        text: str,
        action: Callable[[], object],
        size: int = 24,
        tint: str = "muted",
    ) -> None:
        self._name, self._tint = name, tint
        super().__init__()
        self.setFixedSize(size, size)
        self.setIconSize(QSize(min(24, size - 8), min(24, size - 8)))
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.clicked.connect(lambda: action())
        self.become(name, text)

    def become(self, name: str, text: str) -> None:
        if (name, text) == (self._name, self.accessibleName()):
            return  # or it would be painted again
        self._name = name
        self.setToolTip(tooltip(text))
        self.setAccessibleName(text)
        self._colour()

    def _colour(self) -> None:
        self.setIcon(icon(self._name, getattr(theme.current(), self._tint)))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.StyleChange:
            self._colour()
        super().changeEvent(event)


class DropDown(QComboBox):
    """A drop-down of keys with their titles. ``chosen`` hears only the user."""

    def __init__(
        self,
        name: str,
        options: Iterable[tuple[object, str]],
        chosen: Callable[..., object] = lambda _: None,
    ) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setItemDelegate(QStyledItemDelegate(self))
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.setMaxVisibleItems(30)
        self.offer(options)
        self.activated.connect(lambda index: chosen(self.itemData(index)))

    def offer(self, options: Iterable[tuple[object, str]]) -> None:
        self.clear()
        for key, title in options:
            self.addItem(title, key)
            self.setItemData(self.count() - 1, QSize(0, 26), Qt.ItemDataRole.SizeHintRole)

    def _fitted(self, title: str, room: int) -> str:
        return self.fontMetrics().elidedText(title, Qt.TextElideMode.ElideRight, room)

    def show_key(self, key: object) -> None:
        self.setCurrentIndex(self.findData(key))

    def initStyleOption(self, option: QStyleOptionComboBox) -> None:
        """Qt would cut a long title off in mid-letter."""
        super().initStyleOption(option)
        part = QStyle.ComplexControl.CC_ComboBox, option, QStyle.SubControl.SC_ComboBoxEditField
        room = self.style().subControlRect(*part, self).width()
        option.currentText = self._fitted(self.currentText(), room)


class ElidedLabel(QLabel):
    """A label that gives way, so a long title can't widen the window."""

    def __init__(self, style: str) -> None:
        super().__init__()
        self.setObjectName(style)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter, self.shown)

    @property
    def shown(self) -> str:
        """The star of unsaved work is never what gives way."""
        metrics, text = self.fontMetrics(), self.text().removesuffix(" *")
        star = self.text()[len(text) :]
        room = self.width() - metrics.horizontalAdvance(star)
        return metrics.elidedText(text, Qt.TextElideMode.ElideRight, room) + star
