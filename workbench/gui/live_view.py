"""A view of the session's own scene, whose clicks mean what the mode says."""

from __future__ import annotations

from PySide6.QtCore import QPointF, Qt, QTimer
from PySide6.QtGui import QContextMenuEvent, QFocusEvent

from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import Sheet, grown
from workbench.gui.paint.targets import LostPair, Note, Target
from workbench.gui.paint.view import OPAQUE, View
from workbench.gui.pictures.tips import spoken_of, tip_for
from workbench.gui.session import Session

CATCH_UP_MS = 200
LINGER_MS = 300
CORNER = 6  # a view is square, so it keeps this far from the round corners of its card


class LiveView(View):
    pick_keys = (Qt.Key.Key_Return, Qt.Key.Key_Enter)  # Space plays

    def __init__(
        self, session: Session, picture: Picture, margins: tuple[int, ...] = (13, 2, 13, 4)
    ) -> None:
        super().__init__(picture, Target, margins=margins)
        self.session = session
        self.setAttribute(OPAQUE)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        # One that is ``secondary`` lets frames go by while a run plays too fast to read it.
        self.secondary = False
        self._catch_up = QTimer(self, singleShot=True, interval=CATCH_UP_MS)
        self._catch_up.timeout.connect(self.update)
        # A value's dashed lines stay until the mouse rests elsewhere, so that it can reach them.
        self._passing: Target | None = None
        self._linger = QTimer(self, singleShot=True, interval=LINGER_MS)
        self._linger.timeout.connect(lambda: self.point_at(self._passing))
        session.changed.connect(self._linger.stop)
        session.moved.connect(self._follow)
        session.pointed.connect(self.update)

    @property
    def scene(self) -> Scene:
        return self.session.scene()

    @property
    def scale(self) -> float:
        return self.session.scale

    def point_at(self, target: Target | None) -> None:
        self._linger.stop()
        self.session.point_at(target)

    def describe(self, target: Target) -> str:
        return tip_for(self.scene, target)

    def spoken(self) -> str:
        target = self.focused if self.focused in self._stops() else None
        said = spoken_of(self.scene, target) if target or self.picture.shows_values else ""
        return said or super().spoken().replace("Click ", "Press Enter ")

    def _follow(self) -> None:
        if not (self.secondary and self.session.hurrying):
            self.update()
        elif not self._catch_up.isActive():
            self._catch_up.start()

    def _paint_focus(self, sheet: Sheet) -> None:
        ring = self.rect_of(self.focused) or grown(self._area(), -2)
        sheet.box(grown(ring, 3), None, sheet.theme.blue, 5, 2)

    def _hover(self, target: Target | None) -> None:
        clickable, shape = target and not isinstance(target, Note), Qt.CursorShape
        self.setCursor(shape.PointingHandCursor if clickable else shape.ArrowCursor)
        subject = self.scene.subject
        leaving = subject and subject != (target.subject() if target else None)
        if leaving and any(isinstance(spot.target, LostPair) for spot in self.spots):
            self._passing = target
            self._linger.start()
        else:
            self.point_at(target)

    def _pick(self, target: Target | None) -> None:
        if target and self.picture.click(target):
            self.update()
        else:
            self.session.mode.click(target)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        by_mouse = event.reason() == QContextMenuEvent.Reason.Mouse
        target = self._under(QPointF(event.pos()))[0] if by_mouse else self.focused
        point = self.point_of(target) if target and not by_mouse else None
        self._pressed = None
        at = self.mapToGlobal(point.toPoint()) if point else event.globalPos()
        self.session.mode.right_click(self, target, at)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        if self.focused == self.session.hover:
            self.point_at(None)
        super().focusOutEvent(event)
