"""Puts a picture on screen, and turns the mouse and the keys into targets."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeVar

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from workbench.gui.paint import theme
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import LEAST_SIZE, Sheet, Spot, brush, grown
from workbench.gui.paint.speech import Voice
from workbench.gui.paint.targets import LostPair, Note, Target, Value
from workbench.gui.paint.tooltip import tooltip
from workbench.gui.paint.transcript import transcript

ARROWS: dict[int, QPointF] = {
    Qt.Key.Key_Left: QPointF(-1, 0),
    Qt.Key.Key_Right: QPointF(1, 0),
    Qt.Key.Key_Up: QPointF(0, -1),
    Qt.Key.Key_Down: QPointF(0, 1),
}
_ZOOMS: dict[int, float] = {Qt.Key.Key_Plus: 1.3, Qt.Key.Key_Equal: 1.3, Qt.Key.Key_Minus: 1 / 1.3}

# Such a view paints its own piece of card, which spares Qt every widget underneath.
OPAQUE = Qt.WidgetAttribute.WA_OpaquePaintEvent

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


def paint_card(widget: QWidget, painter: QPainter) -> None:
    """An opaque widget's background. At a scale such as 125% its edges share pixels."""
    painter.fillRect(widget.rect().adjusted(-1, -1, 1, 1), brush(theme.current().card))


class View(QWidget):
    """It sees targets of the ``kinds`` given. The arrows move between them, and a key picks one."""

    picked = Signal(object)
    pick_keys: tuple[int, ...] = (Qt.Key.Key_Space,)

    def __init__(
        self, picture: Picture, *kinds: type[Target], margins: tuple[int, ...] = (6, 6, 6, 6)
    ) -> None:
        super().__init__()
        self.picture, self._kinds, self._margins = picture, kinds, margins
        self.spots: list[Spot] = []
        self.focused: Target | None = None
        self._scene: Scene | None = None
        self._pressed: QPointF | None = None
        self._dragged = False
        self.setMouseTracking(True)
        self.setAccessibleName(picture.title)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus if kinds else Qt.FocusPolicy.TabFocus)
        self.voice = Voice(self, self.spoken)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    @property
    def scene(self) -> Scene | None:
        return self._scene

    @property
    def scale(self) -> float:
        return 1.0

    def show_scene(self, scene: Scene | None) -> None:
        self._scene, self.spots, self.focused = scene, [], None
        self.voice.follow()
        self.update()

    def show_picture(self, picture: Picture) -> None:
        self.picture, self.spots = picture, []
        self.setAccessibleName(picture.title)
        self.update()

    def point_at(self, target: Target | None) -> None:
        if self._scene and target != self._scene.hover:
            self._scene = replace(self._scene, hover=target)
            self.update()

    def describe(self, target: Target) -> str:
        """For a target that its picture gave no tip."""
        return ""

    def spoken(self) -> str:
        """For a screen reader: what the arrows are on, or else the whole picture."""
        scene, spot = self.scene, self._stops().get(self.focused) if self.focused else None
        if scene is None:
            return ""
        said = self.picture.words_for(scene, self.focused if spot else None)
        if spot and self.focused:
            said = said or spot.tip or self.describe(self.focused)
        return said or transcript(self.picture, self._area(), scene, spot.rect if spot else None)

    def _area(self) -> QRectF:
        left, top, right, bottom = self._margins
        whole = QRectF(0, 0, self.width() / self.scale, self.height() / self.scale)
        return whole.adjusted(left, top, -right, -bottom)

    def paintEvent(self, event: QPaintEvent) -> None:
        if (scene := self.scene) is None:
            return
        with QPainter(self) as painter:
            if self.testAttribute(OPAQUE):
                paint_card(self, painter)
            painter.setClipRect(self.rect())
            painter.scale(self.scale, self.scale)
            sheet = Sheet(painter, theme.current(), scene.colourful)
            sheet.pixels = self.scale * self.devicePixelRatioF()
            sheet.least = LEAST_SIZE / max(self.scale, 1)
            self.picture.paint(sheet, self._area(), scene)
            self.spots = sheet.spots
            self._paint_over(sheet, scene)
            if self.hasFocus():
                self._paint_focus(sheet)

    def _paint_over(self, sheet: Sheet, scene: Scene) -> None:
        """What goes on top of any picture."""

    def _paint_focus(self, sheet: Sheet) -> None:
        if ring := self.rect_of(self.focused) if self._kinds else grown(self._area(), -2):
            sheet.box(grown(ring, 3), None, sheet.theme.blue, 7, 2)

    def rect_of(self, target: Target | None) -> QRectF | None:
        return next((spot.rect for spot in reversed(self.spots) if spot.target == target), None)

    def point_of(self, target: Target) -> QPointF | None:
        """Where a target was last drawn, in the widget's coordinates."""
        rect = self.rect_of(target)
        return rect.center() * self.scale if rect else None

    def _under(self, position: QPointF) -> tuple[Target | None, str]:
        point = position / self.scale
        for rect, target, tip in reversed(self.spots):
            if rect.contains(point):
                found = target if isinstance(target, Target) else target(point)
                if isinstance(found, self._kinds):
                    return found, tip
        return None, ""

    def _stops(self) -> dict[Target, Spot]:
        return {
            spot.target: spot
            for spot in self.spots
            if isinstance(spot.target, self._kinds) and not isinstance(spot.target, Note)
        }

    def zoom_by(self, factor: float, at: QPointF | None = None) -> None:
        if viewport := self.picture.viewport:
            offset = QPointF() if at is None else at / self.scale - self._area().center()
            viewport.zoom_at(offset, factor)
            self.update()

    def fit(self) -> None:
        self.picture.reset()
        self.update()

    def _pick(self, target: Target | None) -> None:
        if target and self.picture.click(target):
            self.update()
        elif target:
            self.picked.emit(target)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed, self._dragged = event.position(), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed is not None and (viewport := self.picture.viewport):
            moved = event.position() - self._pressed
            if self._dragged or moved.manhattanLength() > 5:
                viewport.pan += moved / self.scale
                self._pressed, self._dragged = event.position(), True
                self.setCursor(Qt.CursorShape.ClosedHandCursor)
                self.update()
        else:
            self._hover(self._under(event.position())[0])

    def _hover(self, target: Target | None) -> None:
        self.point_at(target)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        clicked = self._pressed is not None and not self._dragged
        self._pressed = None
        self.unsetCursor()
        if clicked and event.button() == Qt.MouseButton.LeftButton:
            self._pick(self._under(event.position())[0])

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.picture.viewport:
            self.point_at(None)  # it may move from under the mouse
        self.zoom_by(1.0015 ** event.angleDelta().y(), event.position())

    def leaveEvent(self, event: QEvent) -> None:
        self.point_at(None)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            target, tip = self._under(QPointF(event.pos()))
            tip = tip or (self.describe(target) if target else "")
            QToolTip.showText(event.globalPos(), tooltip(tip), self)
            return True
        # While a view has the focus, the arrows are its own and don't step the run.
        overriding = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride
        if overriding and isinstance(event, QKeyEvent) and event.key() in ARROWS and self._stops():
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if key in self.pick_keys and self.focused in self._stops():
            self._pick(self.focused)
            self.voice.follow()
        elif key in ARROWS or (key == Qt.Key.Key_Space and key in self.pick_keys):
            shifted = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
            self._move_focus(ARROWS.get(key, QPointF()), shifted)
        elif key in _ZOOMS and self.picture.viewport:
            self.zoom_by(_ZOOMS[key])
        elif key == Qt.Key.Key_0 and self.picture.viewport:
            self.fit()
        else:
            super().keyPressEvent(event)

    def _move_focus(self, way: QPointF, to_lines: bool) -> None:
        """The focused value's dashed lines are a round of their own. A plain arrow leaves it."""
        spots, here = self._stops(), self.focused
        lines: list[Target] = [target for target in spots if isinstance(target, LostPair)]
        if to_lines and lines:
            ahead = lines.index(here) + round(way.x() + way.y()) if here in lines else 0
            self.focused = lines[ahead % len(lines)]
        elif isinstance(here, LostPair) and Value(here.u, here.a) in spots:
            self.focused = Value(here.u, here.a)
        else:
            stops = {t: spot.rect.center() for t, spot in spots.items() if t not in lines}
            self.focused = nearest_ahead(stops, here, way)
        self.voice.follow()
        self.point_at(self.focused)
        self.update()
