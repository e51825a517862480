from itertools import combinations

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QApplication
from user import LEFT

import workbench
from workbench.gui.modes.edit import diagram
from workbench.gui.modes.edit.constraint_dialog import ConstraintDialog

Key, Modifier = Qt.Key, Qt.KeyboardModifier
CTRL = Modifier.ControlModifier


class Drawer:
    def __init__(self, user):
        self.user, self.qtbot, self.session = user, user.qtbot, user.session
        self.page = user.window.edit
        self.canvas = self.page.canvas

    def start(self, text=""):
        self.user.open(workbench.parse(text))
        if text:
            self.user.click(self.user.window.header.modes["Edit"])
        QApplication.processEvents()
        self.canvas.repaint()

    @property
    def texts(self):
        return [constraint.text for constraint in self.session.document.network.constraints]

    @property
    def names(self):
        return list(self.session.document.network.index)

    def at(self, name, down=8):
        rect = self.canvas.diagram.rect(self.names.index(name))
        return self.canvas.to_screen(QPointF(rect.center().x(), rect.top() + down)).toPoint()

    def label(self, index):
        return self.canvas.to_screen(self.canvas.diagram.label_rect(index).center()).toPoint()

    def double_click(self, point):
        self.qtbot.mouseDClick(self.canvas, LEFT, pos=point)

    def drag(self, start, end):
        self.qtbot.mousePress(self.canvas, LEFT, pos=start)
        for point in ((start + end) / 2, end):
            self.qtbot.mouseMove(self.canvas, point)
            self.canvas.repaint()
        self.qtbot.mouseRelease(self.canvas, LEFT, pos=end)

    def pick(self, text):
        menu = QApplication.activePopupWidget()
        action = next(action for action in menu.actions() if action.text() == text)
        self.qtbot.mouseClick(menu, LEFT, pos=menu.actionGeometry(action).center())

    def connect(self, one, other, choice):
        self.drag(self.at(one), self.at(other))
        self.pick(choice)

    def dialog(self):
        return next(d for d in self.canvas.findChildren(ConstraintDialog) if d.isVisible())

    def type(self, text):
        self.qtbot.keyClicks(QApplication.focusWidget(), text)
        self.qtbot.keyClick(QApplication.focusWidget(), Key.Key_Return)


@pytest.fixture
def draw(user):
    return Drawer(user)


def test_australia_drawn_with_the_mouse_runs_and_reopens(user, draw, tmp_path):
    draw.start()
    combo = draw.page.graph.domain
    user.qtbot.mouseClick(combo, LEFT, pos=QPoint(combo.width() - 10, 14))
    items = combo.view()
    wanted = items.visualRect(items.model().index(combo.findText("red, green, blue"), 0)).center()
    user.qtbot.wait(
        QApplication.doubleClickInterval()
    )  # a list ignores a click straight after it opens
    user.qtbot.mouseClick(items.viewport(), LEFT, pos=wanted)
    for point in ((100, 200), (300, 60), (520, 90), (600, 270), (480, 400), (320, 260), (700, 480)):
        draw.double_click(QPoint(*point))
    for one, other in ("AB", "AF", "BF", "BC", "FC", "FD", "FE", "CD", "DE"):
        draw.connect(one, other, f"{one} ≠ {other}")
    assert workbench.solve(user.session.document, count=True).count == 18

    user.click(user.window.header.modes["Watch"])
    user.settle()
    user.click(user.transport.end)
    assert user.said.startswith("Search needed: AC-3 removed nothing")
    user.click(user.narration.offer)
    user.settle()
    user.click(user.transport.end)
    assert "PC-2 removed nothing" in user.said
    assert user.domain("G") == ["red", "green", "blue"]

    drawn, path = user.session.as_viewed(), tmp_path / "australia.puzzle"
    user.answering(lambda: user.menu("Save"), path)
    user.pick("Chain")
    user.open(path)
    assert user.session.as_viewed() == drawn


def test_direction_survives_a_save_and_can_be_flipped(user, draw, tmp_path):
    draw.start("B, A in 1..3")
    draw.connect("A", "B", "A > B")
    user.answering(lambda: user.menu("Save"), tmp_path / "way.puzzle")
    user.open(tmp_path / "way.puzzle")
    assert workbench.solve(user.session.document).solutions == [{"B": 1, "A": 2}]
    user.click(user.window.header.modes["Edit"])
    draw.canvas.repaint()
    mark = draw.canvas.diagram.marks[0]
    assert draw.canvas.diagram.label(0).directed and mark.scope == (1, 0)
    user.qtbot.mouseClick(draw.canvas, LEFT, pos=draw.label(0))
    user.press(Key.Key_F)
    assert draw.texts == ["B > A"]


def test_past_the_limit_no_constraint_is_drawn_but_one_can_be_added(draw, monkeypatch):
    monkeypatch.setattr(diagram, "MOST_DRAWN", 1)
    draw.start("A, B, C in 1..3\nA < B\nB < C")
    draw.connect("A", "C", "A ≠ C")
    draw.canvas.editor.select([], [2])
    draw.canvas.repaint()
    assert len(draw.texts) == 3
    assert not draw.canvas.diagram.marks and draw.canvas.diagram.mark(2).scope == (0, 2)


def test_editing_a_constraint_starts_from_what_it_is(user, draw):
    draw.start("A, B in 1..2\nA < B  # keep me")
    draw.double_click(draw.label(0))
    dialog = draw.dialog()
    assert dialog.field.text() == "A < B" and dialog.ticks.allowed == [(1, 2)]
    user.qtbot.keyClick(dialog.field, Key.Key_End)
    user.qtbot.keyClicks(dialog.field, "b")
    assert "Bb" in dialog.problem.text() and not dialog.ok.isEnabled()
    user.qtbot.keyClick(dialog.field, Key.Key_Backspace)
    cell = dialog.ticks.visualItemRect(dialog.ticks.item(1, 1)).center()
    user.qtbot.mouseClick(dialog.ticks.viewport(), LEFT, pos=cell)
    user.click(dialog.ok)
    assert draw.texts == ["(A, B) in {(1, 2), (2, 2)}"]
    assert "# keep me" in user.session.document.network.source


def test_two_constraints_on_a_pair_are_both_there_to_click(user, draw):
    draw.start("A, B in 1..3\nA <= B\nB != A + 1")
    assert not draw.canvas.diagram.label_rect(0).intersects(draw.canvas.diagram.label_rect(1))
    user.qtbot.mouseClick(draw.canvas, LEFT, pos=draw.label(1))
    user.press(Key.Key_Delete)
    assert draw.texts == ["A <= B"]


def test_a_band_selects_many_for_one_constraint_and_one_domain(user, draw):
    draw.start("A, B, C in 1..3")
    draw.drag(QPoint(2, 2), draw.canvas.rect().bottomRight())
    user.press(Key.Key_C)
    draw.pick("All different")
    user.press(Key.Key_A, CTRL)
    user.press(Key.Key_D)
    draw.type("red, green")
    assert draw.texts == ["alldifferent(A, B, C)"]
    assert user.domain("A") == user.domain("C") == ["red", "green"]


def test_renaming_in_place_refuses_a_name_in_use(user, draw):
    draw.start("A, B in 1..3\nA < B")
    draw.double_click(draw.at("A"))
    draw.type("B")
    assert draw.page.graph.status.objectName() == "problem" and draw.names == ["A", "B"]
    draw.page.commands.in_place.selectAll()
    draw.type("New South Wales")
    assert draw.texts == ['"New South Wales" < B']


def test_each_gesture_is_one_undo_step(user, draw):
    draw.start("A, B in 1..3\nA < B")

    def state():
        return draw.names, draw.texts, user.session.layout.positions

    def context_menu():
        point = draw.at("B")
        event = QContextMenuEvent(
            QContextMenuEvent.Reason.Mouse, point, draw.canvas.mapToGlobal(point)
        )
        QApplication.sendEvent(draw.canvas, event)
        QApplication.activePopupWidget().close()  # its actions must outlive it
        QApplication.sendEvent(draw.canvas, event)
        draw.pick("Delete")

    def paste():
        user.press(Key.Key_A, CTRL)
        user.press(Key.Key_C, CTRL)
        assert len(workbench.parse(QApplication.clipboard().text()).network.variables) == 3
        user.press(Key.Key_V, CTRL)

    states = [state()]
    for gesture in (
        lambda: draw.drag(draw.at("A"), draw.at("A") + QPoint(-30, 90)),
        lambda: user.press(Key.Key_Left),
        lambda: user.press(Key.Key_D, CTRL),
        paste,
        lambda: (user.press(Key.Key_Escape), context_menu()),
    ):
        gesture()
        assert state() != states[-1]
        states.append(state())
    for expected in reversed(states[:-1]):
        user.press(Key.Key_Z, CTRL)
        assert state() == expected


def test_a_puzzle_can_be_drawn_by_keyboard(user, draw):
    draw.start()
    user.press(Key.Key_V, times=2)
    for key in (Key.Key_Left, Key.Key_Right, Key.Key_Up, Key.Key_Down):
        if len(draw.page.editor.names) < 2:
            user.press(key, CTRL | Modifier.ShiftModifier)
    user.press(Key.Key_C)
    for key in (Key.Key_Down, Key.Key_Return):
        user.qtbot.keyClick(QApplication.activePopupWidget(), key)
    assert draw.texts == ["B != A"]


@pytest.mark.parametrize("title", ["Spring", "Circle", "Grid", "Planar", "Tree"])
def test_a_layout_keeps_the_variables_apart(user, draw, title):
    draw.start("A, B, C, D, E, F in 1..3\nA < B\nA < C\nC < D\nC < E\nB != D")
    draw.drag(draw.at("A"), draw.at("A") + QPoint(20, 20))
    before = user.session.document
    next(a for a in draw.page.commands.layout_menu.actions() if a.text() == title).trigger()
    user.until(lambda: user.session.document is not before)
    rects = [draw.canvas.diagram.rect(x) for x in range(6)]
    assert not any(one.intersects(other) for one, other in combinations(rects, 2))


def test_editing_during_a_run_ends_it(user):
    user.open("queens:30", settle=False)
    user.until(lambda: user.session.playback.recorded > 100)
    user.click(user.transport.play)
    user.click(user.window.header.modes["Edit"])
    user.until(lambda: not user.session.playback.worker.busy)
    assert not user.window.watch.player.playing and user.session.moment.index == 0


def test_next_to_and_differ_by_are_drawn_and_known_again(user, draw):
    draw.start("Ann, Bob, Cy in 1..5")
    draw.connect("Ann", "Bob", "Ann next to Bob")
    draw.connect("Bob", "Cy", "Differ by…")
    user.qtbot.keyClicks(draw.dialog().focusWidget(), "3")
    user.choose(draw.dialog().distance.manner, ">=")
    user.click(draw.dialog().ok)
    assert draw.texts == ["abs(Ann - Bob) = 1", "abs(Bob - Cy) >= 3"]
    user.window.files.may_close = lambda: True
    draw.start(user.session.document.network.source)
    assert draw.canvas.diagram.label(0).lines == ["next to"]
    draw.double_click(draw.label(1))
    assert draw.page.graph.status.text().startswith("Bob and Cy differ by at least 3")
    row = draw.dialog().distance
    assert (row.manner.currentText(), row.gap.value()) == ("at least", 3)
    draw.dialog().reject()


SEATING = """Ann, Bob, Cyrus, Deepika, Evangeline in 1..5
|Ann - Bob| = 1; |Ann - Cyrus| != 1; Evangeline < Bob; Cyrus + 1 = Deepika; Bob != 3; Bob != 1
Ann < Deepika; alldifferent(Ann, Bob, Cyrus, Deepika, Evangeline)"""
TIMETABLE = """MachineLearning, ComputerVision, Databases, OperatingSystems in {Mon, Tue, Wed, Thu}
Teacher in {Prof_A, Prof_B}
MachineLearning < Databases; ComputerVision < OperatingSystems; Databases < OperatingSystems
OperatingSystems != Mon; Databases != Thu; Teacher = Prof_A -> ComputerVision != Wed"""


@pytest.mark.parametrize("text", [SEATING, TIMETABLE], ids=["seating", "timetable"])
@pytest.mark.parametrize("step", [None, (165, 0), (0, 150)])
def test_no_label_is_cut_or_covers_a_card_an_arrowhead_or_another(draw, text, step):
    draw.start(text)
    if step:
        draw.page.editor.place({n: (i * step[0], i * step[1]) for i, n in enumerate(draw.names)})
    shown, every = draw.canvas.diagram, range(len(draw.texts))
    labels = [shown.label_rect(index) for index in every]
    cards = [shown.rect(x) for x in range(len(draw.names))]
    heads = [
        point for index in every if shown.label(index).directed for point in shown.arrow(index)
    ]
    assert heads and not any(rect.contains(point) for rect in labels + cards for point in heads)
    assert not any(one.intersects(other) for one, other in combinations(labels + cards, 2))
    assert not any("…" in line for index in every for line in shown.label(index).lines)


def test_the_values_box_shows_a_whole_week(user, draw):
    draw.start("A in {Mon, Tue, Wed, Thu, Fri}")
    field = draw.page.graph.domain.lineEdit()
    assert field.fontMetrics().horizontalAdvance(field.text()) < field.width() - 8
    assert "Mon" in field.text() and field.cursorPosition() == 0
