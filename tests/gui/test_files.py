import json
import sys

import pytest
from PySide6.QtCore import QMimeData, QUrl

from workbench.app.system.log import log_path
from workbench.gui.shell.crashes import report_errors_in
from workbench.paths import PUZZLES


@pytest.fixture
def text_file(tmp_path):
    path = tmp_path / "my puzzle.csp"
    path.write_text("title: a<b and b>c\nA, B in 1..3\nA < B\n")
    return path


def test_a_dropped_file_opens_and_becomes_a_recent_one(user, text_file):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(text_file))])
    user.drop(data)
    user.until(lambda: user.session.history.path == text_file)
    assert user.window.header.title.text() == "a<b and b>c"

    user.pick("Chain")
    recent = user.window.menus.recent
    recent.aboutToShow.emit()
    recent.actions()[0].trigger()
    user.until(lambda: user.session.history.path == text_file)


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda text: text[:150], "broken.puzzle"),
        (lambda text: json.dumps(json.loads(text) | {"version": 99}), "newer"),
        (lambda text: "A in 1..3\nA < Bb", "broken.puzzle:2"),
    ],
)
def test_a_bad_file_leaves_the_open_document_alone(user, tmp_path, damage, cause):
    path = tmp_path / "broken.puzzle"
    path.write_text(damage((PUZZLES / "chain.puzzle").read_text("utf-8")), "utf-8")
    user.pick("4 queens")
    document = user.session.document
    (message,) = user.answering(lambda: user.menu("Open…"), path, "OK")
    assert cause in message
    assert user.session.document is document


@pytest.mark.qt_no_exception_capture
def test_an_unexpected_error_is_shown_and_logged(user, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    report_errors_in(user.window)
    user.pick("Chain")
    document = user.session.document
    monkeypatch.setattr(user.session.playback, "go", lambda *_: 1 / 0)
    (message,) = user.answering(lambda: user.click(user.transport.forward), "OK")
    assert "Something went wrong" in message
    assert "ZeroDivisionError" in log_path().read_text("utf-8")
    assert user.session.document is document
