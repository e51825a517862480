"""Starts the real program on a file, and types a line at the end of its text. Never saves."""

import sys

from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest

from workbench.gui.shell import application


class TypedIn(application.Window):
    def __init__(self, bare):
        super().__init__(bare)
        self.session.opened.connect(lambda: QTimer.singleShot(0, self, self.type))

    def type(self):
        QTest.mouseClick(self.header.modes["Edit"], Qt.MouseButton.LeftButton)
        editor = self.edit.text.editor
        editor.setFocus()
        QTest.keyClick(editor, Qt.Key.Key_End, Qt.KeyboardModifier.ControlModifier)
        QTest.keyClicks(editor, sys.argv[2])


if __name__ == "__main__":
    application.Window = TypedIn
    application.run(sys.argv[1])
