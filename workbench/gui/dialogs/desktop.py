"""The Help menu's items about this installation: its launcher, its log and its notices."""

from __future__ import annotations

import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices, QGuiApplication, QTextCursor
from PySide6.QtWidgets import QDialogButtonBox, QMessageBox, QPlainTextEdit, QWidget

from workbench.app.system import launcher
from workbench.app.system.log import log_path
from workbench.gui.controls.background import to_completion
from workbench.gui.controls.dialog import Dialog
from workbench.gui.controls.messages import ask, complain, message_box
from workbench.gui.controls.widgets import column, label
from workbench.gui.paint import theme
from workbench.model.errors import PuzzleError
from workbench.paths import RESOURCES
from workbench.startup.no_terminal import system_environment

# Only a bundle has them, since only a bundle contains other people's programs.
NOTICES = RESOURCES / "third-party-notices.txt"


class TextFile(Dialog):
    """Shown here, since a desktop may have no program for a .log file."""

    def __init__(self, window: QWidget, title: str, path: Path, if_empty: str) -> None:
        super().__init__(window, title)
        try:
            content = path.read_text(encoding="utf-8", errors="replace")
        except FileNotFoundError:
            content = ""
        except OSError as error:
            content, if_empty = "", f"It can’t be read: {error.strerror}."
        self.text = QPlainTextEdit(content or if_empty, readOnly=True, tabChangesFocus=True)
        self.text.setAccessibleName(title)
        self.text.setFont(theme.font(13, mono=True))
        place = label(str(path), wrap=True)
        place.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        self.copy = buttons.addButton("&Copy all", QDialogButtonBox.ButtonRole.ActionRole)
        self.copy.setEnabled(bool(content))
        self.copy.clicked.connect(lambda: QGuiApplication.clipboard().setText(content))
        self.setLayout(column(place, self.text, buttons, margins=(16, 16, 16, 16)))
        self.resize(820, 520)


def open_url(url: QUrl) -> None:
    if sys.platform == "linux" and getattr(sys, "frozen", False):
        # Qt would hand the browser the bundle's libraries.
        with suppress(OSError):
            subprocess.Popen(["xdg-open", url.url()], env=system_environment())
            return
    QDesktopServices.openUrl(url)


def show_log(window: QWidget) -> None:
    dialog = TextFile(window, "Log", log_path(), "No errors have been logged.")
    dialog.open()
    dialog.text.moveCursor(QTextCursor.MoveOperation.End)


def show_notices(window: QWidget) -> None:
    TextFile(window, "Third-party notices", NOTICES, "The file is missing.").open()


def offer_launcher(window: QWidget) -> None:
    if sys.platform == "darwin":
        answer = "Add"  # which only says what to do
    elif launcher.is_installed():
        headline = "Constraint Workbench is already in your application menu."
        text = "Add it again if you have moved the program, or to use this copy of it."
        answer = ask(window, headline, text, "Add again", "Remove")
    else:
        headline = "Add Constraint Workbench to your application menu?"
        text = "A double click will then open .puzzle and .csp files. Only your account changes."
        answer = ask(window, headline, text, "Add")
    if not answer:
        return
    change = launcher.remove if answer == "Remove" else launcher.install
    try:
        outcome = to_completion(window, "Changing the application menu…", change)
    except PuzzleError as error:
        complain(window, "That did not work.", str(error))
        return
    box = message_box(window, outcome, "")
    box.setText(outcome)
    box.setIcon(QMessageBox.Icon.Information)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()
