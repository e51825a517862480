from types import SimpleNamespace

import pytest
from monkey import OUTSIDE
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAccessible
from PySide6.QtWidgets import (
    QAbstractItemView,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QDialog,
    QFileDialog,
    QProgressDialog,
    QWidget,
)

import workbench
from workbench.gui.lesson.reader import Reader
from workbench.gui.modes.watch.panel import _HintView
from workbench.gui.paint import speech
from workbench.gui.paint.view import View
from workbench.paths import RESOURCES

Key, Modifier, Text = Qt.Key, Qt.KeyboardModifier, QAccessible.Text
CHAIN = "A, B, C in 1..3\nA < B\nB < C"


def text_of(widget, which):
    return QAccessible.queryAccessibleInterface(widget).text(which)


class Listener:
    """Python can't install Qt's update handler, so this stands just before it."""

    def __init__(self, user):
        self.user, self.events = user, []

    def hear(self, event):
        assert event.type() == QAccessible.Event.Announcement and event.accessibleInterface()
        self.events.append(event.message())
        QAccessible.updateAccessibility(event)

    def heard(self):
        """Since it was last asked."""
        QApplication.processEvents()
        voices = self.user.window.findChildren(speech.Voice)
        self.user.until(lambda: not any(voice._settle.isActive() for voice in voices))
        events, self.events = self.events, []
        return events

    def after(self, key, modifier=Modifier.NoModifier, times=1):
        self.heard()
        self.user.press(key, modifier, times)
        return self.heard()


@pytest.fixture
def reader(user, monkeypatch):
    listener = Listener(user)
    # In Qt 6.8, setActive doesn't change what isActive says.
    tapped = SimpleNamespace(isActive=lambda: True, updateAccessibility=listener.hear)
    monkeypatch.setattr(speech, "QAccessible", tapped)
    monkeypatch.setattr(speech, "SETTLE_MS", 10)
    monkeypatch.setattr(speech, "HEARS_DESCRIPTIONS", False)
    QAccessible.setActive(True)
    yield listener
    QAccessible.setActive(False)


@pytest.mark.parametrize(
    ("written", "spoken"),
    [
        ("A ≠ B, so D = ∅.", "A not equal to B, so D equals the empty set."),
        ("|x₁ − Prof_B| ≥ 2", "abs(x1 minus Prof B) at least 2"),
        ("AC-3 on ⟨u, v, w⟩ · 1..9", "AC-3 on u, v, w, 1 to 9"),
    ],
)
def test_signs_are_spelt_out(written, spoken):
    assert speech.speakable(written) == spoken


def test_with_no_reader_no_words_are_made(user, monkeypatch):
    made = []
    monkeypatch.setattr(speech, "speakable", made.append)
    user.open(workbench.parse(CHAIN))
    user.press(Key.Key_Right, times=2)
    assert user.session.moment.index and not made
    assert not any(v._settle.isActive() for v in user.window.findChildren(speech.Voice))


@pytest.mark.parametrize("presenting", [False, True])
def test_a_step_is_announced_once(user, reader, presenting):
    user.open(workbench.parse(CHAIN))
    if presenting:
        user.menu("Present")
    (said,) = reader.after(Key.Key_Right)
    assert said == text_of(user.narration.view, Text.Description)
    assert said.endswith(speech.speakable(user.narration.sentence.text)) and "A" in said


def test_the_story_is_announced_too(user, reader):
    user.open(workbench.parse(CHAIN))
    user.press(Key.Key_S)
    user.settle()
    (said,) = reader.after(Key.Key_Right)
    assert user.session.moment.story and said.endswith(
        speech.speakable(user.narration.sentence.text)
    )


def test_a_reader_that_says_descriptions_is_not_told_twice(user, reader, monkeypatch):
    monkeypatch.setattr(speech, "HEARS_DESCRIPTIONS", True)
    user.open(workbench.parse(CHAIN))
    user.narration.view.setFocus()
    assert reader.after(Key.Key_Right) == []
    assert "A equals 3" in text_of(user.narration.view, Text.Description)


def test_playing_says_only_where_it_stops(user, reader):
    user.open("queens:8")
    player = user.window.watch.player
    player.set_speed(4000)
    player.to_milestone()
    user.settle()
    reader.heard()
    player.play()
    user.until(lambda: not player.playing)
    *before, last = reader.heard()
    assert user.session.moment.index > 50
    assert before in ([], ["Playing."]) and last.startswith("Solution")


def test_the_graph_gives_its_values_and_why_its_reason(user, reader):
    user.open(workbench.parse(CHAIN))
    user.press(Key.Key_Right)
    reader.heard()
    (view,) = (p.view for p in user.panels.all if p.isVisible() and p.view.picture.title == "Graph")
    assert view.picture.hint(view.scene).startswith("solid arrow: queued")
    view.repaint()
    view.setFocus()
    assert text_of(view, Text.Description) == "A: 1, 2. B: 1 to 3. C: 1 to 3."
    assert reader.after(Key.Key_Right) == ["A: 1, 2."]
    (why,) = reader.after(Key.Key_W)
    assert why.startswith("Why? A equals 3")


def test_solving_says_the_cell_a_clash_and_a_hint(user, reader):
    user.open(workbench.parse(CHAIN))
    user.click(user.window.header.modes["Solve"])
    page = user.session.mode.page
    page.desk.set_help("ac3")
    page.desk.set_help("none")
    page.view.repaint()
    assert reader.after(Key.Key_Right) == ["A: empty."]
    assert "A: 2." in reader.after(Key.Key_2)
    page.desk.select((1,))
    place, status = sorted(reader.after(Key.Key_1), reverse=True)
    assert place.startswith("B: 1. A clash: ") and "less than" in place and status == "A clash."
    user.press(Key.Key_Z, Modifier.ControlModifier, times=2)
    page.desk.set_help("fc")
    assert "A: empty, candidates 1 to 3." in reader.heard()
    user.press(Key.Key_H)
    user.until(lambda: page.panel.hints.hint)
    assert reader.heard()[-1].endswith(speech.speakable(page.panel.hints.pages[0].said.text))


@pytest.mark.parametrize(
    ("title", "square"), [("4 queens", "Row 1, column 1: "), ("Zebra", " and ")]
)
def test_a_square_says_its_mark(user, reader, title, square):
    user.pick(
        next(c.text() for c in user.window.gallery.cards if title.lower() in c.text().lower())
    )
    user.click(user.window.header.modes["Solve"])
    (said,) = (text for text in reader.after(Key.Key_Right) if square in text and ": " in text)
    assert f"{said.partition(':')[0]}: cross." in reader.after(Key.Key_X)


def test_the_canvas_says_what_is_selected(user, reader):
    user.open(workbench.parse("Ann, Bob in 1..3\n|Ann - Bob| = 1"))
    user.click(user.window.header.modes["Edit"])
    user.window.edit.editor.place({"Ann": (0, 0), "Bob": (300, 0)})
    said = [reader.after(Key.Key_Right, Modifier.ControlModifier) for _ in range(3)]
    assert said == [["Ann: 1 to 3."], ["Ann is next to Bob."], ["Bob: 1 to 3."]]


def test_the_grid_editor_says_the_cell_and_its_rules(user, reader):
    user.pick(next(c.text() for c in user.window.gallery.cards if "Killer" in c.text()))
    user.click(user.window.header.modes["Edit"])
    (said,) = reader.after(Key.Key_Right)
    assert said.startswith("Row 1, column 2: empty. ") and "cage" in said
    assert any(text.startswith("Row 1, column 2: 1. ") for text in reader.after(Key.Key_1))


def test_a_lesson_reads_its_page(user, reader):
    user.window.files.open(next(iter(sorted((RESOURCES / "course").glob("*.lesson")))))
    user.until(lambda: any(text.startswith("Page 1. ") for text in reader.events))
    (card,) = user.window.findChildren(Reader)
    while not any(text.startswith("Page 2. ") for text in reader.heard()):
        user.until(card.next.isEnabled)
        assert not card.at_end
        user.click(card.next)
    assert card.place.text().startswith("Page 2 of") and not list(faults_in(user.window))


def test_a_drop_down_says_what_it_is_for_and_a_tip_has_no_markup(user, reader):
    user.open(workbench.parse(CHAIN))
    tipped = [w for w in user.window.header.findChildren(QWidget) if w.isVisible() and w.toolTip()]
    for widget in tipped:
        widget.setFocus()
        said = text_of(widget, Text.Description)
        assert said and "<" not in said
        assert not isinstance(widget, QComboBox) or said.startswith(widget.accessibleName())
    assert any(isinstance(widget, QComboBox) for widget in tipped)


def faults_in(top):
    """Controls with no name, and pictures that Tab passes by or that have nothing to say."""
    for widget in top.findChildren(QWidget):
        if not widget.isVisibleTo(top) or widget.window() is not top:
            continue
        where = f"{type(widget).__name__} in {top.windowTitle()!r}"
        tabbed = widget.focusPolicy().value & Qt.FocusPolicy.TabFocus.value
        inner = isinstance(widget.parent(), QComboBox | QAbstractSpinBox | QAbstractItemView)
        if widget.focusPolicy() != Qt.FocusPolicy.NoFocus and not (inner or widget.focusProxy()):
            # On Linux a drop-down's own name is its current text, which would always pass.
            name = widget.accessibleName() if isinstance(widget, QComboBox) else ""
            if not (name or (not isinstance(widget, QComboBox) and text_of(widget, Text.Name))):
                yield f"no name: {where}, {widget.toolTip()!r}"
        if isinstance(widget, View) and not isinstance(widget, _HintView):
            if not tabbed:
                yield f"out of reach: {where}"
            elif widget.scene and not widget.spoken():
                yield f"silent: {widget.accessibleName()} {where}"


def test_the_walk_finds_a_fault(user):
    user.open(workbench.parse(CHAIN))
    user.narration.view.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    user.transport.play.setAccessibleName("")
    assert {fault.partition(":")[0] for fault in faults_in(user.window)} == {
        "no name",
        "out of reach",
    }


def test_every_control_on_every_page_has_a_name(user):
    user.window.show_gallery()
    faults = set(faults_in(user.window))
    kinds = {card.document.kind: card.document for card in user.window.gallery.cards[::-1]}
    for document in kinds.values():
        user.open(document, settle=False)
        for mode in user.window.header.modes.values():
            user.click(mode)
            QApplication.processEvents()
            faults.update(faults_in(user.window))
    assert len(kinds) > 5 and not faults


def test_every_control_in_every_dialog_has_a_name(user):
    window, faults, seen = user.window, set(), set()
    window.files.may_close = window.lessons.may_close = lambda: True

    def is_working():
        return any(box.isVisible() for box in window.findChildren(QProgressDialog))

    def look():
        for top in QApplication.topLevelWidgets():
            if top.isVisible() and top is not window and not isinstance(top, QProgressDialog):
                if not isinstance(top, QFileDialog) and top.windowType() != Qt.WindowType.Popup:
                    seen.add(type(top))
                    faults.update(faults_in(top))
                top.done(0) if isinstance(top, QDialog) else top.close()

    def unblock():
        if QApplication.activeModalWidget() and not is_working():
            look()

    blocked = QTimer(window, interval=20)
    blocked.timeout.connect(unblock)
    blocked.start()
    user.open(workbench.parse(CHAIN))
    for text, action in list(window.menus.actions.items()):
        if action.isEnabled() and not any(word in text.lower() for word in (*OUTSIDE, "present")):
            history = user.session.history
            action.trigger()
            QApplication.processEvents()
            user.until(lambda: not is_working())  # or a slow computer would open it later
            look()
            faults.update(faults_in(window))
            if user.session.history is not history or not user.narration.isVisible():
                user.open(workbench.parse(CHAIN))
                user.click(window.header.modes["Watch"])
    blocked.stop()
    assert len(seen) > 25 and not faults
