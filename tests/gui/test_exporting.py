import sys

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtPrintSupport import QPrintDialog, QPrinterInfo
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from workbench.cli import main
from workbench.engine.core.events import Event
from workbench.gui.dialogs.export.progress import ExportProgress
from workbench.paths import RESOURCES

CONTROL, SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier


def ask(user, text):
    user.menu(text)
    return QApplication.activeModalWidget()


def test_a_worksheet_up_to_the_step_on_show_asks_before_replacing_its_key(
    user, tmp_path, monkeypatch
):
    user.pick("A < B < C")
    user.press(Qt.Key.Key_Right, times=2)
    (key := tmp_path / "sheet-key.csv").write_text("mine")
    dialog = ask(user, "Worksheet and answer key…")
    user.choose(dialog.format, ".csv")
    user.choose(dialog.extent, "here")
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "sheet"), ""))
    (question,) = user.answering(lambda: user.click(dialog.ok), "Replace")
    assert "sheet-key.csv" in question
    user.until(lambda: "Step" in key.read_text("utf-8"))
    assert "\n2,B → A,A < B,B: 1," in key.read_text("utf-8")
    assert "\n3," not in key.read_text("utf-8")
    assert "\n2,,,,," in (tmp_path / "sheet.csv").read_text("utf-8")


def test_a_long_export_is_cancelled_and_one_past_the_limit_refused(user, tmp_path):
    user.open("queens:8")
    for cancelling in (True, False):
        dialog = ask(user, "Animation…")
        user.choose(dialog.extent, "first" if cancelling else "all")
        user.answering(lambda ok=dialog.ok: user.click(ok), tmp_path / "run.gif")
        progress = QApplication.activeModalWidget()
        assert isinstance(progress, ExportProgress)
        if cancelling:
            user.click(progress.cancel)
            assert progress.worker.pid is None
    user.until(lambda: isinstance(QApplication.activeModalWidget(), QMessageBox))
    assert "limit of 300 frames" in QApplication.activeModalWidget().text()
    assert not list(tmp_path.iterdir())


def test_a_replay_page_is_drawn_by_another_process(user, tmp_path):
    user.open("queens:4")
    dialog, path = ask(user, "Replay page…"), tmp_path / "run.html"
    user.answering(lambda: user.click(dialog.ok), path)
    assert QApplication.activeModalWidget().worker.pid
    user.until(path.exists)
    assert "<h1>4 queens" in path.read_text("utf-8")


def test_slides_start_from_the_panels_of_present_and_need_one(user, tmp_path):
    user.pick("A < B < C")
    user.menu("This step panel")
    dialog, path = ask(user, "Slides…"), tmp_path / "run.pdf"
    assert dialog.order().panels == ("board", "algorithm")
    for name in ("board", "algorithm"):
        dialog.panels[name].click()
    assert not dialog.ok.isEnabled()
    dialog.panels["graph"].click()
    user.answering(lambda: user.click(dialog.ok), path)
    user.until(path.exists)
    steps = user.session.playback.record.next((Event.VERDICT,), 0) + 1
    assert path.read_bytes().count(b"/Type /Page\n") == steps


def test_file_export_serves_the_lesson_on_show(user, tmp_path):
    user.window.lessons.open(RESOURCES / "course" / "3-arc-consistency.lesson")
    title = user.window.lessons.book.lesson.title
    user.answering(lambda: user.menu("Replay page…"), path := tmp_path / "a.html")
    user.until(path.exists)
    assert f"<h1>{title}</h1>" in path.read_text("utf-8")


def test_a_picture_is_saved_copied_and_printed(user, tmp_path, monkeypatch):
    user.pick("A < B < C")
    dialog = ask(user, "Picture…")
    assert dialog.view.findData("board") == dialog.view.findData("tree") == -1
    user.choose(dialog.view, "graph")
    user.answering(lambda: user.click(dialog.ok), tmp_path / "graph.svg")
    assert "A &lt; B" in (tmp_path / "graph.svg").read_text("utf-8")

    user.press(Qt.Key.Key_C, CONTROL | SHIFT)
    assert QApplication.clipboard().image().width() == 2560
    view, at = user.panels.algorithm.view, QPoint(5, 5)
    QApplication.sendEvent(view, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, at))
    menu = QApplication.activePopupWidget()
    place = menu.actionGeometry(menu.actions()[-1]).center()
    user.qtbot.mouseClick(menu, Qt.MouseButton.LeftButton, pos=place)
    assert abs(QApplication.clipboard().image().width() - 2 * view.width()) < 10
    QApplication.clipboard().clear()

    if sys.platform != "linux" and not QPrinterInfo.availablePrinterNames():
        dialog = ask(user, "Print…")
        assert "no printer" in user.answering(lambda: user.click(dialog.ok), "OK")[0]
        return

    def to_file(printing):
        printing.printer().setOutputFileName(str(tmp_path / "paper.pdf"))
        return 1

    monkeypatch.setattr(QPrintDialog, "exec", to_file)
    user.click(ask(user, "Print…").ok)
    assert (tmp_path / "paper.pdf").stat().st_size > 5000


def test_a_puzzle_with_no_title_is_headed_by_its_files_name(user, tmp_path):
    (puzzle := tmp_path / "wedding.csp").write_text("A, B in 1..3\nA < B")
    user.open(puzzle)
    dialog = ask(user, "Trace table…")
    user.answering(lambda: user.click(dialog.ok), table := tmp_path / "trace.md")
    user.until(table.exists)
    assert table.read_text("utf-8").startswith("# wedding: AC-3")
    assert main(["export", str(puzzle), "-o", str(other := tmp_path / "other.md")]) == 0
    assert other.read_text("utf-8").startswith("# wedding: AC-3")
    dialog = ask(user, "Picture…")
    assert dialog.figure.title == "wedding: All panels"
    dialog.reject()
    assert user.session.document.network.title == ""
