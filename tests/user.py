"""Works the window with real mouse and key events."""

from PySide6.QtCore import QEvent, QPointF, Qt, QTimer
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QLineEdit, QMessageBox

from workbench.gui.paint import targets
from workbench.gui.shell.window import Window

LEFT = Qt.MouseButton.LeftButton
PATIENCE = 60_000
TARGETS = {
    "value": targets.Value,
    "pair": targets.Pair,
    "variable": targets.Variable,
    "step": targets.Step,
    "edge": lambda *variables: targets.Edge(variables),
    "scope": lambda *variables: targets.Scope(variables),
    "arc": lambda *item: targets.ArcHandle(item),
}


class User:
    def __init__(self, qtbot):
        self.qtbot = qtbot
        QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
        self.window = Window()
        self.session = self.window.session
        self.panels = self.window.watch.panels
        self.narration = self.window.watch.narration
        self.transport = self.window.watch.transport
        self.window.show()
        self.activate()

    def activate(self):
        self.window.activateWindow()
        self.until(self.window.isActiveWindow)

    def leave(self):
        self.window.files.may_close = self.window.lessons.may_close = lambda: True
        for dialog in self.window.findChildren(QDialog):
            dialog.done(0)  # unlike reject, this asks nothing
        # Off screen, the clipboard outlives Python, and would crash freeing what Python put there.
        QApplication.clipboard().clear()
        # QTest's double click never lets go, and with a button down no later window offers Reload.
        for button in QApplication.mouseButtons():
            self.qtbot.mouseRelease(self.window, button)
        self.window.close()
        self.window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def until(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE)

    def settle(self):
        """Waits until the run is recorded as far as it goes."""
        self.until(lambda: self.session.playback.status != "recording")
        QApplication.processEvents()

    def click(self, widget):
        assert widget.isVisible() and widget.isEnabled()
        self.qtbot.mouseClick(widget, LEFT)

    def press(self, key, modifier=Qt.KeyboardModifier.NoModifier, times=1):
        self.activate()
        for _ in range(times):
            self.qtbot.keyClick(QApplication.focusWidget() or self.window, key, modifier)

    def paste(self, text):
        QApplication.clipboard().setText(text)
        self.press(Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)

    def dialog(self, kind):
        """The one of that class that is on show, once it is."""

        def on_show():
            return [each for each in self.window.findChildren(kind) if each.isVisible()]

        self.until(on_show)
        (dialog,) = on_show()
        return dialog

    def menu(self, text):
        action = self.window.menus.actions[text]
        assert action.isEnabled()
        action.trigger()

    def drop(self, data):
        at, how = QPointF(9, 9), (Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier(0))
        try:
            enter = QDragEnterEvent(at, *how)
        except TypeError:  # older Qts take only whole pixels, which newer ones warn of
            enter = QDragEnterEvent(at.toPoint(), *how)
        QApplication.sendEvent(self.window, enter)
        QApplication.sendEvent(self.window, QDropEvent(at, *how))

    def click_to_open(self, widget):
        """Waits for the document that the click opens."""
        before = self.session.history
        self.click(widget)
        self.until(lambda: self.session.history is not before)

    def pick(self, title):
        self.window.show_gallery()
        self.click_to_open(next(card for card in self.window.gallery.cards if card.text() == title))
        self.settle()

    def open(self, source, settle=True):
        before = self.session.history
        self.window.files.open(source)
        self.until(lambda: self.session.history is not before)
        if settle:
            self.settle()

    def choose(self, choice, key):
        """Picks from a drop-down, through its list."""
        self.click(choice)
        items = choice.view()
        items.setCurrentIndex(items.model().index(choice.findData(key), 0))
        self.qtbot.keyClick(items, Qt.Key.Key_Return)
        assert choice.currentData() == key

    def tab(self, panel, title):
        QApplication.processEvents()
        index = [picture.title for picture in panel.pictures].index(title)
        assert panel.tabs.isTabVisible(index)
        self.qtbot.mouseClick(panel.tabs, LEFT, pos=panel.tabs.tabRect(index).center())

    def point(self, panel, kind, *data):
        QApplication.processEvents()
        panel.view.repaint()
        target = TARGETS[kind](*data)
        point = panel.view.point_of(target)
        assert point is not None, f"no {kind} {data} is drawn"
        if kind == "variable":  # its name, since values cover the middle
            rect = next(s.rect for s in panel.view.spots if s.target == target)
            point.setY((rect.top() + 5) * self.session.scale)
        return point.toPoint()

    def click_target(self, view, target):
        view.repaint()
        self.qtbot.mouseClick(view, LEFT, pos=view.point_of(target).toPoint())

    def click_on(self, panel, kind, *data):
        self.qtbot.mouseClick(panel.view, LEFT, pos=self.point(panel, kind, *data))

    def answering(self, act, *answers):
        """Does something that opens dialogs, and answers each: a button's text, or a file."""
        waiting, seen = list(answers), []

        def answer():
            dialog = QApplication.activeModalWidget()
            if isinstance(dialog, QFileDialog) and not dialog.property("answered"):
                dialog.setProperty("answered", True)  # it may still be closing at the next look
                field = dialog.findChild(QLineEdit, "fileNameEdit")
                field.setText(str(waiting.pop(0)))
                QTimer.singleShot(0, dialog, dialog.accept)
            elif isinstance(dialog, QMessageBox):
                seen.append(dialog.text())
                text = waiting.pop(0)
                button = next(b for b in dialog.buttons() if b.text().replace("&", "") == text)
                self.qtbot.mouseClick(button, LEFT)
            if waiting:
                QTimer.singleShot(20, self.window, answer)

        QTimer.singleShot(0, self.window, answer)
        act()
        self.until(lambda: not waiting)
        return seen

    @property
    def said(self):
        sentence = self.narration.sentence
        return f"{sentence.headline}: {sentence.text}"

    def domain(self, name):
        moment = self.session.moment
        x = moment.problem.variable(name)
        return [
            v for a, v in enumerate(moment.problem.values[x]) if moment.state.domains[x] >> a & 1
        ]
