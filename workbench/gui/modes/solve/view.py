"""The board being solved. Its hand says what the mouse and the keys mean."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent

from workbench.gui.modes.solve.desk import Desk
from workbench.gui.modes.solve.hands.base import Hand
from workbench.gui.modes.solve.hands.keys import COMMANDS
from workbench.gui.modes.solve.sketches import sketched
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import Sheet
from workbench.gui.paint.speech import sentences
from workbench.gui.paint.targets import Target, Value, Variable
from workbench.gui.paint.view import View, nearest_ahead
from workbench.gui.pictures.hint import paint_hint

Button, Modifier = Qt.MouseButton, Qt.KeyboardModifier
STRIDE = 8  # in pixels, so that a quick drag misses no cell


class SolveView(View):
    pick_keys = ()

    def __init__(self, desk: Desk) -> None:
        super().__init__(Picture(), Target, margins=(12, 10, 12, 12))
        self.desk, self.hand = desk, Hand(desk)
        self._other = False
        self._stroke: QPointF | None = None
        desk.changed.connect(self.update)
        desk.changed.connect(self.voice.follow)
        desk.session.pointed.connect(self.update)

    def take(self, hand: Hand) -> None:
        self.hand, self.focused = hand, None
        self.show_picture(hand.picture())

    @property
    def scene(self) -> Scene:
        scene = self.desk.scene()
        if scene.solving:
            scene = replace(scene, solving=self.hand.dress(scene.solving))
        return sketched(scene, self.desk.sketch) if self.desk.sketch else scene

    @property
    def scale(self) -> float:
        return self.desk.session.scale

    def point_at(self, target: Target | None) -> None:
        self.hand.point(target)

    def describe(self, target: Target) -> str:
        """A clash, or on a graph, whose cards cut long names short, the whole of them."""
        if not isinstance(target, Value | Variable):
            return ""
        if target.x in self.desk.clashes or self.desk.session.layout.board:
            return self.desk.clashes.get(target.x, "")
        scene = self.scene
        whole = scene.choice(target.x, target.a) if isinstance(target, Value) else None
        return (whole or scene.name(target.x)).text

    def spoken(self) -> str:
        if not self.desk.is_open:
            return ""
        said = self.hand.spoken()
        return sentences(said, "Pencil" * self.desk.pencilling) if said else "Use the arrows."

    def _paint_over(self, sheet: Sheet, scene: Scene) -> None:
        if self.desk.sketch:
            paint_hint(sheet, scene, self.desk.sketch)

    def _paint_focus(self, sheet: Sheet) -> None:
        """The selection, or the hand's cursor, shows where the keys go."""

    def _move_focus(self, way: QPointF, to_lines: bool) -> None:
        spots, selected = self._stops().items(), self.desk.selected
        stops: dict[Target, QPointF] = {
            target: spot.rect.center() for target, spot in spots if isinstance(target, Variable)
        }
        self.hand.reach(nearest_ahead(stops, Variable(selected[-1]) if selected else None, way))

    def _pick(self, target: Target | None) -> None:
        if target and self.picture.click(target):
            self.update()
        else:
            self.hand.click(target, self._other)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._other = bool(event.modifiers() & Modifier.ShiftModifier)
        target = self._under(event.position())[0]
        if self.hand.drags and event.button() != Button.MiddleButton:
            self._stroke = event.position() if event.button() == Button.LeftButton else None
            self.hand.press(target, event)
        elif event.button() == Button.RightButton:
            self.hand.click(target, other=True)
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._stroke is None:
            super().mouseMoveEvent(event)
            return
        start, way = self._stroke, event.position() - self._stroke
        if steps := int(way.manhattanLength() / STRIDE):
            self._stroke = event.position()
            for step in range(1, steps + 1):
                self.hand.drag(self._under(start + way * step / steps)[0])

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._stroke = None
        super().mouseReleaseEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        self._other = bool(event.modifiers() & Modifier.ShiftModifier)
        if self.hand.key(event):
            return
        if event.key() == Qt.Key.Key_Space:
            self.desk.set_pencilling(not self.desk.pencilling)
        elif event.key() == Qt.Key.Key_Escape:
            self.desk.select(())
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        # A hand that takes letters has them before the menus' shortcuts do.
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            plain = event.text().isalpha() and not event.modifiers() & COMMANDS
            if plain and self.hand.takes(event.text()):
                event.accept()
                return True
        return super().event(event)
