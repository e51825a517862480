"""Puts a picture on screen, and turns the mouse and the keys into targets."""

from __future__ import annotations

from typing import TypeVar

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import (
    QContextMenuEvent,
    QFocusEvent,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QToolTip, QWidget

from workbench.gui.controls.widgets import tooltip
from workbench.gui.modes.watch.by_hand import show_menu
from workbench.gui.paint import targets, theme
from workbench.gui.paint.scene import Picture
from workbench.gui.paint.sheet import Sheet, Spot, grown
from workbench.gui.paint.targets import Target
from workbench.gui.pictures.tips import tip_for
from workbench.gui.session import Session

ARROWS: dict[int, QPointF] = {
    Qt.Key.Key_Left: QPointF(-1, 0),
    Qt.Key.Key_Right: QPointF(1, 0),
    Qt.Key.Key_Up: QPointF(0, -1),
    Qt.Key.Key_Down: QPointF(0, 1),
}
CATCH_UP_MS = 200
_ZOOMS: dict[int, float] = {Qt.Key.Key_Plus: 1.3, Qt.Key.Key_Equal: 1.3, Qt.Key.Key_Minus: 1 / 1.3}
_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


Stop = TypeVar("Stop")


def nearest_ahead(stops: dict[Stop, QPointF], here: Stop | None, way: QPointF) -> Stop | None:
    """Where an arrow key leads: to the first stop from nowhere, and nowhere else from an edge."""
    if here is None or here not in stops:
        return next(iter(stops), None)
    costs = {}
    for target, point in stops.items():
        offset = point - stops[here]
        if (ahead := QPointF.dotProduct(offset, way)) > 1:
            costs[target] = ahead + 3 * (offset - way * ahead).manhattanLength()
    return min(costs, key=costs.__getitem__, default=here)


class View(QWidget):
    """Tab into it, and the arrows move between its targets while Enter clicks one."""

    def __init__(
        self, session: Session, picture: Picture, margins: tuple[int, ...] = (13, 2, 13, 10)
    ):
        super().__init__()
        self.session = session
        self.picture = picture
        self.spots: list[Spot] = []
        self._margins = margins
        self._pressed: QPointF | None = None
        self._dragged = False
        self._focused: Target | None = None
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setAccessibleName(picture.title)
        # One that is ``secondary`` lets frames go by while a run plays too fast to read it.
        self.secondary = False
        self._catch_up = QTimer(self, singleShot=True, interval=CATCH_UP_MS)
        self._catch_up.timeout.connect(self.update)
        session.moved.connect(self._follow)
        session.pointed.connect(self.update)

    def _follow(self) -> None:
        if not (self.secondary and self.session.hurrying):
            self.update()
        elif not self._catch_up.isActive():
            self._catch_up.start()

    def show_picture(self, picture: Picture) -> None:
        self.picture, self.spots = picture, []
        self.setAccessibleName(picture.title)
        self.update()

    def _area(self) -> QRectF:
        left, top, right, bottom = self._margins
        scale = self.session.scale
        whole = QRectF(0, 0, self.width() / scale, self.height() / scale)
        return whole.adjusted(left, top, -right, -bottom)

    def paintEvent(self, event: QPaintEvent) -> None:
        scene = self.session.scene()
        with QPainter(self) as painter:
            painter.setClipRect(self.rect().adjusted(1, 0, -1, -3 * bool(self._margins[3])))
            painter.scale(self.session.scale, self.session.scale)
            sheet = Sheet(painter, theme.current(), scene.colourful)
            sheet.pixels = self.session.scale * self.devicePixelRatioF()
            self.picture.paint(sheet, self._area(), scene)
            self.spots = sheet.spots
            if self.hasFocus():
                ring = self._rect_of(self._focused) or grown(self._area(), -2)
                sheet.box(grown(ring, 3), None, sheet.theme.blue, 5, 2)

    def _rect_of(self, target: Target | None) -> QRectF | None:
        return next((spot.rect for spot in reversed(self.spots) if spot.target == target), None)

    def point_of(self, target: Target) -> QPointF | None:
        """Where a target was last drawn, in the widget's coordinates."""
        rect = self._rect_of(target)
        return rect.center() * self.session.scale if rect else None

    def _under(self, position: QPointF) -> tuple[Target | None, str]:
        point = position / self.session.scale
        for rect, target, tip in reversed(self.spots):
            found = target if isinstance(target, Target) else None
            if rect.contains(point) and (found := found or target(point)):  # type: ignore[operator]
                return found, tip
        return None, ""

    def zoom_by(self, factor: float, at: QPointF | None = None) -> None:
        if viewport := self.picture.viewport:
            offset = QPointF() if at is None else at / self.session.scale - self._area().center()
            viewport.zoom_at(offset, factor)
            self.update()

    def fit(self) -> None:
        self.picture.reset()
        self.update()

    def _click(self, target: Target | None) -> None:
        if target and self.picture.click(target):
            self.update()
        else:
            self.session.activate(target)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed, self._dragged = event.position(), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        viewport = self.picture.viewport
        if self._pressed is not None and viewport:
            moved = event.position() - self._pressed
            if self._dragged or moved.manhattanLength() > 5:
                viewport.pan += moved / self.session.scale
                self._pressed, self._dragged = event.position(), True
                self.setCursor(Qt.CursorShape.ClosedHandCursor)
                self.update()
            return
        target, _ = self._under(event.position())
        clickable = target and not isinstance(target, targets.Note)
        self.setCursor(
            Qt.CursorShape.PointingHandCursor if clickable else Qt.CursorShape.ArrowCursor
        )
        self.session.point_at(target)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        clicked = self._pressed is not None and not self._dragged
        self._pressed = None
        self.unsetCursor()
        if clicked and event.button() == Qt.MouseButton.LeftButton:
            self._click(self._under(event.position())[0])

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        by_mouse = event.reason() == QContextMenuEvent.Reason.Mouse
        target = self._under(QPointF(event.pos()))[0] if by_mouse else self._focused
        point = self.point_of(target) if target and not by_mouse else None
        self._pressed = None
        show_menu(
            self,
            self.session,
            target,
            self.mapToGlobal(point.toPoint()) if point else event.globalPos(),
        )

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom_by(1.0015 ** event.angleDelta().y(), event.position())

    def leaveEvent(self, event: QEvent) -> None:
        self.session.point_at(None)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        if self._focused == self.session.hover:
            self.session.point_at(None)
        super().focusOutEvent(event)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            target, tip = self._under(QPointF(event.pos()))
            tip = tip or (tip_for(self.session.scene(), target) if target else "")
            QToolTip.showText(event.globalPos(), tooltip(tip), self)
            return True
        # While a view has the focus, the arrows are its own and don't step the run.
        overriding = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride
        if overriding and isinstance(event, QKeyEvent) and event.key() in ARROWS and self._stops():
            event.accept()
            return True
        return super().event(event)

    def _stops(self) -> dict[Target, QRectF]:
        return {
            spot.target: spot.rect
            for spot in self.spots
            if isinstance(spot.target, Target) and not isinstance(spot.target, targets.Note)
        }

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if key in ARROWS:
            self._move_focus(ARROWS[key])
        elif key in _ENTER and self._focused in self._stops():
            self._click(self._focused)
        elif key in _ZOOMS:
            self.zoom_by(_ZOOMS[key])
        elif key == Qt.Key.Key_0:
            self.fit()
        else:
            super().keyPressEvent(event)

    def _move_focus(self, way: QPointF) -> None:
        stops = {target: rect.center() for target, rect in self._stops().items()}
        self._focused = nearest_ahead(stops, self._focused, way)
        if self._focused:
            self.setAccessibleDescription(tip_for(self.session.scene(), self._focused))
        self.session.point_at(self._focused)
        self.update()
