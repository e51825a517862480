"""Uses the window at random: every menu item, and clicks, drags and keys on whatever shows."""

import os
import random
from collections import Counter, deque
from dataclasses import replace

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QContextMenuEvent, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QDialog,
    QFileDialog,
    QLineEdit,
    QMenu,
    QPlainTextEdit,
    QTabBar,
    QWidget,
)
from shiboken6 import isValid

from workbench.app.document import course
from workbench.engine.algorithms import ALGORITHMS
from workbench.gui.dialogs.builders.chessboard import Chessboard
from workbench.gui.dialogs.builders.crossword_pad import CrosswordPad
from workbench.gui.dialogs.builders.map_canvas import MapCanvas
from workbench.gui.mode import EDIT, SOLVE, WATCH
from workbench.gui.modes.edit.boards.grid.canvas import GridCanvas
from workbench.gui.modes.edit.canvas import Canvas
from workbench.gui.modes.solve.pad import Pad
from workbench.gui.modes.watch.timeline import Timeline
from workbench.gui.paint.view import View

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
KEYS = "Right Right Right Left Space Up Down Return Escape Tab Delete Home End V C F D F2 W B"
BOARD_KEYS = "1 2 3 4 5 6 7 8 9 0 A E X Right Down Left Up Space Return Delete Backspace Escape"
SURFACES = (View, Canvas, GridCanvas, Timeline, Pad, Chessboard, MapCanvas, CrosswordPad)
TEXTS = ["A < B", "1..4", "red, green", "x", "\nZ in 1..3\n", "\nA != Z\n", "(", "<b>&", "-1", ""]
# These reach outside the window: to the desktop, a printer or another program.
OUTSIDE = ("quit", "print", "log", "application menu", "notices", "full screen")


class Monkey:
    """``others`` are more puzzles to open than the gallery has. ``recent`` ends with the action."""

    def __init__(self, window, seed, folder, others=()):
        self.window, self.rng, self.folder = window, random.Random(seed), folder
        self.others, self._planned = others, deque()
        self.done, self.recent = Counter(), deque(maxlen=12)
        self.actions = {
            self.open: 3,
            self.menu: 14,
            self.click: 14,
            self.drag: 5,
            self.key: 14,
            self.button: 8,
            self.choose: 5,
            self.type: 4,
            self.wheel: 2,
            self.context_menu: 2,
            self.undo: 3,
            self.switch_mode: 2,
            self.resize: 0.5,
            self.dismiss: 4,
            self.wait: 5,
            self.solve: 1.2,
            self.set_a_puzzle: 0.8,
            self.follow_the_story: 0.5,
            self.try_an_algorithm: 0.8,
            self.take_a_lesson: 0.4,
            self.write_a_lesson: 0.3,
        }
        # A dialog that blocks is answered from inside its own event loop.
        self._answering = QTimer(window, interval=15)
        self._answering.timeout.connect(self._answer)

    def run(self, count):
        self._answering.start()
        for _ in range(count):
            (action,) = self.rng.choices([*self.actions], [*self.actions.values()])
            action, *details = self._planned.popleft() if self._planned else (action,)
            self.recent.append([action.__name__])
            self.done[action.__name__] += 1
            action(*details)
            QApplication.processEvents()
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        for _ in range(5):
            self.dismiss(everything=True)
        self._answering.stop()

    def _answer(self):
        dialog = QApplication.activeModalWidget()
        if isinstance(popup := QApplication.activePopupWidget(), QMenu):
            if (item := self._any(self._items(popup.actions()))) and self.rng.random() < 0.7:
                popup.setActiveAction(item)
                self._later(popup, lambda: QTest.keyClick(popup, Qt.Key.Key_Return))
            else:
                popup.close()
        elif popup:
            popup.close()
        elif isinstance(dialog, QFileDialog):
            self._name_a_file(dialog)
        elif dialog and dialog.inherits("QMessageBox"):
            self._later(dialog, self._any(dialog.buttons()).click)
        elif dialog and self.rng.random() < 0.25:
            # It may ask a question first. Nobody can close it from under a dialog opened meanwhile.
            self._later(
                dialog, lambda: QApplication.activeModalWidget() is dialog and dialog.close()
            )

    def _later(self, owner, act):
        """Outside the timer's own call, so that it can answer the next dialog too."""
        QTimer.singleShot(0, owner, act)

    def _name_a_file(self, dialog):
        saving = dialog.acceptMode() == QFileDialog.AcceptMode.AcceptSave
        name = f"file{self.done.total()}" if saving else self._any(sorted(os.listdir(self.folder)))
        if name and not dialog.property("named") and self.rng.random() < 0.6:
            dialog.setProperty("named", True)
            dialog.findChild(QLineEdit, "fileNameEdit").setText(os.path.join(self.folder, name))
            self._later(dialog, dialog.accept)
        else:
            dialog.reject()

    def _any(self, things):
        return self.rng.choice(things) if things else None

    def _items(self, actions):
        usable = (a for a in actions if a.isEnabled() and a.text() and not QMenu.menuInAction(a))
        return [a for a in usable if not any(word in a.iconText().lower() for word in OUTSIDE)]

    def _widget(self, *types):
        within = QApplication.activeModalWidget() or self.window
        if isinstance(within, QFileDialog):
            return None
        found = [w for w in within.findChildren(QWidget) if isinstance(w, types)]
        widget = self._any(
            [w for w in found if w.isVisible() and w.isEnabled() and w.rect().isValid()]
        )
        self.recent[-1].append(widget and (widget.accessibleName() or type(widget).__name__))
        return widget

    def _point(self, widget):
        if isinstance(widget, View) and (spot := self._any(widget.spots)):
            return (spot.rect.center() * widget.scale).toPoint() + QPoint(0, 1)
        if isinstance(widget, Canvas) and self.rng.random() < 0.6 and widget.diagram.centres:
            return widget.to_screen(self._any(widget.diagram.centres)).toPoint()
        return QPoint(self.rng.randint(1, widget.width()), self.rng.randint(1, widget.height()))

    def _plan(self, *steps, then, times):
        """Pure chance seldom gets far into one part of the program, so this stays there a while."""
        self._planned += [(self.dismiss, True), *steps, *self.rng.choices(then, k=times)]

    def solve(self):
        hint, key = (self.ask, "Hint"), (self.key, BOARD_KEYS)
        moves = [(self.click,), (self.drag,), (self.button,), (self.choose,), (self.undo,)]
        others = [hint, hint, hint, key, key, (self.wait,), (self.ask, "Where did I go wrong?")]
        self._plan((self.open,), (self.enter, SOLVE), then=moves + others, times=25)

    def set_a_puzzle(self):
        moves = [(self.click,), (self.drag,), (self.button,), (self.key, BOARD_KEYS)] * 2
        others = [(self.type,), (self.choose,), (self.undo,), (self.wait,)]
        self._plan((self.open,), (self.enter, EDIT), then=moves + others, times=25)

    def follow_the_story(self):
        steps = (self.open,), (self.replan, {"levels": ("ac3", "pc2")}), (self.tell,), (self.wait,)
        self._plan(*steps, then=self._watching(), times=15)

    def try_an_algorithm(self):
        plan = {"algorithm": self._any([*ALGORITHMS]), "levels": ("none",)}
        self._plan((self.open,), (self.replan, plan), then=self._watching(), times=15)

    def _watching(self):
        return [(self.key, "Right Right Right Left End Space W"), (self.click,), (self.wait,)]

    def take_a_lesson(self):
        turn = (self.key, "PageDown PageDown PageDown Right Right Left PageUp Space")
        moves = [turn, turn, turn, (self.click,), (self.button,), (self.wait,)]
        self._plan((self.open_lesson,), then=[*moves * 3, (self.ask, "Present")], times=25)

    def write_a_lesson(self):
        steps = [(self.ask, "Add this step to the lesson"), (self.ask, "Back to the lesson")]
        moves = [(self.button,), (self.type,), (self.click,), (self.choose,), (self.undo,)]
        self._plan((self.open,), *steps, then=[*moves * 3, (self.ask, "Present")], times=20)

    def ask(self, title):
        self.recent[-1].append(title)
        if not QApplication.activeModalWidget():
            self.window.menus.actions[title].trigger()

    def _has_puzzle(self):
        return self.window.switcher.has_document() and not QApplication.activeModalWidget()

    def enter(self, mode):
        self.recent[-1].append(mode)
        if self._has_puzzle():
            self.window.session.choose_mode(mode)

    def replan(self, changes):
        self.recent[-1].append(changes.get("algorithm"))
        if self._has_puzzle() and (session := self.window.session).is_in(WATCH):
            session.set_plan(replace(session.document.plan, first=(), **changes))

    def tell(self):
        if self._has_puzzle() and self.window.session.is_in(WATCH):
            self.window.session.tell(True)

    def open_lesson(self):
        if not QApplication.activeModalWidget():
            self.window.files.open(self._any(course.lessons()))

    def open(self):
        if QApplication.activeModalWidget():
            return
        if self.others and self.rng.random() < 0.15:
            self.recent[-1].append(os.path.basename(other := self._any(self.others)))
            self.window.files.open(other)
            return
        card = self._any(self.window.gallery.cards)
        self.recent[-1].append(card.text())
        self.window.show_gallery()
        QApplication.processEvents()
        self.window.gallery.show_family(self._any(["All", card.entry.family]))
        QApplication.processEvents()
        QTest.mouseClick(card, LEFT)

    def menu(self):
        if not QApplication.activeModalWidget():
            item = self._any(self._items([a for m in self._menus() for a in m.actions()]))
            self.recent[-1].append(item.text())
            item.trigger()

    def _menus(self):
        menus = [QMenu.menuInAction(action) for action in self.window.menuBar().actions()]
        for menu in menus:  # it grows as it is read
            menu.aboutToShow.emit()
            menus += [
                QMenu.menuInAction(a)
                for a in menu.actions()
                if QMenu.menuInAction(a) and a.isEnabled()
            ]
        return menus

    def click(self):
        if widget := self._widget(*SURFACES, QTabBar):
            click = QTest.mouseDClick if self.rng.random() < 0.2 else QTest.mouseClick
            click(widget, RIGHT if self.rng.random() < 0.1 else LEFT, pos=self._point(widget))
            for button in QApplication.mouseButtons() if isValid(widget) else ():
                QTest.mouseRelease(widget, button)  # QTest's double click never lets go

    def drag(self):
        if widget := self._widget(*SURFACES):
            QTest.mousePress(widget, LEFT, pos=self._point(widget))
            for _ in range(2):
                QTest.mouseMove(widget, end := self._point(widget))
            QTest.mouseRelease(widget, LEFT, pos=end)

    def key(self, names=KEYS):
        name = self._any(names.split())
        self.recent[-1].append(name)
        if not isinstance(QApplication.activeModalWidget(), QFileDialog):
            QTest.keyClick(QApplication.focusWidget() or self.window, Qt.Key[f"Key_{name}"])

    def button(self):
        if (widget := self._widget(QAbstractButton)) and "print" not in widget.text().lower():
            self.recent[-1].append(widget.text())
            QTest.mouseClick(widget, LEFT)

    def choose(self):
        if widget := self._widget(QComboBox):
            QTest.keyClick(widget, self._any([Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_End]))

    def type(self):
        if widget := self._widget(QLineEdit, QPlainTextEdit):
            for letter in self._any(TEXTS).replace("\n", "\r"):
                if isValid(widget):
                    QTest.keyClicks(widget, letter)
                    QApplication.processEvents()

    def wheel(self):
        if widget := self._widget(View, Canvas):
            at, turn = QPointF(self._point(widget)), QPoint(0, self._any([-480, 480]))
            plain = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
            event = QWheelEvent(at, at, QPoint(), turn, *plain, Qt.ScrollPhase.NoScrollPhase, False)
            QApplication.sendEvent(widget, event)

    def context_menu(self):
        if widget := self._widget(View, Canvas):
            at = self._point(widget)
            event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, widget.mapToGlobal(at))
            QApplication.sendEvent(widget, event)

    def undo(self):
        if not QApplication.activeModalWidget():
            self.window.menus.actions[self._any(["Undo", "Undo", "Redo"])].trigger()

    def switch_mode(self):
        if not QApplication.activeModalWidget():
            self.window.menus.actions[self._any(["Edit or watch", "Solve or watch"])].trigger()

    def resize(self):
        self.window.resize(self.rng.randint(980, 1600), self.rng.randint(600, 1000))

    def dismiss(self, everything=False):
        for dialog in self.window.findChildren(QDialog):
            if dialog.isVisible() and (everything or self.rng.random() < 0.4):
                dialog.reject()
        QApplication.processEvents()
        self.window.activateWindow()

    def wait(self):
        QTest.qWait(self._any([5, 20, 60]))
