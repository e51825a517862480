"""The story in the window: the switch, the panel, playing it, and keeping the place."""

import json
from dataclasses import replace
from pathlib import Path

import pytest
from logic_grids import zebra_graph
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from workbench import formats, load
from workbench.engine.core.events import Event
from workbench.engine.core.items import INFERRED, triple
from workbench.gui.paint import targets
from workbench.gui.pictures.counters import counters_shown
from workbench.gui.pictures.story import Fold, WayOn
from workbench.model.plan import Plan, Revision

Key = Qt.Key
PUZZLES = Path(__file__).parents[2] / "puzzles"


def planned(name, *levels, **options):
    source = name if ":" in name else PUZZLES / f"{name}.puzzle"
    return replace(load(source), plan=Plan(levels, **options))


def saved(user, document, path):
    formats.save(document, path)
    user.open(path)


def spots(user):
    QApplication.processEvents()
    user.panels.story.view.repaint()
    return {spot.target: spot.tip for spot in user.panels.story.view.spots}


def click(user, target):
    assert target in spots(user)
    view = user.panels.story.view
    user.click_target(view, target)


def shown(user):
    return [panel.view.picture.title for panel in user.panels.all if panel.isVisible()]


def test_the_medium_sudoku_opens_on_its_two_pairs(user):
    user.pick("Medium Sudoku")
    assert user.transport.story.isChecked() and not user.session.modified
    assert shown(user) == ["Board", "The story", "This step"]
    assert (
        user.panels.story.view.picture.hint(user.session.scene()) == "2 pairs of 4,654 are enough"
    )
    assert [tip for target, tip in spots(user).items() if isinstance(target, targets.Step)] == [
        "Arc consistency goes as far as it can",
        "r9c5 can’t be 8, so it is 6",
        "r7c2 can’t be 2, so it is 8",
        "Solved without search",
    ]
    user.press(Key.Key_Right, times=2)
    assert user.said == (
        "Pair removed: r9c5 = 8 with r3c5 = 1 leaves r7c5 no value: all three share column 5."
    )
    assert counters_shown(user.session.scene()) == {"cells open": 31, "pairs used": 1}
    doomed = user.session.moment.problem.variable("r9c5")
    assert user.session.moment.roles[doomed] == 0
    user.press(Key.Key_Right)
    assert user.session.moment.roles[doomed] == 0
    assert user.said.endswith("has no partner left in r3c5. So r9c5 can’t be 8. It is 6.")
    user.press(Key.Key_W)
    assert user.panels.why.isVisible()
    user.press(Key.Key_Escape)
    assert shown(user) == ["Board", "The story", "This step"]


def test_stepping_and_playing_go_by_the_stops_whatever_the_step_size(user):
    user.pick("Medium Sudoku")
    player, stops = user.window.watch.player, list(user.session.moment.story.stops())
    player.set_size("check")
    for key, expected in ((Key.Key_Right, stops[1:]), (Key.Key_Left, stops[-2::-1])):
        for stop in expected:
            user.press(key)
            assert (user.session.moment.index, user.session.moment.check) == (stop, None)
    seen = set()
    user.session.moved.connect(lambda: seen.add(user.session.moment.index))
    player.set_speed(40)
    user.press(Key.Key_Space)
    user.until(lambda: not player.playing)
    assert seen <= {*stops} and user.said.startswith("Solved")


def test_a_click_or_enter_goes_to_any_step_and_what_follows_unfolds(user):
    user.pick("Medium Sudoku")
    move = user.session.moment.story.moves[1]
    click(user, targets.Step(move.start))
    assert user.session.moment.index == move.start
    follower = targets.Step(move.follows[1])
    assert follower not in spots(user)
    click(user, Fold(1))
    click(user, follower)
    assert user.session.moment.index == follower.index
    view = user.panels.story.view
    view.setFocus()
    for _ in range(30):  # past the last row in sight
        spots(user)
        user.press(Key.Key_Down)
    user.press(Key.Key_Return)
    assert user.said.startswith("Solved")


def test_the_list_follows_the_cursor_and_the_wheel(user):
    user.open(replace(zebra_graph(), plan=Plan(("strong-pc",))))
    assert shown(user) == ["Graph", "The story", "This step"]
    stops = list(user.session.moment.story.stops())
    for stop in [*stops[1:], *stops[:0:-7]]:
        user.session.seek(stop)
        assert targets.Step(stop) in spots(user)
        user.panels.step.view.repaint()
    user.press(Key.Key_Home)
    assert targets.Step(stops[-1]) not in spots(user)
    at, modifier = QPointF(50, 50), Qt.KeyboardModifier.NoModifier
    turn = (QPoint(), QPoint(0, -12_000), Qt.MouseButton.NoButton, modifier)
    wheel = QWheelEvent(at, at, *turn, Qt.ScrollPhase.NoScrollPhase, False)
    QApplication.sendEvent(user.panels.story.view, wheel)
    assert targets.Step(stops[-1]) in spots(user)


def test_a_long_level_opens_on_the_story_until_the_user_chooses(user):
    user.open(planned("zebra", "ac3"))
    assert user.transport.every_step.isChecked()
    user.choose(user.window.header.level, "pc2")
    assert user.transport.story.isChecked()
    user.choose(user.window.header.level, "ac3")
    assert user.transport.every_step.isChecked()
    user.click(user.transport.every_step)
    user.choose(user.window.header.level, "pc2")
    assert user.transport.every_step.isChecked()
    user.open(planned("queens:4", "pc2"))
    assert user.transport.every_step.isChecked()


def test_switching_is_no_work_and_keeps_both_places_and_the_marks(user, tmp_path):
    by_hand = (Revision(0, ("Q2", "Q3", "Q1")),)
    document = replace(planned("queens:4", "pc2", revisions=by_hand), step=9, bookmarks=(5,))
    saved(user, document, tmp_path / "marked.puzzle")
    session, before = user.session, user.said
    user.press(Key.Key_S)
    user.settle()
    assert session.moment.in_shortcut and session.bookmarks == ()
    assert session.document.plan.story is None  # so whatever runs this plan gets the textbook run
    assert not user.window.menus.actions["Bookmark this step"].isEnabled()
    user.press(Key.Key_Right, times=3)
    told = user.said
    session.revise((INFERRED, 0, 1))
    assert "switch to Every step" in user.said
    user.click(user.transport.every_step)
    user.settle()
    assert (user.said, session.document) == (before, document)
    assert not session.modified and not session.history.can_undo
    user.click(user.transport.story)
    user.settle()
    assert user.said == told
    user.press(Key.Key_N)
    user.settle()
    assert (session.moment.index, session.moment.story) == (5, None)


def test_a_triple_chosen_by_hand_leaves_the_story_for_the_run_that_has_it(user):
    user.open(planned("queens:4", "ac3", story=True))
    user.press(Key.Key_Right, Qt.KeyboardModifier.ShiftModifier)
    user.session.revise(triple(0, 1, 2))
    user.settle()
    assert user.transport.every_step.isChecked() and user.session.document.plan.story is None
    assert user.session.moment.focus == triple(0, 1, 2)


def test_undo_comes_back_to_the_place_in_the_story(user):
    user.open(planned("queens:4", "pc2", story=True))
    user.press(Key.Key_Right, times=4)
    said = user.said
    user.session.toggle(0, 1)
    user.settle()
    assert user.session.moment.index == 0
    user.press(Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    user.settle()
    assert user.said == said


@pytest.mark.parametrize("kept", [{"step": 700}, {"bookmarks": (700,)}])
def test_a_place_saved_with_no_choice_belongs_to_every_step(user, tmp_path, kept):
    saved(user, replace(planned("zebra", "pc2"), **kept), tmp_path / "old.puzzle")
    assert user.session.moment.story is None
    assert user.session.moment.index == kept.get("step", 0)


def test_a_story_is_saved_at_its_step(user, tmp_path):
    path = tmp_path / "told.puzzle"
    saved(user, replace(planned("queens:4", "pc2"), bookmarks=(5,)), path)
    user.press(Key.Key_S)
    user.settle()
    user.press(Key.Key_Right, times=4)
    said = user.said
    user.press(Key.Key_S, Qt.KeyboardModifier.ControlModifier)
    user.until(lambda: json.loads(path.read_text(encoding="utf-8"))["plan"].get("story"))
    user.pick("Easy Sudoku")
    user.open(path)
    assert user.said == said and user.transport.story.isChecked() and not user.session.modified
    assert user.session.document.bookmarks == (5,)


def test_another_levels_story_is_the_same_run_at_the_same_step(user):
    user.open(planned("zebra", "sac"))
    user.press(Key.Key_Right, times=6)
    index = user.session.moment.index
    user.press(Key.Key_S)
    user.settle()
    assert user.session.moment.index == index and not user.session.in_shortcut
    for stop in list(user.session.moment.story.stops())[1:]:
        user.session.seek(stop)
        assert targets.Step(stop) in spots(user)


@pytest.mark.parametrize(
    "name, ending", [("queens:5", "Search needed"), ("queens:3", "No solution")]
)
def test_a_story_with_no_payoff_says_how_it_ends(user, name, ending):
    user.open(planned(name, "pc2", story=True))
    assert spots(user)[targets.Step(user.session.moment.story.end)] == ending


def test_search_follows_a_story_with_its_own_panels(user):
    user.open(planned("queens:5", "pc2", story=True))
    user.press(Key.Key_End)
    assert user.session.moment.event is Event.SOLUTION
    assert shown(user) == ["Board", "Search tree", "Table", "Algorithm"]


@pytest.mark.parametrize(("domain", "level"), [("1..100", "ac3"), ("1..1000000", "bounds")])
def test_a_story_too_large_to_tell_has_a_way_on(user, tmp_path, domain, level):
    path = tmp_path / "wide.csp"
    names = ", ".join(f"x{i}" for i in range(900))
    path.write_text(f"{names} in {domain}\nx0 < x1\n", encoding="utf-8")
    user.open(replace(load(path), plan=Plan(("pc2",))))
    assert user.session.playback.refusal
    click(user, WayOn())
    assert user.session.document.plan.levels == (level,)


def test_keys_pressed_before_the_first_move_arrives_wait_for_it(user):
    user.session.open(load(PUZZLES / "sudoku-medium.puzzle"))
    user.window.watch.player.forward()
    user.settle()
    assert user.said.startswith("Arc consistency: 353 values")


def test_a_stopped_story_can_be_run_again(user):
    user.session.open(load(PUZZLES / "sudoku-medium.puzzle"))
    user.window.watch.player.stop()
    click(user, WayOn())
    user.settle()
    assert "Solved without search" in spots(user).values()


def test_every_step_on_a_sudoku_gives_the_graphs_room_away(user):
    user.pick("Easy Sudoku")
    assert shown(user) == ["Board", "This step", "Algorithm"]
    user.press(Key.Key_End)
    user.tab(user.panels.board, "Graph")
    assert shown(user)[0] == "Graph"
    user.press(Key.Key_Home)
    assert "cells open" in counters_shown(user.session.scene())
