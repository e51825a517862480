"""The drawing surface: shows the diagram, and starts the gesture that a press calls for."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPixmap,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.gui.modes.edit.diagram import Diagram, Drawn, Handle, Part
from workbench.gui.modes.edit.editor import Editor
from workbench.gui.modes.edit.gestures import Connect, Gesture, Move, Pan, RubberBand
from workbench.gui.modes.edit.labels import constraint_words
from workbench.gui.modes.edit.painting import (
    paint_highlight,
    paint_left_out,
    paint_legend,
    paint_parts,
    paint_waiting,
    paint_welcome,
)
from workbench.gui.paint import targets, theme
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, clamp, grown
from workbench.gui.paint.speech import Voice, sentences
from workbench.gui.paint.view import ARROWS, nearest_ahead
from workbench.gui.pictures.graph_places import NAME
from workbench.model.language import write_domain
from workbench.model.wording import shortened
from workbench.trace.narration.words import count

Modifier = Qt.KeyboardModifier
ADDING = Modifier.ShiftModifier | Modifier.ControlModifier
NUDGE = 5
MOST_SPOKEN = 5


class Canvas(QWidget):
    connected = Signal()  # two variables are selected, and want a constraint
    opened = Signal(str)  # a double click on a name, a domain or a constraint
    menu_wanted = Signal(QPoint)

    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self.editor, self._session = editor, editor.session
        self.zoom, self.offset = 1.0, QPointF()
        self.pointer: QPointF | None = None
        self._diagram: Diagram | None = None
        self._fitted: tuple[float, QPointF] | None = None  # the zoom and offset of the last fit
        self._hover: Part | None = None
        self._press: tuple[QPointF, Part | None] | None = None
        self._gesture: Gesture | None = None
        self._backdrop: tuple[tuple[object, ...], QPixmap] | None = None
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setAccessibleName("Canvas")
        self._session.changed.connect(self._interrupt)
        self._session.marked.connect(self.update)
        self._session.opened.connect(self._refit)
        editor.selected.connect(self.update)
        editor.selected.connect(Voice(self, self._spoken).follow)

    @property
    def diagram(self) -> Diagram:
        if self._diagram is None or self._diagram.layout is not self._session.layout:
            self._diagram = Diagram(self._session.layout)
        return self._diagram

    def to_document(self, position: QPointF) -> QPointF:
        return (position - self.offset) / self.zoom

    def to_screen(self, point: QPointF) -> QPointF:
        return point * self.zoom + self.offset

    def sight(self) -> QRectF:
        """The part of the drawing that is on screen."""
        return QRectF(self.to_document(QPointF()), self.size().toSizeF() / self.zoom)

    def fit(self) -> None:
        bounds = grown(self.diagram.extent(), 32)
        self.zoom = clamp(
            min(self.width() / bounds.width(), self.height() / bounds.height()), 0.01, 1.15
        )
        self.offset = QRectF(self.rect()).center() - bounds.center() * self.zoom
        self._fitted = self.zoom, QPointF(self.offset)
        self.update()

    def keep_whole(self) -> None:
        """Fits again if part of the drawing is cut off, unless the user has zoomed or panned."""
        untouched = self._fitted == (self.zoom, self.offset) and not self._gesture
        if untouched and self.diagram.centres and not self.sight().contains(self.diagram.extent()):
            self.fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.keep_whole()

    def zoom_by(self, factor: float, position: QPointF | None = None) -> None:
        position = QRectF(self.rect()).center() if position is None else position
        point, self.zoom = self.to_document(position), clamp(self.zoom * factor, 0.01, 4)
        self.offset = position - point * self.zoom
        self.update()

    def _spoken(self) -> str:
        editor, network = self.editor, self._session.document.network
        parts = [
            f"{name}: {shortened(write_domain(network.variables[x].domain), 200)}"
            for name, x in zip(
                editor.names[-MOST_SPOKEN:], editor.variables[-MOST_SPOKEN:], strict=True
            )
        ]
        parts += [constraint_words(network, index) for index in editor.constraints[:MOST_SPOKEN]]
        if (selected := len(editor.names) + len(editor.constraints)) > 1:
            parts.insert(0, f"{selected:,} selected")
        size = (
            count(len(network.variables), "variable"),
            count(len(network.constraints), "constraint"),
        )
        return sentences(*parts or [" and ".join(size), "Ctrl and an arrow selects"])

    def _refit(self) -> None:
        self._fitted = None

    def _interrupt(self) -> None:
        if self._gesture and self._diagram is self.diagram:
            self._gesture.cancel()
        self._gesture = self._press = self._hover = None
        self.update()

    def _sheet(self, painter: QPainter) -> tuple[Sheet, Scene]:
        scene = Scene(self._session.document, self._session.layout, self._session.moment)
        painter.translate(self.offset)
        painter.scale(self.zoom, self.zoom)
        return Sheet(painter, theme.current()), scene

    def _still_part(self, moving: frozenset[int], stretching: set[int]) -> QPixmap:
        """All that isn't being dragged, drawn once."""
        diagram, ratio = self.diagram, self.devicePixelRatioF()
        view = (self.zoom, self.offset.x(), self.offset.y(), self.size(), ratio)
        key = (diagram, self._session.document.given, moving, theme.current(), *view)
        if self._backdrop is None or self._backdrop[0] != key:
            pixmap = QPixmap(self.size() * ratio)
            pixmap.setDevicePixelRatio(ratio)
            pixmap.fill(theme.current().card)
            variables = [x for x in range(len(diagram.centres)) if x not in moving]
            constraints = [i for i in range(len(diagram.marks)) if i not in stretching]
            with QPainter(pixmap) as painter:
                sheet, scene = self._sheet(painter)
                if paint_parts(
                    sheet, scene, diagram, variables, constraints, self.sight(), self.zoom
                ):
                    painter.resetTransform()
                    paint_legend(sheet, QRectF(self.rect()))
            self._backdrop = key, pixmap
        return self._backdrop[1]

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self._fitted:
            self.fit()
        diagram, gesture = self.diagram, self._gesture
        moving = gesture.moving if gesture else frozenset()
        stretching = {index for x in moving for index in diagram.on[x]}
        backdrop = self._still_part(moving, stretching)
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, backdrop)
            if not diagram.centres:
                paint = paint_welcome if self._session.typed is None else paint_waiting
                paint(Sheet(painter, theme.current()), QRectF(self.rect()).center())
            elif not diagram.is_whole:
                count = len(self._session.document.network.constraints)
                paint_left_out(Sheet(painter, theme.current()), QRectF(self.rect()).center(), count)
            sheet, scene = self._sheet(painter)
            if moving:
                # The far ends are drawn again, so that the edges end beneath them.
                ends = {x for index in stretching for x in diagram.mark(index).scope} - moving
                variables = [*ends, *moving]
                paint_parts(sheet, scene, diagram, variables, stretching, self.sight(), self.zoom)
            self._paint_selection(sheet)
            if gesture:
                gesture.paint(sheet)

    def _paint_selection(self, sheet: Sheet) -> None:
        diagram, hover, blue = self.diagram, self._hover, sheet.theme.blue
        if isinstance(hover, Drawn):
            paint_highlight(sheet, diagram, hover.index, sheet.theme.muted)
        for index in self.editor.constraints:
            paint_highlight(sheet, diagram, index, blue)
        width = 0 if self.zoom < 0.2 else 2 / min(self.zoom, 1)
        for x in self.editor.variables:
            sheet.box(grown(diagram.rect(x), 3), None, blue, 12 if width else 0, width)
        if isinstance(hover, targets.Variable) and not self._gesture and self.zoom > 0.4:
            knob, arm = diagram.handle(hover.x), 4 / self.zoom
            sheet.dot(knob, 2 * arm, blue, sheet.theme.card, 1.5 / self.zoom)
            for reach in (QPointF(arm, 0), QPointF(0, arm)):
                sheet.line(knob - reach, knob + reach, sheet.theme.card, 1.8 / self.zoom)

    def _target(self, position: QPointF) -> Part | None:
        return self.diagram.target_at(self.to_document(position), 6 / self.zoom)

    def _pick(self, target: Part | None, adding: bool) -> None:
        """Selects what was pressed, unless it is part of the selection that may be dragged."""
        names, constraints = self.editor.names, self.editor.constraints
        kept_names, kept = (names, constraints) if adding else ([], [])
        if target is None:
            self.editor.select(kept_names, kept)
        elif isinstance(target, Drawn):
            if adding or target.index not in constraints:
                self.editor.select(kept_names, set(kept) ^ {target.index})
        elif (name := self.diagram.layout.problem.names[target.x]) not in names:
            self.editor.select([*kept_names, name], kept)
        elif adding:
            self.editor.select((other for other in names if other != name), constraints)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.editor.before_edit()
        self.pointer = point = self.to_document(event.position())
        left = event.button() == Qt.MouseButton.LeftButton
        if event.button() == Qt.MouseButton.MiddleButton or (
            left and event.modifiers() & Modifier.AltModifier
        ):
            self._gesture = Pan(self, point)
        elif left:
            self._press = event.position(), self._target(event.position())
            self._pick(self._press[1], bool(event.modifiers() & ADDING))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.pointer = self.to_document(event.position())
        if self._press and (event.position() - self._press[0]).manhattanLength() > 4:
            start, target = self.to_document(self._press[0]), self._press[1]
            self._press = self._hover = None
            if target is None or isinstance(target, Drawn):
                self._gesture = RubberBand(self, start)
            else:
                kind = Connect if isinstance(target, Handle) else Move
                self._gesture = kind(self, start, target.x)
        if self._gesture:
            self._gesture.drag(self.pointer)
            self.update()
        elif (hover := self._target(event.position())) != self._hover:
            self._hover = hover
            cursors: dict[type, Qt.CursorShape] = {
                Handle: Qt.CursorShape.CrossCursor,
                targets.Variable: Qt.CursorShape.OpenHandCursor,
            }
            self.setCursor(cursors.get(type(hover), Qt.CursorShape.ArrowCursor))
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        gesture, press = self._gesture, self._press
        self._gesture = self._press = None
        if gesture:
            gesture.drop()
        elif press and not event.modifiers() & ADDING:
            self.editor.select()
            self._pick(press[1], adding=False)
        self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton or event.modifiers() & ADDING:
            self.mousePressEvent(event)
            return
        point, target = self.to_document(event.position()), self._target(event.position())
        self.editor.select()
        self._pick(target, adding=False)
        if target is None:
            self.editor.add_variable((round(point.x()), round(point.y())))
        elif isinstance(target, Drawn):
            self.opened.emit("constraint")
        else:
            on_name = point.y() < self.diagram.rect(target.x).top() + NAME
            self.opened.emit("name" if on_name else "domain")

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if event.reason() == QContextMenuEvent.Reason.Mouse:
            self.pointer = self.to_document(QPointF(event.pos()))
            self._pick(self._target(QPointF(event.pos())), adding=False)
        self.menu_wanted.emit(event.globalPos())

    def leaveEvent(self, event: QEvent) -> None:
        self._hover = None
        self.update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        # Two fingers on a trackpad pan, and a wheel zooms.
        if event.phase() != Qt.ScrollPhase.NoScrollPhase and not event.modifiers() & ADDING:
            self.offset += QPointF(event.pixelDelta())
            self.update()
        else:
            self.zoom_by(1.0015 ** event.angleDelta().y(), event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, editor = event.key(), self.editor
        shift = bool(event.modifiers() & Modifier.ShiftModifier)
        if key == Qt.Key.Key_Escape:
            self._interrupt()
            editor.select()
        elif key not in ARROWS:
            super().keyPressEvent(event)
        elif event.modifiers() & Modifier.ControlModifier or not editor.names:
            self._select_towards(ARROWS[key], adding=shift)
        else:
            by = ARROWS[key] * NUDGE * (5 if shift else 1)
            editor.move(by.x(), by.y(), amend=event.isAutoRepeat())

    def _select_towards(self, way: QPointF, adding: bool) -> None:
        diagram, editor = self.diagram, self.editor
        stops: dict[Part, QPointF] = {
            targets.Variable(x): centre for x, centre in enumerate(diagram.centres)
        }
        for index, mark in enumerate(() if adding else diagram.marks[:500]):
            if mark.scope:
                stops[Drawn(index)] = diagram.label_rect(index).center()
        chosen: list[Part] = [Drawn(index) for index in editor.constraints]
        chosen += [targets.Variable(x) for x in editor.variables]
        if target := nearest_ahead(stops, chosen[-1] if chosen else None, way):
            names = diagram.layout.problem.names
            name = names[target.x] if isinstance(target, targets.Variable) else None
            editor.select([other for other in editor.names if other != name] if adding else [])
            self._pick(target, adding)
            if not grown(self.sight(), -40).contains(stops[target]):
                self.offset += (self.sight().center() - stops[target]) * self.zoom
