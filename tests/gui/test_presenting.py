from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from workbench.gui.controls.presenting import chosen_panels
from workbench.gui.controls.settings import remember
from workbench.model.plan import Decision, Revision

Key, ALT = Qt.Key, Qt.KeyboardModifier.AltModifier
ARCS = (("V", "SA"), ("NSW", "V"), ("SA", "WA"))


def shown(user):
    return {panel.view.picture.title for panel in user.panels.all if panel.isVisible()}


def focus(user):
    moment = user.session.moment
    return tuple(moment.problem.names[x] for x in moment.focus[1:])


def test_the_chosen_panels_each_have_a_card_and_are_remembered(user):
    user.open("queens:4")
    usual = shown(user)
    user.menu("Triangle panel")
    user.press(Key.Key_F5)
    assert shown(user) == {"Board", "This step", "Triangle", "Algorithm"}
    user.press(Key.Key_1, ALT)
    assert shown(user) == {"This step", "Triangle", "Algorithm"}
    assert chosen_panels() == ("story", "step", "triangle", "algorithm")
    user.press(Key.Key_Escape)
    assert shown(user) == usual
    remember("present panels", [3, "nothing"])
    assert chosen_panels() == ("board", "story", "step", "algorithm")


def test_a_removal_waits_for_the_next_click_in_both_directions(user):
    user.pick("A < B < C")
    user.menu("Each removal only at the next click")
    user.press(Key.Key_F5)
    seen = []
    for key in [Key.Key_PageDown] * 4 + [Key.Key_PageUp] * 4:
        user.press(key)
        revisions = user.session.moment.counters.revisions
        seen.append((user.said.split(":")[0], len(user.domain("A") + user.domain("B")), revisions))
    forth = [("What goes?", 8, 0), ("Value removed", 7, 1), ("What goes?", 7, 1)]
    assert seen == [*forth, ("Value removed", 6, 2), *forth[::-1], ("Ready", 8, 0)]
    user.press(Key.Key_Escape)
    user.press(Key.Key_PageDown)
    assert user.said.startswith("Value removed")


@pytest.mark.parametrize("how", ["first", "revisions"])
def test_the_clicker_stops_at_each_arc_chosen_by_hand_and_each_bookmark(user, how):
    user.open("puzzles/australia.puzzle")
    session = user.session
    chosen = ARCS if how == "first" else tuple(map(Revision, range(3), ARCS))
    plan = replace(session.document.plan, levels=("ac3",), **{how: chosen})
    session.open(replace(session.document, plan=plan, assignments=(("WA", "red"),), bookmarks=(7,)))
    user.settle()
    user.press(Key.Key_F5)
    stops = []
    while session.moment.index < 7:
        user.press(Key.Key_PageDown)
        stops.append((session.moment.index, focus(user)))
    assert tuple(arc for _, arc in stops[:3]) == ARCS and stops[-1][0] == 7
    assert user.said.startswith("Nothing removed")
    for index, _ in stops[-2::-1]:
        user.press(Key.Key_PageUp)
        assert session.moment.index == index


def test_a_step_to_the_next_solution_stops_at_a_node_chosen_by_hand(user):
    user.open("queens:6")
    session = user.session
    plan = replace(session.document.plan, levels=("fc",), decisions=(Decision(0, "Q3", 2),))
    session.open(replace(session.document, plan=plan))
    user.settle()
    user.window.watch.player.set_size("solution")
    user.press(Key.Key_PageDown, times=2)
    assert user.domain("Q3") == [3] and session.moment.counters.nodes == 1
