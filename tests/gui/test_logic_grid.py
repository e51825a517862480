"""A logic grid in the window: watching it, and building one."""

from dataclasses import replace

import pytest
from logic_grids import categories, street
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence

from workbench import load, solve
from workbench.engine.levels import LEVELS
from workbench.gui.dialogs.builders.logic import LogicDialog
from workbench.gui.mode import EDIT
from workbench.gui.paint import targets
from workbench.gui.paint.sheet import Sheet
from workbench.kinds.logic.marks import clues_at
from workbench.model.plan import Plan
from workbench.paths import PUZZLES


def go_to(user, words):
    for step in user.session.moment.story.stops():
        user.session.seek(step)
        if words in user.said:
            return
    raise AssertionError(f"no step says {words}")


def written(user, monkeypatch):
    seen, write = [], Sheet._write
    monkeypatch.setattr(Sheet, "_write", lambda *a: (seen.append(a[2]), write(*a)))
    user.panels.board.view.grab()
    return seen


def retype(user, field, text):
    field.setFocus()
    field.selectAll()
    user.qtbot.keyClicks(field, text)
    user.qtbot.keyClick(field, Qt.Key.Key_Return)


def test_a_carried_tick_lights_its_clues_and_its_square_answers_why(user):
    user.open(PUZZLES / "bake-off.puzzle")
    go_to(user, "Tick carried")
    session, view = user.session, user.panels.board.view
    assert sorted(clues_at(session.layout.board, session.moment)) == [3, 5]
    go_to(user, "That makes a cross")
    view.repaint()
    spot = next(s for s in view.spots if s.tip.startswith("Ginger and Dropped don’t go together"))
    assert isinstance(spot.target, targets.Pair)
    user.qtbot.mouseClick(view, Qt.MouseButton.LeftButton, pos=spot.rect.center().toPoint())
    assert user.panels.why.is_open


def test_the_zebras_board_ends_on_who_owns_it(user, monkeypatch):
    user.open(PUZZLES / "zebra.puzzle")
    assert "The answer" in written(user, monkeypatch)
    go_to(user, "Solved")
    assert user.said.endswith("Who owns the zebra? Japanese.")
    assert "Who owns the zebra? Japanese." in written(user, monkeypatch)


@pytest.mark.parametrize("level", LEVELS)
def test_every_level_is_drawn_and_worded(user, level):
    among = categories("Day: Mon, Tue, Wed", "Pet: Cat, Dog, Hen", "Drink: Tea, Milk, Cola")
    document = street("Cat same Tea", "Dog before Tea", "Milk next Hen", among=among)
    user.open(replace(document, plan=Plan((level,), story=False)))
    last = len(user.session.moment.record) - 1
    for step in range(0, last + 1, max(1, last // 12)):
        user.session.seek(step)
        user.panels.board.view.repaint()
        drawn = {
            s.target for s in user.panels.board.view.spots if isinstance(s.target, targets.Value)
        }
        assert len(drawn) == 18 and user.narration.sentence.text


def test_a_new_grid_is_built_from_categories_and_clues_with_undo(user):
    session = user.session
    user.menu("Logic grid…")
    dialog = user.window.findChild(LogicDialog)
    dialog.items.setValue(3)
    user.click(dialog.create_button)
    user.until(lambda: session.document.kind == "logic" and session.is_in(EDIT))
    user.activate()
    editor = user.window.edit.board
    retype(user, editor.rows[2].items, "Cat, Gold fish")
    assert editor.status.text().startswith("House has 3 items, but Pet has 2")
    retype(user, editor.rows[2].items, "Cat, Gold fish, Emu")
    for first, pattern, second in (
        ("Ada", "just-before", "Ben"),
        ("Cleo", "before", "Ada"),
        ("Gold fish", "next", "Cleo"),
        ("Cat", "different", "1"),
    ):
        user.choose(editor.first, first)
        user.choose(editor.pattern, pattern)
        user.choose(editor.second, second)
        user.click(editor.add)
    user.click(editor.add)
    assert editor.status.text() == "Clue 4 already says that."
    (found,) = solve(session.document, limit=None).solutions
    assert [found[name] for name in ("Cleo", "Ada", "Gold fish", "Cat")] == [1, 2, 2, 3]

    editor.clues.setCurrentRow(1)
    retype(user, editor.words, "Cleo lives left of Ada.")
    assert editor.clues.item(1).text().startswith("2.  Cleo lives left of Ada.\n")
    user.click(editor.rows[2].remove)
    assert editor.clues.count() == 2 and editor.status.text().startswith("2 clues went")
    editor.clues.setFocus()
    user.qtbot.keySequence(editor.clues, QKeySequence(QKeySequence.StandardKey.Undo))
    assert (editor.clues.count(), editor.rows[2].items.text()) == (4, "Cat, Gold fish, Emu")


def test_looking_at_the_editor_changes_nothing(user):
    user.open(PUZZLES / "zebra.puzzle")
    user.session.choose_mode(EDIT)
    editor = user.window.edit.board
    for field in (editor.title, editor.rows[1].name, editor.rows[1].items, editor.words):
        field.setFocus()
    assert not user.session.modified
    assert user.session.document.network == load(PUZZLES / "zebra.puzzle").network
