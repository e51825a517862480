import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtGui import QGuiApplication

from workbench.app.system import launcher
from workbench.app.system.log import log
from workbench.gui.dialogs.desktop import TextFile

ROOT = Path(__file__).parents[2]
EARLY_FILE = """
import sys
from PySide6.QtCore import QTimer
from PySide6.QtGui import QFileOpenEvent
from workbench.gui.shell import application

class Late(application.Window):
    def __init__(self, bare):
        app = application.Application.instance()
        app.sendEvent(app, QFileOpenEvent(sys.argv[1]))
        super().__init__()
        self.session.opened.connect(lambda: QTimer.singleShot(0, self, self.report))

    def report(self):
        print(self.session.history.path.name)
        self.close()

application.Window = Late
sys.exit(application.run())
"""


def test_the_log_opens_as_plain_text(user):
    log("a<b and b>c")
    user.menu("Open the log")
    dialog = user.window.findChild(TextFile)
    assert "a<b and b>c" in dialog.text.toPlainText()
    user.click(dialog.copy)
    assert QGuiApplication.clipboard().text() == dialog.text.toPlainText()


@pytest.mark.skipif(
    sys.platform != "linux" or not shutil.which("update-mime-database"), reason="needs XDG"
)
def test_the_menu_adds_and_removes_the_launcher(user, tmp_path, monkeypatch):
    for name in ("XDG_DATA_HOME", "XDG_CONFIG_HOME"):
        monkeypatch.setenv(name, str(tmp_path))
    for answers, installed in (
        (["Cancel"], False),
        (["Add", "OK"], True),
        (["Remove", "OK"], False),
    ):
        user.answering(lambda: user.menu("Add to the application menu…"), *answers)
        assert launcher.is_installed() == installed


def test_a_file_that_macos_sends_before_the_window_exists_is_opened():
    command = [sys.executable, "-c", EARLY_FILE, ROOT / "puzzles" / "chain.puzzle"]
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen"}
    said = subprocess.check_output(command, cwd=ROOT, env=environment, text=True, timeout=60)
    assert said.strip() == "chain.puzzle"
