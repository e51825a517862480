"""A board's rules and slots go by their own names, and Compare owns up to its pairs."""

from dataclasses import replace

from PySide6.QtCore import Qt

from tests.gui.test_grid_editor import Setter
from tests.gui.test_logic_grid import go_to
from workbench.engine.analysis.comparison import LevelComparison
from workbench.engine.core.events import Event
from workbench.formats import load
from workbench.gui.dialogs.compare.board import DifferencePicture
from workbench.gui.dialogs.compare.chart import figures
from workbench.gui.modes.watch import narration
from workbench.kinds.grids import Rule, blank, document_of
from workbench.model.plan import Plan
from workbench.paths import PUZZLES
from workbench.trace.narration.comparisons import difference
from workbench.trace.narration.speaker import Speaker


def test_a_wipeout_and_its_heading_name_the_cage(user):
    puzzle = blank("sudoku", 4)
    puzzle = replace(puzzle, rules=(*puzzle.rules, Rule("cage", (0, 1), 13)))
    user.open(replace(document_of(puzzle), plan=Plan(("ac3",))))
    user.click(user.session.mode.page.transport.end)
    user.until(lambda: "no solution" in user.said)
    moment = user.session.moment
    assert "has no value left under the 13 cage" in user.said
    assert Speaker(moment).heading(moment.focus) == "The 13 cage: distinctsum(13, r1c1, r1c2)"


def test_region_queens_are_told_without_formulas(user):
    user.open(PUZZLES / "region-queens.puzzle")
    user.session.seek(user.session.moment.record.events.index(Event.PAIRS))
    assert "with Q1 = 1 (“one in each column”)" in user.said and "≠" not in user.said


def test_a_slot_is_called_as_on_the_board(user):
    user.open(PUZZLES / "thirteen-words.puzzle")
    go_to(user, "1 Across = ARTIST")
    assert "Across1" not in user.said and "Down2" not in user.said


def test_compare_counts_pairs_whose_values_went_later():
    document = load(PUZZLES / "region-queens.puzzle")
    arcs, paths, *_ = LevelComparison(document, ["ac3", "strong-pc"]).entries()
    assert (arcs.all_pairs, paths.status, paths.removed.pairs) == (0, "solved", 0)
    assert figures(paths)[1].text == str(paths.all_pairs) != "0"
    assert f"removes {paths.all_pairs} pairs" in difference(paths)


def test_compare_does_not_bury_a_killer_in_marks(user):
    user.open(PUZZLES / "killer.puzzle", settle=False)
    session, picture = user.session, DifferencePicture()
    entry = next(LevelComparison(session.document, ["gac"]).entries())
    scene = picture.scene_for(session.document, session.layout, entry, None, "")
    assert not scene.moment.values_now
    assert sum(mask.bit_count() for mask in picture.shaded.values()) == entry.removed.values


def test_a_long_wait_offers_to_finish_unrecorded(user, monkeypatch):
    monkeypatch.setattr(narration, "LONG_WAIT", 100)
    document = load(PUZZLES / "killer.puzzle")
    user.open(replace(document, plan=Plan(("none",))), settle=False)
    finish = user.window.findChild(narration.Narration).finish
    assert not finish.isVisible()
    user.press(Qt.Key.Key_End)
    user.until(finish.isVisible)
    assert user.session.playback.status == "recording"


def test_naming_a_setter_leaves_the_editor_in_place(user):
    setter = Setter(user)
    user.qtbot.keyClicks(setter.editor.heading.setter, "Me")
    user.until(lambda: setter.puzzle.setter == "Me")
    assert not user.window.setter_bar.isVisible()
