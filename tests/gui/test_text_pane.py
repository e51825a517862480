from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QTextCursor
from PySide6.QtWidgets import QApplication

from workbench.app import edits
from workbench.gui.mode import EDIT, WATCH, Mode
from workbench.gui.modes.edit.code_editor import MOST_LINES
from workbench.gui.modes.edit.text_pane import TextPane
from workbench.gui.paint import theme
from workbench.gui.session import Session
from workbench.model.document import Document
from workbench.model.language import parse

CTRL = Qt.KeyboardModifier.ControlModifier
TEXT = "A, B in 1..12  # mine\nA < B\n"
PLACES = {"A": (0, 0), "B": (400, 90)}


class Editing(Mode):
    name = EDIT


class Watching(Mode):
    name, has_run = WATCH, True


class Typist:
    def __init__(self, qtbot):
        self.qtbot, self.session = qtbot, Session()
        self.session.modes = {EDIT: Editing(), WATCH: Watching()}
        self.pane = TextPane(self.session)
        self.editor = self.pane.editor
        qtbot.addWidget(self.pane)
        self.pane.resize(340, 300)
        self.pane.show()

    def open(self, text, **rest):
        self.session.open(Document(parse(text), **rest))
        self.session.set_mode(EDIT)

    def after(self, text):
        self.editor.moveCursor(QTextCursor.MoveOperation.Start)
        assert self.editor.find(text)
        self.press(Qt.Key.Key_Right)

    def press(self, key, modifier=Qt.KeyboardModifier.NoModifier):
        self.qtbot.keyClick(self.editor, key, modifier)

    def type(self, text):
        """The worst case: the text is applied after every key."""
        for char in text:
            self.press({"\n": Qt.Key.Key_Return, "\b": Qt.Key.Key_Backspace}.get(char, char))
            self.pane.flush()

    @property
    def source(self):
        return self.session.document.network.source


@pytest.fixture
def typist(qtbot):
    typist = Typist(qtbot)
    typist.open(TEXT, positions=PLACES, assignments=(("B", 11),))
    typist.press(Qt.Key.Key_End, CTRL)
    yield typist
    typist.session.close()


def test_typing_applies_after_a_pause(typist, qtbot):
    qtbot.keyClicks(typist.editor, "A != 2")
    assert typist.source == TEXT
    qtbot.waitUntil(lambda: typist.source == TEXT + "A != 2")


def test_a_burst_is_one_step_of_the_sessions_history(typist):
    typist.pane._burst.setInterval(60_000)
    typist.type("A != 2\nB > 3")
    typist.press("z", CTRL)
    assert typist.source == typist.editor.text == TEXT and not typist.session.history.can_undo
    typist.press("y", CTRL)
    assert typist.source == typist.editor.text == TEXT + "A != 2\nB > 3"


def test_a_long_pause_starts_another_step(typist, qtbot):
    typist.pane._burst.setInterval(1)
    typist.type("A != 2")
    qtbot.waitUntil(lambda: not typist.pane._burst.isActive())
    typist.type("1")
    typist.press("z", CTRL)
    assert typist.source == TEXT + "A != 2"


def test_invalid_text_changes_nothing_and_is_undone_first(typist):
    typist.session.edit(lambda d: edits.flipped(d, 0))
    before = typist.session.document
    typist.type("A <")
    assert typist.session.document is before and typist.pane.pending.endswith("A <")
    assert typist.pane.message.isVisible() and typist.pane.message.text().startswith("Line 3: ")
    typist.press("z", CTRL)
    assert typist.session.document is before and typist.editor.text == typist.source
    assert typist.pane.pending is None and not typist.pane.message.isVisible()
    typist.press("z", CTRL)
    assert typist.editor.text == TEXT


def test_the_squiggle_is_in_place_after_an_emoji(typist):
    typist.open('"😀😀", B in 1..3\n"😀😀" < B')
    typist.press(Qt.Key.Key_End, CTRL)
    typist.type(" + Oops + 1")
    assert [mark.cursor.selectedText() for mark in typist.editor.extraSelections()] == ["Oops"]


def test_what_vanishes_while_typing_comes_back(typist):
    start = typist.session.document
    typist.after("1..12")
    typist.type("\b")
    assert typist.session.document.assignments == ()
    typist.type("2")
    assert typist.session.document == start
    typist.press("a", CTRL)
    typist.type("\b")
    assert not typist.session.document.network.variables
    typist.type(TEXT)
    assert typist.session.document == start


def test_a_name_retyped_in_two_places_keeps_its_position(typist):
    typist.after("A, B")
    typist.type("\bBob")
    typist.after("< B")
    typist.type("ob")
    assert typist.session.document.positions == {"A": (0, 0), "Bob": (400, 90)}
    assert typist.session.document.assignments == (("Bob", 11),)


def test_the_drawing_leaves_the_cursor_and_scroll(typist):
    typist.open('"😀", A, B in 1..99\n' + "".join(f"B != {i}\n" for i in range(90)) + "A < B")
    typist.after("B != 50")
    top = typist.editor.firstVisibleBlock().text()
    typist.session.edit(lambda d: edits.delete(edits.rename(d, "A", "Alice"), [], [0]))
    cursor = typist.editor.textCursor()
    assert typist.editor.text == typist.source and "Alice" in typist.source
    assert (cursor.block().text(), cursor.positionInBlock()) == ("B != 50", 7)
    assert typist.editor.firstVisibleBlock().text() == top != "B != 1"


def test_a_line_added_at_the_cursor_is_not_selected(typist):
    typist.session.edit(lambda d: edits.add_constraint(d, "A != 2"))
    typist.type("B > 1")
    assert typist.source == TEXT + "A != 2\nB > 1"


def test_half_typed_text_never_replaces_a_puzzle_too_long_to_show(typist):
    typist.type("A <")
    typist.session.edit(lambda d: edits.with_text(d, TEXT + "# more\n" * MOST_LINES))
    typist.type("B")
    assert typist.source.endswith("# more\n") and typist.pane.pending == TEXT + "A <"
    typist.session.undo()
    assert typist.pane.pending == TEXT + "A <" and not typist.editor.isReadOnly()


def test_half_typed_text_outlives_a_change_to_the_drawing(typist):
    typist.type("A + B = ")
    typist.session.edit(lambda d: edits.flipped(d, 0))
    assert typist.pane.pending == TEXT.replace("A < B", "B < A") + "A + B = "
    typist.type("3")
    assert [c.text for c in typist.session.document.network.constraints] == ["B < A", "A + B = 3"]


def test_reveal_scrolls_to_the_lines(typist):
    typist.open("A in 1..99\n" + "".join(f"A != {i}\n" for i in range(90)))
    typist.pane.reveal([70, 999])
    assert [m.cursor.selectedText().strip() for m in typist.editor.extraSelections()] == ["A != 68"]
    assert 60 < typist.editor.firstVisibleBlock().blockNumber() < 70


def test_it_rests_while_watching(typist):
    typist.session.set_mode(WATCH)
    typist.session.change(replace(typist.session.document, network=parse("A, B in 1..11")))
    assert typist.editor.text == TEXT
    typist.session.set_mode(EDIT)
    assert typist.editor.text == "A, B in 1..11"


def test_too_much_text_is_refused_or_read_only(typist):
    huge = TEXT + "# more\n" * MOST_LINES
    QApplication.clipboard().setText(huge)
    typist.press("v", CTRL)
    assert typist.editor.text == TEXT and "5,000 lines" in typist.pane.message.text()
    typist.open(huge)
    typist.type("x")
    assert typist.source == huge and "5,000 lines" in typist.pane.message.text()
    typist.open(TEXT)
    assert not typist.editor.isReadOnly() and not typist.pane.message.isVisible()


def test_colours_follow_the_theme(typist):
    for name, colours in (("dark", theme.DARK), ("light", theme.LIGHT)):
        theme.apply(name)
        QApplication.processEvents()
        first = typist.editor.document().firstBlock().layout().formats()[-1]
        assert first.format.foreground().color().name() == colours.muted
