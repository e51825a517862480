"""Pictures of a state that is not the run's, for the windows that work apart from it."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from workbench.app.document.layout import PuzzleLayout
from workbench.app.watching.playback import opening
from workbench.engine.analysis.comparison import state_of
from workbench.engine.core.events import Event
from workbench.engine.core.items import Item
from workbench.engine.core.state import Snapshot
from workbench.engine.levels.ac3 import AC3
from workbench.gui.controls.widgets import tooltip
from workbench.gui.dialogs.side_window import SideWindow
from workbench.gui.paint import theme
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import Sheet, Spot, grown
from workbench.gui.paint.targets import Target
from workbench.gui.paint.view import ARROWS, nearest_ahead
from workbench.gui.session import Session
from workbench.model.document import Document
from workbench.trace.record.record import Phase


def still(
    document: Document,
    layout: PuzzleLayout,
    snapshot: Snapshot | None = None,
    level: str = AC3.name,
    focus: Item = (),
) -> Scene:
    """A scene that no step led to. With no snapshot, it is the puzzle as given."""
    start = opening(layout.problem, document).seek(0)
    state = state_of(start.problem, snapshot) if snapshot else start.state
    moment = replace(start, state=state, event=Event.KEPT, item=focus, focus=focus)
    moment.phase = Phase(0, level, searching=True)  # as in search, no arc is offered for revising
    return Scene(document, layout, moment)


class Desk(SideWindow):
    """A large side window with keys of its own: Space and the arrows don't reach the run."""

    def __init__(
        self, window: QWidget, session: Session, title: str, width: int, height: int
    ) -> None:
        super().__init__(window, session)
        self.setWindowTitle(title)
        room = self.screen().availableGeometry()
        self.resize(min(width, room.width() - 16), min(height, room.height() - 110))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            held = Qt.KeyboardModifier.AltModifier | Qt.KeyboardModifier.ControlModifier
            if not event.modifiers() & held:
                event.accept()
                return True
        return super().event(event)


class Easel(QWidget):
    """The arrows move between the targets of the ``kinds`` given, and Space picks one."""

    picked = Signal(object)

    def __init__(self, picture: Picture, *kinds: type[Target]) -> None:
        super().__init__()
        self.picture, self._kinds = picture, kinds
        self.scene: Scene | None = None
        self.spots: list[Spot] = []
        self.focused: Target | None = None
        self._hover: Target | None = None
        self._pressed: QPointF | None = None
        self._dragged = False
        self.setMouseTracking(True)
        self.setAccessibleName(picture.title)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus if kinds else Qt.FocusPolicy.NoFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def show_scene(self, scene: Scene | None) -> None:
        self.scene, self.spots, self.focused, self._hover = scene, [], None, None
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.scene is None:
            return
        with QPainter(self) as painter:
            sheet = Sheet(painter, theme.current(), self.scene.colourful)
            painter.setClipRect(self.rect())
            area = grown(QRectF(self.rect()), -6)
            self.picture.paint(sheet, area, replace(self.scene, hover=self._hover))
            self.spots = sheet.spots
            if self.hasFocus() and (ring := self.rect_of(self.focused)):
                sheet.box(grown(ring, 3), None, sheet.theme.blue, 7, 2)

    def rect_of(self, target: Target | None) -> QRectF | None:
        return next((spot.rect for spot in reversed(self.spots) if spot.target == target), None)

    def _under(self, point: QPointF) -> tuple[Target | None, str]:
        for rect, target, tip in reversed(self.spots):
            if rect.contains(point):
                found = target if isinstance(target, Target) else target(point)
                if isinstance(found, self._kinds):
                    return found, tip
        return None, ""

    def _point_at(self, target: Target | None) -> None:
        if target != self._hover:
            self._hover = target
            self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed, self._dragged = event.position(), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed is not None and (viewport := self.picture.viewport):
            moved = event.position() - self._pressed
            if self._dragged or moved.manhattanLength() > 5:
                viewport.pan += moved
                self._pressed, self._dragged = event.position(), True
                self.update()
        else:
            self._point_at(self._under(event.position())[0])

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._pressed, target = None, self._under(event.position())[0]
        if target and not self._dragged and event.button() == Qt.MouseButton.LeftButton:
            self.picked.emit(target)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if viewport := self.picture.viewport:
            offset = event.position() - QRectF(self.rect()).center()
            viewport.zoom_at(offset, 1.0015 ** event.angleDelta().y())
            self.update()

    def leaveEvent(self, event: QEvent) -> None:
        self._point_at(None)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            tip = self._under(QPointF(event.pos()))[1]
            QToolTip.showText(event.globalPos(), tooltip(tip), self)
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ARROWS or (event.key() == Qt.Key.Key_Space and not self.focused):
            spots = {
                spot.target: spot for spot in self.spots if isinstance(spot.target, self._kinds)
            }
            stops = {target: spot.rect.center() for target, spot in spots.items()}
            self.focused = nearest_ahead(stops, self.focused, ARROWS.get(event.key(), QPointF()))
            if self.focused:
                self.setAccessibleDescription(spots[self.focused].tip)
            self._point_at(self.focused)
        elif event.key() == Qt.Key.Key_Space:
            self.picked.emit(self.focused)
        else:
            super().keyPressEvent(event)
